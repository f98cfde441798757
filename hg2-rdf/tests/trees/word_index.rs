//! The word index, held against a plain reading of the statements.

use std::collections::BTreeSet;

use hg2_rdf::ask::{AskError, SearchOptions};
use hg2_rdf::update::{Transaction, compact};
use hg2_rdf::{Loader, Source};
use oxrdf::{GraphName, Literal, NamedNode, Quad};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;

use crate::sources::input;

const WORDS: &[&str] = &["ash", "birch", "cedar", "elm"];

/// The words at the end of a subject's IRI, and those of a literal that it has.
type Said = (Vec<&'static str>, Vec<&'static str>);

fn said() -> impl Strategy<Value = BTreeSet<Said>> {
    btree_set((vec(select(WORDS), 1..3), vec(select(WORDS), 0..4)), 0..8)
}

fn quad((name, text): &Said) -> Quad {
    let iri = |end: &str| NamedNode::new_unchecked(format!("http://example.org/{end}"));
    let value = Literal::from(text.join(", ").to_uppercase());
    Quad::new(iri(&name.join("_")), iri("says"), value, GraphName::DefaultGraph)
}

fn check(source: &Source, all: &BTreeSet<Said>) {
    for phrase in [&["ash"][..], &["elm"], &["birch", "cedar"], &["ash", "ash"]] {
        let holds = |words: &[&str]| words.windows(phrase.len()).any(|part| part == phrase);
        let right = all.iter().filter(|(name, text)| holds(name) || holds(text));
        let right: BTreeSet<_> = right.map(|it| quad(it).subject.to_string()).collect();
        let ours = match source.search(&[phrase.join(" ")], &SearchOptions::default().count(99)) {
            Err(AskError::NoMatch { .. }) => BTreeSet::new(),
            answer => answer.unwrap().trees.into_iter().flat_map(|tree| tree.nodes).collect(),
        };
        assert_eq!(ours, right, "{phrase:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn matches_are_right_before_and_after_updates(old in said(), new in said(), words: bool) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("data.hg2");
        let lines = old.iter().map(|it| format!("{} .\n", quad(it))).collect();
        let loaded = Loader::default().words(words).save([input("data.nt", lines)], &path).unwrap();
        check(&loaded, &old);

        let mut transaction = Transaction::begin(&path).unwrap();
        let mut all = old.clone();
        for gone in old.iter().step_by(2) {
            transaction.remove(&quad(gone));
            all.remove(gone);
        }
        for added in new {
            transaction.insert(&quad(&added)).unwrap();
            all.insert(added);
        }
        check(&transaction.commit().unwrap().source, &all);
        check(&compact(&path, &Loader::default()).unwrap(), &all);

        let snapshot = hg2_core::snapshot::Snapshot::open(&path).unwrap();
        prop_assert_eq!(snapshot.section_names().any(|name| name.starts_with("words")), words);
    }
}
