"""Writing a cut-out as N-Triples or N-Quads."""

import os
from pathlib import Path

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from .tables import BROADCAST_IDS, POSITIONS, JobError, Nodes, Tables, keep


def check_output(target: str) -> None:
    """Refuses, before any work, a target that could not be written."""
    if not target.endswith((".nt", ".nq")):
        raise JobError(f"{target} must end in .nt, or in .nq to keep the names of graphs")
    if "://" not in target and not os.access(Path(target).absolute().parent, os.W_OK):
        raise JobError(f"cannot write {target}: its folder is missing or read-only")


def write_statements(tables: Tables, statements: DataFrame, target: str) -> int:
    """Writes distinct statements, and gives their count.

    A local file is streamed through the driver, in order, a partition at a time. For a URL the
    executors write a folder of files.
    """
    columns = POSITIONS if target.endswith(".nq") else POSITIONS[:3]
    rows = keep(statements.select(*columns).distinct())
    used = Nodes.of(rows, *columns)
    texts = keep(used.holding(tables.texts(), "id"))
    for column in columns:
        named = texts.select(sql.col("id").alias(column), sql.col("text").alias(f"{column}_text"))
        rows = rows.join(
            sql.broadcast(named) if used.size <= BROADCAST_IDS else named, column, "left"
        )
    # The default graph has no text, and `concat_ws` skips it.
    line = sql.concat_ws(" ", *(f"{column}_text" for column in columns), sql.lit("."))
    lines = keep(rows.select(line.alias("line")))

    if "://" in target:
        lines.write.text(target)
        return lines.count()
    unfinished = Path(f"{target}.{os.getpid()}.part")
    try:
        with unfinished.open("w", encoding="utf-8", newline="\n") as out:
            out.writelines(f"{row.line}\n" for row in lines.orderBy("line").toLocalIterator())
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)
    return lines.count()
