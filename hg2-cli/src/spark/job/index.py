"""`index`: from text on any storage to the tables."""

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from operator import or_

from pyspark import StorageLevel
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as sql

from .syntax import PLAIN_LINE, RDF, XSD, read_line
from .tables import (
    KIND_BLANK,
    KIND_IRI,
    KIND_TRIPLE,
    LITERAL,
    NAMESPACES,
    ORDINARY,
    POSITIONS,
    VOCABULARY,
    JobError,
    has_index,
    sort_of,
)

HASH_BITS = 61
BAD_LINES_SHOWN = 5
NUMERIC = (
    rf"\A\Q{XSD}\E(?:decimal|double|float|long|int|short|byte|unsigned(?:Long|Int|Short|Byte)"
    r"|integer|(?:positive|negative|nonPositive|nonNegative)Integer)\z"
)


def index(
    spark: SparkSession, inputs: Sequence[str], folder: str, hash_bits: int = HASH_BITS
) -> dict[str, object]:
    """Writes the tables, and `bad_lines` beside them. Gives the outcome."""
    if has_index(spark, folder):
        raise JobError(f"{folder} holds an index already: remove it, or name another folder")

    def write(name: str, frame: DataFrame) -> DataFrame:
        frame.write.mode("overwrite").parquet(f"{folder}/{name}")
        return spark.read.schema(frame.schema).parquet(f"{folder}/{name}")

    lines = parse_lines(spark, inputs).persist(StorageLevel.DISK_ONLY)
    bad = lines.where(sql.col("problem").isNotNull()).select("file", "line", "problem")
    warnings = describe_bad_lines(write("bad_lines", bad), folder)
    quads = lines.where(sql.col("subject").isNotNull()).select(*POSITIONS)
    if warnings and quads.isEmpty():
        raise JobError("\n".join(["no line of the input is N-Triples or N-Quads", *warnings]))

    texts = quads.select(sql.explode(sql.array(*POSITIONS)).alias("text"))
    texts = texts.where(sql.col("text") != "").distinct().persist(StorageLevel.DISK_ONLY)
    numbering = Numbering(texts, hash_bits)
    terms = texts.select(numbering.id_of("text").alias("id"), "text")
    write("rdf_resource", resource_rows(terms.where(sort_of("id") != LITERAL)))
    write("rdf_value", value_rows(terms.where(sort_of("id") == LITERAL)))
    predicates = quads.select(sql.col("predicate").alias("text")).distinct()
    predicates = predicates.select(numbering.id_of("text").alias("id"), "text")
    write("rdf_predicate", resource_rows(predicates).drop("kind"))
    triples = quads.select([numbering.id_of(name).alias(name) for name in POSITIONS]).distinct()
    # Runs of one predicate compress well, and let a scan for labels or schema skip the rest.
    count = write("rdf_triple", triples.sortWithinPartitions("predicate", "subject")).count()
    summary = f"{folder}: {count:,} statements, {texts.count():,} terms"
    return {"summary": summary, "warnings": warnings}


def parse_lines(spark: SparkSession, inputs: Sequence[str]) -> DataFrame:
    """A row for each line: its four terms, or else its `file`, the `line` and the `problem`."""
    files = spark.read.text(list(inputs), recursiveFileLookup=True)
    lines = files.select("value", sql.col("_metadata.file_path").alias("file"))
    line = sql.col("value")
    # A blank node belongs to its file.
    scope = sql.concat(sql.lit("f"), sql.hex(sql.xxhash64("file")), sql.lit("_"))
    is_plain = sql.is_valid_utf8(line) & line.rlike(PLAIN_LINE)

    def scoped(term: Column) -> Column:
        label = sql.substr(term, sql.lit(3))
        return sql.when(term.startswith("_:"), sql.concat(sql.lit("_:"), scope, label)).otherwise(
            term
        )

    # Only a literal holds spaces, and no graph's name holds a quote.
    parts = lines.where(is_plain).select("file", sql.split(line, " ", 3).alias("parts"))
    rest = sql.col("parts")[2]
    graph = sql.regexp_extract(rest, r' ([^ "]++) \.\z', 1)
    parts = parts.withColumn("graph", graph)
    ending = sql.when(sql.col("graph") == "", 2).otherwise(sql.length("graph") + 3)
    plain = parts.select(
        scoped(sql.col("parts")[0]).alias("subject"),
        sql.col("parts")[1].alias("predicate"),
        scoped(sql.left(rest, sql.length(rest) - ending)).alias("object"),
        scoped(sql.col("graph")).alias("graph"),
    )

    reader = sql.udf(read_or_refuse, "array<string>", useArrow=False)
    read = lines.where(~is_plain).withColumn("read", reader(line.cast("binary"), scope))
    others = read.select(
        *(sql.col("read")[place].alias(name) for place, name in enumerate([*POSITIONS, "problem"])),
        "file",
        sql.when(sql.col("read")[4].isNotNull(), sql.make_valid_utf8(line)).alias("line"),
    )
    return plain.unionByName(others, allowMissingColumns=True)


