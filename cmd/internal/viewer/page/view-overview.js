// The figures of a run, its findings, and the modules.

const overviewView = {
  id: "overview",
  label: "Overview",
  panes: ["summary", "modules"],

  load: place => loadOfRun(place.run, "figures"),

  show({summary, modules}, place, figures) {
    const {total} = figures;
    summary
      .title("Analysis", el("span.name", null, runLabel(place.run)))
      .show(
        el(
          "div.prose",
          null,
          el("p.muted", null, place.run.summary),
          el(
            "div.tiles",
            null,
            tile(total.redundant, `of ${counted(total.checks, "check")} redundant`),
            tile(total.polymorphic, `of ${counted(total.calls, "dynamic call")} polymorphic`),
            tile(total.dead, total.dead === 1 ? "dead procedure" : "dead procedures"),
          ),
          el("p", null, asSentence(figures.acceptance)),
          problemLists(figures.problems ?? []),
          bulleted("Notes", figures.notes),
          bulleted("This page leaves out", index.leftOut),
          bulleted("Files left out for their errors", index.failed),
          figures.listing?.map(listingSection),
        ),
      );
    modules.title("Modules", el("span.muted", null, `${numeral(index.modules.length)} in ${index.language}`));
    modules.keep(place.run.id, () => moduleTable(figures));
  },
};

const tile = (number, label) => el("div.tile", null, el("b", null, numeral(number)), label);

const bulleted = (title, items) =>
  items && [
    el("h3", null, title),
    el(
      "ul",
      null,
      items.map(item => el("li", null, item)),
    ),
  ];

/** The sites that have a risk or a finding, the gravest first. */
function problemLists(problems, linkTo = spotLink) {
  const groups = Map.groupBy(problems, problem => problem.risk ?? "none");
  const titles = {
    "fails": "Will fail if reached",
    "wrong-class": "May fail on a wrong class",
    "none": "Other findings",
    "unproven-nil": "Not proven to be other than NIL",
  };
  return Object.entries(titles)
    .filter(([risk]) => groups.has(risk))
    .map(([risk, title]) => {
      const heading = [
        RISKS[risk] && markSign(RISKS[risk]),
        ` ${title}: ${numeral(groups.get(risk).length)} `,
        risk === "unproven-nil" &&
          el("button.chip", {id: "list-nil", onclick: toggleNil}, isFolded(risk) ? "show" : "fold"),
      ];
      return bulleted(heading, isFolded(risk) ? [] : groups.get(risk).map(p => [linkTo(p), " ", p.message]));
    });
}

function listingSection({title, rows}) {
  return el(
    "details",
    null,
    el("summary", null, title),
    el(
      "dl",
      null,
      rows?.map(row => fact(row.name, el("code", null, row.value))),
    ),
  );
}

function moduleTable(figures) {
  const rows = index.modules.map(module => {
    const {checks, redundant, calls, polymorphic, dead} = figures.modules[module.id];
    const numbers = [module.lines, checks, redundant, calls, polymorphic, dead].map(n =>
      n === 0 ? el("span.muted", null, "·") : numeral(n),
    );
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
    milliseconds !== undefined &&
      `${milliseconds < 10 ? milliseconds.toFixed(1) : numeral(Math.round(milliseconds))} ms`,
  ]).map(text => el("span", null, text));
}

/** The line at the foot of every view. It has no results while the stepper is on its way to them. */
function showFigures(run, figures, withheld) {
  const name = el("b", null, runLabel(run));
  if (withheld || figures.reason) {
    return setChildren(byId("figures"), name, el("span", null, figures.reason ?? "the results follow the last step"));
  }
  const alert = (n, ...text) => n > 0 && link({view: "overview"}, text);
  const {fails, wrong_class: wrongClass, unproven_nil: unprovenNil} = figures.risks,
    notes = figures.notes?.length ?? 0;
  const nilChip = {
    id: "nil",
    "aria-pressed": String(!isFolded("unproven-nil")),
    title: "Mark them (n)",
    onclick: toggleNil,
  };
  setChildren(
    byId("figures"),
    name,
    figureList(figures),
    spacer(),
    alert(fails, markSign(RISKS.fails), ` ${numeral(fails)} will fail`),
    alert(wrongClass, markSign(RISKS["wrong-class"]), ` ${numeral(wrongClass)} may fail`),
    unprovenNil > 0 && el("button.chip", nilChip, `${numeral(unprovenNil)} may be NIL`),
    alert(notes, counted(notes, "note")),
    alert(index.leftOut?.length, "parts left out"),
  );
}
