use std::collections::BTreeSet;

use hg2_rdf::answer::Status;
use hg2_rdf::ask::{AskError, Layers, PathOptions, Scope, Weighting};
use hg2_rdf::input::Format;
use serde_json::to_value;

use crate::sources::{art, figure, turtle};

#[test]
fn the_forest_spans_hypernodes_and_graph_nodes() {
    // Six steps join the hypernodes, three node connectors cost 1, three edge connectors 2.
    let summary = figure().spanning_forest(&Scope::default()).unwrap().summary(1);
    assert_eq!((summary.trees, summary.steps, summary.cost), (1, 12, 15.0));
}

#[test]
fn the_streamed_json_is_that_of_the_whole_answer() {
    let chain: String = (0..9000).map(|at| format!(":n{at} :next :n{}.\n", at + 1)).collect();
    let scope = Scope::default();
    for (source, root) in [(art(), "Kahlo"), (figure(), "1"), (turtle(&chain), "n7")] {
        for forest in [source.spanning_forest(&scope), source.shortest_path_tree(root, &scope)] {
            let forest = forest.unwrap();
            assert!(to_value(&forest).unwrap() == to_value(forest.answer()).unwrap());
        }
    }
}

#[test]
fn the_export_has_each_cited_statement_once() {
    let (source, scope, mut text) = (art(), Scope::default(), Vec::new());
    let forest = source.spanning_forest(&scope).unwrap();
    forest.export(Format::NTriples, &mut text).unwrap();
    let mut written: Vec<_> = str::from_utf8(&text).unwrap().lines().map(String::from).collect();
    written.sort();
    let cited: BTreeSet<_> = forest.answer().statements().map(|it| it.join(" ") + " .").collect();
    assert_eq!(written, Vec::from_iter(cited));
}

#[test]
fn each_branch_from_a_root_costs_as_much_as_its_path() {
    let (source, scope) =
        (art(), Scope::default().layers(Layers::Data).weighting(Weighting::Rarity));
    let (answer, options) = (
        source.shortest_path_tree("Kahlo", &scope).unwrap().answer(),
        PathOptions::default().scope(scope),
    );
    let (tree, finder) = (&answer.trees[0], source.paths(&options).unwrap());
    assert!(tree.nodes.len() > 30);
    for node in tree.nodes.iter().filter(|node| node.starts_with("<http")) {
        let into = |node: &String| tree.steps.iter().find(|step| step.to == *node);
        let branch = std::iter::successors(into(node), |step| into(&step.from));
        let path = &finder.find("Kahlo", node).unwrap().paths[0];
        assert!((branch.map(|step| step.cost).sum::<f64>() - path.cost).abs() < 1e-9, "{node}");
    }
}

#[test]
fn a_rooted_tree_keeps_to_its_direction_and_depth() {
    let source = turtle(":a :p :b, :c. :b :p :d. :d :p :e. :z :p :a.");
    let scope = Scope::default().layers(Layers::Data).directed(true).max_steps(2);
    assert_eq!(
        source.shortest_path_tree("a", &scope).unwrap().summary(1).largest[0].levels,
        [2, 1]
    );
    assert!(matches!(source.spanning_forest(&scope), Err(AskError::StepsWithoutRoot)));
}

/// With stated weights the store cannot list its steps by cost, so another algorithm runs.
#[test]
fn the_forest_costs_the_same_by_every_algorithm() {
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..20 {
        let predicates = [":p", ":q", ":r", "a", "rdfs:subClassOf", "rdfs:range"];
        let mut text = String::from(":z :weight 1; :p :z; :q :z. ");
        for _ in 0..25 {
            let ([a, b], p) = ([(); 2].map(|()| random.u8(..16)), predicates[random.usize(..6)]);
            text += &if b == 0 { format!(":n{a} :q 1 . ") } else { format!(":n{a} {p} :n{b}. ") };
        }
        let source = turtle(&text);
        for layers in [Layers::Data, Layers::Both, Layers::Flat] {
            let plain = Scope::default().layers(layers).through_literals(random.bool());
            let costed = plain.clone().cost("p", 3.0).cost("q", 0.0).cost("node-connector", 2.5);
            for scope in [plain, costed] {
                let stated = scope.clone().weight_from("weight").default_weight(1.0);
                let [a, b] =
                    [scope, stated].map(|it| source.spanning_forest(&it).unwrap().summary(0));
                assert_eq!((a.cost, a.steps), (b.cost, b.steps), "{layers:?} {text}");
            }
        }
    }
}

#[test]
fn with_no_steps_there_is_no_forest() {
    let (source, scope) = (turtle(":a :p 1."), Scope::default());
    assert_eq!(source.spanning_forest(&scope).unwrap().answer().status, Status::None);
}
