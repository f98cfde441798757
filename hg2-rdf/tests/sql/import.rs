//! The three mappings, and what they make of awkward data.

use std::fs;

use hg2_rdf::Loader;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::sql::{Dialect, ImportOptions, Mapping, SqlError};

use crate::database::Db;
use crate::dataset::{assert_has, assert_same, load, parse, warnings};

on_every_database!(
    types_become_canonical_literals,
    odd_names_are_encoded_in_data_and_schema_alike,
    map2rdf_has_no_blank_nodes_and_no_nulls,
    compact_folds_bridges_and_drops_keys,
    the_schema_is_stated_and_rows_are_labelled,
    rows_without_a_key_are_linked_by_any_unique_key,
    a_table_may_have_more_foreign_keys_than_one_query_can_join,
    the_import_reads_one_state,
);

fn bare() -> ImportOptions {
    ImportOptions::default().schema(false)
}

fn types_become_canonical_literals(mut db: Db) {
    db.run(
        "CREATE TABLE t (id INT PRIMARY KEY, n BIGINT, price DECIMAL(8,3), size DOUBLE PRECISION,
            ok BOOLEAN, born DATE, lunch TIME, seen TIMESTAMP(3) NULL, data BLOB, note TEXT);
        INSERT INTO t VALUES (1, 7, 2.500, 0.001, TRUE, '2024-02-29', '12:30:00',
            '2024-02-29 23:59:59.120', X'00FF0A', 'tab\t\\N \"é😀\"\r\n');
        INSERT INTO t (id, n, price, size, data, note) VALUES (2, -9223372036854775807, -3, 100, X'', '');
        INSERT INTO t (id) VALUES (3);",
    );
    let (quads, report) = db.import(&bare());
    let expected = r#"
        <t/id=1> a <t>; <t#id> 1; <t#n> 7; <t#price> 2.5; <t#size> 1.0E-3; <t#ok> true;
            <t#born> "2024-02-29"^^xsd:date; <t#lunch> "12:30:00"^^xsd:time;
            <t#seen> "2024-02-29T23:59:59.12"^^xsd:dateTime; <t#data> "00FF0A"^^xsd:hexBinary;
            <t#note> "tab\t\\N \"é😀\"\r\n".
        <t/id=2> a <t>; <t#id> 2; <t#n> -9223372036854775807; <t#price> "-3"^^xsd:decimal;
            <t#size> 1.0E2; <t#data> ""^^xsd:hexBinary; <t#note> "".
        <t/id=3> a <t>; <t#id> 3."#;
    assert_same(&quads, &parse(expected));
    assert_eq!((report.tables, report.rows, report.warnings.len()), (1, 3, 0));
}

fn odd_names_are_encoded_in_data_and_schema_alike(mut db: Db) {
    db.run(
        r#"CREATE TABLE "a""; DROP `x`--" ("k=1" VARCHAR(20) PRIMARY KEY, "unit price" INT, "select" INT);
        INSERT INTO "a""; DROP `x`--" VALUES ('a/b;c d%é', 1, 2);"#,
    );
    let table = "a%22%3B%20DROP%20%60x%60--";
    let expected = format!(
        r#"<{table}/k%3D1=a%2Fb%3Bc%20d%25é> <{table}#unit%20price> 1; <{table}#select> 2.
        <{table}#unit%20price> rdfs:domain <{table}>; rdfs:label "unit price"."#
    );
    assert_has(&db.import(&ImportOptions::default()).0, &expected);
}

fn map2rdf_has_no_blank_nodes_and_no_nulls(mut db: Db) {
    db.run(
        r#"CREATE TABLE "Department" ("ID" VARCHAR(2) PRIMARY KEY, "DName" TEXT);
        CREATE TABLE prof (id VARCHAR(3) PRIMARY KEY, boss VARCHAR(3), FOREIGN KEY (boss) REFERENCES prof (id));
        CREATE TABLE course (id INT PRIMARY KEY);
        CREATE TABLE teaches ("ProfID" VARCHAR(3), "CID" INT, "D" VARCHAR(2), PRIMARY KEY ("ProfID", "CID", "D"),
            FOREIGN KEY ("ProfID") REFERENCES prof (id), FOREIGN KEY ("CID") REFERENCES course (id),
            FOREIGN KEY ("D") REFERENCES "Department" ("ID"));
        CREATE TABLE log (line TEXT);
        INSERT INTO "Department" VALUES ('01', NULL);
        INSERT INTO prof VALUES ('001', NULL);
        INSERT INTO course VALUES (112);
        INSERT INTO teaches VALUES ('001', 112, '01');
        INSERT INTO log VALUES ('same'), ('same');"#,
    );
    let expected = r#"BASE <http://example.edu/db/>
        <Department/ID=01> a <Department>; <Department#ID> "01"; <Department#DName> "".
        <prof/id=001> a <prof>; <prof#id> "001".
        <course/id=112> a <course>; <course#id> 112.
        <teaches/ProfID=001;CID=112;D=01> a <teaches>;
            <teaches#ProfID> "001"; <teaches#CID> 112; <teaches#D> "01";
            <teaches#ref-ProfID> <prof/id=001>; <teaches#ref-CID> <course/id=112>;
            <teaches#ref-D> <Department/ID=01>.
        <log/1> a <log>; <log#line> "same".
        <log/2> a <log>; <log#line> "same"."#;
    let import = bare().mapping(Mapping::Map2Rdf).base("http://example.edu/db");
    assert_same(&db.import(&import).0, &parse(expected));
}

