"""Every shortest path (`--all`), against Ladybug."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from peers.bench import Bench
from peers.graph import Graph, nodes, write_names
from peers.table import Row, versus
from peers.timing import Timed, agree, timed

QUESTIONS = 100
MOST_STEPS = 250


def run(bench: Bench) -> Iterator[Row]:
    """Both list the paths, on one thread. The lists must be as long, and their paths too."""
    pairs = bench.graph.sample(QUESTIONS)
    names = write_names(pairs, bench.scratch("pairs.tsv"))
    ours = bench.timed("path", bench.snapshot, names, "--all")
    theirs = bench.peer("ladybug", lengths, bench.graph, nodes(pairs), bench.scratch("ladybug"))
    agree(ours, theirs)
    yield versus("path --all", ours, theirs)


def lengths(graph: Graph, pairs: list[list[int]], folder: Path) -> Iterator[Timed]:
    """The database is in memory, and each path comes back as the ids of its inner nodes."""
    import ladybug
    import numpy

    folder.mkdir()
    edges = numpy.load(graph.edges)[:, :2]
    numpy.savetxt(folder / "nodes.csv", numpy.arange(edges.max() + 1), fmt="%d")
    numpy.savetxt(folder / "edges.csv", edges, fmt="%d", delimiter=",")
    connection: Any = ladybug.Connection(ladybug.Database(":memory:"), num_threads=1)
    connection.execute("CREATE NODE TABLE Node(id INT64 PRIMARY KEY)")
    connection.execute("CREATE REL TABLE Link(FROM Node TO Node)")
    for table, file in [("Node", "nodes.csv"), ("Link", "edges.csv")]:
        connection.execute(f"COPY {table} FROM {str(folder / file)!r} (header=false)")
    connection.execute(f"CALL var_length_extend_max_depth={MOST_STEPS}")

    def search(start: int, end: int) -> Any:
        return connection.execute(
            f"MATCH (a:Node {{id: {start}}})-[path:Link* ALL SHORTEST 1..{MOST_STEPS}]-"
            f"(b:Node {{id: {end}}}) RETURN properties(nodes(path), 'id')"
        ).get_all()

    search(pairs[-1][1], pairs[-1][0])
    for start, end in pairs:
        yield timed(partial(search, start, end), lambda rows: [len(row[0]) + 1 for row in rows])
