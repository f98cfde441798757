"""`hg2 spark` on two executor processes, against hg2 on one machine. `run` starts it.

Starting a cluster is most of the cost. So `index` and `path` go through the command line once
each, and the other tests call the printed job in one session.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from importlib import import_module
from itertools import combinations
from pathlib import Path
from typing import Any
from unittest.mock import patch

from pyspark.sql import SparkSession

MASTER = "local-cluster[2,1,1024]"
HERE = Path(__file__).parent
SCRATCH = tempfile.TemporaryDirectory(prefix="hg2-spark-test-")
FOLDER = Path(SCRATCH.name)
GOOD, BAD, INDEX = FOLDER / "good.nq", FOLDER / "bad.nt", FOLDER / "index"
QUESTION = ["Ann", "Bob", "--layers=data", "--format=json"]
BAD_LINES = [
    b'<urn:x:a> <urn:x:p> "unclosed .',
    b'<urn:x:a> <urn:x:p> "\xff" .',
    b'<urn:x:a> <urn:x:p> "\\uD800" .',
    b"<relative> <urn:x:p> <urn:x:a> .",
    b'"literal" <urn:x:p> <urn:x:a> .',
    b"<urn:x:a> <urn:x:p> <<( <urn:x:a> <urn:x:p> <urn:x:a> .",
    b"<urn:x:a> <urn:x:p> <urn:x:a>",
]
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
WORDS = {
    "a": "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
    "label": f"<{RDFS}label>",
    "below": f"<{RDFS}subClassOf>",
    "Thing": "<http://www.w3.org/2002/07/owl#Thing>",
}
# Three ways of three steps lead from Ann to Bob. `quiet` tells most, but only in the whole graph:
# `busy` comes first by its text, and has its degree from statements that are on no path. Shorter
# ways lead through a literal, through vocabulary and through a class.
GRAPH = """
    ann knows busy; busy knows gate; ann knows quiet; quiet knows gate; gate knows bob
    ann likes quiet graph; gate likes quiet; other knows ann; other knows side; bob knows side
    side knows far1; side knows far2; side knows far3; far3 knows farthest; ann knows ann
    ann motto "same"; bob motto "same"; ann likes Thing; Thing likes bob; ann a Poet; bob a Poet
    Poet below Artist; Artist below Person; Person label "person"; knows label "knows"@en
    ann label "Ann"; bob label "Bob"; quiet label "Quiet"; far1 label "Twin"; far2 label "Twin"
    island likes islet
