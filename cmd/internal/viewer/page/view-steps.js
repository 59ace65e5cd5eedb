// The solver at work, one stop after the other, each with a sentence beside the source.

import {field, go, move, spotLink, toSite} from "./address.js";
import {
  bindingsOf,
  graphOf,
  ofProgram,
  ofRun,
  procNumbered,
  runLabel,
  sitesOfModule,
  Unavailable,
} from "./documents.js";
import {
  button,
  cells,
  code,
  counted,
  el,
  fact,
  hint,
  markOnly,
  muted,
  row,
  spacer,
  table,
  targetOf,
  valueOf,
} from "./dom.js";
import {annotate, draw, partOf} from "./drawing.js";
import {listed, markCounts, showsNil, siteOf} from "./marks.js";
import {Pane} from "./pane.js";
import {saveButton} from "./save.js";
import {lineAt, linesIn, markedListing, rangesIn} from "./source.js";
import {state, update} from "./state.js";
import {casesOf, differing, stateNotes, watchList} from "./states.js";

/** @typedef {{doc: Steps, stops: Stop[], number: number, stop: Stop, inSight?: Stop}} Moment */

const controlsPane = new Pane("controls");
const saysPane = new Pane("says");
const sourcePane = new Pane("source");
const graphPane = new Pane("graph");
const statesPane = new Pane("step");
const stackPane = new Pane("stack");
const roundPane = new Pane("round");
saysPane.root.ariaLive = "polite";

/** @type {View} */
export const stepsView = {
  id: "steps",
  label: "Steps",
  panes: [controlsPane, saysPane, sourcePane, graphPane, statesPane, stackPane, roundPane],

  async open(place) {
    const {run} = place;
    const [doc] = await Promise.all([ofRun(run, "steps").get(), ofRun(run, "figures").maybe()]);
    const {stops} = doc;
    if (!stops) {
      throw new Unavailable(`${runLabel(run)} does not run on flow graphs, so it has no steps. Choose flow, for one.`);
    }
    const number = Math.max(1, Math.min(place.step, stops.length));
    const isLast = number === stops.length;
    // A stop that is about a whole round leaves in sight what was there.
    const inSight = stops.slice(0, number).findLast(stop => stop.proc) ?? stops.find(stop => stop.proc);
    const proc = inSight?.proc ? procNumbered(inSight.proc) : undefined;
    const module = proc?.module ?? place.module;
    const [source, sites, graph] = await Promise.all([
      ofProgram("source", module.id).get(),
      isLast ? ofRun(run, "sites").get() : undefined,
      proc ? graphOf(run, proc).maybe() : {reason: "No procedure is reached."},
    ]);
    return () => {
      const moment = {doc, stops, number, stop: stops[number - 1], inSight};
      const words = sentenceOf(moment).map((part, i) => (i % 2 === 1 ? code(part) : part));
      saysPane.title(moment.stop.rule).show(el("p", {id: "sentence"}, words));
      showCallees(moment);
      const keys = showControls(moment);
      showStopInSource(place, moment, module, source, sitesOfModule(sites, module));
      showProgress(place, moment, graph);
      showStates(moment);
      showStack(moment);
      return {keys, withholdsResults: !isLast};
    };
  },
};

/** Prose and code in turn. @param {Moment} moment */
const sentenceOf = ({doc, stop}) => stop.says.map(phrase => doc.phrases[phrase]);

/** The timer of the next step, while the stepper plays. @type {number | undefined} */
let timer;

/** Takes the next step when there has been time to read a sentence. @param {Moment} moment */
function playOn(moment) {
  const millisecondsPerLetter = 30;
  const goesOn = () => controlsPane.root.isConnected && moment.number < moment.stops.length;
  const next = () => (goesOn() ? move({step: moment.number + 1}) : update({isPlaying: false}));
  clearTimeout(timer);
  if (state.isPlaying) timer = setTimeout(next, 600 + millisecondsPerLetter * sentenceOf(moment).join("").length);
}

