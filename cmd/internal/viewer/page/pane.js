// A pane is a titled part of a view that scrolls by itself.

class Pane {
  #key;
  #version;
  #fresh = false;

  constructor(name) {
    this.head = el("div.head");
    this.body = el("div.body", {tabindex: 0});
    this.root = el(`section.pane.${name}`, {"aria-label": name}, this.head, this.body);
  }

  /** Sets the title and what stands beside it. */
  title(text, ...controls) {
    setChildren(this.head, el("h2", null, text), controls);
    return this;
  }

  /** Replaces the content, and keeps the scroll position. */
  show(...children) {
    const top = this.body.scrollTop;
    this.#key = undefined;
    setChildren(this.body, children);
    this.body.scrollTop = top;
  }

  /** Builds costly content only when its key or the program has changed, and returns it. */
  keep(key, build) {
    if (key !== this.#key || index.version !== this.#version) {
      this.#fresh = key !== this.#key;
      this.show(build());
      this.#key = key;
      this.#version = index.version;
    }
    return this.body.firstChild;
  }

  /** Scrolls an element into the pane's upper part, unless it is in view of content that the reader has seen. */
  reveal(element) {
    if (!element) return;
    const box = element.getBoundingClientRect(),
      frame = this.body.getBoundingClientRect();
    if (this.#fresh || box.top < frame.top || box.bottom > frame.top + this.body.clientHeight) {
      this.body.scrollTop += box.top - frame.top - frame.height / 3;
    }
    this.#fresh = false;
    if (box.width < frame.width / 2 && (box.left < frame.left || box.right > frame.right)) {
      this.body.scrollLeft += box.left - frame.left - frame.width / 3;
    }
  }
}

/** The panes of a view, by name. */
const panesNamed = (...names) => Object.fromEntries(names.map(name => [name, new Pane(name)]));

/** Gives a class to some elements, and takes it from the others inside a root. */
function markOnly(root, name, elements) {
  for (const old of root.querySelectorAll("." + name)) old.classList.remove(name);
  for (const element of elements) element?.classList.add(name);
}

const spacer = () => el("span.spacer");
