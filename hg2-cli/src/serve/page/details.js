// A panel about one thing: a resource with its statements and connectors, or a proof.

import { ask, explain, latest } from "./api.js";
import { button, element, fill, isolated, message } from "./dom.js";
import { mention, sentence } from "./steps.js";
import { label } from "./terms.js";

export class Details {
  #panel;
  #actions;
  #showing;
  #opener;
  #loading = latest();
  #open = { term: (term) => this.resource(term) };

  /** `actions` gives the buttons for a term; `showing` is told which term is shown, if any. */
  constructor(panel, { actions, showing = () => {} }) {
    [this.#panel, this.#actions, this.#showing] = [panel, actions, showing];
    panel.addEventListener("keydown", (event) => event.key === "Escape" && this.#dismiss());
  }

  resource(term, { focus = true } = {}) {
    this.#showing(term);
    this.#load(label(term), focus, async (signal) => {
      const found = await ask("show", { name: term, limit: "40" }, signal);
      return [label(found.term), this.#describe(found)];
    });
  }

  proof([subject, predicate, object]) {
    const title = "Why this is inferred";
    this.#showing(undefined);
    this.#load(title, true, async (signal) => {
      const { proof, message: stopped } = await ask("why", { subject, predicate, object }, signal);
      if (proof.length) return [title, this.#derivation(proof)];
      return [title, stopped ? message("limit", `No proof yet: ${stopped}.`) : message("none", "No proof.")];
    });
  }

  close() {
    this.#loading();
    this.#showing(undefined);
    this.#panel.hidden = true;
  }

  #dismiss() {
    this.close();
    this.#opener?.focus();
  }

  #load(title, focus, fetched) {
    if (!this.#panel.contains(document.activeElement)) this.#opener = document.activeElement;
    const present = (heading, content) => {
      const close = button("×", () => this.#dismiss(), { "aria-label": "Close" });
      const top = element("div", { class: "heading" }, element("h2", {}, isolated(heading)), close);
      fill(this.#panel, top, content);
      this.#panel.hidden = this.#panel.ariaBusy = false;
      this.#panel.scrollTop = 0;
      if (focus) this.#panel.focus();
    };
    this.#panel.ariaBusy = true;
    this.#loading(
      async (signal) => present(...(await fetched(signal))),
      (error) => present(title, explain(error)),
    );
  }

  #describe(found) {
    const connectors = found.node_connectors.map(({ kind, to }) => [kind, to]);
    const facts = (lines) => element("ul", { class: "facts" }, lines.map((it) => element("li", {}, it)));
    const uses = found.as_predicate.statements.map((terms) => sentence(terms, this.#open));
    const inferred = (terms) => [
      sentence(terms, this.#open),
      button("why?", () => this.proof(terms), { class: "why" }),
    ];
    const members = (terms) => terms.map((term, at) => [at > 0 && ", ", mention(term, this.#open)]);
    const hyperedge = ({ head, tail }) => [members(head), " → ", members(tail)];
    const around = (statements, far) =>
      this.#pairs(statements.statements.map((terms) => [label(terms[1]), terms[far], terms[3]]));
    return [
      element("code", { class: "quiet" }, found.name),
      found.description && element("p", { class: "description", dir: "auto" }, found.description),
      element("p", { class: "actions" }, this.#actions(found.term)),
      section("Statements", found.as_subject, around(found.as_subject, 2)),
      section("Statements that point here", found.as_object, around(found.as_object, 0)),
      section("Statements that use it", found.as_predicate, facts(uses)),
      found.inferred && section("Inferred", found.inferred, facts(found.inferred.statements.map(inferred))),
      found.hyperedges && [element("h3", {}, "Hyperedges"), facts(found.hyperedges.map(hyperedge))],
      connectors.length > 0 && [element("h3", {}, "Connectors"), this.#pairs(connectors)],
    ];
  }

  /** Names beside terms, each perhaps with its named graph. A name that repeats is written once. */
  #pairs(pairs) {
    const row = ([name, term, graph], at) => [
      name !== pairs[at - 1]?.[0] && element("dt", {}, isolated(name)),
      element("dd", {}, mention(term, this.#open), graph && element("small", { class: "quiet" }, " in ", isolated(label(graph)))),
    ];
    return element("dl", { class: "pairs" }, pairs.map(row));
  }

  /** Numbered, since one statement may be a premise of several. */
  #derivation(proof) {
    const ground = ({ rule, reason, premises }) => {
      if (rule === "asserted") return "stated in the data";
      const needed = new Intl.ListFormat("en").format(premises.map((at) => `${at + 1}`));
      return `${reason} (${rule})${needed && `, from ${needed}`}`;
    };
    const line = (step) =>
      element("li", {}, sentence(step.statement, this.#open), element("p", { class: "rule" }, ground(step)));
    return element("ol", { class: "proof" }, proof.map(line));
  }
}

function section(title, { count, statements }, content) {
  const share = statements.length < count ? ` (${statements.length} of ${count.toLocaleString("en")})` : "";
  return count > 0 && [element("h3", {}, title + share), content];
}
