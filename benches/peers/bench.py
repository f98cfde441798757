"""What a case works with: the input in several forms, and ways to run hg2 and a peer on it."""

import json
import pickle
import subprocess
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import IO

from peers import forms
from peers.graph import Graph, write_graph
from peers.process import CaseError, Finished, execute
from peers.timing import Run, Timed

# Getting an input ready is not a measurement, and may take long on a large one.
SETUP_TIMEOUT = 6 * 3600


class NotApplicable(Exception):
    """A case cannot run on this input, for the reason given."""


@dataclass(frozen=True)
class Settings:
    """Where the binaries are, and how many seconds a program gets."""

    binaries: Path
    allowance: float
    timeout: float


class Bench:
    """One input. Each of its forms is made when a case first asks for it."""

    def __init__(self, source: Path, folder: Path, settings: Settings) -> None:
        self.source = source
        self.settings = settings
        self._folder = folder
        self._numbers = count()

    def scratch(self, name: str) -> Path:
        """A path that nothing has used, and that is removed at the end."""
        return self._folder / f"{next(self._numbers)}-{name}"

    def hg2(
        self, *arguments: object, stdin: IO[bytes] | None = None, codes: Collection[int] = (0,)
    ) -> Finished:
        """Runs a whole `hg2` process, which must exit with one of `codes`."""
        command = [self.settings.binaries / "hg2", *arguments]
        finished = execute(
            command, self.scratch("hg2.out"), SETUP_TIMEOUT, stdin=stdin, codes=codes
        )
        if finished.timed_out:
            raise CaseError(f"hg2 {arguments[0]} did not end")
        return finished

    def timed(self, *arguments: object) -> Run:
        """Runs a command of the Rust binary `timed`, which times hg2 inside one process."""
        command = [self.settings.binaries / "timed", f"--allowance={self.settings.allowance}"]
        finished = execute([*command, *arguments], self.scratch("timed.out"), self.settings.timeout)
        if finished.timed_out:
            raise CaseError(f"hg2 did not finish `{arguments[0]}` within the time-out")
        return Run.read("hg2", finished)

    def peer(
        self,
        name: str,
        work: Callable[..., Iterable[Timed]],
        *arguments: object,
        threads: int | None = None,
    ) -> Run:
        """Runs a top-level generator function in a process of its own, under the time-out.

        It is stopped once its answers have used the allowance, so offer it all the questions.
        """
        limit = {"OMP_NUM_THREADS": str(threads), "RAYON_NUM_THREADS": str(threads)}
        environment = limit if threads else {}
        return Run.read(name, self._child(work, arguments, self.settings.timeout, environment))

    def prepare(self, work: Callable[..., Iterable[Timed]], *arguments: object) -> Run:
        """Like `peer`, for work that is not compared but would make this process large."""
        return Run.read(work.__name__, self._child(work, arguments, SETUP_TIMEOUT, {}))

    def _child(
        self,
        work: Callable[..., Iterable[Timed]],
        arguments: tuple[object, ...],
        timeout: float,
        environment: dict[str, str],
    ) -> Finished:
        pickled = self.scratch("arguments")
        pickled.write_bytes(pickle.dumps(arguments))
        command = [sys.executable, "-m", "peers.child", self.settings.allowance]
        command += [work.__module__, work.__name__, pickled]
        return execute(command, self.scratch("peer.out"), timeout, environment)

    @contextmanager
    def generated(self, statements: int, *options: object) -> Iterator[IO[bytes]]:
        """A pipe from the generator of scale-free graphs."""
        command = [self.settings.binaries / "generate", statements, *options]
        with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            yield process.stdout
        if process.returncode != 0:
            raise CaseError(f"the generator ended with {process.returncode}")

    def count(self, snapshot: Path) -> int:
        """How many statements a snapshot holds."""
        info = json.loads(self.hg2("info", snapshot, "--format", "json").output.read_text())
        return int(info["statements"])

    @cached_property
    def ntriples(self) -> Path:
        """The input as plain N-Triples, which every peer reads: line for line, if it is that."""
        if self.source.suffix == ".nt":
            return self.source
        target = self.scratch("input.nt")
        if self.source.stem.endswith(".nt"):
            self.prepare(forms.unpack, self.source, target)
        else:
            quads = self.scratch("input.nq")
            self.hg2("export", self.source, "--format", "nq", "-o", quads)
            self.prepare(forms.merge_graphs, quads, target)
        return target

    @cached_property
    def snapshot(self) -> Path:
        """The input, loaded with the default options."""
        target = self.scratch("input.hg2")
        self.hg2("load", self.ntriples, "-o", target)
        return target

    @cached_property
    def statements(self) -> int:
        """How many distinct statements the input has."""
        return self.count(self.snapshot)

    @cached_property
    def graph(self) -> Graph:
        """The edges that `--layers data` walks, for graph libraries."""
        graph = Graph(self.scratch("graph"))
        if not next(self.prepare(write_graph, self.ntriples, graph).answers()):
            raise NotApplicable("no two IRIs are joined by data statements")
        return graph
