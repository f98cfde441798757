"""Loads `hg2 serve` with wrk: paths between random labelled resources, then name completion.

Needs Linux, since the server's CPU time and memory are read from /proc.
"""

import argparse
import os
import random
import re
import subprocess
import tempfile
import time
from pathlib import Path
from urllib.parse import urlencode

LABEL = re.compile(r'^(<\S+>) <http://www.w3.org/2000/01/rdf-schema#label> "([^"\\]+)"', re.M)
QUESTIONS = 20_000


def cpu_seconds(pid: int) -> float:
    """User and system time together."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def resident_megabytes(pid: int) -> int:
    """The mapped snapshot included."""
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") // 10**6


def load(pid: int, address: str, targets: list[str], connections: int, seconds: int) -> None:
    """Prints wrk's report, and what the load cost the server."""
    with tempfile.NamedTemporaryFile("w") as listing:
        print(*targets, sep="\n", file=listing, flush=True)
        script = Path(__file__).with_name("requests.lua")
        options = ["-t1", f"-c{connections}", f"-d{seconds}s", "--latency", f"-s{script}"]
        before, memory = cpu_seconds(pid), []
        command = ["wrk", *options, address, "--", listing.name]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as wrk:
            for _ in range(6):
                time.sleep(seconds / 6)
                memory.append(resident_megabytes(pid))
            report = wrk.communicate()[0]
    requests = int(re.findall(r"(\d+) requests in", report)[0])
    print(f"{report}Server CPU a request: {(cpu_seconds(pid) - before) / requests * 1e6:.0f} µs")
    print("Resident MB, through the run:", *memory, end="\n\n")


def main() -> None:
    """Runs every load on one server."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("snapshot")
    parser.add_argument("--hg2", default="target/release/hg2")
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--connections", type=int, default=32)
    given = parser.parse_args()

    export = [given.hg2, "export", given.snapshot, "--format", "nt"]
    labelled = LABEL.findall(subprocess.check_output(export, encoding="utf-8"))
    chance = random.Random(0)
    paths, prefixes = [], []
    for _ in range(QUESTIONS):
        (start, label), (end, _) = chance.sample(labelled, 2)
        paths.append("/api/path?" + urlencode({"from": start, "to": end}))
        prefixes.append(urlencode({"text": label[: chance.randint(1, len(label))]}))

    serve = [given.hg2, "serve", given.snapshot, "--bind", "127.0.0.1:0"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        address = server.stdout.readline().strip()
        try:
            # A pair that the data does not join sends `auto` on to a far dearer search.
            for layers in "data", "auto":
                print(f"Paths, with layers={layers}")
                targets = [f"{path}&layers={layers}" for path in paths]
                load(server.pid, address, targets, given.connections, given.seconds)
            for route in "complete", "find":
                print(f"The start of a label, to /api/{route}")
                load(server.pid, address, [f"/api/{route}?{it}" for it in prefixes], 1, 3)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
