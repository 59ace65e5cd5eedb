// Two analyses side by side: their verdicts in the whole program, and their states in one procedure.

import {field, go, link, move, spotLabel, spotLink, toNode, toRun, toSite} from "./address.js";
import {loadFlow, ofRun, runLabel, runOptions, sitesIn} from "./documents.js";
import {cells, chooser, el, hint, markOnly, muted, numeral, row, spacer, table} from "./dom.js";
import {partOf, showFlow} from "./drawing.js";
import {figureList} from "./frame.js";
import {braced, isMarked, markLabel, markOf} from "./marks.js";
import {Pane} from "./pane.js";
import {openProc} from "./place.js";
import {nodesByOffset} from "./position.js";
import {saveButton} from "./save.js";
import {copyIn, moduleChooser, neighbour, nodeKeys, procChooser, selectedNode} from "./selection.js";
import {areShort, differing, notesOf, shownStates, stateNotes, watchList} from "./states.js";

/** @typedef {[Site, Site]} Pair */
/** @typedef {{run: Run, figures: Figures, flow: Maybe<Flow>, sites: Site[]}} Side */

const leftPane = new Pane("left");
const rightPane = new Pane("right");
const sitesPane = new Pane("sites", {hasFilter: true});

/** @type {View} */
export const compareView = {
  id: "compare",
  label: "Compare",
  panes: [leftPane, rightPane, sitesPane],

  async open(place) {
    const runs = [place.run, place.versus];
    const sites = await Promise.all(runs.map(async run => sitesIn(await ofRun(run, "sites").get())));
    const pairs = pairUp(sites[0], sites[1]);
    const different = pairs.filter(differs);
    // Unless the reader has chosen otherwise, it opens at the first difference.
    const first = place.proc
      ? undefined
      : different.find(([site]) => !field("module") || site.module === place.module.id);
    const proc = first ? copyOf(first).proc : await openProc(place);
    const point = first ? {module: proc.module, at: first[0].at} : place;
    const [left, right] = await Promise.all(
      runs.map(async (run, i) => ({
        run,
        figures: await ofRun(run, "figures").get(),
        flow: await loadFlow(run, proc),
        sites: sites[i].filter(site => site.module === proc.module.id),
      })),
    );
    return () => {
      const current = pairs.find(([site]) => site.module === proc.module.id && site.at === point.at);
      showHeads(left, right, proc, place.watch);
      const node = showGraphs(left, right, {...point, proc, pair: current}, place.watch, different);
      showSites(place, proc, different, pairs, current);
      /** @param {number} by */
      const visit = by => different[0] && (() => move(toPair(neighbour(different, current, by))));
      return {keys: {...(left.flow.doc && nodeKeys(proc, left.flow.doc, node)), "]": visit(1), "[": visit(-1)}};
    };
  },
};

/** @param {Site[]} ours @param {Site[]} theirs @returns {Pair[]} */
function pairUp(ours, theirs) {
  /** @param {Site} site */
  const key = site => `${site.module} ${site.at} ${site.kind}`;
  const byKey = new Map(theirs.map(site => [key(site), site]));
  return ours.flatMap(site => {
    const other = byKey.get(key(site));
    return other && (isMarked(site) || isMarked(other)) ? [[site, other]] : [];
  });
}

/** @param {Pair} pair */
const differs = ([a, b]) => a.verdict !== b.verdict || a.types.digest !== b.types.digest;

/** @param {Pair} pair @param {Proc} proc */
const differsIn = ([a, b], proc) => copyIn(a, proc)?.types.digest !== copyIn(b, proc)?.types.digest;

/** The copy to show: one that differs, and if possible one that both analyses reach. @param {Pair} pair */
function copyOf(pair) {
  const different = pair[0].copies.filter(copy => differsIn(pair, copy.proc));
  const reached = different.find(({proc}) => pair.every(site => copyIn(site, proc)?.types.first[0]));
  return reached ?? different[0] ?? pair[0].copies[0];
}

/** @param {Pair} pair */
const toPair = pair => toSite(pair[0], copyOf(pair));

/** @param {Side} left @param {Side} right @param {Proc} proc @param {string[]} watch */
function showHeads(left, right, proc, watch) {
  /** @param {Side} side */
  const figures = side => el("div.figures", null, figureList({...side.figures, milliseconds: undefined}));
  /** @param {Side} side */
  const absence = ({flow}) => flow.doc && !flow.doc.stateAt(0) && el("em.caveat", null, "never gets here");
  const save = saveButton(
    `${proc.name}-${left.run.id}-${right.run.id}`,
    {pane: leftPane, heading: `${proc.name} under ${runLabel(left.run)}`},
    {pane: rightPane, heading: `${proc.name} under ${runLabel(right.run)}`},
  );
  /** @param {string} id */
  const chooseLeft = id => go({...toRun(id), versus: right.run.id});
  const firsts = chooser("left", "First analysis", runOptions(), left.run.id, chooseLeft);
  leftPane.title("Analysis", firsts, absence(left), figures(left));
  const rivals = chooser("versus", "Second analysis", runOptions(), right.run.id, versus => go({versus}));
  rightPane.title("Against", rivals, absence(right), watchList(watch), spacer(), save, figures(right));
}

/**
 * For each node of one graph, that which stands for the same text in another, if any.
 * @param {Proc} proc @param {Graph} from @param {Graph} to @returns {Map<number, number | undefined>}
 */
