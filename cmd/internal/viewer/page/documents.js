// The documents: built into an exported page, and otherwise fetched once each.

const builtIn = JSON.parse(byId("documents").textContent);

/** One state of the program's text, with the documents that have been fetched for it. */
const versionNamed = name => ({name, fetched: new Map()});
const builtInVersion = versionNamed("built-in");

/** What the program consists of, in the version that is shown. It is there before any view is. */
let index;

/** Says, in words for the reader, why a document cannot be had. */
class Unavailable extends Error {}

const asSentence = text => text[0].toUpperCase() + text.slice(1) + ".";

async function load(path, version = index.version) {
  const doc = builtIn ? builtIn[path] : await fetchOnce(path, version);
  if (doc === undefined) {
    throw new Unavailable("This page leaves that out to stay small. Run typeflow view without -o to see it.");
  }
  if (doc.error) throw new Unavailable(asSentence(doc.error));
  return doc;
}

const NO_ANSWER = "The server gave no answer. Is typeflow view still running?";

function fetchOnce(path, {name, fetched}) {
  if (!fetched.has(path)) {
    fetched.set(
      path,
      fetch(`data/${name}/${path}`)
        .then(response => response.json())
        .catch(() => {
          fetched.delete(path);
          throw new Unavailable(NO_ANSWER);
        }),
    );
  }
  return fetched.get(path);
}

const loadOfRun = (run, ...path) => load(["run", run.id, ...path].join("/"));

const loadSource = module => load(`source/${module.id}`);

const loadGraph = (run, proc) => load(`flow/${run.lowering}/${proc}`);

/** A procedure's graph with the states at its nodes. */
async function loadFlow(run, proc) {
  const [graph, states] = await Promise.all([loadGraph(run, proc), loadOfRun(run, "states", proc)]);
  return {...graph, stateAt: node => bindingsOf(states, states.states[node])};
}

/** A state as a list of bindings; undefined where the analysis found none. */
const bindingsOf = (doc, state) => doc.lists?.[state]?.map(number => doc.bindings[number]);

/** Gives the reason in place of a document that cannot be had. */
function orReason(loading) {
  return loading.catch(error => {
    if (error instanceof Unavailable) return {reason: error.message};
    throw error;
  });
}

async function loadIndex(version) {
  const loaded = {...(await load("index", version)), version, moduleOfProc: new Map()};
  loaded.modules.forEach((module, id) => {
    module.id = id;
    for (const proc of module.procs) loaded.moduleOfProc.set(proc, module);
  });
  return loaded;
}

const runNamed = id => index.runs.find(run => run.id === id);

/** A run's name for people: "flow (untyped)". */
function runLabel(run) {
  const [analysis, ...variants] = run.id.split(".");
  return variants.length > 0 ? `${analysis} (${variants.join(", ")})` : analysis;
}

const runOptions = () => index.runs.map(run => [run.id, runLabel(run)]);
