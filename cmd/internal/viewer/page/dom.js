// Making elements. Whatever is not an element goes into the page as text, never as markup.

/** Makes an element. "tag.a.b" gives it classes; an attribute such as onclick is a listener. */
function el(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  return fill(element, attributes, children);
}

function svgEl(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  for (const child of present(children)) element.append(child);
  return element;
}

/** Flattens a list of children, and drops those that a condition left out. */
function present(children) {
  return children.flat(Infinity).filter(child => child !== undefined && child !== null && child !== false);
}

function setChildren(element, ...children) {
  element.replaceChildren();
  fill(element, null, children);
}

function byId(id) {
  return document.getElementById(id);
}

const numeral = n => n.toLocaleString("en");

const counted = (n, noun) => `${numeral(n)} ${noun}${n === 1 ? "" : "s"}`;

const separated = (items, separator) => items.flatMap((item, i) => (i === 0 ? [item] : [separator, item]));

const hint = (...children) => el("p.hint", null, children);

const button = (id, label, title, onclick, disabled = false) => el("button", {id, title, onclick, disabled}, label);

/** A list to choose from. Each option is a value and its label. */
function chooser(id, label, options, chosen, choose) {
  const entries = options.map(([value, text]) => el("option", {value, selected: value === chosen}, text));
  return el("select", {id, "aria-label": label, onchange: event => choose(event.target.value)}, entries);
}

function table(kind, headings, rows) {
  return el(
    `table.${kind}`,
    null,
    el(
      "thead",
      null,
      el(
        "tr",
        null,
        headings.map(heading => el("th", {scope: "col"}, heading)),
      ),
    ),
    el("tbody", null, rows),
  );
}

const cells = (...contents) => contents.map(content => el("td", null, content));