/** The slider is made once, so that it can be dragged while the view changes. */
const slider = el("input", {id: "slider", type: "range", min: 1, "aria-label": "Step"});
slider.addEventListener("input", event => move({step: valueOf(event)}));
controlsPane.show(slider);

/** @param {Moment} moment @returns {Keys} */
function showControls(moment) {
  const {stops, number, stop} = moment;
  /** @param {number} step */
  const toStep = step => (step >= 1 && step <= stops.length ? () => move({step}) : undefined);
  /** @param {number} round */
  const toRound = round => toStep(stops.findIndex(other => other.round === round) + 1);
  const [back, on] = [toStep(number - 1), toStep(number + 1)];
  const play = on && (() => update({isPlaying: !state.isPlaying}));
  playOn(moment);
  controlsPane.title(
    "Round",
    button("previous-round", "‹", "Previous round (,)", toRound(stop.round - 1)),
    el("output", {id: "round"}, stop.round),
    button("next-round", "›", "Next round (.)", toRound(stop.round + 1)),
    el("h2", null, "Step"),
    button("previous-step", "‹", "Previous step (←)", back),
    el("output", {id: "step"}, `${number} of ${stops.length}`),
    button("next-step", "›", "Next step (→)", on),
    button("play", state.isPlaying && on ? "Pause" : "Play", "Play or pause (p)", play),
  );
  Object.assign(slider, {max: stops.length, value: number});
  /** It counts from the address, since a key may come before the last step is shown. @param {number} n */
  const by = n => () => toStep(Math.min(Number(field("step")) || 1, stops.length) + n)?.();
  return {
    ...Object.fromEntries(["ArrowLeft", "ArrowUp", "PageUp"].map(key => [key, by(-1)])),
    ...Object.fromEntries(["ArrowRight", "ArrowDown", "PageDown"].map(key => [key, by(1)])),
    ",": toRound(stop.round - 1),
    ".": toRound(stop.round + 1),
    "p": play,
  };
}

/**
 * The source, with the text of the stop highlighted. It has its marks only at the last stop.
 * @param {Place} place @param {Moment} moment @param {Module} module @param {Source} source @param {Site[]} sites
 */
function showStopInSource(place, {stop, inSight}, module, source, sites) {
  sourcePane.title("Source", el("span.name", null, module.name), spacer(), markCounts(sites));
  const key = [module.name, sites.length > 0 && place.run.id, showsNil()];
  const listing = sourcePane.keep(key, () => markedListing(source, sites));
  listing.onclick = event => {
    const site = siteOf.get(targetOf(event));
    if (site) go({...toSite(site), view: "flow"});
  };
  const line = inSight && lineAt(linesIn(listing), inSight.span[0]);
  markOnly(listing, "current", stop.proc ? [line] : []);
  CSS.highlights?.set("step", new Highlight(...(stop.proc && line ? rangesIn(line, stop.span) : [])));
  sourcePane.reveal(line);
}

/**
 * The graph of the procedure in sight, with the states that the stops so far have left in its context.
 * @param {Place} place @param {Moment} moment @param {Maybe<Graph>} graph
 */
function showProgress({run, watch}, moment, {doc: graph, reason}) {
  const {doc, stops, number, stop, inSight} = moment;
  const heading = `${graph?.name} under ${runLabel(run)}, step ${number}: ${sentenceOf(moment).join("")}`;
  const save = graph && saveButton(`${graph.name}-step-${number}`, {pane: graphPane, heading});
  graphPane.title("Flow graph", el("span.name", null, graph?.name), watchList(watch), spacer(), save);
  if (!graph) {
    graphPane.show(hint(reason));
    return;
  }
  const past = stops.slice(0, number);
  const latest = past.findLast(other => other.round === stop.round && other.proc === inSight?.proc && other.stack);
  const context = doc.frames?.[latest?.stack?.at(-1) ?? -1]?.context;
  const settled = past.flatMap(other => other.settled ?? []).filter(([owner]) => owner === context);
  const states = new Map(settled.map(([, node, found]) => [node, found]));
  const svg = graphPane.keep([run.lowering, inSight?.proc], () => draw(graph.drawing, "Flow graph", () => {}));
  annotate(svg, stateNotes({...graph, stateAt: node => bindingsOf(doc, states.get(node))}, watch));
  const edge = partOf(svg, "edge", stop.edge);
  const selected = stop.rule.endsWith("join") || !edge ? partOf(svg, "node", graph.edges[stop.edge]?.to) : edge;
  markOnly(svg, "selected", [selected]);
  graphPane.reveal(selected?.querySelector(".arrow, .outline") ?? (stop.stack && partOf(svg, "node", 0)));
}

