//! Faults whose meaning is not clear.

use hg2_rdf::input::{Fault, ReadOptions};

use crate::reading::{RDF, fault, read_with, refusal, xml};

#[test]
fn a_syntax_error_shows_its_file_line_column_and_text() {
    let error = refusal("a.ttl", "@prefix é: <urn:> .\r\n\r\né:s é:p é:o é:extra .\r\n");
    let expected = "a.ttl:3:13: expected `.`, `;` or `,`, but found `é:extra`\n  \
        é:s é:p é:o é:extra .\n              ^";
    assert_eq!(error.to_string(), expected);

    let cases = [
        ("a.ttl", "<urn:s>\n\tx:p 1 .\n".into(), "2:2: the prefix x: is not declared"),
        ("a.ttl", "<urn:s> <urn:p> '''a\nb\\q''' .\n".into(), "2:2: \\q is not an escape"),
        ("a.nt", "\n<urn:s> <urn:p> \"a .\n\"\n".into(), "2:17: a string is not closed"),
        ("a.nt", "<urn:s> <urn:p> \"\\uD800\" .\n".into(), "1:18: \\uD800 is not a character"),
        ("a.nq", "<urn:s> <urn:p> <urn:o <urn:g> .\n".into(), "1:17: an IRI is not closed"),
        ("a.nt", "<urn:s> <urn:p> <urn:o>\n\n".into(), "1:24: expected `.`, but the line ends"),
        ("a.rdf", xml("", "  <x:p>a</x:p>"), "3:3: "),
        ("a.rdf", xml("", "<e:p>\na</e:q>"), "4:2: "),
        ("a.rdf", xml("", "<e:p>R&D</e:p>"), "3:6: a lone `&`"),
        ("a.jsonld", "{\"@id\": \"urn:s\",\n  \"urn:p\": nope}".into(), "2:12: "),
    ];
    for (name, text, start) in cases {
        let message = refusal(name, text).to_string();
        assert!(message.starts_with(&format!("{name}:{start}")), "{message}");
    }
}

#[test]
fn a_place_is_right_far_into_a_file() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("<urn:s> <urn:p> \"é\" .{end}").repeat(20_000) + "<urn:s> ? .\n";
        for name in ["a.nt", "a.ttl"] {
            assert!(refusal(name, &text).to_string().starts_with(&format!("{name}:20001:9: ")));
        }
    }
    let one_line = "<urn:s> <urn:p> 'é' . ".repeat(20_000) + "? .\n";
    assert!(refusal("a.ttl", one_line).to_string().starts_with("a.ttl:1:440001: "));
}

#[test]
fn a_message_is_short_and_cannot_command_the_terminal() {
    let noise = "\u{1b}[2J".repeat(10_000);
    let texts = [format!("<urn:s> {noise} .\n"), xml("", &noise), format!("{{\"@id\": {noise}}}")];
    for text in texts {
        let message = refusal("a", text).to_string();
        assert!(message.chars().count() < 800 && !message.contains('\u{1b}'), "{message}");
    }
}

