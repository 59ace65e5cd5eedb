// The source beside the flow graph of one procedure, the state at the selected node, and the trail of a site.

import {field, go, link, move, spotLabel, toggled, toModule, toNode, toProc, toSite, toSpot} from "./address.js";
import {copiesOf, fateOf, siteCard, trailOf} from "./cards.js";
import {AT_WORK, graphOf, loadFlow, ofProgram, ofRun, runLabel, sitesOfModule} from "./documents.js";
import {allIn, button, code, el, hint, markOnly, muted, spacer, targetOf} from "./dom.js";
import {showFlow} from "./drawing.js";
import {isMarked, markCounts, showsNil, siteOf} from "./marks.js";
import {Pane} from "./pane.js";
import {openProc, pointName} from "./place.js";
import {innermost, offsetOfNode, within} from "./position.js";
import {saveButton} from "./save.js";
import {copyIn, moduleChooser, nodeKeys, procChooser, selectedNode, siteKeys, sitesAt} from "./selection.js";
import {lineAt, linesIn, markedListing, offsetClicked, startOf} from "./source.js";
import {stateNotes, stateTable, watchBox, watchList} from "./states.js";
import {classDeclaredAt} from "./view-types.js";

/** @typedef {{source: Source, sites: Site[], proc: Proc, declarations: Declaration[]}} Opened */

const sourcePane = new Pane("source");
const graphPane = new Pane("graph");
const whyPane = new Pane("why");
const statePane = new Pane("state");

/** @type {View} */
export const flowView = {
  id: "flow",
  label: "Source",
  panes: [sourcePane, graphPane, whyPane, statePane],

  async open(place) {
    const {run, module} = place;
    const [source, mentions, proc, verdicts] = await Promise.all([
      ofProgram("source", module.id).get(),
      ofProgram("mentions", module.id).maybe(),
      openProc(place),
      ofRun(run, "sites").soon(),
      ofRun(run, "figures").soon(),
    ]);
    const sites = sitesOfModule(verdicts.doc, module);
    const opened = {source, sites, proc, declarations: mentions.doc ?? []};
    // The text and the graph do not wait for a slow analysis.
    const isAtWork = !verdicts.doc && !verdicts.reason;
    const [{doc: flow, reason}, pins] = await Promise.all([
      (isAtWork ? bareFlow : loadFlow)(run, proc),
      Promise.all(isAtWork ? [] : place.pins.map(pinColumn)),
    ]);
    return () => {
      const node = flow ? selectedNode(place, sites, proc, flow) : 0;
      const offset = place.at ?? (flow ? offsetOfNode(proc, flow, node) : proc.span[0]);
      showWhy(place, opened);
      const keys = {...showSource(place, opened, offset), ...siteKeys(sites, proc, offset)};
      const save = saveButton(proc.name, {pane: graphPane});
      graphPane.title("Flow graph", procChooser(proc), watchList(place.watch), spacer(), save);
      if (!flow) {
        graphPane.show(hint(reason));
        statePane.title("State").show();
        return {keys};
      }
      showFlow(graphPane, {run: place.run, proc, graph: flow, node}, stateNotes(flow, place.watch));
      if (isAtWork) statePane.title("State").show(hint(AT_WORK));
      else Object.assign(keys, showState(place, opened, flow, node, pins));
      return {keys: {...keys, ...nodeKeys(proc, flow, node)}};
    };
  },
};

/** A graph whose states are not known yet. @param {Run} run @param {Proc} proc @returns {Promise<Maybe<Flow>>} */
async function bareFlow(run, proc) {
  const {doc, reason} = await graphOf(run, proc).maybe();
  return {doc: doc && {...doc, stateAt: () => []}, reason};
}

/**
 * Shows the module, with one procedure and one offset marked.
 * @param {Place} place @param {Opened} opened @param {number} offset
 */
function showSource(place, opened, offset) {
  const {source, sites, proc, declarations} = opened;
  const findings = ofProgram("findings").peek().doc?.filter(finding => finding.module === place.module.id) ?? [];
  const name = declarationAt(declarations, place.at);
  const beside = name ? aboutName(name, place) : markCounts(sites);
  sourcePane.title("Source", moduleChooser(place.module), spacer(), beside);
  const key = [place.run.id, place.module.name, showsNil(), sites.length, findings.length];
  const listing = sourcePane.keep(key, () => markedListing(source, sites, findings, declarations));
  listing.onclick = event => pickInSource(event, place, opened);

  const lines = linesIn(listing);
  const current = lineAt(lines, offset);
  const first = lineAt(lines, proc.span[0]);
  const chosen = sitesAt(sites, place.at);
  const mentions = new Set(name?.mentions.map(([start]) => start));
  markOnly(listing, "inside", lines.filter(line => line === first || within(proc.span, startOf(line))));
  markOnly(listing, "current", [current]);
  markOnly(
    listing,
    "chosen",
    allIn(listing, ".badge").filter(badge => chosen.some(site => site === siteOf.get(badge))),
  );
  markOnly(listing, "same", name ? allIn(listing, ".mention").filter(piece => mentions.has(startOf(piece))) : []);
  sourcePane.reveal(current);
  return {d: name && (() => go(toSpot(name)))};
}

