// States, as notes in a graph and as tables.

import {move, toggled} from "./address.js";
import {el, table} from "./dom.js";

/** A field is watched in every object. @param {string} name @param {string[]} watch */
const isWatched = (name, watch) => watch.some(watched => name === watched || name.endsWith("." + watched));

/** Splits a state that is a set of environments into those. @param {Binding[]} state */
export const casesOf = state => [...Map.groupBy(state, binding => binding.case).values()];

/** @param {Binding[]} state */
function stateText(state) {
  const texts = casesOf(state).map(bindings => bindings.map(b => `${b.name} ${b.value}`).join("  "));
  return [...new Set(texts)].join("  |  ");
}

/**
 * The states of a graph, cut down to the watched variables if there are any.
 * @param {Flow} flow @param {string[]} watch
 */
export function shownStates({nodes, stateAt}, watch) {
  return new Map(nodes.map(node => [node, stateAt(node)?.filter(b => watch.length === 0 || isWatched(b.name, watch))]));
}

/** All that each name may have, over the cases of a state. @param {Binding[]} state */
function valuesOf(state) {
  const byName = [...Map.groupBy(state, b => b.name)];
  return new Map(byName.map(([name, cases]) => [name, [...new Set(cases.map(b => b.value))].sort().join()]));
}

/** The bindings of a state that one of some others lacks. @param {Binding[]} state @param {Binding[][]} others */
export function differing(state, others) {
  const ours = valuesOf(state);
  const theirs = others.map(valuesOf);
  return state.filter(({name}) => theirs.some(other => other.get(name) !== ours.get(name)));
}

/** @param {Binding} b */
const isDeclared = b => !b.temporary;

/** Says that every state of a graph fits beside its node. @param {Flow} flow */
export const areShort = ({nodes, stateAt}) =>
  nodes.every(node => stateText(stateAt(node)?.filter(isDeclared) ?? []).length <= 68);

/**
 * Returns what to write beside each node. That is its state, if the reader has chosen the variables
 * or it is to be whole. Otherwise it is what differs from the states that rivalsOf gives.
 * @param {Map<number, Bindings>} states @param {string[]} watch @param {boolean} isWhole
 * @param {(node: number) => Bindings[]} rivalsOf @returns {(node: number) => string | undefined}
 */
export function notesOf(states, watch, isWhole, rivalsOf) {
  return node => {
    const state = states.get(node);
    if (!state || watch.length > 0) return state && stateText(state);
    const rivals = rivalsOf(node).filter(rival => rival !== undefined);
    const news = new Set(differing(state, rivals));
    if (isWhole || rivals.length === 0) return stateText(state.filter(b => isDeclared(b) || news.has(b)));
    return (news.size > 0 && news.size < state.length ? "… " : "") + stateText([...news]);
  };
}

/**
 * Notes that show how the state changes along a graph.
 * @param {Flow} flow @param {string[]} watch
 */
export function stateNotes(flow, watch, isWhole = areShort(flow)) {
  const states = shownStates(flow, watch);
  const sources = Map.groupBy(flow.edges.filter(edge => edge.from !== edge.to), edge => edge.to);
  return notesOf(states, watch, isWhole, node => (sources.get(node) ?? []).map(edge => states.get(edge.from)));
}

/** Gives each case of a state a column. @param {Column} column @returns {Column[]} */
function spreadCases({heading, state}) {
  const most = 12;
  const cases = casesOf(state ?? []);
  if (cases.length <= 1) return [{heading, state}];
  return cases.slice(0, most).map((bindings, i) => ({
    heading: [i === 0 && heading, el("div.case", null, `case ${i + 1} of ${cases.length}`)],
    state: bindings,
  }));
}

/**
 * Puts states side by side, and marks the values that differ from those of the first. Watched
 * names come first, and temporaries last.
 * @param {Column[]} states @param {string[]} watch
 */
export function stateTable(states, watch) {
  const columns = states.flatMap(spreadCases);
  /** @param {Binding} b */
  const rank = b => (isWatched(b.name, watch) ? 0 : b.temporary ? 2 : 1);
  const all = columns.flatMap(column => column.state ?? []).sort((a, b) => rank(a) - rank(b));
  const rows = [...new Set(all.map(b => b.name))].map(name => {
    const values = columns.map(column => column.state?.find(b => b.name === name)?.value);
    const cells = values.map(value => el(value === values[0] ? "td" : "td.differs", null, value ?? "·"));
    return el("tr", null, el("th", {scope: "row"}, watchBox(name, watch)), cells);
  });
  if (rows.length === 0 || columns.some(column => !column.state)) {
    const remarks = columns.map(({state}) => el("td.muted", null, !state ? "not reached" : !state[0] && "no facts"));
    rows.unshift(el("tr", null, el("th"), remarks));
  }
  return table("states.even", ["", ...columns.map(column => column.heading)], rows);
}

/** A label with a box to watch a name by. @param {string} name @param {string[]} watch */
export function watchBox(name, watch, label = name) {
  const checked = isWatched(name, watch);
  const onchange = () =>
    move({watch: checked ? watch.filter(watched => !isWatched(name, [watched])) : [...watch, name]});
  const box = el("input", {type: "checkbox", id: `watch-${label}`, checked, onchange});
  return el("label", {title: "Watch in the graph"}, box, label);
}

/** The watched names, each a button that drops it. @param {string[]} watch */
export function watchList(watch) {
  return watch.map(name =>
    el("button.chip", {title: `Stop watching ${name}`, onclick: () => move({watch: toggled(watch, name)})}, name, " ×"),
  );
}
