// The type hierarchy, a list of all types, and the checks that name the selected one.

import {field, go, link, spotLink, toSite, toSpot} from "./address.js";
import {AT_WORK, ofProgram, ofRun, sitesIn} from "./documents.js";
import {cells, code, counted, el, fact, hint, markOnly, muted, numeral, row, spacer, table} from "./dom.js";
import {draw, partOf} from "./drawing.js";
import {listed, markLabel, markOf} from "./marks.js";
import {Pane} from "./pane.js";
import {saveButton} from "./save.js";
import {moduleChooser} from "./selection.js";

const hierarchyPane = new Pane("hierarchy");
const listPane = new Pane("classes", {hasFilter: true});
const typePane = new Pane("type");

/** @param {Class[] | undefined} classes @param {{module: number, at: number}} spot */
export const classDeclaredAt = (classes, {module, at}) =>
  classes?.find(({declared}) => declared.some(spot => spot.module === module && spot.at === at));

/** @param {Class} type @returns {Changes} */
const toClass = ({name, declared: [spot]}) => ({...(spot && toSpot(spot)), type: name});

/** @param {Class} type */
const classLink = type => link(toClass(type), code(type.name));

/** @type {View} */
export const typesView = {
  id: "types",
  label: "Types",
  panes: [hierarchyPane, listPane, typePane],

  async open({module, run}) {
    const [{drawing, whole}, classes] = await Promise.all([
      ofProgram("types", module.id).get(),
      ofProgram("classes").get(),
    ]);
    return () => {
      const selected = classes.find(type => type.name === field("type"));
      const {doc, reason} = ofRun(run, "sites").peek();
      const checks = doc && Map.groupBy(sitesIn(doc).filter(site => site.kind !== "operand"), site => site.class);
      hierarchyPane.title(
        "Type hierarchy",
        !whole && [muted("around"), moduleChooser(module)],
        spacer(),
        saveButton(`${module.name}-types`, {pane: hierarchyPane}),
      );
      showHierarchy(whole ? "" : module.name, drawing, classes, selected);
      showList(classes, selected, checks);
      if (selected) showType(selected, classes, checks && (checks.get(selected.id) ?? []), reason);
      else typePane.title("Type").show(hint(field("type") ? `There is no type ${field("type")}.` : "Select a type."));
      return {};
    };
  },
};

/** @param {string} around @param {Drawing} drawing @param {Class[]} classes @param {Class | undefined} selected */
function showHierarchy(around, drawing, classes, selected) {
  if (!drawing.parts) {
    hierarchyPane.show(hint("No record type or class is declared here."));
    return;
  }
  /** @param {string} _ @param {number} ref */
  const pick = (_, ref) => go({type: classes.find(type => type.id === ref)?.name});
  const svg = hierarchyPane.keep([around, drawing.width], () => draw(drawing, "Type hierarchy", pick));
  markOnly(svg, "selected", [partOf(svg, "box", selected?.id)]);
  hierarchyPane.reveal(svg.querySelector(".selected"));
}

/**
 * @param {Class[]} classes @param {Class | undefined} selected
 * @param {Map<number | undefined, Site[]> | undefined} checks
 */
function showList(classes, selected, checks) {
  const matches = listPane.filtered(classes, type => type.name);
  const {part, more} = listPane.excerpt(matches, selected);
  const rows = part.map(type => {
    const count = checks?.get(type.id)?.length;
    return row(type === selected, cells(classLink(type), count && muted(counted(count, "check"))));
  });
  listPane.title("All types", muted(numeral(matches.length)), spacer()).show(table("numbers", [], rows), more);
  listPane.reveal(listPane.body.querySelector(".current"));
}

/** @param {Class} type @param {Class[]} classes @param {Site[] | undefined} checks */
function showType(type, classes, checks, whyNoChecks = AT_WORK) {
  const parent = classes.find(other => other.id === type.parent);
  const extensions = classes.filter(other => other.parent === type.id);
  const first = extensions.slice(0, 6); // the hierarchy has them all
  const {part, more} = typePane.excerpt(checks ?? []);
  const rows = part.map(site =>
    row(false, cells(spotLink(site, toSite(site)), code(site.text), markLabel(markOf(site)))),
  );
  const facts = [
    parent && fact("extends", classLink(parent)),
    extensions.length > 0 && fact("extended by", listed({first, more: extensions.length - first.length}, classLink)),
    type.methods && fact("declares", code(type.methods.join(", "))),
    fact("named by", checks ? counted(checks.length, "check") : whyNoChecks),
  ];
  typePane.title("Type", el("span.name", null, type.name), type.declared[0] && spotLink(type.declared[0]));
  typePane.show(el("div.card", null, el("dl", null, facts)), table("plain", [], rows), more);
}
