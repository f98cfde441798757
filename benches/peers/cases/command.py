"""A whole `hg2 path` process by labels, and the same on a graph ten times the size."""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from peers.bench import Bench, NotApplicable
from peers.table import Row, figure, versus
from peers.timing import Run

QUESTIONS = 50
SMALLEST, LARGEST = 1_000, 2_000_000


def run(bench: Bench) -> Iterator[Row]:
    """Real data cannot be grown, so both sizes of the second row are generated."""
    size = min(max(bench.statements, SMALLEST), LARGEST)
    small, large = (on_generated(bench, statements) for statements in (size, 10 * size))
    yield versus(f"hg2 path process, {10 * size:,} generated", large, small, median)

    ours = ask(bench, "hg2", bench.snapshot, answerable_labels(bench))
    note = f"median of {len(ours.timings)}"
    yield Row("hg2 path process", figure(ours, median), note=note)


def on_generated(bench: Bench, statements: int) -> Run:
    """Streams a generated graph into a snapshot, and asks about that."""
    snapshot = bench.scratch("generated.hg2")
    with bench.generated(statements) as pipe:
        bench.hg2("load", "-", "--input-format=nt", "-o", snapshot, stdin=pipe)
    with bench.generated(statements, "--pairs", QUESTIONS) as pipe:
        pairs = [line.decode().rstrip("\n").split("\t") for line in pipe]
    asked = ask(bench, f"{statements:,} generated", snapshot, pairs)
    snapshot.unlink()
    return asked


def answerable_labels(bench: Bench) -> list[list[str]]:
    """Pairs of the input's labels, but for those that hg2 refuses as ambiguous."""
    drawn = ([each.label or "" for each in pair] for pair in bench.graph.sample(40 * QUESTIONS))
    pairs = [pair for pair in drawn if all(map(is_plain, pair))]
    file = bench.scratch("labels.tsv")
    file.write_text("".join("\t".join(pair) + "\n" for pair in pairs), encoding="utf-8")
    tried = bench.hg2("path", bench.snapshot, "--pairs", file, "--format=json", codes=(0, 1, 2))
    with tried.output.open(encoding="utf-8") as lines:
        statuses = [json.loads(line)["status"] for line in lines]
    found = [pair for pair, status in zip(pairs, statuses, strict=True) if status == "found"]
    if not found:
        raise NotApplicable("the input has too few labels that name one resource")
    return found[:QUESTIONS]


def is_plain(label: str) -> bool:
    """Whether a label can stand as it is on a command line, and in a file of pairs."""
    return label[:1].isalnum() and label.isprintable()


def ask(bench: Bench, name: str, snapshot: Path, pairs: list[list[str]]) -> Run:
    """Runs a process for each pair, with the default options. Each must find a path."""
    return Run.of_processes(name, [bench.hg2("path", snapshot, *pair) for pair in pairs])
