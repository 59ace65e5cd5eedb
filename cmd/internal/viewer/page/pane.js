// A pane is a titled part of a view that scrolls by itself.

import {field, move} from "./address.js";
import {allIn, button, el, hint, markOnly, numeral, setChildren, valueOf} from "./dom.js";
import {nearest} from "./position.js";
import {state} from "./state.js";

/** A long list shows so many items at first. */
const ITEMS_AT_ONCE = 200;

export class Pane {
  /** @type {string | undefined} */
  #key;
  /** @type {Version | undefined} */
  #version;
  #isFresh = false;
  #heading = el("div.heading");
  /** @type {HTMLInputElement | undefined} */
  #filter;

  /** A pane with a filter has a box for it, which stays while the rest changes. @param {string} name */
  constructor(name, {hasFilter = false} = {}) {
    this.name = name;
    if (hasFilter) {
      /** @param {Event} event */
      const oninput = event => move({[`only-${name}`]: valueOf(event), [`most-${name}`]: undefined});
      const attributes = {id: `only-${name}`, type: "search", placeholder: "Filter", "aria-label": "Filter", oninput};
      this.#filter = /** @type {HTMLInputElement} */ (el("input.filter", attributes));
    }
    this.head = el("div.head", null, this.#heading, this.#filter);
    this.body = el("div.body", {tabindex: 0});
    this.root = el(`section.pane.${name}`, {"aria-label": name}, this.head, this.body);
  }

  /** Sets the title and what stands beside it. @param {string} text @param {Child[]} controls */
  title(text, ...controls) {
    setChildren(this.#heading, el("h2", null, text), controls);
    return this;
  }

  /** Replaces the content, and keeps the scroll position. @param {Child[]} children */
  show(...children) {
    const top = this.body.scrollTop;
    this.#key = undefined;
    setChildren(this.body, children);
    this.body.scrollTop = top;
  }

  /**
   * Builds costly content only when its key or the program has changed, and returns it.
   * @template {Element} E @param {(string | number | boolean | undefined)[]} key @param {() => E} build
   */
  keep(key, build) {
    if (String(key) !== this.#key || state.program.version !== this.#version) {
      this.#isFresh = String(key) !== this.#key;
      this.show(build());
      this.#key = String(key);
      this.#version = state.program.version;
    }
    return /** @type {E} */ (this.body.firstChild);
  }

  /**
   * The items that have all the words of the filter.
   * @template Item @param {Item[]} items @param {(item: Item) => string} textOf
   */
  filtered(items, textOf) {
    const query = field(`only-${this.name}`) ?? "";
    if (this.#filter && this.#filter.value !== query) this.#filter.value = query;
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    return items.filter(item => words.every(word => textOf(item).toLowerCase().includes(word)));
  }

  /**
   * The part of a long list that has its current item, and a way to see more.
   * @template Item @param {Item[]} items @param {Item} [current]
   */
  excerpt(items, current) {
    const most = Number(field(`most-${this.name}`)) || ITEMS_AT_ONCE;
    const start = Math.max(0, items.findIndex(item => item === current));
    const from = start - (start % most);
    const part = items.slice(from, from + most);
    const showMore = () => move({[`most-${this.name}`]: 2 * most});
    const range = `${numeral(from + 1)} to ${numeral(from + part.length)} of ${numeral(items.length)} `;
    return {part, more: part.length < items.length && hint(range, button("", "Show more", "", showMore))};
  }

  /**
   * Scrolls an element into the pane's upper part, unless it is in view of content that the reader has seen.
   * @param {Element | null | undefined} element
   */
  reveal(element) {
    if (!element) return;
    this.#layOutAround(element);
    const box = element.getBoundingClientRect();
    const frame = this.body.getBoundingClientRect();
    const top = frame.top + (element.closest("table")?.tHead?.offsetHeight ?? 0);
    if (this.#isFresh || box.top < top || box.bottom > frame.top + this.body.clientHeight) {
      this.body.scrollTop += box.top - top - Math.max(0, Math.min(frame.height / 3, frame.bottom - top - box.height));
    }
    this.#isFresh = false;
    if (element instanceof SVGElement && (box.left < frame.left || box.right > frame.right)) {
      this.body.scrollLeft += box.left - frame.left - Math.max(0, frame.width - box.width) / 2;
    }
  }

  /** Has the blocks of lines around an element laid out, so that it stays where it is put. @param {Element} element */
  #layOutAround(element) {
    const block = element.closest(".block");
    if (block) markOnly(this.body, "near", [block.previousElementSibling, block, block.nextElementSibling]);
  }

  /** @returns {Scroll} */
  get scroll() {
    const frame = this.body.getBoundingClientRect();
    /** @param {Element} element */
    const isInSight = element => {
      const box = element.getBoundingClientRect();
      return box.bottom > frame.top && box.top < frame.bottom;
    };
    const lines = allIn(this.body, ".block")
      .filter(isInSight)
      .flatMap(block => allIn(block, ".line"))
      .filter(isInSight);
    const line = lines.find(each => each.matches(".current")) ?? lines.find(each => codeOf(each).trim().length > 10);
    const y = (line?.getBoundingClientRect().top ?? 0) - frame.top;
    const {scrollTop: top, scrollLeft: left} = this.body;
    return {top, left, line: line && {number: Number(line.dataset.number), text: codeOf(line), y}};
  }

  set scroll({top, left, line}) {
    const alike = line ? allIn(this.body, ".block .line").filter(other => codeOf(other) === line.text) : [];
    const found = line && nearest(alike, other => Number(other.dataset.number) - line.number);
    this.body.scrollLeft = left;
    if (!found) {
      this.body.scrollTop = top;
      return;
    }
    this.#layOutAround(found);
    this.body.scrollTop += found.getBoundingClientRect().top - this.body.getBoundingClientRect().top - line.y;
  }
}

/** The text of a line of a listing. @param {Element} line */
export const codeOf = line => line.firstElementChild?.textContent ?? "";
