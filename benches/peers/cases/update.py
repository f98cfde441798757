"""What an update costs on this store and on a tiny one, and what pending updates cost a path."""

import json
import shutil
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

from peers.bench import Bench
from peers.graph import write_names
from peers.process import CaseError
from peers.table import Row, versus
from peers.timing import Run, agree

UPDATES = 50
PENDING = 10_000
QUESTIONS = 2000


def run(bench: Bench) -> Iterator[Row]:
    """hg2 is its own peer here, so a ratio near 1 is the best there can be."""
    one, tiny = bench.scratch("tiny.nt"), bench.scratch("tiny.hg2")
    one.write_text("<urn:a> <urn:b> <urn:c> .\n")
    bench.hg2("load", one, "-o", tiny)
    singles = [f"<urn:new:{number}> <urn:new:p> <urn:new:o> ." for number in range(UPDATES)]
    ours, theirs = insert(bench, copy(bench), singles), insert(bench, tiny, singles)
    yield versus("insert one statement", ours, replace(theirs, name="a tiny store"), median)

    # They join resources that paths pass through, which is the worst case for a search.
    links = {(a.iri, b.iri) for a, b, *_ in bench.graph.sample(PENDING, 3)}
    pending, compacted = copy(bench), bench.scratch("compacted.hg2")
    insert(bench, pending, ["".join(f"{a} <urn:new:p> {b} .\n" for a, b in sorted(links))])
    shutil.copyfile(pending, compacted)
    bench.hg2("compact", compacted)
    names = write_names(bench.graph.sample(QUESTIONS), bench.scratch("pairs.tsv"))
    for work, options in [("path --any", ["--any"]), ("path, most telling", [])]:
        ours, theirs = (bench.timed("path", it, names, *options) for it in (pending, compacted))
        agree(ours, theirs)
        work = f"{work}, {len(links):,} statements pending"
        yield versus(work, ours, replace(theirs, name="compacted"))


def copy(bench: Bench) -> Path:
    """A snapshot of the input that may be changed."""
    return Path(shutil.copyfile(bench.snapshot, bench.scratch("changed.hg2")))


def insert(bench: Bench, snapshot: Path, blocks: list[str]) -> Run:
    """Commits each block of statements by itself."""
    updates = bench.scratch("updates.json")
    updates.write_text(json.dumps([f"INSERT DATA {{ {block} }}" for block in blocks]))
    done = bench.timed("update", snapshot, updates)
    if not all(done.answers()):
        raise CaseError("an update changed nothing")
    return done
