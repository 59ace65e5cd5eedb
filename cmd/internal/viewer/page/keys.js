// The keyboard, and the page that explains it.

const KEY_HELP = [
  ["1 … 7", "switch the view"],
  ["/", "find a name; Page Down and Page Up choose its kind"],
  ["a  A", "next and previous analysis"],
  ["j  k", "next and previous node"],
  ["]  [", "next and previous check, call or edit"],
  ["p", "pin the state; in Steps, play or pause"],
  ["→  ←", "next and previous step"],
  [".  ,", "next and previous round"],
  ["+  -", "larger and smaller type"],
  ["t", "light or dark"],
];

/** The keys of the view that is shown. */
let viewKeys = {};

function globalKeys() {
  const switchRun = by => () => go(toRun(neighbour(index.runs, currentPlace().run, by).id));
  return {
    ...Object.fromEntries(views.map((view, i) => [i + 1, () => go({view: view.id})])),
    "/": () => byId("search").focus(),
    "a": switchRun(1),
    "A": switchRun(-1),
    "+": () => zoomBy(1.1),
    "-": () => zoomBy(1 / 1.1),
    "t": switchTheme,
    "?": showManual,
    "Escape": () => { byId("tip").hidden = true; },
  };
}

function startKeys() {
  const keys = globalKeys();
  for (const [id, key] of Object.entries({larger: "+", smaller: "-", theme: "t", help: "?"})) byId(id).addEventListener("click", keys[key]);
  document.addEventListener("keydown", event => {
    const taken = event.ctrlKey && !event.altKey || event.metaKey || event.altKey && event.key.length > 1 || event.target.closest("#search, select, dialog");
    const action = !taken && (viewKeys[event.key] ?? keys[event.key]);
    if (action) {
      event.preventDefault();
      action();
    }
  });
}

function showManual() {
  setChildren(byId("manual"),
    el("div", null, el("h3", null, "Keys"), el("dl", null, KEY_HELP.map(([keys, meaning]) => fact(el("kbd", null, keys), meaning)))),
    el("div", null, el("h3", null, "Marks"), el("dl", null, Object.entries(VERDICTS).map(([verdict, {meaning}]) => fact(verdictLabel({verdict}), meaning)),
      fact(el("code", null, "T+"), "among types, T with all its extensions"))),
    el("form", {method: "dialog"}, el("button", null, "Close")));
  byId("manual").showModal();
}
