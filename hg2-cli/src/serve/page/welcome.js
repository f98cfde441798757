// The questions that the empty page offers.

import { link } from "./address.js";
import { ask } from "./api.js";
import { byId, element, fill, isolated } from "./dom.js";
import { label } from "./terms.js";

const HEADINGS = { data: "A path", schema: "Through the schema", tree: "A tree", words: "A search" };

let asked;

export function show() {
  asked ??= ask("suggestions").then(
    ({ suggestions }) => fill(byId("samples"), suggestions.map(card)),
    // The page works without them, and asks again the next time that it is empty.
    () => (asked = undefined),
  );
}

function card({ kind, names }) {
  const shown = names.map((name) => isolated(kind === "words" ? name : label(name)));
  const listed = shown.map((name, at) => [at > 0 && (at + 1 < names.length ? ", " : " and "), name]);
  const text = kind === "words" ? ["What joins the words ", listed, "?"] : ["How are ", listed, " related?"];
  const href = link({ [kind === "words" ? "word" : "name"]: names });
  const anchor = element("a", { class: "card", href, "data-route": "" }, element("h3", {}, HEADINGS[kind]), text);
  return element("li", {}, anchor);
}
