"""The cheapest tree that joins five resources (`connect`), against NetworkX's approximation."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from peers.bench import Bench
from peers.graph import Graph, nodes, write_names
from peers.process import CaseError
from peers.table import Row, figure, versus
from peers.timing import Timed, timed

QUESTIONS = 100
TERMINALS = 5


def run(bench: Bench) -> Iterator[Row]:
    """Every tree of ours must be proved optimal, so NetworkX's lies between it and its double."""
    groups = bench.graph.sample(QUESTIONS, TERMINALS)
    ours = bench.timed("connect", bench.snapshot, write_names(groups, bench.scratch("names.tsv")))
    theirs = bench.peer("networkx", costs, bench.graph, nodes(groups), threads=1)
    if not all(answer and answer[1] for answer in ours.answers()):
        raise CaseError("a tree is missing, or is not proved optimal")
    for (least, _), other in zip(ours.answers(), theirs.answers(), strict=False):
        if not least <= other <= 2 * least:
            raise CaseError(f"hg2's optimum is {least}, but NetworkX's tree costs {other}")
    yield versus(f"connect {TERMINALS}", ours, theirs, median)
    note = f"median of {len(ours.timings)}, all proved"
    yield Row(f"connect {TERMINALS}, every question", figure(ours, median), note=note)


def costs(graph: Graph, groups: list[list[int]]) -> Iterator[Timed]:
    """Mehlhorn's algorithm, which is its fastest. It needs a connected graph."""
    import networkx
    import numpy

    whole = networkx.Graph(numpy.load(graph.edges)[:, :2].tolist())
    network = whole.subgraph(networkx.node_connected_component(whole, groups[0][0])).copy()
    for terminals in groups:
        join = partial(networkx.approximation.steiner_tree, network, terminals, method="mehlhorn")
        yield timed(join, lambda tree: tree.number_of_edges())
