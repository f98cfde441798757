"""The process in which a peer runs: `python -m peers.child ALLOWANCE MODULE FUNCTION ARGUMENTS`.

The arguments come pickled, in a file that the benchmark has just written.
"""

import importlib
import pickle
import sys
from pathlib import Path

from peers.timing import report

if __name__ == "__main__":
    allowance, module, function, arguments = sys.argv[1:]
    work = getattr(importlib.import_module(module), function)
    report(work(*pickle.loads(Path(arguments).read_bytes())), float(allowance))
