// Making elements. Whatever is not an element goes into the page as text, never as markup.

/**
 * Makes an element. "tag.a.b" gives it classes; an attribute such as onclick is a listener.
 * @param {string} spec @param {Attributes | null} [attributes] @param {Child[]} children
 */
export function el(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  return fill(element, attributes, children);
}

/** @param {string} tag @param {Attributes | null} attributes @param {Child[]} children */
export function svgEl(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @template {Element} E @param {E} element @param {Attributes | null} [attributes] @param {Child} [children] */
export function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  append(element, children);
  return element;
}

/** Drops the children that a condition left out. @param {Element} element @param {Child} child */
function append(element, child) {
  if (Array.isArray(child)) for (const each of child) append(element, each);
  else if (typeof child === "number") element.append(String(child));
  else if (child) element.append(child);
}

/** @param {Element} element @param {Child[]} children */
export function setChildren(element, ...children) {
  element.replaceChildren();
  append(element, children);
}

/** One of the elements that page.html has. @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Element} root @param {string} selector */
export const allIn = (root, selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);

/** @param {Event} event */
export const targetOf = event => /** @type {HTMLElement} */ (event.target);

/** What the control at which an event happens holds. @param {Event} event */
export const valueOf = event => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * Gives a class to some elements, and takes it from the others inside a root.
 * @param {Element} root @param {string} name @param {(Element | null | undefined)[]} elements
 */
export function markOnly(root, name, elements) {
  for (const old of root.querySelectorAll("." + name)) old.classList.remove(name);
  for (const element of elements) element?.classList.add(name);
}

/** @param {number} n */
export const numeral = n => n.toLocaleString("en");

/** @param {number} n @param {string} noun */
export const counted = (n, noun) => `${numeral(n)} ${noun}${n === 1 ? "" : "s"}`;

/** @param {string} text */
export const asSentence = text => text[0].toUpperCase() + text.slice(1) + ".";

/** @param {Child[]} items @param {string} separator */
export const separated = (items, separator) => items.map((item, i) => [i > 0 && separator, item]);

/** @param {Child[]} children */
export const hint = (...children) => el("p.hint", null, children);

/** @param {Child[]} children */
export const muted = (...children) => el("span.muted", null, children);

/** @param {Child[]} children */
export const code = (...children) => el("code", null, children);

export const spacer = () => el("span.spacer");

/** An entry of a list of definitions. @param {Child} name @param {Child[]} value */
export const fact = (name, ...value) => [el("dt", null, name), el("dd", null, value)];

/**
 * A button, which is disabled if it has nothing to do.
 * @param {string} id @param {string} label @param {string} title @param {(() => unknown) | undefined} onclick
 */
export const button = (id, label, title, onclick) => el("button", {id, title, onclick, disabled: !onclick}, label);

/**
 * A list to choose from.
 * @param {string} id @param {string} label @param {[value: string, label: string][]} options @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export function chooser(id, label, options, chosen, choose) {
  const entries = options.map(([value, text]) => el("option", {value, selected: value === chosen}, text));
  /** @param {Event} event */
  const onchange = event => choose(valueOf(event));
  return el("select", {id, "aria-label": label, onchange}, entries);
}

/** @param {string} kind @param {Child[]} headings @param {Child} rows */
export function table(kind, headings, rows) {
  const head = el("tr", null, headings.map(heading => el("th", {scope: "col"}, heading)));
  return el(`table.${kind}`, null, headings.length > 0 && el("thead", null, head), el("tbody", null, rows));
}

/** @param {Child[]} contents */
export const cells = (...contents) => contents.map(content => el("td", null, content));

/** @param {boolean} isCurrent @param {Child[]} children */
export const row = (isCurrent, ...children) => el(isCurrent ? "tr.current" : "tr", null, children);
