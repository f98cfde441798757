// The question box: chips for what is asked, and names completed as you type.

import { add, change, current, remove } from "./address.js";
import { ask, latest } from "./api.js";
import { button, byId, element, fill, isolated } from "./dom.js";
import { isKnown, label, learn } from "./terms.js";

const [input, list] = ["name", "completions"].map(byId);
const completing = latest();
const naming = latest();

/** What each line of the list does when it is picked. */
let choices = [];
let active = 0;
/** Settles once the list is the one for the text in the box. */
let settled = Promise.resolve();
let labelled;

export const focus = () => input.focus();
/** Settles once the chips have their labels. */
export const named = () => labelled;

export function show(address) {
  drawChips(address);
  // A link holds terms, whose labels the page may not have met yet.
  const unknown = [...address.getAll("name"), ...address.getAll("avoid")].filter((t) => !isKnown(t));
  labelled = naming(async (signal) => {
    await Promise.allSettled(unknown.map((name) => ask("show", { name, limit: "1" }, signal)));
    if (unknown.length && !signal.aborted) drawChips(address);
  });
}

function drawChips(address) {
  const chips = (parameter, text) =>
    address.getAll(parameter).map((value) => chip(parameter, value, text(value)));
  fill(byId("chips"), chips("name", label), chips("word", (word) => word));
  fill(byId("avoided"), chips("avoid", (term) => `avoiding ${label(term)}`));
  const prompts = ["A name, or some words", "Add a second name"];
  input.placeholder = prompts[address.getAll("name").length] ?? "Add another";
  if (address.has("word")) input.placeholder = "Add a word";
}

function chip(parameter, value, text) {
  const drop = () => {
    remove(parameter, value);
    focus();
  };
  const cross = button("×", drop, { "aria-label": `Remove ${text}` });
  return element("li", { class: `chip ${parameter}` }, isolated(text), cross);
}

/** Lists the names `found`, a search for the words, and then the names that are only `similar`. */
function offer(text, found, similar = []) {
  const named = (resource) => ({
    line: [
      element("b", {}, isolated(resource.label ?? resource.name)),
      resource.types.slice(0, 2).map((type) => element("span", { class: "type" }, isolated(type))),
      element("p", { class: "quiet" }, isolated(resource.description ?? resource.name)),
    ],
    pick() {
      learn({ [resource.term]: resource.label ?? label(resource.term) });
      add("name", resource.term);
    },
  });
  const words = {
    line: ["Search for the words “", isolated(text), "”"],
    pick: () => change({ word: [...current().getAll("word"), ...text.split(/\s+/)] }),
  };
  choices = [...found.map(named), words, ...similar.map(named)];
  const option = ({ line }, at) =>
    element("li", { role: "option", id: `choice-${at}`, onclick: () => pick(at) }, line);
  fill(list, choices.map(option));
  list.hidden = false;
  input.ariaExpanded = true;
  activate(0);
}

function activate(at) {
  active = (at + choices.length) % choices.length;
  [...list.children].forEach((option, at) => (option.ariaSelected = at === active));
  input.setAttribute("aria-activedescendant", `choice-${active}`);
  list.children[active].scrollIntoView({ block: "nearest" });
}

function close() {
  completing();
  choices = [];
  list.hidden = true;
  input.ariaExpanded = false;
  input.removeAttribute("aria-activedescendant");
}

function pick(at) {
  const choice = choices[at];
  if (!choice) return;
  input.value = "";
  close();
  choice.pick();
}

function complete() {
  const text = input.value.trim();
  if (!text) return close();
  const look = async (signal) => {
    const matches = async (route) => (await ask(route, { text, limit: "7" }, signal)).matches;
    // Only RDF has completion; the names of a general HG(2) are found.
    const found = await matches("complete").catch(() => matches("find"));
    offer(text, found);
    if (found.length === 0) offer(text, [], await matches("find"));
  };
  // Whatever fails, the words can still be searched for, and that will say what is wrong.
  settled = completing(look, () => offer(text, []));
}

input.addEventListener("input", complete);
input.addEventListener("focus", complete);
input.addEventListener("blur", close);
byId("box").addEventListener("click", focus);
// A click in the list must not take the focus, which would close the list before the click lands.
list.addEventListener("mousedown", (event) => event.preventDefault());

input.addEventListener("keydown", async (event) => {
  if (event.isComposing) return;
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (move) {
    event.preventDefault();
    if (list.hidden) complete();
    else activate(active + move);
  } else if (event.key === "Enter") {
    if (list.hidden) complete();
    await settled;
    pick(active);
  } else if (event.key === "Escape") {
    close();
  } else if (event.key === "Backspace" && !input.value && !event.repeat) {
    byId("chips").lastElementChild?.querySelector("button").click();
  }
});
