"""The minimum spanning forest (`tree`), against igraph."""

import json
from collections.abc import Iterator
from functools import partial
from statistics import median

from peers.bench import Bench
from peers.graph import Graph
from peers.table import Row, versus
from peers.timing import Run, Timed, agree, timed

REPEATS = 5
# A forest takes milliseconds, so both sides take turns to meet the same noise.
TURNS = 5


def run(bench: Bench) -> Iterator[Row]:
    """With every step at 1, and with a cost for each property. Weights and sizes must be equal."""
    costs = bench.scratch("costs.json")
    costs.write_text(json.dumps(bench.graph.costs()))
    for work, options in [("tree", ()), ("tree, weighted", ("--costs", costs))]:
        ours, theirs = Run("hg2", [], None), Run("igraph", [], None)
        for _ in range(TURNS):
            ours.timings.extend(bench.timed("forest", bench.snapshot, REPEATS, *options).timings)
            theirs.timings.extend(bench.peer("igraph", forests, bench.graph, bool(options)).timings)
        agree(ours, theirs)
        yield versus(work, ours, theirs, median)


def forests(graph: Graph, weighted: bool) -> Iterator[Timed]:
    """Only the edges' numbers are asked for, which is faster than a graph of them."""
    network = graph.in_igraph()
    costs = [float(cost) if weighted else 1.0 for cost in network.es["cost"]]
    find = partial(network.spanning_tree, weights=costs if weighted else None, return_tree=False)
    for _ in range(REPEATS):
        yield timed(find, lambda edges: [sum(costs[edge] for edge in edges), len(edges)])
