//! What each format means, and how it is told from the others.

use hg2_rdf::input::{Format, ReadOptions};
use oxrdfio::RdfFormat;

use crate::reading::{RDF, oracle, read, read_with, strict, xml};

#[test]
fn terms_have_one_spelling_and_lexical_forms_stay() {
    let xsd = "http://www.w3.org/2001/XMLSchema#";
    let cases = [
        (format!("\"a\"^^<{xsd}string>"), "\"a\"".into()),
        (format!("\"01\"^^<{xsd}int>"), format!("\"01\"^^<{xsd}int>")),
        ("\"a\"@EN-gb".into(), "\"a\"@en-gb".into()),
        ("\"\\u00e9\\'\t\u{7f}\\u000a\"".into(), "\"é'\\t\\u007F\\n\"".into()),
        ("<urn:\\u00E9>".into(), "<urn:é>".into()),
        ("<<(<urn:a><urn:b>_:c)>>".into(), "<<( <urn:a> <urn:b> _:c )>>".to_owned()),
    ];
    for (written, spelled) in cases {
        for name in ["a.nt", "a.ttl"] {
            let loaded = read(name, format!("<urn:s> <urn:p> {written} ."));
            assert_eq!(loaded.statements, [format!("<urn:s> <urn:p> {spelled}")]);
        }
    }
}

#[test]
fn content_overrules_the_name_unless_reading_is_strict() {
    let texts = [
        "<urn:s> <urn:p> <urn:o> <urn:g> .\n",
        "<urn:g> { <urn:s> <urn:p> <urn:o> ;\n}",
        "PREFIX u: <urn:>\nGRAPH u:g { u:s u:p u:o }",
        r#"[{"@id": "urn:g", "@graph": {"@id": "urn:s", "urn:p": {"@id": "urn:o"}}}]"#,
    ];
    for text in texts {
        for name in ["-", "a.nt", "a.ttl", "a.owl"] {
            assert_eq!(read(name, text).statements, ["<urn:s> <urn:p> <urn:o> <urn:g>"]);
        }
        assert!(read_with("a.nt", text, strict()).is_err());
        assert!(read_with("-", text, ReadOptions::default().format(Format::Turtle)).is_err());
    }
}

#[test]
fn an_empty_file_of_any_name_gets_a_warning() {
    for name in ["a.nt", "a.ttl", "a.rdf", "a.jsonld", "a"] {
        assert_eq!(read(name, " \n").warnings, [format!("{name}: found no statements in 1 input")]);
    }
}

#[test]
fn turtle_reads_the_same_wherever_its_blocks_are_cut() {
    let part = |i| {
        format!(
            "@prefix e: <urn:{i}:> . e:a.b e:p \"\"\"one\r\n# two \\\"\"\" é\"\"\"@en , -1.5e3 ; \
             # a comment with 'spaces'\r\n e:q <urn:x> , 'a b c' ^^ e:t . "
        )
    };
    for ending in ["\r\n", " "] {
        let text: String = (0..2500).map(part).collect();
        let text = text.replace("# a comment with 'spaces'\r\n", ending).replace("\r\n", ending);
        let expected = oracle(RdfFormat::Turtle, None, text.as_bytes()).unwrap();
        assert!(read("a.ttl", &text).dataset() == expected);
    }
}

#[test]
fn xml_text_means_what_the_xml_standard_says() {
    let prolog = "<!DOCTYPE r [ <!-- it's <not> a declaration -->\n\
        <!ENTITY late 'a \"&b;\" >'> <!ENTITY b \"&#38;#38;\"> <!ENTITY b 'ignored'> ]>";
    let cases = [
        ("<e:p>a<!-- b -->c <![CDATA[<&>]]> d</e:p>", r#""ac <&> d""#),
        ("<e:p>a\r\nb\rc&#13;</e:p>", r#""a\nb\nc\r""#),
        ("<e:p>&late;</e:p>", r#""a \"&\" >""#),
        ("<e:p xml:lang=''>a</e:p>", r#""a""#),
    ];
    for (element, object) in cases {
        let loaded = read("a.rdf", xml(prolog, element));
        assert_eq!(loaded.statements, [format!("<urn:s> <urn:e:p> {object}")]);
        assert_eq!(loaded.warnings, [""; 0]);
    }
    let attribute = read("a.rdf", xml(prolog, "<e:p rdf:resource='urn:o' e:q=\"&late;\nb\"/>"));
    assert_eq!(attribute.statements[0], r#"<urn:o> <urn:e:q> "a \"&\" > b""#);
}

#[test]
fn anonymous_nodes_are_numbered_and_never_meet_a_written_label() {
    let turtle = read("a.ttl", "[] <urn:p> _:anon1, _:anon_1, _:mine, [] .");
    let objects = ["_:anon2", "_:anon_1", "_:anon__1", "_:mine"];
    assert_eq!(turtle.statements, objects.map(|object| format!("_:anon1 <urn:p> {object}")));

    let written_first = read("a.ttl", "_:anon1 <urn:p> [] .");
    assert_eq!(written_first.statements, ["_:anon1 <urn:p> _:anon_1"]);

    let json = r#"{"urn:p": [{"@id": "_:anon1"}, {"@id": "_:not legal"}]}"#;
    let expected = ["_:anon1 <urn:p> _:anon2", "_:anon1 <urn:p> _:anon_1"];
    assert_eq!(read("a.jsonld", json).statements, expected);
}

#[test]
fn a_written_label_that_looks_random_is_one_node_throughout() {
    let node = "<e:T rdf:nodeID='a1b2c3d4e5f60718293a4b5c6d7e8f90'/>";
    let text =
        format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns:e='urn:e:'><e:T/>{node}<e:T/>{node}</rdf:RDF>");
    assert_eq!(read("a.rdf", text).statements.len(), 3);
}

#[test]
fn an_xml_literal_is_in_exclusive_canonical_form() {
    let cases = [
        ("", ""),
        ("a &#38; <![CDATA[>]]><!--c-->", "a &amp; &gt;<!--c-->"),
        ("<b z='\"' e:y='1' a='&#10;'/>", "<b xmlns:e='urn:e:' a='&#xA;' z='&quot;' e:y='1'></b>"),
        ("<e:a xmlns:u='urn:u'><e:b/></e:a>", "<e:a xmlns:e='urn:e:'><e:b></e:b></e:a>"),
        ("<a xmlns='urn:d'><b xmlns=''/></a>", "<a xmlns='urn:d'><b xmlns=''></b></a>"),
    ];
    for (content, canonical) in cases {
        let loaded =
            read("a.rdf", xml("", &format!("<e:p rdf:parseType='Literal'>{content}</e:p>")));
        let object = format!("\"{}\"^^<{RDF}XMLLiteral>", canonical.replace('\'', "\\\""));
        assert_eq!(loaded.statements, [format!("<urn:s> <urn:e:p> {object}")]);
    }
}
