// The text area of the Edit view. Its letters are transparent: what is seen is a listing that lies under it.
//
// It undoes by itself, since a browser has one past for all the files that a text area has held.

import {edit, travel} from "./copies.js";
import {allIn, el} from "./dom.js";
import {siteOf} from "./marks.js";
import {codeOf} from "./pane.js";
import {rangesIn, sourceLines, startOf} from "./source.js";
import {state} from "./state.js";

const listing = el("div.listing", {"aria-hidden": "true"});

const area = /** @type {HTMLTextAreaElement} */ (
  el("textarea", {
    id: "text",
    "aria-label": "Source text",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    onbeforeinput,
    oninput: takeEdit,
    onkeydown,
  })
);

export const sheet = el("div.sheet", null, listing, area);

/** The file in the editor, and its text on disk. @type {{path: string, saved?: string}} */
let file = {path: ""};

/** The text that the listing has. */
let listed = "";

/** Keystrokes of one kind that follow each other within so many milliseconds are undone together. */
const BURST = 700;
let lastInput = {kind: "", time: 0};

/** @param {Partial<InputEvent>} event */
function takeEdit({inputType: kind = "", timeStamp: time = 0, data}) {
  const continues = kind !== "" && kind === lastInput.kind && time - lastInput.time < BURST && (data?.length ?? 0) < 2;
  lastInput = {kind, time};
  edit(file.path, area.value === file.saved ? undefined : area.value, continues);
  showTyped();
}

/** @param {InputEvent} event */
function onbeforeinput(event) {
  if (!event.inputType.startsWith("history")) return;
  event.preventDefault();
  travel(file.path, event.inputType === "historyUndo" ? "past" : "future");
}

/**
 * Enter keeps the indentation, Tab changes it, and Escape gives the keys back to the page.
 * @param {KeyboardEvent} event
 */
function onkeydown(event) {
  const hasCommandKey = (event.ctrlKey || event.metaKey) && !event.altKey;
  /** @type {Keys} */
  const keys = hasCommandKey
    ? {z: () => travel(file.path, event.shiftKey ? "future" : "past"), y: () => travel(file.path, "future")}
    : {escape: () => area.blur(), enter: breakLine, tab: () => indent(event.shiftKey)};
  const action = !event.isComposing && keys[event.key.toLowerCase()];
  if (action) {
    event.preventDefault();
    action();
  }
}

const startOfLine = () => area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;

function breakLine() {
  const indentation = area.value.slice(startOfLine(), area.selectionStart).match(/^[ \t]*/);
  area.setRangeText(`\n${indentation}`, area.selectionStart, area.selectionEnd, "end");
  takeEdit({});
  revealCursor();
}

/** @param {boolean} outwards */
function indent(outwards) {
  const unit = /^\t/m.test(area.value) ? "\t" : "  ";
  const {selectionStart: start, selectionEnd: end} = area;
  if (start === end && !outwards) {
    area.setRangeText(unit, start, end, "end");
  } else {
    const lines = area.value.slice(startOfLine(), end);
    const moved = outwards ? lines.replace(/^(\t| {1,2})/gm, "") : lines.replace(/^(?=.)/gm, unit);
    area.setRangeText(moved, startOfLine(), end, start === end ? "end" : "select");
  }
  takeEdit({});
}

function revealCursor() {
  const line = listing.children[area.value.slice(0, area.selectionStart).split("\n").length - 1];
  line?.scrollIntoView({block: "nearest", inline: "start"});
}

/**
 * Puts a file into the text area, and says if it is another. If not, the cursor goes to what has changed.
 * @param {typeof file} shown
 */
