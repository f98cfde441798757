"""The rows that cases yield, and the table that they make."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import mean
from typing import Literal

from peers.timing import Run

Unit = Literal["seconds", "bytes"]


@dataclass(frozen=True)
class Figure:
    """A time or a size, where less is better. A time has CPU time and peak memory beside it."""

    value: float
    unit: Unit = "seconds"
    cpu: float | None = None
    peak: int | None = None


@dataclass(frozen=True)
class Row:
    """One comparison. `theirs` is missing where there is no peer, or it ran out of time."""

    work: str
    ours: Figure
    against: str = ""
    theirs: Figure | None = None
    note: str = ""

    @property
    def ratio(self) -> float | None:
        """How many times faster or smaller hg2 is."""
        return self.theirs.value / self.ours.value if self.theirs else None


def figure(
    run: Run, average: Callable[[list[float]], float] = mean, first: int | None = None
) -> Figure:
    """The average time of a run's answers, or of the first so many."""
    timings = run.timings[:first]
    wall, cpu = average([each.wall for each in timings]), average([each.cpu for each in timings])
    return Figure(wall, "seconds", cpu, run.peak)


def versus(
    work: str, ours: Run, theirs: Run, average: Callable[[list[float]], float] = mean
) -> Row:
    """Compares average times, over just the questions that both reached."""
    both = min(len(ours.timings), len(theirs.timings))
    if both == 0:
        return Row(work, figure(ours, average), theirs.name, note="timed out: nothing checked")
    note = f"{average.__name__.replace('_', ' ')} of {both}"
    return Row(work, figure(ours, average, both), theirs.name, figure(theirs, average, both), note)


def render(rows: Sequence[tuple[str, Row]]) -> str:
    """A Markdown table of rows, each under the name of its input."""
    head = ["Input", "Work", "hg2", "CPU", "Peak", "Against", "Theirs", "CPU", "Peak", "Ratio", ""]
    body = [
        [
            name,
            row.work,
            *_cells(row.ours),
            row.against,
            *_cells(row.theirs),
            _times(row.ratio),
            row.note,
        ]
        for name, row in rows
    ]
    widths = [max(3, *map(len, column)) for column in zip(head, *body, strict=True)]
    lines = [head, ["-" * width for width in widths], *body]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def _cells(measured: Figure | None) -> list[str]:
    if measured is None:
        return ["", "", ""]
    cpu, peak = _amount(measured.cpu, "seconds"), _amount(measured.peak, "bytes")
    return [_amount(measured.value, measured.unit), cpu, peak]


def _amount(value: float | None, unit: Unit) -> str:
    if value is None:
        return ""
    scales = {
        "seconds": [(1, "s"), (1e-3, "ms"), (1e-6, "µs")],
        "bytes": [(1e6, "MB"), (1e3, "kB"), (1, "B")],
    }[unit]
    scale, name = next((each for each in scales if value >= each[0]), scales[-1])
    return f"{_digits(value / scale)} {name}"


def _times(ratio: float | None) -> str:
    return f"{_digits(ratio)}×" if ratio else ""


def _digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
