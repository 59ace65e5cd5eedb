// Naming offsets and nodes so that the names outlast changes to the text.
//
// A position such as "3.12.k9x" is a line, counted from the procedure's first; a column, counted from the line's first
// letter; and a digest of the line, by which it is found when others come or go above it. Outside the procedure it
// starts with "m", and counts from the module's first line. A node is named by the position that it stands for, and
// its rank among the nodes there.

import {oncePer} from "./documents.js";

/** The lines of a text without their indentation, each with the offset at which that ends. */
const linesOf = oncePer((/** @type {Source} */ {text}) =>
  [...text.matchAll(/([ \t]*)([^\r\n]*)(?:\r\n|\r|\n|$)/g)].map(line => ({
    start: line.index,
    at: line.index + line[1].length,
    text: line[2].trimEnd(),
  })),
);

/** @param {Source} source @param {number} offset */
const lineNumber = (source, offset) => linesOf(source).findLastIndex(line => line.start <= offset);

/** @param {string} text */
const digest = text => [...text].reduce((sum, c) => (sum * 31 + c.charCodeAt(0)) % 1679609, 0).toString(36);

/** @param {Span} span @param {number} offset */
export const within = (span, offset) => span[0] <= offset && offset < span[1];

/** @param {Source} source @param {Proc | undefined} proc @param {number} offset */
export function positionOf(source, proc, offset) {
  const number = lineNumber(source, offset);
  const line = linesOf(source)[number];
  const counted = proc && within(proc.span, offset) ? number - lineNumber(source, proc.span[0]) : `m${number}`;
  return [counted, Math.max(0, offset - line.at), digest(line.text)].join(".");
}

/** @param {Source} source @param {Proc | undefined} proc @param {string} position */
export function offsetOf(source, proc, position) {
  const [, outside, counted, column, wanted] = position.match(/^(m?)(\d+)\.(\d+)\.(\w+)$/) ?? [];
  if (!counted) return undefined;
  const lines = linesOf(source);
  const [start, end] = proc && !outside ? proc.span : [0, source.text.length];
  const first = lineNumber(source, start);
  const last = lineNumber(source, end);
  const expected = Math.min(last, first + Number(counted));
  const alike = [...lines.keys()].filter(i => first <= i && i <= last && digest(lines[i].text) === wanted);
  const line = lines[nearest(alike, i => i - expected) ?? expected];
  return line.at + Math.min(Number(column), Math.max(0, line.text.length - 1));
}

/** @template Item @param {Item[]} items @param {(item: Item) => number} distance @returns {Item | undefined} */
export const nearest = (items, distance) => items.toSorted((a, b) => Math.abs(distance(a)) - Math.abs(distance(b)))[0];

/**
 * The shortest of the things whose span holds an offset.
 * @template {{span: Span}} Thing @param {Thing[]} things @param {number} offset
 */
export const innermost = (things, offset = -1) =>
  nearest(things.filter(thing => within(thing.span, offset)), ({span}) => span[1] - span[0]);

/** For each node that is drawn, the start of the first statement or else instruction that follows it. */
const startsOf = oncePer((/** @type {Graph} */ {statements, edges}) => {
  const instructions = edges.flatMap(({from, span}) => (from > 0 && span ? [{node: from, span}] : []));
  return new Map([...statements, ...instructions].reverse().map(({node, span}) => [node, span[0]]));
});

/** The offset in the text that a node stands for. @param {Proc} proc @param {Graph} graph @param {number} node */
export function offsetOfNode(proc, graph, node) {
  if (node === graph.nodes.at(-1)) return proc.span[1] - 1;
  return startsOf(graph).get(node) ?? (graph.statements.findLast(statement => statement.node < node) ?? proc).span[0];
}

/** The nodes by the offsets that they stand for. @param {Proc} proc @param {Graph} graph */
export const nodesByOffset = (proc, graph) => Map.groupBy(graph.nodes, node => offsetOfNode(proc, graph, node));

/** The node before the statement that holds an offset. @param {Graph} graph @param {number | undefined} offset */
export const nodeBefore = (graph, offset) => innermost(graph.statements, offset)?.node ?? 0;
