"""Runs hg2 and its peers on the same input, checks that they agree, and prints the ratios."""

import argparse
import importlib
import json
import pkgutil
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict
from pathlib import Path
from types import ModuleType

from peers import cases, machine
from peers.bench import SETUP_TIMEOUT, Bench, NotApplicable, Settings
from peers.process import CaseError, execute
from peers.table import Row, render

ROOT = Path(__file__).resolve().parents[2]
CASES = {
    module.name: importlib.import_module(f"{cases.__name__}.{module.name}")
    for module in pkgutil.iter_modules(cases.__path__)
}


def parse_arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(
        prog="benches/compare",
        description=__doc__,
        epilog="cases:\n"
        + "\n".join(f"  {name:10} {case.__doc__}" for name, case in CASES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="any RDF (default: a generated graph)")
    add("--case", action="append", choices=CASES, metavar="NAME", help="run only this; repeatable")
    add("--statements", type=int, default=1_000_000, help="the size of the generated graph")
    add("--allowance", type=float, default=5, help="seconds after which a program is asked no more")
    add("--timeout", type=float, default=120, help="seconds after which a peer is killed")
    add("--binaries", type=Path, metavar="FOLDER", help="use these and do not build")
    add("--json", type=Path, metavar="FILE", help="also write the figures, unrounded")
    arguments = parser.parse_args()
    for file in arguments.files:
        if not file.is_file():
            parser.error(f"{file} is not a file")
    if min(arguments.statements, arguments.allowance, arguments.timeout) <= 0:
        parser.error("--statements, --allowance and --timeout must be above 0")
    return arguments


def build() -> Path:
    """Builds the binaries, and gives their folder."""
    cargo = ["cargo", "build", "--release", "--package", "hg2-cli", "--package", "hg2-benches"]
    subprocess.run([*cargo, "--bin=hg2", "--bin=timed", "--bin=generate"], cwd=ROOT, check=True)
    metadata = ["cargo", "metadata", "--no-deps", "--format-version=1"]
    return Path(
        json.loads(subprocess.check_output(metadata, cwd=ROOT))["target_directory"], "release"
    )


def run_case(name: str, case: ModuleType, bench: Bench, rows: list[tuple[str, Row]]) -> bool:
    """Adds a case's rows, and says whether it passed."""
    source = name if getattr(case, "OWN_INPUT", False) else bench.source.name.split(".")[0]
    print(f"{source}: {name} ", end="", file=sys.stderr, flush=True)
    start = time.monotonic()
    try:
        rows.extend((source, row) for row in case.run(bench))
    except NotApplicable as reason:
        print(f"left out: {reason}", file=sys.stderr)
    except CaseError as error:
        print(f"FAILED: {error}", file=sys.stderr)
        return False
    else:
        print(f"({time.monotonic() - start:.0f} s)", file=sys.stderr)
    return True


def main() -> int:
    """Exits with 1 if a case failed, after printing the rest."""
    arguments = parse_arguments()
    binaries = (arguments.binaries or build()).resolve()
    settings = Settings(binaries, arguments.allowance, arguments.timeout)
    setting = machine.describe(binaries)
    rows: list[tuple[str, Row]] = []
    failed = []
    for number, file in enumerate(arguments.files or [None]):
        with tempfile.TemporaryDirectory(prefix="hg2-bench-") as folder:
            source = file.resolve() if file else Path(folder, "generated.nt")
            if not file:
                execute([binaries / "generate", arguments.statements], source, SETUP_TIMEOUT)
            bench = Bench(source, Path(folder), settings)
            for name in arguments.case or CASES:
                is_done = number > 0 and getattr(CASES[name], "OWN_INPUT", False)
                if not is_done and not run_case(name, CASES[name], bench, rows):
                    failed.append(f"{name} on {source.name}")

    print(render(rows), end="\n\n")
    print("A ratio above 1 is in hg2's favour.")
    print(*(f"{topic}: {text}." for topic, text in setting.items()), sep="\n")
    if arguments.json:
        figures = [{"input": name, **asdict(row), "ratio": row.ratio} for name, row in rows]
        record = {"setting": setting, "rows": figures, "failed": failed}
        arguments.json.write_text(json.dumps(record, indent=1) + "\n")
    if failed:
        print(f"FAILED: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
