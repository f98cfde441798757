// The Explore tab: asks the question in the address, and shows the answer.

import { add, change, current, note, remove } from "./address.js";
import { ask, explain, latest, request, route } from "./api.js";
import * as box from "./box.js";
import { Details } from "./details.js";
import { asSentence, button, byId, element, fill, isolated, message } from "./dom.js";
import * as picture from "./picture.js";
import { DEFAULTS, questionOf } from "./question.js";
import { steps } from "./steps.js";
import { label } from "./terms.js";
import * as welcome from "./welcome.js";

const [tab, status, result, figure] = ["explore", "status", "result", "figure"].map(byId);
const defaults = (address) => DEFAULTS[questionOf(address)?.command ?? "path"];
const asking = latest();
const details = new Details(byId("details"), { actions, showing: picture.outline });

byId("controls").addEventListener("change", ({ target: { name, value } }) =>
  change({ [name]: value === defaults(current())[name] ? "" : value }),
);
byId("downloads").addEventListener("click", ({ target }) => {
  if (target.dataset.format) download(target.dataset.format).catch((e) => fill(status, explain(e)));
});

export function show(address) {
  const [names, question] = [address.getAll("name"), questionOf(address)];
  const empty = !question && names.length === 0;
  tab.classList.toggle("empty", empty);
  box.show(address);
  for (const select of byId("controls").querySelectorAll("select")) setControl(select, address);
  details.close();
  if (question) {
    fill(status, message("waiting", "Searching…"));
    result.ariaBusy = true;
    return asking((signal) => answer(question.command, address, signal), fail);
  }
  asking();
  clear(!empty && message("hint", "Add a second name to see how the two are related."));
  if (empty) welcome.show();
  else details.resource(names[0], { focus: false });
  box.focus();
}

function setControl(select, address) {
  const usual = defaults(address)[select.name];
  select.disabled = !usual;
  const value = usual ? address.get(select.name) || usual : select.options[0].value;
  // A link may hold a value that the control does not offer, such as k=7.
  if (![...select.options].some((option) => option.value === value)) select.add(new Option(value));
  select.value = value;
}

function clear(...said) {
  figure.hidden = byId("steps").hidden = true;
  result.ariaBusy = false;
  fill(status, said);
}

async function answer(command, address, signal) {
  // Beside words, a resource is searched for by its label, which has to be known first.
  if (command === "search") await box.named();
  const { parameters } = questionOf(address);
  const found = await ask(command, { ...parameters, picture: "true" }, signal);
  const alternatives = found.paths ?? found.trees;
  const asked = [...address.getAll("name").map(label), ...address.getAll("word")];
  document.title = `${asked.join(" · ")} – hg2`;
  clear(verdict(found, alternatives.length, address));
  if (alternatives.length === 0) return;

  figure.hidden = byId("steps").hidden = false;
  const open = { term: (term) => details.resource(term), proof: (terms) => details.proof(terms) };
  picture.draw(found.svg, open);
  const choose = (chosen) => {
    picture.highlight(chosen);
    fill(byId("steps"), steps(found, chosen, { ...open, alternative: switchTo }));
  };
  const switchTo = (chosen) => {
    note({ answer: chosen ? `${chosen + 1}` : "" });
    choose(chosen);
    byId("steps").querySelector("[aria-pressed=true]").focus();
  };
  const wanted = Number(address.get("answer")) - 1;
  choose(alternatives[wanted] ? wanted : 0);
}

function verdict(found, count, address) {
  if (found.status === "limit") {
    const outcome = count ? "This is the best found by then." : "There may still be an answer.";
    return message("limit", `The search stopped early: ${found.message}. ${outcome}`);
  }
  if (found.status !== "none") return undefined;
  const narrowing = ["layers", "directed", "avoid"].filter((name) => address.has(name));
  const reason = found.message && element("p", { class: "quiet" }, asSentence(found.message));
  if (narrowing.length === 0) return message("none", "Nothing connects these in this data.", reason);
  const lift = () => change(Object.fromEntries(narrowing.map((name) => [name, ""])));
  const again = element("p", { class: "actions" }, button("Try without them", lift));
  return message("none", "Nothing connects these with the options chosen.", reason, again);
}

/** An unknown or shared name comes with resources that it might mean. */
function fail(error) {
  const { name, candidates = [] } = error.body ?? {};
  const replace = (term) =>
    change({ name: current().getAll("name").map((other) => (other === name ? term : other)) });
  const choice = ({ term, label: text, name: short, types }) =>
    button([isolated(text ?? short), types.length > 0 && ` (${types[0]})`], () => replace(term));
  if (candidates.length === 0 || !current().has("name", name)) return clear(explain(error));
  error.message = error.message.split("\n")[0];
  clear(explain(error, element("p", { class: "actions" }, candidates.map(choice))));
}

function actions(term) {
  const act = (text, how, parameter) =>
    button(text, () => {
      how(parameter, term);
      box.focus();
    });
  if (current().has("name", term)) return act("Remove from the question", remove, "name");
  return [
    questionOf(current()) && act("Avoid this", add, "avoid"),
    act("Add to the question", add, "name"),
  ];
}

async function download(format) {
  const { command, parameters } = questionOf(current());
  const response = await request(route(command, { ...parameters, format }));
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: `hg2-${command}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
