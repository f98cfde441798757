//! What scripts rely on: exit codes, JSON, and which stream gets what.

use serde_json::{Value, json};

use crate::shell::Shell;

const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";

#[test]
fn a_path_in_json_cites_its_statements() {
    let shell = Shell::new();
    shell.write("data.nt", &format!("<urn:b> <urn:p> <urn:a> .\n<urn:a> {LABEL} \"Alpha\" ."));
    let expected = json!({
        "status": "found", "layers": "data", "from": "<urn:a>", "to": "<urn:b>",
        "paths": [{"cost": 1, "nodes": ["<urn:a>", "<urn:b>"], "steps": [{
            "kind": "statement", "from": "<urn:a>", "to": "<urn:b>", "cost": 1,
            "statement": ["<urn:b>", "<urn:p>", "<urn:a>"], "reversed": true}]}],
        "labels": {"<urn:a>": "Alpha"}});
    assert_eq!(shell.run("hg2 path data.nt Alpha urn:b --format json").json(), expected);
    assert_eq!(shell.run("hg2 path - Alpha urn:b --all --format json < data.nt").json(), expected);
}

#[test]
fn the_exit_code_says_how_a_search_ended() {
    let shell = Shell::new();
    let ended = |rest: &str| {
        let ran = shell.run(&format!("hg2 path examples/art.ttl Hokusai {rest} --format json"));
        (ran.code, serde_json::from_str::<Value>(&ran.out).ok().map(|it| it["status"].clone()))
    };
    assert_eq!(ended("Guernica"), (0, Some(json!("found"))));
    assert_eq!(ended("Guernica --layers data"), (1, Some(json!("none"))));
    assert_eq!(ended("Guernica --layers data --all"), (1, Some(json!("none"))));
    assert_eq!(ended("Nobody"), (2, None));
    assert_eq!(ended("Guernica --timeout 0s"), (3, Some(json!("limit"))));
}

#[test]
fn a_batch_answers_each_line_in_order_and_goes_on_after_an_error() {
    let shell = Shell::new();
    shell.write("pairs.tsv", "Kahlo\tRivera\nKahlo\tNobody\nKahlo\nKahlo\tHokusai\n");
    let ran = shell.run("hg2 path examples/art.ttl --pairs pairs.tsv --layers data --format json");
    let lines: Vec<Value> = ran.out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let statuses: Vec<_> = lines.iter().map(|line| line["status"].as_str().unwrap()).collect();
    assert_eq!((ran.code, statuses), (2, vec!["found", "error", "error", "none"]));
    assert!(lines[1]["message"].as_str().unwrap().contains("Nobody"));
}

#[test]
fn bad_input_is_placed_and_leaves_the_snapshot_untouched() {
    let shell = Shell::new();
    shell.write("bad.nt", "<urn:a> <urn:p> <urn:b> .\n<urn:a> <urn:p> oops .\n");
    shell.run("hg2 load examples/art.ttl -o art.hg2 && cp art.hg2 before.hg2");
    let ran = shell.run("hg2 load bad.nt -o art.hg2");
    assert_eq!(ran.code, 2);
    assert!(ran.err.contains("bad.nt:2:17") && ran.err.contains("oops"), "{}", ran.err);
    assert_eq!(shell.run("cmp art.hg2 before.hg2").code, 0);
}

#[test]
fn a_common_mistake_in_the_arguments_gets_advice() {
    for (rest, says) in [
        ("Frida Kahlo Guernica", "goes in quotes"),
        ("Kahlo Guernica --json", "--format json"),
        ("Kahlo Guernica -k 0", "1 or more"),
        ("Kahlo Guernica --match 'knew{1,2}'", "no counted repeats"),
    ] {
        let ran = Shell::new().run(&format!("hg2 path examples/art.ttl {rest}"));
        assert!(ran.code == 2 && ran.err.contains(says), "{rest}: {}", ran.err);
    }
}

