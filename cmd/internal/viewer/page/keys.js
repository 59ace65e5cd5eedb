// The keyboard, and the page that explains it.

import {go, toRun} from "./address.js";
import {byId, code, el, fact, setChildren, targetOf} from "./dom.js";
import {markLabel, MARKS, toggleNil} from "./marks.js";
import {neighbour} from "./selection.js";
import {switchTheme, zoomBy} from "./settings.js";
import {state} from "./state.js";

const KEY_HELP = [
  ["1 … 8", "switch the view"],
  ["/", "find a name; Page Down and Page Up choose its kind"],
  ["a  A", "next and previous analysis"],
  ["j  k", "next and previous node"],
  ["]  [", "next and previous check, call, difference or edit"],
  ["d", "go to the declaration of the selected name"],
  ["p", "pin the state; in Steps, play or pause"],
  ["→  ←", "next and previous step; so do ↓ ↑, Page Down and Page Up"],
  [".  ,", "next and previous round"],
  ["n", "mark the values that may be NIL, or only count them"],
  ["+  -", "larger and smaller type"],
  ["t", "light or dark"],
];

/** @param {View[]} views @param {() => {place: Place, keys: Keys} | undefined} shown */
export function startKeys(views, shown) {
  /** @param {number} by */
  const switchRun = by => () => go(toRun(neighbour(state.program.runs, shown()?.place.run, by).id));
  /** @type {Keys} */
  const keys = {
    ...Object.fromEntries(views.map((view, i) => [i + 1, () => go({view: view.id})])),
    "/": () => byId("search").focus(),
    "a": switchRun(1),
    "A": switchRun(-1),
    "+": () => zoomBy(1.1),
    "-": () => zoomBy(1 / 1.1),
    "n": toggleNil,
    "t": switchTheme,
    "?": showManual,
    "Escape": () => (byId("tip").hidden = true),
  };
  for (const [id, key] of Object.entries({larger: "+", smaller: "-", theme: "t", help: "?"})) {
    byId(id).addEventListener("click", () => keys[key]?.());
  }
  document.addEventListener("keydown", event => {
    const action = isForPage(event) && (shown()?.keys[event.key] ?? keys[event.key]);
    if (action) {
      event.preventDefault();
      action();
    }
  });
  // Once the choice is made, the keys are the page's again.
  document.addEventListener("change", event => targetOf(event).matches("select") && targetOf(event).blur(), true);
}

/**
 * A closed list leaves the keys to the page, since it keeps the focus if the reader chooses what was chosen.
 * @param {KeyboardEvent} event
 */
function isForPage(event) {
  const isForBrowser = (event.ctrlKey && !event.altKey) || event.metaKey || (event.altKey && event.key.length > 1);
  return !isForBrowser && !targetOf(event).closest("input[type=search], dialog, textarea");
}

function showManual() {
  /** @param {string} title @param {Child[]} facts */
  const section = (title, ...facts) => el("div", null, el("h3", null, title), el("dl", null, facts));
  const manual = /** @type {HTMLDialogElement} */ (byId("manual"));
  setChildren(
    manual,
    section("Keys", KEY_HELP.map(([keys, meaning]) => fact(el("kbd", null, keys), meaning))),
    section(
      "Marks",
      MARKS.map(mark => fact(markLabel(mark), mark.meaning)),
      fact(code("T+"), "among types, T with all its extensions"),
      fact(code("‹e›"), "in a state, the value of the expression e"),
    ),
    el("form", {method: "dialog"}, el("button", null, "Close")),
  );
  manual.showModal();
}
