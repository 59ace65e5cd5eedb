// States, as notes in a graph and as tables.

/** A field is watched in every object. */
const isWatched = (name, watch) => watch.some(watched => name === watched || name.endsWith("." + watched));

/** Splits a state that is a set of environments into those. */
const casesOf = state => [...Map.groupBy(state, binding => binding.case).values()];

function stateText(state) {
  const texts = casesOf(state).map(bindings => bindings.map(b => `${b.name} ${b.value}`).join("  "));
  return [...new Set(texts)].join("  |  ");
}

/** The states of some nodes, cut down to the watched variables if there are any. */
function shownStates(nodes, stateAt, watch) {
  return new Map(nodes.map(node => [node, stateAt(node)?.filter(b => watch.length === 0 || isWatched(b.name, watch))]));
}

/** The bindings of a state that one of some others lacks. */
function differing(state, others) {
  const values = bindings =>
    new Map(
      [...Map.groupBy(bindings, b => b.name)].map(([name, cases]) => [
        name,
        [...new Set(cases.map(b => b.value))].sort().join(),
      ]),
    );
  const ours = values(state),
    theirs = others.map(values);
  return state.filter(({name}) => theirs.some(other => other.get(name) !== ours.get(name)));
}

/**
 * Returns what to write beside each node. That is its state, if the reader has chosen the variables
 * or all states are short. Otherwise it is what differs from the states that rivalsOf gives.
 */
function notesOf(states, watch, rivalsOf) {
  const short = 68,
    declared = b => !b.temporary || watch.length > 0;
  const whole =
    watch.length > 0 || [...states.values()].every(state => stateText(state?.filter(declared) ?? []).length <= short);
  return node => {
    const state = states.get(node),
      rivals = rivalsOf(node).filter(Boolean);
    if (!state) return undefined;
    const news = new Set(differing(state, rivals));
    if (whole || rivals.length === 0) return stateText(state.filter(b => declared(b) || news.has(b)));
    return (news.size > 0 && news.size < state.length ? "… " : "") + stateText([...news]);
  };
}

/** Notes that show how the state changes along a graph. */
function stateNotes(flow, stateAt, watch) {
  const states = shownStates(flow.nodes, stateAt, watch);
  const sources = Map.groupBy(
    flow.edges.filter(edge => edge.from !== edge.to),
    edge => edge.to,
  );
  return notesOf(states, watch, node => (sources.get(node) ?? []).map(edge => states.get(edge.from)));
}

/** Gives each case of a state a column. A column is {heading, state}, and has no state if it is not reached. */
function spreadCases({heading, state}) {
  const most = 12,
    cases = casesOf(state ?? []);
  if (cases.length <= 1) return [{heading, state}];
  return cases.slice(0, most).map((bindings, i) => ({
    heading: [i === 0 && heading, el("div.case", null, `case ${i + 1} of ${cases.length}`)],
    state: bindings,
  }));
}

/**
 * Puts states side by side, and marks the values that differ from those of the first. Watched
 * names come first, and temporaries last.
 */
function stateTable(states, watch, nameCell = name => name) {
  const columns = states.flatMap(spreadCases),
    all = columns.flatMap(column => column.state ?? []);
  const rank = b => (isWatched(b.name, watch) ? 0 : b.temporary ? 2 : 1);
  const names = new Set(all.sort((a, b) => rank(a) - rank(b)).map(b => b.name));
  const valueIn = (column, name) => column.state?.find(b => b.name === name)?.value;
  const rows = [...names].map(name =>
    el(
      "tr",
      null,
      el("th", {scope: "row"}, nameCell(name)),
      columns.map(column =>
        el(
          valueIn(column, name) === valueIn(columns[0], name) ? "td" : "td.differs",
          null,
          valueIn(column, name) ?? "·",
        ),
      ),
    ),
  );
  if (rows.length === 0 || columns.some(column => !column.state)) {
    const remark = ({state}) => el("td.muted", null, !state ? "not reached" : state.length === 0 && "no facts");
    rows.unshift(el("tr", null, el("th"), columns.map(remark)));
  }
  return table("states.even", ["", ...columns.map(column => column.heading)], rows);
}

/** A name with a box to watch it by. */
function watchBox(name, watch) {
  const checked = isWatched(name, watch);
  const onchange = () =>
    move({watch: checked ? watch.filter(watched => !isWatched(name, [watched])) : [...watch, name]});
  return el(
    "label",
    {title: "Watch in the graph"},
    el("input", {type: "checkbox", id: `watch-${name}`, checked, onchange}),
    name,
  );
}

/** The watched names, each a button that drops it. */
function watchList(watch) {
  return watch.map(name =>
    el("button.chip", {title: `Stop watching ${name}`, onclick: () => move({watch: toggled(watch, name)})}, name, " ×"),
  );
}

const pinOf = (run, proc, node) => [run.id, proc, node].join("~");

/** The column of a pinned state, or nothing if there is no such state. */
async function loadPin(pin, pins) {
  const [id, number, node] = pin.split("~"),
    run = runNamed(id),
    proc = Number(number);
  if (!run || !index.moduleOfProc.has(proc)) return undefined;
  const flow = await orReason(loadFlow(run, proc));
  return flow.reason
    ? undefined
    : {
        state: flow.stateAt(Number(node)),
        heading: [
          link({...toProc(proc), run: id, node}, `node ${node} of ${flow.name}`),
          " ",
          el("span.muted", null, runLabel(run)),
          " ",
          el("button.chip", {title: "Unpin", onclick: () => move({pins: toggled(pins, pin)})}, "×"),
        ],
      };
}
