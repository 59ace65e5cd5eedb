// The size of the type, and light or dark. A browser that allows it remembers them.

const settings = {zoom: 1, scheme: ""};

function adjust(changes) {
  Object.assign(settings, changes);
  document.documentElement.style.setProperty("--zoom", settings.zoom);
  document.documentElement.style.colorScheme = settings.scheme;
  try {
    localStorage.setItem("typeflow", JSON.stringify(settings));
  } catch {
    // They then last as long as the page.
  }
}

function zoomBy(factor) {
  adjust({zoom: Math.max(0.7, Math.min(2, settings.zoom * factor))});
  render();
}

function switchTheme() {
  const dark = settings.scheme ? settings.scheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  adjust({scheme: dark ? "light" : "dark"});
}

function restoreSettings() {
  try {
    adjust(JSON.parse(localStorage.getItem("typeflow")));
  } catch {
    // The defaults hold.
  }
}
