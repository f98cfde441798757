//! Chinook, Sakila and Northwind, there and back.

use std::collections::BTreeSet;
use std::fs;

use hg2_rdf::sql::{Dialect, ImportOptions, Layout};
use oxrdf::Quad;

use crate::database::{Db, shared};
use crate::dataset::{assert_same, load, warnings};

on_every_database!(
    #[ignore = "needs the shared data: set HG2_TEST_DATA"]
    chinook_relates_a_customer_to_an_artist_and_comes_back,
    #[ignore = "needs the shared data: set HG2_TEST_DATA"]
    northwind_goes_to_any_database_and_comes_back,
);

fn sample(file: &str) -> Db {
    let db = Db::new(Dialect::Sqlite);
    fs::write(&db.address, fs::read(shared("data/sql").join(file)).unwrap()).unwrap();
    db
}

/// Chinook as its authors publish it for this database.
fn chinook(mut db: Db) -> Db {
    let (file, last_of_header) = match db.dialect {
        Dialect::Sqlite => return sample("chinook/chinook.sqlite"),
        Dialect::Postgres => ("Chinook_PostgreSql.sql", r"\c chinook;"),
        _ => ("Chinook_MySql.sql", "USE `Chinook`;"),
    };
    let script = fs::read_to_string(shared("data/sql/chinook").join(file)).unwrap();
    db.run(script.split_once(last_of_header).unwrap().1.trim());
    db
}

/// Compares through the database's own driver. A time is the same with or without its zeros.
fn assert_same_rows(copy: &mut Db, original: &mut Db) {
    assert_eq!(copy.tables(), original.tables());
    for table in original.tables() {
        let [copy, original] = [&mut *copy, &mut *original].map(|db| {
            let rows = db.rows(&format!("SELECT * FROM \"{table}\"")).into_iter();
            let trim = |row: String| row.replace(":00.000000", ":00").replace(":00.000", ":00");
            rows.map(|row| trim(row).replace(" 00:00:00", "")).collect::<Vec<_>>()
        });
        assert_eq!(copy.iter().zip(&original).find(|(a, b)| a != b), None, "{table}");
        assert_eq!(copy.len(), original.len(), "{table}");
    }
}

/// The same rows and keys. The blank nodes describe the tables, and an import numbers them alike.
fn assert_same_import(copy: &Db, quads: &[Quad], but_for: &str) {
    let lines = |quads: &[Quad]| -> BTreeSet<_> {
        quads
            .iter()
            .filter(|quad| quad.predicate.as_str() != but_for)
            .map(Quad::to_string)
            .collect()
    };
    let (again, quads) = (lines(&copy.import(&ImportOptions::default()).0), lines(quads));
    assert_eq!(again.symmetric_difference(&quads).take(4).collect::<Vec<_>>(), [""; 0]);
}

fn chinook_relates_a_customer_to_an_artist_and_comes_back(db: Db) {
    let mut db = chinook(db);
    let (quads, report) = db.import(&ImportOptions::default());
    assert_eq!((report.tables, report.rows, warnings(&report)), (11, 15_607, vec![]));
    let source = load(quads.clone());
    let answer = source.path("Phil Hughes", "AC/DC").unwrap();
    assert_eq!(answer.paths[0].steps.len(), 5, "invoice, line, track, album, artist");

    let mut copy = db.another();
    assert_eq!(warnings(&copy.export(&source, Layout::Tables)), [""; 0]);
    assert_same_rows(&mut copy, &mut db);
    assert_same_import(&copy, &quads, "");
}

fn northwind_goes_to_any_database_and_comes_back(mut db: Db) {
    let mut original = sample("northwind/northwind.sqlite");
    let (quads, report) = original.import(&ImportOptions::default());
    assert_eq!((report.tables, warnings(&report)), (13, vec![]));
    let source = load(quads.clone());
    assert_eq!(warnings(&db.export(&source, Layout::Tables)), [""; 0]);
    // MySQL needs lengths and precisions that SQLite does without.
    assert_same_import(
        &db,
        &quads,
        if db.dialect == Dialect::Mysql { "urn:hg2:sql:type" } else { "" },
    );
    if db.dialect == Dialect::Sqlite {
        assert_same_rows(&mut db, &mut original);
    }

    let triples = db.another();
    triples.export(&source, Layout::Triples);
    assert_same(&triples.import(&ImportOptions::default()).0, &quads);
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn sakila_comes_back() {
    let (mut original, mut copy) = (sample("sakila/sakila.sqlite"), Db::new(Dialect::Sqlite));
    let (quads, report) = original.import(&ImportOptions::default());
    assert_eq!((report.tables, warnings(&report)), (16, vec![]));
    assert_eq!(warnings(&copy.export(&load(quads), Layout::Tables)), [""; 0]);
    assert_same_rows(&mut copy, &mut original);
    let keys = r#"SELECT t.name, k."from", k."table", k."to" FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
        UNION ALL SELECT t.name, c.name, c.pk, '' FROM sqlite_schema t, pragma_table_info(t.name) c
        WHERE t.type = 'table' AND c.pk > 0"#;
    assert_eq!(copy.rows(keys), original.rows(keys));
}
