//! Every format gives back what it was given, and none lets text act in a spreadsheet.

use hg2_rdf::Source;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::sparql::{ResultFormat, SparqlError, SparqlOptions, Written};

use crate::answers::Answer;
use crate::fixture::{art, source};

fn written(
    source: &Source,
    text: &str,
    format: ResultFormat,
) -> Result<(String, Written), SparqlError> {
    let mut bytes = Vec::new();
    let written = source.query(text, &SparqlOptions::default())?.write(format, &mut bytes)?;
    Ok((String::from_utf8(bytes).unwrap(), written))
}

#[test]
fn json_xml_and_tsv_read_back_as_the_same_terms() {
    let data = source(
        r#":a :p "=1+1", "@x"@en, " -cmd", "\t=1", "a\tb\n\"c\"\\", "", "<&>", "ع"@ar--rtl, 01, -1.50, 1E3,
            "1"^^xsd:decimal, "1."^^xsd:decimal, "INF"^^xsd:double, "1"^^xsd:boolean, true,
            <<( :a :p "x y" )>> ."#,
    );
    let text = "SELECT ?o ?unbound { :a :p ?o }";
    let rows = data.query(text, &SparqlOptions::default()).unwrap().rows().unwrap();
    assert_eq!(rows.len(), 17);
    let expected = rows.into_iter().map(|mut row| vec![("o".to_owned(), row.remove(0).unwrap())]);
    let expected = Answer::Solutions(expected.collect()).canonical(true);
    for (format, name) in
        [(ResultFormat::Json, "srj"), (ResultFormat::Xml, "srx"), (ResultFormat::Tsv, "tsv")]
    {
        let (bytes, _) = written(&data, text, format).unwrap();
        assert_eq!(Answer::read(bytes.as_bytes(), name, "").canonical(true), expected, "{name}");
    }
}

#[test]
fn a_carriage_return_survives_an_xml_parser() {
    let data = source(r#":a :p "a\r\nb\r\rc" ."#);
    for format in [ResultFormat::Xml, ResultFormat::Rdf(Format::RdfXml)] {
        let (xml, _) = written(&data, "CONSTRUCT WHERE { ?s ?p ?o }", format).unwrap();
        let document = roxmltree::Document::parse(&xml).unwrap();
        assert!(document.descendants().any(|it| it.text() == Some("a\r\nb\r\rc")), "{xml}");
    }
}

#[test]
fn no_cell_starts_as_a_formula() {
    let text = r#"SELECT ?x { VALUES ?x { "=1+1" "@a,b" "-2+f()" "a;=1" -5 "-0044-03-15" } }"#;
    let (csv, counts) = written(&art(), text, ResultFormat::Csv).unwrap();
    assert_eq!(csv, "x\r\n'=1+1\r\n\"'@a,b\"\r\n'-2+f()\r\n\"a;=1\"\r\n-5\r\n-0044-03-15\r\n");
    assert_eq!((counts.rows, counts.guarded), (6, 3));
    assert_eq!(written(&art(), text, ResultFormat::RawCsv).unwrap().0, csv.replace('\'', ""));
    assert!(
        written(&art(), text, ResultFormat::Tsv).unwrap().0.starts_with("?x\n\"\\u003D1+1\"\n")
    );
}

#[test]
fn a_graph_reads_back_from_every_syntax() {
    let data = source(r#":a :p "x"@en, 01, [ :q :b ] ."#);
    let canonical =
        |it: &Source| Answer::Statements(it.quads().unwrap().collect()).canonical(false);
    for name in ["nt", "nq", "ttl", "trig", "rdf", "jsonld"] {
        for text in ["CONSTRUCT WHERE { ?s ?p ?o }", "DESCRIBE :a"] {
            let (bytes, _) =
                written(&data, text, ResultFormat::Rdf(name.parse().unwrap())).unwrap();
            let read =
                Source::open(Input::reader(format!("x.{name}"), std::io::Cursor::new(bytes)));
            assert_eq!(canonical(&read.unwrap()), canonical(&data), "{name}: {text}");
        }
    }
}

#[test]
fn a_format_that_cannot_hold_the_result_says_so() {
    let turtle = written(&art(), "ASK {}", ResultFormat::Rdf(Format::Turtle));
    assert!(matches!(turtle, Err(SparqlError::NotAGraph(_))));
    let xml = written(&source(r#":a :p "\u0001" ."#), "SELECT * { ?s ?p ?o }", ResultFormat::Xml);
    assert!(matches!(xml, Err(SparqlError::NotXml(_))));
}
