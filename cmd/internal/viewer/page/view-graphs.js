// The call graph and the type hierarchy.

const callsView = {
  id: "calls",
  label: "Calls",
  panes: ["tree", "neighbours"],

  async load(place) {
    const opened = await openModule(place);
    const [calls, around] = await Promise.all([
      loadOfRun(place.run, "calls", place.module.id),
      orReason(loadOfRun(place.run, "neighbours", opened.proc.id)),
    ]);
    return {opened, calls, around};
  },

  show({tree, neighbours}, place, {opened, calls, around}) {
    const {proc} = opened,
      pick = (_, ref) => go(toProc(ref));
    tree.title(
      "Call graph",
      moduleChooser(place),
      spacer(),
      saveButton(tree, `${place.module.name}-calls`),
      el("div.figures", null, "A dashed arrow is a dynamic call; “…” is unfolded elsewhere."),
    );
    const svg = tree.keep(`${place.run.id}/${place.module.id}`, () => draw(calls, "Call graph", pick));
    markOnly(svg, "selected", svg.querySelectorAll(`.box[data-ref="${proc.id}"]`));
    tree.reveal(svg.querySelector(".selected:not(.again)"));

    neighbours.title(
      "Callers and callees",
      procChooser(opened),
      link({...toProc(proc.id), view: "flow"}, "source"),
      spacer(),
      saveButton(neighbours, `${proc.name}-calls`),
    );
    if (around.reason) return neighbours.show(hint(around.reason));
    const near = neighbours.keep(`${place.run.id}/${proc.id}`, () =>
      draw(around, `Callers and callees of ${proc.name}`, pick),
    );
    markOnly(near, "selected", near.querySelectorAll(`.box[data-ref="${proc.id}"]`));
    neighbours.reveal(near.querySelector(".selected"));
  },
};

const typesView = {
  id: "types",
  label: "Types",
  panes: ["hierarchy"],

  load: place => load(`types/${place.module.id}`),

  show({hierarchy}, place, {drawing, declared, whole}) {
    hierarchy.title(
      "Type hierarchy",
      !whole && [el("span.muted", null, "around"), moduleChooser(place)],
      el("span.muted", null, "each type with the methods that it declares, and its extensions to the right"),
      spacer(),
      saveButton(hierarchy, `${place.module.name}-types`),
    );
    const pick = (_, ref) => declared[ref] && go(toSpot(declared[ref]));
    hierarchy.keep(place.module.id, () =>
      drawing.parts ? draw(drawing, "Type hierarchy", pick) : hint("No record type or class is declared here."),
    );
  },
};