/** @param {Declaration[]} declarations @param {number | undefined} at */
const declarationAt = (declarations, at) => declarations.find(({mentions}) => mentions.some(([start]) => start === at));

/** @param {Declaration} name @param {Place} place */
function aboutName(name, place) {
  const type = name.kind === "type" && classDeclaredAt(ofProgram("classes").peek().doc, name);
  const isHere = name.module === place.module.id && name.at === place.at;
  return el(
    "span.about",
    null,
    [muted(name.kind), " ", code(name.name), " "],
    isHere ? muted("is declared here") : [muted("is declared at "), link(toSpot(name), spotLabel(name))],
    type && [" · ", link({...toSpot(name), view: "types", type: type.name}, "hierarchy")],
    ["variable", "parameter", "field"].includes(name.kind) && [" ", watchBox(name.name, place.watch, "watch")],
  );
}

/**
 * A click selects. On a name that is selected, or with Ctrl, it goes to the declaration.
 * @param {MouseEvent} event @param {Place} place @param {Opened} opened
 */
function pickInSource(event, place, {proc, declarations}) {
  const target = targetOf(event);
  const at = offsetClicked(target);
  const name = target.matches(".mention") && declarationAt(declarations, at);
  const isDrag = !getSelection()?.isCollapsed && event.detail === 1 && !target.matches("button");
  if (at === undefined || isDrag) return;
  if (name && (at === place.at || event.ctrlKey || event.metaKey)) {
    getSelection()?.removeAllRanges();
    go(toSpot(name));
    return;
  }
  // Stay with the open procedure outside all, and among the copies of an inherited method.
  const stays = (innermost(place.module.procs, at) ?? proc).span[0] === proc.span[0];
  move({...(stays ? toProc(proc) : toModule(place.module)), at});
}

/**
 * The site that is chosen, or the one whose trail the reader is following.
 * @param {Place} place @param {Opened} opened
 */
function showWhy(place, {source, proc}) {
  const {module, at, proc: open = proc} = place.why ?? place;
  const sites = sitesAt(sitesOfModule(ofRun(place.run, "sites").peek().doc, module), at);
  whyPane.root.hidden = sites.length === 0;
  sourcePane.root.classList.toggle("tall", sites.length === 0);
  if (sites.length === 0) return;
  const why = (place.why && field("why")) ?? pointName({module, proc: open, at: sites[0].at}, source);
  const back = place.why && link(toSite(sites[0], copyIn(sites[0], open)), `back to ${spotLabel(sites[0])}`);
  whyPane.title("Why", back);
  if (whyPane.root.dataset.site !== why) whyPane.body.scrollTop = 0;
  whyPane.root.dataset.site = why;
  whyPane.show(
    sites.map(site => [siteCard(site, fateOf(site, place.run), copiesOf(site, open)), trailOf(site, place, why)]),
  );
}

/** @param {Place} place @param {Opened} opened @param {Flow} flow @param {number} node @param {Column[]} pins */
function showState(place, {source, proc, sites}, flow, node, pins) {
  const pin = `${place.run.id}~${pointName({module: place.module, proc, node}, source, flow)}`;
  const isPinned = place.pins.some(other => other.name === pin);
  const here = sites.filter(site => isMarked(site) && flow.standIn[copyIn(site, proc)?.node ?? -1] === node);
  statePane.title(
    "State",
    el("span.name", null, `node ${node} of ${proc.name}`),
    whyPane.root.hidden && here.map(site => link(toSite(site, copyIn(site, proc)), code(site.text))),
    spacer(),
    button("pin", isPinned ? "Unpin" : "Pin", "Keep this state beside the next (p)", () => togglePin(pin)),
  );
  statePane.show(stateTable([{heading: "here", state: flow.stateAt(node)}, ...pins], place.watch));
  return {p: () => togglePin(pin)};
}

/** @param {string} name */
const togglePin = name => move({pins: toggled(field("pins")?.split(",") ?? [], name)});

/** @param {Pin} pin @returns {Promise<Column>} */
async function pinColumn({name, run, proc, node}) {
  const {doc: flow, reason} = await loadFlow(run, proc);
  const heading = [
    link({...toNode(proc, node), run: run.id}, `node ${node} of ${proc.name}`),
    [" ", muted(reason ?? runLabel(run)), " "],
    el("button.chip", {title: "Unpin", onclick: () => togglePin(name)}, "×"),
  ];
  return {heading, state: flow ? flow.stateAt(node) : []};
}
