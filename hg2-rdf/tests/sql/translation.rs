//! SPARQL as SQL, against hg2's own engine.

use hg2_rdf::sparql::{SparqlError, SparqlOptions};
use hg2_rdf::sql::{self, Database, Dialect, Layout, SqlError};
use oxrdf::Term;

use crate::database::Db;
use crate::dataset::{PREFIXES, source};
use crate::random_queries::{self, Random};

on_every_database!(
    random_queries_agree_with_the_engine,
    nested_optionals_share_a_variable,
    values_compare_exactly,
    text_in_a_query_stays_text,
);

/// Each row as its terms between spaces, in the order given.
fn lines(rows: Vec<Vec<Option<Term>>>) -> Vec<String> {
    let cell = |cell: Option<Term>| cell.map_or("-".into(), |term| term.to_string());
    rows.into_iter().map(|row| row.into_iter().map(cell).collect::<Vec<_>>().join(" ")).collect()
}

fn ask(database: &mut Database, query: &str) -> Vec<String> {
    let prepared = database.query(&format!("{PREFIXES}{query}"), &SparqlOptions::default());
    let rows = prepared.unwrap_or_else(|error| panic!("{error} in {query}")).rows();
    lines(rows.unwrap_or_else(|error| panic!("{error} in {query}")))
}

fn exported(db: &Db, data: &str) -> Database {
    db.export(&source(data), Layout::Triples);
    db.open()
}

/// `HG2_TEST_ROUNDS` makes it search longer.
fn random_queries_agree_with_the_engine(first: Db) {
    let rounds = std::env::var("HG2_TEST_ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    let mut answered = 0;
    for seed in 0..rounds {
        let (mut random, db) = (Random::new(seed), first.another());
        let source = source(&random.data());
        db.export(&source, Layout::Triples);
        let mut database = db.open();
        for _ in 0..100 {
            let random_queries::Query { text, is_ordered } = random.query();
            let own = source.query(&format!("{PREFIXES}{text}"), &SparqlOptions::default());
            let (mut expected, mut found) =
                (lines(own.unwrap().rows().unwrap()), ask(&mut database, &text));
            if !is_ordered {
                expected.sort();
                found.sort();
            }
            assert_eq!(found, expected, "seed {seed}: {text}");
            answered += u64::from(!found.is_empty());
        }
    }
    assert!(answered > 40 * rounds, "only {answered} queries had an answer");
}

fn nested_optionals_share_a_variable(db: Db) {
    let data = r#"
        :both a :Person; :name "A"; :born :x; :ssn :s1; :passportno :p1. :p1 :visacountry :y.
        :passport a :Person; :name "B"; :born :x; :passportno :p2. :p2 :visacountry :z.
        :neither a :Person; :name "C"; :born :x."#;
    let query =
        "SELECT ?name ?number ?country { [] a :Person; :name ?name; :born ?born. ?who :name ?name
        OPTIONAL { ?who :ssn ?number }
        OPTIONAL { ?who :passportno ?number OPTIONAL { ?number :visacountry ?country } }
    } ORDER BY ?name";
    let expected = [
        r#""A" <http://example.com/s1> -"#,
        r#""B" <http://example.com/p2> <http://example.com/z>"#,
        r#""C" - -"#,
    ];
    assert_eq!(ask(&mut exported(&db, data), query), expected);
}

