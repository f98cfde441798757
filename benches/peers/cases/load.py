"""From a file to a store on disk, against sparq-rdf and Oxigraph."""

import gzip
import shutil
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import IO, NamedTuple, cast

from peers import forms
from peers.bench import Bench
from peers.table import Figure, Row, figure, versus
from peers.timing import Run, Timed, agree, timed

REPEATS = 7

PeerLoad = Callable[[Path, Path], Iterator[Timed]]


class Loads(NamedTuple):
    """What some loads took, and the store's bytes a statement."""

    run: Run
    size: Figure


def run(bench: Bench) -> Iterator[Row]:
    """The peers build no word index, so hg2 is compared without one, and its default is beside it.

    hg2 is timed as a whole process. A peer's time leaves out starting Python and importing it.
    """
    turtle, packed = bench.scratch("input.ttl"), bench.scratch("input.nt.gz")
    bench.prepare(forms.turtle, bench.ntriples, turtle)
    bench.prepare(forms.pack, bench.ntriples, packed)
    for syntax, file in [("N-Triples", bench.ntriples), ("Turtle", turtle), ("gzip", packed)]:
        for name, work in [("sparq-rdf", load_sparq), ("pyoxigraph", load_oxigraph)]:
            (ours, size), (theirs, their_size) = take_turns(bench, name, work, file)
            check_count(bench, ours, theirs)
            yield compare(f"load {syntax}", ours, theirs)
            if file == bench.ntriples and theirs.timings:
                if ours.peak and theirs.peak:
                    peaks = Figure(ours.peak, "bytes"), Figure(theirs.peak, "bytes")
                    yield Row("peak memory of that", peaks[0], name, peaks[1])
                yield Row("disk, a statement", size, name, their_size)

    default, size = together([load_hg2(bench, bench.ntriples) for _ in range(REPEATS)])
    note = f"median of {len(default.timings)}"
    yield Row("load N-Triples, with words", figure(default, median), note=note)
    yield Row("disk, a statement, with words", size)


def compare(work: str, ours: Run, theirs: Run) -> Row:
    """Every load is the same question, so each side counts all of its own."""
    if not theirs.timings:
        return versus(work, ours, theirs, median)
    note = f"medians of {len(ours.timings)} and {len(theirs.timings)}"
    return Row(work, figure(ours, median), theirs.name, figure(theirs, median), note)


def take_turns(bench: Bench, name: str, work: PeerLoad, file: Path) -> tuple[Loads, Loads]:
    """A noisy spell then slows both sides. hg2 goes before and after each of the peer's loads."""
    ours, theirs = [load_hg2(bench, file, "--no-words")], []
    for _ in range(REPEATS):
        theirs.append(load_peer(bench, name, work, file))
        ours.append(load_hg2(bench, file, "--no-words"))
        spent = sum(each.wall for load in theirs for each in load.run.timings)
        if not theirs[-1].run.timings or spent >= bench.settings.allowance:
            break
    return together(ours), together(theirs)


def together(loads: list[Loads]) -> Loads:
    """Several loads by one program, as one."""
    timings = [each for load in loads for each in load.run.timings]
    peak = max(load.run.peak or 0 for load in loads)
    return Loads(Run(loads[0].run.name, timings, peak or None), loads[0].size)


def load_hg2(bench: Bench, file: Path, *options: str) -> Loads:
    """One load."""
    snapshot = bench.scratch("load.hg2")
    used = bench.hg2("load", file, "-o", snapshot, *options).usage
    timing, size = Timed(used.wall, used.cpu, bench.count(snapshot)), snapshot.stat().st_size
    snapshot.unlink()
    return Loads(Run("hg2", [timing], used.peak), Figure(size / max(bench.statements, 1), "bytes"))


def load_peer(bench: Bench, name: str, work: PeerLoad, file: Path) -> Loads:
    """The same for a peer. Each load has a new process, so that peaks do not add up."""
    folder = bench.scratch(name)
    folder.mkdir()
    once = bench.peer(name, work, file, folder / "store")
    size = sum(each.stat().st_size for each in folder.glob("store/**/*") if each.is_file())
    shutil.rmtree(folder)
    return Loads(once, Figure(size / max(bench.statements, 1), "bytes"))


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
