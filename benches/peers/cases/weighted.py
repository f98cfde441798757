"""The cheapest path when each property has a cost (`--cost`), against igraph."""

import json
from collections.abc import Iterator
from functools import partial

from peers.bench import Bench
from peers.graph import Graph, nodes, write_names
from peers.table import Row, versus
from peers.timing import Timed, agree, timed

QUESTIONS = 200


def run(bench: Bench) -> Iterator[Row]:
    """The costs are whole numbers, so the sums must be exactly equal."""
    pairs = bench.graph.sample(QUESTIONS)
    names = write_names(pairs, bench.scratch("pairs.tsv"))
    costs = bench.scratch("costs.json")
    costs.write_text(json.dumps(bench.graph.costs()))
    ours = bench.timed("path", bench.snapshot, names, "--costs", costs)
    theirs = bench.peer("igraph", sums, bench.graph, nodes(pairs), threads=1)
    agree(ours, theirs)
    yield versus("path, weighted", ours, theirs)


def sums(graph: Graph, pairs: list[list[int]]) -> Iterator[Timed]:
    """Dijkstra's algorithm, which stops at the target."""
    network = graph.in_igraph()
    costs = [float(cost) for cost in network.es["cost"]]
    for start, end in pairs:
        search = partial(network.get_shortest_path, start, end, weights=costs, output="epath")
        yield timed(search, lambda edges: [sum(costs[edge] for edge in edges)])
