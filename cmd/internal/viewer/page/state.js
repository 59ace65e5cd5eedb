// All that the page knows and that can change. Every view is a function of this and of the documents.

export const state = {
  /** Where the reader is. */
  address: new URLSearchParams(location.hash.slice(1)),
  /** The version of the program that is shown. It is there before any view is. */
  program: /** @type {Program} */ ({}),
  /** The server's last word on the files. An exported page has none. @type {Status | undefined} */
  server: undefined,
  isOffline: false,
  /** The texts that the reader has edited, by path. @type {Record<string, string>} */
  copies: {},
  /** @type {Checked} */
  checked: {request: "", errors: [], isShown: true},
  isPlaying: false,
};

/** @type {(() => unknown)[]} */
const listeners = [];
let isDue = false;

/** Tells the listeners of a change, once for all that are made together. @param {Partial<typeof state>} changes */
export function update(changes = {}) {
  Object.assign(state, changes);
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    for (const listener of listeners) listener();
  });
}

/** @param {() => unknown} listener */
export function subscribe(listener) {
  listeners.push(listener);
}

/** Reads what a browser remembers, if it allows that. @param {() => Storage} storage @param {string} key */
export function recall(storage, key) {
  try {
    return JSON.parse(storage().getItem(key) ?? "{}");
  } catch {
    return {};
  }
}

/** @param {() => Storage} storage @param {string} key @param {object} value */
export function remember(storage, key, value) {
  try {
    storage().setItem(key, JSON.stringify(value));
  } catch {
    // It then lasts as long as the page.
  }
}
