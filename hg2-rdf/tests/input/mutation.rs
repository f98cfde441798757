//! Random and damaged text: never a panic, never invalid RDF, and the same as oxttl reads.
//!
//! `HG2_FUZZ_CASES=1000000` makes a fuzzing run of these.

use hg2_rdf::input::{Format, ReadOptions};
use oxrdfio::RdfFormat;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::reading::{oracle, read_with, strict, xml};

const BASE: &str = "http://e/base/file";

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("HG2_FUZZ_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(cases.into()), None);
    ProptestConfig { cases, rng_seed, failure_persistence, ..ProptestConfig::default() }
}

const TRIG: &str = r#"@prefix e: <http://e/> . BASE <../x/> PREFIX : <#>
e:s a e:C ; e:p "a\tb"@en-GB , 'c'^^e:t, """d
"e" """ , 1, -2.0, .3e+4, true ;; :q\-r.s%41 ( <rel> [ e:p _:b.c ] () ) . # note
[] e:p <<( _:x a 1 )>> ~ e:r {| e:q "z"@ar--rtl |} . << e:s e:p e:o ~ >> e:é [] .
e:g { e:s e:p e:o . [ e:p 1 ] } GRAPH _:g { e:s e:p e:o }
"#;

const JSON: &str = r#"{"@context": {"e": "http://e/", "l": {"@id": "e:l", "@container": "@list"},
"@language": "en", "@base": "x/"}, "@id": "g", "@graph": [{"@id": "_:a", "@type": "e:C",
"l": [1, 2.5, "x"], "e:p": {"@value": "v", "@language": "de"}, "@reverse": {"e:q": {"@id": "r"}}}]}"#;

fn rdf_xml() -> String {
    xml(
        "<?xml version='1.0'?><!DOCTYPE r [<!ENTITY e 'http://e/'>]>",
        "<e:p rdf:resource='&e;o' rdf:ID='i' xml:base='&e;b'/><e:p xml:lang='en'>a<![CDATA[b]]></e:p>\
         <e:l rdf:parseType='Collection'><e:T rdf:nodeID='n'/></e:l><!-- c -->\
         <e:x rdf:parseType='Literal'><b>é</b></e:x><rdf:li rdf:datatype='t'>1</rdf:li>",
    )
}

/// Lines of N-Quads from a few terms, so that most are known to the batch when they come.
fn lines() -> impl Strategy<Value = String> {
    let iri =
        || select(&["<urn:a>", "<http://e/b#c>", "<http://e:80/é%20?q>", "<urn:\\u0061>"][..]);
    let resource = || prop_oneof![3 => iri(), 1 => select(&["_:a", "_:a.b", "_:é1"][..])];
    let literals = [
        r#""""#,
        r#""a b""#,
        r#""a\" \\"@en"#,
        r#""é\u00e9\n"@en-GB--ltr"#,
        r#""1"^^<urn:a>"#,
        r#""a b"^^<http://www.w3.org/2001/XMLSchema#string>"#,
        r#"<<( _:a <urn:a> "a b" )>>"#,
    ];
    let object = prop_oneof![resource(), select(literals.to_vec())];
    let graph = prop_oneof![2 => Just(""), 1 => resource()];
    let end = select(&[" .\n", " .\n", ".\r\n", "\t. # note\r"][..]);
    let line = (resource(), iri(), object, graph, end);
    let line =
        line.prop_map(|(s, p, o, g, end)| format!("{s} {p} {}{end}", [o, g].join(" ").trim()));
    prop::collection::vec(line, 1..6).prop_map(|lines| lines.concat())
}

fn mutated(text: impl Strategy<Value = String>) -> impl Strategy<Value = Vec<u8>> {
    let marks = " \t\n\r<>\"'\\._:@^#-%()[]{}|~;,&/=!?aeEuU0\0\u{7f}".bytes();
    let byte = prop_oneof![9 => select(marks.collect::<Vec<_>>()), 1 => any::<u8>()];
    let edits = prop::collection::vec((0..5, any::<Index>(), any::<Index>(), byte), 0..4);
    (text, edits).prop_map(|(text, edits)| {
        let mut bytes = text.into_bytes();
        for (kind, at, other, byte) in edits {
            let [at, other] = [at, other].map(|index| index.index(bytes.len() + 1));
            let (removed, added) = match kind {
                0 => (0, vec![byte]),
                1 => (1, vec![byte]),
                2 => (1, Vec::new()),
                3 => (other % 16, Vec::new()),
                _ => (0, bytes[other..].iter().take(usize::from(byte % 16)).copied().collect()),
            };
            bytes.splice(at..bytes.len().min(at + removed), added);
        }
        bytes
    })
}

/// Strict reading agrees with the oracle, and lenient reading too wherever the text is valid.
fn check(text: &[u8], format: Format, oracles: RdfFormat) -> Result<(), TestCaseError> {
    let shown = String::from_utf8_lossy(text);
    let read = |options: ReadOptions| {
        let loaded = read_with("a", text, options.format(format).base(BASE));
        loaded.map(|loaded| loaded.dataset()).map_err(|error| error.to_string())
    };
    let (strictly, leniently) = (read(strict()), read(ReadOptions::default()));
    // The oracle does not look at the bytes of a comment, and needs a line end to finish a token.
    let expected = str::from_utf8(text).map_err(|error| error.to_string());
    let expected =
        expected.and_then(|text| oracle(oracles, Some(BASE), format!("{text}\n\n").as_bytes()));
    prop_assert!(
        strictly.as_ref().ok() == expected.as_ref().ok(),
        "{shown}\n{strictly:?}\n{expected:?}"
    );
    prop_assert!(strictly.is_err() || leniently == strictly, "{shown}\n{leniently:?}");
    Ok(())
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn the_line_loader_agrees_with_oxttl(text in mutated(lines())) {
        check(&text, Format::NQuads, RdfFormat::NQuads)?;
        check(&text, Format::NTriples, RdfFormat::NTriples)?;
    }

    #[test]
    fn skipping_keeps_just_the_lines_that_read_alone(text in mutated(lines())) {
        let options = strict().format(Format::NQuads);
        let alone = |line: &[u8]| read_with("a", [b"\n\n\n\n", line].concat(), options.clone()).ok();
        let lines = text.split(|byte| b"\n\r".contains(byte));
        let mut expected: Vec<_> = lines.filter_map(alone).flat_map(|it| it.statements).collect();
        expected.sort();
        expected.dedup();
        let all = read_with("a", [b"\n\n\n\n", &text[..]].concat(), options.clone().skip_errors(true));
        prop_assert_eq!(all.unwrap().statements, expected);
    }

    #[test]
    fn the_turtle_parser_agrees_with_oxttl(text in mutated(Just(TRIG.to_owned()))) {
        check(&text, Format::TriG, RdfFormat::TriG)?;
    }

    #[test]
    fn whatever_is_read_from_damaged_text_is_valid(
        text in mutated(prop_oneof![lines(), select(vec![TRIG.into(), JSON.into(), rdf_xml()])])
    ) {
        for options in [ReadOptions::default(), ReadOptions::default().base(BASE), strict()] {
            match read_with("a", &text, options) {
                Ok(loaded) => prop_assert_eq!(loaded.dataset().len(), loaded.statements.len()),
                Err(error) => prop_assert!(error.to_string().starts_with("a:"), "{error}"),
            }
        }
    }
}
