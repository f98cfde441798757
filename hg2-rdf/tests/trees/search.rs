use std::time::Duration;

use hg2_rdf::Source;
use hg2_rdf::answer::{MatchedBy, Status};
use hg2_rdf::ask::{AskError, Layers, Scope, SearchOptions, Weighting};

use crate::sources::{art, input, names, turtle};

/// The matches of one word, best first.
fn matches(source: &Source, word: &str) -> Vec<(String, MatchedBy)> {
    let answer = source.search(&[word], &SearchOptions::default().count(100)).unwrap();
    let found = answer.trees.iter().map(|tree| &tree.matches[0]);
    found.map(|it| (answer.labels.name(&it.node).to_owned(), it.by)).collect()
}

fn within(scope: Scope) -> SearchOptions {
    SearchOptions::default().scope(scope)
}

#[test]
fn better_matches_rank_first() {
    let source = turtle(
        r#":a rdfs:label "Violin". :b rdfs:label "The Red Violin". :c :nickname "violin".
        :d rdfs:label "Viola"; rdfs:comment "Larger than a violin.". :e rdfs:label "Violinist"."#,
    );
    let (label, text) = (MatchedBy::Label, MatchedBy::Text);
    let ranked = [("Violin", label), ("The Red Violin", label), ("c", text), ("Viola", text)];
    assert_eq!(matches(&source, "violin"), ranked.map(|(name, by)| (name.to_owned(), by)));
}

#[test]
fn words_are_found_however_they_are_written() {
    let source = turtle(
        r#":a rdfs:label "Paul McCartney", "André Breton", "葛飾北斎"@ja, "Mexico City";
        :hasAirHandler :supply_fan_A1; :born "1907-07-06". :b :p <http://example.org/caf%C3%A9>."#,
    );
    for word in [
        "mccartney",
        "ANDRE",
        "北斎",
        "mexico cities",
        "air handlers",
        "fan a1",
        "1907",
        "cafe",
        ":b",
    ] {
        assert!(!matches(&source, word).is_empty(), "{word}");
    }
    for word in ["paul breton", "city mexico", "斎北", "mex", "", "?!"] {
        let error = source.search(&[word], &SearchOptions::default()).unwrap_err();
        assert!(matches!(error, AskError::NoMatch { .. }), "{word}");
    }
}

#[test]
fn a_class_stands_for_the_instances_of_its_subclasses() {
    let answer = art().search(&["stein", "artwork"], &SearchOptions::default()).unwrap();
    let found = &answer.trees[0].matches[1];
    assert_eq!(answer.labels.name(&found.node), "Portrait of Gertrude Stein");
    assert_eq!((found.by, found.text.as_str()), (MatchedBy::Class, "Artwork"));
    assert!(answer.statements().any(|[.., class]| class.ends_with("/Painting>")));
}

#[test]
fn a_cycle_of_subclasses_ends() {
    let source = turtle(":Top rdfs:subClassOf :Low. :Low rdfs:subClassOf :Top. :x a :Low.");
    assert!(matches(&source, "top").contains(&("x".into(), MatchedBy::Class)));
}

#[test]
fn a_property_stands_for_what_has_it() {
    let answer = art().search(&["kahlo", "born in"], &SearchOptions::default()).unwrap();
    assert_eq!(names(&answer), ["Frida Kahlo"]);
    assert!(answer.statements().any(|[.., place]| place.ends_with("/Coyoacan>")));
}

#[test]
fn hubs_are_dear_unless_they_are_asked_for() {
    let crowd: String = (0..400).map(|at| format!(":n{at} :in :Spain.\n")).collect();
    let people =
        ":ann :in :Spain, :New_Spain; :knows :x. :x :knows :y. :y :knows :bo. :bo :in :Spain.";
    let source = turtle(&(crowd + people));
    let first =
        |words: &[&str], scope| names(&source.search(words, &within(scope)).unwrap()).join(" ");
    assert_eq!(first(&["ann", "bo"], Scope::default()), "ann bo x y");
    assert_eq!(first(&["ann", "bo"], Scope::default().weighting(Weighting::Hops)), "Spain ann bo");
    assert_eq!(first(&["ann", "spain"], Scope::default()), "Spain ann");
    assert_eq!(first(&["ann", "spain"], Scope::default().avoid(":Spain")), "New_Spain ann");
}

#[test]
fn a_word_with_no_match_is_named_with_suggestions() {
    let error = |word| art().search(&["kahlo", word], &SearchOptions::default()).unwrap_err();
    assert_eq!(error("picaso").to_string(), "nothing matches \"picaso\"; try: picasso");
    assert!(error("kahlo guernica").to_string().ends_with("try: kahlo, guernica"));
}

#[test]
fn a_search_says_how_it_ended() {
    let ended = |scope| {
        let answer = art().search(&["hokusai", "guernica"], &within(scope)).unwrap();
        (answer.status, answer.trees.len())
    };
    assert_eq!(ended(Scope::default()), (Status::Found, 3));
    assert_eq!(ended(Scope::default().layers(Layers::Data)), (Status::None, 0));
    assert_eq!(ended(Scope::default().timeout(Duration::ZERO)), (Status::Limit, 0));
    assert_eq!(ended(Scope::default().max_steps(1)), (Status::Limit, 0));
}

#[test]
fn too_many_steps_prove_nothing_however_few_trees_are_ranked() {
    let source = turtle(":ant :road :bee {| :km 9 |}, :x {| :km 1 |}. :x :road :bee {| :km 1 |}.");
    let scope = Scope::default().via("road").layers(Layers::Data).weight_from("km").max_steps(1);
    let answer = source.search(&["ant", "bee"], &within(scope)).unwrap();
    assert_ne!(answer.status, Status::None);
}

#[test]
fn a_general_hypergraph_matches_by_label_id_attribute_and_class() {
    let hif = r#"{"nodes": [{"node": "n1", "attrs": {"label": "Ada", "tags": ["poetical science"]}}],
        "incidences": [{"edge": "e", "node": "n1"}, {"edge": "e", "node": "n2"}],
        "metadata": {"hg2": {"graph-nodes": [{"node": "Engine"}, {"node": "Machine"}],
            "graph-edges": [{"from": "Engine", "to": "Machine", "kind": "subClassOf"}],
            "node-connectors": [{"node": "n2", "to": "Engine"}]}}}"#;
    let source = Source::open(input("data.hif.json", hif.into())).unwrap();
    let words = ["ada", "n2", "science", "machine"];
    let tree = &source.search(&words, &SearchOptions::default()).unwrap().trees[0];
    let ways: Vec<_> = tree.matches.iter().map(|it| it.by).collect();
    assert_eq!(ways, [MatchedBy::Label, MatchedBy::Id, MatchedBy::Text, MatchedBy::Class]);
    assert_eq!(tree.steps.len(), 1);
}
