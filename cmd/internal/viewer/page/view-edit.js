// An editor for scratch copies, beside their errors or verdicts.

import {field, go, move, NOWHERE, toModule} from "./address.js";
import {discard, openExample, savedText, withLineFeeds} from "./copies.js";
import {ofProgram, ofRun, sitesOfModule} from "./documents.js";
import {asSentence, button, chooser, code, counted, el, muted, spacer} from "./dom.js";
import {putCursor, revealLine, sheet, showFile, showMarks, showTyped} from "./editor.js";
import {isLeftOut, isOutdated, isPending} from "./live.js";
import {braced, isMarked, markLabel, markOf} from "./marks.js";
import {Pane} from "./pane.js";
import {findingList, riskLists} from "./problems.js";
import {state} from "./state.js";

const editorPane = new Pane("editor");
const resultsPane = new Pane("results");
editorPane.show(sheet);

/** Where the cursor is to go once its file is shown. @type {TextError | undefined} */
let awaited;

/** @type {View} */
export const editView = {
  id: "edit",
  label: "Edit",
  panes: [editorPane, resultsPane],

  async open(place) {
    const path = openExample() ?? editablePaths().find(other => other === field("file")) ?? place.module.path;
    const module = state.program.modules.find(other => other.path === path);
    const [saved, source] = await Promise.all([savedText(path), module && ofProgram("source", module.id).maybe()]);
    // An edit may rename the module, so the address names the file.
    if (!openExample() && field("file") !== path && path in state.copies) move({file: path});
    return () => {
      const isEdited = path in state.copies;
      editorPane.title(
        openExample() ? "Example" : "Scratch copy",
        fileChooser(path),
        spacer(),
        muted("never saved"),
        button(
          "discard",
          "Discard",
          "Go back to this file's text as it was",
          isEdited ? () => discard(path) : undefined,
        ),
      );
      const isAnother = showFile({path, saved});
      const {doc, reason} = ofRun(place.run, "sites").peek();
      const figures = ofRun(place.run, "figures").peek();
      const sites = module ? sitesOfModule(doc, module) : [];
      const text = source?.doc?.text ?? "";
      const isAnalysed = module !== undefined && withLineFeeds(text) === (state.copies[path] ?? saved);
      const isKnown = !isPending() && (!isAnalysed || (doc ?? reason) !== undefined);
      resultsPane.root.classList.toggle("stale", !isKnown);
      if (isKnown) {
        showMarks(state.checked.errors, isAnalysed ? {text, sites: sites.filter(isMarked)} : undefined);
        showResults(path, module, sites, figures);
      }
      showTyped();
      if (isAnother) revealLine(text.slice(0, place.at ?? place.proc?.span[0] ?? 0).split(/\r\n|\r|\n/).length);
      if (awaited?.file === path) putCursor(awaited.line, awaited.column);
      awaited = undefined;
      return {};
    };
  },
};

/** A copy stays within reach though its file is gone. */
const editablePaths = () => [...new Set([...(state.server?.paths ?? []), ...Object.keys(state.copies)])];

/** A path without the folders that all files share. Their own names may be alike. @param {string} path */
function shortPath(path) {
  const paths = editablePaths();
  const folders = [...path.matchAll(/[\\/]/g)].map(({index}) => path.slice(0, index + 1));
  return path.slice(folders.findLast(folder => paths.every(other => other.startsWith(folder)))?.length);
}

/** @param {string} path @returns {Changes} */
function toFile(path) {
  const module = state.program.modules.find(other => other.path === path);
  return {...(module && toModule(module)), file: path};
}

/** @param {string} path */
function fileChooser(path) {
  const examples = state.server?.examples;
  const paths = examples?.map(example => example.path) ?? editablePaths();
  /** @type {[string, string][]} */
  const options = paths.map(other => [other, shortPath(other) + (other in state.copies ? " (edited)" : "")]);
  /** @param {string} example */
  const toExample = example => ({
    ...NOWHERE,
    example,
    step: undefined,
    pins: undefined,
    watch: undefined,
    type: undefined,
  });
  return chooser("file", "File", options, path, other => go(examples ? toExample(other) : toFile(other)));
}

/**
 * A link that puts the cursor somewhere.
 * @param {string} open is the editor's file @param {Omit<TextError, "message">} at
 */
function cursorLink(open, {file = open, line, column}) {
  /** @param {Event} event */
  const onclick = event => {
    event.preventDefault();
    if (file === open) return putCursor(line, column);
    awaited = {file, line, column, message: ""};
    return go(toFile(file));
  };
  return el("a", {href: location.hash || "#", onclick}, file === open ? `line ${line}` : `${shortPath(file)}:${line}`);
}

/** @param {string} path @param {Module | undefined} module @param {Site[]} sites @param {Maybe<Figures>} figures */
function showResults(path, module, sites, figures) {
  const {errors, refusal = figures.reason} = state.checked;
  /** @param {string} title @param {Child[]} parts */
  const show = (title, ...parts) => resultsPane.title(title).show(el("div.prose", null, parts));
  if (refusal) return show("Not analysed", el("p", {id: "refusal"}, refusal));
  if (errors.length > 0 && (!module || isOutdated())) {
    const here = errors.filter(error => error.file === path || !isLeftOut(error.file));
    const items = here.map(error => el("li", null, error.file && cursorLink(path, error), " ", error.message));
    return show(counted(here.length, "error"), el("ul", {id: "errors"}, items));
  }
  /** @param {Spot} spot */
  const linkTo = spot => cursorLink(path, {file: state.program.modules[spot.module].path, line: spot.line, column: 1});
  const findings = ofProgram("findings").peek().doc?.filter(finding => finding.module === module?.id) ?? [];
  const rows = sites.filter(isMarked).map(site =>
    el("li", null, linkTo(site), " ", code(site.text), " ", markLabel(markOf(site)), " ", muted(braced(site.types))),
  );
  return show(
    "Verdicts",
    el("p.muted", null, state.server?.examples?.find(example => example.path === path)?.title),
    figures.doc && state.program.modules.length === 1 && el("p", null, asSentence(figures.doc.acceptance)),
    findings.length > 0 && findingList(resultsPane, findings, linkTo),
    riskLists(resultsPane, sites, linkTo),
    rows.length > 0 && [el("h3", null, "Checks and calls"), el("ul", {id: "verdicts"}, rows)],
  );
}