function counterparts(proc, from, to) {
  const theirs = nodesByOffset(proc, to);
  const ours = [...nodesByOffset(proc, from)];
  return new Map(
    ours.flatMap(([at, nodes]) => {
      const others = theirs.get(at) ?? [];
      return nodes.map((node, i) => [node, i === 0 || others.length === nodes.length ? others[i] : undefined]);
    }),
  );
}

/**
 * Shows both graphs with their differences marked, and returns the selected node of the left.
 * @param {Side} left @param {Side} right @param {Point & {proc: Proc, pair?: Pair}} point @param {string[]} watch
 * @param {Pair[]} different
 */
function showGraphs(left, right, point, watch, different) {
  const {proc} = point;
  const [ours, theirs] = [left.flow.doc, right.flow.doc];
  if (!ours || !theirs) {
    for (const pane of [leftPane, rightPane]) pane.show(hint(left.flow.reason ?? right.flow.reason));
    return 0;
  }
  const [rightOf, leftOf] = [counterparts(proc, ours, theirs), counterparts(proc, theirs, ours)];
  const [ourSite, theirSite] = point.pair?.map(site => copyIn(site, proc)?.node) ?? [];
  const node = ours.standIn[ourSite ?? -1] ?? selectedNode(point, left.sites, proc, ours);
  const otherNode = theirs.standIn[theirSite ?? -1] ?? rightOf.get(node);
  const here = different.filter(pair => differsIn(pair, proc));
  const isWhole = areShort(ours) && areShort(theirs); // or equal states would look different
  const sides = [
    {pane: leftPane, run: left.run, graph: ours, rival: theirs, across: rightOf, node},
    {pane: rightPane, run: right.run, graph: theirs, rival: ours, across: leftOf, node: otherNode ?? -1},
  ];
  sides.forEach(({pane, graph, rival, across, ...shown}, i) => {
    const states = shownStates(graph, watch);
    /** @param {number} n */
    const rivalAt = n => completed(rival.stateAt(across.get(n) ?? -1), states.get(n));
    /** @param {number} n */
    const select = n => move(toNode(proc, i === 0 ? n : (leftOf.get(n) ?? node)));
    const inStates = graph.nodes.filter(n => across.get(n) !== undefined && statesDiffer(states.get(n), rivalAt(n)));
    const hasRival = new Set(inStates.filter(rivalAt));
    const atSites = here.map(pair => graph.standIn[copyIn(pair[i], proc)?.node ?? -1]);
    const differences = notesOf(states, watch, isWhole, n => [rivalAt(n)]);
    const changes = stateNotes(graph, watch, isWhole);
    const svg = showFlow(pane, {...shown, proc, graph}, n => (hasRival.has(n) ? differences : changes)(n), select);
    markOnly(svg, "differs", [...atSites, ...inStates].map(n => partOf(svg, "node", n)));
  });
  scrollTogether(ours.drawing.height === theirs.drawing.height);
  return node;
}

/** @param {Bindings} ours @param {Bindings} theirs */
const statesDiffer = (ours, theirs) => (ours && theirs ? differing(ours, [theirs]).length > 0 : ours !== theirs);

/**
 * Adds to a state what only another analysis follows, so that it counts as no difference.
 * @param {Bindings} state @param {Bindings} other
 */
function completed(state, other = []) {
  const names = new Set(state?.map(b => b.name));
  return state?.concat(other.filter(b => !names.has(b.name)));
}

/** Scrolls each graph with the other, while the reader moves that. @param {boolean} together */
function scrollTogether(together) {
  for (const [leader, follower] of [[leftPane, rightPane], [rightPane, leftPane]]) {
    leader.body.onscroll = () => {
      if (together && leader.body.matches(":hover, :focus")) follower.body.scrollTop = leader.body.scrollTop;
    };
  }
}

/**
 * @param {Place} place @param {Proc} proc @param {Pair[]} different @param {Pair[]} pairs
 * @param {Pair | undefined} current
 */
function showSites(place, proc, different, pairs, current) {
  const ordered = [...different, ...pairs.filter(pair => !differs(pair))];
  /** @param {Pair} pair */
  const wordsOf = ([a, b]) => [spotLabel(a), a.kind, a.text, markOf(a).label, markOf(b).label].join(" ");
  const matches = sitesPane.filtered(ordered, wordsOf);
  const {part, more} = sitesPane.excerpt(matches, current);
  const rows = part.map(pair => {
    const [site] = pair;
    const answers = pair.map(side =>
      el(differs(pair) ? "td.differs" : "td", null, el("div", null, markLabel(markOf(side)), " ", braced(side.types))),
    );
    const copy = site.copies.length > 1 && muted(" in ", (pair === current ? proc : copyOf(pair).proc).name);
    return row(
      pair === current,
      cells(spotLink(site, toPair(pair)), [muted(site.kind, " "), link(toPair(pair), site.text), copy]),
      answers,
    );
  });
  const count = `${numeral(different.length)} of ${numeral(pairs.length)} in the program differ in verdict or types`;
  const choosers = [el("h2", null, "Graphs of"), moduleChooser(proc.module), procChooser(proc)];
  sitesPane.title("Sites", muted(count), spacer(), choosers);
  sitesPane.show(table("states.even", ["source", "graphs", runLabel(place.run), runLabel(place.versus)], rows), more);
  sitesPane.reveal(sitesPane.body.querySelector(".current"));
}
