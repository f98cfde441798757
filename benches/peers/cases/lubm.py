"""LUBM's 14 queries, against Oxigraph in memory and sparq-rdf."""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

from peers.bench import Bench, NotApplicable
from peers.table import Row, versus
from peers.timing import Run, Timed, agree, timed

OWN_INPUT = True
QUERIES = 14
ROUNDS = 15


def run(bench: Bench) -> Iterator[Row]:
    """Each goes from a query's text to its results in JSON, on one thread.

    The peers are given what hg2 inferred as plain statements, so all have the same to match.
    """
    if "HG2_TEST_DATA" not in os.environ:
        raise NotApplicable("HG2_TEST_DATA does not say where LUBM is")
    lubm = Path(os.environ["HG2_TEST_DATA"]) / "suites/lubm"
    snapshot, closure = bench.scratch("lubm.hg2"), bench.scratch("lubm.nt")
    files = [lubm / "ontology/univ-bench.ttl", lubm / "data/lubm-1-0.nt.gz"]
    bench.hg2("load", *files, "--infer", "owl", "-o", snapshot)
    bench.hg2("export", snapshot, "--inferred", "-o", closure)
    texts = [(lubm / f"queries/q{number + 1}.rq").read_text() for number in range(QUERIES)] * ROUNDS
    listed = bench.scratch("queries.json")
    listed.write_text(json.dumps(texts))

    ours = by_query(bench.timed("query", snapshot, listed))
    for name, work in [("pyoxigraph", ask_oxigraph), ("sparq-rdf", ask_sparq)]:
        theirs = by_query(bench.peer(name, work, closure, texts, threads=1))
        agree(ours, theirs)
        yield versus("LUBM queries", ours, theirs, geometric_mean)


def by_query(rounds: Run) -> Run:
    """Each query's median time."""
    each = [rounds.timings[number::QUERIES] for number in range(min(QUERIES, len(rounds.timings)))]
    medians = [
        Timed(median(it.wall for it in same), median(it.cpu for it in same), same[0].answer)
        for same in each
    ]
    return Run(rounds.name, medians, rounds.peak)


def rows(results: str | bytes) -> int:
    """How many rows some SPARQL results JSON has."""
    return len(json.loads(results)["results"]["bindings"])


def ask_oxigraph(closure: Path, texts: list[str]) -> Iterator[Timed]:
    """Its results are written by its own Rust code, with no Python object for a term."""
    from pyoxigraph import QueryResultsFormat, QuerySolutions, Store

    store = Store()
    store.load(path=closure)

    def ask(text: str) -> Timed:
        def answer() -> bytes:
            solutions = store.query(text)
            assert isinstance(solutions, QuerySolutions)
            return solutions.serialize(format=QueryResultsFormat.JSON) or b""

        return timed(answer, rows)

    return map(ask, texts)


def ask_sparq(closure: Path, texts: list[str]) -> Iterator[Timed]:
    """`query_json` is its fast path."""
    import sparq

    graph = sparq.Graph.load(closure)

    def ask(text: str) -> Timed:
        return timed(lambda: graph.query_json(text), rows)

    return map(ask, texts)