/**
 * A line for what all cases of a state have, and one for the rest of each. What another state lacks is set off.
 * @param {Bindings} bindings @param {Bindings} other
 */
function stateLines(bindings = [], other = bindings) {
  const news = new Set(differing(bindings, [other]));
  const cases = casesOf(bindings);
  /** @param {Binding} b */
  const isShared = b => cases.every(each => each.some(({name, value}) => name === b.name && value === b.value));
  /** @param {Binding} b */
  const show = b =>
    el(news.has(b) ? "code.binding.differs" : "code.binding", null, el("b", null, b.name), " ", b.value);
  if (cases.length <= 1) return el("div", null, cases[0]?.map(show) ?? muted("no facts"));
  const shared = cases[0].filter(isShared);
  const own = cases.map((each, i) => {
    const rest = each.filter(b => !shared.some(({name}) => name === b.name));
    return el("span.own", null, muted(`case ${i + 1}: `), rest.map(show));
  });
  return [shared.length > 0 && el("div", null, muted("always: "), shared.map(show)), el("div", null, own)];
}

/** @param {Moment} moment */
function showStates({doc, stop}) {
  const first = bindingsOf(doc, stop.states?.[0].state);
  const roles = stop.states?.map(named => fact(named.role, stateLines(bindingsOf(doc, named.state), first)));
  statesPane.title("States").show(roles ? el("dl.roles", null, roles) : hint("This step computes no state."));
}

/** @param {Moment} moment */
function showStack({doc, stop}) {
  const frames = stop.stack?.toReversed().map(number => {
    const {name, line, state: waiting} = doc.frames[number];
    const rest = line && [muted(` waits on line ${line}`), stateLines(bindingsOf(doc, waiting))];
    return el("li", null, el("code.name", null, name), rest);
  });
  stackPane.title("Abstract stack", muted("top first"));
  stackPane.show(frames ? el("ol.frames", null, frames) : hint("This step is in no one call."));
  stackPane.body.scrollTop = 0;
}

/**
 * The callees that the round assumes, and for the calls whose callee step is done, what became of them.
 * @param {Moment} moment
 */
function showCallees({doc, stop}) {
  const calls = doc.rounds?.[stop.round - 1];
  roundPane.root.hidden = !calls?.first.length;
  if (!calls) return;
  const revised = stop.revised ?? 0;
  /** @param {Some<ProcName>} procs */
  const names = procs => listed(procs, proc => proc.name);
  const rows = calls.first.map((call, i) => {
    const outcome = [
      el("div", null, muted("types "), listed(call.subjects)),
      call.found.first.length > 0 && el("div", null, muted("keeps "), names(call.found)),
      call.dropped.first.length > 0 && el("div", null, muted("drops "), el("del", null, names(call.dropped))),
    ];
    const callees = i < revised ? outcome : [muted("assumes "), names(call.assumed)];
    return row(
      stop.proc !== undefined && i + 1 === revised,
      cells([spotLink(call), el("div", null, call.call)], callees),
    );
  });
  roundPane.title(`Callees in round ${stop.round}`);
  roundPane.show(
    table("states", [], rows),
    calls.more !== undefined && hint(`and ${counted(calls.more, "more call")}`),
  );
  roundPane.reveal(roundPane.body.querySelector(".current"));
}
