// The size of the type, and light or dark. A browser that allows it remembers them.

import {recall, remember, update} from "./state.js";

const settings = {zoom: 1, scheme: ""};

/** @param {Partial<typeof settings>} changes */
function adjust(changes) {
  Object.assign(settings, changes);
  document.documentElement.style.setProperty("--zoom", String(settings.zoom));
  document.documentElement.style.colorScheme = settings.scheme;
  remember(() => localStorage, "typeflow", settings);
}

/** @param {number} factor */
export function zoomBy(factor) {
  adjust({zoom: Math.max(0.7, Math.min(2, settings.zoom * factor))});
  update();
}

export function switchTheme() {
  const dark = settings.scheme ? settings.scheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  adjust({scheme: dark ? "light" : "dark"});
}

export function restoreSettings() {
  adjust(recall(() => localStorage, "typeflow"));
}
