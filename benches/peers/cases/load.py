"""From a file to a store on disk, against sparq-rdf and Oxigraph."""

import gzip
import shutil
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import IO, cast

from peers import forms
from peers.bench import Bench
from peers.table import Figure, Row, figure, versus
from peers.timing import Run, Timed, agree, timed

REPEATS = 5


def run(bench: Bench) -> Iterator[Row]:
    """The peers build no word index, so hg2 is compared without one, and its default is beside it.

    hg2 is timed as a whole process. A peer's time leaves out starting Python and importing it.
    """
    turtle, packed = bench.scratch("input.ttl"), bench.scratch("input.nt.gz")
    bench.prepare(forms.turtle, bench.ntriples, turtle)
    bench.prepare(forms.pack, bench.ntriples, packed)
    for syntax, file in [("N-Triples", bench.ntriples), ("Turtle", turtle), ("gzip", packed)]:
        ours, size = load_hg2(bench, file, "--no-words")
        for name, work in [("sparq-rdf", load_sparq), ("pyoxigraph", load_oxigraph)]:
            theirs, their_size = load_peer(bench, name, work, file)
            check_count(bench, ours, theirs)
            yield compare(f"load {syntax}", ours, theirs)
            if file == bench.ntriples and theirs.timings:
                if ours.peak and theirs.peak:
                    peaks = Figure(ours.peak, "bytes"), Figure(theirs.peak, "bytes")
                    yield Row("peak memory of that", peaks[0], name, peaks[1])
                yield Row("disk, a statement", size, name, their_size)

    default, size = load_hg2(bench, bench.ntriples)
    note = f"median of {len(default.timings)}"
    yield Row("load N-Triples, with words", figure(default, median), note=note)
    yield Row("disk, a statement, with words", size)


def compare(work: str, ours: Run, theirs: Run) -> Row:
    """Every load is the same question, so each side counts all of its own."""
    if not theirs.timings:
        return versus(work, ours, theirs, median)
    note = f"medians of {len(ours.timings)} and {len(theirs.timings)}"
    return Row(work, figure(ours, median), theirs.name, figure(theirs, median), note)


def load_hg2(bench: Bench, file: Path, *options: str) -> tuple[Run, Figure]:
    """The loads, and the snapshot's bytes a statement."""
    timings, peaks = [], []
    for _ in range(REPEATS):
        snapshot = bench.scratch("load.hg2")
        used = bench.hg2("load", file, "-o", snapshot, *options).usage
        timings.append(Timed(used.wall, used.cpu, bench.count(snapshot)))
        peaks.append(used.peak or 0)
        size = snapshot.stat().st_size
        snapshot.unlink()
    return Run("hg2", timings, max(peaks) or None), Figure(size / max(bench.statements, 1), "bytes")


def load_peer(
    bench: Bench, name: str, work: Callable[[Path, Path], Iterator[Timed]], file: Path
) -> tuple[Run, Figure]:
    """The same for a peer. Each load has a new process, so that peaks do not add up."""
    timings: list[Timed] = []
    peaks = []
    for _ in range(REPEATS):
        folder = bench.scratch(name)
        folder.mkdir()
        once = bench.peer(name, work, file, folder / "store")
        timings += once.timings
        peaks.append(once.peak or 0)
        size = sum(each.stat().st_size for each in folder.glob("store/**/*") if each.is_file())
        shutil.rmtree(folder)
        if not once.timings or sum(each.wall for each in timings) >= bench.settings.allowance:
            break
    return Run(name, timings, max(peaks) or None), Figure(size / max(bench.statements, 1), "bytes")


def check_count(bench: Bench, ours: Run, theirs: Run) -> None:
    """A peer may store `"01"` and `"1"` as one integer. If it has fewer, its parser must decide."""
    if any(count < bench.statements for count in theirs.answers()):
        theirs = replace(bench.prepare(count_distinct, bench.ntriples), name="pyoxigraph's parser")
    agree(ours, theirs)


def count_distinct(file: Path) -> Iterator[Timed]:
    """Counts statements as they are spelled."""
    from pyoxigraph import parse

    yield timed(lambda: len(set(parse(path=file))))


def load_sparq(file: Path, store: Path) -> Iterator[Timed]:
    """It reads no compressed file, so its user has to unpack one first."""
    import sparq

    def load() -> int:
        plain = file
        if file.suffix == ".gz":
            plain = store.with_name(file.stem)
            with gzip.open(file) as packed, plain.open("wb") as out:
                shutil.copyfileobj(packed, out, 1 << 20)
        graph = sparq.Graph.load(plain)
        graph.save(str(store))
        kept.append(graph)
        return len(graph)

    # Freeing the graph is no part of loading it.
    kept: list[object] = []
    yield timed(load)


def load_oxigraph(file: Path, store: Path) -> Iterator[Timed]:
    """The bulk loader, which is its fastest way in."""
    from pyoxigraph import RdfFormat, Store

    def load() -> Store:
        database = Store(store)
        if file.suffix == ".gz":
            with gzip.open(file) as packed:
                database.bulk_load(cast(IO[bytes], packed), RdfFormat.N_TRIPLES)
        else:
            database.bulk_load(path=file)
        database.flush()
        return database

    yield timed(load, len)
