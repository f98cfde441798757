// The page's whole state is its query string, so links and the back button just work.

let listener = () => {};

export const current = () => new URLSearchParams(location.search);

/** The address of `base` with `changes` made. A value is text, a list, or empty to remove it. */
export function link(changes, base = new URLSearchParams()) {
  for (const [name, values] of Object.entries(changes)) {
    base.delete(name);
    for (const value of new Set([values].flat())) if (value) base.append(name, value);
  }
  return base.size ? `?${base}` : "./";
}

export function go(address) {
  if (new URL(address, location).href !== location.href) history.pushState(null, "", address);
  listener(current());
}

/** Asks a changed question, to which the alternative that was chosen does not carry over. */
export const change = (changes) => go(link({ answer: "", ...changes }, current()));
export const add = (name, value) => change({ [name]: [...current().getAll(name), value] });
export const remove = (name, value) =>
  change({ [name]: current().getAll(name).filter((other) => other !== value) });

/** Records `changes` that the page already shows. */
export const note = (changes) => history.replaceState(null, "", link(changes, current()));

/** Calls `show` with the address now, and whenever it changes. */
export function follow(show) {
  listener = show;
  addEventListener("popstate", () => show(current()));
  addEventListener("click", (event) => {
    const anchor = event.target.closest("a[data-route]");
    if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(anchor.href);
  });
  show(current());
}