const BOOKS: &str = "
    CREATE TABLE author (id INT PRIMARY KEY, title TEXT, first_name TEXT, last_name TEXT NOT NULL,
        mentor INT, FOREIGN KEY (mentor) REFERENCES author (id));
    CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(40) UNIQUE);
    CREATE TABLE wrote (author INT, book INT, PRIMARY KEY (author, book),
        FOREIGN KEY (author) REFERENCES author (id), FOREIGN KEY (book) REFERENCES book (id));
    INSERT INTO author VALUES (1, 'Mr', 'Charles', 'Dickens', NULL), (2, NULL, NULL, 'Collins', 1);
    INSERT INTO book VALUES (7, 'The Moonstone');
    INSERT INTO wrote VALUES (2, 7);";

fn compact_folds_bridges_and_drops_keys(mut db: Db) {
    db.run(BOOKS);
    let expected = r#"
        <author/id=1> a <author>; <author#title> "Mr"; <author#first_name> "Charles";
            <author#last_name> "Dickens".
        <author/id=2> a <author>; <author#last_name> "Collins"; <author#ref-mentor> <author/id=1>;
            <wrote> <book/id=7>.
        <book/id=7> a <book>; <book#title> "The Moonstone"."#;
    assert_same(&db.import(&bare().mapping(Mapping::Compact)).0, &parse(expected));

    let steps = |mapping| {
        let source = load(db.import(&ImportOptions::default().mapping(mapping)).0);
        source.path("Charles Dickens", "The Moonstone").unwrap().paths[0].steps.len()
    };
    assert_eq!([steps(Mapping::Direct), steps(Mapping::Compact)], [3, 2]);
}

fn the_schema_is_stated_and_rows_are_labelled(mut db: Db) {
    db.run(BOOKS);
    let (quads, _) = db.import(&ImportOptions::default());
    assert_has(
        &quads,
        r#"<author> a owl:Class.
        <author#id> a owl:DatatypeProperty; rdfs:domain <author>; rdfs:range xsd:integer.
        <wrote#ref-book> a owl:ObjectProperty; rdfs:domain <wrote>; rdfs:range <book>.
        <author/id=1> rdfs:label "Charles Dickens".
        <author/id=2> rdfs:label "Collins".
        <book/id=7> rdfs:label "The Moonstone"."#,
    );
    let objects = |subject: &str, predicate: &str| -> Vec<String> {
        let about = quads.iter().filter(|quad| quad.subject.to_string().ends_with(subject));
        let found = about.filter(|quad| quad.predicate.as_str().ends_with(predicate));
        found.map(|quad| quad.object.to_string().replace("http://example.com/base/", "")).collect()
    };
    let keys = objects("/book>", "#hasKey").into_iter().flat_map(|key| objects(&key, "#first"));
    assert_eq!(keys.collect::<Vec<_>>(), ["<book#id>", "<book#title>"]);
    let required = quads.iter().filter(|quad| quad.predicate.as_str().ends_with("#minCount"));
    let required: Vec<_> =
        required.flat_map(|quad| objects(&quad.subject.to_string(), "#path")).collect();
    assert_eq!(required[..3], ["<author#id>", "<author#last_name>", "<book#id>"]);
}

