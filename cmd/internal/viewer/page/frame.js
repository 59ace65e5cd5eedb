// What surrounds every view: the tabs, the notices above it, and the figures below.

import {go, link, toRun} from "./address.js";
import {discard, editedPaths} from "./copies.js";
import {NO_ANSWER, ofRun, runLabel, runOptions} from "./documents.js";
import {allIn, button, byId, counted, el, fill, numeral, setChildren, valueOf} from "./dom.js";
import {isLeftOut, isOutdated} from "./live.js";
import {markSign, nilChip, RISKS} from "./marks.js";
import {state} from "./state.js";

/** @param {View[]} views */
export function startHeader(views) {
  setChildren(byId("tabs"), views.map(view => fill(link({view: view.id}, view.label), {id: `tab-${view.id}`})));
  byId("analysis").addEventListener("change", event => go(toRun(valueOf(event))));
}

/** @param {Place} place */
export function showHeader({view, run, module}) {
  document.title = `${module.name} · ${view.label} · typeflow`;
  for (const tab of allIn(byId("tabs"), "a")) tab.ariaCurrent = tab.id === `tab-${view.id}` ? "page" : null;
  const analysis = byId("analysis");
  if (analysis.children.length !== state.program.runs.length) {
    setChildren(analysis, runOptions().map(([value, text]) => el("option", {value}, text)));
  }
  Object.assign(analysis, {value: run.id, title: run.summary});
}

/** Says where the view shows something other than what was asked for. @param {Place} place */
export function showNotice({view, run, versus, unknown}) {
  const runs = view.id === "compare" && versus !== run ? [run, versus] : [run];
  const notes = runs.map(each => {
    const found = ofRun(each, "figures").peek().doc?.notes;
    return found && [el("b", null, `Note on ${runLabel(each)}`), `: ${found.join("; ")}.`];
  });
  const aboutText = view.id === "edit" ? [] : aboutTheText(unknown.length > 0);
  const lines = [state.isOffline && NO_ANSWER, ...unknown, ...notes, ...aboutText];
  setChildren(byId("notice"), lines.map(line => line && el("p", null, line)));
  byId("notice").hidden = !byId("notice").firstChild;
}

/**
 * The editor says all this itself. The errors of files that are left out matter only if one of those is missed.
 * @param {boolean} isMissed @returns {Child[]}
 */
function aboutTheText(isMissed) {
  const {errors, refusal, isShown} = state.checked;
  const error = isShown && !isMissed ? undefined : (errors.find(({file}) => !isLeftOut(file)) ?? errors[0]);
  /** @param {string} path @param {number} i */
  const copyOf = (path, i) => [
    `This is a scratch copy of ${path}, which is not saved. `,
    button(`discard-${i}`, "Discard", "Go back to the saved text of this file", () => discard(path)),
  ];
  return [
    ...editedPaths().map(copyOf),
    refusal && `${refusal} An earlier text is shown.`,
    error && [
      el("b", null, error.file ? `${error.file}:${error.line}:${error.column}` : "error"),
      `: ${error.message}. `,
      !isShown && "The last text without errors is shown. ",
      link({view: "edit", file: error.file}, "Open the editor."),
    ],
  ];
}

/** The figures of a run in a few words each. @param {Figures} figures */
export function figureList({total, accepted, rounds, steps, solver, milliseconds}) {
  return [
    total.checks > 0 && `${numeral(total.redundant)} of ${counted(total.checks, "check")} proven`,
    total.calls > 0 && `${numeral(total.polymorphic)} of ${counted(total.calls, "call")} polymorphic`,
    accepted ? "accepted" : "not accepted",
    solver && `${counted(rounds, "round")}, ${counted(steps, "step")}`,
    milliseconds !== undefined &&
      `${milliseconds < 10 ? milliseconds.toFixed(1) : numeral(Math.round(milliseconds))} ms`,
  ].map(text => text && el("span", null, text));
}

/**
 * The line at the foot. It has no results while the stepper is on its way.
 * @param {Run} run @param {boolean} withheld
 */
export function showFigures(run, withheld) {
  const {doc: figures, reason = "is at work…"} = ofRun(run, "figures").peek();
  const name = [el("b", null, runLabel(run)), isOutdated() && el("em.caveat", null, "of an earlier text")];
  byId("figures").classList.toggle("stale", isOutdated());
  if (withheld || !figures) {
    setChildren(byId("figures"), name, el("span", null, withheld ? "the results follow the last step" : reason));
    return;
  }
  /** It leads to its own list in the Overview. @param {number} n @param {string} words @param {Child[]} before */
  const alert = (n, words, ...before) => n > 0 && link({view: "overview", "only-summary": words}, before, " ", words);
  const failed = state.program.failed?.length ?? 0;
  const {fails, wrong_class: wrongClass, unproven_nil: unprovenNil} = figures.risks;
  setChildren(
    byId("figures"),
    name,
    el("div.figures", null, figureList(figures)),
    alert(failed, "left out", counted(failed, "file")),
    alert(fails, "will fail", markSign(RISKS.fails), " ", numeral(fails)),
    alert(wrongClass, "may fail", markSign(RISKS["wrong-class"]), " ", numeral(wrongClass)),
    unprovenNil > 0 && nilChip("nil", `${numeral(unprovenNil)} may be NIL`),
    alert(state.program.leftOut?.length ?? 0, "left out", "parts"),
  );
}
