// Showing the view that the address names, whenever the state changes.

import {cancelAllBut, isExported, loadProgram, Unavailable} from "./documents.js";
import {byId, hint, setChildren} from "./dom.js";
import {showFigures, showHeader, showNotice, startHeader} from "./frame.js";
import {startKeys} from "./keys.js";
import {connect} from "./live.js";
import {findPlace} from "./place.js";
import {startSearch} from "./search.js";
import {restoreSettings} from "./settings.js";
import {startTips} from "./cards.js";
import {recall, remember, state, subscribe, update} from "./state.js";
import {callsView} from "./view-calls.js";
import {compareView} from "./view-compare.js";
import {editView} from "./view-edit.js";
import {flowView} from "./view-flow.js";
import {overviewView} from "./view-overview.js";
import {rewriteView} from "./view-rewrite.js";
import {stepsView} from "./view-steps.js";
import {typesView} from "./view-types.js";

const views = [overviewView, flowView, callsView, typesView, stepsView, compareView, rewriteView];
if (!isExported) views.push(editView);

/** What is on the screen. @type {{place: Place, address: string, keys: Keys} | undefined} */
let shown;

/** How the panes were scrolled when the reader left, by address and by view. @type {Record<string, Scroll[]>} */
const scrolls = recall(() => sessionStorage, "typeflow scrolls");

/** Says that the reader has come by Back, Forward or a reload. */
let isReturning = true;

/** Counts the renderings, so that a slow one does not replace a later one. */
let renderings = 0;

/** A click is lost if its element is replaced while the button is down, so a document that arrives then waits. */
let clickEnded = Promise.resolve();
addEventListener("pointerdown", () => {
  clickEnded = new Promise(resolve => {
    addEventListener("click", () => setTimeout(resolve), {once: true});
    setTimeout(resolve, 500);
  });
});

function firstView() {
  if (state.program.chosen > 1) return compareView;
  if (state.server?.examples) return editView;
  return state.program.modules.length > 1 ? overviewView : flowView;
}

async function render() {
  const mine = ++renderings;
  byId("view").ariaBusy = "true";
  try {
    const {place, address} = await findPlace(views, firstView());
    if (mine !== renderings) return;
    cancelAllBut(state.program.version, [place.run, place.versus, ...place.pins.map(pin => pin.run)]);
    showHeader(place);
    const fillPanes = await place.view.open(place).catch(reasonOf);
    if (shown?.address === String(state.address)) await clickEnded;
    if (mine === renderings) show(place, address, fillPanes);
  } catch (error) {
    if (mine === renderings) throw error; // an earlier rendering may have met the documents of a later text
  }
}

/** @param {unknown} error */
function reasonOf(error) {
  if (error instanceof Unavailable) return error.message;
  throw error;
}

/**
 * @param {Place} place @param {URLSearchParams} address @param {Awaited<ReturnType<View["open"]>> | string} fillPanes
 */
function show(place, address, fillPanes) {
  const main = byId("view");
  const focused = document.activeElement?.id;
  const hasStayed = shown?.address === String(state.address) && main.className === place.view.id;
  const scroll = hasStayed ? scrollOf(place.view) : isReturning && scrolls[String(address)];
  showNotice(place);
  mount(typeof fillPanes === "string" ? fillPanes : place.view);
  const {keys = {}, withholdsResults = false} = typeof fillPanes === "string" ? {} : fillPanes();
  showFigures(place.run, withholdsResults);
  if (scroll) scrollTo(place.view, scroll);
  if (focused && document.activeElement?.id !== focused) document.getElementById(focused)?.focus({preventScroll: true});

  state.address = address; // which means the same
  if (location.hash.slice(1) !== String(address)) history.replaceState(null, "", "#" + address);
  shown = {place, address: String(address), keys};
  isReturning = false;
  main.ariaBusy = "false";
}

/** @param {View} view */
const scrollOf = view => view.panes.map(pane => pane.scroll);

/** @param {View} view @param {Scroll[]} scroll */
function scrollTo(view, scroll) {
  view.panes.forEach((pane, i) => scroll[i] && (pane.scroll = scroll[i]));
}

/** Puts the panes of a view on the page, or else the reason why it cannot be shown. @param {View | string} view */
function mount(view) {
  const main = byId("view");
  if (typeof view === "string") {
    main.className = "unavailable";
    setChildren(main, hint(view));
  } else if (main.className !== view.id) {
    main.className = view.id;
    setChildren(main, view.panes.map(pane => pane.root));
    scrollTo(view, scrolls[view.id] ?? []);
  }
}

function noteScroll() {
  if (shown && byId("view").className === shown.place.view.id) {
    scrolls[shown.address] = scrolls[shown.place.view.id] = scrollOf(shown.place.view);
  }
}

function followHistory() {
  addEventListener("leave", noteScroll);
  addEventListener("popstate", () => {
    noteScroll();
    isReturning = true;
    update({address: new URLSearchParams(location.hash.slice(1))});
  });
  addEventListener("pagehide", () => {
    noteScroll();
    if (shown) remember(() => sessionStorage, "typeflow scrolls", {[shown.address]: scrolls[shown.address]});
  });
}

restoreSettings();
followHistory();
if (isExported) update({program: (await loadProgram("built-in")).doc});
else await connect();
startHeader(views);
startSearch(() => shown?.place);
startKeys(views, () => shown);
startTips();
subscribe(render);
update();
