// The solver at work, one stop after the other, each with a sentence beside the source.

const stepsView = {
  id: "steps",
  label: "Steps",
  panes: ["controls", "says", "source", "graph", "step", "round"],

  async load(place) {
    const doc = await loadOfRun(place.run, "steps");
    if (!doc.stops) {
      throw new Unavailable(`${runLabel(place.run)} records no steps. Choose an analysis that runs on flow graphs.`);
    }
    const number = Math.max(1, Math.min(place.step, doc.stops.length)),
      stop = doc.stops[number - 1];
    const past = doc.stops.slice(0, number),
      isLast = number === doc.stops.length;
    // A stop that is about a whole round leaves in sight what was there.
    const inSight = past.findLast(stop => stop.proc) ?? doc.stops.find(stop => stop.proc);
    const module = index.moduleOfProc.get(inSight?.proc) ?? place.module;
    const [source, sites, flow] = await Promise.all([
      loadSource(module),
      isLast ? loadOfRun(place.run, "sites", module.id) : [],
      inSight ? orReason(loadGraph(place.run, inSight.proc)) : {reason: "No procedure is reached."},
    ]);
    return {doc, number, stop, past, inSight, module, source, sites, flow, withholdsResults: !isLast};
  },

  show(panes, place, at) {
    const words = sentenceOf(at).map((part, i) => (i % 2 === 1 ? el("code", null, part) : part));
    panes.says.title(at.stop.rule).show(el("p", {id: "sentence"}, words));
    panes.says.root.ariaLive = "polite";
    showCallees(panes.round, at);
    const keys = showControls(panes.controls, at);
    showStopInSource(panes.source, place, at);
    showProgress(panes.graph, place, at);
    showStates(panes.step, at);
    return keys;
  },
};

/** Prose and code in turn. */
const sentenceOf = ({doc, stop}) => stop.says.map(phrase => doc.phrases[phrase]);

/** The timer of the next step, while the stepper plays. */
let playing;

/** Takes the next step when there has been time to read a sentence. */
function playOn(sentence) {
  const millisecondsPerLetter = 30,
    next = () => (currentPlace().view === stepsView ? viewKeys.ArrowRight?.() : pause());
  pause();
  playing = setTimeout(next, 600 + millisecondsPerLetter * sentence.join("").length);
}

function pause() {
  clearTimeout(playing);
  playing = undefined;
}

/** The slider is made once, so that it can be dragged while the view changes. */
const stepSlider = el("input", {
  id: "slider",
  type: "range",
  min: 1,
  "aria-label": "Step",
  oninput: event => move({step: event.target.value}),
});

function showControls(pane, {doc, number, stop}) {
  const toStep = step => (step >= 1 && step <= doc.stops.length ? () => move({step}) : undefined);
  const toRound = round => toStep(doc.stops.findIndex(other => other.round === round) + 1);
  const togglePlay = () => {
    playing ? pause() : playOn([]);
    render();
  };
  const keys = {
    ArrowLeft: toStep(number - 1),
    ArrowRight: toStep(number + 1),
    ",": toRound(stop.round - 1),
    ".": toRound(stop.round + 1),
    "p": toStep(number + 1) && togglePlay,
  };
  if (playing && keys.ArrowRight) playOn(sentenceOf({doc, stop}));
  else pause();
  const control = (id, label, title, action) => button(id, label, title, action ?? (() => {}), !action);
  pane.title(
    "Round",
    control("previous-round", "‹", "Previous round (,)", keys[","]),
    el("output", {id: "round"}, stop.round),
    control("next-round", "›", "Next round (.)", keys["."]),
    el("h2", null, "Step"),
    control("previous-step", "‹", "Previous step (←)", keys.ArrowLeft),
    el("output", {id: "step"}, `${number} of ${doc.stops.length}`),
    control("next-step", "›", "Next step (→)", keys.ArrowRight),
    control("play", playing ? "Pause" : "Play", "Play or pause (p)", keys.p),
  );
  if (!pane.body.firstChild) pane.show(stepSlider);
  Object.assign(stepSlider, {max: doc.stops.length, value: number});
  return keys;
}

/** The source, with the text of the stop highlighted. It has its marks only at the last stop. */
function showStopInSource(pane, place, {stop, inSight, module, source, sites}) {
  pane.title("Source", el("span.name", null, module.name), spacer(), markCounts(sites));
  const key = [module.id, sites.length > 0 && place.run.id, place.showsNil].join();
  const listing = pane.keep(key, () => markedListing({source, sites}));
  const line = inSight && lineAt([...listing.querySelectorAll(".line")], inSight.span[0]);
  markOnly(listing, "current", stop.proc ? [line] : []);
  CSS.highlights?.set("step", new Highlight(...(stop.proc ? rangesIn(line, stop.span) : [])));
  revealLine(pane, line);
}

