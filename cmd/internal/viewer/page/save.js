// Saving drawings as SVG, with whole notes.

import {NOTE_LETTER_WIDTH} from "./drawing.js";
import {allIn, button, el, svgEl} from "./dom.js";
import {state} from "./state.js";

const MARGIN = 12;
const LINE_HEIGHT = 20;
const HEADING_LETTER_WIDTH = 8;

/** @typedef {{pane: import("./pane.js").Pane, heading?: string}} Figure */

/** A button that saves the drawings of some panes side by side. @param {string} name @param {Figure[]} figures */
export function saveButton(name, ...figures) {
  return button(`save-${figures[0].pane.name}`, "Save SVG", "Save the drawing as a file", () => {
    const href = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(sheetOf(figures)));
    el("a", {href, download: `${name}.svg`}).click();
  });
}

/** @param {Figure[]} figures */
function sheetOf(figures) {
  const drawings = figures.flatMap(({pane, heading}) => allIn(pane.body, "svg").map(svg => whole(svg, heading)));
  const top = Math.max(0, ...drawings.map(({lines}) => lines.length * LINE_HEIGHT));
  let width = 0;
  const groups = drawings.map(drawing => {
    const heading = drawing.lines.map((line, i) =>
      svgEl("text", {class: "heading", x: width + MARGIN, y: (i + 1) * LINE_HEIGHT}, line),
    );
    const frame = {class: "annotated", x: width, y: top, width: drawing.width, height: drawing.height};
    const parts = svgEl("svg", frame, drawing.parts);
    width += drawing.width;
    return [heading, parts];
  });
  const height = top + Math.max(0, ...drawings.map(drawing => drawing.height));
  const paper = [svgEl("style", null, state.program.drawingStyle), svgEl("rect", {class: "paper", width, height})];
  return svgEl("svg", {width, height, viewBox: `0 0 ${width} ${height}`}, paper, groups);
}

/** Copies a drawing, widens it for its notes, and breaks its heading into lines. @param {HTMLElement} svg */
function whole(svg, heading = "") {
  const copy = /** @type {Element} */ (svg.cloneNode(true));
  let width = Math.max(Number(svg.dataset.width), Math.min(heading.length, 70) * HEADING_LETTER_WIDTH + 3 * MARGIN);
  for (const node of allIn(copy, ".node")) {
    const [note] = allIn(node, ".note");
    note.textContent = (node.querySelector("title") ?? note).textContent;
    const end = Number(note.getAttribute("x")) + note.textContent.length * NOTE_LETTER_WIDTH;
    width = Math.max(width, Math.ceil(end + MARGIN));
  }
  const letters = Math.floor((width - 2 * MARGIN) / HEADING_LETTER_WIDTH);
  const lines = heading.match(new RegExp(`\\S.{0,${letters - 1}}(?!\\S)|\\S+`, "g")) ?? [];
  return {parts: [...copy.children], width, height: Number(svg.dataset.height), lines};
}
