// Terms, which the API writes as in N-Triples, and what to call them.

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
/** The schema predicates as they are read between two names, which is how the picture has them. */
const VERBS = new Map([
  [`<${RDF}type>`, "is a"],
  [`<${RDFS}subClassOf>`, "subclass of"],
  [`<${RDFS}subPropertyOf>`, "subproperty of"],
  [`<${RDFS}domain>`, "has domain"],
  [`<${RDFS}range>`, "has range"],
]);

const labels = new Map();

/** Remembers the `labels` of an answer. */
export function learn(known = {}) {
  for (const [term, text] of Object.entries(known)) labels.set(term, text);
}

export const isKnown = (term) => labels.has(term);
export const isLiteral = (term) => term.startsWith('"');
export const isIri = (term) => term.startsWith("<") && !term.startsWith("<<");

export function label(term) {
  if (isLiteral(term)) return `“${lexical(term)}”`;
  const known = VERBS.get(term) ?? labels.get(term);
  if (known) return known;
  return isIri(term) ? (term.slice(1, -1).match(/[^/#:]+(?=[/#]*$)/)?.[0] ?? term) : term;
}

const ESCAPES = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

function lexical(literal) {
  const unescape = (_, code) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
  return literal.slice(1, literal.lastIndexOf('"')).replace(/\\(u\w{4}|U\w{8}|.)/g, unescape);
}