fn rows_without_a_key_are_linked_by_any_unique_key(mut db: Db) {
    db.run(
        "CREATE TABLE t (a INT UNIQUE, b INT UNIQUE);
        CREATE TABLE u (id INT PRIMARY KEY, a INT, b INT,
            FOREIGN KEY (a) REFERENCES t (a), FOREIGN KEY (b) REFERENCES t (b));
        INSERT INTO t VALUES (9, 1), (NULL, NULL), (NULL, 3), (5, NULL), (NULL, NULL);
        INSERT INTO u VALUES (1, 9, 1), (2, 5, 3);",
    );
    let expected = "
        _:both a <t>; <t#a> 9; <t#b> 1. _:a a <t>; <t#a> 5. _:b a <t>; <t#b> 3. [] a <t>. [] a <t>.
        <u/id=1> a <u>; <u#id> 1; <u#a> 9; <u#b> 1; <u#ref-a> _:both; <u#ref-b> _:both.
        <u/id=2> a <u>; <u#id> 2; <u#a> 5; <u#b> 3; <u#ref-a> _:a; <u#ref-b> _:b.";
    assert_same(&db.import(&bare()).0, &parse(expected));
}

fn a_table_may_have_more_foreign_keys_than_one_query_can_join(mut db: Db) {
    let each = |text: fn(usize) -> String| (0..63).map(text).collect::<String>();
    db.run(&format!(
        "CREATE TABLE t (id INT PRIMARY KEY); CREATE TABLE u (id INT PRIMARY KEY{}{});
        INSERT INTO t VALUES (1); INSERT INTO u VALUES (1{});",
        each(|n| format!(", c{n} INT")),
        each(|n| format!(", FOREIGN KEY (c{n}) REFERENCES t (id)")),
        each(|_| ", 1".into()),
    ));
    let links = each(|n| format!("; <u#c{n}> 1; <u#ref-c{n}> <t/id=1>"));
    let expected = format!("<t/id=1> a <t>; <t#id> 1. <u/id=1> a <u>; <u#id> 1 {links}.");
    let (quads, report) = db.import(&bare());
    assert_same(&quads, &parse(&expected));
    assert_eq!((report.rows, report.statements), (2, 130));
}

fn the_import_reads_one_state(mut db: Db) {
    if db.dialect == Dialect::Sqlite {
        db.rows("PRAGMA journal_mode = WAL");
    }
    db.run("CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE b (id INT PRIMARY KEY); INSERT INTO a VALUES (1)");
    let mut next = 0;
    let report = db.open().import(&bare(), |_| {
        next += 1;
        db.run(&format!("INSERT INTO b VALUES ({next})"));
        Ok(())
    });
    assert_eq!(report.unwrap().rows, 1);
    assert_eq!(db.rows("SELECT id FROM b"), ["1", "2"]);
}

