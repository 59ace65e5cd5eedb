// The list of all declared names.

import {go, toModule, toProc, toSpot} from "./address.js";
import {ofProgram, oncePer} from "./documents.js";
import {allIn, byId, code, el, fill, hint, markOnly, muted, numeral, setChildren, spacer} from "./dom.js";
import {innermost} from "./position.js";
import {neighbour} from "./selection.js";
import {state} from "./state.js";
import {classDeclaredAt} from "./view-types.js";

/**
 * @typedef {{kind: string, name: string, within: string, own: string, full: string, module: number, at: number}} Name
 */

const KINDS = ["all", "module", "type", "procedure", "variable", "parameter", "field", "constant"];
const MOST_MATCHES = 100;

const box = /** @type {HTMLInputElement} */ (byId("search"));
let chosenKind = "all";

/** @type {() => Place | undefined} */
let shownPlace;

const namesIn = oncePer((/** @type {NameGroup[]} */ groups) => {
  const {modules} = state.program;
  /** @type {NameGroup[]} */
  const ofModules = modules.map(({id, name}) => ({kind: "module", module: id, names: [name], at: [0]}));
  return [...ofModules, ...groups].flatMap(({kind, module, owner, names, at}) => {
    const within = [modules.length > 1 && kind !== "module" && modules[module].name, owner].filter(Boolean).join(".");
    return names.map((name, i) => {
      return {kind, name, within, module, at: at[i], own: name.toLowerCase(), full: `${within}.${name}`.toLowerCase()};
    });
  });
});

/**
 * The names that have all the words: exact matches first, then by kind, and among equals those of the open module.
 * @param {Name[]} names @param {string} query
 */
function matchNames(names, query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const last = words.at(-1) ?? "";
  const open = shownPlace()?.module.id;
  /** @param {Name} name */
  const closeness = ({own, full}) =>
    [`.${full}`.endsWith(`.${last}`), own.startsWith(last), own.includes(last), true].indexOf(true);
  const matches = names.filter(
    name => [name.kind, "all"].includes(chosenKind) && words.every(w => name.full.includes(w)),
  );
  const ranks = Map.groupBy(
    matches,
    name => 100 * closeness(name) + 2 * KINDS.indexOf(name.kind) + +(name.module !== open),
  );
  return [...ranks].sort(([a], [b]) => a - b).flatMap(([, equals]) => equals);
}

/** Goes to a declaration; for a class, to its place in the hierarchy. @param {Name} name */
async function visit(name) {
  const view = shownPlace()?.view.id ?? "";
  const module = state.program.modules[name.module];
  const proc = name.kind === "procedure" && innermost(module.procs, name.at);
  box.value = "";
  box.blur();
  const type = name.kind === "type" && classDeclaredAt((await ofProgram("classes").maybe()).doc, name);
  if (name.kind === "module") go({...toModule(module), view: view === "overview" ? "flow" : view});
  else if (type) go({...toSpot(name), view: "types", type: type.name});
  else if (proc && ["calls", "compare"].includes(view)) go(toProc(proc));
  else go({...toSpot(name), view: "flow"});
}

async function showMatches() {
  const {doc, reason} = await ofProgram("names").maybe();
  const matches = matchNames(namesIn(doc ?? []), box.value);
  const chips = KINDS.map(kind => {
    const attributes = {"aria-pressed": String(kind === chosenKind), tabindex: -1, onclick: () => chooseKind(kind)};
    return el("button.chip", attributes, kind);
  });
  const rows = matches.slice(0, MOST_MATCHES).map((name, i) => {
    const attributes = {id: `match-${i}`, role: "option", onclick: () => visit(name)};
    return el("div.match", attributes, code(name.name), muted(name.within), spacer(), muted(name.kind));
  });
  setChildren(byId("kinds"), chips);
  setChildren(
    byId("matches"),
    rows,
    matches.length > MOST_MATCHES && hint(`and ${numeral(matches.length - MOST_MATCHES)} more`),
    matches.length === 0 && hint(reason ?? "No name matches."),
  );
  highlight(rows[0]);
}

/** @param {string} kind */
function chooseKind(kind) {
  chosenKind = kind;
  showMatches();
}

/** @param {HTMLElement | undefined} match */
function highlight(match) {
  markOnly(byId("matches"), "current", [match]);
  box.setAttribute("aria-activedescendant", match?.id ?? "");
  match?.scrollIntoView({block: "nearest"});
}

/** @param {KeyboardEvent} event */
function onkeydown(event) {
  const matches = allIn(byId("matches"), ".match");
  const current = matches.find(match => match.matches(".current"));
  const action = {
    ArrowDown: () => highlight(neighbour(matches, current, 1)),
    ArrowUp: () => highlight(neighbour(matches, current, -1)),
    PageDown: () => chooseKind(neighbour(KINDS, chosenKind, 1)),
    PageUp: () => chooseKind(neighbour(KINDS, chosenKind, -1)),
    Enter: () => current?.click(),
    Escape: () => box.blur(),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

/** @param {() => Place | undefined} place */
export function startSearch(place) {
  shownPlace = place;
  /** @param {boolean} isOpen */
  const open = isOpen => {
    byId("found").hidden = !isOpen;
    box.ariaExpanded = String(isOpen);
  };
  const onfocus = () => {
    open(true);
    box.select();
    showMatches();
  };
  fill(box, {onfocus, onblur: () => open(false), oninput: showMatches, onkeydown});
  // A click in the list leaves the focus in the box.
  byId("found").addEventListener("mousedown", event => event.preventDefault());
}
