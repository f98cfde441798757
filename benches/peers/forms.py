"""The same statements in other syntaxes, written by other programs than hg2."""

import bz2
import gzip
import lzma
import re
import shutil
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from peers.timing import Timed, timed


def unpack(source: Path, target: Path) -> Iterator[Timed]:
    """Decompresses a file, by its extension."""
    import zstandard

    openers: dict[str, Callable[..., Any]] = {
        ".gz": gzip.open,
        ".bz2": bz2.open,
        ".xz": lzma.open,
        ".zst": zstandard.open,
    }
    with openers[source.suffix](source, "rb") as packed, target.open("wb") as plain:
        yield timed(lambda: shutil.copyfileobj(packed, plain))


def pack(source: Path, target: Path) -> Iterator[Timed]:
    """Compresses a file as `gzip` does, which is how most dumps come."""
    with source.open("rb") as plain, gzip.open(target, "wb", compresslevel=6) as packed:
        yield timed(lambda: shutil.copyfileobj(plain, packed))


def merge_graphs(source: Path, target: Path) -> Iterator[Timed]:
    """Writes N-Quads as N-Triples, without the names of graphs."""
    from pyoxigraph import RdfFormat, parse, serialize

    triples = (quad.triple for quad in parse(path=source, format=RdfFormat.N_QUADS, lenient=True))
    yield timed(lambda: serialize(triples, target, RdfFormat.N_TRIPLES))


def turtle(source: Path, target: Path) -> Iterator[Timed]:
    """Writes N-Triples as Turtle, with prefixes for the namespaces seen most in a sample."""
    from pyoxigraph import RdfFormat, parse, serialize

    namespace = re.compile(r"<([A-Za-z][^<>\s\\\"]*[/#])[^/#<>\s]*>")
    with source.open(encoding="utf-8") as lines:
        seen = Counter(
            found for line in islice(lines, 0, None, 101) for found in namespace.findall(line)
        )
    prefixes = {f"n{number}": iri for number, (iri, _) in enumerate(seen.most_common(16))}
    quads = parse(path=source, format=RdfFormat.N_TRIPLES, lenient=True)
    yield timed(lambda: serialize(quads, target, RdfFormat.TURTLE, prefixes=prefixes))
