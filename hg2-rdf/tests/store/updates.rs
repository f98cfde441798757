use std::collections::BTreeSet;

use hg2_rdf::infer::Inference;
use hg2_rdf::update::{Transaction, UpdateError, compact};
use hg2_rdf::{Loader, Source};
use oxrdf::{GraphName, Literal, NamedNode, Quad};
use proptest::prelude::*;

use crate::datasets::{self, n_quads, quad};
use crate::questions::answers;

/// Lines to insert, and places among the lines that are there to remove.
fn update() -> impl Strategy<Value = Vec<Result<String, usize>>> {
    let edit = prop_oneof![datasets::line(true).prop_map(Ok), (0..64usize).prop_map(Err)];
    prop::collection::vec(edit, 0..24)
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn updates_answer_as_a_fresh_load_does(
        mut lines in datasets::lines(true),
        updates in prop::collection::vec(update(), 1..4),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("data.hg2");
        Loader::default().save([n_quads(&lines)], &path).unwrap();
        let mut fresh = answers(&Source::open(&path).unwrap());
        for edits in updates {
            let (before, mut transaction) = (lines.clone(), Transaction::begin(&path).unwrap());
            for edit in edits {
                match edit.map_err(|at| lines.iter().nth(at % lines.len().max(1)).cloned()) {
                    Ok(line) => assert_eq!(transaction.insert(&quad(&line)).unwrap(), lines.insert(line)),
                    Err(Some(line)) => assert!(transaction.remove(&quad(&line)) && lines.remove(&line)),
                    Err(None) => {}
                }
            }
            assert_eq!(transaction.source().unwrap().statement_count(), lines.len() as u64);
            let committed = transaction.commit().unwrap();
            assert_eq!(committed.inserted, lines.difference(&before).count() as u64);
            assert_eq!(committed.removed, before.difference(&lines).count() as u64);

            fresh = answers(&Source::open(n_quads(&lines)).unwrap());
            for (updated, fresh) in answers(&Source::open(&path).unwrap()).iter().zip(&fresh) {
                assert_eq!(updated, fresh);
            }
        }
        assert_eq!(answers(&compact(&path, &Loader::default()).unwrap()), fresh);
    }
}

fn saying(text: &str) -> Quad {
    let node = NamedNode::new("urn:x:a").unwrap();
    Quad::new(node.clone(), node, Literal::from(text), GraphName::DefaultGraph)
}

fn art_snapshot() -> (tempfile::TempDir, std::path::PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("art.hg2");
    Loader::default().save(["../examples/art.ttl"], &path).unwrap();
    (folder, path)
}

#[test]
fn a_dropped_or_empty_transaction_leaves_the_file_as_it_was() {
    let (_folder, path) = art_snapshot();
    let before = std::fs::read(&path).unwrap();
    Transaction::begin(&path).unwrap().insert(&saying("never")).unwrap();
    let mut undone = Transaction::begin(&path).unwrap();
    undone.insert(&saying("briefly")).unwrap();
    undone.remove(&saying("briefly"));
    undone.commit().unwrap();
    assert_eq!(std::fs::read(&path).unwrap(), before);
}

#[test]
fn a_reader_keeps_its_view_through_updates_and_compaction() {
    let (_folder, path) = art_snapshot();
    let reader = Source::open(&path).unwrap();
    let before = answers(&reader);
    let mut transaction = Transaction::begin(&path).unwrap();
    transaction.insert(&saying("later")).unwrap();
    transaction.commit().unwrap();
    let compacted = compact(&path, &Loader::default()).unwrap();
    assert_eq!(answers(&reader), before);
    assert_eq!(compacted.statement_count(), reader.statement_count() + 1);
    // The prefixes of the first load are kept.
    assert!(compacted.path(":Kahlo", ":Guernica").is_ok());
}

#[test]
fn a_deletion_retracts_what_was_inferred_from_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.hg2");
    let lines = [
        "<urn:x:a> <urn:x:p> <urn:x:b> .\n",
        "<urn:x:p> <http://www.w3.org/2000/01/rdf-schema#range> <urn:x:c> .\n",
    ];
    let inferring = Loader::default().infer(Inference::Rdfs);
    let loaded = inferring.save([datasets::input("data.nt", lines.concat())], &path).unwrap();
    let mut transaction = Transaction::begin(&path).unwrap();
    assert!(transaction.remove(&quad(lines[0])));
    transaction.commit().unwrap();
    let fresh = inferring.open(datasets::input("data.nt", lines[1])).unwrap();
    assert_ne!(loaded.closure(), fresh.closure());
    assert_eq!(answers(&Source::open(&path).unwrap()), answers(&fresh));
}

