// The keyboard, and the page that explains it.

const KEY_HELP = [
  ["1 … 8", "switch the view"],
  ["/", "find a name; Page Down and Page Up choose its kind"],
  ["a  A", "next and previous analysis"],
  ["j  k", "next and previous node"],
  ["]  [", "next and previous check, call or edit"],
  ["p", "pin the state; in Steps, play or pause"],
  ["→  ←", "next and previous step"],
  [".  ,", "next and previous round"],
  ["n", "mark the values that may be NIL, or only count them"],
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
    "n": toggleNil,
    "t": switchTheme,
    "?": showManual,
    "Escape": () => {
      byId("tip").hidden = true;
    },
  };
}

function startKeys() {
  const keys = globalKeys();
  for (const [id, key] of Object.entries({larger: "+", smaller: "-", theme: "t", help: "?"})) {
    byId(id).addEventListener("click", keys[key]);
  }
  document.addEventListener("keydown", event => {
    const forBrowser = (event.ctrlKey && !event.altKey) || event.metaKey || (event.altKey && event.key.length > 1);
    const forControl = event.target.closest("#search, select, dialog, textarea");
    const action = !forBrowser && !forControl && (viewKeys[event.key] ?? keys[event.key]);
    if (action) {
      event.preventDefault();
      action();
    }
  });
}

function showManual() {
  const section = (title, facts) => el("div", null, el("h3", null, title), el("dl", null, facts));
  setChildren(
    byId("manual"),
    section(
      "Keys",
      KEY_HELP.map(([keys, meaning]) => fact(el("kbd", null, keys), meaning)),
    ),
    section("Marks", [
      [...Object.values(RISKS), ...Object.values(VERDICTS)].map(mark => fact(markLabel(mark), mark.meaning)),
      fact(el("code", null, "T+"), "among types, T with all its extensions"),
      fact(el("code", null, "‹e›"), "in a state, the value of the expression e"),
    ]),
    el("form", {method: "dialog"}, el("button", null, "Close")),
  );
  byId("manual").showModal();
}
