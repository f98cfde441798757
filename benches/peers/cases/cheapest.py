"""The ten shortest paths (`-k 10`), against igraph."""

from collections.abc import Iterator
from functools import partial

from peers.bench import Bench
from peers.graph import Graph, nodes, write_names
from peers.table import Row, versus
from peers.timing import Timed, agree, timed

QUESTIONS = 100
PATHS = 10


def run(bench: Bench) -> Iterator[Row]:
    """Ties may be broken otherwise, so the paths' lengths are compared."""
    pairs = bench.graph.sample(QUESTIONS)
    names = write_names(pairs, bench.scratch("pairs.tsv"))
    ours = bench.timed("path", bench.snapshot, names, f"-k{PATHS}")
    theirs = bench.peer("igraph", lengths, bench.graph, nodes(pairs), threads=1)
    agree(ours, theirs)
    yield versus(f"path -k {PATHS}", ours, theirs)


def lengths(graph: Graph, pairs: list[list[int]]) -> Iterator[Timed]:
    """Yen's algorithm."""
    network = graph.in_igraph()
    for start, end in pairs:
        search = partial(network.get_k_shortest_paths, start, end, k=PATHS, mode="all")
        yield timed(search, lambda paths: [len(path) - 1 for path in paths])
