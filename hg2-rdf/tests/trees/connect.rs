use std::time::Duration;

use hg2_rdf::answer::Status;
use hg2_rdf::ask::{Layers, Scope, read_names};

use crate::sources::{art, figure, input, names, turtle};

const TRIANGLE: &str = ":a :road :b {| :km 5 |}. :b :road :c {| :km 5 |}. :c :road :a {| :km 5 |}.
    :hub :road :a {| :km 3 |}, :b {| :km 3 |}, :c {| :km 3 |}.";

#[test]
fn three_terminals_meet_at_a_hub_unless_it_is_avoided() {
    let (source, scope) = (turtle(TRIANGLE), Scope::default().weight_from("km"));
    let answer = source.connect(&["a", "b", "c", ":a"], &scope).unwrap();
    assert_eq!(names(&answer), ["a", "b", "c", "hub"]);
    assert_eq!((answer.trees[0].cost, answer.trees[0].optimal), (9.0, true));
    assert_eq!(answer.terminals.len(), 3);
    assert_eq!(source.connect(&["a", "b", "c"], &scope.avoid("hub")).unwrap().trees[0].cost, 10.0);
}

#[test]
fn terminals_that_are_apart_are_told_in_groups() {
    let terminals = ["Hokusai", "Kahlo", "Guernica"];
    let answer = art().connect(&terminals, &Scope::default().layers(Layers::Data)).unwrap();
    assert_eq!((answer.status, answer.groups.len()), (Status::None, 2));
    assert!(answer.message.unwrap().ends_with("{Frida Kahlo, Guernica} {Katsushika Hokusai}"));

    let answer = art().connect(&terminals, &Scope::default()).unwrap();
    assert_eq!((answer.status, answer.layers), (Status::Found, Layers::Both));
    assert!(answer.groups.is_empty() && answer.message.is_none());
}

#[test]
fn classes_are_joined_through_the_schema() {
    let answer = art().connect(&["Painter", "Sculptor", "Writer"], &Scope::default()).unwrap();
    assert_eq!(answer.layers, Layers::Schema);
    assert_eq!(names(&answer), ["Artist", "Painter", "Person", "Sculptor", "Writer"]);
}

#[test]
fn two_terminals_are_joined_by_their_path() {
    for [from, to] in [["Kahlo", "Guernica"], ["Kahlo", "Person"]] {
        let (tree, path) = (art().connect(&[from, to], &Scope::default()), art().path(from, to));
        assert_eq!(tree.unwrap().trees[0].steps, path.unwrap().paths[0].steps);
    }
}

#[test]
fn a_literal_can_be_a_leaf_but_joins_nothing() {
    let source = turtle(r#":a :year "1900"; :knows :c. :b :year "1900". :c :knows :d."#);
    let scope = Scope::default().layers(Layers::Data);
    let ask = |last| source.connect(&["a", "\"1900\"", last], &scope).unwrap();
    assert_eq!([ask("d").status, ask("b").status], [Status::Found, Status::None]);
    let message = ask("b").message.unwrap();
    assert!(message.starts_with("\"1900\" can end a branch but not join two"), "{message}");
}

#[test]
fn two_that_only_a_longer_path_joins_are_not_said_to_be_apart() {
    let answer = art().connect(&["Kahlo", "Guernica"], &Scope::default().max_steps(1)).unwrap();
    assert_eq!((answer.status, answer.groups.len()), (Status::None, 0));
    assert_eq!(answer.message.unwrap(), "with --max-steps 1");
}

#[test]
fn too_many_steps_prove_nothing_if_a_dearer_tree_may_have_fewer() {
    let (source, scope) = (turtle(TRIANGLE), Scope::default().via("road").layers(Layers::Data));
    let ask = |scope| source.connect(&["a", "b", "c"], &scope).unwrap().status;
    assert_eq!(ask(scope.clone().max_steps(2)), Status::Found);
    assert_eq!(ask(scope.clone().max_steps(1)), Status::None);
    assert_eq!(ask(scope.weight_from("km").max_steps(2)), Status::Limit);
}

#[test]
fn a_spent_timeout_is_a_limit_and_not_a_proof() {
    let scope = Scope::default().timeout(Duration::ZERO);
    let answer = art().connect(&["Kahlo", "Guernica", "Braque"], &scope).unwrap();
    assert_eq!(answer.status, Status::Limit);
}

#[test]
fn a_hyperedge_is_paid_for_each_member_that_it_adds() {
    assert_eq!(figure().connect(&["1", "2", "3"], &Scope::default()).unwrap().trees[0].cost, 2.0);
}

#[test]
fn questions_with_no_meaning_are_refused() {
    let refusal = |names: &[&str], scope| art().connect(names, &scope).unwrap_err().to_string();
    assert_eq!(refusal(&[], Scope::default()), "there is nothing to join");
    let three = ["Kahlo", "Guernica", "Braque"];
    assert!(refusal(&three, Scope::default().directed(true)).starts_with("--directed"));
}

#[test]
fn a_list_of_names_may_come_from_any_editor() {
    let list = input("names.txt", "\u{feff}Frida Kahlo\r\n\r\n Guernica \r\n".into());
    assert_eq!(read_names(list).unwrap().0, ["Frida Kahlo", "Guernica"]);
}
