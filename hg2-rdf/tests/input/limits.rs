//! Up to a limit everything is read, and past it the refusal names the limit.

use std::io::{self, Read};

use hg2_rdf::input::{Fault, Input, ReadOptions};

use crate::reading::{RDF, fault, load, read, refusal, with_threads, xml};

#[track_caller]
fn assert_limit(name: &str, most: usize, text: impl Fn(usize) -> String + Sync) {
    // On a thread of rayon's, whose stack is small.
    with_threads(1, || {
        assert!(!read(name, text(most)).statements.is_empty());
        for size in [most + 2, most * 8] {
            let error = refusal(name, text(size));
            assert!(matches!(fault(&error), Fault::Limit { .. }), "{error}");
        }
    });
}

fn nest(depth: usize, open: &str, inside: &str, close: &str) -> String {
    open.repeat(depth) + inside + &close.repeat(depth)
}

#[test]
fn nesting_in_turtle_never_overflows_the_stack() {
    for (open, close) in [("[ <urn:p> ", "]"), ("(", ")"), ("<< _:s a ", ">>"), ("1 {| a ", "|}")] {
        assert_limit("a.ttl", 4096, |depth| format!("_:s a {} .", nest(depth, open, "1", close)));
    }
}

#[test]
fn triple_terms_nest_64_deep() {
    let object = |depth| nest(depth, "<<( _:s <urn:p> ", "_:o", " )>>");
    for name in ["a.nt", "a.ttl"] {
        assert_limit(name, 64, |depth| format!("_:s <urn:p> {} .", object(depth)));
    }
    let subject = |depth| nest(depth, "<< ", "_:s", " <urn:p> _:o >>");
    assert_limit("a.nt", 64, |depth| format!("{} <urn:p> _:o .", subject(depth)));
}

#[test]
fn xml_is_limited_in_depth_and_attributes() {
    let open = "<e:p rdf:parseType='Resource'>";
    assert_limit("a.rdf", 4094, |depth| xml("", &nest(depth, open, "", "</e:p>")));
    let attributes = |count| (0..count).map(|i| format!(" e:a{i}=''")).collect::<String>();
    assert_limit("a.rdf", 1024, |count| xml("", &format!("<e:p{}/>", attributes(count))));
}

#[test]
fn json_never_overflows_the_stack() {
    assert_limit("a.jsonld", 256, |depth| nest(depth, "{\"urn:p\": ", "1", "}"));
    assert_limit("a.jsonld", 9_998, |terms| {
        let chain: String = (1..terms).map(|i| format!("\"t{i}\": \"t{}\",", i + 1)).collect();
        format!("{{\"@context\": {{{chain} \"t{terms}\": \"urn:p\"}}, \"t1\": 1}}")
    });
}

#[test]
fn entities_cannot_blow_up() {
    for seed in ["", "lol"] {
        let level = |i| format!("<!ENTITY e{} '{}'>", i + 1, format!("&e{i};").repeat(20));
        let levels: String = (0..12).map(level).collect();
        let prolog = format!("<!DOCTYPE r [<!ENTITY e0 '{seed}'>{levels}]>");
        let error = refusal("a.rdf", xml(&prolog, "<e:p>&e12;</e:p>"));
        assert!(error.to_string().contains("bytes of entity expansion"), "{error}");
    }
    let circle = xml("<!DOCTYPE r [<!ENTITY a '&a;'>]>", "<e:p>&a;</e:p>");
    assert!(refusal("a.rdf", circle).to_string().contains("levels of entity expansion"));
}

#[test]
fn a_prefix_cannot_multiply_the_input() {
    let text = |length| format!("@prefix e: <urn:{}> . e:s e:p e:o .", "x".repeat(length));
    assert_limit("a.ttl", 8186, text);
}

#[test]
fn an_endless_term_is_refused() {
    let starts =
        [("a.nt", "\n_:s <urn:p> \"".into()), ("a.rdf", format!("<rdf:RDF xmlns:rdf='{RDF}'>\n"))];
    for (name, start) in starts {
        let endless = io::Cursor::<String>::new(start).chain(io::repeat(b'x'));
        let error = load(vec![Input::reader(name, endless)], ReadOptions::default()).unwrap_err();
        assert!(
            matches!(fault(&error), Fault::Limit { limit, .. } if *limit == 64 << 20),
            "{error}"
        );
    }
}
