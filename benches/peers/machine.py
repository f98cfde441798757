"""What the figures were measured with."""

import os
import platform
import re
import subprocess
from importlib.metadata import version
from pathlib import Path


def describe(binaries: Path) -> dict[str, str]:
    """The versions of hg2 and the peers, and the hardware."""
    hg2 = subprocess.check_output([binaries / "hg2", "--version"], text=True).strip()
    pinned = re.findall(r"^(\S+)==", Path(__file__).with_name("requirements.txt").read_text(), re.M)
    peers = [f"{name} {version(name)}" for name in pinned]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    system = f"{platform.system()} {platform.release()}"
    return {
        "Versions": ", ".join([hg2, *peers, f"Python {platform.python_version()}"]),
        "Hardware": f"{_processor()}, {cores()} cores, {memory:.0f} GiB, {system}",
    }


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    named = info.exists() and re.search(r"^model name\s*: (.+)", info.read_text(), re.M)
    return named[1] if named else platform.machine()
