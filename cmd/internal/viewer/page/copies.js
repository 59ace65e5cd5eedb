// Scratch copies. Each file has its own, with its own past, and they last as long as the browser's tab.

import {field} from "./address.js";
import {NO_ANSWER, oncePer, Unavailable} from "./documents.js";
import {recall, remember, state, update} from "./state.js";

const STORAGE_KEY = "typeflow copies";

export function restoreCopies() {
  update({copies: recall(() => sessionStorage, STORAGE_KEY)});
}

/** In the playground, the path of the example that is open. */
export function openExample() {
  const {examples, example} = state.server ?? {};
  return examples?.find(({path}) => path === field("example"))?.path ?? example;
}

/** The files of the program that have a copy. */
export function editedPaths() {
  const example = openExample();
  return (example ? [example] : (state.server?.paths ?? [])).filter(path => path in state.copies);
}

/** The texts that have been fetched for one reading of the files. */
const savedTexts = oncePer(() => /** @type {Map<string, string>} */ (new Map()));

/** A file as it is on disk, but for its line ends, which a text area does not keep. @param {string} path */
export async function savedText(path) {
  const texts = savedTexts(state.server ?? {});
  try {
    if (!texts.has(path)) {
      const {text = ""} = await (await fetch("text?" + new URLSearchParams({path}))).json();
      texts.set(path, withLineFeeds(text));
    }
  } catch {
    if (!(path in state.copies)) throw new Unavailable(NO_ANSWER);
  }
  return texts.get(path);
}

/** @param {string} text */
export const withLineFeeds = text => text.replace(/\r\n?/g, "\n");

/** The earlier and the undone copies of each file, where undefined is the saved text. */
const histories = /** @type {Map<string, {past: (string | undefined)[], future: (string | undefined)[]}>} */ (
  new Map()
);

/** @param {string} path */
function historyOf(path) {
  const history = histories.get(path) ?? {past: [], future: []};
  histories.set(path, history);
  return history;
}

/** @param {string} path @param {string | undefined} text */
function setCopy(path, text) {
  const copies = {...state.copies, [path]: text ?? ""};
  if (text === undefined) delete copies[path];
  update({copies});
  remember(() => sessionStorage, STORAGE_KEY, copies);
}

/**
 * Changes a copy. A change that continues the last one is undone with it.
 * @param {string} path @param {string | undefined} text
 */
export function edit(path, text, continues = false) {
  const history = historyOf(path);
  if (!continues) history.past.push(state.copies[path]);
  history.future = [];
  setCopy(path, text);
}

/** @param {string} path */
export const discard = path => edit(path, undefined);

/** @param {string} path @param {"past" | "future"} from */
export function travel(path, from) {
  const history = historyOf(path);
  if (history[from].length === 0) return;
  history[from === "past" ? "future" : "past"].push(state.copies[path]);
  setCopy(path, history[from].pop());
}
