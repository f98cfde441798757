// The Schema tab: the tree of classes, fetched a level at a time.

import { go, link } from "./address.js";
import { ask, explain } from "./api.js";
import { Details } from "./details.js";
import { button, byId, counted, element, fill, message } from "./dom.js";
import { mention } from "./steps.js";
import { label } from "./terms.js";

/** How many classes of a level are shown at first. */
const FIRST = 40;

const [status, tree] = ["schema-status", "classes"].map(byId);
const details = new Details(byId("class-details"), {
  actions: (name) => button("Ask about this", () => go(link({ name }))),
});
/** The instances of the largest class, against which every bar is drawn. */
let most = 1;

export async function show() {
  if (!tree.hidden) return;
  const top = element("ul");
  if (!(await load(top))) return;
  if (!top.children.length) return fill(status, message("none", "This data has no classes."));
  fill(tree, top);
  tree.hidden = false;
  top.firstElementChild.querySelector("button.fold")?.click();
}

/** Adds to `list` the classes under `parent` that it lacks, and says whether that worked. */
async function load(list, parent = undefined, limit = FIRST) {
  fill(status, message("waiting", "Counting instances…"));
  try {
    const { classes, count } = await ask("classes", { under: parent, limit: `${limit}` });
    most = Math.max(most, classes[0]?.instances ?? 0);
    list.querySelector(":scope > .more")?.remove();
    const added = classes.slice(list.children.length).map(branch);
    list.append(...added);
    if (limit > FIRST) added[0]?.querySelector("button").focus();
    if (count > limit) {
      const more = button(`Show more of the ${count.toLocaleString("en")}`, () => load(list, parent, Math.min(limit * 5, 10_000)));
      list.append(element("li", { class: "more" }, more));
    }
    fill(status);
    return true;
  } catch (error) {
    fill(status, explain(error));
    return false;
  }
}

function branch({ term, instances, subclasses }) {
  const below = element("ul", { hidden: "" });
  const toggle = ({ currentTarget }) => {
    below.hidden = !below.hidden;
    currentTarget.ariaExpanded = !below.hidden;
    if (!below.children.length) load(below, term);
  };
  const names = { "aria-label": `Subclasses of ${label(term)}`, "aria-expanded": false };
  const fold = subclasses ? button("", toggle, { class: "fold", ...names }) : element("span", { class: "fold" });
  const share = element("span", { class: "share" });
  share.style.setProperty("--share", `${(100 * instances) / most}%`);
  const count = element("span", { class: "count", title: counted(instances, "instance") }, instances.toLocaleString("en"));
  const name = mention(term, { term: (term) => details.resource(term) });
  return element("li", {}, element("div", { class: "class-row" }, fold, name, count, share), below);
}