/** The parts of a line's text that lie in a span. */
function rangesIn(line, [start, end]) {
  const texts = document.createTreeWalker(line.querySelector("code"), NodeFilter.SHOW_TEXT),
    ranges = [];
  for (let offset = line.span[0], text; (text = texts.nextNode()); offset += text.length) {
    if (offset >= end || offset + text.length <= start) continue;
    const range = new Range();
    range.setStart(text, Math.max(0, start - offset));
    range.setEnd(text, Math.min(text.length, end - offset));
    ranges.push(range);
  }
  return ranges;
}

/** The graph of the procedure in sight, with the states that the stops so far have left in its context. */
function showProgress(pane, place, {doc, stop, past, inSight, flow}) {
  pane.title("Flow graph", el("span.name", null, flow.name), watchList(place.watch));
  if (flow.reason) return pane.show(hint(flow.reason));
  const latest = past.findLast(other => other.round === stop.round && other.proc === inSight.proc && other.stack);
  const context = latest && doc.frames[latest.stack.at(-1)].context;
  const settled = past.flatMap(other => other.settled ?? []).filter(([owner]) => owner === context);
  const states = new Map(settled.map(([, node, state]) => [node, state]));
  const svg = pane.keep(`${place.run.lowering}/${inSight.proc}`, () =>
    draw(flow.drawing, `Flow graph of ${flow.name}`, () => {}),
  );
  annotate(
    svg,
    stateNotes(flow, node => bindingsOf(doc, states.get(node)), place.watch),
  );
  const edge = partOf(svg, "edge", stop.edge);
  const selected = stop.rule === "join" || !edge ? partOf(svg, "node", flow.edges[stop.edge]?.to) : edge;
  markOnly(svg, "selected", [selected]);
  pane.reveal(selected?.querySelector(".arrow, .outline") ?? (stop.rule === "start" && partOf(svg, "node", 0)));
}

/** A line for each case of a state. What another state does not have is set off. */
function stateLines(state, other = state) {
  const news = new Set(differing(state, [other]));
  const binding = b =>
    el(news.has(b) ? "code.binding.differs" : "code.binding", null, el("b", null, b.name), " ", b.value);
  const cases = casesOf(state);
  const line = (bindings, i) =>
    el("div", null, cases.length > 1 && el("span.muted", null, `case ${i + 1}: `), bindings.map(binding));
  return state.length > 0 ? cases.map(line) : el("span.muted", null, "no facts");
}

function showStates(pane, {doc, stop}) {
  pane.title("States");
  if (!stop.states) return pane.show(hint("This step computes no state."));
  const states = stop.states.map(({role, state}) => ({role, state: bindingsOf(doc, state)}));
  const frames = stop.stack.map(frame => doc.frames[frame]).reverse();
  const waiting = frame => [
    el("span.muted", null, ` waits on line ${frame.line}`),
    el("div", null, stateLines(bindingsOf(doc, frame.state))),
  ];
  pane.show(
    el(
      "dl.roles",
      null,
      states.map(({role, state}) => fact(role, stateLines(state, states[0].state))),
    ),
    el("h3", null, "Abstract stack, top first"),
    el(
      "ol.frames",
      null,
      frames.map((frame, i) => el("li", null, el("code.name", null, frame.name), i > 0 && waiting(frame))),
    ),
  );
}

/** The callees that the round assumes, and for the calls whose callee step is done, what became of them. */
function showCallees(pane, {doc, stop}) {
  pane.root.hidden = !doc.rounds;
  if (!doc.rounds) return;
  const calls = doc.rounds[stop.round - 1],
    revised = stop.revised ?? 0,
    name = proc => proc.name;
  const outcome = ({found, dropped}) => [
    found.first.length > 0 && el("div", null, listed(found, name)),
    dropped.first.length > 0 && el("div", null, "drops ", el("del", null, listed(dropped, name))),
  ];
  const rows = calls.first.map((call, i) =>
    el(
      stop.proc && i + 1 === revised ? "tr.current" : "tr",
      null,
      cells(
        [spotLink(call), " ", call.call],
        ...(i < revised
          ? [listed(call.subjects), outcome(call)]
          : [el("span.muted", null, "not yet"), listed(call.assumed, name)]),
      ),
    ),
  );
  pane.title(`Callees in round ${stop.round}`);
  pane.show(
    table("states", ["call", "types found", revised > 0 ? "callees" : "callees assumed"], rows),
    calls.more && hint(`and ${counted(calls.more, "more call")}`),
  );
  pane.reveal(pane.body.querySelector(".current"));
}
