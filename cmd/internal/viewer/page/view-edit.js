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
const TYPING_PAUSE = 25;
let typing;

function takeEdit() {
  scratch.texts[editing.path] = editorText.value;
  // The edit may rename the module, so from now on the address names the file.
  if (currentPlace().file !== editing.path) move({file: editing.path});
  refreshing?.abort();
  showTypedLines();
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

/** The lines of the text in the editor. A text that is too long to be analysed has none, and is shown bare. */
function linesToEdit(text, sites) {
  const isOversized = text.length > saved.editLimit;
  editorText.classList.toggle("bare", isOversized);
  return isOversized ? [] : sourceLines(text, sites, true);
}

/** Puts lines into the listing, but leaves those that are as good, since to lay out a line costs most. */
function replaceLines(lines, isAsGood) {
  const old = [...editorListing.children];
  lines.forEach((line, i) => {
    if (i >= old.length) editorListing.append(line);
    else if (!isAsGood(old[i], line)) old[i].replaceWith(line);
  });
  for (const line of old.slice(lines.length)) line.remove();
}

const codeOf = line => line.querySelector("code").textContent;

/** Shows a keystroke at once. The other lines keep their marks until the answer comes. */
function showTypedLines() {
  replaceLines(linesToEdit(editorText.value, []), (old, line) => codeOf(old) === codeOf(line));
}

/** Shows the errors, and the marks if the text is the one that was analysed. */
function showEditorListing(errors) {
  const {path, analysed, sites} = editing;
  const isAnalysed = analysed !== undefined && withLineFeeds(analysed) === editorText.value;
  const lines = isAnalysed ? linesToEdit(analysed, sites.filter(isMarked)) : linesToEdit(editorText.value, []);
  for (const badge of lines.flatMap(badgesOf)) badge.tabIndex = -1;
  const faults = errors.filter(error => error.file === path && error.line <= lines.length);
  const carets = faults.flatMap(error => markError(lines[error.line - 1], error));
  replaceLines(lines, (old, line) => {
    const isSame = old.isEqualNode(line) && !line.classList.contains("faulty");
    if (isSame) badgesOf(line).forEach((badge, i) => (badgesOf(old)[i].site = badge.site));
    return isSame;
  });
  CSS.highlights?.set("error", new Highlight(...carets));
}

const badgesOf = line => [...line.querySelectorAll(".badge")];

/** Writes the first error of a line after it, and returns the ranges of the token that an error is at. */
function markError(line, {column, message}) {
  if (!line.classList.contains("faulty")) {
    line.classList.add("faulty");
    line.append(el("span.remark.fault", null, el("b", null, "error"), " ", message));
  }
  const before = [...codeOf(line)].slice(0, column - 1).join("");
  const [token] = codeOf(line)
    .slice(before.length)
    .match(/^\w+|^.?/u);
  const start = line.span[0] + before.length;
  return rangesIn(line, [start, start + token.length]);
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
