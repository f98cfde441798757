"""One shortest path on one thread, against NetworKit's bidirectional search."""

from collections.abc import Iterator
from itertools import pairwise

from peers.bench import Bench
from peers.graph import Graph, nodes, write_names
from peers.table import Row, versus
from peers.timing import Timed, agree, timed

QUESTIONS = 2000


def run(bench: Bench) -> Iterator[Row]:
    """hg2 gives the stops of the path, and NetworKit only the distance."""
    pairs = bench.graph.sample(QUESTIONS)
    names = write_names(pairs, bench.scratch("pairs.tsv"))
    theirs = bench.peer("networkit", distances, bench.graph, nodes(pairs), threads=1)
    for work, options in [("path --any", ["--any"]), ("path, most telling", [])]:
        ours = bench.timed("path", bench.snapshot, names, *options)
        agree(ours, theirs)
        yield versus(work, ours, theirs)


def distances(graph: Graph, pairs: list[list[int]]) -> Iterator[Timed]:
    """A search object can hang when it is reused, so each pair has one, made off the clock."""
    import networkit
    import numpy

    starts, ends, _costs = numpy.ascontiguousarray(numpy.load(graph.edges).T, dtype=numpy.uint64)
    network = networkit.Graph(int(ends.max()) + 1)
    network.addEdges((starts, ends))

    def distance(start: int, end: int) -> Timed:
        search = networkit.distance.BidirectionalBFS(network, start, end, storePred=False)
        return timed(search.run, lambda _: [search.getDistance()])

    # The warm-up that hg2 has: the same resources, paired otherwise.
    for (start, _), (_, end) in pairwise(pairs):
        distance(start, end)
    for start, end in pairs:
        yield distance(start, end)
