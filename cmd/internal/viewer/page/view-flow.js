// The source beside the flow graph of one procedure, and the state at the selected node.

const flowView = {
  id: "flow",
  label: "Source",
  panes: ["source", "graph", "state"],

  async load(place) {
    const opened = await openModule(place);
    const [flow, ...pins] = await Promise.all([
      orReason(loadFlow(place.run, opened.proc.id)),
      ...place.pins.map(pin => loadPin(pin, place.pins)),
    ]);
    return {opened, flow, pins: pins.filter(Boolean)};
  },

  show({source, graph, state}, place, {opened, flow, pins}) {
    const {proc} = opened;
    source.title("Source", moduleChooser(place), spacer(), markCounts(opened.sites));
    graph.title("Flow graph", procChooser(opened), watchList(place.watch), spacer(), saveButton(graph, proc.name));
    if (flow.reason) {
      showSource(source, place, opened, place.at ?? proc.span[0]);
      graph.show(hint(flow.reason));
      state.title("State").show(
        siteCards(
          opened.sites.filter(site => site.at === place.at),
          place.run,
        ),
      );
      return siteKeys(opened.sites, place.at ?? proc.span[0]);
    }
    const node = selectedNode(place, opened, flow),
      offset = place.at ?? offsetOfNode(node, opened, flow);
    showSource(source, place, opened, offset);
    showFlow(graph, place.run, proc, flow, node, stateNotes(flow, flow.stateAt, place.watch));

    const pin = pinOf(place.run, proc.id, node),
      togglePin = () => move({pins: toggled(place.pins, pin)});
    const chosen = opened.sites.filter(site => site.at === place.at);
    state.title(
      "State",
      el("span.name", null, `node ${node} of ${proc.name}`),
      spacer(),
      button("pin", place.pins.includes(pin) ? "Unpin" : "Pin", "Keep this state beside the next (p)", togglePin),
    );
    state.show(
      siteCards(
        chosen.length > 0 ? chosen : sitesOf(opened).filter(site => flow.standIn[site.node] === node),
        place.run,
      ),
      stateTable([{heading: "here", state: flow.stateAt(node)}, ...pins], place.watch, name =>
        watchBox(name, place.watch),
      ),
    );
    return {...nodeKeys(proc, flow, node), ...siteKeys(opened.sites, offset), p: togglePin};
  },
};

function siteCards(sites, run) {
  const isWritten = site => site.kind !== "call" && site.kind !== "operand";
  return sites.filter(isMarked).map(site => siteCard(site, isWritten(site) && fateOf(site, run)));
}

function siteKeys(all, offset) {
  const sites = all.filter(isMarked);
  const visit = site => () => site && move({at: site.at, proc: site.proc, node: undefined});
  return {"]": visit(sites.find(site => site.at > offset)), "[": visit(sites.findLast(site => site.at < offset))};
}
