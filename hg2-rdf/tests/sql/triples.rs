//! The `triples` layout, there and back.

use hg2_rdf::input::Format;
use hg2_rdf::sql::{Database, Dialect, ExportOptions, ImportOptions, Layout, SqlError};

use crate::database::Db;
use crate::dataset::{assert_same, load, parse, source};

on_every_database!(
    any_dataset_comes_back,
    only_force_replaces_a_table,
    a_failed_export_leaves_what_was_there,
    damage_is_named,
);

fn any_dataset_comes_back(db: Db) {
    let long: String = (0..6000).map(|_| fastrand::alphanumeric()).collect();
    let nul = if db.dialect == Dialect::Postgres { "" } else { r#", "a\u0000b""# };
    let quads = parse(&format!(
        r#":a :p "01"^^xsd:int, 1, "4.0"^^xsd:integer, "NaN"^^xsd:double, "INF"^^xsd:float, 1e308, 4e-320,
            "a", "A", "a ", "á", "", "a"@en, "a"@ar--rtl, "😀\t\\N\r\n'); DROP TABLE rdf_value; --",
            "{long}", <urn:{long}>, :A, _:b, <<( _:b :p <<( :a :p "x"@en )>> )>> {nul}.
        :p :p :p.
        :g {{ :a :p 1. }}
        _:b {{ _:b :q :g. }}"#
    ));
    let report = db.export(&load(quads.clone()), Layout::Triples);
    assert_eq!(report.statements, quads.len() as u64);
    assert_same(&db.import(&ImportOptions::default()).0, &quads);

    let merged =
        db.open().import_text(&ImportOptions::default(), Format::Turtle, Vec::new()).unwrap_err();
    assert!(merged.to_string().contains("named graph"), "{merged}");
}

fn only_force_replaces_a_table(mut db: Db) {
    db.run("CREATE TABLE rdf_value (mine INT); INSERT INTO rdf_value VALUES (7)");
    let refused = source(":a :p 1.").export_sql(&mut db.open(), &ExportOptions::default());
    assert!(matches!(refused, Err(SqlError::Exists(tables)) if tables == ["rdf_value"]));
    assert_eq!(db.tables(), ["rdf_value"]);
    assert_eq!(db.rows("SELECT mine FROM rdf_value"), ["7"]);

    let force = ExportOptions::default().force(true);
    for data in [":a :p 1.", ":b :q 2.5, :c."] {
        source(data).export_sql(&mut db.open(), &force).unwrap();
        assert_same(&db.import(&ImportOptions::default()).0, &parse(data));
    }
    assert_eq!(
        db.tables(),
        ["rdf_predicate", "rdf_resource", "rdf_sync", "rdf_triple", "rdf_value"]
    );
    assert_eq!(db.rows("SELECT lexical, number FROM rdf_value"), ["2.5|2.5"]);

    db.run("CREATE TABLE note (about BIGINT, FOREIGN KEY (about) REFERENCES rdf_resource (id))");
    let refused = source(":a :p 1.").export_sql(&mut db.open(), &force);
    assert!(matches!(refused, Err(SqlError::Referenced { by, .. }) if by == "note"));
}

fn a_failed_export_leaves_what_was_there(mut db: Db) {
    // The last table cannot be made, when all the others have been.
    db.run("CREATE TABLE rdf_value (mine INT); INSERT INTO rdf_value VALUES (7); CREATE VIEW rdf_sync AS SELECT 1 AS one");
    let before = db.tables();
    let failed = source(":a :p 1.")
        .export_sql(&mut db.open(), &ExportOptions::default().force(true))
        .unwrap_err();
    assert!(failed.to_string().contains("rdf_sync"), "{failed}");
    assert_eq!(db.tables(), before);
    assert_eq!(db.rows("SELECT mine FROM rdf_value"), ["7"]);
}

fn damage_is_named(mut db: Db) {
    db.export(&source(":a :p 1."), Layout::Triples);
    let failure = |db: &Db| db.try_import(&ImportOptions::default()).unwrap_err().to_string();
    db.run("DELETE FROM rdf_value");
    assert!(failure(&db).contains("names no object"));
    db.run("UPDATE rdf_resource SET iri = 'not an IRI'");
    assert!(failure(&db).contains("not an IRI"));
    db.run("DROP TABLE rdf_value");
    assert!(failure(&db).contains("has no table rdf_value"));
}

#[test]
fn a_new_file_stays_only_if_it_was_written() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new.sqlite");
    drop(Database::create(file.to_str().unwrap()).unwrap());
    assert!(!file.exists());
    let mut database = Database::create(file.to_str().unwrap()).unwrap();
    source("").export_sql(&mut database, &ExportOptions::default()).unwrap();
    drop(database);
    assert!(Database::is_address(file.to_str().unwrap()));
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_postgres_a_nul_is_refused_by_name() {
    let mut db = Db::new(Dialect::Postgres);
    let failed = source(r#":a :p "a\u0000"."#)
        .export_sql(&mut db.open(), &ExportOptions::default())
        .unwrap_err();
    assert!(failed.to_string().contains("U+0000"), "{failed}");
    assert_eq!(db.tables(), [""; 0]);
}
