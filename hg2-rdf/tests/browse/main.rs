//! Completion, the tree of classes and the suggested questions.

use std::collections::BTreeSet;

use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::answer::SuggestionKind;
use hg2_rdf::ask::{Naming, Scope};
use hg2_rdf::hg2_traverse::Cancel;
use hg2_rdf::input::Input;
use proptest::prelude::*;

fn turtle(text: &str) -> Source {
    let prefixes = "@prefix : <urn:x:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";
    let bytes = std::io::Cursor::new(format!("{prefixes}\n{text}"));
    Source::open(Input::reader("test.ttl", bytes)).unwrap()
}

#[test]
fn whole_names_come_first_then_starts_of_words_then_the_rest() {
    let source = turtle(
        r#":hub rdfs:label "Oscar Wilde" ; :p :a, :b, :c, :d .
           :c rdfs:label "Blue Cärt" ; :p :a, :d . :a rdfs:label "Red cargo" .
           :b rdfs:label "car" . :d rdfs:label "葛飾北斎" . :ahu_A1 :p :e ."#,
    );
    let completer = source.completer().unwrap();
    let complete = |text, limit| -> Vec<String> {
        let found = completer.complete(text, limit, &Naming::default());
        found.into_iter().map(|resource| resource.name).collect()
    };
    assert_eq!(complete("car", 9), [":b", ":c", ":a", ":hub"]);
    assert_eq!(complete("car", 2), [":b", ":c"]);
    assert_eq!(complete("CAR bl", 9), [":c"]);
    assert_eq!(complete("北斎", 9), [":d"]);
    assert_eq!(complete("ahu a", 9), [":ahu_A1"]);
    assert_eq!(complete("<urn:x:hub>", 9), [":hub"]);
    for nothing in ["", "  ", "?!", "wilde blue"] {
        assert!(complete(nothing, 9).is_empty(), "{nothing}");
    }
}

const CLASSES: usize = 7;

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]
    #[test]
    fn the_tree_of_classes_agrees_with_the_closure(
        edges in prop::collection::btree_set((0..CLASSES, 0..CLASSES), 0..10),
        types in prop::collection::btree_set((0..6, 0..CLASSES), 0..12),
    ) {
        let mut text: String = (0..CLASSES).map(|c| format!(":c{c} a rdfs:Class .\n")).collect();
        text.extend(edges.iter().map(|(low, high)| format!("\n:c{low} rdfs:subClassOf :c{high} .")));
        text.extend(types.iter().map(|(thing, class)| format!("\n:i{thing} a :c{class} .")));
        let source = turtle(&text);
        let mut under: BTreeSet<_> = (0..CLASSES).map(|class| (class, class)).collect();
        for _ in 0..CLASSES {
            let known = under.clone();
            let further = |&(low, mid)| edges.iter().filter(move |e| e.0 == mid).map(move |e| (low, e.1));
            under.extend(known.iter().flat_map(further));
        }
        let level = |parent: Option<&str>| -> Vec<(usize, usize)> {
            let classes = source.classes(parent, 99, &Scope::default()).unwrap().classes;
            classes.iter().map(|class| (class.term[8..9].parse().unwrap(), class.instances)).collect()
        };

        let tops = level(None);
        for class in 0..CLASSES {
            let above = tops.iter().filter(|top| under.contains(&(class, top.0))).count();
            let is_top = tops.iter().any(|top| top.0 == class);
            let is_placed = if is_top { above == 1 } else { above >= 1 };
            prop_assert!(is_placed);
            let children = level(Some(&format!(":c{class}")));
            let stated = edges.iter().filter(|&&(low, high)| high == class && low != class);
            let listed: BTreeSet<_> = children.iter().map(|child| child.0).collect();
            prop_assert_eq!(listed, stated.map(|edge| edge.0).collect());
            prop_assert!(children.is_sorted_by(|a, b| a.1 >= b.1));
            for &(listed, instances) in children.iter().chain(&tops) {
                let members = types.iter().filter(|(_, of)| under.contains(&(*of, listed)));
                prop_assert_eq!(instances, members.map(|m| m.0).collect::<BTreeSet<_>>().len());
            }
        }
    }
}

#[test]
fn a_cancelled_count_says_so() {
    let cancel = Cancel::default();
    cancel.trigger();
    let classes =
        turtle(":a a :A . :b a :B .").classes(None, 9, &Scope::default().cancelled_by(cancel));
    let classes = classes.unwrap();
    assert_eq!((classes.status, classes.message.is_some()), (Status::Limit, true));
}

#[test]
fn the_choice_of_a_parent_is_noted() {
    let source = turtle(
        r#":A rdfs:label "X" . :B rdfs:label "X" ; a rdfs:Class . :a a :A . :b a :A . :c a :A ."#,
    );
    assert!(source.classes(Some("X"), 9, &Scope::default()).unwrap().notes[0].contains(":B"));
}

#[test]
fn every_suggested_path_exists() {
    let art = Source::open("../examples/art.ttl").unwrap();
    let suggestions = art.suggestions(&Scope::default()).unwrap().suggestions;
    let kinds: Vec<_> = suggestions.iter().map(|suggestion| suggestion.kind).collect();
    use SuggestionKind::{Data, Schema, Tree, Words};
    assert_eq!(kinds, [Data, Data, Data, Schema, Tree, Words]);
    for suggestion in suggestions.iter().filter(|suggestion| suggestion.kind != Words) {
        for pair in suggestion.names.windows(2) {
            assert_eq!(art.path(&pair[0], &pair[1]).unwrap().status, Status::Found);
        }
    }
}

#[test]
fn data_without_classes_or_links_is_no_trouble() {
    let count = |text| turtle(text).suggestions(&Scope::default()).unwrap().suggestions.len();
    assert_eq!([count(""), count(":a :p 1 ."), count(":a :p :b .")], [0, 0, 1]);
}
