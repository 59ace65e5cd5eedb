// The calls that a module makes, and the callers and callees of one procedure.

import {go, link, toProc} from "./address.js";
import {ofRun, procNumbered} from "./documents.js";
import {allIn, el, hint, markOnly, spacer} from "./dom.js";
import {draw} from "./drawing.js";
import {Pane} from "./pane.js";
import {openProc} from "./place.js";
import {saveButton} from "./save.js";
import {moduleChooser, procChooser} from "./selection.js";

const treePane = new Pane("tree");
const neighboursPane = new Pane("neighbours");

/** @type {View} */
export const callsView = {
  id: "calls",
  label: "Calls",
  panes: [treePane, neighboursPane],

  async open(place) {
    const {run, module} = place;
    const proc = await openProc(place);
    const [calls, around] = await Promise.all([
      ofRun(run, "calls", module.id).get(),
      ofRun(run, "neighbours", proc.id).maybe(),
    ]);
    return () => {
      treePane.title(
        "Call graph",
        moduleChooser(module),
        spacer(),
        saveButton(`${module.name}-calls`, {pane: treePane}),
        el("div.figures", null, "Dashed calls are dynamic; “…” is unfolded elsewhere."),
      );
      showCalls(treePane, [run.id, module.name], calls, proc);
      neighboursPane.title(
        "Callers and callees",
        procChooser(proc),
        link({...toProc(proc), view: "flow"}, "source"),
        spacer(),
        saveButton(`${proc.name}-calls`, {pane: neighboursPane}),
      );
      if (around.doc) showCalls(neighboursPane, [run.id, module.name, proc.name], around.doc, proc);
      else neighboursPane.show(hint(around.reason));
      return {};
    };
  },
};

/** @param {Pane} pane @param {string[]} key @param {Drawing} drawing @param {Proc} proc */
function showCalls(pane, key, drawing, proc) {
  const svg = pane.keep(key, () => draw(drawing, "Calls", (_, ref) => go(toProc(procNumbered(ref)))));
  markOnly(svg, "selected", allIn(svg, `.box[data-ref="${proc.id}"]:not(.many)`));
  pane.reveal(svg.querySelector(".centre") ?? svg.querySelector(".selected:not(.again)"));
}
