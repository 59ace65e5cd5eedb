// What only a served page does: it follows the files as they are saved, and has scratch copies analysed.

import {field} from "./address.js";
import {editedPaths, openExample, restoreCopies, savedText} from "./copies.js";
import {cancelAllBut, forgetFailures, loadProgram, NO_ANSWER} from "./documents.js";
import {asSentence, numeral} from "./dom.js";
import {state, subscribe, update} from "./state.js";

/** In milliseconds: the pause in typing after which a text is sent, and that between calls to a server that is gone. */
const TYPING_PAUSE = 25;
const RETRY_PAUSE = 500;

export async function connect() {
  restoreCopies();
  const server = await (await fetch("status")).json();
  update({server, program: (await loadProgram(server.version)).doc});
  await refresh();
  subscribe(refreshIfNeeded);
  followFiles();
}

/** A browser allows few connections to one server, so a page that is out of sight holds none open. */
async function followFiles() {
  for (;;) {
    const hiding = new AbortController();
    const {signal} = hiding;
    document.addEventListener("visibilitychange", () => hiding.abort(), {signal});
    try {
      if (document.hidden) await new Promise((_, reject) => signal.addEventListener("abort", reject));
      const after = state.isOffline ? "" : state.server?.reading;
      const server = await (await fetch(`status?after=${after}`, {signal})).json();
      forgetFailures();
      update({server, isOffline: false});
    } catch {
      if (signal.aborted) continue;
      if (!state.isOffline) update({isOffline: true});
      await new Promise(resolve => setTimeout(resolve, RETRY_PAUSE));
    } finally {
      hiding.abort();
    }
  }
}

/** All that decides which version is to be shown. */
const currentRequest = () =>
  JSON.stringify([state.server?.reading, openExample(), editedPaths().map(path => [path, state.copies[path]])]);

/** Says that the newest text has not been answered yet. */
export const isPending = () => state.server !== undefined && state.checked.request !== currentRequest();

/** Says that the views show an earlier text than the newest. */
export const isOutdated = () => isPending() || !state.checked.isShown;

/** Says that the program is shown without a file, which has errors. @param {string | undefined} path */
export const isLeftOut = path => state.program.failed?.some(failed => failed === path) ?? false;

const currentRun = () => field("run") ?? state.program.runs[0].id;

/**
 * The latest refresh.
 * @type {{request: string, run: string, gone?: Version, isOffline: boolean, stop: AbortController}}
 */
let latest;

function refreshIfNeeded() {
  const {version} = state.program;
  // A refusal may be for the analysis alone, or for want of a server.
  const mayPassNow = state.checked.refusal && (latest.run !== currentRun() || latest.isOffline !== state.isOffline);
  if (latest.request !== currentRequest() || mayPassNow || (version.isGone && latest.gone !== version)) {
    refresh(TYPING_PAUSE);
  }
}

/** Shows the newest text that is free of errors. */
async function refresh(pause = 0) {
  const {program, isOffline} = state;
  const server = /** @type {Status} */ (state.server);
  const request = currentRequest();
  const stop = new AbortController();
  latest?.stop.abort();
  latest = {request, run: currentRun(), gone: program.version.isGone ? program.version : undefined, isOffline, stop};
  await new Promise(resolve => setTimeout(resolve, pause));
  const outcome = await submit(server, stop.signal);
  // The server forgets a saved version as soon as there is a later one.
  const isKept = program.version.name.startsWith("edit") && !program.version.isGone;
  const name = outcome.version ?? (isKept ? program.version.name : server.version);
  const next = name === program.version.name ? {doc: program} : await loadProgram(name);
  if (stop.signal.aborted) return;
  if (next.doc && next.doc !== program) cancelAllBut(program.version, []);
  const {errors = [], refusal = next.reason} = outcome;
  update({program: next.doc ?? program, checked: {request, errors, refusal, isShown: !!next.doc && outcome.isNewest}});
}

/**
 * @param {Status} server @param {AbortSignal} signal
 * @returns {Promise<{version?: string, errors?: TextError[], refusal?: string, isNewest: boolean}>}
 */
async function submit(server, signal) {
  const example = openExample();
  const paths = example && example !== server.example ? [example] : editedPaths();
  if (paths.length === 0) return {...server, isNewest: server.version === server.reading};
  try {
    const texts = await Promise.all(paths.map(async path => [path, state.copies[path] ?? (await savedText(path))]));
    const body = new Blob([JSON.stringify({texts: Object.fromEntries(texts), run: currentRun()})]);
    if (body.size > server.editLimit) {
      const [most, size] = [server.editLimit, body.size].map(bytes => numeral(Math.ceil(bytes / 1024)));
      return {refusal: `An edit may have at most ${most} KiB, and this has ${size} KiB.`, isNewest: false};
    }
    const {version, errors, error} = await (await fetch("edit", {method: "POST", body, signal})).json();
    return {version, errors, refusal: error && asSentence(error), isNewest: version !== undefined};
  } catch {
    return {refusal: NO_ANSWER, isNewest: false};
  }
}
