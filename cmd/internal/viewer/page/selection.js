// Turning a place into the procedure, node and sites that it means.

const within = (span, offset) => span[0] <= offset && offset < span[1];

const spanLength = thing => thing.span[1] - thing.span[0];

/** The shortest of the things whose span holds an offset. */
function innermost(things, offset) {
  return things.filter(thing => within(thing.span, offset)).sort((a, b) => spanLength(a) - spanLength(b))[0];
}

/**
 * Loads the module of a place, and picks a procedure: the one named, the one at the offset, or the one with most
 * sites.
 */
async function openModule(place) {
  const [source, found] = await Promise.all([
    loadSource(place.module),
    orReason(loadOfRun(place.run, "sites", place.module.id)),
  ]);
  const sites = found.reason ? [] : found;
  const weight = proc => sites.filter(site => site.proc === proc.id).length;
  const proc =
    source.procs.find(proc => proc.id === place.proc) ??
    innermost(source.procs, place.at) ??
    source.procs.toReversed().sort((a, b) => weight(b) - weight(a))[0];
  return {source, sites, proc};
}

/** The sites of a procedure. An inherited copy of a method has those of its original. */
function sitesOf({source, sites, proc}) {
  const copies = source.procs.filter(other => other.span[0] === proc.span[0]).map(copy => copy.id);
  return sites.filter(site => copies.includes(site.proc));
}

function selectedNode(place, opened, flow) {
  const site = sitesOf(opened).find(site => site.at === place.at);
  return flow.standIn[site?.node ?? place.node] ?? innermost(flow.statements, place.at)?.node ?? 0;
}

/** The offset in the text that a node stands for. */
function offsetOfNode(node, {proc}, flow) {
  const part =
    flow.statements.find(statement => statement.node === node) ??
    flow.edges.find(edge => node > 0 && edge.from === node && edge.span);
  if (node === flow.nodes.at(-1)) return proc.span[1] - 1;
  return (part ?? flow.statements.findLast(statement => statement.node < node) ?? proc).span[0];
}

/** The item so many after one in a list, or the last that there is. */
const neighbour = (list, item, by) => list[Math.max(0, Math.min(list.length - 1, list.indexOf(item) + by))];

/** The keys that move from node to node. */
function nodeKeys(proc, flow, node) {
  const by = n => () => move({proc: proc.id, node: neighbour(flow.nodes, node, n), at: undefined});
  return {j: by(1), k: by(-1)};
}

function moduleChooser(place) {
  if (index.modules.length === 1) return el("span.name", null, place.module.name);
  const options = index.modules.map(module => [module.id, module.name]);
  return chooser("module", "Module", options, place.module.id, id => go(toModule(index.modules[id])));
}

function procChooser({source, proc}) {
  return chooser(
    "procedure",
    "Procedure",
    source.procs.map(p => [p.id, p.name]),
    proc.id,
    id => go(toProc(Number(id))),
  );
}
