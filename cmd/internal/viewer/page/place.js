// Where the reader is. All of it stands in the address, so that a link keeps the place.

/** Reads the address. Whatever is missing there or makes no sense gets its default. */
function currentPlace() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const number = name => (/^\d+$/.test(fields.get(name)) ? Number(fields.get(name)) : undefined);
  const list = name => fields.get(name)?.split(",") ?? [];
  const run = runNamed(fields.get("run")) ?? index.runs[0];
  const home = index.moduleOfProc.get(number("proc"));
  return {
    view: views.find(view => view.id === fields.get("view")) ?? firstView(),
    run,
    versus: runNamed(fields.get("versus")) ?? index.runs.find(other => other !== run) ?? run,
    module: home ?? index.modules.find(module => module.name === fields.get("module")) ?? index.modules[0],
    proc: home && number("proc"),
    // At most one of these two is set: a node of the graph, or an offset in the text.
    node: number("node"),
    at: number("at"),
    step: number("step") ?? 1,
    watch: list("watch"),
    pins: list("pins"),
    file: fields.get("file"),
    showsNil: fields.has("nil"),
  };
}

function firstView() {
  if (index.chosen > 1) return compareView;
  if (saved?.examples) return editView;
  return index.modules.length > 1 ? overviewView : flowView;
}

function addressWith(changes) {
  const fields = new URLSearchParams(location.hash.slice(1));
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined || String(value) === "") fields.delete(name);
    else fields.set(name, value);
  }
  return "#" + fields;
}

/** Goes to another place, from which the browser's Back button returns. */
function go(changes) {
  location.hash = addressWith(changes);
}

/** Makes a small move, which leaves no trace in the history. */
function move(changes) {
  location.replace(addressWith(changes));
}

/** A link. Its address is made again when it is used, since it may outlive the place it was made at. */
function link(changes, ...children) {
  const refresh = event => event.currentTarget.setAttribute("href", addressWith(changes));
  return el("a", {href: addressWith(changes), onclick: refresh, onpointerenter: refresh, onfocus: refresh}, children);
}

const toModule = module => ({module: module.name, proc: undefined, node: undefined, at: undefined, file: undefined});

const toProc = proc => ({...toModule(index.moduleOfProc.get(proc)), proc});

const toSpot = spot => ({...toModule(index.modules[spot.module]), view: "flow", at: spot.at});

function toRun(id) {
  const changes = {run: id, step: undefined};
  return runNamed(id).lowering === currentPlace().run.lowering ? changes : {...changes, node: undefined};
}

function spotLink(spot) {
  const label = index.modules.length > 1 ? `${index.modules[spot.module].name}:${spot.line}` : `line ${spot.line}`;
  return link(toSpot(spot), label);
}

const toggled = (list, item) => (list.includes(item) ? list.filter(other => other !== item) : [...list, item]);
