"""Timed answers: how a child process reports them, and how they are read back.

A child prints one JSON line for each question: `{"wall": …, "cpu": …, "answer": …}`. The Rust
binary `timed` prints the same.
"""

import json
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from peers.process import CaseError, Finished

Question = TypeVar("Question")
Result = TypeVar("Result")


class Timed(NamedTuple):
    """One answer, which must be JSON, and the seconds that it took."""

    wall: float
    cpu: float
    answer: Any


def timed(
    work: Callable[[], Result], answer: Callable[[Result], Any] = lambda result: result
) -> Timed:
    """Times `work`. Turning its result into an answer to compare is not timed."""
    cpu = time.process_time()
    start = time.perf_counter()
    result = work()
    wall = time.perf_counter() - start
    return Timed(wall, time.process_time() - cpu, answer(result))


def report(answers: Iterable[Timed], allowance: float) -> None:
    """Prints answers until they have taken `allowance` seconds: a slow peer gets few questions."""
    spent = printed = 0.0
    waiting: list[Timed] = []

    def flush() -> None:
        print(*(json.dumps(each._asdict()) for each in waiting), sep="\n", flush=True)
        waiting.clear()

    for each in answers:
        waiting.append(each)
        spent += each.wall
        if spent >= allowance:
            break
        # Often enough to survive a time-out, but not between fast answers, whose caches it cools.
        if spent - printed > 0.1:
            flush()
            printed = spent
    flush()


@dataclass(frozen=True)
class Run:
    """What one program answered, in the order of the questions."""

    name: str
    timings: list[Timed]
    peak: int | None

    @staticmethod
    def read(name: str, finished: Finished) -> "Run":
        """The whole lines of a child's output. Only a time-out excuses having none."""
        *lines, _unfinished = finished.output.read_text().split("\n")
        timings = [Timed(**json.loads(line)) for line in lines if line]
        if not timings and not finished.timed_out:
            raise CaseError(f"{name} gave no answer")
        return Run(name, timings, finished.usage.peak)

    @staticmethod
    def of_processes(name: str, processes: list[Finished]) -> "Run":
        """The times of whole processes, with no answers."""
        timings = [Timed(each.usage.wall, each.usage.cpu, None) for each in processes]
        return Run(name, timings, max(each.usage.peak or 0 for each in processes) or None)

    def answers(self) -> Iterator[Any]:
        """The answers without their times."""
        return (each.answer for each in self.timings)


def agree(ours: Run, theirs: Run) -> None:
    """Fails unless the two gave equal answers to the questions that both reached."""
    for number, (mine, other) in enumerate(zip(ours.answers(), theirs.answers(), strict=False), 1):
        if mine != other:
            raise CaseError(
                f"the answers to question {number} differ: "
                f"{ours.name} gives {mine!r:.300}, {theirs.name} gives {other!r:.300}"
            )
