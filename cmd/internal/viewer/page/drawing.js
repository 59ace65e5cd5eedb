// Drawings, which come laid out.

/** So many units of a drawing make one rem, so that it grows with the type. */
const UNITS_PER_REM = 14.5;
const NOTE_LETTER_WIDTH = 7.3;

/** Builds a drawing. A click on one of its parts calls pick with the part's kind and number. */
function draw(drawing, label, pick) {
  const svg = svgEl(
    "svg",
    {class: "drawing", role: "group", "aria-label": label, preserveAspectRatio: "xMinYMin"},
    drawing.parts.map(part => drawPart(part, pick)),
  );
  svg.drawing = drawing;
  setWidth(svg, drawing.width);
  return svg;
}

function drawPart(part, pick) {
  const group = svgEl(
    "g",
    {class: part.class},
    part.title && svgEl("title", null, part.title),
    part.shapes?.map(shape => svgEl("path", {class: shape.class, d: shape.path})),
    part.labels?.map(label => svgEl("text", {class: label.class, x: label.x, y: label.y, dy: ".35em"}, label.text)),
  );
  if (part.ref < 0 || !pick) return group;
  const [kind] = part.class.split(" "),
    choose = () => pick(kind, part.ref);
  fill(group, {"data-ref": part.ref, onclick: choose}, []);
  // Nodes have keys of their own.
  return kind === "box"
    ? fill(group, {tabindex: 0, role: "link", onkeydown: event => event.key === "Enter" && choose()}, [])
    : group;
}

function setWidth(svg, width) {
  const {height} = svg.drawing;
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.style.width = width / UNITS_PER_REM + "rem";
  svg.style.height = height / UNITS_PER_REM + "rem";
}

const partOf = (svg, kind, ref) => svg.querySelector(`.${kind}[data-ref="${ref}"]`);

/** Writes a note beside each node of a flow graph, as far as there is room, and fades the nodes without one. */
function annotate(svg, noteAt) {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const room = (svg.parentElement.clientWidth / rem) * UNITS_PER_REM - 2 * NOTE_LETTER_WIDTH;
  let width = svg.drawing.width;
  for (const node of svg.querySelectorAll(".node")) {
    const label = node.querySelector(".note"),
      note = noteAt(Number(node.dataset.ref)),
      text = note ?? "";
    const x = Number(label.getAttribute("x")),
      longest = Math.max(30, Math.floor((room - x) / NOTE_LETTER_WIDTH));
    label.textContent = text.length > longest ? text.slice(0, longest - 1) + "…" : text;
    node.querySelector("title")?.remove();
    if (text.length > longest) node.prepend(svgEl("title", null, text));
    node.classList.toggle("unreached", note === undefined);
    width = Math.max(width, Math.ceil(x + (label.textContent.length + 1) * NOTE_LETTER_WIDTH));
  }
  setWidth(svg, width);
}

/** Shows a procedure's graph in a pane, with notes and one node selected. */
function showFlow(pane, run, proc, flow, node, noteAt) {
  const pick = (kind, ref) => move({proc: proc.id, node: kind === "node" ? ref : flow.edges[ref].from, at: undefined});
  const svg = pane.keep(`${run.lowering}/${proc.id}`, () => draw(flow.drawing, `Flow graph of ${flow.name}`, pick));
  annotate(svg, noteAt);
  markOnly(svg, "selected", [partOf(svg, "node", node)]);
  pane.reveal(partOf(svg, "node", node)?.querySelector(".outline"));
  return svg;
}

/** A button that saves a pane's drawing, as it is annotated. */
function saveButton(pane, name) {
  return button(`save-${pane.root.ariaLabel}`, "Save SVG", "Save the drawing as a file", () => {
    const copy = pane.body.querySelector("svg")?.cloneNode(true);
    if (!copy) return;
    copy.removeAttribute("style");
    const [, , width, height] = copy.getAttribute("viewBox").split(" ");
    fill(copy, {width, height}, []).prepend(
      svgEl("style", null, index.drawingStyle),
      svgEl("rect", {class: "paper", width, height}),
    );
    const href = "data:image/svg+xml," + encodeURIComponent(new XMLSerializer().serializeToString(copy));
    el("a", {href, download: `${name}.svg`}).click();
  });
}
