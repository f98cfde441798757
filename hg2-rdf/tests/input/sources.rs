//! Several inputs, folders, and statements made by code.

use std::fs;

use hg2_rdf::input::{Input, ReadError, ReadOptions};
use oxrdf::{BlankNode, GraphName, Literal, NamedNode, Quad};
use rio_turtle::{NQuadsParser, TurtleParser};

use crate::reading::{input, load, with_threads};

fn statements(inputs: Vec<Input>) -> Result<Vec<String>, ReadError> {
    Ok(load(inputs, ReadOptions::default())?.statements)
}

#[test]
fn blank_nodes_belong_to_their_input() {
    let text = "_:a <urn:p> _:f1_a .\n_:a <urn:p> <<( _:a <urn:p> _:f1_a )>> .\n";
    let expected = ["f1_", "f2_", "f3_"].map(|f| text.replace("_:", &format!("_:{f}")));
    let mut expected: Vec<_> = expected.iter().flat_map(|it| it.split_terminator(" .\n")).collect();
    expected.sort_unstable();
    for threads in [1, 3] {
        let inputs = ["a.nt", "b.ttl", "c.nq"].map(|name| input(name, text));
        assert_eq!(with_threads(threads, || statements(inputs.into())).unwrap(), expected);
    }
}

#[test]
fn a_folder_stands_for_its_rdf_files_in_order() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("b/inner.TTL", "_:x <urn:in> 'b' ."),
        ("a.nt", "_:x <urn:in> \"a\" ."),
        ("dump", "_:x <urn:in> \"dump\" ."),
        ("README.md", "# Not RDF"),
        ("LICENSE", "Base terms <https://example.org>"),
        ("package.json", "{\"name\": \"not RDF\"}"),
        ("catalog.xml", "<?xml version='1.0'?><catalog/>"),
        (".git/hidden.nt", "?"),
    ];
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), folder.path().join("b/loop")).unwrap();
    let expected = ["_:f1_x <urn:in> \"a\"", "_:f2_x <urn:in> \"b\"", "_:f3_x <urn:in> \"dump\""];
    assert_eq!(statements(vec![folder.path().into()]).unwrap(), expected);

    let empty = tempfile::tempdir().unwrap();
    let error = statements(vec![empty.path().into()]).unwrap_err();
    assert!(error.to_string().contains("no RDF files"));
}

#[test]
fn oxrdf_values_are_checked_and_the_same_on_every_run() {
    let quad = Quad::new(
        BlankNode::default(),
        NamedNode::new_unchecked("urn:a b"),
        Literal::new_language_tagged_literal_unchecked("\n", "EN"),
        GraphName::DefaultGraph,
    );
    let expected = ["_:anon1 <urn:a%20b> \"\\n\"@en"];
    assert_eq!(statements(vec![Input::quads([quad.clone()])]).unwrap(), expected);

    let failing = Input::producer("rows", move |emit| {
        emit(quad.as_ref())?;
        Err("the connection broke".into())
    });
    assert_eq!(statements(vec![failing]).unwrap_err().to_string(), "rows: the connection broke");
}

#[test]
fn any_rio_parser_is_an_input() {
    let turtle =
        |text: &'static str| Input::rio_triples("rio", TurtleParser::new(text.as_bytes(), None));
    let quoted = turtle("_:s <urn:p> << <urn:a> <urn:b> 'c'@EN >> .");
    assert_eq!(statements(vec![quoted]).unwrap(), ["_:s <urn:p> <<( <urn:a> <urn:b> \"c\"@en )>>"]);
    let error = statements(vec![turtle("<< <urn:a> <urn:b> <urn:c> >> <urn:p> 1 .")]).unwrap_err();
    assert!(error.to_string().contains("no quoted subjects"));

    let quads = NQuadsParser::new(&b"<urn:s> <urn:p> <urn:o> _:g .\n"[..]);
    let expected = ["<urn:s> <urn:p> <urn:o> _:g"];
    assert_eq!(statements(vec![Input::rio_quads("rio", quads)]).unwrap(), expected);
}