def read_or_refuse(line: bytes, scope: str) -> list[str | None]:
    """The four terms and the problem, each of which may be absent."""
    try:
        terms = read_line(line, scope)
    except ValueError as problem:
        return [None, None, None, None, str(problem)]
    return [*terms, None] if terms else [None] * 5


def describe_bad_lines(bad: DataFrame, folder: str) -> list[str]:
    """A warning with their count and a few of them, if there are any."""
    count = bad.count()
    if count == 0:
        return []
    first = bad.withColumn("line", sql.left("line", sql.lit(120))).take(BAD_LINES_SHOWN)
    shown = (f"  {row.file}: {row.problem}: {row.line!r}" for row in first)
    return ["\n".join([f"bad lines left out: {count:,}; all are in {folder}/bad_lines", *shown])]


class Numbering:
    """Ids that any task can work out alone, so that numbering the statements needs no join.

    An id is a hash of the term's text, above the two bits of its sort. Among ten billion terms
    some twenty pairs will share a hash. Those are found, and get negative numbers in its place.
    """

    def __init__(self, texts: DataFrame, hash_bits: int) -> None:
        self._hash_bits = hash_bits
        hashed = texts.withColumn("hash", self._hash(sql.col("text")))
        shared = hashed.groupBy("hash").count().where(sql.col("count") > 1)
        self._shared = [row.hash for row in shared.collect()]
        clashing = hashed.where(sql.col("hash").isin(self._shared))
        self._clashing = sorted(row.text for row in clashing.collect())

    def _hash(self, text: Column) -> Column:
        return sql.shiftrightunsigned(sql.xxhash64(text), 64 - self._hash_bits)

    def id_of(self, column: str) -> Column:
        """The id of the term in a column. The default graph's is 0."""
        text = sql.col(column)
        number = self._hash(text)
        if self._clashing:
            pairs = ((each, -place) for place, each in enumerate(self._clashing, 1))
            own = sql.create_map([sql.lit(each) for each in chain.from_iterable(pairs)])
            number = sql.when(number.isin(self._shared), own[text]).otherwise(number)
        is_vocabulary = reduce(or_, (text.startswith(f"<{each}") for each in NAMESPACES))
        sort = sql.when(text.startswith('"'), LITERAL).when(is_vocabulary, VOCABULARY)
        return sql.when(text == "", 0).otherwise(number * 4 + sort.otherwise(ORDINARY))


def resource_rows(terms: DataFrame) -> DataFrame:
    """The rows of `rdf_resource`."""
    text = sql.col("text")
    is_triple, is_blank = text.startswith("<<"), text.startswith("_:")
    kind = sql.when(is_triple, KIND_TRIPLE).when(is_blank, KIND_BLANK).otherwise(KIND_IRI)
    iri = sql.when(is_triple, text).when(is_blank, sql.substr(text, sql.lit(3)))
    iri = iri.otherwise(sql.substr(text, sql.lit(2), sql.length(text) - 2))
    return terms.select("id", kind.alias("kind"), iri.alias("iri"))


def value_rows(terms: DataFrame) -> DataFrame:
    """The rows of `rdf_value`."""
    text, suffix, language = sql.col("text"), sql.col("suffix"), sql.col("language")
    terms = terms.withColumn("suffix", sql.substring_index(text, '"', -1))
    terms = terms.withColumn("language", sql.regexp_extract(suffix, r"\A@(.*)", 1))
    inner = sql.substr(text, sql.lit(2), sql.length(text) - sql.length(suffix) - 2)
    # Canonical escapes are JSON's too.
    unescaped = sql.from_json(sql.format_string('["%s"]', inner), "array<string>")[0]
    datatype = (
        sql.when(suffix == "", f"{XSD}string")
        .when(language.contains("--"), f"{RDF}dirLangString")
        .when(language != "", f"{RDF}langString")
        .otherwise(sql.substr(suffix, sql.lit(4), sql.length(suffix) - 4))
    )
    lexical = sql.when(inner.contains("\\"), unescaped).otherwise(inner)
    rows = terms.select("id", lexical.alias("lexical"), datatype.alias("datatype"), "language")
    number = sql.when(sql.col("datatype").rlike(NUMERIC), sql.col("lexical").try_cast("double"))
    return rows.withColumn("number", sql.when(~sql.isnan(number), number))
