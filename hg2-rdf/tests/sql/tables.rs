//! The `tables` layout.

use hg2_rdf::sql::{Dialect, ExportOptions, ImportOptions, Layout};

use crate::database::Db;
use crate::dataset::{assert_has, assert_same, load, parse, source, warnings};

on_every_database!(
    a_direct_import_gives_back_its_tables,
    each_class_gets_a_typed_table,
    what_sqlite_let_in_is_not_lost,
    awkward_names_and_many_properties_fit,
    statements_added_after_an_import_are_kept,
);

fn a_direct_import_gives_back_its_tables(mut db: Db) {
    db.run(
        r#"CREATE TABLE "Dept. ""A""" (code CHAR(3), site VARCHAR(9), name TEXT, head BIGINT, PRIMARY KEY (site, code));
        CREATE TABLE staff (id BIGINT PRIMARY KEY, mail VARCHAR(30) NOT NULL UNIQUE, boss BIGINT,
            site VARCHAR(9), code CHAR(3), pay DECIMAL(9,2), since DATE, photo BLOB, ok BOOLEAN,
            FOREIGN KEY (boss) REFERENCES staff (id),
            FOREIGN KEY (site, code) REFERENCES "Dept. ""A""" (site, code));
        CREATE TABLE log (mail VARCHAR(30), level SMALLINT, FOREIGN KEY (mail) REFERENCES staff (mail));
        CREATE TABLE unused (x DOUBLE PRECISION);
        INSERT INTO "Dept. ""A""" VALUES ('abc', 'north', '=1+1', 1);
        INSERT INTO staff VALUES (1, 'a@x', NULL, 'north', 'abc', 10.25, '2020-01-31', X'0001', FALSE),
            (2, 'b@x', 1, NULL, NULL, NULL, NULL, NULL, NULL);
        INSERT INTO log VALUES ('a@x', 1), ('a@x', 1), (NULL, NULL);"#,
    );
    let (quads, mut copy) = (db.import(&ImportOptions::default()).0, db.another());
    let source = load(quads.clone());
    assert_eq!(warnings(&copy.export(&source, Layout::Tables)), [""; 0]);
    source
        .export_sql(&mut copy.open(), &ExportOptions::default().layout(Layout::Tables).force(true))
        .unwrap();
    assert_eq!(copy.tables(), db.tables());
    for table in db.tables() {
        let all = format!(r#"SELECT * FROM "{}""#, table.replace('"', "\"\""));
        assert_eq!(copy.rows(&all), db.rows(&all));
    }
    // The types and the keys are in the statements.
    assert_same(&copy.import(&ImportOptions::default()).0, &quads);
}

fn each_class_gets_a_typed_table(mut db: Db) {
    let data = r#"
        :a a :Person; :name "Ann"@en; :age 30; :born "1990-01-02"^^xsd:date; :knows :b, :c; :home :x; :odd 1.
        :b a :Person, :Agent; :name "Bo"; :age "07"^^xsd:int; :odd "one".
        :x a :Town; :area 1.5.
        :c :name "Cy"."#;
    assert_eq!(warnings(&db.export(&source(data), Layout::Tables)), [""; 0]);
    assert_eq!(db.tables(), ["Agent", "Person", "Person_knows", "Resource", "Town"]);
    let people = "SELECT name, name_language, age + 1, born, odd, odd_datatype FROM \"Person\"";
    assert_eq!(
        db.rows(people),
        [
            "Ann|en|31|1990-01-02|1|http://www.w3.org/2001/XMLSchema#integer",
            "Bo|NULL|8|NULL|one|http://www.w3.org/2001/XMLSchema#string"
        ]
    );
    assert_eq!(
        db.rows("SELECT knows FROM \"Person_knows\""),
        ["http://example.com/b", "http://example.com/c"]
    );
    assert_eq!(db.rows("SELECT iri, name FROM \"Resource\""), ["http://example.com/c|Cy"]);
    assert_has(
        &db.import(&ImportOptions::default()).0,
        "<Person#age> rdfs:range xsd:integer. <Person#born> rdfs:range xsd:date.
        <Town#area> rdfs:range xsd:decimal. <Person#ref-home> rdfs:range <Town>.
        <Person_knows#ref-iri> rdfs:range <Person>.",
    );
}

fn what_sqlite_let_in_is_not_lost(mut db: Db) {
    let mut lax = Db::new(Dialect::Sqlite);
    lax.run(
        "CREATE TABLE p (id INTEGER PRIMARY KEY, n INT, s VARCHAR(2));
        CREATE TABLE c (good SMALLINT REFERENCES p, bad INT REFERENCES p);
        INSERT INTO p VALUES (1, 'many', 'long'), (5000000000, 2, NULL);
        INSERT INTO c VALUES (1, 9);",
    );
    let report = db.export(&load(lax.import(&ImportOptions::default()).0), Layout::Tables);
    for all in ["SELECT * FROM p", "SELECT * FROM c"] {
        assert_eq!(db.rows(all), lax.rows(all));
    }
    let expected: &[&str] = match db.dialect {
        Dialect::Sqlite => &[],
        _ => &[
            "c(bad) DroppedConstraint 1 FOREIGN KEY",
            "p(id) Widened 1 INTEGER to BIGINT",
            "p(n) Widened 1 INTEGER to TEXT",
            "p(s) Widened 1 VARCHAR(2) to TEXT",
        ],
    };
    assert_eq!(warnings(&report), expected);
    assert_has(&db.import(&ImportOptions::default()).0, "<c#ref-good> rdfs:range <p>.");
}

fn awkward_names_and_many_properties_fit(db: Db) {
    let (long, many) = ("x".repeat(90), (0..70).map(|n| format!("; :p{n} :a")).collect::<String>());
    let data = format!(
        r#":a a :sqlite_master {many}.
        :b a <urn:%22%3B--{long}1>, <urn:%22%3B--{long}2>; :xmin 1; :iri 2; :Name 3; :name 4;
            :big 123456789012345678901234567890.5; :huge "INF"^^xsd:double; :nan "NaN"^^xsd:double."#
    );
    let report = db.export(&source(&data), Layout::Tables);
    assert_eq!((report.tables, report.rows), (13, 13));
    let values = db.import(&ImportOptions::default().schema(false)).0;
    let values: Vec<_> = values.iter().map(|quad| quad.object.to_string()).collect();
    for lexical in ["1", "2", "3", "4", "123456789012345678901234567890.5", "INF", "NaN"] {
        let count =
            values.iter().filter(|value| value.starts_with(&format!("\"{lexical}\""))).count();
        assert_eq!(count, 2, "{lexical}");
    }
}

fn statements_added_after_an_import_are_kept(mut db: Db) {
    let mut first = Db::new(Dialect::Sqlite);
    first.run(
        "CREATE TABLE t (id INT PRIMARY KEY); CREATE TABLE u (id INT PRIMARY KEY, n INT);
        INSERT INTO t VALUES (1); INSERT INTO u VALUES (1, 1)",
    );
    let mut quads = first.import(&ImportOptions::default()).0;
    quads.extend(parse("<t/id=1> :note 5. <u/id=1> <u#n> 2."));
    let report = db.export(&load(quads), Layout::Tables);
    assert_eq!(warnings(&report), ["u(n) DroppedConstraint 1 one value in each row"]);
    assert_eq!(db.rows("SELECT * FROM t"), ["1"]);
    assert_eq!(db.rows("SELECT n FROM u_n"), ["1", "2"]);
    assert_eq!(db.rows("SELECT note FROM \"Resource\" WHERE note IS NOT NULL"), ["5"]);
}

#[test]
fn a_link_or_a_label_that_its_columns_do_not_give_is_kept_with_a_warning() {
    let (mut first, mut db) = (Db::new(Dialect::Sqlite), Db::new(Dialect::Sqlite));
    first.run(
        "CREATE TABLE p (code TEXT COLLATE NOCASE PRIMARY KEY, name TEXT);
        CREATE TABLE c (id INT PRIMARY KEY, p TEXT REFERENCES p);
        INSERT INTO p VALUES ('a', ' Ann '), ('b', NULL); INSERT INTO c VALUES (1, 'A')",
    );
    let mut quads = first.import(&ImportOptions::default()).0;
    quads.extend(parse(
        r#"<c/id=1> <c#ref-p> <p/code=b>. <p/code=a> rdfs:label "Anne"@fr. <p> rdfs:comment "x"."#,
    ));
    let report = db.export(&load(quads), Layout::Tables);
    let link = "http://example.com/base/p/code=b";
    assert_eq!(warnings(&report), [format!("c Unmatched 1 {link}"), "p Unmatched 1 Anne".into()]);
    assert_eq!(db.rows("SELECT * FROM c"), ["1|A"]);
    let kept = db.rows(r#"SELECT coalesce(ref_p, label, comment) FROM "Resource""#);
    assert_eq!(kept, ["Anne", link, "x"]);
}

#[test]
fn numbers_that_only_text_can_hold_get_a_warning() {
    let data = source(":a :v 9.5; :w 1 . :b :v 0.33333333333333333333; :w 'one' .");
    let report = Db::new(Dialect::Sqlite).export(&data, Layout::Tables);
    assert_eq!(warnings(&report), ["Resource(v) Widened 1 numbers to TEXT"]);
}
