"""Many paths from one `hg2 path --pairs` process, on two threads against one."""

import filecmp
from collections.abc import Iterator
from statistics import median

from peers.bench import Bench, NotApplicable
from peers.graph import write_names
from peers.machine import cores
from peers.process import CaseError
from peers.table import Row, versus
from peers.timing import Run

QUESTIONS = 10_000
REPEATS = 5


def run(bench: Bench) -> Iterator[Row]:
    """The time is the whole process's: names are looked up, and answers written as JSON."""
    if cores() < 2:
        raise NotApplicable("there is only one core")
    names = write_names(bench.graph.sample(QUESTIONS), bench.scratch("pairs.tsv"))
    command = ["path", bench.snapshot, "--pairs", names, "--layers=data", "--format=json"]
    turns = [
        [bench.hg2(*command, f"--threads={threads}") for threads in (1, 2)] for _ in range(REPEATS)
    ]
    one, two = ([turn[side] for turn in turns] for side in (0, 1))
    if not all(filecmp.cmp(one[0].output, each.output, shallow=False) for each in two):
        raise CaseError("one thread and two give different answers")
    work = f"{QUESTIONS:,} paths, two threads"
    yield versus(work, Run.of_processes("hg2", two), Run.of_processes("one thread", one), median)
