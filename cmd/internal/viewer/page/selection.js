// The procedure, node and sites that a place selects, and the ways to select others.

import {go, move, toModule, toNode, toProc, toSite} from "./address.js";
import {chooser, el} from "./dom.js";
import {isMarked} from "./marks.js";
import {innermost, nodeBefore} from "./position.js";
import {state} from "./state.js";

/**
 * The marked sites that stand at an offset, or else the innermost around it.
 * @param {Site[]} sites @param {number | undefined} at
 */
export function sitesAt(sites, at) {
  const marked = sites.filter(isMarked);
  const found = marked.find(site => site.at === at) ?? innermost(marked, at);
  return marked.filter(site => site.at === found?.at);
}

/** @param {Site | undefined} site @param {Proc} proc */
export const copyIn = (site, proc) => site?.copies.find(copy => copy.proc === proc);

/** @param {Point} point @param {Site[]} sites @param {Proc} proc @param {Graph} graph */
export function selectedNode({at, node}, sites, proc, graph) {
  return node ?? graph.standIn[copyIn(sitesAt(sites, at)[0], proc)?.node ?? -1] ?? nodeBefore(graph, at);
}

/**
 * The item so many after one in a list, or the last that there is.
 * @template Item @param {Item[]} list @param {Item | undefined} item @param {number} by
 */
export function neighbour(list, item, by) {
  return list[Math.max(0, Math.min(list.length - 1, list.findIndex(other => other === item) + by))];
}

/** The keys that move from node to node. @param {Proc} proc @param {Graph} graph @param {number} node */
export function nodeKeys(proc, graph, node) {
  /** @param {number} n */
  const by = n => () => move(toNode(proc, neighbour(graph.nodes, node, n)));
  return {j: by(1), k: by(-1)};
}

/** The keys that move from site to site. @param {Site[]} sites @param {Proc} proc @param {number} offset */
export function siteKeys(sites, proc, offset) {
  const marked = sites.filter(isMarked);
  /** @param {Site | undefined} site */
  const visit = site => site && (() => move(toSite(site, copyIn(site, proc))));
  return {"]": visit(marked.find(site => site.at > offset)), "[": visit(marked.findLast(site => site.at < offset))};
}

/** @param {Module} module @param {(module: Module) => string} labelOf */
export function moduleChooser(module, labelOf = other => other.name) {
  const {modules} = state.program;
  if (modules.length === 1) return el("span.name", null, module.name);
  /** @type {[string, string][]} */
  const options = modules.map(other => [String(other.id), labelOf(other)]);
  return chooser("module", "Module", options, String(module.id), id => go(toModule(modules[Number(id)])));
}

/** @param {Proc} proc */
export function procChooser(proc) {
  const {procs} = proc.module;
  /** @type {[string, string][]} */
  const options = procs.map((other, i) => [String(i), other.name]);
  return chooser("procedure", "Procedure", options, String(procs.indexOf(proc)), i => go(toProc(procs[Number(i)])));
}