"""


def term(word: str) -> str:
    return WORDS.get(word, word if word.startswith('"') else f"<urn:x:{word}>")


def hg2(*arguments: object) -> subprocess.CompletedProcess[str]:
    command = [os.environ["HG2"], *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=900)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stderr}")
    return done


def statements(file: Path) -> set[str]:
    """As hg2 reads them, and without the mark of its file that the job gives a blank node."""
    text = re.sub("_:f[0-9A-F]+_", "_:", hg2("export", file, "--format=nq").stdout)
    return set(text.split("\n")) - {""}


@cache
def make_index() -> str:
    """Indexes the graph, once, and gives what the command said."""
    short = [each.split() for each in GRAPH.replace(";", "\n").split("\n") if each.strip()]
    short += [["busy", "knows", f"fan{number}"] for number in range(40)]
    short += [["other", "knows", f"friend{number}"] for number in range(8)]
    lines = "".join(" ".join(map(term, each)) + " .\n" for each in short)
    GOOD.write_bytes(lines.encode() + (HERE / "awkward.nq").read_bytes())
    BAD.write_bytes(b"\r\n".join(BAD_LINES))
    return hg2("spark", "index", GOOD, BAD, "-o", INDEX, "--master", MASTER).stderr


@cache
def ask_cluster() -> Future[subprocess.CompletedProcess[str]]:
    """Starts `hg2 spark path`, once. It runs beside the other tests, which leave a core idle."""
    make_index()
    return ThreadPoolExecutor().submit(hg2, "spark", "path", INDEX, *QUESTION, "--master", MASTER)


def setUpModule() -> None:
    ask_cluster()


class PrintedJob(unittest.TestCase):
    job: Any

    @classmethod
    def setUpClass(cls) -> None:
        (FOLDER / "job.py").write_text(hg2("spark", "--print").stdout)
        sys.path.append(str(FOLDER))
        cls.job = import_module("job")
        cls.spark = SparkSession.builder.master(MASTER).getOrCreate()
        cls.spark.sparkContext.setLogLevel("ERROR")
        cls.spark.sparkContext.addPyFile(str(FOLDER / "job.py"))
        cls.addClassCleanup(cls.spark.stop)
        cls.tables = cls.job.Tables(cls.job.start_session(), str(INDEX))
        cls.ids = {row.text: row.id for row in cls.tables.texts().collect()}

    def cut_out(self, words: list[str], **request: object) -> tuple[Path, Any]:
        ends = [self.job.Term(self.ids[term(word)], term(word)) for word in words]
        cut = self.job.extract(self.tables, ends, self.job.Request(**request))
        self.job.write_statements(self.tables, cut.statements, str(FOLDER / "cut.nq"))
        return FOLDER / "cut.nq", cut

    def assert_same_paths(self, cut: Path, words: list[str], *options: str) -> None:
        pairs = FOLDER / "pairs.tsv"
        pairs.write_text("".join(f"{term(a)}\t{term(b)}\n" for a, b in combinations(words, 2)))
        ours, whole = (
            hg2("path", file, "--pairs", pairs, "--all", "--format=json", *options).stdout
            for file in (cut, GOOD)
        )
        self.assertEqual(ours, whole)

    def test_tasks_run_in_two_executor_processes(self) -> None:
        tasks = self.spark.sparkContext.parallelize(range(2), 2).barrier()
        # A Python worker's parent is the daemon of its executor.
        self.assertEqual(len(set(tasks.mapPartitions(lambda _: [os.getppid()]).collect())), 2)

    def test_every_statement_survives_though_most_hashes_collide(self) -> None:
        folder, back = str(FOLDER / "colliding"), FOLDER / "back.nq"
        self.job.index(self.spark, [str(GOOD)], folder, hash_bits=6)
        tables = self.job.Tables(self.spark, folder)
        self.job.write_statements(tables, tables.triples, str(back))
        self.assertEqual(statements(back), statements(GOOD))
        self.assertEqual(tables.triples.count(), len(statements(GOOD)))
        self.assertEqual({row.number for row in tables.values.collect()}, {None, 1.0})

    def test_data_paths_survive_shuffled_joins_and_a_thinned_hub(self) -> None:
        words = ["ann", "bob", "Thing"]
        with patch.object(self.job, "BROADCAST_IDS", 0):
            file, cut = self.cut_out(words, degrees=20)
        self.assert_same_paths(file, words, "--layers=data")
        kept = statements(file)
        self.assertIn(" ".join(map(term, ["Artist", "below", "Person"])) + " .", kept)
        self.assertFalse([line for line in kept if "farthest" in line or "motto" in line])
        self.assertIn(sum("urn:x:fan" in line for line in kept), range(5, 35))
        self.assertRegex(cut.warnings[0], "cut to about 20: 1;")

    def test_flat_directed_paths_and_their_absence(self) -> None:
        words = ["other", "Artist", "island"]
        file, cut = self.cut_out(words, is_flat=True, is_directed=True, degrees=100)
        self.assert_same_paths(file, words, "--layers=flat", "--directed")
        self.assertEqual(len(cut.unjoined), 2)

    def test_steps_reach_just_so_far(self) -> None:
        layer = self.job.Layer(self.tables, is_flat=False)
        rows = self.job.around(layer, self.tables.nodes([self.ids[term("farthest")]]), 2).collect()
        links = [("far3", "farthest"), ("side", "far3")]
        expected = {(self.ids[term(a)], self.ids[term(b)]) for a, b in links}
        self.assertEqual({(row.subject, row.object) for row in rows}, expected)

    def test_a_hub_is_shared_among_tasks(self) -> None:
        for setting, small in [
            ("spark.sql.shuffle.partitions", "4"),
            ("spark.sql.adaptive.advisoryPartitionSizeInBytes", "1k"),
            ("spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes", "1k"),
        ]:
            self.addCleanup(self.spark.conf.set, setting, self.spark.conf.get(setting))
            self.spark.conf.set(setting, small)
        links = self.spark.range(4000, numPartitions=4).selectExpr("7L AS parent", "id AS node")
        links = self.job.keep(links)
        with patch.object(self.job, "BROADCAST_IDS", 0):
            joined = self.job.keep(self.tables.nodes([7]).holding(links, "parent"))
        tasks = Counter(row[0] for row in joined.selectExpr("spark_partition_id()").collect())
        self.assertEqual(list(tasks.values()), [1000] * 4)

    def test_a_shared_name_lists_its_candidates(self) -> None:
        with self.assertRaisesRegex(self.job.JobError, "<urn:x:far1>\n  <urn:x:far2>"):
            self.job.resolve(self.tables, "Twin")

    def test_an_index_is_not_overwritten(self) -> None:
        with self.assertRaisesRegex(self.job.JobError, "holds an index already"):
            self.job.index(self.spark, [str(BAD)], str(INDEX))


class WholeCommands(unittest.TestCase):
    def test_index_counts_statements_and_bad_lines(self) -> None:
        self.assertIn(f"bad lines left out: {len(BAD_LINES)};", make_index())
        self.assertIn(f": {len(statements(GOOD))} statements", make_index())

    def test_path_gives_the_answer_of_one_machine(self) -> None:
        answer = json.loads(ask_cluster().result().stdout)
        self.assertEqual(answer, json.loads(hg2("path", GOOD, *QUESTION).stdout))
        self.assertIn(term("quiet"), answer["paths"][0]["nodes"])


if __name__ == "__main__":
    with SCRATCH:
        unittest.main(verbosity=2)
