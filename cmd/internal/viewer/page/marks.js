// The marks of sites. A site's mark is that of its risk if it has one, and else that of its verdict.

import {field, move} from "./address.js";
import {el, numeral, separated} from "./dom.js";

/** @type {Record<string, Mark>} */
export const RISKS = {
  "fails": {sign: "!", tone: "fault", label: "will fail", meaning: "every run that gets here traps"},
  "wrong-class": {sign: "!?", tone: "risk", label: "may fail", meaning: "an object may arrive on which it traps"},
  "unproven-nil": {
    sign: "∅",
    tone: "open",
    label: "may be NIL",
    meaning: "the value is not proven to be other than NIL",
  },
};

/** @type {Record<string, Mark>} */
export const VERDICTS = {
  "holds": {sign: "✓", tone: "proven", label: "holds", meaning: "the check holds for every object"},
  "fails": {sign: "✗", tone: "proven", label: "never holds", meaning: "the check holds for no object"},
  "undecided": {sign: "?", tone: "open", label: "undecided", meaning: "the check may go either way"},
  "monomorphic": {sign: "1", tone: "proven", label: "monomorphic", meaning: "the call has one callee"},
  "polymorphic": {sign: "n", tone: "open", label: "polymorphic", meaning: "the call may have several callees"},
  "unreached": {sign: "–", tone: "idle", label: "unreached", meaning: "no run gets here"},
};

export const MARKS = [...Object.values(RISKS), ...Object.values(VERDICTS)];

export const showsNil = () => field("nil") !== undefined;

export const toggleNil = () => move({nil: showsNil() ? undefined : 1});

/** @param {string} id @param {string} label */
export const nilChip = (id, label) =>
  el("button.chip", {id, "aria-pressed": String(showsNil()), title: "Mark them (n)", onclick: toggleNil}, label);

/** Values that may be NIL are many, so they are only counted until the reader asks for them. @param {Site} site */
export const isFolded = site => site.risk === "unproven-nil" && !showsNil();

/** @param {Site} site */
const shownRisk = site => (site.risk && !isFolded(site) ? RISKS[site.risk] : undefined);

/** @param {Site} site */
export const markOf = site => shownRisk(site) ?? VERDICTS[site.verdict] ?? RISKS["unproven-nil"];

/** An operand is no check that someone wrote, so it is marked only for its risk. @param {Site} site */
export const isMarked = site => site.kind !== "operand" || shownRisk(site) !== undefined;

/**
 * The sign is drawn by the style sheet, so that copied source does not have it.
 * @param {Mark} mark @param {Attributes} attributes
 */
export function markSign({sign, tone}, tag = "span", attributes = {}) {
  return el(`${tag}.badge.${tone}`, {"data-sign": sign, ...attributes});
}

/** @param {Mark} mark */
export const markLabel = mark => el("span.verdict", null, markSign(mark), " ", mark.label);

/** The site of each badge and marked piece of text. @type {WeakMap<Element, Site>} */
export const siteOf = new WeakMap();

/** @param {Site} site */
export function siteBadge(site) {
  const mark = markOf(site);
  const label = `${site.kind} ${site.text}: ${mark.label}`;
  const badge = markSign(mark, "button", {"aria-label": label, "aria-describedby": "tip"});
  badge.classList.toggle("unproven", isFolded(site));
  siteOf.set(badge, site);
  return badge;
}

/** The marks that occur, with their counts. While they are few, it serves as the legend too. @param {Site[]} sites */
export function markCounts(sites) {
  const groups = Map.groupBy(sites.filter(isMarked), markOf);
  return MARKS.filter(mark => groups.has(mark)).map(mark => {
    const shown = groups.size <= 2 ? markLabel(mark) : markSign(mark);
    return el(
      "span.count",
      {title: `${mark.label}: ${mark.meaning}`},
      shown,
      " ",
      el("b", null, groups.get(mark)?.length),
    );
  });
}

/**
 * The start of a list, and how many more it has.
 * @template Item @param {Some<Item>} some @param {(item: Item) => Child} show @returns {Child}
 */
export function listed({first, more}, show = String) {
  if (first.length === 0) return "none";
  return [separated(first.map(item => show(item)), ", "), more ? ` and ${numeral(more)} more` : ""];
}

/** @param {Some<string>} types */
export const braced = types => types.first.length > 0 && ["{", listed(types), "}"];
