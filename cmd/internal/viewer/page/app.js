// Showing the view that the address names.
//
// A view has an id, a label and the names of its panes. Its load(place) gets the documents that it
// needs, and its show(panes, place, loaded) then fills the panes at once and returns its keys.

let views;

/** The panes of each view that has been shown. */
const panesOf = new Map();

/** Counts the renderings, so that a slow one does not replace a later one. */
let renderings = 0;

async function render() {
  const place = currentPlace(),
    {view, run} = place,
    mine = ++renderings,
    main = byId("view");
  showHeader(place);
  main.ariaBusy = true;
  const [loaded, figures] = await Promise.all([orReason(view.load(place)), orReason(loadOfRun(run, "figures"))]);
  if (mine !== renderings) return;

  const focused = document.activeElement.id;
  main.ariaBusy = false;
  showNotice(place);
  showFigures(run, figures, loaded.withholdsResults);
  if (loaded.reason) {
    main.className = "unavailable";
    setChildren(main, hint(loaded.reason));
    viewKeys = {};
  } else {
    viewKeys = view.show(mount(view), place, loaded) ?? {};
  }
  if (focused && document.activeElement.id !== focused) byId(focused)?.focus({preventScroll: true});
}

function mount(view) {
  if (!panesOf.has(view)) panesOf.set(view, panesNamed(...view.panes));
  const panes = panesOf.get(view),
    main = byId("view");
  if (main.className !== view.id) {
    main.className = view.id;
    setChildren(
      main,
      Object.values(panes).map(pane => pane.root),
    );
  }
  return panes;
}

function showHeader({view, run, module}) {
  document.title = `${module.name} · ${view.label} · typeflow`;
  views.forEach((other, i) => {
    byId("tabs").children[i].ariaCurrent = other === view ? "page" : null;
  });
  const analysis = byId("analysis");
  if (analysis.options.length !== index.runs.length) {
    setChildren(
      analysis,
      runOptions().map(([value, text]) => el("option", {value}, text)),
    );
  }
  Object.assign(analysis, {value: run.id, title: run.summary});
}

async function start() {
  restoreSettings();
  views = [overviewView, flowView, callsView, typesView, stepsView, compareView, rewriteView];
  if (builtIn) {
    index = await loadIndex(builtInVersion);
  } else {
    views.push(editView);
    await connect();
  }
  setChildren(
    byId("tabs"),
    views.map(view => fill(link({view: view.id}, view.label), {id: `tab-${view.id}`}, [])),
  );
  byId("analysis").addEventListener("change", event => go(toRun(event.target.value)));
  startSearch();
  startKeys();
  startTips();
  addEventListener("hashchange", render);
  await render();
}

addEventListener("DOMContentLoaded", start);
