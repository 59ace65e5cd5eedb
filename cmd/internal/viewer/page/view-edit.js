// An editor for a scratch copy, with its errors and marks in place.
//
// The reader types into a text area whose letters are transparent. What is seen is a listing that lies under it.

const editView = {
  id: "edit",
  label: "Edit",
  panes: ["editor", "results"],

  async load(place) {
    const path = pathToEdit(place),
      module = index.modules.find(module => module.path === path);
    const [source, sites, figures] = await Promise.all([
      module && loadSource(module),
      module && orReason(loadOfRun(place.run, "sites", module.id)),
      orReason(loadOfRun(place.run, "figures")),
    ]);
    return {path, module, analysed: source?.text, sites: sites?.reason ? [] : (sites ?? []), figures};
  },

  show({editor, results}, place, loaded) {
    const {path, analysed} = (editing = loaded);
    editor.title(
      saved.examples ? "Example" : "Scratch copy",
      fileChooser(path),
      spacer(),
      el("span.muted", null, "never saved"),
      button("discard", "Discard", "Go back to the text as it was", discardScratch, editedPaths().length === 0),
    );
    if (!editor.body.firstChild) editor.show(el("div.sheet", null, editorListing, editorText));
    const text = withLineFeeds(scratch.texts[path] ?? saved.broken?.[path] ?? analysed ?? "");
    if (editorText.value !== text) editorText.value = text;
    showEditorListing(currentErrors());
    showResults(results, loaded);
  },
};

/** What the editor was last shown with. */
let editing;

const editorListing = el("div.listing", {"aria-hidden": "true"});

const editorText = el("textarea", {
  id: "text",
  "aria-label": "Source text",
  wrap: "off",
  spellcheck: "false",
  autocapitalize: "off",
  autocomplete: "off",
  oninput: takeEdit,
  onkeydown: editorKey,
});

/** A text area has no other line ends. */
const withLineFeeds = text => text.replace(/\r\n?/g, "\n");

const editablePaths = () => [
  ...new Set([
    ...index.modules.map(module => module.path),
    ...Object.keys(scratch.texts),
    ...Object.keys(saved.broken ?? {}),
  ]),
];

/** The file that was chosen in the editor, or else the open module's. */
function pathToEdit(place) {
  if (saved.examples) return Object.keys(scratch.texts)[0] ?? place.module.path;
  return editablePaths().includes(place.file) ? place.file : place.module.path;
}

function toFile(path) {
  const module = index.modules.find(module => module.path === path);
  return {...(module && toModule(module)), file: path};
}

function fileChooser(path) {
  if (saved.examples) {
    const options = saved.examples.map(example => [example.path, example.path]);
    return chooser("file", "Example", options, path, openExample);
  }
  const nameOf = other => other.split(/[\\/]/).at(-1) + (other in scratch.texts ? " (edited)" : "");
  return chooser(
    "file",
    "File",
    editablePaths().map(other => [other, nameOf(other)]),
    path,
    other => go(toFile(other)),
  );
}

/** The text is sent when the reader has paused for so many milliseconds. */
const TYPING_PAUSE = 40;
let typing;

function takeEdit() {
  scratch.texts[editing.path] = editorText.value;
  // The edit may rename the module, so from now on the address names the file.
  if (currentPlace().file !== editing.path) move({file: editing.path});
  refreshing?.abort();
  showEditorListing([]);
  clearTimeout(typing);
  typing = setTimeout(refresh, TYPING_PAUSE);
}

/** Enter keeps the indentation, and Escape gives the keys back to the page. */
function editorKey(event) {
  if (event.key === "Escape") editorText.blur();
  if (event.key !== "Enter" || event.isComposing) return;
  const before = editorText.value.slice(0, editorText.selectionStart);
  const [indentation] = before.slice(before.lastIndexOf("\n") + 1).match(/^[ \t]*/);
  // Only this way of inserting text can be undone.
  if (document.execCommand("insertText", false, "\n" + indentation)) event.preventDefault();
}

/** Lays the listing under the text. It has marks only if that is the text that was analysed. */
function showEditorListing(errors) {
  const {path, analysed, sites} = editing,
    text = editorText.value;
  const isAnalysed = analysed !== undefined && withLineFeeds(analysed) === text;
  const isOversized = text.length > saved.editLimit;
  editorText.classList.toggle("bare", isOversized);
  const marked = isAnalysed ? sites.filter(isMarked) : [];
  const lines = isOversized ? [] : sourceLines(isAnalysed ? analysed : text, marked, true);
  for (const badge of lines.flatMap(line => [...line.querySelectorAll(".badge")])) badge.tabIndex = -1;
  const faults = errors.filter(error => error.file === path && error.line <= lines.length),
    carets = [];
  for (const {line: number, column, message} of faults) {
    const line = lines[number - 1],
      code = line.querySelector("code");
    const start = line.span[0] + [...code.textContent].slice(0, column - 1).join("").length;
    const [token] = code.textContent.slice(start - line.span[0]).match(/^\w+|^.?/u);
    carets.push([line, [start, start + token.length]]);
    if (!line.classList.contains("faulty"))
      line.append(el("span.remark.fault", null, el("b", null, "error"), " ", message));
    line.classList.add("faulty");
  }
  setChildren(editorListing, lines);
  CSS.highlights?.set("error", new Highlight(...carets.flatMap(([line, span]) => rangesIn(line, span))));
}

/** A link that puts the cursor at a line and column of a file. */
function cursorLink({file, line, column = 1}) {
  const putCursor = async event => {
    event.preventDefault();
    if (file !== editing.path) {
      go(toFile(file));
      await render();
    }
    const lines = editorText.value.split("\n");
    const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")];
    const offset = before.join("\n").length;
    editorText.setSelectionRange(offset, offset);
    editorText.focus({preventScroll: true});
    editorListing.children[line - 1]?.scrollIntoView({block: "center"});
  };
  const label = file === editing.path ? `line ${line}` : `${file.split(/[\\/]/).at(-1)}:${line}`;
  return el("a", {href: location.hash || "#", onclick: putCursor}, label);
}

function showResults(pane, {path, module, sites, figures}) {
  const errors = currentErrors(),
    refusal = (hasScratch() && scratch.refusal) || figures.reason;
  if (refusal) return pane.title("Not analysed").show(el("div.prose", null, el("p", {id: "refusal"}, refusal)));
  if (errors.length > 0 && (!module || errors.some(error => !index.failed?.includes(error.file)))) {
    const items = errors.map(error => el("li", null, error.file && cursorLink(error), " ", error.message));
    return pane.title(counted(errors.length, "error")).show(el("div.prose", null, el("ul", {id: "errors"}, items)));
  }
  const linkTo = ({line}) => cursorLink({file: path, line});
  const rows = sites
    .filter(isMarked)
    .map(site =>
      el(
        "li",
        null,
        linkTo(site),
        " ",
        el("code", null, site.text),
        " ",
        markLabel(markOf(site)),
        " ",
        site.types.first.length > 0 && el("code.muted", null, "{", listed(site.types), "}"),
      ),
    );
  const example = saved.examples?.find(example => example.path === path);
  pane
    .title("Verdicts")
    .show(
      el(
        "div.prose",
        null,
        example && el("p.muted", null, example.title),
        el("p", null, asSentence(figures.acceptance)),
        bulleted("Notes", figures.notes),
        problemLists(figures.problems?.filter(problem => problem.module === module?.id) ?? [], linkTo),
        rows.length > 0 && [el("h3", null, "Checks and calls"), el("ul", {id: "verdicts"}, rows)],
      ),
    );
}
