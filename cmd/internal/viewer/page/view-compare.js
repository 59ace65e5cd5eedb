// Two analyses side by side.

const compareView = {
  id: "compare",
  label: "Compare",
  panes: ["left", "right", "sites"],

  async load(place) {
    const opened = await openModule(place);
    const sides = await Promise.all(
      [place.run, place.versus].map(async run => {
        const [figures, sites, flow] = await Promise.all([
          loadOfRun(run, "figures"),
          loadOfRun(run, "sites", place.module.id),
          orReason(loadFlow(run, opened.proc.id)),
        ]);
        return {run, figures, sites, flow};
      }),
    );
    return {opened, sides};
  },

  show({left, right, sites}, place, {opened, sides}) {
    const [first, second] = sides,
      sameGraph = first.run.lowering === second.run.lowering;
    left.title(
      "Analysis",
      chooser("left", "First analysis", runOptions(), first.run.id, id => go({...toRun(id), versus: second.run.id})),
    );
    right.title(
      "Against",
      chooser("versus", "Second analysis", runOptions(), second.run.id, versus => go({versus})),
    );
    const node = showSide(left, place, opened, first, sameGraph && second);
    showSide(right, sameGraph ? place : {...place, node: undefined}, opened, second, sameGraph && first);
    scrollTogether([left, right], sameGraph);
    showSitesOfBoth(sites, place, opened, sides);
    return {
      ...(node !== undefined && nodeKeys(opened.proc, first.flow, node)),
      ...siteKeys(opened.sites, place.at ?? -1),
    };
  },
};

/**
 * Shows one analysis, and returns the selected node. If there is a rival on the same graph, it marks where they
 * differ.
 */
function showSide(pane, place, opened, {run, figures, sites, flow}, rival) {
  pane.head.append(el("div.figures", null, figureList({...figures, milliseconds: undefined})));
  if (flow.reason) return pane.show(hint(flow.reason));
  const node = selectedNode(place, {...opened, sites}, flow),
    rivalAt = rival && rival.flow.stateAt;
  const ours = shownStates(flow.nodes, flow.stateAt, place.watch);
  const theirs = n => completed(rivalAt(n), ours.get(n));
  const notes = rivalAt ? notesOf(ours, place.watch, n => [theirs(n)]) : stateNotes(flow, flow.stateAt, place.watch);
  const svg = showFlow(pane, run, opened.proc, flow, node, notes);
  const differs = n => rivalAt && ours.get(n) && (!rivalAt(n) || differing(ours.get(n), [theirs(n)]).length > 0);
  markOnly(
    svg,
    "differs",
    flow.nodes.filter(differs).map(n => partOf(svg, "node", n)),
  );
  return node;
}

/** Adds to a state what only another analysis follows, so that it counts as no difference. */
function completed(state, other = []) {
  const names = new Set(state?.map(b => b.name));
  return state?.concat(other.filter(b => !names.has(b.name)));
}

/** Scrolls each pane with the other, while the reader moves that. */
function scrollTogether(panes, together) {
  for (const [leader, follower] of [panes, panes.toReversed()]) {
    leader.body.onscroll = () => {
      if (together && leader.body.matches(":hover, :focus")) follower.body.scrollTop = leader.body.scrollTop;
    };
  }
}

function showSitesOfBoth(pane, place, opened, [first, second]) {
  const key = site => site.at + site.kind,
    others = new Map(second.sites.map(site => [key(site), site]));
  const pairs = first.sites
    .filter(site => others.has(key(site)))
    .map(site => [site, others.get(key(site))])
    .filter(pair => pair.some(isMarked));
  const differs = ([a, b]) => a.verdict !== b.verdict || a.set !== b.set;
  const different = pairs.filter(differs);
  const rows = [...different, ...pairs.filter(pair => !differs(pair))].map(pair => {
    const [site] = pair;
    return el(
      site.at === place.at ? "tr.current" : "tr",
      null,
      cells(link({proc: site.proc, at: site.at, node: undefined}, `line ${site.line}`), site.text),
      pair.map(side =>
        el(
          markOf(side) === markOf(site) ? "td" : "td.differs",
          null,
          markLabel(markOf(side)),
          " {",
          side.types.first.length > 0 && listed(side.types),
          "}",
        ),
      ),
    );
  });
  pane.title(
    "Sites",
    moduleChooser(place),
    el(
      "span.muted",
      null,
      `${numeral(different.length)} of ${numeral(pairs.length)} differ in verdict or types, and come first`,
    ),
    spacer(),
    watchList(place.watch),
    el("h2", null, "Graphs of"),
    procChooser(opened),
  );
  pane.show(table("states.even", ["", "site", runLabel(first.run), runLabel(second.run)], rows));
  pane.reveal(pane.body.querySelector(".current"));
}