#[test]
fn a_file_that_is_cut_off_says_so() {
    let documents = [
        ("a.nt", "<urn:s> <urn:p> \"some text\"^^<urn:type> .".into(), 1),
        ("a.trig", "<urn:g> { <urn:s> <urn:p> [ <urn:q> ( 1 '''a\nb''' ) ] }".into(), 1),
        ("a.rdf", xml("<?xml version='1.0'?>", "<e:p>a</e:p><!-- b --><e:q e:r='c'/>"), 5),
        ("a.jsonld", r#"{"@id": "urn:s", "urn:p": [1, {"@value": "}"}]}"#.to_owned(), 2),
    ];
    for (name, text, shortest) in documents {
        for length in shortest..text.trim_end().len() {
            let error = refusal(name, &text[..length]);
            assert!(matches!(fault(&error), Fault::CutOff(_)), "{}: {error}", &text[..length]);
        }
    }
}

#[test]
fn what_is_not_rdf_is_named() {
    let owl = format!("xmlns=\"http://www.w3.org/2002/07/owl#\" xmlns:rdf=\"{RDF}\"");
    let cases = [
        ("<!DOCTYPE html>\n<title>404</title>".into(), "HTML"),
        ("\n<HTML><body>Sign in".into(), "HTML"),
        ("<?xml version='1.0'?><!-- a --><html xmlns='urn:x'></html>".into(), "HTML"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\n".into(), "Git LFS"),
        (format!("<?xml version='1.0'?>\n<Ontology {owl}>\n</Ontology>"), "OWL/XML"),
        ("# saved\nPrefix(:=<urn:a>)\nOntology()".into(), "OWL functional"),
        ("Prefix: : <urn:a>\nOntology: <urn:a>".into(), "Manchester"),
        ("<Error><Code>AccessDenied</Code></Error>".into(), "other kind of XML"),
        ("PK\u{3}\u{4}".to_owned(), "zip"),
    ];
    for (text, what) in cases {
        for name in ["a.nt", "a.owl", "a.ttl"] {
            let error =
                read_with(name, &text, ReadOptions::default().skip_errors(true)).unwrap_err();
            assert!(matches!(fault(&error), Fault::NotRdf(it) if it.contains(what)), "{error}");
        }
    }
}

#[test]
fn a_remote_context_needs_a_local_copy() {
    let text = r#"{"@context": "https://example.org/terms", "@id": "urn:s", "name": "a"}"#;
    let message = refusal("a.jsonld", text).to_string();
    assert!(message.starts_with("a.jsonld:1:15: "), "{message}");
    assert!(message.contains("--context https://example.org/terms=FILE"));

    let copy = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&copy, "\u{feff}{\"@context\": {\"name\": \"urn:name\"}}").unwrap();
    let options = ReadOptions::default().context("https://example.org/terms", copy.path());
    let loaded = read_with("a.jsonld", text, options).unwrap();
    assert_eq!(loaded.statements, ["<urn:s> <urn:name> \"a\""]);
}

#[test]
fn a_context_inside_a_context_needs_a_sound_copy_too() {
    let text = r#"{"@context": "https://example.org/outer", "@id": "urn:s", "name": "a"}"#;
    let folder = tempfile::tempdir().unwrap();
    let (outer, inner) = (folder.path().join("outer.json"), folder.path().join("inner.json"));
    std::fs::write(&outer, r#"{"@context": ["https://example.org/inner"]}"#).unwrap();
    let options = || ReadOptions::default().context("https://example.org/outer", &outer);
    let message = read_with("a.jsonld", text, options()).unwrap_err().to_string();
    assert!(message.contains("--context https://example.org/inner=FILE"), "{message}");

    let with_inner = |content| {
        std::fs::write(&inner, content).unwrap();
        read_with("a.jsonld", text, options().context("https://example.org/inner", &inner))
    };
    for (content, cause) in [("{\n,", "line 2"), ("[]", "@context key"), ("{}", "@context key")] {
        let message = with_inner(content).unwrap_err().to_string();
        assert!(message.contains("inner.json: ") && message.contains(cause), "{message}");
    }
    assert!(with_inner(r#"{"@context": "https://example.org/outer"}"#).is_err());
    let loaded = with_inner(r#"{"@context": {"name": "urn:name"}}"#).unwrap();
    assert_eq!(loaded.statements, ["<urn:s> <urn:name> \"a\""]);
}

#[test]
fn an_external_entity_is_not_fetched() {
    let text = xml("<!DOCTYPE r [<!ENTITY x SYSTEM 'other.xml'>]>", "<e:p>&x;</e:p>");
    assert!(refusal("a.rdf", text).to_string().contains("&x; is external"));
}

#[test]
fn a_bad_base_names_its_flag() {
    let error = read_with("a.nt", "", ReadOptions::default().base("no scheme")).unwrap_err();
    assert!(error.to_string().starts_with("--base: "));
}
