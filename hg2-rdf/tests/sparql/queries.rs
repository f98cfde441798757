//! What the public suites leave out.

use hg2_rdf::Loader;
use hg2_rdf::infer::Inference;
use hg2_rdf::sparql::{SparqlError, SparqlOptions};

use crate::fixture::{art, error, input, rows, rows_with, sorted, source};

#[test]
fn a_literal_keeps_its_spelling() {
    let data = source(r#":a :p "01"^^xsd:int, 1 . :b :p "4.0"^^xsd:integer ."#);
    assert_eq!(sorted(&data, "SELECT ?o { :a :p ?o FILTER(?o = 1) }"), [r#""01"^^xsd:int"#, "1"]);
    assert_eq!(rows(&data, "SELECT ?o { :a :p ?o FILTER sameTerm(?o, 1) }"), ["1"]);
    let parts = "SELECT (STR(?o) AS ?s) (DATATYPE(?o) AS ?d) { ?x :p ?o }";
    assert_eq!(
        sorted(&data, parts),
        [r#""01" xsd:int"#, r#""1" xsd:integer"#, r#""4.0" xsd:integer"#]
    );

    let data = source(":a :price 1.50 . :b :price 2.50 .");
    let dearest =
        "SELECT ?x ?most { { SELECT (MAX(?p) AS ?most) { [] :price ?p } } ?x :price ?most }";
    assert_eq!(rows(&data, dearest), [":b 2.50"]);
}

#[test]
fn a_number_with_too_many_digits_is_still_a_number() {
    let ascending = [
        "-1000000000000000000000001",
        "-1000000000000000000000000.5",
        "0",
        "0.00000000000000000016",
        "0.3",
        "0.30000000000000000001",
        "18446744073709551615",
        "1000000000000000000000000",
    ];
    let nothing = source("");
    let value = |expression: &str| rows(&nothing, &format!("SELECT ({expression} AS ?v) {{}}"));
    for (i, a) in ascending.iter().enumerate() {
        for (j, b) in ascending.iter().enumerate() {
            let told = [value(&format!("{a} < {b}")), value(&format!("{a} = {b}"))].concat();
            assert_eq!(told, [i < j, i == j].map(|it| it.to_string()), "{a} and {b}");
        }
    }
    let tiny = ascending[3];
    let holds =
        format!("isNumeric({tiny}) && ABS(-({tiny})) * 2 = 3.2e-19 && xsd:double({tiny}) > 0");
    assert_eq!(value(&holds), ["true"]);
    assert_eq!(value("STR(18446744073709551615 + 1)"), [r#""18446744073709551616""#]);

    let data = source(&format!(":a :p 0.5, {tiny}, {} .", ascending[7]));
    let ends = "SELECT (MIN(?v) AS ?min) (MAX(?v) AS ?max) (SUM(?v) = 1e24 AS ?sum) { ?s ?p ?v }";
    assert_eq!(rows(&data, ends), [format!("{tiny} {} true", ascending[7])]);
}

#[test]
fn a_cast_ignores_the_spaces_round_a_text() {
    let casts = "SELECT (xsd:integer(' 5 ') AS ?n) (xsd:string(' 5 ') AS ?s) {}";
    assert_eq!(rows(&source(""), casts), [r#"5 " 5 ""#]);
}

#[test]
fn a_negated_set_may_mix_directions() {
    let data = source(":a :p :b . :c :q :d .");
    assert_eq!(sorted(&data, "SELECT ?x ?y { ?x !(:p|^:q) ?y }"), [":b :a", ":c :d"]);
}

#[test]
fn a_long_list_gives_every_item() {
    let items: String = (0..100_000).map(|item| format!("{item} ")).collect();
    let data =
        Loader::default().words(false).open(input(&format!(":a :list ({items}) ."))).unwrap();
    let count = "SELECT (COUNT(DISTINCT ?item) AS ?n) { :a :list/rdf:rest*/rdf:first ?item }";
    assert_eq!(rows(&data, count), ["100000"]);
}

#[test]
fn a_path_with_no_step_matches_a_constant_that_the_data_lacks() {
    let data = source(":a :p :b .");
    assert_eq!(rows(&data, "SELECT ?o { :absent :p* ?o }"), [":absent"]);
    assert_eq!(rows(&data, "SELECT ?s { ?s :p? :absent }"), [":absent"]);
    assert!(rows(&data, "SELECT ?o { VALUES ?s { :absent } ?s :p* ?o }").is_empty());
}

#[test]
fn nested_optionals_keep_their_scope() {
    let data = source(
        ":both a :Person; :ssn 1; :passportno 2 . :abroad a :Person; :passportno 3 .
         :neither a :Person . :v2 :for 2; :visacountry :fr . :v3 :for 3; :visacountry :jp .",
    );
    let text = "SELECT ?p ?number ?country { ?p a :Person OPTIONAL { ?p :ssn ?number }
        OPTIONAL { ?p :passportno ?number OPTIONAL { [] :for ?number; :visacountry ?country } } }";
    assert_eq!(sorted(&data, text), [":abroad 3 :jp", ":both 1 -", ":neither - -"]);
}

#[test]
fn the_default_graph_is_the_unnamed_one_unless_it_is_chosen() {
    let data = source(":a :p 0, 1 . :g { :a :p 1, 2 } :h { :a :p 2, 3 }");
    let seen = |from: &str, options| {
        rows_with(&data, &format!("SELECT ?o {from} {{ :a :p ?o }} ORDER BY ?o"), &options).concat()
    };
    let plain = SparqlOptions::default;
    assert_eq!(seen("", plain()), "01");
    assert_eq!(seen("", plain().union(true)), "0123");
    assert_eq!(seen("FROM :g FROM :h", plain()), "123");
    assert_eq!(seen("FROM :g", plain().default_graph("urn:x:h")), "23");
    assert_eq!(seen("FROM :absent", plain().union(true)), "");

    let hints = |data: &hg2_rdf::Source| data.query("ASK {}", &plain()).unwrap().hints().concat();
    assert!(hints(&data).starts_with("some asserted statements are in named graphs"));
    assert!(hints(&source(":g { :a :p 1 }")).starts_with("all"));
    assert_eq!(hints(&source(":a :p 1 .")), "");
}

#[test]
fn inferred_statements_are_in_the_default_graph() {
    let data = input(":a a :Cat . :g { :Cat rdfs:subClassOf :Animal }");
    let data = Loader::default().infer(Inference::Rdfs).open(data).unwrap();
    assert_eq!(rows(&data, "SELECT ?x { ?x a :Animal }"), [":a"]);
    assert!(rows(&data, "SELECT ?x { GRAPH ?g { ?x a :Animal } }").is_empty());
}

#[test]
fn a_well_known_prefix_means_the_namespace_that_the_data_uses() {
    for scheme in ["http", "https"] {
        let data = source(&format!(":a <{scheme}://schema.org/name> 1 ."));
        assert_eq!(rows(&data, "SELECT ?s { ?s schema:name ?o }"), [":a"]);
    }
    let own = "PREFIX : <urn:y:> PREFIX x: <urn:x:> SELECT ?s { ?s x:p 1 }";
    assert_eq!(rows(&source(":a :p 1 ."), own), ["x:a"]);
}

#[test]
fn sorting_is_by_value_whatever_the_mix() {
    let order = [
        ":iri",
        "-1e1",
        "2",
        "9007199254740992",
        "9007199254740993",
        r#""-0044-03-15"^^xsd:date"#,
        r#""1914"^^xsd:gYear"#,
        r#""2020-01-01T01:00:00+05:00"^^xsd:dateTime"#,
        r#""2020-01-01T00:00:00"^^xsd:dateTime"#,
        r#""PT36H"^^xsd:duration"#,
        r#""P2D"^^xsd:duration"#,
        r#""a"@en"#,
        r#""b""#,
    ];
    let data = source(&format!(":a :p {} .", order.join(", ")));
    assert_eq!(rows(&data, "SELECT ?o { :a :p ?o } ORDER BY ?o"), order);
}

#[test]
fn a_large_sort_and_its_first_rows_are_in_order() {
    let digits = "{ 7 2 9 0 4 1 8 3 6 5 }";
    let values: String = "abcd".chars().map(|name| format!("VALUES ?{name} {digits} ")).collect();
    let text = format!(
        "SELECT ?n {{ {values} BIND(?a * 1000 + ?b * 100 + ?c * 10 + ?d AS ?n) }} ORDER BY DESC(?n)"
    );
    let expected: Vec<_> = (0..10_000).rev().map(|number| number.to_string()).collect();
    assert_eq!(rows(&art(), &text), expected);
    assert_eq!(rows(&art(), &format!("{text} OFFSET 90 LIMIT 20")), expected[90..110]);
}

#[test]
fn a_replacement_is_read_as_in_xpath() {
    let text = r#"SELECT (REPLACE("1", "(\\d)", "$1st \\$") AS ?x) {}"#;
    assert_eq!(rows(&art(), text), [r#""1st $""#]);
}

#[test]
fn a_regular_expression_is_read_as_in_xpath() {
    let data = source("");
    for (text, pattern, flags, matches) in [
        ("ab", "a b", "x", true),
        ("a b", "a[ ]b", "x", true),
        ("a b", r"a\\ sb", "x", true),
        ("ab", "a#c", "x", false),
        ("a", "[a-z-[aeiou]]", "", false),
        ("b", "[a-z-[aeiou]]", "", true),
        ("a", "[a&&b]", "", true),
        ("[-[", r"\\[-\\[", "", true),
    ] {
        let query = format!("SELECT (REGEX('{text}', '{pattern}', '{flags}') AS ?x) {{}}");
        assert_eq!(rows(&data, &query), [matches.to_string()], "{query}");
    }
}

#[test]
fn a_join_starts_from_its_rarest_pattern() {
    let (art, text) = (art(), "SELECT * { ?work rdfs:label ?name; :heldBy ?at; :depicts :Zapata }");
    let plan = art.query(text, &SparqlOptions::default()).unwrap().explain().unwrap();
    let first = plan.lines().find(|line| line.contains("  ?work ")).unwrap();
    assert_eq!(
        first.split_whitespace().collect::<Vec<_>>(),
        ["1", "1", "1", "?work", ":depicts", ":Zapata"]
    );
}

#[test]
fn a_syntax_error_points_at_its_place() {
    let art = art();
    let place = |text| match art.query(text, &SparqlOptions::default()) {
        Err(SparqlError::Syntax(error)) => (error.line, error.column, error.problem),
        _ => panic!("{text} is no syntax error"),
    };
    assert_eq!(place("SELECT * {\n  ?é :p ?o ?x }"), (2, 12, "unexpected ?x".into()));
    assert_eq!(place("SELECT * { ?s :p ?o"), (1, 20, "the text ends too soon".into()));
    assert_eq!(place("SELECT * { ?s ?p ?o } LIMT 5"), (1, 23, "unexpected LIMT".into()));
    assert_eq!(place("ASK { FILTER(1.5 && ) } # and more"), (1, 21, "unexpected )".into()));
    assert!(matches!(place("ASK { ?s <p> ?o . ?o :p 1 }"), (1, 10, it) if it.contains("relative")));
    assert!(place("ASK { ?s :p ?o BIND(1 AS ?o) } LIMIT 1000000").2.contains("BIND"));
    assert!(place("SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o }").2.contains("grouped"));
    assert!(matches!(place("ASK { ?s nope:p ?o }"), (1, 10, it) if it.contains("prefix nope:")));
    assert!(matches!(place("INSERT DATA { :a :p :b }"), (1, 1, it) if it.contains("hg2 update")));
    assert!(
        error(&art, "SELECT * { ?s :p }").ends_with("\n  SELECT * { ?s :p }\n                   ^")
    );
}

#[test]
fn an_unknown_function_or_service_is_an_error() {
    assert!(
        error(&art(), "ASK { FILTER(:nope(1)) }")
            .contains("no function <http://example.org/art/nope>")
    );
    for service in ["<urn:other>", "SILENT <urn:other>", "?x"] {
        assert!(
            error(&art(), &format!("ASK {{ SERVICE {service} {{ ?s ?p ?o }} }}"))
                .contains("refused")
        );
    }
}

#[test]
fn what_would_silently_find_nothing_is_named() {
    let data = source(":a :name 'Ann'@en .");
    let query = data.query("ASK { ?s :nome ?o; :name 'Ann' }", &SparqlOptions::default()).unwrap();
    assert_eq!(
        query.hints(),
        ["no statement has :nome", r#"no statement has "Ann", but one has "Ann"@en"#]
    );
    assert!(error(&data, r"ASK { FILTER REGEX('aa', '(a)\\1') }").contains("backreferences"));
    assert!(error(&data, "ASK { ?s ?p 'Ann }").contains("column 13: this string is not closed"));
}
