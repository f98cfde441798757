//! Worked examples on RDF, and faults that users met in other tools.

use std::fmt::Write;
use std::time::Duration;

use hg2_rdf::answer::Status;
use hg2_rdf::ask::{AskError, Layers, Mode, PathOptions, Scope, Select, Target, Weighting};

use crate::source::{ask, spelled, turtle, within};

fn select(select: Select) -> PathOptions {
    PathOptions::default().select(select)
}

#[test]
fn a_loop_does_not_double_a_path() {
    let source = turtle(":a :p :a, :b .");
    assert_eq!(spelled(ask(&source, ["a", "b"], select(Select::All))), ["a b = 1"]);
}

#[test]
fn parallel_statements_make_one_path_unless_asked() {
    let source = turtle(":a :p :b; :q :b . :b :r :c .");
    let merged = ask(&source, ["a", "c"], select(Select::Cheapest(3))).unwrap().paths;
    assert_eq!((merged.len(), merged[0].steps[0].also.len()), (1, 1));
    let apart = ask(&source, ["a", "c"], select(Select::Cheapest(3)).parallel(true));
    assert_eq!(spelled(apart), ["a b c = 2"; 2]);
}

#[test]
fn weights_come_from_annotations_and_from_reification() {
    let source = turtle(
        ":a :road :b {| :km 10 |}; :road :x {| :km 1 |} . :x :road :y {| :km '1.0' |} . :y :road :b .
         [] rdf:subject :y; rdf:predicate :road; rdf:object :b; :km 1 .",
    );
    let answer = ask(&source, ["a", "b"], within(Scope::default().weight_from("km")));
    assert_eq!(spelled(answer), ["a x y b = 3"]);
}

#[test]
fn an_unusable_weight_names_its_statement_unless_there_is_a_default() {
    for weight in ["{| :km -1 |}", "{| :km 'far' |}", "{| :km 'NaN' |}", "{| :km :b |}", ""] {
        let source = turtle(&format!(":a :road :x {{| :km 0 |}} . :x :road :b {weight} ."));
        let scope = Scope::default().weight_from("km");
        let error = ask(&source, ["a", "b"], within(scope.clone())).unwrap_err().to_string();
        assert!(error.contains("<urn:x:x> <urn:x:road> <urn:x:b>"), "{error}");
        assert_eq!(
            spelled(ask(&source, ["a", "b"], within(scope.default_weight(7.0)))),
            ["a x b = 7"]
        );
    }
}

#[test]
fn a_weight_counts_only_if_its_graph_is_searched() {
    let source = turtle(":g { :a :road :b {| :km 10 |} } :h { :a :road :b {| :km 2 |} }");
    let path = |scope: Scope| spelled(ask(&source, ["a", "b"], within(scope.weight_from("km"))));
    assert_eq!(path(Scope::default()), ["a b = 2"]);
    assert_eq!(path(Scope::default().graph("g")), ["a b = 10"]);
}

#[test]
fn rarity_goes_round_a_hub() {
    let crowd = Vec::from_iter((0..50).map(|n| format!(":n{n} :in :hub ."))).join(" ");
    let source = turtle(&format!(
        ":a :in :hub; :knows :x . :b :in :hub . :x :knows :y . :y :knows :b . {crowd}"
    ));
    assert_eq!(spelled(ask(&source, ["a", "b"], PathOptions::default())), ["a hub b = 2"]);
    let rare = ask(&source, ["a", "b"], within(Scope::default().weighting(Weighting::Rarity)));
    assert!(spelled(rare)[0].starts_with("a x y b"));
}

#[test]
fn a_list_of_a_hundred_thousand_items_needs_no_stack() {
    let mut list = String::from(":list :is (");
    (0..100_000).for_each(|item| write!(list, " :i{item}").unwrap());
    let (source, options) = (turtle(&(list + ") .")), PathOptions::default());
    let options = options.matching(":is/rdf:rest*/rdf:first");
    let finder = source.paths(&options).unwrap();
    let [from, to] = [":list", ":i99999"].map(|name| finder.stop(name).unwrap());
    assert_eq!(finder.route(from, to).unwrap().cost, 100_001.0);
}

#[test]
fn a_negated_set_keeps_its_two_directions_apart() {
    let (source, names) = (turtle(":a :p :b . :c :q :d ."), ["a", "b", "c", "d"]);
    let pairs = names.into_iter().flat_map(|from| names.map(|to| [from, to]));
    let matching = |ends| spelled(ask(&source, ends, PathOptions::default().matching("!(:p|^:q)")));
    assert_eq!(pairs.flat_map(matching).collect::<Vec<_>>(), ["b a = 1", "c d = 1"]);
}

#[test]
fn modes_say_what_a_match_may_repeat() {
    let source = turtle(":a :p :b . :b :p :c . :c :p :b . :b :q :z .");
    let exists = |expression, mode| {
        let options = PathOptions::default().matching(expression).mode(mode);
        ask(&source, ["a", "z"], options).unwrap().status == Status::Found
    };
    let modes = [Mode::Walk, Mode::Trail, Mode::Simple, Mode::Acyclic];
    assert_eq!(modes.map(|mode| exists("p/p/p/q", mode)), [true, true, false, false]);
    assert_eq!(modes.map(|mode| exists("p/p/p/p/p/q", mode)), [true, false, false, false]);
}

#[test]
fn a_path_from_a_resource_to_itself_can_be_its_shortest_cycle() {
    let source = turtle(":a :p :b . :b :p :c . :c :p :a .");
    let [plain, cycle] = [false, true].map(|cycle| PathOptions::default().cycle(cycle));
    assert_eq!(spelled(ask(&source, ["a", "a"], plain.clone())), ["a = 0"]);
    assert_eq!(spelled(ask(&source, ["a", "a"], cycle)), ["a b c a = 3"]);
    assert_eq!(spelled(ask(&source, ["a", "a"], plain.matching("p+"))), ["a b c a = 3"]);
}

#[test]
fn the_nearest_instances_include_those_of_subclasses() {
    let source = turtle(":a a :C; :p :x . :x a :D; :p :y . :y a :C . :D rdfs:subClassOf :C .");
    let options = select(Select::Cheapest(5));
    let answer = source.paths(&options).unwrap().find("a", Target::InstanceOf("C"));
    assert_eq!(spelled(answer), ["a x = 1", "a x y = 2"]);
}

#[test]
fn a_search_out_of_time_says_limit() {
    let (source, scope) =
        (turtle(":a :p :b . :c :p :d ."), Scope::default().timeout(Duration::ZERO));
    for layers in [Layers::Auto, Layers::Data, Layers::Both] {
        let answer = ask(&source, ["a", "d"], within(scope.clone().layers(layers)));
        assert_eq!(answer.unwrap().status, Status::Limit);
    }
}

#[test]
fn a_faulty_property_path_is_pointed_at() {
    let source = turtle(":a :p :b .");
    for (expression, at) in [("p/", 3), ("(p|p", 5), ("p p", 3), (&"(".repeat(9999), 102)] {
        let error = ask(&source, ["a", "b"], PathOptions::default().matching(expression));
        assert!(
            matches!(error, Err(AskError::PropertyPath { column, .. }) if column == at),
            "{at}"
        );
    }
}
