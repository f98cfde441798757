//! Statements about statements.

use hg2_rdf::answer::{Annotation, Status};
use hg2_rdf::ask::{Layers, Naming, PathOptions, Scope, Target};
use hg2_rdf::infer::Inference::Owl;
use hg2_rdf::infer::WhyOptions;

use crate::graphs::{Term, closed, fact, inferred, open, short};

const SAID: &str = "
    :Mona :knows :Yasmine {| :since 2019 |} .
    :claim a rdf:Statement ; rdf:subject :Mona ; rdf:predicate :knows ; rdf:object :Yasmine ;
        :source :Diary .
    :other rdf:subject :Mona ; rdf:predicate :owes ; rdf:object :Yasmine ; :source :Rumour .
    :Mona :believes << :Yasmine :likes :pets >> ; :doubts <<( :Yasmine :likes :snakes )>> .
    :likes rdfs:domain :Fan . :pets a :Animal .";

fn spelled(annotations: &[Annotation]) -> Vec<(Term, Term, bool)> {
    annotations.iter().map(|it| (short(&it.property), short(&it.value), it.reversed)).collect()
}

#[test]
fn both_kinds_of_reifier_annotate_a_step_when_asked() {
    let annotations = |are_wanted| {
        let options = PathOptions::default().scope(Scope::default().annotations(are_wanted));
        let answer =
            open(SAID).paths(&options).unwrap().find(":Yasmine", Target::Resource(":Mona"));
        spelled(&answer.unwrap().paths[0].steps[0].annotations)
    };
    let year = "\"2019\"^^<http://www.w3.org/2001/XMLSchema#integer>";
    assert_eq!(annotations(true), [(":source", ":Diary", false), (":since", year, false)]);
    assert_eq!(annotations(false), []);
}

#[test]
fn show_lists_them_and_tells_what_is_only_quoted() {
    let listed = |name| {
        let shown = open(SAID).show(name, 10, &Naming::default()).unwrap();
        let spell = |it: &hg2_rdf::answer::Annotated| {
            (fact(&it.statement), it.asserted, spelled(&it.annotations)[0])
        };
        shown.annotated.iter().map(spell).collect::<Vec<_>>()
    };
    let knows = ([":Mona", ":knows", ":Yasmine"], true, (":source", ":Diary", false));
    let expected = [
        ([":Yasmine", ":likes", ":pets"], false, (":believes", ":Mona", true)),
        ([":Yasmine", ":likes", ":snakes"], false, (":doubts", ":Mona", true)),
        knows,
        ([":Mona", ":owes", ":Yasmine"], false, (":source", ":Rumour", false)),
    ];
    assert_eq!(listed(":Yasmine"), expected);
    assert_eq!(listed(":claim"), [knows]);
}

#[test]
fn what_is_only_quoted_is_neither_walked_nor_reasoned_on() {
    let source = closed(SAID, Owl);
    assert!(inferred(&source).is_empty());
    for goal in
        [[":Yasmine", ":likes", ":pets"], [":Yasmine", "a", ":Fan"], [":Mona", ":owes", ":Yasmine"]]
    {
        assert_eq!(source.why(goal, &WhyOptions::default()).unwrap().status, Status::None);
    }
    let options =
        PathOptions::default().scope(Scope::default().layers(Layers::Flat).inferred(true));
    let answer = source.paths(&options).unwrap().find(":Yasmine", Target::Resource(":pets"));
    assert_eq!(answer.unwrap().status, Status::None);
}