/// Each filter sees ?a and ?b, and is true, false or an error by the standard.
fn values_compare_exactly(db: Db) {
    let noon = r#""2020-01-01T12:00:00Z"^^xsd:dateTime"#;
    let cases = [
        ("9007199254740992", "<", "9007199254740993", Some(true)),
        ("-100000000000000000000001", "<", "-100000000000000000000000.5", Some(true)),
        ("0.10000000000000000000001", "=", "0.1", Some(false)),
        ("9007199254740993", "=", "9007199254740992e0", Some(true)),
        (r#""0.1"^^xsd:float"#, "=", "0.1", Some(true)),
        (r#""0.1"^^xsd:float"#, "=", "0.1e0", Some(false)),
        ("-0.0e0", "=", "0", Some(true)),
        ("1.7976931348623157e308", "<", r#""INF"^^xsd:double"#, Some(true)),
        (r#""NaN"^^xsd:double"#, "=", r#""NaN"^^xsd:double"#, Some(false)),
        (r#""NaN"^^xsd:double"#, "<", "1", Some(false)),
        (r#""4.0"^^xsd:integer"#, "=", "4", None),
        ("false", "<", r#""1"^^xsd:boolean"#, Some(true)),
        (r#""Z""#, "<", r#""a""#, Some(true)),
        (r#""\uFFFD""#, "<", r#""😀""#, Some(true)),
        (r#""a""#, "=", r#""a ""#, Some(false)),
        (r#""1""#, "<", "2", None),
        (noon, "=", r#""2020-01-01T13:00:00+01:00"^^xsd:dateTime"#, Some(true)),
        (noon, "<", r#""2020-01-01T12:00:00.001Z"^^xsd:dateTime"#, Some(true)),
        (noon, "<", r#""2020-01-02T02:00:00"^^xsd:dateTime"#, None),
        (noon, "<", r#""2020-01-02T02:00:01"^^xsd:dateTime"#, Some(true)),
        (r#""-0044-03-15"^^xsd:date"#, "<", r#""12020-01-01"^^xsd:date"#, Some(true)),
    ];
    let data =
        cases.iter().enumerate().map(|(at, (a, _, b, _))| format!(":c{at} :a {a}; :b {b} ."));
    let mut database = exported(&db, &data.collect::<String>());
    for (at, (a, operator, b, expected)) in cases.into_iter().enumerate() {
        let is_constant = expected.is_some() || operator == "=";
        for b in ["?b", b].into_iter().take(1 + usize::from(is_constant)) {
            let mut passes = |not| {
                let query =
                    format!("ASK {{ :c{at} :a ?a; :b ?b FILTER({not}(?a {operator} {b})) }}");
                !ask(&mut database, &query).is_empty()
            };
            let found = [passes(""), passes("!")];
            assert_eq!(
                found,
                [Some(true), Some(false)].map(|it| it == expected),
                "{a} {operator} {b}"
            );
        }
    }
}

fn text_in_a_query_stays_text(db: Db) {
    let texts = [r"\\'); DROP TABLE rdf_value; --", r"one\n'two'\n", "100%_?", r"\\"];
    let data: String = texts.iter().map(|text| format!(r#":a :p "{text}"."#)).collect();
    let mut database = exported(&db, &data);
    for text in texts {
        let query = format!(
            r#"SELECT ?o {{ {{ :a :p "{text}" }} UNION {{ <urn:it's> :p 1 }}
            OPTIONAL {{ :a :p ?o FILTER(STRENDS(?o, "{text}")) }} }}"#
        );
        assert_eq!(ask(&mut database, &query), [format!("\"{text}\"")]);
    }
}

#[test]
fn what_has_no_translation_is_refused_by_name() {
    for (query, name) in [
        ("CONSTRUCT WHERE { ?s ?p ?o }", "CONSTRUCT"),
        ("DESCRIBE :a", "DESCRIBE"),
        ("SELECT * FROM :g { ?s ?p ?o }", "FROM"),
        ("SELECT * { GRAPH ?g { ?s ?p ?o } }", "GRAPH"),
        ("SELECT * { ?s :p+ ?o }", "property path"),
        ("SELECT * { ?s ?p ?o MINUS { ?o ?p ?s } }", "MINUS"),
        ("SELECT * { ?s ?p ?o } VALUES ?s { :a }", "VALUES"),
        ("SELECT * { BIND(1 AS ?x) }", "BIND"),
        ("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "aggregate"),
        ("SELECT (COUNT(*) AS ?n) { ?s ?p ?o } HAVING (COUNT(*) > 1)", "aggregate"),
        ("SELECT * { { SELECT ?s { ?s ?p ?o } LIMIT 1 } }", "subquery"),
        ("ASK { { SELECT DISTINCT ?s { ?s ?p ?o } } }", "subquery"),
        ("SELECT * { ?s ?p ?o FILTER(?o + 1 > 2) }", "arithmetic"),
        ("SELECT * { ?s ?p ?o FILTER(LCASE(?o) = 'a') }", "LCASE"),
        ("SELECT * { ?s ?p ?o FILTER(REGEX(?o, 'a.*b')) }", "REGEX"),
        ("SELECT * { ?s ?p ?o FILTER(?o < '2020'^^xsd:gYear) }", "gYear"),
        ("SELECT * { ?s ?p ?o } ORDER BY RAND()", "RAND"),
        ("SELECT * { ?s ?p <<( ?a ?b ?c )>> }", "triple term"),
    ] {
        let refused = sql::translate(
            &format!("{PREFIXES}{query}"),
            Dialect::Sqlite,
            &SparqlOptions::default(),
        );
        assert!(
            matches!(&refused, Err(SqlError::Untranslatable(what)) if what.contains(name)),
            "{query}: {refused:?}"
        );
    }
    let union = sql::translate("ASK {}", Dialect::Sqlite, &SparqlOptions::default().union(true));
    assert!(matches!(union, Err(SqlError::Untranslatable(_))));
}

#[test]
fn a_database_without_the_layout_is_named() {
    let db = Db::new(Dialect::Sqlite);
    let mut database = db.open();
    let refused = database.query("ASK {}", &SparqlOptions::default()).err();
    assert!(matches!(refused, Some(SqlError::MissingTable { .. })));
}

#[test]
fn a_group_too_long_for_any_database_is_refused() {
    for part in ["OPTIONAL { ?x a ?y } ", "?x a+ ?y . "] {
        let query = format!("ASK {{ {} }}", part.repeat(5_000));
        let refused = sql::translate(&query, Dialect::Postgres, &SparqlOptions::default());
        assert!(refused.unwrap_err().to_string().contains("more than 256 parts"), "{part}");
    }
}

#[test]
fn a_failure_while_a_query_runs_is_the_databases() {
    let mut db = Db::new(Dialect::Sqlite);
    let mut database = exported(&db, ":a :p 1.");
    let query = database.query("SELECT * { ?s ?p ?o }", &SparqlOptions::default()).unwrap();
    db.run("DROP TABLE rdf_value");
    let Err(SparqlError::Database(cause)) = query.rows() else { panic!("it had its rows") };
    assert!(matches!(*cause, SqlError::Database { .. }), "{cause}");
}
