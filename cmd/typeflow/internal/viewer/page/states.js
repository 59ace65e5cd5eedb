// States, as notes in a graph and as tables.

/** A field is watched in every object. */
const isWatched = (name, watch) => watch.some(watched => name === watched || name.endsWith("." + watched));

/** Splits a state that is a set of environments into those. */
const casesOf = state => [...Map.groupBy(state, binding => binding.case).values()];

function stateText(state) {
  const texts = casesOf(state).map(bindings => bindings.map(b => `${b.name} ${b.value}`).join("  "));
  return [...new Set(texts)].join("  |  ");
}

/**
 * Returns what to write beside each node: the watched variables; or, without any, the whole state
 * if all states are short, and else what differs from the nodes before.
 */
function stateNotes(flow, stateAt, watch) {
  const short = 56;
  const shown = new Map(flow.nodes.map(node =>
    [node, stateAt(node)?.filter(b => watch.length > 0 ? isWatched(b.name, watch) : !b.temporary)]));
  const whole = watch.length > 0 || [...shown.values()].every(state => stateText(state ?? []).length <= short);
  const sources = Map.groupBy(flow.edges.filter(edge => edge.from !== edge.to), edge => edge.to);
  return node => {
    const state = shown.get(node);
    if (!state || whole) return state && stateText(state);
    const before = (sources.get(node) ?? []).map(edge => shown.get(edge.from)).filter(Boolean);
    const values = (bindings, name) => [...new Set(bindings.filter(b => b.name === name).map(b => b.value))].sort().join();
    const isNews = b => before.length === 0 || before.some(old => values(old, b.name) !== values(state, b.name));
    return stateText(state.filter(isNews));
  };
}

/** Gives each case of a state a column. A column is {heading, state}, and has no state if it is not reached. */
function spreadCases({heading, state}) {
  const most = 12, cases = casesOf(state ?? []);
  if (cases.length <= 1) return [{heading, state}];
  return cases.slice(0, most).map((bindings, i) =>
    ({heading: [i === 0 && heading, el("div.case", null, `case ${i + 1} of ${cases.length}`)], state: bindings}));
}

/**
 * Puts states side by side, and marks the values that differ from those of the first. Watched
 * names come first, and temporaries last.
 */
function stateTable(states, watch, nameCell = name => name) {
  const columns = states.flatMap(spreadCases), all = columns.flatMap(column => column.state ?? []);
  const rank = b => isWatched(b.name, watch) ? 0 : b.temporary ? 2 : 1;
  const names = new Set(all.sort((a, b) => rank(a) - rank(b)).map(b => b.name));
  const valueIn = (column, name) => column.state?.find(b => b.name === name)?.value;
  const rows = [...names].map(name => el("tr", null,
    el("th", {scope: "row"}, nameCell(name)),
    columns.map(column => el(valueIn(column, name) === valueIn(columns[0], name) ? "td" : "td.differs", null, valueIn(column, name) ?? "·"))));
  if (rows.length === 0 || columns.some(column => !column.state)) {
    const remark = ({state}) => el("td.muted", null, !state ? "not reached" : state.length === 0 && "no facts");
    rows.unshift(el("tr", null, el("th"), columns.map(remark)));
  }
  return table("states", ["", ...columns.map(column => column.heading)], rows);
}

/** A name with a box to watch it by. */
function watchBox(name, watch) {
  const checked = isWatched(name, watch);
  const onchange = () => move({watch: checked ? watch.filter(watched => !isWatched(name, [watched])) : [...watch, name]});
  return el("label", {title: "Watch in the graph"}, el("input", {type: "checkbox", id: `watch-${name}`, checked, onchange}), name);
}

/** The watched names, each a button that drops it. */
function watchList(watch) {
  return watch.map(name => el("button.chip", {title: `Stop watching ${name}`, onclick: () => move({watch: toggled(watch, name)})}, name, " ×"));
}

const pinOf = (run, proc, node) => [run.id, proc, node].join("~");

/** The column of a pinned state, or nothing if there is no such state. */
async function loadPin(pin, pins) {
  const [id, number, node] = pin.split("~"), run = runNamed(id), proc = Number(number);
  if (!run || !index.moduleOfProc.has(proc)) return undefined;
  const flow = await orReason(loadFlow(run, proc));
  return flow.reason ? undefined : {
    state: flow.stateAt(node),
    heading: [
      link({...toProc(proc), run: id, node}, `${flow.name} n${node}`), " ", el("span.muted", null, runLabel(run)), " ",
      el("button.chip", {title: "Unpin", onclick: () => move({pins: toggled(pins, pin)})}, "×"),
    ],
  };
}
