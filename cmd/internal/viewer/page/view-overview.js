// The findings in the whole program, what optimize does to its checks, and its modules.

import {field, link, move, toModule} from "./address.js";
import {AT_WORK, ofProgram, ofRun, runLabel, sitesIn} from "./documents.js";
import {asSentence, cells, code, counted, el, fact, hint, muted, numeral, row, spacer, table} from "./dom.js";
import {Pane} from "./pane.js";
import {bulleted, findingList, riskLists} from "./problems.js";
import {state} from "./state.js";

const summaryPane = new Pane("summary", {hasFilter: true});
const checksPane = new Pane("checks");
const modulesPane = new Pane("modules", {hasFilter: true});

/** The view waits for nothing: each part appears when it is known. @type {View} */
export const overviewView = {
  id: "overview",
  label: "Overview",
  panes: [summaryPane, checksPane, modulesPane],

  async open({run}) {
    return () => {
      const figures = ofRun(run, "figures").peek();
      const outcome = ofRun(run, "outcome").peek();
      showSummary(run, figures, outcome.doc);
      showChecks(outcome);
      showModules(figures.doc, outcome.doc);
      return {};
    };
  },
};

/** @param {Run} run @param {Maybe<Figures>} figures @param {Outcome | undefined} outcome */
function showSummary(run, {doc: figures, reason = AT_WORK}, outcome) {
  const findings = ofProgram("findings").peek();
  const sites = ofRun(run, "sites").peek().doc;
  const notes = outcome?.notes?.filter(note => !figures?.notes?.includes(note)) ?? [];
  const {leftOut, failed = []} = state.program;
  const parts = [
    notes.length > 0 && bulleted("Notes of optimize", notes),
    findings.doc ? findingList(summaryPane, findings.doc) : hint(findings.reason ?? "Looking for faults…"),
    failed.length > 0 &&
      folded(`${counted(failed.length, "file")} with errors, left out`, bulleted("", failed.map(fileLink))),
    bulleted("This page leaves out", leftOut),
    el("h3", null, `Under ${runLabel(run)}`),
    el("p.muted", null, asSentence(run.summary)),
    el("p", null, figures ? asSentence(figures.acceptance) : reason),
    sites && riskLists(summaryPane, sitesIn(sites)),
    figures?.listing?.map(({title, rows}) =>
      folded(
        title,
        el(
          "dl",
          null,
          rows?.map(binding => fact(binding.name, code(binding.value))),
        ),
      ),
    ),
  ];
  summaryPane.title("Findings and risks", spacer()).show(el("div.prose", null, parts));
}

/** @param {string} file */
const fileLink = file => (state.server ? link({view: "edit", file}, file) : file);

/** The titles of the sections that the reader has opened. */
const unfolded = new Set();

/** @param {string} title @param {Child} content */
function folded(title, content) {
  const ontoggle = () => (details.matches("[open]") ? unfolded.add(title) : unfolded.delete(title));
  const details = el("details", {open: unfolded.has(title), ontoggle}, el("summary", null, title), content);
  return details;
}

/** @param {Maybe<Outcome>} outcome */
function showChecks({doc, reason = "The optimizer is at work…"}) {
  checksPane.title("What optimize does", doc && muted(`with ${counted(doc.total.checks, "check")}`));
  if (!doc) {
    checksPane.show(hint(reason));
    return;
  }
  const {checks, kept, mayFail} = doc.total;
  const changed = doc.modules.filter(module => module.edits > 0).length;
  /** @param {number} n @param {string} label */
  const tile = (n, label) => el("div.tile", null, el("b", null, numeral(n)), " ", label);
  const tiles = [
    tile(checks - kept, "go"),
    tile(kept, "stay"),
    tile(mayFail, "of those may fail"),
    tile(changed, changed === 1 ? "module changes" : "modules change"),
  ];
  const reasons = Object.entries(doc.reasons).sort(([, a], [, b]) => b - a).map(([why, n]) => fact(numeral(n), why));
  const why = kept > 0 && folded("Why they stay", el("dl.reasons", null, reasons));
  checksPane.show(el("div.prose", null, el("div.tiles", null, tiles), why));
}

/** @param {Figures | undefined} figures @param {Outcome | undefined} outcome */
function showModules(figures, outcome) {
  const {modules, language} = state.program;
  /** @type {Record<string, (module: Module) => number | undefined>} */
  const columns = {
    "lines": module => module.lines,
    "checks": ({id}) => figures?.modules[id].checks,
    "go": ({id}) => outcome && outcome.modules[id].checks - outcome.modules[id].kept,
    "may fail": ({id}) => outcome?.modules[id].mayFail,
    "edits": ({id}) => outcome?.modules[id].edits,
    "calls": ({id}) => figures?.modules[id].calls,
    "polymorphic": ({id}) => figures?.modules[id].polymorphic,
    "dead": ({id}) => figures?.modules[id].dead,
  };
  const order = Object.keys(columns).find(name => name === field("sort"));
  const matches = modulesPane.filtered(modules, module => module.name);
  if (order) matches.sort((a, b) => (columns[order](b) ?? 0) - (columns[order](a) ?? 0));
  const rows = matches.map(module => {
    const numbers = Object.entries(columns).map(([name, of]) => {
      const n = of(module);
      if (!n) return n === 0 && muted("·");
      return name === "edits" ? link({...toModule(module), view: "rewrite"}, numeral(n)) : numeral(n);
    });
    return row(false, cells(link({...toModule(module), view: "flow"}, module.name), ...numbers));
  });
  const headings = ["module", ...Object.keys(columns)].map(name => {
    const attributes = {
      id: `sort-${name}`,
      "aria-pressed": String(name === (order ?? "module")),
      title: "Sort by this",
    };
    return el("button.sort", {...attributes, onclick: () => move({sort: name})}, name);
  });
  modulesPane.title("Modules", muted(`${numeral(matches.length)} in ${language}`), spacer());
  modulesPane.show(table("numbers", headings, rows));
}
