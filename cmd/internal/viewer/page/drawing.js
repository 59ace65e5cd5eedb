// Drawings, which come laid out.

import {move, toNode} from "./address.js";
import {allIn, fill, markOnly, svgEl} from "./dom.js";

/** So many units of a drawing make one rem, so that it grows with the type. */
const UNITS_PER_REM = 14.5;
export const NOTE_LETTER_WIDTH = 7.3;

/** @typedef {(kind: string, ref: number) => unknown} Picker */

/**
 * Builds a drawing. A click on one of its parts calls pick with the part's kind and number.
 * @param {Drawing} drawing @param {string} label @param {Picker} pick
 */
export function draw({width, height, parts}, label, pick) {
  const attributes = {class: "drawing", role: "group", "aria-label": label, preserveAspectRatio: "xMinYMin"};
  const svg = svgEl("svg", {...attributes, "data-width": width, "data-height": height});
  setWidth(svg, width);
  return fill(svg, null, parts?.map(part => drawPart(part, pick)));
}

/** @param {Part} part @param {Picker} pick */
function drawPart(part, pick) {
  const group = svgEl(
    "g",
    {class: part.class},
    part.title && svgEl("title", null, part.title),
    part.shapes?.map(shape => svgEl("path", {class: shape.class, d: shape.path})),
    part.labels?.map(label => svgEl("text", {class: label.class, x: label.x, y: label.y, dy: ".35em"}, label.text)),
  );
  if (part.ref < 0) return group;
  const [kind] = part.class.split(" ");
  const choose = () => pick(kind, part.ref);
  /** @param {KeyboardEvent} event */
  const onkeydown = event => event.key === "Enter" && choose();
  // Nodes have keys of their own.
  return fill(group, {
    "data-ref": part.ref,
    onclick: choose,
    ...(kind === "box" && {tabindex: 0, role: "link", onkeydown}),
  });
}

/** @param {SVGElement} svg @param {number} width */
function setWidth(svg, width) {
  const height = Number(svg.dataset.height);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.style.width = width / UNITS_PER_REM + "rem";
  svg.style.height = height / UNITS_PER_REM + "rem";
}

/** @param {Element} svg @param {string} kind @param {number | undefined} ref */
export const partOf = (svg, kind, ref) => svg.querySelector(`.${kind}[data-ref="${ref}"]`);

/**
 * Writes a note beside each node of a flow graph, as far as there is room, and fades the nodes without one.
 * A note that is cut short is whole in the node's title.
 * @param {SVGElement} svg @param {(node: number) => string | undefined} noteAt
 */
export function annotate(svg, noteAt) {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const room = ((svg.parentElement?.clientWidth ?? 0) / rem) * UNITS_PER_REM - 2 * NOTE_LETTER_WIDTH;
  let width = Number(svg.dataset.width);
  for (const node of allIn(svg, ".node")) {
    const [label] = allIn(node, ".note");
    const note = noteAt(Number(node.dataset.ref));
    const text = note ?? "";
    const x = Number(label.getAttribute("x"));
    const longest = Math.max(30, Math.floor((room - x) / NOTE_LETTER_WIDTH));
    const shown = text.length > longest ? text.slice(0, longest - 1) + "…" : text;
    // A change makes the browser lay the text out again, which takes long in a large graph.
    if (label.textContent !== shown) label.textContent = shown;
    node.querySelector("title")?.remove();
    if (shown !== text) node.prepend(svgEl("title", null, text));
    node.classList.toggle("unreached", note === undefined);
    width = Math.max(width, Math.ceil(x + (shown.length + 1) * NOTE_LETTER_WIDTH));
  }
  setWidth(svg, width);
}

/**
 * Shows a procedure's graph in a pane, with notes and one node selected.
 * @param {import("./pane.js").Pane} pane @param {{run: Run, proc: Proc, graph: Graph, node: number}} shown
 * @param {(node: number) => string | undefined} noteAt @param {(node: number) => unknown} select
 */
export function showFlow(pane, {run, proc, graph, node}, noteAt, select = n => move(toNode(proc, n))) {
  /** @type {Picker} */
  const pick = (kind, ref) => selectors.get(pane)?.(kind === "node" ? ref : graph.edges[ref].from);
  selectors.set(pane, select);
  const key = [run.lowering, proc.module.name, proc.name];
  const svg = pane.keep(key, () => draw(graph.drawing, `Flow graph of ${graph.name}`, pick));
  annotate(svg, noteAt);
  markOnly(svg, "selected", [partOf(svg, "node", node)]);
  pane.reveal(partOf(svg, "node", node)?.querySelector(".outline"));
  return svg;
}

/**
 * What a click on a node does now, in each pane whose drawing is kept.
 * @type {WeakMap<object, (node: number) => unknown>}
 */
const selectors = new WeakMap();
