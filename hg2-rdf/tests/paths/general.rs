//! Questions on a general HG(2).

use std::collections::BTreeSet;
use std::path::PathBuf;

use hg2_rdf::answer::Status;
use hg2_rdf::ask::{AskError, Layers, PathOptions, Scope, Select, Target};
use hg2_rdf::picture::Picture;
use hg2_rdf::{LoadError, Loader, Source};
use serde_json::{Value, json};

use crate::source::{ask, open, spelled, within};

const FIGURE_1: &str = "../examples/figure1.hif.json";

/// A fast way from a to c by one hyperedge and a slow one by two, and a small hierarchy.
fn routes() -> Source {
    let edges = [("ab", "a", "b"), ("bc", "b", "c"), ("ac", "a", "c")];
    let incidences = edges.map(|(edge, from, to)| {
        [(from, "tail"), (to, "head")]
            .map(|(node, side)| json!({"edge": edge, "node": node, "direction": side}))
    });
    let file = json!({
        "metadata": {"hg2": {
            "graph-nodes": [{"node": "Road"}, {"node": "Lane"}, {"node": "Town"}, {"node": "Place"}],
            "graph-edges": [{"from": "Lane", "to": "Road", "kind": "rdfs:subClassOf"},
                            {"from": "Town", "to": "Place", "kind": "is-a"},
                            {"from": "Place", "to": "Road", "kind": "has"}],
            "node-connectors": [{"node": "b", "to": "Town"}],
            "edge-connectors": [{"edge": "ab", "to": "Lane"}, {"edge": "bc", "to": "Road"}]
        }},
        "edges": [{"edge": "ab", "attrs": {"km": 1}}, {"edge": "bc", "attrs": {"km": 0}},
                  {"edge": "ac", "weight": 1.5, "attrs": {"km": 9, "name": "Bypass"}}],
        "incidences": incidences.as_flattened()
    });
    open("routes.json", file.to_string())
}

#[test]
fn figure_1_answers_alike_from_hif_and_from_a_snapshot() {
    let folder = tempfile::tempdir().unwrap();
    let snapshot = folder.path().join("figure.hg2");
    Loader::default().save([FIGURE_1], &snapshot).unwrap();
    for source in [Source::open(FIGURE_1).unwrap(), Source::open(snapshot).unwrap()] {
        let directed = |ends| spelled(ask(&source, ends, within(Scope::default().directed(true))));
        assert_eq!([directed(["1", "7"]), directed(["1", "c"])], [["1 3 5 7 = 3"], ["1 c = 2"]]);
        assert!(directed(["7", "1"]).is_empty() && directed(["a", "1"]).is_empty());
        let reach =
            |from: &[&str]| source.reach(from, None, &Scope::default()).unwrap().nodes.concat();
        assert_eq!([reach(&["1", "2"]), reach(&["1", "2", "4"])], ["123", "1243567"]);
        assert_eq!(
            source.reach(&["1", "2"], Some("7"), &Scope::default()).unwrap().status,
            Status::None
        );
    }
}

#[test]
fn names_are_found_and_suggested_as_in_rdf() {
    let (source, naming) = (routes(), Default::default());
    let first = |text| source.find(text, 1, &naming).unwrap().matches.pop().map(|it| it.term);
    assert_eq!(["plá", "Twon", "oad"].map(|text| first(text).unwrap()), ["Place", "Town", "Road"]);
    assert_eq!(first("river"), None);
    assert!(source.path("a", "Twon").unwrap_err().to_string().contains("Town"));
}

#[test]
fn filters_and_costs_apply() {
    let (source, open) = (routes(), Scope::default);
    let both = |scope| spelled(ask(&source, ["a", "c"], within(scope).select(Select::Cheapest(5))));
    assert_eq!(both(open()), ["a c = 1.5", "a b c = 2"]);
    for only_bypass in
        [open().avoid("b"), open().avoid("Place"), open().avoid("Lane"), open().via("bypass")]
    {
        assert_eq!(both(only_bypass), ["a c = 1.5"]);
    }
    assert_eq!([both(open().avoid("ac")), both(open().via("Road"))], [["a b c = 2"]; 2]);
    assert_eq!(both(open().max_steps(1)), ["a c = 1.5"]);
    assert_eq!(both(open().cost("Road", 0.5).cost("ab", 0.0)), ["a b c = 0.5", "a c = 1.5"]);
    assert_eq!(both(open().weight_from("km")), ["a b c = 1", "a c = 9"]);
    let reached = source.reach(&["a"], Some("c"), &open().avoid("ac")).unwrap();
    assert_eq!(reached.nodes, ["a", "b", "c"]);
}

