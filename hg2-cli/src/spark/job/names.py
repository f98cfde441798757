"""From the names that a user gives to terms."""

from collections.abc import Iterator
from typing import NamedTuple

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from .tables import KIND_IRI, LABELS, JobError, Nodes, Tables

CANDIDATES_SHOWN = 10


class Term(NamedTuple):
    """A term's id and its text in N-Triples."""

    id: int
    text: str


def resolve(tables: Tables, name: str) -> Term:
    """The one resource that a name stands for. It never picks among several."""
    for matches in readings(tables, name):
        found = matches.orderBy("text").take(CANDIDATES_SHOWN + 1)
        if len(found) == 1:
            return Term(found[0].id, found[0].text)
        if found:
            listed = [row.text for row in found[:CANDIDATES_SHOWN]]
            more = ["and more"] * (len(found) > CANDIDATES_SHOWN)
            heading = f'"{name}" names several resources; give one of these:'
            raise JobError("\n  ".join([heading, *listed, *more]))
    raise JobError(f'nothing is named "{name}": give a full IRI, a label or the end of an IRI')


def readings(tables: Tables, name: str) -> Iterator[DataFrame]:
    """The IRIs that are `name`, have it as a label or end in it; then the same in any case."""
    iris = tables.resources.where(sql.col("kind") == KIND_IRI)

    def with_iri(condition: Column) -> DataFrame:
        return iris.where(condition).select("id", sql.format_string("<%s>", "iri").alias("text"))

    if ":" in name:
        yield with_iri(sql.col("iri") == name.removeprefix("<").removesuffix(">"))
    for fold in (lambda text: text, sql.lower):
        wanted = fold(sql.lit(name))
        labels = Nodes.of(tables.values.where(fold(sql.col("lexical")) == wanted), "id")
        if labels.size:
            naming = labels.holding(tables.triples.where(tables.has_predicate(LABELS)), "object")
            yield Nodes.of(naming, "subject").holding(with_iri(sql.lit(True)), "id")
        iri = fold(sql.col("iri"))
        before = sql.right(sql.left(iri, sql.length(iri) - sql.length(wanted)), sql.lit(1))
        yield with_iri(iri.endswith(wanted) & before.isin("/", "#", ":"))
