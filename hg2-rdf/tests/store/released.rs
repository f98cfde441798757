//! The snapshots that releases wrote. Each must open, whole, for good, so none is ever rewritten.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use hg2_core::editable::Hg2;
use hg2_core::snapshot::Snapshot;
use hg2_rdf::export::GraphFormat;
use hg2_rdf::infer::Inference;
use hg2_rdf::input::Format;
use hg2_rdf::update::{Transaction, compact};
use hg2_rdf::{Loader, Source};

use crate::datasets::{input, quad};
use crate::questions::{answers, told};

/// The last is the format that is written today.
const FORMATS: [&str; 1] = ["format-1"];
const SNAPSHOTS: [&str; 4] = ["updated.hg2", "inferred.hg2", "general.hg2", "editable.hg2"];

fn folders() -> [PathBuf; FORMATS.len()] {
    FORMATS.map(|format| Path::new("tests/fixtures").join(format))
}

fn whole(path: PathBuf) -> Source {
    let source = Source::open(path).unwrap();
    source.verify().unwrap();
    source
}

#[test]
fn pending_updates_are_replayed_and_can_be_added_to() {
    for folder in folders() {
        let (old, fresh) = (whole(folder.join("updated.hg2")), whole(folder.join("data.trig")));
        assert_eq!(old.statement_count(), 20);
        let path = old.path("Alpha", "strasse").unwrap().paths.remove(0);
        assert_eq!(path.nodes, ["<urn:x:a>", "<urn:x:b>", "<urn:x:c>", "<urn:x:e>"]);
        let words = |source: &Source| told(source.search(&["still", "beta"], &Default::default()));
        assert!(words(&old).contains("\"found\""));
        assert_eq!(words(&old), words(&fresh));
        assert_eq!(answers(&old), answers(&fresh));

        let scratch = tempfile::tempdir().unwrap();
        let copy = scratch.path().join("copy.hg2");
        fs::copy(folder.join("updated.hg2"), &copy).unwrap();
        update(&copy, &["<urn:x:y> <urn:x:p> <urn:x:z> ."], &[]);
        update(&copy, &[], &["<urn:x:y> <urn:x:p> <urn:x:z> ."]);
        assert_eq!(answers(&compact(&copy, &Loader::default()).unwrap()), answers(&fresh));
    }
}

#[test]
fn a_closure_keeps_its_statements_and_its_contradiction() {
    for folder in folders() {
        let old = whole(folder.join("inferred.hg2"));
        let closure = old.closure().unwrap();
        assert_eq!((closure.inference, closure.contradictions), (Inference::Owl, 1));
        let fresh = Loader::default().infer(Inference::Owl).open(folder.join("data.trig")).unwrap();
        assert_eq!(answers(&old), answers(&fresh));
        let [old, fresh] = [old, fresh].map(|source| {
            let mut text = Vec::new();
            source.export_with_inferred(Format::NQuads, &mut text).unwrap();
            (String::from_utf8(text).unwrap(), told(source.contradictions(9, &Default::default())))
        });
        assert!(old.0.contains("<urn:x:a> <urn:x:q> <urn:x:b> ."));
        assert_eq!(old, fresh);
    }
}

#[test]
fn a_general_structure_keeps_every_weight_and_attribute() {
    let hif = |source: Source| {
        let mut json = Vec::new();
        source.export_graph(GraphFormat::Hif, None, &mut json).unwrap();
        serde_json::from_slice::<serde_json::Value>(&json).unwrap()
    };
    for folder in folders() {
        let old = hif(whole(folder.join("general.hg2")));
        assert_eq!(old["incidences"][0]["attrs"]["role"], "first");
        assert_eq!(old, hif(whole(folder.join("data.hif.json"))));
    }
}

#[test]
fn an_editable_structure_keeps_its_keys() {
    for folder in folders() {
        let old: Hg2<String> = Hg2::open(folder.join("editable.hg2")).unwrap();
        assert_eq!(format!("{old:?}"), format!("{:?}", editable()));
    }
}

/// With `HG2_BLESS=1`, this writes the snapshots that the last folder lacks.
#[test]
fn every_section_that_is_written_today_has_a_fixture() {
    let ([.., folder], scratch) = (folders(), tempfile::tempdir().unwrap());
    write_snapshots(&folder, scratch.path());
    for name in SNAPSHOTS {
        let (kept, fresh) = (folder.join(name), scratch.path().join(name));
        if std::env::var_os("HG2_BLESS").is_some() && !kept.exists() {
            fs::copy(&fresh, &kept).unwrap();
        }
        let [kept, fresh] = [kept, fresh].map(|path| {
            let snapshot = Snapshot::open(path).unwrap();
            snapshot.section_names().map(String::from).collect::<BTreeSet<_>>()
        });
        assert_eq!(kept, fresh, "{name}: a new format needs a new folder of fixtures");
    }
}

fn write_snapshots(from: &Path, to: &Path) {
    let [updated, inferred, general, editable_file] = SNAPSHOTS.map(|name| to.join(name));
    let data = fs::read_to_string(from.join("data.trig")).unwrap();
    let loaded = data.split("# These came by updates").next().unwrap();
    let gone = "<urn:x:a> <urn:x:gone> <urn:x:c> .";
    Loader::default().save([input("data.trig", format!("{loaded}{gone}"))], &updated).unwrap();
    update(&updated, &["<urn:x:c> <urn:x:r> <urn:x:d> ."], &[]);
    compact(&updated, &Loader::default()).unwrap();
    let year = "<urn:x:a> <urn:x:since> \"1907\"^^<http://www.w3.org/2001/XMLSchema#gYear> .";
    let label = "<urn:x:e> <http://www.w3.org/2000/01/rdf-schema#label> \"Straße\" <urn:x:h> .";
    update(&updated, &[year, "<urn:x:c> <urn:x:r> <urn:x:e> ."], &[gone]);
    update(&updated, &[label], &["<urn:x:c> <urn:x:r> <urn:x:d> ."]);

    let reasoner = Loader::default().infer(Inference::Owl).words(false);
    reasoner.save([from.join("data.trig")], inferred).unwrap();
    Loader::default().save([from.join("data.hif.json")], general).unwrap();
    editable().save(editable_file).unwrap();
}

fn update(snapshot: &Path, inserted: &[&str], removed: &[&str]) {
    let mut transaction = Transaction::begin(snapshot).unwrap();
    inserted.iter().for_each(|line| assert!(transaction.insert(&quad(line)).unwrap()));
    removed.iter().for_each(|line| assert!(transaction.remove(&quad(line))));
    transaction.commit().unwrap();
}

/// One element of each kind, and a key that was used before.
fn editable() -> Hg2<String> {
    let mut hg2 = Hg2::new();
    let removed = hg2.add_hypernode("removed".into());
    hg2.remove(removed).unwrap();
    let [a, b] = ["a", "b"].map(|name| hg2.add_hypernode(name.into()));
    let [class, above] = ["class", "above"].map(|name| hg2.add_graph_node(name.into()));
    let edge = hg2.add_hyperedge([a], [b, a], "edge".into()).unwrap();
    hg2.set_weight(edge, 1.5).unwrap();
    hg2.add_graph_edge(class, above, "under".into()).unwrap();
    hg2.add_node_connector(a, class).unwrap();
    hg2.add_edge_connector(edge, above).unwrap();
    hg2
}