#[test]
fn a_flag_that_could_have_no_effect_is_refused_or_warned_of() {
    let shell = Shell::new();
    shell.run("hg2 load examples/art.ttl -o art.hg2");
    for (command, code, says) in [
        ("find art.hg2 kahlo --exact", 2, "--exact"),
        ("path art.hg2 Kahlo Guernica --limit 2", 2, "--all"),
        ("path art.hg2 Kahlo Guernica --limit 2 -k 3", 2, "--limit"),
        ("path art.hg2 Kahlo Guernica --count --format svg", 2, "text or json"),
        ("why art.hg2 --contradictions --exact", 2, "--exact"),
        ("info art.hg2 --strict", 0, "--strict does nothing"),
        ("info - --base urn:x: < art.hg2", 0, "--base does nothing"),
        ("load examples/figure1.hif.json -o a.hg2 --skip-errors", 0, "--skip-errors does nothing"),
    ] {
        let ran = shell.run(&format!("hg2 {command}"));
        assert!(ran.code == code && ran.err.contains(says), "{command}: {}", ran.err);
    }
    for command in ["info examples/art.ttl --strict", "query art.hg2 'ASK {}' --base urn:x:"] {
        assert_eq!(shell.run(&format!("hg2 {command}")).err, "");
    }
}

#[test]
fn no_loopless_path_leaves_a_stop_and_comes_back() {
    let ran = Shell::new().run("hg2 path examples/art.ttl Picasso Picasso -k 3 --format json");
    assert_eq!(ran.json()["paths"].as_array().unwrap().len(), 1);
}

#[test]
fn keys_that_no_json_ld_context_defines_are_no_statements() {
    let shell = Shell::new();
    shell.write("plain.jsonld", r#"{"name": "a", "urn:x:p": "b"}"#);
    let ran = shell.run("hg2 export plain.jsonld");
    assert_eq!(ran.out.lines().count(), 1);
    assert!(ran.err.contains("no @context"), "{}", ran.err);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let shell = Shell::new();
    shell.write(
        "big.nt",
        &(0..9000).map(|n| format!("<urn:s{n}> <urn:p> <urn:o> .\n")).collect::<String>(),
    );
    for format in ["nt", "ttl", "jsonld"] {
        let ran = shell.run(&format!("hg2 export big.nt --format {format} | head -c 1"));
        assert_eq!((ran.code, ran.err.as_str()), (0, ""));
    }
}

#[test]
fn labels_cannot_drive_a_terminal_or_a_spreadsheet() {
    let shell = Shell::new();
    shell.write(
        "data.nt",
        &format!("<urn:a> <urn:p> <urn:b> .\n<urn:a> {LABEL} \"=1\\u001B[2J\\t\\nx\" ."),
    );
    shell.write("pairs.tsv", "urn:a\turn:b\n");
    for command in ["path data.nt a b", "show data.nt a", "find data.nt 2J", "show data.nt 2J"] {
        let ran = shell.run(&format!("hg2 {command} 2>&1"));
        assert!(ran.out.contains("[2J") && !ran.out.contains('\x1b'), "{}", ran.out);
    }
    let line = shell.run("hg2 path data.nt --pairs pairs.tsv").out;
    assert_eq!(line, "found\t1\t'=1\\u{1b}[2J\\t\\nx ── p ──▶ b\n");
}

#[test]
fn verify_tells_a_whole_snapshot_from_a_damaged_one_and_export_refuses_that() {
    let shell = Shell::new();
    shell.run("hg2 load examples/art.ttl -o art.hg2");
    assert_eq!(shell.run("hg2 verify art.hg2").code, 0);
    assert_eq!(shell.run("hg2 verify examples/art.ttl").code, 2);
    let mut bytes = std::fs::read(shell.path("art.hg2")).unwrap();
    let at = bytes.windows(7).position(|it| it == b"protest").unwrap();
    bytes[at] = b'P';
    std::fs::write(shell.path("art.hg2"), bytes).unwrap();
    for command in ["verify art.hg2", "export art.hg2", "load art.hg2 -o copy.hg2"] {
        let ran = shell.run(&format!("hg2 {command}"));
        assert!(ran.code == 2 && ran.err.contains("terms.text"), "{}", ran.err);
    }
}