#[test]
fn a_large_log_is_folded_in_by_itself() {
    let (_folder, path) = art_snapshot();
    let records = || hg2_core::snapshot::Snapshot::open(&path).unwrap().log_size();
    let (mut sizes, before) = (Vec::new(), Source::open(&path).unwrap().statement_count());
    for digit in ["1", "2"] {
        let mut transaction = Transaction::begin(&path).unwrap();
        transaction.insert(&saying(&digit.repeat(2_200_000))).unwrap();
        assert!(transaction.commit().unwrap().compaction_error.is_none());
        sizes.push(records() > 0);
    }
    assert_eq!(sizes, [true, false]);
    assert_eq!(Source::open(&path).unwrap().statement_count(), before + 2);
}

#[test]
fn a_term_that_was_built_unchecked_is_refused() {
    let mut transaction = Transaction::in_memory(&datasets::turtle("")).unwrap();
    for iri in ["no scheme", "urn:x:a> <urn:x:b"] {
        let quad = Quad { predicate: NamedNode::new_unchecked(iri), ..saying("") };
        assert!(matches!(transaction.insert(&quad), Err(UpdateError::Invalid { .. })));
    }
}

#[test]
fn an_rdf_file_is_not_updated_in_place() {
    let (folder, _) = art_snapshot();
    let path = folder.path().join("art.ttl");
    std::fs::copy("../examples/art.ttl", &path).unwrap();
    let error = Transaction::begin(&path).err().unwrap().to_string();
    assert!(error.contains("`hg2 load` makes one"), "{error}");
}

#[test]
fn properties_that_an_update_brings_have_their_edge_connectors() {
    let (_folder, path) = art_snapshot();
    let (mut transaction, properties) = (Transaction::begin(&path).unwrap(), ["r", "q", "p"]);
    for name in properties {
        for end in 0..2 {
            let line = format!("<a:{name}{end}> <a:{name}> <a:{name}{end}> .");
            transaction.insert(&quad(&line)).unwrap();
        }
    }
    let source = transaction.source().unwrap();
    for name in properties {
        let answer = source.path(&format!("<a:{name}0>"), &format!("<a:{name}1>")).unwrap();
        assert_eq!(answer.paths[0].nodes[1], format!("<a:{name}>"));
    }
}

#[test]
fn a_new_term_is_not_taken_for_a_datatype() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.hg2");
    let lines = BTreeSet::from(["<urn:x:a> <urn:x:p> \"7\"^^<http://example.org/type> .\n".into()]);
    Loader::default().save([n_quads(&lines)], &path).unwrap();
    let graph_nodes = Source::open(&path).unwrap().info().graph_nodes;
    let mut transaction = Transaction::begin(&path).unwrap();
    for at in 0..40 {
        transaction.insert(&quad(&format!("<urn:x:a> <urn:x:p> <urn:x:new{at}> ."))).unwrap();
    }
    assert_eq!(transaction.source().unwrap().info().graph_nodes, graph_nodes);
}

#[test]
fn a_statement_is_not_annotated_once_its_triple_term_is_removed() {
    let lines = ["<x:a> <x:p> <x:b> .\n", "<x:c> <x:p> <<( <x:a> <x:p> <x:b> )>> .\n"];
    let source = Source::open(n_quads(&lines.map(String::from))).unwrap();
    let annotated = |source: &Source| {
        ["x:a", "x:b"].map(|it| source.show(it, 9, &Default::default()).unwrap().annotated.len())
    };
    assert_eq!(annotated(&source), [1, 1]);
    let mut transaction = Transaction::in_memory(&source).unwrap();
    transaction.remove(&quad(lines[1]));
    assert_eq!(annotated(transaction.source().unwrap()), [0, 0]);
}

#[test]
fn compaction_changes_no_label_of_a_blank_node() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.hg2");
    Loader::default().save([datasets::input("a.ttl", "<x:z> <x:p> [] .")], &path).unwrap();
    let mut transaction = Transaction::begin(&path).unwrap();
    let new = Quad { object: oxrdf::BlankNode::default().into(), ..quad("<x:a> <x:p> <x:a> .") };
    transaction.insert(&new).unwrap();
    let quads = |source: Source| source.quads().unwrap().collect::<Vec<_>>();
    let before = quads(transaction.commit().unwrap().source);
    assert_eq!(quads(compact(&path, &Loader::default()).unwrap()), before);
}
