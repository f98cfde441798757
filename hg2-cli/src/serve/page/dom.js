// Building elements. Text only ever becomes text nodes: nothing here parses HTML.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

/** An element. Attributes named `on…` are listeners; absent children are skipped. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  made.append(...present(children));
  return made;
}

/** Users' text, kept from reordering what stands around it. */
export const isolated = (text) => element("bdi", {}, text);

export const button = (content, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, content);

export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

/** A plain message. `kind` is waiting, hint, none, limit or error. */
export const message = (kind, ...content) => element("div", { class: `message ${kind}` }, content);

export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** The server's messages are phrases, as on the command line. */
export const asSentence = (phrase) =>
  phrase.replace(/^[a-z]/, (first) => first.toUpperCase()).replace(/^(.*[^.:\n])$/, "$1.");
