// A module before and after optimization, with the edits and what became of each check.

const rewriteView = {
  id: "rewrite",
  label: "Rewrite",
  panes: ["diff", "edits", "ledger"],

  load: place => Promise.all([loadSource(place.module), loadOfRun(place.run, "rewrite", place.module.id)]),

  show({diff, edits, ledger}, place, [source, rewrite]) {
    diff.title(
      "Before and after",
      moduleChooser(place),
      el("span.muted", null, rewrite.after ? "lines that are only indented anew are not marked" : "nothing changes"),
    );
    const listing = diff.keep(`${place.run.id}/${place.module.id}`, () => sideBySide(source.text, rewrite));
    const offset = place.at ?? rewrite.edits?.[0].at;
    const current = [...listing.querySelectorAll(".line:nth-child(odd)")].findLast(line => line.span?.[0] <= offset);
    markOnly(listing, "current", place.at === undefined ? [] : [current]);
    revealLine(diff, current);

    const list = (pane, title, items = [], columns) => {
      const row = item =>
        el(
          item.at === place.at ? "tr.current" : "tr",
          null,
          cells(
            link({at: item.at, node: undefined, proc: undefined, module: place.module.name}, `line ${item.line}`),
            ...columns(item),
          ),
        );
      pane
        .title(title, el("span.muted", null, numeral(items.length)))
        .show(el("table.plain", null, el("tbody", null, items.map(row))));
    };
    list(edits, "Edits", rewrite.edits, edit => [el("span.muted", null, edit.pass), edit.description]);
    list(ledger, "What became of each check", rewrite.ledger, check => [
      el("code", null, check.text),
      [el("b", null, check.fate), ": ", check.why],
    ]);
    const visit = edit => () => edit && move({at: edit.at, node: undefined}),
      all = rewrite.edits ?? [];
    return {
      "]": visit(all.find(edit => edit.at > (place.at ?? -1))),
      "[": visit(all.findLast(edit => edit.at < offset)),
    };
  },
};

/** A grid of two columns, in which the lines that stay are level with each other. */
function sideBySide(text, {after = text, changes = []}) {
  const before = sourceLines(text),
    now = sourceLines(after),
    grid = [];
  let i = 0,
    j = 0;
  const copyTo = line => {
    while (i < line) grid.push(before[i++], now[j++]);
  };
  const changed = (line, how) => {
    line.classList.add(how);
    return line;
  };
  for (const {line, removed, added} of changes) {
    copyTo(line);
    for (let k = 0; k < Math.max(removed, added); k++) {
      grid.push(
        k < removed ? changed(before[i++], "removed") : el("div.line.gap"),
        k < added ? changed(now[j++], "added") : el("div.line.gap"),
      );
    }
  }
  copyTo(before.length);
  return el("div.listing.both", null, inBlocks(grid, 2));
}
