"""The Parquet tables, in the relational `triples` layout, and what an id says of its term."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as sql

from .syntax import RDF, XSD

RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL, SHACL = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/ns/shacl#"
NAMESPACES = [RDF, RDFS, XSD, OWL, SHACL, "urn:hg2:sql:"]
TYPE = f"{RDF}type"
HIERARCHY = [f"{RDFS}{name}" for name in ("subClassOf", "subPropertyOf", "domain", "range")]
LABELS = [
    f"{RDFS}label",
    "http://www.w3.org/2004/02/skos/core#prefLabel",
    "http://schema.org/name",
    "https://schema.org/name",
    "http://xmlns.com/foaf/0.1/name",
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title",
    "http://usefulinc.com/ns/doap#name",
    "http://lv2plug.in/ns/lv2core#name",
    "http://www.w3.org/2006/vcard/ns#fn",
    "http://www.geonames.org/ontology#name",
    "https://www.w3.org/ns/activitystreams#name",
    "http://www.w3.org/2004/02/skos/core#altLabel",
    "http://schema.org/alternateName",
    "https://schema.org/alternateName",
    "http://www.geneontology.org/formats/oboInOwl#hasExactSynonym",
]

POSITIONS = ["subject", "predicate", "object", "graph"]
# The column `kind` of rdf_resource.
KIND_IRI, KIND_BLANK, KIND_TRIPLE = 1, 2, 4
# An id's two lowest bits, so that a search needs no join to know what may lie inside a path.
ORDINARY, VOCABULARY, LITERAL = 1, 2, 3
# The most ids that are sent whole to every task. That goes by way of the driver: 800 kB.
BROADCAST_IDS = 100_000


class JobError(Exception):
    """Something that the user can put right."""


def sort_of(id_column: str) -> Column:
    """`ORDINARY`, `VOCABULARY` or `LITERAL`."""
    return sql.col(id_column).bitwiseAND(3)


def keep(frame: DataFrame) -> DataFrame:
    """Computes `frame` and leaves it on the executors, so that a loop's plans do not grow."""
    is_reliable = frame.sparkSession.conf.get("spark.checkpoint.dir", None)
    return frame.checkpoint() if is_reliable else frame.localCheckpoint()


@dataclass(frozen=True)
class Nodes:
    """A set of ids, in the column `node`, and how many there are at most."""

    frame: DataFrame
    size: int

    @staticmethod
    def of(frame: DataFrame, *columns: str) -> "Nodes":
        """Works out the distinct ids in some columns."""
        kept = keep(frame.select(sql.explode(sql.array(*columns)).alias("node")).distinct())
        return Nodes(kept, kept.count())

    def holding(self, frame: DataFrame, column: str, how: str = "left_semi") -> DataFrame:
        """The rows of `frame` whose `column` is in the set.

        A small set is sent to the rows, which then are not shuffled. With a large one, Spark's
        skew join splits a hub's rows among tasks, which it can do on the left of a semi-join.
        """
        ids = self.frame.select(sql.col("node").alias("wanted"))
        ids = sql.broadcast(ids) if self.size <= BROADCAST_IDS else ids.hint("shuffle_merge")
        return frame.join(ids, sql.col(column) == sql.col("wanted"), how)

    def lacking(self, frame: DataFrame, column: str) -> DataFrame:
        """The rows of `frame` whose `column` is not in the set."""
        return self.holding(frame, column, "left_anti")


def has_index(spark: SparkSession, folder: str) -> bool:
    """Whether `index` has finished there. It writes this table last."""
    try:
        return bool(spark.read.parquet(f"{folder}/rdf_triple").columns)
    except AnalysisException as error:
        if error.getCondition() in ("PATH_NOT_FOUND", "UNABLE_TO_INFER_SCHEMA"):
            return False
        raise


class Tables:
    """A finished index."""

    def __init__(self, spark: SparkSession, folder: str) -> None:
        if not has_index(spark, folder):
            raise JobError(f"{folder} holds no finished index: make one with `hg2 spark index`")
        self.spark = spark
        self.triples = spark.read.parquet(f"{folder}/rdf_triple")
        self.resources = spark.read.parquet(f"{folder}/rdf_resource")
        self.values = spark.read.parquet(f"{folder}/rdf_value")
        predicates = spark.read.parquet(f"{folder}/rdf_predicate")
        known = predicates.where(sql.col("iri").isin([TYPE, *HIERARCHY, *LABELS]))
        self._known = {row.iri: row.id for row in known.collect()}

    def has_predicate(self, iris: Sequence[str]) -> Column:
        """Whether a statement's predicate is one of these schema or label predicates."""
        return sql.col("predicate").isin([self._known[iri] for iri in iris if iri in self._known])

    def nodes(self, ids: Sequence[int]) -> Nodes:
        """A few ids as a set."""
        frame = self.spark.range(1, numPartitions=1)
        column = sql.explode(sql.lit(sorted(set(ids))).cast("array<bigint>"))
        return Nodes(frame.select(column.alias("node")), len(set(ids)))

    def texts(self) -> DataFrame:
        """Every term's `id`, and its `text` in N-Triples."""
        kind, iri = sql.col("kind"), sql.col("iri")
        resource = (
            sql.when(kind == KIND_IRI, sql.format_string("<%s>", iri))
            .when(kind == KIND_BLANK, sql.format_string("_:%s", iri))
            .otherwise(iri)
        )
        # A JSON string is an N-Triples string too.
        listed = sql.to_json(sql.array("lexical"))
        quoted = sql.substr(listed, sql.lit(2), sql.length(listed) - 2)
        suffix = (
            sql.when(sql.col("language") != "", sql.format_string("@%s", "language"))
            .when(sql.col("datatype") != f"{XSD}string", sql.format_string("^^<%s>", "datatype"))
            .otherwise("")
        )
        literals = self.values.select("id", sql.concat(quoted, suffix).alias("text"))
        return self.resources.select("id", resource.alias("text")).union(literals)