export function showFile(shown) {
  const [old, text] = [area.value, state.copies[shown.path] ?? shown.saved ?? ""];
  const isSameFile = shown.path === file.path;
  file = shown;
  if (text === old) return !isSameFile;
  let common = 0;
  while (common < Math.min(old.length, text.length) && old.at(-1 - common) === text.at(-1 - common)) common++;
  const cursor = isSameFile ? text.length - common : 0;
  area.value = text;
  area.setSelectionRange(cursor, cursor);
  lastInput = {kind: "", time: 0};
  if (document.activeElement === area) queueMicrotask(revealCursor);
  return !isSameFile;
}

/** @param {number} line @param {number} column */
export function putCursor(line, column) {
  const lines = area.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n");
  area.setSelectionRange(before.length, before.length);
  area.focus({preventScroll: true});
  revealLine(line);
}

/** @param {number} line */
export function revealLine(line) {
  listing.children[line - 1]?.scrollIntoView({block: "center", inline: "start"});
}

/**
 * A text that is too long to be analysed has no lines, and is shown bare.
 * @param {string} text @param {Site[]} sites
 */
function linesOf(text, sites) {
  const isOversized = text.length > (state.server?.editLimit ?? 0);
  area.classList.toggle("bare", isOversized);
  const language = file.path.match(/\.(sol|cp)$/)?.[1] ?? (state.server?.examples ? "" : state.program.language);
  return isOversized ? [] : sourceLines(text, {sites, badgesLast: true, language});
}

/**
 * Puts lines into the listing, but leaves those that are as good, since to lay out a line costs most.
 * @param {HTMLElement[]} lines @param {(old: Element, line: Element) => boolean} isAsGood
 */
function replaceLines(lines, isAsGood) {
  const old = [...listing.children];
  lines.forEach((line, i) => {
    if (i >= old.length) listing.append(line);
    else if (!isAsGood(old[i], line)) old[i].replaceWith(line);
  });
  for (const line of old.slice(lines.length)) line.remove();
  listed = area.value;
  // The lines out of sight are not laid out, but the text area must be as wide as they are.
  const longest = listed.split("\n").reduce((most, line) => Math.max(most, line.replaceAll("\t", "  ").length), 0);
  area.style.minWidth = lines.length > 0 ? `calc(${longest + 2}ch + var(--gutter))` : "";
}

/** Shows a keystroke at once. The other lines keep their marks until the answer comes. */
export function showTyped() {
  if (listed !== area.value) replaceLines(linesOf(area.value, []), (old, line) => codeOf(old) === codeOf(line));
}

/**
 * Shows the errors, and the marks of an analysed text, which differs from the editor's in its line ends at most.
 * @param {TextError[]} errors @param {{text: string, sites: Site[]}} analysed
 */
export function showMarks(errors, {text, sites} = {text: area.value, sites: []}) {
  const lines = linesOf(text, sites);
  for (const badge of lines.flatMap(line => allIn(line, ".badge"))) badge.tabIndex = -1;
  const faults = errors.filter(error => error.file === file.path && error.line <= lines.length);
  const carets = faults.flatMap(error => markError(lines[error.line - 1], error));
  replaceLines(lines, (old, line) => {
    if (!old.isEqualNode(line) || line.matches(".faulty")) return false;
    const badges = allIn(old, ".badge");
    allIn(line, ".badge").forEach((badge, i) => siteOf.set(badges[i], /** @type {Site} */ (siteOf.get(badge))));
    return true;
  });
  CSS.highlights?.set("error", new Highlight(...carets));
}

/**
 * Writes the first error of a line after it, and returns the ranges of the token that an error is at.
 * @param {HTMLElement} line @param {TextError} error
 */
function markError(line, {column, message}) {
  if (!line.matches(".faulty")) {
    line.classList.add("faulty");
    line.append(el("span.remark.fault", null, el("b", null, "error"), " ", message));
  }
  const before = [...codeOf(line)].slice(0, column - 1).join("");
  const token = codeOf(line).slice(before.length).match(/^\w+|^./u)?.[0] ?? "";
  const start = startOf(line) + before.length;
  return rangesIn(line, [start, start + token.length]);
}
