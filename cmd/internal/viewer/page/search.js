// The list of names.

const NAME_KINDS = ["all", "module", "type", "procedure", "variable", "parameter", "field"];
const MOST_MATCHES = 100;

let searchKind = "all";

async function loadNames() {
  const names = await orReason(load("names"));
  const modules = index.modules.map(module => ({kind: "module", name: module.name, module: module.id}));
  return [...modules, ...(names.reason ? [] : names)].map(entry => {
    const home = index.modules.length > 1 && entry.kind !== "module" ? index.modules[entry.module].name : undefined;
    const within = [home, entry.owner].filter(Boolean).join(".");
    return {...entry, within, own: entry.name.toLowerCase(), full: `${within}.${entry.name}`.toLowerCase()};
  });
}

/** The names that have all the words: exact matches first, and among equals those of the open module. */
function matchNames(names, query, module) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean),
    last = words.at(-1) ?? "";
  const closeness = ({own, full}) =>
    full.endsWith("." + last) ? 0 : own.startsWith(last) ? 1 : own.includes(last) ? 2 : 3;
  const rank = entry => 2 * closeness(entry) + (entry.module === module.id ? 0 : 1);
  return names
    .filter(entry => [entry.kind, "all"].includes(searchKind) && words.every(word => entry.full.includes(word)))
    .map(entry => [rank(entry), entry])
    .sort((a, b) => a[0] - b[0])
    .map(([, entry]) => entry);
}

/** Goes to a declaration. A variable is watched from then on. */
function visitName(entry) {
  const place = currentPlace();
  byId("search").value = "";
  byId("search").blur();
  if (entry.kind === "module") {
    go({...toModule(index.modules[entry.module]), view: place.view === overviewView ? "flow" : place.view.id});
  } else if (entry.kind === "procedure") {
    go({...toProc(entry.proc), view: [callsView, compareView].includes(place.view) ? place.view.id : "flow"});
  } else {
    const watch = entry.kind === "type" ? place.watch : [...new Set([...place.watch, entry.name])];
    go({...toSpot(entry), proc: entry.proc ?? (entry.module === place.module.id ? place.proc : undefined), watch});
  }
}

async function showMatches() {
  const names = await (index.searchable ??= loadNames());
  const matches = matchNames(names, byId("search").value, currentPlace().module);
  const choose = kind => () => {
    searchKind = kind;
    showMatches();
  };
  setChildren(
    byId("kinds"),
    NAME_KINDS.map(kind =>
      el("button.chip", {"aria-pressed": String(kind === searchKind), tabindex: -1, onclick: choose(kind)}, kind),
    ),
  );
  setChildren(
    byId("matches"),
    matches
      .slice(0, MOST_MATCHES)
      .map((entry, i) =>
        el(
          "div.match",
          {id: `match-${i}`, role: "option", onclick: () => visitName(entry)},
          el("code", null, entry.name),
          el("span.muted", null, entry.within),
          spacer(),
          el("span.muted", null, entry.kind),
        ),
      ),
    matches.length > MOST_MATCHES && hint(`and ${numeral(matches.length - MOST_MATCHES)} more`),
    matches.length === 0 && hint("No name matches."),
  );
  highlightMatch(byId("match-0"));
}

function highlightMatch(match) {
  markOnly(byId("matches"), "current", [match]);
  byId("search").setAttribute("aria-activedescendant", match?.id ?? "");
  match?.scrollIntoView({block: "nearest"});
}

function searchKey(event) {
  const matches = [...byId("matches").querySelectorAll(".match")],
    current = byId("matches").querySelector(".current");
  const nextKind = by => () => {
    searchKind = neighbour(NAME_KINDS, searchKind, by);
    showMatches();
  };
  const action = {
    ArrowDown: () => highlightMatch(neighbour(matches, current, 1)),
    ArrowUp: () => highlightMatch(neighbour(matches, current, -1)),
    PageDown: nextKind(1),
    PageUp: nextKind(-1),
    Enter: () => current?.click(),
    Escape: () => event.target.blur(),
  }[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
}

function startSearch() {
  const open = isOpen => {
    byId("found").hidden = !isOpen;
    byId("search").ariaExpanded = isOpen;
  };
  fill(
    byId("search"),
    {
      onfocus: event => {
        open(true);
        event.target.select();
        showMatches();
      },
      onblur: () => open(false),
      oninput: showMatches,
      onkeydown: searchKey,
    },
    [],
  );
  // A click in the list leaves the focus in the box.
  byId("found").addEventListener("mousedown", event => event.preventDefault());
}
