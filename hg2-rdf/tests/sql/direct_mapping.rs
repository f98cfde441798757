//! The W3C's Direct Mapping test cases.

use std::fs;

use hg2_rdf::sql::{Dialect, ImportOptions};

use crate::database::{Db, shared};
use crate::dataset::{canonical, parse};

const KNOWN_FAILURES: [(Dialect, &str, &str); 1] =
    [(Dialect::Sqlite, "D018", "SQLite does not pad CHAR(15), and we give what it holds")];

on_every_database!(
    #[ignore = "needs the shared data: set HG2_TEST_DATA"]
    every_case_gives_its_graph
);

fn every_case_gives_its_graph(first: Db) {
    let (mut count, mut failures) = (0, Vec::new());
    for case in fs::read_dir(shared("suites/rdb2rdf")).unwrap().map(Result::unwrap) {
        let Ok(graph) = fs::read_to_string(case.path().join("directGraph.ttl")) else { continue };
        let mut db = first.another();
        db.run(&adapted(&fs::read_to_string(case.path().join("create.sql")).unwrap(), db.dialect));
        let (quads, _) = db.import(&ImportOptions::default().schema(false));
        if canonical(&quads) != canonical(&parse(&graph)) {
            failures.push(case.file_name().to_string_lossy()[..4].to_owned());
        }
        count += 1;
    }
    let known = KNOWN_FAILURES.iter().filter(|(dialect, ..)| *dialect == first.dialect);
    assert_eq!(failures, known.map(|&(_, case, _)| case).collect::<Vec<_>>());
    assert_eq!(count, 24);
}

/// The same tables, as this database lets them be written.
fn adapted(script: &str, dialect: Dialect) -> String {
    match dialect {
        Dialect::Sqlite => with_constraints_last(script),
        _ => script.replace("VARBINARY(200)", "BLOB"),
    }
}

/// SQLite takes a table's constraints only after its columns, and none by `ALTER TABLE`.
fn with_constraints_last(script: &str) -> String {
    let lines = script.lines().filter(|line| !line.trim().starts_with("--"));
    let script = lines.collect::<Vec<_>>().join("\n");
    let statements: Vec<_> = script.split(';').map(str::trim).collect();
    let rewrite = |statement: &&str| {
        let Some((head, body)) =
            statement.split_once('(').filter(|_| statement.starts_with("CREATE"))
        else {
            return if statement.starts_with("ALTER") {
                String::new()
            } else {
                format!("{statement};")
            };
        };
        let mut depth = 0;
        let is_separator = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth == 0
        };
        let mut parts: Vec<_> =
            body.strip_suffix(')').unwrap().split(is_separator).map(str::trim).collect();
        let alter = format!("{} ADD", head.trim().replace("CREATE", "ALTER"));
        parts.extend(statements.iter().filter_map(|other| other.strip_prefix(&alter)));
        parts.sort_by_key(|part| !part.starts_with('"'));
        format!("{head}({});", parts.join(", "))
    };
    statements.iter().map(rewrite).collect()
}
