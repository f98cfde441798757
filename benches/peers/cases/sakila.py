"""Sakila from SQLite to N-Triples (`sql import`), against Morph-KGC."""

import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing
from hashlib import blake2b
from pathlib import Path
from statistics import median

from peers.bench import SETUP_TIMEOUT, Bench, NotApplicable
from peers.process import Finished, execute
from peers.table import Row, versus
from peers.timing import Run, Timed, agree, timed

OWN_INPUT = True
REPEATS = 3
BASE = "http://example.com/base/"
# It needs an older pyoxigraph than the other cases measure, so it has an environment of its own.
MORPH = ["morph-kgc==2.10.0", "sqlalchemy==2.1.10"]

# For each of Sakila's types, its XSD datatype and the SQL for its canonical form.
FORMS = {
    "INT": ("integer", "CAST({} AS TEXT)"),
    "INTEGER": ("integer", "CAST({} AS TEXT)"),
    "SMALLINT": ("integer", "CAST({} AS TEXT)"),
    "DECIMAL": ("decimal", "CAST({} AS TEXT)"),
    "TIMESTAMP": ("dateTime", "strftime('%Y-%m-%dT%H:%M:%S', {})"),
    "BLOB": ("hexBinary", "NULLIF(hex({}), '')"),
}


def run(bench: Bench) -> Iterator[Row]:
    """Both are timed as whole processes, and must write the same lines."""
    data = os.environ.get("HG2_TEST_DATA")
    if not data:
        raise NotApplicable("needs Sakila: set HG2_TEST_DATA")
    database = Path(data, "data/sql/sakila/sakila.sqlite").resolve()
    our_file, their_file = bench.scratch("ours.nt"), bench.scratch("theirs.nt")
    rules, settings = bench.scratch("rules.ttl"), bench.scratch("morph.ini")
    rules.write_text(r2rml(database))
    settings.write_text(
        f"[CONFIGURATION]\noutput_file={their_file}\nlogging_level=ERROR\nna_values=None\n"
        f"[sakila]\nmappings={rules}\ndb_url=sqlite:///{database}\n"
    )
    morph = [morph_python(bench), "-m", "morph_kgc", settings]
    ours: list[Finished] = []
    theirs: list[Finished] = []
    for _ in range(REPEATS):
        ours.append(bench.hg2("sql", "import", database, "--no-schema", "-o", our_file))
        theirs.append(execute(morph, bench.scratch("morph.out"), SETUP_TIMEOUT))
        if theirs[0].usage.wall > REPEATS * bench.settings.allowance:
            break
    agree(bench.prepare(digest, our_file), bench.prepare(digest, their_file))
    runs = Run.of_processes("hg2", ours), Run.of_processes("Morph-KGC", theirs)
    yield versus("sql import of Sakila", *runs, median)


def morph_python(bench: Bench) -> Path:
    """An interpreter that has Morph-KGC, kept inside the peers' environment."""
    python = Path(sys.prefix, "morph-kgc/bin/python")
    log = bench.scratch("install.out")
    if not python.exists():
        execute([sys.executable, "-m", "venv", python.parents[1]], log, SETUP_TIMEOUT)
    execute([python, "-m", "pip", "install", "--quiet", *MORPH], log, SETUP_TIMEOUT)
    return python


def r2rml(database: Path) -> str:
    """The Direct Mapping as R2RML. A link is made from its column, which spares the peer a join."""
    with closing(sqlite3.connect(f"{database.as_uri()}?mode=ro", uri=True)) as connection:
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
        maps = [triples_map(connection, table) for (table,) in tables.fetchall()]
    return "\n".join(["@prefix rr: <http://www.w3.org/ns/r2rml#> .", *maps])


def triples_map(connection: sqlite3.Connection, table: str) -> str:
    """One table's rules. Values are read as text, or pandas would make 7 and NULL into floats."""
    iri = BASE + table
    columns = connection.execute("SELECT name, type, pk FROM pragma_table_info(?)", [table])
    selected, key, objects = [], {}, {}
    for name, declared, place in columns.fetchall():
        datatype, form = FORMS.get(declared.split("(")[0], ("string", "{}"))
        selected.append(f"{form.format(name)} AS {name}")
        typed = f"; rr:datatype <http://www.w3.org/2001/XMLSchema#{datatype}>"
        objects[name] = f'rr:column "{name}"' + ("" if datatype == "string" else typed)
        if place:
            key[place] = f"{name}={{{name}}}"
    links = 'SELECT "from", "table", "to" FROM pragma_foreign_key_list(?)'
    for ours, target, theirs in connection.execute(links, [table]):
        objects[f"ref-{ours}"] = f'rr:template "{BASE}{target}/{theirs}={{{ours}}}"'
    subject = ";".join(key[place] for place in sorted(key))
    query = f"SELECT {', '.join(selected)} FROM {table}"
    parts = [
        f'<urn:{table}> rr:logicalTable [ rr:sqlQuery "{query}" ]',
        f'rr:subjectMap [ rr:template "{iri}/{subject}"; rr:class <{iri}> ]',
        *(
            f"rr:predicateObjectMap [ rr:predicate <{iri}#{name}>; rr:objectMap [ {rule} ] ]"
            for name, rule in objects.items()
        ),
    ]
    return " ;\n  ".join(parts) + " ."


def digest(file: Path) -> Iterator[Timed]:
    """The number of lines, and a hash that does not depend on their order."""

    def work() -> list[object]:
        lines = sorted(file.read_bytes().splitlines())
        return [len(lines), blake2b(b"\n".join(lines), digest_size=16).hexdigest()]

    yield timed(work)
