"""The RDFS closure, against sparq-rdf, and `why` with no closure."""

import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from peers.bench import Bench
from peers.table import Row, figure, versus
from peers.timing import Timed, agree, timed

REPEATS = 5
QUESTIONS = 200
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"

# What hg2 leaves out: statements that RDF cannot write, and trivia.
UNSTORED = """
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT (COUNT(*) AS ?n) {
  { ?s a ?o FILTER(isLiteral(?s)) } UNION { ?s a rdfs:Resource FILTER(!isLiteral(?s)) }
  UNION { ?s rdfs:subClassOf ?s } UNION { ?s rdfs:subPropertyOf ?s }
  UNION { ?s rdfs:subClassOf rdfs:Resource FILTER(?s != rdfs:Resource) }
}
"""


def run(bench: Bench) -> Iterator[Row]:
    """Each side starts from its loaded store, and ends with the new statements indexed."""
    ours = bench.timed("closure", bench.snapshot, f"--repeats={REPEATS}")
    theirs = bench.peer("sparq-rdf", close, bench.ntriples)
    agree(ours, theirs)
    yield versus("RDFS closure", ours, theirs, median)

    questions = bench.scratch("statements.tsv")
    expected = bench.prepare(ask, bench.ntriples, questions)
    if questions.stat().st_size:
        proofs = bench.timed("why", bench.snapshot, questions)
        agree(proofs, expected)
        yield Row("why", figure(proofs), note=f"mean of {len(proofs.timings)}")
        yield Row("why, the slowest of those", figure(proofs, max))


def close(file: Path) -> Iterator[Timed]:
    """It reasons in place, so each time on a copy, made off the clock."""
    import sparq

    def unstored(graph: Any) -> int:
        return int(graph.query(UNSTORED).rows[0]["n"].value)

    def stored(graph: Any, new: int) -> int:
        return new - unstored(graph) + unstored(loaded)

    loaded = sparq.Graph.load(file)
    for _ in range(REPEATS):
        graph = loaded.copy()
        yield timed(partial(graph.reason, "rdfs"), partial(stored, graph))


def ask(file: Path, questions: Path) -> Iterator[Timed]:
    """Writes a type that each of some instances has, and another's. Yields whether each holds."""
    import sparq

    def values(query: str) -> list[str]:
        return sorted(row["x"].value for row in graph.query(query).rows)

    graph, draw = sparq.Graph.load(file), random.Random(1)
    graph.reason("rdfs")
    instances = values("SELECT DISTINCT ?x { ?x a ?class FILTER(isIRI(?x)) }")
    own = "FILTER(isIRI(?x) && !STRSTARTS(STR(?x), 'http://www.w3.org/'))"
    chosen = draw.sample(instances, min(len(instances), QUESTIONS // 2))
    types = {each: values(f"SELECT ?x {{ <{each}> a ?x {own} }}") for each in chosen}
    asked = [(each, draw.choice(classes)) for each, classes in types.items() if classes]
    asked += [(each, draw.choice(asked)[1]) for each, _ in asked]
    questions.write_text("".join(f"{each}\t{TYPE}\t{kind}\n" for each, kind in asked))
    yield from [Timed(0, 0, kind in types[each]) for each, kind in asked] or [Timed(0, 0, None)]
