//! `query` and `update`.

use crate::shell::Shell;

const ENDLESS: &str = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r";

#[test]
fn no_rows_and_false_are_answers() {
    let shell = Shell::new();
    let ran = shell.run("hg2 query examples/art.ttl 'ASK { :Kahlo :painted :Guernica }'");
    assert_eq!((ran.code, ran.out.as_str()), (0, "false\n"));
    let ran = shell.run("hg2 query examples/art.ttl 'SELECT * { ?z :nothing ?a }' --format json");
    assert_eq!((ran.code, ran.json()["head"]["vars"].to_string()), (0, r#"["z","a"]"#.into()));
}

#[test]
fn decimals_are_cut_to_18_places_and_booleans_have_an_order() {
    let query = "SELECT (0/1.5 AS ?a) (10/3*1.19 AS ?b) (1.0/0 AS ?c) (false < (1=1) AS ?d) {}";
    let ran = Shell::new().run(&format!("hg2 query examples/art.ttl '{query}' --format csv"));
    assert_eq!(ran.out, "a,b,c,d\r\n0,3.966666666666666666,,true\r\n");
}

#[test]
fn a_table_is_aligned_and_cannot_drive_the_terminal() {
    let text = r#"SELECT * { VALUES (?a ?b) { ("北斎" 1) ("\u009b2J" 2) (UNDEF 3) } }"#;
    let ran = Shell::new().run(&format!("hg2 query examples/art.ttl '{text}'"));
    let rows: Vec<_> = ran.out.lines().skip(2).collect();
    assert_eq!(rows, [r#""北斎"      1"#, r#""\u{9b}2J"  2"#, "            3", "3 rows"]);
}

#[test]
fn a_time_limit_gives_code_3_and_replaces_no_file() {
    let shell = Shell::new();
    shell.write("out.csv", "old");
    let ran = shell.run(&format!(
        "hg2 query examples/art.ttl 'SELECT ?a {{ {ENDLESS} }}' --timeout 20ms -o out.csv"
    ));
    assert_eq!((ran.code, shell.run("cat out.csv").out.as_str()), (3, "old"));
}

#[test]
fn an_endless_result_streams_and_ends_with_its_reader() {
    for format in ["text", "json", "xml", "tsv"] {
        let query =
            format!("hg2 query examples/art.ttl 'SELECT ?a {{ {ENDLESS} }}' --format {format}");
        let ran = Shell::new().run(&format!("{query} | head -c 100"));
        assert_eq!((ran.code, ran.out.len(), ran.err.as_str()), (0, 100, ""));
    }
}

#[test]
fn a_query_file_is_named_in_its_errors_and_is_never_overwritten() {
    let shell = Shell::new();
    shell.write("q.rq", "\u{feff}SELECT *\r\n{ ?s ?p }");
    assert!(
        shell.run("hg2 query examples/art.ttl --file q.rq").err.contains("q.rq, line 2, column 9")
    );
    assert!(shell.run("hg2 query examples/art.ttl q.rq").err.contains("--file q.rq"));
    assert!(
        shell.run("hg2 query examples/art.ttl --file q.rq -o q.rq").err.contains("is an input")
    );
}

#[test]
fn data_that_is_all_in_named_graphs_gets_a_note() {
    let shell = Shell::new();
    shell.write("data.nq", "<urn:a> <urn:p> <urn:b> <urn:g> .\n");
    assert!(shell.run("hg2 query data.nq 'ASK { ?s ?p ?o }'").err.contains("--union"));
    for rest in ["--union 'ASK { ?s ?p ?o }'", "'ASK { GRAPH ?g { ?s ?p ?o } }'"] {
        let ran = shell.run(&format!("hg2 query data.nq {rest}"));
        assert_eq!((ran.out.as_str(), ran.err.as_str()), ("true\n", ""));
    }
}

#[test]
fn a_delete_that_misses_the_named_graphs_gets_a_warning_while_there_are_any() {
    let shell = Shell::new();
    shell.run("echo '<urn:a> <urn:p> <urn:b> <urn:g> .' | hg2 load - -o data.hg2");
    let warns =
        |rest| shell.run(&format!("hg2 update data.hg2 {rest}")).err.contains("GRAPH or WITH");
    assert!(warns("'DELETE WHERE { ?s ?p ?o }'") && warns("--union 'DELETE WHERE { ?s ?p ?o }'"));
    assert!(warns("'DELETE DATA { <urn:a> <urn:p> <urn:b> }'"));
    assert!(!warns("'DELETE WHERE { GRAPH ?g { ?s ?p ?o } }'"));
    assert!(!warns("'DELETE WHERE { ?s ?p ?o }'"));
}

#[test]
fn an_update_applies_whole_or_leaves_the_file_as_it_was() {
    let shell = Shell::new();
    shell.write("more.nt", "<urn:a> <urn:p> <urn:b> .\n");
    assert_eq!(shell.run("hg2 load examples/art.ttl -o art.hg2 && cp art.hg2 before").code, 0);
    for (rest, code) in [
        ("'CLEAR ALL; LOAD <absent.nt>'".to_owned(), 2),
        ("'CLEAR ALL; LOAD <more.nt>' --no-load".to_owned(), 2),
        (format!("'INSERT {{ ?a ?b ?f }} WHERE {{ {ENDLESS} }}' --timeout 20ms"), 3),
    ] {
        assert_eq!(shell.run(&format!("hg2 update art.hg2 {rest}")).code, code, "{rest}");
        assert_eq!(shell.run("cmp art.hg2 before").code, 0);
    }
    let ran = shell.run("hg2 update art.hg2 'CLEAR ALL; LOAD <more.nt>' && hg2 export art.hg2");
    assert_eq!(ran.out, "<urn:a> <urn:p> <urn:b> .\n");
}
