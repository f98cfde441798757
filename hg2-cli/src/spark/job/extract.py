"""`extract`: the statements on the shortest paths between some resources, and what shows them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from .names import Term
from .search import Ball, Between, Layer, between, union
from .tables import (
    BROADCAST_IDS,
    HIERARCHY,
    LABELS,
    LITERAL,
    POSITIONS,
    TYPE,
    Nodes,
    Tables,
    keep,
    sort_of,
)


@dataclass(frozen=True)
class Request:
    """What to cut out."""

    is_flat: bool = False
    is_directed: bool = False
    max_steps: int | None = None
    steps_around: int = 0
    # If set, stops that compete for a place in a path keep their degrees, up to this.
    degrees: int | None = None


@dataclass
class CutOut:
    """The statements, and a sentence for each pair of ends that no path joins."""

    statements: DataFrame
    unjoined: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def extract(tables: Tables, ends: Sequence[Term], request: Request) -> CutOut:
    """Cuts out all the shortest paths from each end to each later one."""
    layer, ids = Layer(tables, request.is_flat), [end.id for end in ends]
    cut = CutOut(tables.triples.limit(0))

    # An end's ball serves all its pairs.
    @cache
    def ball(end: int, way: str) -> Ball:
        return Ball(layer, tables.nodes([end]), way, ids)

    ways = ("forward", "backward") if request.is_directed else ("both", "both")
    found: list[Between] = []
    for a, b in combinations(dict.fromkeys(ends), 2):
        paths = between(layer, ball(a.id, ways[0]), ball(b.id, ways[1]), request.max_steps)
        if paths:
            found.append(paths)
        else:
            within = f" within {request.max_steps} steps" if request.max_steps else ""
            cut.unjoined.append(f"no path from {a.text} to {b.text}{within}")

    places = [place for paths in found for place in paths.places]
    stops = Nodes.of(union([each.frame for each in [tables.nodes(ids), *places]]), "node")
    parts = [cut.statements]
    if found:
        parts.append(
            on_links(layer, stops, union([each for paths in found for each in paths.links]))
        )
    if cut.unjoined or not found:
        parts += [first_mention(tables, end) for end in ids]
    if request.steps_around:
        parts.append(around(layer, stops, request.steps_around))
    core = keep(union(parts))
    parts = [core, context(tables, core, stops)]

    # A stop that is alone at its place is on every path, so its degree decides nothing.
    rivals = [place.frame for place in places if place.size > 1]
    if request.degrees and rivals:
        incident, hubs = for_degrees(tables, Nodes.of(union(rivals), "node"), request.degrees)
        parts.append(incident)
        if hubs:
            cut.warnings.append(
                f"stops whose degree is cut to about {request.degrees:,}: {hubs:,}; "
                "a path through one is shortest, but may not be the most telling (raise --degrees)"
            )
    cut.statements = union(parts)
    return cut


def on_links(layer: Layer, stops: Nodes, links: DataFrame) -> DataFrame:
    """Every statement between the two stops of a link, whichever way it points."""
    among = stops.holding(stops.holding(layer.statements(), "subject"), "object")
    subject, value = sql.col("subject"), sql.col("object")
    is_link = (sql.least(subject, value) == sql.least("parent", "node")) & (
        sql.greatest(subject, value) == sql.greatest("parent", "node")
    )
    return among.join(links, is_link, "left_semi")


def around(layer: Layer, stops: Nodes, steps: int) -> DataFrame:
    """The statements within so many steps of some stops."""
    ball = Ball(layer, stops, "both", [])
    while ball.radius < steps - 1 and ball.levels[-1].size:
        ball.grow()
    inner = Nodes.of(ball.distances(), "node")
    return union([inner.holding(layer.statements(), end) for end in ("subject", "object")])


def context(tables: Tables, core: DataFrame, stops: Nodes) -> DataFrame:
    """The types of what `core` mentions, the schema above those, and the labels of it all."""
    columns = ["subject", "predicate", "object"]
    mentioned = core.select(sql.explode(sql.array(*columns)).alias("node")).union(stops.frame)
    types = tables.triples.where(tables.has_predicate([TYPE]))
    classes = Nodes.of(mentioned, "node").holding(types, "subject").select("object")
    hierarchy = keep(tables.triples.where(tables.has_predicate(HIERARCHY)))

    size, known = 0, Nodes.of(mentioned.union(classes), "node")
    while known.size > size:
        above = known.holding(hierarchy, "subject").select("object")
        size, known = known.size, Nodes.of(known.frame.union(above), "node")
    describing = tables.triples.where(tables.has_predicate([TYPE, *HIERARCHY, *LABELS]))
    return known.holding(describing, "subject")


def first_mention(tables: Tables, term: int) -> DataFrame:
    """One statement, so that an end with no path is in the cut-out and can still be asked about."""
    mentions = tables.triples.where(sql.lit(term).isin(*map(sql.col, POSITIONS)))
    return mentions.orderBy(*POSITIONS).limit(1)


def for_degrees(tables: Tables, stops: Nodes, most: int) -> tuple[DataFrame, int]:
    """The statements that make up the stops' degrees, and how many stops had more than `most`.

    A hub is thinned by hash. Taking its first so many would bring all its rows to one task.
    """
    linking = tables.triples.where(sort_of("object") != LITERAL)
    by_end = linking.withColumn("stop", sql.explode(sql.array("subject", "object")))
    incident = keep(stops.holding(by_end, "stop"))
    hubs = keep(incident.groupBy("stop").count().where(sql.col("count") > most))
    count = hubs.count()
    counted = incident.join(sql.broadcast(hubs) if count <= BROADCAST_IDS else hubs, "stop", "left")
    lot = sql.pmod(sql.xxhash64(*linking.columns), sql.coalesce("count", sql.lit(1)))
    return counted.where(lot < most).select(*linking.columns), count
