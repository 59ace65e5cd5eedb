// A module before and after optimization, with the reason for the current change.

import {link, move, toModule, toSpot} from "./address.js";
import {peekRewrite} from "./cards.js";
import {ofProgram, ofRun} from "./documents.js";
import {
  allIn,
  button,
  cells,
  code,
  counted,
  el,
  markOnly,
  muted,
  numeral,
  row,
  spacer,
  table,
  targetOf,
} from "./dom.js";
import {Pane} from "./pane.js";
import {nearest} from "./position.js";
import {moduleChooser} from "./selection.js";
import {inBlocks, lineAt, sourceLines, startOf} from "./source.js";
import {state} from "./state.js";

const diffPane = new Pane("diff");
const reasonPane = new Pane("reason");
const ledgerPane = new Pane("ledger", {hasFilter: true});

/** @type {View} */
export const rewriteView = {
  id: "rewrite",
  label: "Rewrite",
  panes: [diffPane, reasonPane, ledgerPane],

  async open({module, run, at}) {
    const source = await ofProgram("source", module.id).get();
    const outcome = ofRun(run, "outcome").peek().doc;
    if (outcome) await ofRun(run, "rewrite", module.id).maybe();
    return () => {
      const {doc, reason = "The optimizer is at work…"} = peekRewrite(run, module.id);
      const {edits = [], ledger = [], after} = doc ?? {};
      const check = ledger.find(entry => entry.at === at);
      const edit = check ? edits[check.edit] : nearest(edits, other => other.at - (at ?? 0));
      const offset = check?.at ?? edit?.at ?? at;
      const keys = editKeys(module, edits, edit?.at ?? offset ?? 0, outcome);
      /** @param {Module} other */
      const labelOf = ({id, name}) =>
        name + (outcome?.modules[id].edits ? ` (${counted(outcome.modules[id].edits, "edit")})` : "");
      const remark = after ? "lines that are only indented anew are not marked" : "nothing changes";
      diffPane.title("Before and after", moduleChooser(module, labelOf), muted(doc ? remark : reason));
      showDiff([run.id, module.name, doc !== undefined], module, source, doc ?? {}, offset);
      const fates = ledger.filter(entry => entry === check || (edit && edits[entry.edit] === edit));
      showReason(edits, edit, fates, keys);
      showLedger(ledger, fates);
      return {keys};
    };
  },
};

/**
 * The keys that go from edit to edit, and on to the next module that changes.
 * @param {Module} module @param {Edit[]} edits @param {number} offset @param {Outcome | undefined} outcome
 */
function editKeys(module, edits, offset, outcome) {
  const changing = state.program.modules.filter(({id}) => outcome?.modules[id].edits);
  /** @param {Edit | undefined} edit @param {Module | undefined} other */
  const visit = (edit, other) => {
    const changes = edit ? toSpot(edit) : other && toModule(other);
    return changes && (() => move(changes));
  };
  return {
    "]": visit(edits.find(edit => edit.at > offset), changing.find(({id}) => id > module.id)),
    "[": visit(edits.findLast(edit => edit.at < offset), changing.findLast(({id}) => id < module.id)),
  };
}

/**
 * @param {(string | boolean)[]} key @param {Module} module @param {Source} source @param {Rewrite} rewrite
 * @param {number | undefined} offset
 */
function showDiff(key, module, source, rewrite, offset) {
  const listing = diffPane.keep(key, () => sideBySide(source.text, rewrite));
  const before = allIn(listing, ".line:nth-child(odd):not(.gap)");
  listing.onclick = event => {
    const clicked = targetOf(event).closest(".removed, .added");
    if (!clicked || !getSelection()?.isCollapsed) return;
    const line = before.findLast(old => !(old.compareDocumentPosition(clicked) & Node.DOCUMENT_POSITION_PRECEDING));
    const number = Number(line?.dataset.number);
    const edit = nearest(rewrite.edits ?? [], other => other.line - number);
    move({...toModule(module), at: edit?.at ?? (line && startOf(line))});
  };
  const current = offset === undefined ? undefined : lineAt(before, offset);
  markOnly(listing, "current", [current]);
  diffPane.reveal(current);
}

/** @param {Edit[]} edits @param {Edit | undefined} edit @param {Fate[]} fates @param {Keys} keys */
function showReason(edits, edit, fates, keys) {
  reasonPane.title(
    "Edit",
    button("previous-edit", "‹", "Previous edit ([)", keys["["]),
    el("output", null, edit ? `${edits.indexOf(edit) + 1} of ${edits.length}` : "none here"),
    button("next-edit", "›", "Next edit (])", keys["]"]),
    edit && muted(`line ${edit.line}, pass ${edit.pass}`),
  );
  const reasons = fates.map(fate =>
    el("li", null, link({...toSpot(fate), view: "flow"}, code(fate.text)), " ", outcomeOf(fate)),
  );
  reasonPane.show(el("div.prose", null, edit && el("p.name", null, edit.description), el("ul", null, reasons)));
}

/** @param {Fate} entry */
const outcomeOf = ({fate, why}) => [el("b", null, fate), ": ", why];

/** @param {Fate[]} ledger @param {Fate[]} current */
function showLedger(ledger, current) {
  const matches = ledgerPane.filtered(ledger, ({text, fate, why}) => `${text} ${fate} ${why}`);
  const rows = matches.map(entry =>
    row(current.includes(entry), cells(link(toSpot(entry), `line ${entry.line}`), code(entry.text), outcomeOf(entry))),
  );
  ledgerPane
    .title("What became of each check", muted(numeral(matches.length)), spacer())
    .show(table("plain", [], rows));
  ledgerPane.reveal(ledgerPane.body.querySelector(".current"));
}

/**
 * A grid of two columns, in which the lines that stay are level with each other.
 * @param {string} text @param {Rewrite} rewrite
 */
function sideBySide(text, {after = text, changes = []}) {
  const [before, now] = [sourceLines(text).values(), sourceLines(after).values()];
  /** @type {HTMLElement[]} */
  const grid = [];
  /** @param {Iterator<HTMLElement, undefined> | false} lines @param {string} [how] */
  const take = (lines, how) => {
    const line = lines && lines.next().value;
    if (line && how) line.classList.add(how);
    grid.push(line || el("div.line.gap"));
  };
  let done = 0;
  const end = {line: text.split(/\r\n|\r|\n/).length, removed: 0, added: 0};
  for (const {line, removed, added} of [...changes, end]) {
    for (; done < line; done++) [before, now].forEach(lines => take(lines));
    for (let k = 0; k < Math.max(removed, added); k++) {
      take(k < removed && before, "removed");
      take(k < added && now, "added");
    }
    done += removed;
  }
  return el("div.listing.both", null, inBlocks(grid, 2));
}
