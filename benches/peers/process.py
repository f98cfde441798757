"""Running one process under a time-out, and what it used."""

import os
import resource
import shlex
import signal
import sys
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

RSS_UNIT = 1 if sys.platform == "darwin" else 1024


class CaseError(Exception):
    """A program failed, or the answers differ."""


@dataclass(frozen=True)
class Usage:
    """Seconds of wall time and of CPU time, and bytes of peak memory where that is known."""

    wall: float
    cpu: float
    peak: int | None


@dataclass(frozen=True)
class Finished:
    """A process that has ended. Its standard output is in the file `output`."""

    usage: Usage
    output: Path
    timed_out: bool


def execute(
    command: Sequence[object],
    output: Path,
    timeout: float,
    environment: Mapping[str, str] | None = None,
    stdin: IO[bytes] | None = None,
    codes: Collection[int] = (0,),
) -> Finished:
    """Runs a command to its end or its time-out. Any exit code but `codes` is an error."""
    words = [str(word) for word in command]
    errors = output.with_suffix(".errors")
    with output.open("wb") as out, errors.open("wb") as err:
        streams = enumerate([stdin, out, err])
        actions = [(os.POSIX_SPAWN_DUP2, file.fileno(), to) for to, file in streams if file]
        variables = {**os.environ, **(environment or {})}
        start = time.perf_counter()
        pid = os.posix_spawn(words[0], words, variables, file_actions=actions)
        signal.signal(signal.SIGALRM, lambda *_: os.kill(pid, signal.SIGKILL))
        signal.setitimer(signal.ITIMER_REAL, timeout)
        try:
            _, status, used = os.wait4(pid, 0)
        except KeyboardInterrupt:
            os.kill(pid, signal.SIGKILL)
            raise
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
        wall = time.perf_counter() - start

    code = os.waitstatus_to_exitcode(status)
    timed_out = code == -signal.SIGKILL and wall >= timeout
    if code not in codes and not timed_out:
        said = errors.read_text(errors="replace").strip()[-2000:]
        raise CaseError(f"{shlex.join(words)[:300]} ended with {code}:\n{said}")
    # The child starts with this process's peak, so a smaller one of its own cannot be seen.
    is_own = used.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak = used.ru_maxrss * RSS_UNIT if is_own else None
    return Finished(Usage(wall, used.ru_utime + used.ru_stime, peak), output, timed_out)
