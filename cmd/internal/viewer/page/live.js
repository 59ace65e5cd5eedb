// What only a served page does: it follows the files as they are saved, and has scratch copies analysed.

/** The server's last word on the files. */
let saved;

/** The texts that the reader has edited, by path, and what the server made of them. */
const scratch = {texts: {}, errors: [], refusal: undefined};

const hasScratch = () => Object.keys(scratch.texts).length > 0;

/** The errors of the newest text, which the views do not show while it has any. */
const currentErrors = () => (hasScratch() ? scratch.errors : (saved.errors ?? []));

async function connect() {
  saved = await (await fetch("status")).json();
  index = await loadIndex(versionNamed(saved.version));
  followFiles();
  // A refusal may be for the analysis alone.
  addEventListener("hashchange", () => scratch.refusal && scratch.run !== currentPlace().run.id && refresh());
}

/** A browser allows few connections to one server, so a page that is out of sight holds none open. */
async function followFiles() {
  for (;;) {
    const hiding = new AbortController();
    document.addEventListener("visibilitychange", () => hiding.abort(), {signal: hiding.signal});
    try {
      if (document.hidden) await new Promise((_, reject) => hiding.signal.addEventListener("abort", reject));
      saved = await (await fetch(`status?after=${saved.readings}`, {signal: hiding.signal})).json();
      hiding.abort();
      refresh();
    } catch {
      if (hiding.signal.aborted) continue;
      saved.gone = true;
      return showNotice(currentPlace());
    }
  }
}

/** Stops the refresh that is under way. */
let refreshing;

/** Shows the newest text that is free of errors. */
async function refresh() {
  refreshing?.abort();
  const {signal} = (refreshing = new AbortController());
  const outcome = hasScratch() ? await submitScratch(signal) : {version: saved.version};
  // The server forgets a saved version as soon as there is a later one.
  const name = outcome.version ?? (index.version.name.startsWith("saved") ? saved.version : index.version.name);
  const next = name === index.version.name ? index : await orReason(loadIndex(versionNamed(name)));
  if (signal.aborted) return;
  Object.assign(scratch, {errors: outcome.errors ?? [], refusal: outcome.refusal ?? next.reason});
  if (!next.reason) index = next;
  await render();
}

async function submitScratch(signal) {
  scratch.run = currentPlace().run.id;
  const body = new Blob([JSON.stringify({texts: scratch.texts, run: scratch.run})], {type: "application/json"});
  if (body.size > saved.editLimit) {
    const kibibytes = bytes => `${numeral(Math.ceil(bytes / 1024))} KiB`;
    return {refusal: `An edit may have at most ${kibibytes(saved.editLimit)}, and this has ${kibibytes(body.size)}.`};
  }
  try {
    const outcome = await (await fetch("edit", {method: "POST", body, signal})).json();
    return outcome.error ? {refusal: asSentence(outcome.error)} : outcome;
  } catch {
    return {refusal: NO_ANSWER};
  }
}

function discardScratch() {
  const examplePath = saved.examples && Object.keys(scratch.texts)[0];
  scratch.texts = {};
  if (examplePath) openExample(examplePath);
  else refresh();
}

function openExample(path) {
  scratch.texts = {[path]: saved.examples.find(example => example.path === path).text};
  move({module: undefined, proc: undefined, node: undefined, at: undefined, step: undefined, pins: undefined});
  refresh();
}

/** An example is no edit until it is changed. */
function editedPaths() {
  const isExample = path => saved.examples?.some(e => e.path === path && e.text === scratch.texts[path]);
  return Object.keys(scratch.texts).filter(path => !isExample(path));
}

const errorPlace = error => (error.file ? `${error.file}:${error.line}:${error.column}` : "error");

/** Says above a view that it shows something other than the files. The editor says so itself. */
function showNotice({view}) {
  if (builtIn) return;
  const [error] = currentErrors(),
    edited = editedPaths(),
    edit = link({view: "edit", file: error?.file}, "Open the editor.");
  const lines = present([
    saved.gone && NO_ANSWER,
    view !== editView && [
      edited.length > 0 &&
        el(
          "span",
          null,
          `This is a scratch copy of ${edited.join(", ")}, which is not saved. `,
          button("discard-all", "Discard", "Go back to the saved text", discardScratch),
        ),
      hasScratch() && scratch.refusal && `${scratch.refusal} An earlier text is shown.`,
      error &&
        el(
          "span",
          null,
          el("b", null, errorPlace(error)),
          `: ${error.message}. `,
          !index.failed?.includes(error.file) && "The last text without errors is shown. ",
          edit,
        ),
    ],
  ]);
  byId("notice").hidden = lines.length === 0;
  setChildren(
    byId("notice"),
    lines.map(line => el("p", null, line)),
  );
}
