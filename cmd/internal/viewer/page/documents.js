// The documents: built into an exported page, and otherwise fetched once each.

const builtIn = JSON.parse(byId("documents").textContent);
const fetched = new Map();

/** What the program consists of. It is there before any view is shown. */
let index;

/** Says, in words for the reader, why a document cannot be had. */
class Unavailable extends Error {}

async function load(path) {
  const doc = builtIn ? builtIn[path] : await fetchOnce(path);
  if (doc === undefined) throw new Unavailable("This page leaves that out to stay small. Run typeflow view without -o to see it.");
  if (doc.error) throw new Unavailable(doc.error[0].toUpperCase() + doc.error.slice(1) + ".");
  return doc;
}

function fetchOnce(path) {
  if (!fetched.has(path)) {
    fetched.set(path, fetch("data/" + path).then(response => response.json()).catch(() => {
      fetched.delete(path);
      throw new Unavailable("The server gave no answer. Is typeflow view still running?");
    }));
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
const bindingsOf = (doc, state) => state?.map(number => doc.bindings[number]);

/** Gives the reason in place of a document that cannot be had. */
function orReason(loading) {
  return loading.catch(error => {
    if (error instanceof Unavailable) return {reason: error.message};
    throw error;
  });
}

async function loadIndex() {
  index = await load("index");
  index.moduleOfProc = new Map();
  index.modules.forEach((module, id) => {
    module.id = id;
    for (const proc of module.procs) index.moduleOfProc.set(proc, module);
  });
}

const runNamed = id => index.runs.find(run => run.id === id);

/** A run's name for people: "flow (untyped)". */
function runLabel(run) {
  const [analysis, ...variants] = run.id.split(".");
  return variants.length > 0 ? `${analysis} (${variants.join(", ")})` : analysis;
}

const runOptions = () => index.runs.map(run => [run.id, runLabel(run)]);
