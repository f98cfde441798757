//! The schema as a hypergraph.

use hg2_rdf::sql::{Dialect, NormalForm, Schema};

use crate::database::Db;

on_every_database!(the_join_path_is_sql_that_runs);

fn the_join_path_is_sql_that_runs(mut db: Db) {
    db.run(
        r#"CREATE TABLE "a: b" (x INT, y INT, PRIMARY KEY (x, y));
        CREATE TABLE city (id INT PRIMARY KEY);
        CREATE TABLE trip (x INT, y INT, start INT, stop INT, FOREIGN KEY (x, y) REFERENCES "a: b" (x, y),
            FOREIGN KEY (start) REFERENCES city (id), FOREIGN KEY (stop) REFERENCES city (id));
        CREATE TABLE alone (id INT, code INT UNIQUE);
        INSERT INTO "a: b" VALUES (1, 2), (1, 3); INSERT INTO city VALUES (7), (8);
        INSERT INTO trip VALUES (1, 2, 7, 8);"#,
    );
    let schema = db.open().schema().unwrap();
    let join = schema.join("a: b", "CITY").unwrap().unwrap();
    assert_eq!(join.tables, ["a: b", "trip", "city"]);
    assert_eq!(db.rows(&join.sql), ["1|2|1|2|7|8|7"]);
    assert!(join.also[0].contains("stop"));
    assert_eq!(schema.join("city", "alone").unwrap(), None);
    assert_eq!(schema.closure("\"a: b\": y").unwrap(), ["y"]);
    assert_eq!(schema.closure("alone: code").unwrap(), ["code"], "a UNIQUE that allows NULL");
    assert_eq!(schema.hypergraph().hg2().hypernodes().len(), 9);
}

#[test]
fn a_bad_dependency_is_explained() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run("CREATE TABLE t (a, b)");
    for (text, cause) in [
        ("a -> b", "write it as"),
        ("t: a", "write it as"),
        ("u: a -> b", "not a table; there are: t"),
        ("t: a -> c", "not a column of t; there are: a, b"),
    ] {
        let said = db.open().schema().unwrap().assuming(text).unwrap_err().to_string();
        assert!(said.contains(cause), "{said}");
    }
}

const COLUMNS: [&str; 5] = ["a", "b", "c", "d", "e"];
const ALL: u32 = 31;

fn names(set: u32) -> Vec<&'static str> {
    (0..5).filter(|at| set >> at & 1 == 1).map(|at| COLUMNS[at]).collect()
}

fn set(names: &str) -> u32 {
    (0..5).filter(|&at| names.contains(COLUMNS[at])).map(|at| 1 << at).sum()
}

#[test]
fn keys_and_normal_forms_agree_with_their_definitions() {
    let mut db = Db::new(Dialect::Sqlite);
    db.run("CREATE TABLE t (a, b, c, d, e)");
    let (mut database, mut random, mut met) = (db.open(), fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..400 {
        let mut side = || (1 << random.u32(0..5)) | (random.u32(0..=ALL) & random.u32(0..=ALL));
        let given: Vec<_> = (0..4).map(|_| (side(), side())).collect();
        let written = |&(from, to): &(u32, u32)| {
            format!("t: {} -> {}", names(from).join(","), names(to).join(","))
        };
        let assume = |schema: Schema, dependency| schema.assuming(&written(dependency)).unwrap();
        let schema = given.iter().fold(database.schema().unwrap(), assume);

        let apply = |set, &(from, to): &(u32, u32)| if from & set == from { set | to } else { set };
        let closure = |set: u32| (0..5).fold(set, |set, _| given.iter().fold(set, apply));
        let is_key = |&set: &u32| {
            (0..=ALL).filter(|part| part & set == *part && closure(*part) == ALL).eq([set])
        };
        let keys: Vec<_> = (0..=ALL).filter(is_key).collect();
        let prime = keys.iter().fold(0, |all, key| all | key);
        // The highest form that allows `from` to determine `to`.
        let allowing = |from: u32, to: u32| match to & !from {
            new if new == 0 || closure(from) == ALL => NormalForm::BoyceCodd,
            new if new & !prime == 0 => NormalForm::Third,
            _ if keys.iter().all(|key| from & key != from) => NormalForm::Second,
            _ => NormalForm::First,
        };
        let form = (0..=ALL).map(|from| allowing(from, closure(from))).min().unwrap();

        let found = schema.analyse().unwrap().remove(0);
        let mut found_keys: Vec<_> = found.keys.iter().map(|key| set(&key.concat())).collect();
        found_keys.sort_unstable();
        assert_eq!((found_keys, found.normal_form), (keys.clone(), form), "{given:?}");
        let blamed = found.broken_by.as_ref().and_then(|by| by.split_once("->"));
        let (from, to) = blamed.map_or((0, 0), |(from, to)| (set(from), set(to)));
        assert_eq!((closure(from) & to, allowing(from, to)), (to, form), "{given:?}");
        let asked = given[0].0;
        assert_eq!(
            schema.closure(&format!("t: {}", names(asked).join(","))).unwrap(),
            names(closure(asked))
        );
        met.push(form);
    }
    met.sort();
    met.dedup();
    assert_eq!(met.len(), 4);
}
