"""A search for three words (`search`), which no peer offers."""

import re
from collections.abc import Iterator
from statistics import median, quantiles

from peers.bench import Bench, NotApplicable
from peers.table import Row, figure

QUESTIONS = 100
WORDS = 3


def run(bench: Bench) -> Iterator[Row]:
    """Each word is the longest in a random resource's label, so the three are far apart."""
    lines = []
    for group in bench.graph.sample(QUESTIONS, WORDS):
        labels = [re.findall(r"\b[A-Za-z]+\b", each.label or "") for each in group]
        if all(labels):
            lines.append("\t".join(max(words, key=len) for words in labels) + "\n")
    if len(lines) < 2:
        raise NotApplicable("too few resources have labels")
    questions = bench.scratch("words.tsv")
    questions.write_text("".join(lines))
    ours = bench.timed("search", bench.snapshot, questions)
    count = len(ours.timings)
    yield Row(f"search {WORDS} words", figure(ours, median), note=f"median of {count}")
    if count > 1:
        yield Row(f"search {WORDS} words", figure(ours, slow), note=f"ninth decile of {count}")


def slow(times: list[float]) -> float:
    """The time that nine in ten answers keep to."""
    return quantiles(times, n=10, method="inclusive")[-1]
