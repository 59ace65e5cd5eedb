// Two analyses side by side.

const compareView = {
  id: "compare",
  label: "Compare",
  panes: ["left", "right", "sites"],

  async load(place) {
    const opened = await openModule(place);
    const sides = await Promise.all([place.run, place.versus].map(async run => {
      const [figures, sites, flow] = await Promise.all([
        loadOfRun(run, "figures"), loadOfRun(run, "sites", place.module.id), orReason(loadFlow(run, opened.proc.id)),
      ]);
      return {run, figures, sites, flow};
    }));
    return {opened, sides};
  },

  show({left, right, sites}, place, {opened, sides}) {
    const [first, second] = sides, sameGraph = first.run.lowering === second.run.lowering;
    left.title("Analysis", chooser("left", "First analysis", runOptions(), first.run.id, id => go({...toRun(id), versus: second.run.id})));
    right.title("Against", chooser("versus", "Second analysis", runOptions(), second.run.id, versus => go({versus})));
    const nodes = [left, right].map((pane, i) => {
      const {run, figures, flow} = sides[i];
      pane.head.append(el("div.figures", null, figureList({...figures, milliseconds: undefined})));
      if (flow.reason) return pane.show(hint(flow.reason));
      const node = selectedNode(i === 0 || sameGraph ? place : {at: place.at}, {...opened, sites: sides[i].sites}, flow);
      showFlow(pane, place, run, opened.proc, flow, node);
      return node;
    });
    markDifferences(left, right, sameGraph);
    showSitesOfBoth(sites, place, opened, sides);
    return first.flow.reason ? {} : {...nodeKeys(opened.proc, first.flow, nodes[0]), ...siteKeys(opened.sites, place.at ?? -1)};
  },
};

/** Marks the nodes whose notes differ, if the two graphs are the same. */
function markDifferences(left, right, sameGraph) {
  const [a, b] = [left, right].map(pane => [...pane.body.querySelectorAll(".node")]);
  const differs = (_, i) => sameGraph && a.length === b.length && a[i].textContent !== b[i].textContent;
  markOnly(left.body, "differs", a.filter(differs));
  markOnly(right.body, "differs", b.filter(differs));
}

function showSitesOfBoth(pane, place, opened, [first, second]) {
  const key = site => site.at + site.kind, others = new Map(second.sites.map(site => [key(site), site]));
  const pairs = first.sites.filter(site => others.has(key(site))).map(site => [site, others.get(key(site))]);
  const differs = ([a, b]) => a.verdict !== b.verdict || JSON.stringify(a.types) !== JSON.stringify(b.types);
  const different = pairs.filter(differs);
  const rows = [...different, ...pairs.filter(pair => !differs(pair))].map(pair => {
    const [site] = pair;
    return el(site.at === place.at ? "tr.current" : "tr", null,
      cells(link({proc: site.proc, at: site.at, node: undefined}, `line ${site.line}`), site.text),
      pair.map(side => el(differs(pair) ? "td.differs" : "td", null, verdictLabel(side.verdict), " {", side.types.count > 0 && listed(side.types), "}")));
  });
  pane.title("Sites", moduleChooser(place), el("span.muted", null, `${numeral(different.length)} of ${numeral(pairs.length)} differ`),
    spacer(), watchList(place.watch), el("h2", null, "Graphs of"), procChooser(opened));
  pane.show(table("states", ["", "site", runLabel(first.run), runLabel(second.run)], rows));
  pane.reveal(pane.body.querySelector(".current"));
}
