// The SPARQL tab: a query, and its results as a table.

import { change, link } from "./address.js";
import { ask, explain, latest, request } from "./api.js";
import { byId, counted, element, fill, isolated, message } from "./dom.js";
import { label } from "./terms.js";

const FIRST_QUERY = `SELECT ?property (COUNT(*) AS ?statements)
WHERE { ?subject ?property ?object }
GROUP BY ?property
ORDER BY DESC(?statements)
LIMIT 20`;
const MOST_ROWS = 1000;
const RESULTS = "application/sparql-results+json";

const [editor, status, rows] = ["query", "sparql-status", "rows"].map(byId);
const running = latest();

const submit = () => change({ query: editor.value });
byId("endpoint").textContent = new URL("sparql", location).href;
byId("run").addEventListener("click", submit);
editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) submit();
});

export function show(address) {
  const query = address.get("query");
  editor.value = query ?? FIRST_QUERY;
  rows.hidden = true;
  fill(status, query && message("waiting", "Running the query…"));
  running(
    (signal) => query && run(query, signal),
    (error) => fill(status, explain(error)),
  );
}

async function run(query, signal) {
  const headers = { accept: `${RESULTS}, text/turtle`, "content-type": "application/sparql-query" };
  const response = await request("sparql", { method: "POST", headers, body: query, signal });
  if (!response.headers.get("content-type").startsWith(RESULTS)) {
    const turtle = await response.text();
    if (!turtle.trim()) return fill(status, message("none", "No statements."));
    return present("Statements, as Turtle", element("pre", {}, turtle));
  }
  const { head, results, boolean } = await response.json();
  if (!results) return fill(status, message("hint", boolean ? "Yes." : "No."));
  const count = results.bindings.length;
  if (count === 0) return fill(status, message("none", await noRows(query, signal)));
  const cut = count > MOST_ROWS ? `, of which the first ${MOST_ROWS.toLocaleString("en")} are shown` : "";
  present(counted(count, "row") + cut, table(head.vars, results.bindings.slice(0, MOST_ROWS)));
}

async function noRows(query, signal) {
  const { named_graphs } = await ask("info", {}, signal);
  if (named_graphs === 0 || /\b(GRAPH|FROM)\b/i.test(query)) return "No rows.";
  return "No rows. The data has named graphs, which only GRAPH, FROM or hg2 serve --union see.";
}

function present(summary, content) {
  fill(status, element("p", { class: "quiet" }, summary));
  fill(rows, content);
  rows.hidden = false;
}

function table(variables, bindings) {
  const heading = (name) => element("th", { scope: "col" }, `?${name}`);
  const cell = (row, name) => element("td", {}, Object.hasOwn(row, name) && value(row[name]));
  const line = (row) => element("tr", {}, variables.map((name) => cell(row, name)));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, variables.map(heading))),
    element("tbody", {}, bindings.map(line)),
  );
}

/** An IRI leads to the explorer, never to the address that it spells. */
function value(term) {
  switch (term.type) {
    case "uri":
      return element("a", { href: link({ name: `<${term.value}>` }), "data-route": "" }, term.value);
    case "bnode":
      return `_:${term.value}`;
    case "triple": {
      const { subject, predicate, object } = term.value;
      return ["<<( ", [subject, predicate, object].map((part) => [value(part), " "]), ")>>"];
    }
    default: {
      const kind = term["xml:lang"] ?? (term.datatype && label(`<${term.datatype}>`));
      return [isolated(term.value), kind && element("small", {}, kind)];
    }
  }
}
