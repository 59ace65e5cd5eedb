// Lists of findings, and of the sites that may fail.

import {spotLabel, spotLink, toSite} from "./address.js";
import {code, el, muted, numeral} from "./dom.js";
import {markSign, nilChip, RISKS, showsNil} from "./marks.js";

/** @typedef {import("./pane.js").Pane} Pane */

const RISK_TITLES = {
  "fails": "Will fail if reached",
  "wrong-class": "May fail on a wrong class",
  "unproven-nil": "Not proven to be other than NIL",
};

/** @param {Child} title @param {Child[] | undefined} items */
export const bulleted = (title, items) =>
  items && [el("h3", null, title), el("ul", null, items.map(item => el("li", null, item)))];

/** @param {Pane} pane @param {Finding[]} findings @param {(spot: Spot) => Child} linkTo */
export function findingList(pane, findings, linkTo = spotLink) {
  const matches = pane.filtered(findings, finding => `${spotLabel(finding)} ${finding.kind} ${finding.message}`);
  const {part, more} = pane.excerpt(matches);
  const items = part.map(finding => [
    [linkTo(finding), " ", el("b", null, finding.kind), " ", finding.message],
    finding.steps.map(({spot, text, what}) =>
      el("div.reason", null, spot && linkTo(spot), " ", code(text), " ", muted(what)),
    ),
  ]);
  const count = [matches.length < findings.length && `${numeral(matches.length)} of `, numeral(findings.length)];
  return el("div", {id: "findings"}, bulleted(["Findings: ", count], items), more);
}

/** The gravest come first. @param {Pane} pane @param {Site[]} sites @param {(site: Site) => Child} linkTo */
export function riskLists(pane, sites, linkTo = site => spotLink(site, toSite(site))) {
  return Object.entries(RISK_TITLES).map(([risk, title]) => {
    /** @param {Site} site */
    const wordsOf = site => `${spotLabel(site)} ${RISKS[risk].label} ${site.problem}`;
    const group = pane.filtered(sites.filter(site => site.risk === risk), wordsOf);
    const folds = risk === "unproven-nil";
    const {part, more} = pane.excerpt(folds && !showsNil() ? [] : group);
    const heading = [
      [markSign(RISKS[risk]), ` ${title}: ${numeral(group.length)} `],
      folds && nilChip("list-nil", showsNil() ? "fold" : "show"),
    ];
    return group.length > 0 && [bulleted(heading, part.map(site => [linkTo(site), " ", site.problem])), more];
  });
}
