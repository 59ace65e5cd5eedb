// Source text, as lines with their sites marked.

import {allIn, el} from "./dom.js";
import {tokenKinds} from "./highlight.js";
import {isFolded, isMarked, markOf, siteBadge, siteOf} from "./marks.js";
import {state} from "./state.js";

/**
 * An element for each line. The badges of the sites stand where those end, or else, so that every letter stays in its
 * column, at the end of the line. Each name that has a declaration is a piece by itself.
 * @param {string} text
 * @param {{sites?: Site[], declarations?: Declaration[], badgesLast?: boolean, language?: string}} options
 */
export function sourceLines(text, {sites = [], declarations = [], badgesLast, language = state.program.language} = {}) {
  const kinds = tokenKinds(text, language);
  for (const {mentions} of declarations) for (const span of mentions) kinds.fill("mention", ...span);
  /** @type {(Site | undefined)[]} */
  const siteAt = new Array(text.length).fill(undefined);
  const innerFirst = sites.toSorted((a, b) => a.span[1] - a.span[0] - (b.span[1] - b.span[0]));
  for (const site of innerFirst.toReversed()) siteAt.fill(site, ...site.span);
  const ending = Map.groupBy(innerFirst, site => site.span[1]);

  /** A piece ends at a semicolon too, so that a click tells the statements of a line apart. @param {number} at */
  const continues = at => kinds[at] === kinds[at - 1] && siteAt[at] === siteAt[at - 1] && text[at - 1] !== ";";
  /** @param {number} start @param {number} end */
  const codeBetween = (start, end) => {
    const code = el("code");
    const last = [];
    for (let from = start, to; from < end; from = to) {
      for (to = from + 1; to < end && continues(to);) to++;
      const words = piece(text.slice(from, to), from, kinds[from], siteAt[from]);
      const badges = ending.get(to)?.map(siteBadge) ?? [];
      if (badgesLast) last.push(...badges);
      code.append(badges.length > 0 && !badgesLast ? el("span.marked", null, words, badges) : words);
    }
    code.append(...last);
    return code;
  };

  let start = 0;
  return [...text.matchAll(/\r\n|\r|\n|$/g)].map((end, i) => {
    const line = el("div.line", {"data-number": i + 1}, codeBetween(start, end.index));
    offsets.set(line, start);
    start = end.index + end[0].length;
    return line;
  });
}

/** Where each line starts, and the first letter of each piece. @type {WeakMap<Element, number>} */
const offsets = new WeakMap();

/** @param {Element} element */
export const startOf = element => offsets.get(element) ?? NaN;

/** @param {string} text @param {number} offset @param {string} kind @param {Site | undefined} site */
function piece(text, offset, kind, site) {
  const element = document.createElement("span");
  element.textContent = text;
  element.className = site ? `${kind} site ${markOf(site).tone}` : kind;
  offsets.set(element, offset + text.length - text.trimStart().length);
  if (site) siteOf.set(element, site);
  return element;
}

/** @param {HTMLElement[]} lines @param {number} offset */
export const lineAt = (lines, offset) => lines.findLast(line => startOf(line) <= offset);

/** The offset that a click in a listing means, if any. @param {HTMLElement} target */
export function offsetClicked(target) {
  const site = siteOf.get(target);
  if (site && !target.matches(".mention")) return site.at;
  const first = target.matches("code span") ? target : target.closest(".line")?.querySelector("code span:not(.marked)");
  return first ? offsets.get(first) : undefined;
}

/**
 * The listing of a module with its marks, and each finding under its line. What the analysis at hand has to say of a
 * line gives way to a finding of lint.
 * @param {Source} source @param {Site[]} sites @param {Finding[]} findings @param {Declaration[]} declarations
 */
export function markedListing(source, sites, findings = [], declarations = []) {
  const marked = sites.filter(isMarked);
  const lines = sourceLines(source.text, {sites: marked, declarations});
  /** @param {Spot} spot @param {string} tone @param {string} label @param {string | undefined} text */
  const remark = ({at}, tone, label, text) =>
    lineAt(lines, at)?.append(el(`div.remark.${tone}`, null, el("b", null, label), " ", text));
  for (const finding of findings) remark(finding, "fault", finding.kind, finding.message);
  for (const site of marked) {
    if (!site.finding || isFolded(site) || findings.some(finding => finding.line === site.line)) continue;
    const {tone, label} = site.risk ? markOf(site) : {tone: "open", label: "finding"};
    remark(site, tone, label, site.problem);
  }
  return el("div.listing", null, inBlocks(lines));
}

/**
 * Groups lines in blocks, which the browser lays out only when they come near the window.
 * @param {HTMLElement[]} lines
 */
export function inBlocks(lines, linesPerRow = 1) {
  const size = 50 * linesPerRow;
  const blocks = [];
  for (let i = 0; i < lines.length; i += size) blocks.push(el("div.block", null, lines.slice(i, i + size)));
  return blocks;
}

/** @param {Element} listing */
export const linesIn = listing => allIn(listing, ".line");

/** The parts of a line's text that lie in a span. @param {Element} line @param {Span} span */
export function rangesIn(line, [start, end]) {
  const texts = document.createTreeWalker(line.firstElementChild ?? line, NodeFilter.SHOW_TEXT);
  const ranges = [];
  for (
    let offset = startOf(line), text;
    (text = /** @type {Text | null} */ (texts.nextNode()));
    offset += text.length
  ) {
    if (offset >= end || offset + text.length <= start) continue;
    const range = new Range();
    range.setStart(text, Math.max(0, start - offset));
    range.setEnd(text, Math.min(text.length, end - offset));
    ranges.push(range);
  }
  return ranges;
}