#[test]
fn what_sqlite_lets_in_is_counted_and_kept() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run(
        "CREATE TABLE p (code TEXT PRIMARY KEY COLLATE NOCASE, n INT, day DATE, free);
        CREATE TABLE c (id INTEGER PRIMARY KEY, p REFERENCES P, lost REFERENCES gone (id));
        INSERT INTO p VALUES ('a', 'many', '2023-02-29', 1.5), (NULL, 2.5, '2023-01-02 00:00:00', CAST(X'FF' AS TEXT));
        INSERT INTO c VALUES (1, 'A', 1), (2, 'x', NULL), (3, 'y', NULL), (4, NULL, NULL);",
    );
    let before = fs::read(&db.address).unwrap();
    let (quads, report) = db.import(&bare().mapping(Mapping::Compact));
    let expected = r#"
        <p/code=a> a <p>; <p#n> "many"; <p#day> "2023-02-29"; <p#free> 1.5E0.
        [] a <p>; <p#n> 2.5E0; <p#day> "2023-01-02"^^xsd:date; <p#free> "FF"^^xsd:hexBinary.
        <c/id=1> a <c>; <c#ref-p> <p/code=a>; <c#lost> 1.
        <c/id=2> a <c>; <c#p> "x". <c/id=3> a <c>; <c#p> "y". <c/id=4> a <c>."#;
    assert_same(&quads, &parse(expected));
    assert_eq!(
        warnings(&report),
        [
            "c(lost) UnknownTarget 1 gone",
            "c(p) DanglingKey 2 x",
            "p NullKey 1 , 2.5, 2023-01-02 00:00:00, \u{FFFD}",
            "p(day) Misfit 1 2023-02-29",
            "p(n) Misfit 2 many",
        ]
    );
    assert_eq!(fs::read(&db.address).unwrap(), before);
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_mariadb_its_own_types_are_read() {
    let mut db = Db::new(Dialect::Mysql);
    db.run(
        "CREATE TABLE t (id BIGINT UNSIGNED PRIMARY KEY, day DATE, flag BIT(1), bits BIT(9), y YEAR,
            e ENUM('a', 'b'), j JSON, g POINT, l TEXT CHARACTER SET latin1, small TINYINT(1));
        INSERT INTO t VALUES (18446744073709551615, '0000-00-00', 1, 257, 1999, 'b', '[1]', POINT(1, 2), 'é', 2)",
    );
    let (quads, report) = db.import(&bare());
    let expected = r#"<t/id=18446744073709551615> a <t>; <t#id> 18446744073709551615;
        <t#day> "0000-00-00"; <t#flag> true; <t#bits> 257; <t#y> 1999; <t#e> "b"; <t#j> "[1]";
        <t#g> "POINT(1 2)"; <t#l> "é"; <t#small> 2."#;
    assert_same(&quads, &parse(expected));
    assert_eq!(warnings(&report), ["t(day) Misfit 1 0000-00-00", "t(small) Misfit 1 2"]);
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_postgres_its_own_types_and_partitions_are_read() {
    let mut db = Db::new(Dialect::Postgres);
    db.run(
        "CREATE DOMAIN year AS INT;
        CREATE TABLE t (id INT PRIMARY KEY, y year, a INT[], j JSON, z TIMESTAMPTZ, n NUMERIC, f FLOAT8)
            PARTITION BY RANGE (id);
        CREATE TABLE low PARTITION OF t FOR VALUES FROM (0) TO (10);
        CREATE TABLE parent (id INT PRIMARY KEY REFERENCES t);
        CREATE TABLE heir (PRIMARY KEY (id)) INHERITS (parent);
        INSERT INTO t VALUES (1, 1999, '{1,2}', '{}', '2020-01-01 01:00+01', 'NaN', '-Infinity');
        INSERT INTO parent VALUES (1); INSERT INTO heir VALUES (2);",
    );
    let (quads, report) = db.import(&bare());
    let expected = r#"<t/id=1> a <t>; <t#id> 1; <t#y> 1999; <t#a> "{1,2}"; <t#j> "{}";
            <t#z> "2020-01-01T00:00:00Z"^^xsd:dateTime; <t#n> "NaN"; <t#f> "-INF"^^xsd:double.
        <parent/id=1> a <parent>; <parent#id> 1; <parent#ref-id> <t/id=1>.
        <heir/id=2> a <heir>; <heir#id> 2."#;
    assert_same(&quads, &parse(expected));
    assert_eq!(warnings(&report), ["t(n) Misfit 1 NaN"]);
}

#[test]
fn a_snapshot_and_every_format_hold_the_same_statements() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run(BOOKS);
    let (import, snapshot) = (ImportOptions::default(), db.folder.path().join("books.hg2"));
    let (expected, _) = db.import(&import);
    let report = db.open().import_snapshot(&import, &Loader::default(), &snapshot).unwrap();
    assert_eq!(report.statements, expected.len() as u64);
    let mut inputs = vec![Input::path(snapshot)];
    for name in ["nt", "nq", "ttl", "trig", "rdf", "jsonld"] {
        let mut text = Vec::new();
        db.open().import_text(&import, name.parse::<Format>().unwrap(), &mut text).unwrap();
        inputs.push(Input::reader(format!("books.{name}"), std::io::Cursor::new(text)));
    }
    for input in inputs {
        let source = hg2_rdf::Source::open(input).unwrap();
        assert_same(&source.quads().unwrap().collect::<Vec<_>>(), &expected);
    }
}

#[test]
fn a_snapshot_never_replaces_its_database() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run(BOOKS);
    let (before, loader) = (std::fs::read(&db.address).unwrap(), Loader::default().force(true));
    let refused = db.open().import_snapshot(&bare(), &loader, &db.address);
    assert!(matches!(refused, Err(SqlError::OutputIsDatabase(_))));
    assert_eq!(std::fs::read(&db.address).unwrap(), before);
}

#[test]
fn a_base_must_leave_room_for_names() {
    let db = Db::new(Dialect::Sqlite);
    for base in ["relative/", "http://example.com/a#", "http://example.com/a b"] {
        let refused = db.try_import(&ImportOptions::default().base(base));
        assert!(matches!(refused, Err(SqlError::Base { .. })), "{base}");
    }
}

#[test]
fn keys_that_only_sqlite_tells_apart_get_a_warning() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run(
        "CREATE TABLE a (k PRIMARY KEY); INSERT INTO a VALUES (1), ('1'), (2);
        CREATE TABLE t (k DATETIME PRIMARY KEY);
        INSERT INTO t VALUES ('2024-01-01 00:00:00'), ('2024-01-01T00:00:00')",
    );
    let expected = ["a MergedRow 1 1", "t MergedRow 1 2024-01-01T00:00:00"];
    assert_eq!(warnings(&db.import(&bare()).1), expected);
}
