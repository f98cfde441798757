//! Faults whose meaning is clear.

use hg2_rdf::input::ReadOptions;
use proptest::prelude::*;

use crate::reading::{RDF, input, load, read, read_with, strict, xml};

/// Checks the one object, the one warning, and that strict reading refuses.
#[track_caller]
fn assert_repaired(name: &str, text: &str, object: &str, warning: &str) {
    let loaded = read(name, text);
    assert_eq!(loaded.statements, [format!("<urn:s> <urn:e:p> {object}")]);
    assert!(matches!(&loaded.warnings[..], [only] if only.contains(warning)), "{loaded:?}");
    loaded.dataset();
    // Strict JSON-LD drops such a statement, as its standard says.
    let strictly = read_with(name, text, strict());
    assert!(
        strictly.is_err() || name.ends_with("jsonld") && strictly.unwrap().statements.is_empty()
    );
}

#[track_caller]
fn assert_text_repaired(written: &str, object: &str, warning: &str) {
    for name in ["a.nt", "a.nq", "a.ttl", "a.trig"] {
        assert_repaired(name, &format!("<urn:s> <urn:e:p> {written} .\n"), object, warning);
    }
}

#[test]
fn illegal_characters_in_iris_are_percent_encoded() {
    let cases = [
        ("http://e/a b", "http://e/a%20b"),
        ("http://e/a ", "http://e/a%20"),
        (" http://e/a", "http://e/a"),
        ("http://e/{x}|^`", "http://e/%7Bx%7D%7C%5E%60"),
        ("http://e/100%/%41", "http://e/100%25/%41"),
        ("http://e/a#b#c", "http://e/a#b%23c"),
        ("http://e/[1]?é\u{fffd}", "http://e/%5B1%5D?é%EF%BF%BD"),
        ("http://[::1]:80/a b", "http://[::1]:80/a%20b"),
        ("http://a b:80/", "http://a%20b:80/"),
        ("http://e:port/", "http://e%3Aport/"),
    ];
    for (written, repaired) in cases {
        let (object, warning) = (format!("<{repaired}>"), "illegal characters of 1 IRI");
        assert_text_repaired(&format!("<{written}>"), &object, warning);
        let element = format!("<e:p rdf:resource=\"{written}\"/>");
        assert_repaired("a.rdf", &xml("", &element), &object, warning);
        let json = format!(r#"{{"@id": "urn:s", "urn:e:p": {{"@id": "{written}"}}}}"#);
        assert_repaired("a.jsonld", &json, &object, warning);
    }
    assert_text_repaired(r"<file:/C:\dir\u0020x>", "<file:/C:%5Cdir%20x>", "1 IRI");
}

#[test]
fn a_repair_that_merges_two_terms_says_so() {
    let loaded = read("a.nt", "<urn:s> <urn:p> <urn:a%20b> .\n<urn:s> <urn:p> <urn:a b> .\n");
    assert_eq!(loaded.statements.len(), 1);
    assert!(loaded.warnings[0].starts_with("a.nt:2:17: "));
    assert!(loaded.warnings[0].contains("merging with any IRI that was already written that way"));
}

#[test]
fn bad_language_tags_become_well_formed() {
    for (written, tag) in [("en_US", "en-us"), ("en-", "en"), ("Portuguese", "und-x-portugue-se")] {
        let (object, warning) = (format!("\"a\"@{tag}"), "repaired 1 language tag");
        assert_text_repaired(&format!("\"a\"@{written}"), &object, warning);
        let element = format!("<e:p xml:lang=\"{written}\">a</e:p>");
        assert_repaired("a.rdf", &xml("", &element), &object, warning);
        let value = format!(r#"{{"@value": "a", "@language": "{written}"}}"#);
        let json = format!(r#"{{"@id": "urn:s", "urn:e:p": {value}}}"#);
        assert_repaired("a.jsonld", &json, &object, warning);
    }
    assert_text_repaired("\"a\"@ar_EG--rtl", "\"a\"@ar-eg--rtl", "language tag");
}

#[test]
fn a_lang_string_with_no_tag_is_plain() {
    assert_text_repaired(&format!("\"a\"^^<{RDF}langString>"), "\"a\"", "1 untagged");
    let element = format!("<e:p rdf:datatype=\"{RDF}dirLangString\">a</e:p>");
    assert_repaired("a.rdf", &xml("", &element), "\"a\"", "1 untagged");
}

#[test]
fn an_escaped_surrogate_pair_is_one_character() {
    assert_text_repaired(r#""\uD83C\uDFA8""#, "\"🎨\"", "1 escaped surrogate pair");
}

#[test]
fn older_quoted_triples_become_triple_terms_and_reifiers() {
    let term = "<<( <urn:a> <urn:b> \"c\" )>>";
    let quoted = "<< <urn:a> <urn:b> \"c\" >>";
    assert_repaired("a.nt", &format!("<urn:s> <urn:e:p> {quoted} ."), term, "1 older <<");

    let loaded = read("a.nt", format!("{quoted} <urn:p> \"1\" .\n{quoted} <urn:p> \"2\" .\n"));
    let node = loaded.statements[0].split(' ').next().unwrap();
    let expected =
        [format!("<{RDF}reifies> {term}"), "<urn:p> \"1\"".into(), "<urn:p> \"2\"".into()];
    assert_eq!(loaded.statements, expected.map(|rest| format!("{node} {rest}")));
    assert!(node.starts_with("_:"));
}

#[test]
fn relative_iris_resolve_against_the_base_or_else_the_file() {
    let base = ReadOptions::default().base("http://e/x/y");
    let loaded = read_with("a.nt", "<a> <#p> <../b c> .", base.clone()).unwrap();
    assert_eq!(loaded.statements, ["<http://e/x/a> <http://e/x/y#p> <http://e/b%20c>"]);
    assert!(loaded.warnings[0].starts_with("a.nt:1:1: resolved 3 relative IRIs"));
    assert_eq!(read_with("a.ttl", "<a> <#p> <b> .", base).unwrap().warnings, [""; 0]);

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("50% #1.ttl");
    std::fs::write(&file, "<> <urn:p> <#a> .").unwrap();
    let loaded = load(vec![file.into()], strict()).unwrap();
    assert!(loaded.statements[0].starts_with("<file:///"));
    assert!(loaded.statements[0].ends_with("/50%25%20%231.ttl#a>"), "{loaded:?}");

    assert!(read("-", "<a> <urn:p> 1 .").warnings[0].contains("--base"));
    assert!(read_with("-", "<a> <urn:p> 1 .", strict()).is_err());
}

#[test]
fn each_kind_of_repair_has_one_warning_over_all_inputs() {
    let inputs = vec![
        input("a.ttl", "<urn:s> <urn:p> 1 ,\n  <urn:a b>, <urn:a b>, 'x'@en_GB ."),
        input("b.nt", "<urn:s> <urn:p> <urn:c d> ."),
        input("c.nt", "# nothing\n"),
    ];
    let warnings = load(inputs, ReadOptions::default()).unwrap().warnings;
    let expected = [
        "a.ttl:2:3: percent-encoded the illegal characters of 3 IRIs",
        "a.ttl:2:28: repaired 1 language tag",
        "c.nt: found no statements in 1 input",
    ];
    assert_eq!(warnings.len(), expected.len());
    for (warning, start) in warnings.iter().zip(expected) {
        assert!(warning.starts_with(start), "{warning}");
    }
}

proptest! {
    #![proptest_config(crate::mutation::seeded(32))]

    #[test]
    fn any_iri_and_tag_can_be_repaired(
        terms in prop::collection::vec(
            ("(http:|x:|//|[a1:/@#?%\\[\\]{. é\u{e000}\u{fffd}]){0,8}", "[a-zA-Z0-9_-]{0,20}"),
            20,
        )
    ) {
        let line = |(iri, tag): &(String, String)| {
            format!("<{iri}> <urn:p> \"a\"@a{} .\n", tag.replace("--", "-_"))
        };
        let text: String = terms.iter().map(line).collect();
        let loaded = read_with("a.nt", text, ReadOptions::default().base("http://e/a/b"));
        prop_assert!(!loaded.map_err(|e| TestCaseError::fail(e.to_string()))?.dataset().is_empty());
    }
}
