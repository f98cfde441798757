"""The peer benchmark fails when it should. Run with benches on PYTHONPATH."""

import sys
import tempfile
import unittest
from pathlib import Path

from peers.process import CaseError, execute
from peers.table import versus
from peers.timing import Run, Timed, agree


def run_of(*timings: tuple[float, int]) -> Run:
    return Run("program", [Timed(wall, wall, answer) for wall, answer in timings], None)


def run_python(code: str, timeout: float = 60) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        return Run.read("peer", execute([sys.executable, "-c", code], Path(folder, "out"), timeout))


class Harness(unittest.TestCase):
    def test_a_different_answer_fails(self) -> None:
        with self.assertRaisesRegex(CaseError, "question 2 differ"):
            agree(run_of((1, 3), (1, 4)), run_of((1, 3), (1, 5)))

    def test_the_ratio_covers_only_questions_that_both_reached(self) -> None:
        self.assertEqual(versus("", run_of((1, 0), (100, 0)), run_of((8, 0))).ratio, 8)

    def test_a_peer_that_hangs_is_killed_and_gets_no_ratio(self) -> None:
        theirs = run_python("import signal; signal.pause()", timeout=0.1)
        self.assertIsNone(versus("", run_of((1, 0)), theirs).ratio)

    def test_a_peer_that_dies_or_says_nothing_fails(self) -> None:
        for code, message in [("raise MemoryError", "MemoryError"), ("pass", "no answer")]:
            with self.assertRaisesRegex(CaseError, message):
                run_python(code)
