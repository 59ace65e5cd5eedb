// What is said about one site: its verdict, what optimize does with it, and where its types come from.

import {link, spotLink, toProc, toSite, toSpot} from "./address.js";
import {ofRun} from "./documents.js";
import {byId, cells, code, counted, el, fact, hint, muted, row, setChildren, table, targetOf} from "./dom.js";
import {braced, listed, markOf, markSign, RISKS, siteOf} from "./marks.js";
import {state, subscribe} from "./state.js";

/** @param {ProcName} callee */
function procLink({id, name}) {
  const proc = state.program.procs.get(id);
  return proc ? link({...toProc(proc), view: "flow"}, name) : name;
}

/** @param {Site} site @param {Child[]} facts */
export function siteCard(site, ...facts) {
  const mark = markOf(site);
  const risk = site.risk ? RISKS[site.risk] : undefined;
  const rest = mark === risk ? site.kind !== "operand" && `; verdict: ${site.verdict}` : risk && ", and may meet NIL";
  const {escaped} = site.callees;
  const callees = [
    code(listed(site.callees, procLink)),
    escaped.first.length > 0 && [muted(", which may be the program's own "), code(listed(escaped, procLink))],
  ];
  return el(
    "div.card",
    null,
    el("p", null, markSign(mark), " ", code(site.text), " ", muted(mark.meaning, rest)),
    el(
      "dl",
      null,
      site.problem && site.risk !== "unproven-nil" && fact(risk?.label ?? "finding", site.problem),
      facts,
      fact("types", code(listed(site.types))),
      site.kind === "call" && fact("callees", callees),
    ),
  );
}

/**
 * The rewrite of a module, which is asked for only when the optimizer is done.
 * @param {Run} run @param {number} module
 */
export function peekRewrite(run, module) {
  const {doc, reason} = ofRun(run, "outcome").peek();
  return doc ? ofRun(run, "rewrite", module).peek() : {reason};
}

/** What optimize does with a check. @param {Site} site @param {Run} run */
export function fateOf(site, run) {
  if (site.kind === "call" || site.kind === "operand") return undefined;
  const {doc, reason} = peekRewrite(run, site.module);
  const entry = doc?.ledger?.find(other => other.at === site.at);
  const answer = entry
    ? [link({...toSite(site), view: "rewrite"}, entry.fate), ": ", entry.why]
    : muted(reason ?? (doc ? "says nothing of it" : "is at work…"));
  return fact("optimize", el("span.fate", null, answer));
}

/** The types in each copy of an inherited method. @param {Site} site @param {Proc} open */
export function copiesOf(site, open) {
  const reached = site.copies.filter(copy => copy.types.first.length > 0 || copy.proc === open);
  const lines = reached.map(copy => {
    const name = copy.proc === open ? el("b", null, open.name) : link(toSite(site, copy), copy.proc.name);
    return el("div", null, code(name, " ", braced(copy.types) || "is not reached"));
  });
  return site.copies.length > 1 && fact("copies", lines);
}

/**
 * The ways by which types get to a site, each step a link.
 * @param {Site} site @param {Place} place @param {string} why names the site, which the links keep in sight
 */
export function trailOf(site, place, why) {
  const {doc, reason = "Following the types back…"} = ofRun(place.run, "trail", site.number).peek();
  if (!doc) return hint(reason);
  /** @param {Child[]} heading @param {TrailStep[]} steps */
  const section = (heading, steps) => {
    const rows = steps.map(({spot, text, what}) => {
      const isCurrent = place.why !== undefined && spot?.module === place.module.id && spot.at === place.at;
      return row(isCurrent, cells(spot && spotLink(spot, {...toSpot(spot), why}), code(text), what));
    });
    return [el("h3", null, heading), table("plain", [], rows)];
  };
  return el(
    "div.trail",
    null,
    doc.chains.first.map(chain => section(chainHeading(chain), chain.steps)),
    doc.chains.more !== undefined && hint(`and ${counted(doc.chains.more, "more way")}`),
    doc.obstacles.first.length > 0 && section(["What is known earlier is lost"], doc.obstacles.first),
  );
}

/** @param {Chain} chain */
function chainHeading({types, against, loose, steps}) {
  let way = loose ? " by a way that a test, an assignment or the order of statements may block" : "";
  if (steps.length === 0) way = " by no way that the analysis allows, but it does not rule that out";
  return [
    code(listed({first: types.first.slice(0, 3)}), (types.first.length > 3 || !!types.more) && ", …"),
    against && ", for which it does not pass,",
    muted(" may get here", way),
  ];
}

export function startTips() {
  const tip = byId("tip");
  /** @param {Event} event */
  const follow = event => {
    const target = targetOf(event);
    const site = siteOf.get(target);
    // The site that is chosen has its card on the page.
    tip.hidden = !site || target.closest(".line")?.matches(".current:has(.chosen)") === true;
    if (!site) return;
    setChildren(tip, siteCard(site));
    const box = target.getBoundingClientRect();
    const gap = 8;
    const fitsBelow = box.bottom + gap + tip.offsetHeight < innerHeight;
    tip.style.left = Math.max(gap, Math.min(box.left, innerWidth - tip.offsetWidth - gap)) + "px";
    tip.style.top = Math.max(gap, fitsBelow ? box.bottom + gap : box.top - gap - tip.offsetHeight) + "px";
  };
  const hide = () => (tip.hidden = true);
  document.addEventListener("pointerover", follow);
  document.addEventListener("focusin", follow);
  addEventListener("wheel", hide, {passive: true});
  subscribe(hide);
}
