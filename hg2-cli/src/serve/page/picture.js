// The server's SVG, made clickable.

import { byId } from "./dom.js";
import { learn } from "./terms.js";
import { Viewport } from "./viewport.js";

const canvas = byId("canvas");
const viewport = new Viewport(canvas);
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets.push(sheet);

byId("zoom").addEventListener("click", (event) => viewport.press(event.target.dataset.key));

/** Shows the picture. `open.term` is called with a clicked node, `open.proof` with an inferred step. */
export function draw(text, open) {
  // The content security policy forbids style elements, so the picture's own becomes a sheet.
  const [style, rules] = text.match(/<style>([^<]*)<\/style>/);
  sheet.replaceSync(rules);
  const svg = new DOMParser().parseFromString(text.replace(style, ""), "image/svg+xml");
  const picture = document.adoptNode(svg.documentElement);

  for (const part of picture.querySelectorAll(".node, .class, .edge.inferred")) {
    const { term, subject, predicate, object } = part.dataset;
    const activate = () => (term ? open.term(term) : open.proof([subject, predicate, object]));
    part.setAttribute("role", "button");
    part.setAttribute("tabindex", 0);
    part.addEventListener("click", activate);
    part.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      activate();
    });
  }
  // The picture has a name for every stop, also for those without a label of their own.
  const stops = [...picture.querySelectorAll("[data-term]")];
  learn(Object.fromEntries(stops.map((it) => [it.dataset.term, it.querySelector("title").textContent])));
  viewport.show(picture);
}

/** Fades whatever the alternative numbered `chosen` does not use. */
export function highlight(chosen) {
  for (const part of canvas.querySelectorAll("[data-answers]")) {
    part.classList.toggle("aside", !part.dataset.answers.split(" ").includes(`${chosen}`));
  }
}

/** Outlines the node of `term`, and no other. */
export function outline(term) {
  for (const part of canvas.querySelectorAll("[data-term]")) {
    part.classList.toggle("chosen", part.dataset.term === term);
  }
}

/** How the picture shows `term`: in the schema or not, as an end of the question or not. */
export function roles(term) {
  const node = canvas.querySelector(`.node[data-term="${CSS.escape(term)}"]`);
  return ["schema", "end"].filter((role) => node?.classList.contains(role));
}
