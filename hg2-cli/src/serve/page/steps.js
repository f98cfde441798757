// An answer as text: a path from end to end, or the statements of a tree.

import { asSentence, button, counted, element, isolated } from "./dom.js";
import { roles } from "./picture.js";
import { label } from "./terms.js";

const THROUGH = {
  data: "through the data",
  schema: "through the schema",
  both: "through data and schema",
  "is-a": "along an “is a” chain",
};

/** A term that opens its details. */
export const mention = (term, open) =>
  button(isolated(label(term)), () => open.term(term), { class: "plain" });

/** Subject, predicate and object, as one line. */
export const sentence = ([subject, predicate, object], open) => [
  mention(subject, open),
  " ",
  element("span", { class: "property" }, mention(predicate, open)),
  " ",
  mention(object, open),
];

/** The alternative numbered `chosen`, below buttons for the others. */
export function steps(answer, chosen, open) {
  const alternatives = answer.paths ?? answer.trees;
  const { cost, nodes, steps, optimal, matches } = alternatives[chosen];
  const switcher = (_, at) =>
    button(at + 1, () => open.alternative(at), {
      "aria-pressed": at === chosen,
      "aria-label": `Answer ${at + 1}`,
    });
  const match = ({ word, node, by, text }) => [
    element("dt", {}, isolated(word)),
    element("dd", {}, mention(node, open), !["label", "id"].includes(by) && [` (by ${by}: `, isolated(brief(text)), ")"]),
  ];
  const remarks = [
    cost !== steps.length && `Its cost is ${cost.toLocaleString("en", { maximumSignificantDigits: 8 })}.`,
    optimal === false && "A cheaper tree may exist.",
    ...(answer.notes ?? []).map(asSentence),
  ];
  return [
    element("h2", {}, `${counted(steps.length, "step")} ${THROUGH[answer.layers] ?? ""}`),
    alternatives.length > 1 && element("p", { class: "actions" }, alternatives.map(switcher)),
    answer.paths || steps.length === 0 ? walk(nodes, steps, open) : branches(steps, open),
    matches && [element("h3", {}, "Words"), element("dl", { class: "pairs" }, matches.map(match))],
    remarks.map((remark) => remark && element("p", { class: "quiet note" }, remark)),
  ];
}

function walk(nodes, steps, open) {
  const stop = (term) => element("li", { class: ["stop", ...roles(term)].join(" ") }, mention(term, open));
  const rest = steps.map((step) => [between(step, open), stop(step.to)]);
  return element("ol", { class: "walk" }, stop(nodes[0]), rest);
}

function between(step, open) {
  const arrow = step.reversed ? ["↑", "against the arrow"] : ["↓", "along the arrow"];
  const way = step.undirected ? ["|", "on the same side"] : arrow;
  const others = new Set((step.also ?? []).map((other) => cited(other, step)));
  return element(
    "li",
    { class: step.kind.endsWith("connector") ? "step connector" : "step" },
    element("span", { role: "img", "aria-label": way[1] }, `${way[0]} `),
    step.kind === "edge-connector" && step.statement
      ? element("span", {}, "in “", sentence(step.statement, open), "”")
      : step.statement ? mention(step.statement[1], open) : isolated(step.link),
    why(step, open),
    others.size > 0 && step.kind !== "edge-connector" && element("small", {}, "also ", isolated([...others].join(", "))),
  );
}

const brief = (text) => text.replace(/^(.{80}).+$/su, "$1…");
const cited = (other, step) =>
  Array.isArray(other) ? `${other[0] === step.from ? "↓" : "↑"} ${label(other[1])}` : other;

function branches(steps, open) {
  const line = (step) => sentence(step.statement ?? [step.from, step.link, step.to], open);
  const item = (step) => element("li", {}, line(step), why(step, open));
  return element("ul", { class: "facts branches" }, steps.map(item));
}

const why = (step, open) =>
  step.inferred && button("inferred: why?", () => open.proof(step.statement), { class: "why" });
