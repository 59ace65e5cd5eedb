// The figures of a run, its findings, and the modules.

const overviewView = {
  id: "overview",
  label: "Overview",
  panes: ["summary", "modules"],

  load: place => loadOfRun(place.run, "figures"),

  show({summary, modules}, place, figures) {
    const {total} = figures;
    summary.title("Analysis", el("span.name", null, runLabel(place.run))).show(el("div.prose", null,
      el("p.muted", null, place.run.summary),
      el("div.tiles", null,
        tile(total.redundant, `of ${counted(total.checks, "check")} redundant`),
        tile(total.polymorphic, `of ${counted(total.calls, "dynamic call")} polymorphic`),
        tile(total.dead, total.dead === 1 ? "dead procedure" : "dead procedures")),
      el("p", null, figures.accepted ? "Accepted: no call, guard or operation can fail." : "Not accepted: some call, guard or operation may fail."),
      bulleted("Notes", figures.notes),
      bulleted("This page leaves out", index.leftOut),
      bulleted("Findings", figures.findings?.map(finding => [spotLink(finding), " ", finding.message])),
      bulleted("Files left out for their errors", index.failed),
      figures.listing?.map(listingSection)));
    modules.title("Modules", el("span.muted", null, `${numeral(index.modules.length)} in ${index.language}`));
    modules.keep(place.run.id, () => moduleTable(figures));
  },
};

const tile = (number, label) => el("div.tile", null, el("b", null, numeral(number)), label);

const bulleted = (title, items) => items && [el("h3", null, title), el("ul", null, items.map(item => el("li", null, item)))];

function listingSection({title, rows}) {
  return el("details", null, el("summary", null, title), el("dl", null, rows?.map(row => fact(row.name, el("code", null, row.value)))));
}

function moduleTable(figures) {
  const rows = index.modules.map(module => {
    const {checks, redundant, calls, polymorphic, dead} = figures.modules[module.id];
    const numbers = [module.lines, checks, redundant, calls, polymorphic, dead].map(n => n === 0 ? el("span.muted", null, "·") : numeral(n));
    return el("tr", null, cells(link({...toModule(module), view: "flow"}, module.name), ...numbers));
  });
  return table("numbers", ["module", "lines", "checks", "redundant", "calls", "polymorphic", "dead"], rows);
}

/** The figures of a run in a few words each. */
function figureList({total, accepted, rounds, steps, solver, milliseconds}) {
  return present([
    `${numeral(total.redundant)} of ${counted(total.checks, "check")} redundant`,
    `${numeral(total.polymorphic)} of ${counted(total.calls, "call")} polymorphic`,
    accepted ? "accepted" : "not accepted",
    solver && `${counted(rounds, "round")}, ${counted(steps, "step")}`,
    milliseconds !== undefined && `${milliseconds < 10 ? milliseconds.toFixed(1) : numeral(Math.round(milliseconds))} ms`,
  ]).map(text => el("span", null, text));
}

/** The line at the foot of every view. */
function showFigures(run, figures) {
  const alert = (n, text) => n > 0 && link({view: "overview"}, text);
  const findings = figures.findings?.length ?? 0, notes = figures.notes?.length ?? 0;
  setChildren(byId("figures"), el("b", null, runLabel(run)), figures.reason ?? figureList(figures), spacer(),
    alert(findings, counted(findings, "finding")), alert(notes, counted(notes, "note")), alert(index.leftOut?.length, "parts left out"));
}
