// The solver at work: its rounds, and within one its steps.

const stepsView = {
  id: "steps",
  label: "Steps",
  panes: ["controls", "graph", "step", "round", "stack"],

  async load(place) {
    const doc = await loadOfRun(place.run, "steps");
    if (!doc.steps) throw new Unavailable(`${runLabel(place.run)} records no steps. Choose an analysis that runs on flow graphs.`);
    const rounds = doc.rounds?.length ?? 1, round = Math.max(1, Math.min(place.round, rounds));
    // An edge that does nothing makes no step worth stopping at.
    const all = doc.steps.filter(step => step.round === round), stops = all.filter(step => step.instruction);
    const number = Math.max(1, Math.min(place.step, stops.length)), step = stops[number - 1];
    const flow = step && await orReason(loadGraph(place.run, step.proc));
    return {doc, rounds, round, number, count: stops.length, step, flow, history: all.slice(0, all.indexOf(step) + 1)};
  },

  show(panes, place, at) {
    const keys = showControls(panes.controls, at);
    showRound(panes.round, at);
    if (at.step) {
      showProgress(panes.graph, place, at);
      showStep(panes.step, place, at);
      showStack(panes.stack, at);
    } else {
      panes.graph.title("Flow graph").show(hint("No step of this round is recorded."));
      panes.step.title("Step").show();
      panes.stack.title("Abstract stack").show();
    }
    return keys;
  },
};

let playing;

function setPlaying(on) {
  clearInterval(playing);
  playing = on ? setInterval(() => viewKeys.ArrowRight && currentPlace().view === stepsView ? viewKeys.ArrowRight() : setPlaying(false), 900) : undefined;
}

/** The slider is made once, so that it can be dragged while the view changes. */
const stepSlider = el("input", {id: "slider", type: "range", min: 1, "aria-label": "Step", oninput: event => move({step: event.target.value})});

function showControls(pane, {doc, rounds, round, number, count}) {
  const toRound = (round, step) => round >= 1 && round <= rounds ? () => move({round, step}) : undefined;
  const keys = {
    ArrowLeft: number > 1 ? toRound(round, number - 1) : toRound(round - 1, doc.steps.length),
    ArrowRight: number < count ? toRound(round, number + 1) : toRound(round + 1, 1),
    ",": toRound(round - 1, 1),
    ".": toRound(round + 1, 1),
    "p": () => { setPlaying(!playing); render(); },
  };
  if (!keys.ArrowRight) setPlaying(false);
  const control = (id, label, title, action) => button(id, label, title, action ?? (() => {}), !action);
  pane.title("Round",
    control("previous-round", "‹", "Previous round (,)", keys[","]), el("output", {id: "round"}, `${round} of ${rounds}`),
    control("next-round", "›", "Next round (.)", keys["."]),
    el("h2", null, "Step"),
    control("previous-step", "‹", "Previous step (←)", keys.ArrowLeft), el("output", {id: "step"}, `${Math.min(number, count)} of ${count}`),
    control("next-step", "›", "Next step (→)", keys.ArrowRight),
    control("play", playing ? "Pause" : "Play", "Play or pause (p)", keys.ArrowRight && keys.p),
    doc.omitted > 0 && el("span.muted", null, `${counted(doc.omitted, "later step")} not recorded`));
  Object.assign(pane.keep("slider", () => stepSlider), {max: count, value: number});
  return keys;
}

/** The graph of the step's procedure, with the states that the steps so far have left under the same callers. */
function showProgress(pane, place, {doc, step, flow, history}) {
  pane.title("Flow graph", el("span.name", null, doc.frames[step.stack.at(-1)].name), watchList(place.watch));
  if (flow.reason) return pane.show(hint(flow.reason));
  const callers = s => s.stack.map(frame => doc.frames[frame].name + doc.frames[frame].call).join();
  const states = new Map();
  for (const earlier of history.filter(s => s.proc === step.proc && callers(s) === callers(step))) {
    const {from, to} = flow.edges[earlier.edge];
    states.set(from, doc.frames[earlier.stack.at(-1)].state);
    if (earlier.changed) states.set(to, earlier.after);
  }
  const svg = pane.keep(`${place.run.lowering}/${step.proc}`, () => draw(flow.drawing, `Flow graph of ${flow.name}`, () => {}));
  annotate(svg, stateNotes(flow, node => bindingsOf(doc, states.get(node)), place.watch));
  const edge = partOf(svg, "edge", step.edge);
  markOnly(svg, "selected", [edge]);
  pane.reveal(edge?.querySelector(".arrow"));
}

/** A state without the temporaries that an instruction does not name. */
function stateFor(instruction, doc, numbers) {
  const named = new Set(instruction?.match(/[\w$]+/g));
  return bindingsOf(doc, numbers).filter(b => !b.temporary || named.has(b.name));
}

function stateLine(state) {
  const lineOf = bindings => el("div", null, bindings.map(b => el("code.binding", null, el("b", null, b.name), " ", b.value)));
  return state.length > 0 ? casesOf(state).map(lineOf) : el("span.muted", null, "no facts");
}

function showStep(pane, place, {doc, step}) {
  const state = numbers => stateFor(step.instruction, doc, numbers), back = step.return;
  const columns = [{heading: "before", state: state(doc.frames[step.stack.at(-1)].state)}, {heading: "after", state: state(step.after)}];
  pane.title("Step", el("code.name", null, step.instruction), spacer(),
    el("span.muted", null, step.changed ? "the next state grows" : "nothing new"));
  pane.show(
    back && el("div.card", null,
      el("p", null, "The return function, after ", el("code.name", null, back.callee)),
      el("dl", null,
        fact("keeps", stateLine(state(back.kept))),
        fact("takes", stateLine(state(back.taken))),
        fact("from its exit", stateLine(stateFor("", doc, back.exit))))),
    stateTable(columns, place.watch, name => watchBox(name, place.watch)));
}

function showStack(pane, {doc, step}) {
  const frames = step.stack.map(frame => doc.frames[frame]).reverse();
  pane.title("Abstract stack", el("span.muted", null, `${counted(frames.length, "frame")}, top first`));
  pane.show(el("ol.frames", null, frames.map(frame => el("li", null,
    el("code.name", null, frame.name), frame.call && el("span.muted", null, " waits at ", el("code", null, frame.call)),
    el("div", null, stateLine(stateFor(frame.call ?? step.instruction, doc, frame.state)))))));
}

function showRound(pane, {doc, round}) {
  if (!doc.rounds) {
    pane.title("Callees").show(hint("This solver finds callees as it goes, in one round. Rounds are those of efficient, precise and flow (alternate)."));
    return;
  }
  const {changed, calls} = doc.rounds[round - 1];
  const rows = calls.first.map(call => el("tr", null,
    cells([spotLink(call), " ", call.call], listed(call.subjects), [
      call.found.first.length > 0 && el("div", null, listed(call.found, procLink)),
      call.dropped.first.length > 0 && el("del", {title: "assumed in this round, and not found"}, listed(call.dropped, proc => proc.name)),
    ])));
  pane.title(`Callees after round ${round}`, el("span.muted", null, changed ? "they change, so another round follows" : "they stand still: the fixpoint"));
  pane.show(table("states.even", ["call", "types", "callees"], rows), calls.more && hint(`and ${counted(calls.more, "more call")}`));
}
