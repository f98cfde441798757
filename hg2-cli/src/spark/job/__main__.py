"""The job's command line."""

import argparse
import json
import sys
from pathlib import Path

from pyspark.errors import AnalysisException
from pyspark.sql import SparkSession

from .extract import Request, extract
from .index import index
from .names import resolve
from .output import check_output, write_statements
from .tables import JobError, Tables


def parse_arguments() -> argparse.Namespace:
    """The options are those of `hg2 spark`, whose help explains them."""
    parser = argparse.ArgumentParser(description="hg2's PySpark job: see `hg2 spark --help`")
    parser.add_argument("--report", type=Path, help="a local file for the outcome, as JSON")
    commands = parser.add_subparsers(dest="command", required=True)
    add = commands.add_parser("index").add_argument
    add("inputs", nargs="+")
    add("-o", "--output", required=True)
    add = commands.add_parser("extract").add_argument
    add("folder")
    add("names", nargs="+")
    add("-o", "--output", required=True)
    add("--layers", choices=["data", "flat"], default="data")
    add("--directed", action="store_true")
    add("--max-steps", type=int)
    add("--steps", type=int, default=0)
    add("--degrees", type=int)
    return parser.parse_args()


def run(spark: SparkSession, arguments: argparse.Namespace) -> dict[str, object]:
    """Does what was asked, and gives the outcome."""
    if arguments.command == "index":
        return index(spark, arguments.inputs, arguments.output)

    check_output(arguments.output)
    tables = Tables(spark, arguments.folder)
    ends = [resolve(tables, name) for name in arguments.names]
    request = Request(
        is_flat=arguments.layers == "flat",
        is_directed=arguments.directed,
        max_steps=arguments.max_steps,
        steps_around=arguments.steps,
        degrees=arguments.degrees,
    )
    cut = extract(tables, ends, request)
    count = write_statements(tables, cut.statements, arguments.output)
    return {
        "summary": f"{arguments.output}: {count:,} statements",
        "warnings": cut.warnings,
        "unjoined": cut.unjoined,
        "ends": [end.text for end in ends],
    }


def start_session() -> SparkSession:
    """A session that splits the tasks of hubs, unless the user's settings say otherwise."""
    spark = SparkSession.builder.appName("hg2").getOrCreate()
    if spark.conf.get("spark.sql.adaptive.forceOptimizeSkewedJoin", None) is None:
        spark.conf.set("spark.sql.adaptive.forceOptimizeSkewedJoin", "true")
    # Looking for a stream's metadata logs a stack trace for each path that is not there.
    spark.conf.set("spark.sql.streaming.fileStreamSink.ignoreMetadata", "true")
    return spark


def main() -> int:
    """Exits with 2 on an error that the user can put right."""
    arguments = parse_arguments()
    spark = start_session()
    try:
        outcome = run(spark, arguments)
    except (JobError, AnalysisException, OSError) as error:
        outcome = {"error": str(error)}
    finally:
        spark.stop()
    if arguments.report:
        arguments.report.write_text(json.dumps(outcome))
    else:
        print(json.dumps(outcome, indent=1, ensure_ascii=False))
    return 2 if "error" in outcome else 0


if __name__ == "__main__":
    sys.exit(main())
