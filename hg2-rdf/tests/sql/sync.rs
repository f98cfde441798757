//! A snapshot and its copy, kept in step.

use std::fs;
use std::path::{Path, PathBuf};

use hg2_rdf::input::Input;
use hg2_rdf::sql::{Dialect, ImportOptions, Layout, SqlError};
use hg2_rdf::update::{Transaction, compact};
use hg2_rdf::{Loader, Source};

use crate::database::Db;
use crate::dataset::{assert_same, parse};

on_every_database!(
    random_updates_arrive_whatever_is_missed_or_compacted,
    a_sync_that_fails_halfway_is_made_up_exactly_once,
    only_a_copy_of_the_snapshot_is_synced,
    writers_may_sync_at_once,
);

fn exported(db: &Db, data: &str) -> PathBuf {
    let path = db.folder.path().join("data.hg2");
    db.export(
        &Loader::default().save([Input::quads(parse(data))], &path).unwrap(),
        Layout::Triples,
    );
    path
}

fn update(path: &Path, removed: &str, added: &str) {
    let mut transaction = Transaction::begin(path).unwrap();
    for quad in parse(removed) {
        transaction.remove(&quad);
    }
    for quad in parse(added) {
        transaction.insert(&quad).unwrap();
    }
    transaction.commit().unwrap();
}

#[track_caller]
fn assert_in_step(db: &Db, path: &Path) {
    let quads: Vec<_> = Source::open(path).unwrap().quads().unwrap().collect();
    assert_same(&db.import(&ImportOptions::default()).0, &quads);
}

fn random_updates_arrive_whatever_is_missed_or_compacted(mut db: Db) {
    let path = exported(&db, ":a :p :b, 1. :g { :a :q _:x }");
    let (mut random, mut database) = (fastrand::Rng::with_seed(1), db.open());
    let mut statements = |count| -> String {
        let mut pick = |terms: &[&'static str]| terms[random.usize(..terms.len())];
        let objects = [":a", ":g", "_:x", "1", "01", r#""it's \\"@en"#, "<<( :a :p 1 )>>"];
        let mut one = || {
            let (graph, subject) = (pick(&["", "", ":g"]), pick(&[":a", "_:x"]));
            format!("{graph} {{ {subject} {} {} }}", pick(&[":p", ":q"]), pick(&objects))
        };
        (0..count).map(|_| one()).collect()
    };
    for round in 1..=24 {
        update(&path, &statements(60), &statements(3));
        if round % 7 == 0 {
            compact(&path, &Loader::default()).unwrap();
        }
        if round % 5 < 3 {
            continue;
        }
        database.sync(&path).unwrap();
        assert_in_step(&db, &path);
        let used = "SELECT subject FROM rdf_triple UNION SELECT predicate FROM rdf_triple
            UNION SELECT object FROM rdf_triple UNION SELECT graph FROM rdf_triple WHERE graph <> 0";
        assert_eq!(
            db.rows("SELECT id FROM rdf_resource UNION ALL SELECT id FROM rdf_value"),
            db.rows(used)
        );
        assert_eq!(
            db.rows("SELECT id FROM rdf_predicate"),
            db.rows("SELECT DISTINCT predicate FROM rdf_triple")
        );
    }
}

fn a_sync_that_fails_halfway_is_made_up_exactly_once(mut db: Db) {
    let path = exported(&db, ":a :p 1.");
    let many: String = (2..500).map(|number| format!(":a :q {number}.")).collect();
    update(&path, ":a :p 1.", &many);
    update(&path, ":a :q 2.", "");
    // The position is written last, and will not fit.
    db.run("ALTER TABLE rdf_sync ADD COLUMN extra INT");
    assert!(matches!(db.open().sync(&path), Err(SqlError::Database { .. })));
    assert_same(&db.import(&ImportOptions::default()).0, &parse(":a :p 1."));

    db.run("ALTER TABLE rdf_sync DROP COLUMN extra");
    for expected in [(2, 497, 1), (0, 0, 0)] {
        let synced = db.open().sync(&path).unwrap();
        assert_eq!((synced.updates, synced.inserted, synced.removed), expected);
        assert_in_step(&db, &path);
    }
    assert_eq!(db.rows("SELECT last_update FROM rdf_sync"), ["2"]);
}

fn only_a_copy_of_the_snapshot_is_synced(db: Db) {
    let path = exported(&db, ":a :p 1.");
    let [twin, stranger] = ["twin.hg2", "stranger.hg2"].map(|name| db.folder.path().join(name));
    Loader::default().save([Input::quads(parse(":b :p 1."))], &stranger).unwrap();
    assert!(matches!(db.open().sync(&stranger), Err(SqlError::NotACopy(_))));
    assert!(matches!(db.another().open().sync(&path), Err(SqlError::MissingTable { .. })));

    fs::copy(&path, &twin).unwrap();
    update(&path, "", ":a :p 2.");
    db.open().sync(&path).unwrap();
    assert!(matches!(db.open().sync(&twin), Err(SqlError::NewerCopy(_))));
    // As many updates, but not the same ones.
    update(&twin, "", ":a :p 3.");
    assert!(matches!(db.open().sync(&twin), Err(SqlError::Diverged(_))));
}

fn writers_may_sync_at_once(db: Db) {
    let path = &exported(&db, "");
    std::thread::scope(|scope| {
        for writer in 0..3 {
            let mut database = db.open();
            scope.spawn(move || {
                for number in 0..4 {
                    update(path, "", &format!(":w{writer} :p {number}."));
                    database.sync(path).unwrap();
                }
            });
        }
    });
    assert_eq!(db.import(&ImportOptions::default()).0.len(), 12);
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_a_sync_outlives_a_lost_connection() {
    for mut db in [Dialect::Postgres, Dialect::Mysql].map(Db::new) {
        let (path, mut database) = (exported(&db, ":a :p 1."), db.open());
        let mut is_cut = false;
        let _ = database.import(&ImportOptions::default(), |_| {
            if !std::mem::replace(&mut is_cut, true) {
                db.cut_off_the_reader_of("rdf_triple");
            }
            Ok(())
        });
        assert!(database.schema().is_err(), "the connection is to be lost");
        update(&path, "", ":a :p 2.");
        assert_eq!(database.sync(&path).unwrap().inserted, 1);
        assert_in_step(&db, &path);
    }
}
