"""The data layer as a plain graph, worked out from the statements with no help from hg2.

It has one undirected edge for each two resources that a data statement joins, and no loops.
Literals and vocabulary cannot lie inside a path, so they are left out.
"""

import json
import random
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peers.timing import Timed, timed

W3C = "<http://www.w3.org/"
RDF, RDFS = f"{W3C}1999/02/22-rdf-syntax-ns#", f"{W3C}2000/01/rdf-schema#"
VOCABULARY = (RDF, RDFS, f"{W3C}2002/07/owl#", f"{W3C}2001/XMLSchema#", f"{W3C}ns/shacl#")
SCHEMA_PREDICATES = {
    f"{RDF}type>",
    *(f"{RDFS}{name}>" for name in ("subClassOf", "subPropertyOf", "domain", "range")),
}
# Questions are about this many resources at most, which keeps the benchmark's own process small.
POOL = 20_000


@dataclass(frozen=True)
class Resource:
    """A node to ask about: its number for peers, its IRI in `<>` for hg2, and any label."""

    node: int
    iri: str
    label: str | None


@dataclass(frozen=True)
class Graph:
    """The graph's files. Nodes are numbered from 0."""

    folder: Path

    @property
    def edges(self) -> Path:
        """A NumPy array with a row for each edge: one node, the other, and the least cost."""
        return self.folder / "edges.npy"

    @property
    def terms(self) -> Path:
        """Each node's term as in N-Triples, a line each."""
        return self.folder / "terms.txt"

    def costs(self) -> dict[str, int]:
        """The cost, from 1 to 10, that each predicate has in a weighted search."""
        return dict(json.loads((self.folder / "costs.json").read_text()))

    def sample(self, questions: int, size: int = 2) -> list[list[Resource]]:
        """Seeded groups of different IRIs, drawn evenly from the component that has the most."""
        with (self.folder / "pool.jsonl").open() as lines:
            pool = [Resource(*json.loads(line)) for line in lines]
        draw = random.Random(size)
        return [draw.sample(pool, min(size, len(pool))) for _ in range(questions)]

    def in_igraph(self) -> Any:
        """The graph for igraph, with each edge's cost as its attribute `cost`."""
        import igraph
        import numpy

        edges = numpy.load(self.edges)
        return igraph.Graph(edges=edges[:, :2], edge_attrs={"cost": edges[:, 2].tolist()})


def write_names(groups: Sequence[Sequence[Resource]], target: Path) -> Path:
    """Writes the groups for hg2: a line each, with tabs between the IRIs."""
    with target.open("w", encoding="utf-8") as out:
        out.writelines("\t".join(each.iri for each in group) + "\n" for group in groups)
    return target


def nodes(groups: Sequence[Sequence[Resource]]) -> list[list[int]]:
    """The groups for a peer."""
    return [[each.node for each in group] for group in groups]


def write_graph(ntriples: Path, graph: Graph) -> Iterator[Timed]:
    """Writes the files of `graph`, and answers whether it has anything to ask about."""
    graph.folder.mkdir()
    yield timed(lambda: _write(ntriples, graph))


def _write(ntriples: Path, graph: Graph) -> bool:
    import numpy
    from pyoxigraph import Literal, RdfFormat, parse

    numbers: dict[str, int] = {}
    labels: dict[str, str] = {}
    costs: dict[str, int] = {}
    edges: dict[tuple[int, int], int] = {}
    for quad in parse(path=ntriples, format=RdfFormat.N_TRIPLES, lenient=True):
        predicate, value = str(quad.predicate), quad.object
        if isinstance(value, Literal):
            if predicate == f"{RDFS}label>":
                labels.setdefault(str(quad.subject), value.value)
            continue
        ends = str(quad.subject), str(value)
        if predicate in SCHEMA_PREDICATES or any(end.startswith(VOCABULARY) for end in ends):
            continue
        a, b = sorted(numbers.setdefault(end, len(numbers)) for end in ends)
        if a != b:
            cost = costs.setdefault(predicate, 1 + zlib.crc32(predicate.encode()) % 10)
            edges[a, b] = min(cost, edges.get((a, b), cost))
    if not edges:
        return False

    terms = list(numbers)
    numpy.save(graph.edges, numpy.array([(*ends, cost) for ends, cost in edges.items()]))
    graph.terms.write_text("".join(f"{term}\n" for term in terms), encoding="utf-8")
    (graph.folder / "costs.json").write_text(json.dumps(costs))

    # The text of a triple term holds spaces, and that of an IRI does not.
    iris = {node for node, term in enumerate(terms) if term.startswith("<") and " " not in term}
    components = graph.in_igraph().connected_components()
    named = max(([node for node in each if node in iris] for each in components), key=len)
    with (graph.folder / "pool.jsonl").open("w") as out:
        for node in random.Random(0).sample(named, min(POOL, len(named))):
            print(json.dumps([node, terms[node], labels.get(terms[node])]), file=out)
    return len(named) >= 2
