// The documents: built into an exported page, and otherwise fetched once each.

import {asSentence, byId} from "./dom.js";
import {state, update} from "./state.js";

/** @type {Record<string, {error?: string}> | null} */
const builtIn = JSON.parse(byId("documents").textContent);

export const isExported = builtIn !== null;

export const NO_ANSWER = "The server gives no answer. Is typeflow view still running?";
export const AT_WORK = "The analysis is at work…";
const LEFT_OUT = "This page leaves that out to stay small. Run typeflow view without -o to see it.";

/** So many milliseconds a view waits for a document that it can do without, so as not to be drawn twice. */
const PATIENCE = 500;

/** Says, in words for the reader, why a view cannot be shown. */
export class Unavailable extends Error {}

/** @param {{error?: string} | undefined} doc */
function answerFrom(doc) {
  if (doc === undefined) return {reason: LEFT_OUT};
  return doc?.error ? {reason: asSentence(doc.error)} : {doc};
}

/** A document that can be waited for, or done without until it comes. @template Doc */
class Wanted {
  /** @param {string} path @param {Version} version */
  constructor(path, version) {
    this.path = path;
    this.version = version;
  }

  /** Waits for the document or for a reason. @returns {Promise<Maybe<Doc>>} */
  maybe() {
    return /** @type {Promise<Maybe<Doc>>} */ (this.#ask().answer);
  }

  /** Waits for the document, and throws if there is none. */
  async get() {
    const {doc, reason} = await this.maybe();
    if (reason) throw new Unavailable(reason);
    return /** @type {Doc} */ (doc);
  }

  /** Waits a moment for the answer, and then peeks. */
  async soon() {
    const {answer, due} = this.#ask();
    await Promise.race([answer, new Promise(resolve => setTimeout(resolve, due - Date.now()))]);
    return this.peek();
  }

  /** Does not wait. The page is shown anew when the answer comes. @returns {Maybe<Doc>} */
  peek() {
    const {answer, answered} = this.#ask();
    if (!answered) answer.then(() => update());
    return /** @type {Maybe<Doc>} */ (answered ?? {});
  }

  #ask() {
    const asked = this.version.asked.get(this.path) ?? (builtIn ? takeOut(builtIn[this.path]) : this.#fetch());
    this.version.asked.set(this.path, asked);
    return asked;
  }

  #fetch() {
    const request = new AbortController();
    const asked = {
      answer: fetchDocument(this.path, this.version, request.signal),
      answered: /** @type {Maybe<unknown> | undefined} */ (undefined),
      due: Date.now() + PATIENCE,
      cancel: () => request.abort(),
    };
    asked.answer.then(answered => (asked.answered = answered));
    return asked;
  }
}

/** @param {{error?: string} | undefined} doc */
function takeOut(doc) {
  const answered = answerFrom(doc);
  return {answer: Promise.resolve(answered), answered, due: 0, cancel() {}};
}

/** @param {string} path @param {Version} version @param {AbortSignal} signal @returns {Promise<Maybe<unknown>>} */
async function fetchDocument(path, version, signal) {
  try {
    const response = await fetch(`data/${version.name}/${path}`, {signal});
    if (response.status !== 410) return answerFrom(await response.json());
  } catch {
    return {reason: NO_ANSWER};
  }
  // What is in sight stays until a later version takes the place of this one.
  version.isGone = true;
  update();
  return new Promise(() => {});
}

/**
 * @template {keyof Documents} Kind @param {Kind} kind @param {(string | number)[]} rest
 * @returns {Wanted<Documents[Kind]>}
 */
export const ofProgram = (kind, ...rest) => new Wanted([kind, ...rest].join("/"), state.program.version);

/**
 * @template {keyof RunDocuments} Kind @param {Run} run @param {Kind} kind @param {number[]} rest
 * @returns {Wanted<RunDocuments[Kind]>}
 */
export const ofRun = (run, kind, ...rest) =>
  new Wanted(["run", run.id, kind, ...rest].join("/"), state.program.version);

/** Stops the server's work on the analyses that are no longer shown. @param {Version} version @param {Run[]} shown */
export function cancelAllBut(version, shown) {
  for (const [path, {answered, cancel}] of version.asked) {
    if (!answered && path.startsWith("run/") && !shown.some(run => path.startsWith(`run/${run.id}/`))) {
      cancel();
      version.asked.delete(path);
    }
  }
}

/** Lets the documents that got no answer be asked for again. */
export function forgetFailures() {
  const {asked} = state.program.version;
  for (const [path, {answered}] of asked) if (answered?.reason === NO_ANSWER) asked.delete(path);
}

/** @param {string} name @returns {Promise<Maybe<Program>>} */
export async function loadProgram(name) {
  const version = {name, asked: new Map()};
  const {doc: index, reason} = await /** @type {Wanted<IndexDocument>} */ (new Wanted("index", version)).maybe();
  if (!index) return {reason};
  const modules = index.modules.map((entry, id) => {
    const module = {...entry, id, procs: /** @type {Proc[]} */ ([])};
    module.procs = entry.procs.map(proc => ({...proc, module}));
    return module;
  });
  const procs = new Map(modules.flatMap(module => module.procs).map(proc => [proc.id, proc]));
  return {doc: {...index, version, modules, procs}};
}

/**
 * Returns a function that works something out once for each document.
 * @template {object} Doc, Result @param {(doc: Doc) => Result} derive @returns {(doc: Doc) => Result}
 */
export function oncePer(derive) {
  const known = new WeakMap();
  return doc => known.get(doc) ?? known.set(doc, derive(doc)).get(doc);
}

/** The sites of the whole program, with what their numbers stand for. */
export const sitesIn = oncePer((/** @type {SitesDocument} */ {sites, sets, callees}) =>
  sites.map(
    /** @returns {Site} */ (site, number) => ({
      ...site,
      number,
      types: sets[site.set],
      callees: callees[site.callees],
      copies: site.copies.map(({proc, node, set}) => ({proc: procNumbered(proc), node, types: sets[set]})),
    }),
  ),
);

/** @param {SitesDocument | undefined} doc @param {Module} module */
export const sitesOfModule = (doc, module) => (doc ? sitesIn(doc).filter(site => site.module === module.id) : []);

/** It must be one that has a text. @param {number} id */
export const procNumbered = id => /** @type {Proc} */ (state.program.procs.get(id));

/** @param {Run} run @param {Proc} proc */
export const graphOf = (run, proc) => ofProgram("flow", run.lowering, proc.id);

/**
 * A procedure's graph with the states at its nodes.
 * @param {Run} run @param {Proc} proc @returns {Promise<Maybe<Flow>>}
 */
export async function loadFlow(run, proc) {
  const [graph, states] = await Promise.all([graphOf(run, proc).maybe(), ofRun(run, "states", proc.id).maybe()]);
  const {doc} = states;
  if (!graph.doc || !doc) return {reason: graph.reason ?? states.reason};
  return {doc: {...graph.doc, stateAt: node => bindingsOf(doc, doc.states[node])}};
}

/** @param {StateTable} doc @param {number | undefined} number @returns {Bindings} */
export const bindingsOf = (doc, number = -1) => doc.lists?.[number]?.map(binding => doc.bindings[binding]);

/** A run's name for people: "flow (untyped)". @param {Run} run */
export function runLabel(run) {
  const [analysis, ...variants] = run.id.split(".");
  return variants.length > 0 ? `${analysis} (${variants.join(", ")})` : analysis;
}

/** @returns {[string, string][]} */
export const runOptions = () => state.program.runs.map(run => [run.id, runLabel(run)]);
