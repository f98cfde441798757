"""Breadth-first search by joins, from both ends. It finds what to cut out, and picks no path."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from .tables import HIERARCHY, LITERAL, ORDINARY, TYPE, Nodes, Tables, keep, sort_of


def union(frames: Sequence[DataFrame]) -> DataFrame:
    """All the rows of some frames."""
    return reduce(DataFrame.unionByName, frames)


@dataclass(frozen=True)
class Layer:
    """The statements that `--layers data` or `flat` walks, and the stops that a path may pass."""

    tables: Tables
    is_flat: bool

    def statements(self) -> DataFrame:
        """The statements that are steps."""
        if self.is_flat:
            return self.tables.triples
        return self.tables.triples.where(~self.tables.has_predicate([TYPE, *HIERARCHY]))

    def is_passable(self, column: str) -> Column:
        """Whether a stop may lie inside a path. Any other can still end one."""
        return sort_of(column) != LITERAL if self.is_flat else sort_of(column) == ORDINARY


class Ball:
    """Everything within some steps of a start, a level for each distance."""

    def __init__(self, layer: Layer, start: Nodes, way: str, ends: Sequence[int]) -> None:
        """`way` is `forward`, `backward` or `both`. The `ends` are reached even if not passable."""
        ways = {"forward": [("subject", "object")], "backward": [("object", "subject")]}
        ways["both"] = ways["forward"] + ways["backward"]
        links = [
            sql.struct(sql.col(a).alias("parent"), sql.col(b).alias("node")) for a, b in ways[way]
        ]
        self._links = layer.statements().select(sql.inline(sql.array(*links)))
        self._links = self._links.where(
            layer.is_passable("node") | sql.col("node").isin(list(ends))
        )
        self._layer = layer
        self.levels = [start]
        # Every link from one level to the next, so that the way back needs no scan of the graph.
        self._arrivals: list[DataFrame] = []

    @property
    def radius(self) -> int:
        """The distance of the last level."""
        return len(self.levels) - 1

    def onward(self, distance: int) -> Nodes:
        """The stops of a level from which a path may go on."""
        level = self.levels[distance]
        if distance == 0:
            return level
        return Nodes(level.frame.where(self._layer.is_passable("node")), level.size)

    def grow(self) -> None:
        """Adds a level."""
        seen = Nodes(
            union([each.frame for each in self.levels]), sum(each.size for each in self.levels)
        )
        links = self.onward(self.radius).holding(self._links, "parent")
        arrivals = keep(seen.lacking(links, "node"))
        self._arrivals.append(arrivals)
        self.levels.append(Nodes.of(arrivals, "node"))

    def distances(self) -> DataFrame:
        """Each `node` and its `distance`."""
        return union(
            [each.frame.withColumn("distance", sql.lit(n)) for n, each in enumerate(self.levels)]
        )

    def way_back(self, stops: Nodes, distance: int) -> list[tuple[Nodes, DataFrame]]:
        """From stops at a distance to the start: for each step, the stops left and their links."""
        steps = []
        for arrivals in reversed(self._arrivals[:distance]):
            links = stops.holding(arrivals, "node")
            stops = Nodes.of(links, "parent")
            steps.append((stops, links))
        return steps


@dataclass(frozen=True)
class Between:
    """All the shortest paths between two ends: the stops at each place, and the links."""

    places: list[Nodes]
    links: list[DataFrame]


def between(layer: Layer, a: Ball, b: Ball, max_steps: int | None) -> Between | None:
    """Grows two balls until they meet. Gives nothing if there is no path that short."""
    while (length := meeting(layer, a, b)) is None:
        smaller = min(a, b, key=lambda ball: ball.levels[-1].size)
        is_far_enough = max_steps is not None and a.radius + b.radius >= max_steps
        if is_far_enough or smaller.levels[-1].size == 0:
            return None
        smaller.grow()
    if max_steps is not None and length > max_steps:
        return None

    from_a = min(a.radius, length)
    from_b = length - from_a
    # In the middle of a path a stop must be passable, but at either end it need not be.
    near = a.onward(from_a) if from_b else a.levels[from_a]
    middle = Nodes.of(b.levels[from_b].holding(near.frame, "node"), "node")
    steps = a.way_back(middle, from_a) + b.way_back(middle, from_b)
    return Between([middle, *(stops for stops, _ in steps)], [links for _, links in steps])


def meeting(layer: Layer, a: Ball, b: Ball) -> int | None:
    """The length of the shortest path, once the radii add up to it."""
    both = a.distances().join(b.distances().withColumnRenamed("distance", "rest"), "node")
    distance, rest = sql.col("distance"), sql.col("rest")
    joined = both.where(layer.is_passable("node") | (distance == 0) | (rest == 0))
    length: int | None = joined.agg(sql.min(distance + rest)).collect()[0][0]
    return length
