// What the names in an address mean in the text that is shown, and the names of what is selected.

import {addressWith, field} from "./address.js";
import {graphOf, ofProgram, ofRun} from "./documents.js";
import {innermost, nodeBefore, nodesByOffset, offsetOf, offsetOfNode, positionOf} from "./position.js";
import {state} from "./state.js";

/** @typedef {Partial<Record<"module" | "proc" | "pos" | "nth" | "at" | "node", string>>} PointNames */

/** @param {string | undefined} text */
const numberIn = text => (text && /^\d+$/.test(text) ? Number(text) : undefined);

/** @param {string} name */
const listIn = name => field(name)?.split(",") ?? [];

/**
 * Returns the place, and its address in names alone. What the address leaves out gets its default. A name that the
 * program lacks stays in the address, since the next version may have it again.
 * @param {View[]} views @param {View} firstView @returns {Promise<{place: Place, address: URLSearchParams}>}
 */
export async function findPlace(views, firstView) {
  const {address, program} = state;
  /** @type {string[]} */
  const unknown = [];
  /** @template {{id: string}} Item @param {string} noun @param {Item[]} items @param {string | undefined} id */
  const pick = (noun, items, id) => {
    const item = items.find(other => other.id === id);
    if (id && !item) unknown.push(`There is no ${noun} ${id} here.`);
    return item;
  };
  const run = pick("analysis", program.runs, field("run")) ?? program.runs[0];
  const versus = pick("analysis", program.runs, field("versus")) ?? program.runs.find(other => other !== run) ?? run;
  const view = pick("view", views, field("view")) ?? firstView;

  const edited = program.modules.find(module => module.path === field("file")); // an edit may rename it
  const names = {...Object.fromEntries(address), ...(edited && {module: edited.name})};
  const point = await findPoint(run, names, unknown);
  const why = field("why") ? await findPoint(run, splitNames(field("why")), unknown) : undefined;
  const pins = await Promise.all(listIn("pins").map(name => findPin(name, unknown)));
  const place = {
    ...(point ?? {module: moduleNamed(names.module) ?? program.modules[0]}),
    view, run, versus, why, unknown,
    step: numberIn(field("step")) ?? 1,
    watch: listIn("watch"),
    pins: pins.filter(pin => pin !== undefined),
  };
  const named = point && (point.proc || point.at !== undefined) && (await namesOf(run, point));
  const pinNames = listIn("pins").map((name, i) => pins[i]?.name ?? name);
  return {
    place,
    address: addressWith({...(named && {...named, at: undefined, node: undefined}), pins: pinNames}, address),
  };
}

/** @param {string | undefined} name */
function moduleNamed(name) {
  const {modules, language} = state.program;
  return name && language !== "sol" ? modules.find(module => module.name === name) : modules[0];
}

/** @param {Run} run @param {PointNames} names @param {string[]} unknown @returns {Promise<Point | undefined>} */
async function findPoint(run, names, unknown) {
  const numbered = state.program.procs.get(numberIn(names.proc) ?? -1);
  const module = numbered?.module ?? moduleNamed(names.module);
  const named = numbered ?? module?.procs.find(proc => proc.name === names.proc);
  if (!module || (names.proc && !named)) {
    unknown.push(module ? `${module.name} has no procedure ${names.proc}.` : `There is no module ${names.module}.`);
    return undefined;
  }
  if (named && numberIn(names.node) !== undefined) {
    const {doc: graph} = await graphOf(run, named).maybe();
    return {module, proc: named, node: graph?.standIn[Number(names.node)]};
  }
  if (!names.at && !names.pos) return {module, proc: named};
  const {doc: source} = await ofProgram("source", module.id).maybe();
  const at = numberIn(names.at) ?? (source && offsetOf(source, named, names.pos ?? ""));
  const rank = names.at ? undefined : numberIn(names.nth);
  const graph = named && rank !== undefined && (await graphOf(run, named).maybe()).doc;
  if (!graph || at === undefined) return {module, proc: named ?? (await procAt(run, module, at)), at};
  const nodes = nodesByOffset(named, graph).get(at);
  return {module, proc: named, node: nodes?.[Math.min(rank, nodes.length - 1)] ?? nodeBefore(graph, at)};
}

/**
 * The procedure that holds an offset. Of the copies of an inherited method it is one that runs.
 * @param {Run} run @param {Module} module @param {number | undefined} at
 */
async function procAt(run, module, at) {
  const proc = innermost(module.procs, at);
  const copies = module.procs.filter(other => String(other.span) === String(proc?.span));
  for (const copy of copies.length > 1 ? copies : []) {
    if ((await ofRun(run, "states", copy.id).maybe()).doc?.states[0] !== undefined) return copy;
  }
  return proc;
}

/** The procedure that a place names, or else that of its module with most sites. @param {Place} place */
export async function openProc({run, module, proc}) {
  const [busiest] = module.procs.toReversed().sort((a, b) => (b.sites ?? 0) - (a.sites ?? 0));
  return proc ?? (await procAt(run, module, busiest.span[0])) ?? busiest;
}

/** @param {Run} run @param {Point} point @returns {Promise<PointNames | undefined>} */
async function namesOf(run, point) {
  const {module, proc, at, node} = point;
  if (at === undefined && node === undefined) return pointNames(point);
  const source = (await ofProgram("source", module.id).maybe()).doc;
  const graph = proc && node !== undefined ? await graphOf(run, proc).get() : undefined;
  return source && pointNames(point, source, graph);
}

/**
 * A program in SOL is one module, which needs no name.
 * @param {Point} point @param {Source} [source] @param {Graph} [graph]
 */
function pointNames({module, proc, at, node}, source, graph) {
  let nth;
  if (proc && graph && node !== undefined) {
    at = offsetOfNode(proc, graph, node);
    nth = String(nodesByOffset(proc, graph).get(at)?.indexOf(node));
  }
  const pos = source && at !== undefined ? positionOf(source, proc, at) : undefined;
  return {module: state.program.language === "sol" ? undefined : module.name, proc: proc?.name, pos, nth};
}

/** @param {PointNames} names */
const joinNames = ({module, proc, pos, nth}) => [module, proc, pos, nth].join("~");

/** @returns {PointNames} */
function splitNames(text = "") {
  const [module, proc, pos, nth] = text.split("~");
  return {module, proc, pos, nth};
}

/** A point as one word. A node needs its graph. @param {Point} point @param {Source} source @param {Graph} [graph] */
export const pointName = (point, source, graph) => joinNames(pointNames(point, source, graph));

/**
 * A pin is an analysis and a point. Earlier releases wrote two numbers.
 * @param {string} name @param {string[]} unknown
 */
async function findPin(name, unknown) {
  const [id, ...rest] = name.split("~");
  const run = state.program.runs.find(other => other.id === id);
  const names = rest.length === 2 ? {proc: rest[0], node: rest[1]} : splitNames(rest.join("~"));
  const point = run && (await findPoint(run, names, unknown));
  if (!run || !point?.proc || point.node === undefined) return undefined;
  return {name: `${id}~${joinNames((await namesOf(run, point)) ?? {})}`, run, proc: point.proc, node: point.node};
}
