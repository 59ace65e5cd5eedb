// Going from place to place. The address holds all of a place, so that a link or a bookmark keeps it.
//
// A link may give an offset as `at`, or a node by its number. Those hold for one text only, so place.js puts names in
// their stead before the address reaches the browser's history.

import {el} from "./dom.js";
import {state, update} from "./state.js";

/** @param {string} name */
export const field = name => state.address.get(name) ?? undefined;

/** @param {Changes} changes */
export function addressWith(changes, address = state.address) {
  const fields = new URLSearchParams(address);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined || String(value) === "") fields.delete(name);
    else fields.set(name, String(value));
  }
  return fields;
}

/** Goes to another place, from which the browser's Back button returns. @param {Changes} changes */
export function go(changes) {
  const address = addressWith(changes);
  if (String(address) === String(state.address)) return;
  dispatchEvent(new Event("leave"));
  history.pushState(null, "", "#" + address);
  update({address});
}

/** Makes a small move, which leaves no trace in the history. @param {Changes} changes */
export function move(changes) {
  update({address: addressWith(changes)});
}

/**
 * A link. Its address is made again when it is used, since it may outlive the place it was made at.
 * @param {Changes} changes @param {Child[]} children
 */
export function link(changes, ...children) {
  const refresh = () => anchor.setAttribute("href", "#" + addressWith(changes));
  /** @param {MouseEvent} event */
  const onclick = event => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
  };
  const anchor = el("a", {onclick, onpointerenter: refresh, onfocus: refresh}, children);
  refresh();
  return anchor;
}

/** The changes that select nothing. @type {Changes} */
export const NOWHERE = Object.fromEntries(
  ["module", "file", "proc", "pos", "nth", "at", "node", "why"].map(name => [name, undefined]),
);

/** @param {Module} module @returns {Changes} */
export const toModule = module => ({...NOWHERE, module: module.name});

/** @param {Proc} proc @returns {Changes} */
export const toProc = proc => ({...toModule(proc.module), proc: proc.name});

/** @param {Proc} proc @param {number} node @returns {Changes} */
export const toNode = (proc, node) => ({...toProc(proc), node});

/** @param {Site} site @returns {Changes} */
export const toSite = (site, copy = site.copies[0]) => ({...toProc(copy.proc), at: site.at});

/** @param {{module: number, at: number}} spot @returns {Changes} */
export const toSpot = spot => ({...toModule(state.program.modules[spot.module]), at: spot.at});

/** @param {string} id @returns {Changes} */
export const toRun = id => ({run: id, step: undefined});

/** @param {Spot} spot */
export function spotLabel({module, line}) {
  const {modules} = state.program;
  return modules.length > 1 ? `${modules[module].name}:${line}` : `line ${line}`;
}

/** A link into the source. @param {Spot} spot @param {Changes} changes */
export const spotLink = (spot, changes = toSpot(spot)) => link({...changes, view: "flow"}, spotLabel(spot));

/** @param {string[]} list @param {string} item */
export const toggled = (list, item) => (list.includes(item) ? list.filter(other => other !== item) : [...list, item]);
