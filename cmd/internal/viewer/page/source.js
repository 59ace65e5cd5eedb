// Source text, as lines with their sites marked.

/**
 * An element for each line. Each has its `span`, and each piece of it the offset `at` which it starts. The badges of
 * the sites stand where those end, or else, so that every letter stays in its column, at the end of the line.
 */
function sourceLines(text, sites = [], badgesLast = false) {
  const kinds = tokenKinds(text),
    siteAt = new Array(text.length).fill(undefined);
  const innerLast = sites.toSorted((a, b) => spanLength(b) - spanLength(a));
  for (const site of innerLast) siteAt.fill(site, ...site.span);
  const ending = Map.groupBy(innerLast.toReversed(), site => site.span[1]);

  // A piece ends at a semicolon too, so that a click tells the statements of a line apart.
  const continues = at => kinds[at] === kinds[at - 1] && siteAt[at] === siteAt[at - 1] && text[at - 1] !== ";";
  const lineOf = (start, end, number) => {
    const code = el("code"),
      last = [];
    for (let from = start, to; from < end; from = to) {
      for (to = from + 1; to < end && continues(to);) to++;
      const words = piece(text.slice(from, to), from, kinds[from], siteAt[from]);
      const badges = ending.get(to)?.map(siteBadge) ?? [];
      if (badgesLast) last.push(...badges);
      code.append(badges.length > 0 && !badgesLast ? el("span.marked", null, words, badges) : words);
    }
    code.append(...last);
    return Object.assign(el("div.line", {"data-number": number}, code), {span: [start, end + 1]});
  };

  const lines = [];
  let start = 0;
  for (const end of text.matchAll(/\r\n|\r|\n|$/g)) {
    lines.push(lineOf(start, end.index, lines.length + 1));
    start = end.index + end[0].length;
  }
  return lines;
}

function piece(text, offset, kind, site) {
  const element = document.createElement("span");
  element.textContent = text;
  element.className = site ? `${kind} site ${markOf(site).tone}` : kind;
  return Object.assign(element, {at: offset + text.length - text.trimStart().length, site});
}

const lineAt = (lines, offset) => lines.findLast(line => line.span[0] <= offset);

/** The listing of a module with its marks, and each finding under its line. */
function markedListing({source, sites}) {
  const marked = sites.filter(isMarked),
    lines = sourceLines(source.text, marked);
  for (const site of marked.filter(site => site.finding && !isFolded(site.risk))) {
    const mark = markOf(site),
      tone = site.risk ? mark.tone : "open";
    lineAt(lines, site.at).append(
      el(`div.remark.${tone}`, null, el("b", null, site.risk ? mark.label : "finding"), " ", site.problem),
    );
  }
  return el("div.listing", {onclick: event => pickInSource(event.target, source)}, inBlocks(lines));
}

/** Groups lines in blocks, which the browser lays out only when they come near the window. */
function inBlocks(lines, linesPerRow = 1) {
  const size = 50 * linesPerRow,
    blocks = [];
  for (let i = 0; i < lines.length; i += size) blocks.push(el("div.block", null, lines.slice(i, i + size)));
  return blocks;
}

/** Scrolls to a line. The blocks around it are laid out first, so that it stays where it is put. */
function revealLine(pane, line) {
  const block = line?.parentElement;
  markOnly(pane.body, "near", [block?.previousSibling, block, block?.nextSibling]);
  pane.reveal(line);
}

/** Shows a module in a pane, with one procedure and one offset marked. */
function showSource(pane, place, opened, offset) {
  const listing = pane.keep(`${place.run.id}/${place.module.id}/${place.showsNil}`, () => markedListing(opened));
  const lines = [...listing.querySelectorAll(".line")],
    [first, last] = opened.proc.span;
  const current = lineAt(lines, offset);
  markOnly(
    listing,
    "inside",
    lines.filter(line => line.span[1] > first && line.span[0] < last),
  );
  markOnly(listing, "current", [current]);
  markOnly(
    listing,
    "chosen",
    [...listing.querySelectorAll(".badge")].filter(badge => badge.site.at === place.at),
  );
  revealLine(pane, current);
}

function pickInSource(target, source) {
  const at = target.site?.at ?? target.at ?? target.closest(".line")?.querySelector("span:not(.marked)")?.at;
  if (at === undefined || (!getSelection().isCollapsed && !target.matches("button"))) return;
  // Of the copies of an inherited method, stay with the one that is open.
  const open = source.procs.find(proc => proc.id === currentPlace().proc),
    found = innermost(source.procs, at) ?? open;
  move({at, node: undefined, proc: (open?.span[0] === found?.span[0] ? open : found)?.id});
}