#[test]
fn patterns_chains_and_classes_work_as_on_rdf() {
    let source = routes();
    assert_eq!(
        spelled(ask(&source, ["a", "b"], PathOptions::default().matching("ac/^bc"))),
        ["a c b = 2.5"]
    );
    for (ends, layers) in [
        (["b", "Place"], Layers::IsA),
        (["Place", "b"], Layers::IsA),
        (["Town", "Road"], Layers::Schema),
    ] {
        assert_eq!(ask(&source, ends, PathOptions::default()).unwrap().layers, layers);
    }
    let nearest =
        source.paths(&PathOptions::default()).unwrap().find("c", Target::InstanceOf("Place"));
    assert_eq!(spelled(nearest), ["c b = 1"]);
}

#[test]
fn an_edge_with_a_number_for_an_id_is_shown_by_its_label() {
    let file = json!({"edges": [{"edge": 7, "attrs": {"label": "bond"}}],
                      "incidences": [{"edge": 7, "node": "a"}, {"edge": 7, "node": "b"}]});
    let answer = open("bond.json", file.to_string()).path("a", "b").unwrap();
    assert_eq!(answer.paths[0].steps[0].label(&answer.labels), "bond");
}

#[test]
fn a_step_within_one_side_of_a_hyperedge_has_no_arrowhead() {
    let figure = Source::open("../examples/figure1.hif.json").unwrap();
    let heads = |from, to| {
        let answer = figure.path(from, to).unwrap();
        let (step, picture) = (&answer.paths[0].steps[0], Picture::from(&answer));
        let drawn = [
            picture.svg().to_string().contains(r#"class="head""#),
            picture.mermaid().to_string().contains("-->"),
            !picture.dot().to_string().contains("dir=none"),
        ];
        assert_eq!(drawn, [!step.undirected; 3]);
        (step.undirected, step.reversed)
    };
    let ways = [heads("1", "2"), heads("2", "1"), heads("1", "3"), heads("3", "1")];
    assert_eq!(ways, [(true, false), (true, false), (false, false), (false, true)]);
}

#[test]
fn a_step_within_one_side_of_a_hyperedge_matches_either_way_and_counts_once() {
    let figure = Source::open("../examples/figure1.hif.json").unwrap();
    for (ends, pattern) in [(["1", "2"], "E1"), (["2", "1"], "E1"), (["1", "2"], "^E1|E1")] {
        let options = PathOptions::default().select(Select::All).parallel(true).matching(pattern);
        assert_eq!(spelled(ask(&figure, ends, options)), [format!("{} = 1", ends.join(" "))]);
    }
}

#[test]
fn hif_among_other_inputs_is_not_taken_for_json_ld() {
    let merged = Loader::default().read([FIGURE_1, "../examples/art.ttl"]);
    assert!(matches!(merged, Err(LoadError::HifAmongOthers(_))));
}

#[test]
fn what_only_rdf_has_is_refused() {
    let refusal = |scope| ask(&routes(), ["a", "c"], within(scope)).unwrap_err();
    assert!(matches!(refusal(Scope::default().graph("g")), AskError::NeedsRdf("--graph")));
    assert!(refusal(Scope::default().weight_from("name")).to_string().contains("hyperedge ab"));
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn e_coli_makes_what_firing_every_reaction_makes() {
    let data = PathBuf::from(std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA is not set"));
    let path = data.join("suites/hif/tutorials/data/e-coli.json");
    let file: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let side = |edge: &Value, direction: &str| -> Vec<_> {
        let incidences = file["incidences"].as_array().unwrap().iter();
        let own =
            incidences.filter(|it| it["edge"] == edge["edge"] && it["direction"] == direction);
        own.map(|it| it["node"].as_str().unwrap()).collect()
    };
    let reactions = file["edges"].as_array().unwrap().iter();
    let reactions: Vec<_> =
        reactions.map(|edge| (side(edge, "tail"), side(edge, "head"))).collect();

    let source = Source::open(path).unwrap();
    for seeds in
        [&["atp_c"][..], &["pep_c", "atp_c", "nad_c"], &["pep_c", "adp_c", "nad_c", "coa_c"]]
    {
        let mut made = BTreeSet::from_iter(seeds.iter().copied());
        for (needs, gives) in reactions.iter().cycle().take(reactions.len().pow(2)) {
            if needs.iter().all(|it| made.contains(it)) {
                made.extend(gives);
            }
        }
        let reached = source.reach(seeds, None, &Scope::default()).unwrap().nodes;
        assert_eq!(BTreeSet::from_iter(reached.iter().map(String::as_str)), made);
        assert!(made.len() > seeds.len());
    }
}
