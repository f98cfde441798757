//! What is stored as inferred.

use hg2_rdf::ask::{AskError, Layers, PathOptions, Scope, Target};
use hg2_rdf::infer::Inference::{self, Owl, Rdfs};
use hg2_rdf::input::Input;
use hg2_rdf::oxrdf::{GraphName, NamedNode, Quad};
use hg2_rdf::update::Transaction;
use hg2_rdf::{Loader, Source};

use crate::graphs::{
    Fact, Graph, closed, inferred, may_collapse, open, random, seeds, text, turtle,
};
use crate::oracle::{FALSE, Oracle};

fn is_stored(fact: &Fact) -> bool {
    let [s, p, o] = *fact;
    let reflexive = [
        "rdfs:subClassOf",
        "rdfs:subPropertyOf",
        "owl:sameAs",
        "owl:equivalentClass",
        "owl:equivalentProperty",
    ];
    let is_trivial = s == o && reflexive.contains(&p)
        || o == "rdfs:Resource" && ["rdf:type", "rdfs:subClassOf"].contains(&p);
    !is_trivial && !p.starts_with(['_', '"']) && *fact != FALSE
}

fn agrees_with_the_oracle(level: Inference, seeds: u64) {
    let (mut statements, mut contradictory) = (0, 0);
    for seed in 0..seeds {
        let asserted = &random(seed, level, seed % 2 == 1);
        if may_collapse(asserted) {
            continue;
        }
        let all = Oracle { asserted, level, with_trivia: false }.closure();
        let new = all.iter().filter(|it| *it.1 > 0).map(|it| *it.0);
        let expected: Graph = new.filter(is_stored).collect();
        let source = closed(&text(asserted), level);
        let found = inferred(&source);
        let differing: Vec<_> =
            found.symmetric_difference(&expected).map(|it| (it, found.contains(it))).collect();
        assert!(differing.is_empty(), "seed {seed}: {differing:?} in\n{}", text(asserted));
        assert_eq!(
            source.closure().unwrap().contradictions > 0,
            all.contains_key(&FALSE),
            "{seed}"
        );
        statements += found.len() as u64;
        contradictory += u64::from(all.contains_key(&FALSE));
    }
    assert!(statements > 2 * seeds && (contradictory > 0) == (level == Owl));
}

#[test]
fn rdfs_agrees_with_a_naive_fixpoint() {
    agrees_with_the_oracle(Rdfs, seeds(200));
}

#[test]
fn owl_agrees_with_a_naive_fixpoint() {
    agrees_with_the_oracle(Owl, seeds(120));
}

const T1: &str = ":Picasso :paints :Guernica . :Guernica a :Paint . :Zapata a :Paint .
    :paints rdfs:range :Paint ; rdfs:domain :Painter .";
const T2: &str =
    ":Painter :paints :Paint . :Artist :creates :Artifact . :paints rdfs:subPropertyOf :creates .";

#[test]
fn picasso_is_a_painter_and_creates_guernica() {
    assert_eq!(inferred(&closed(T1, Rdfs)), [[":Picasso", "rdf:type", ":Painter"]].into());
    let both = inferred(&closed(&format!("{T1} {T2}"), Rdfs));
    assert!(both.contains(&[":Picasso", ":creates", ":Guernica"]));
}

#[test]
fn nothing_is_said_of_a_literal_or_a_triple_term() {
    let text = ":p rdfs:range :C ; a owl:SymmetricProperty . :a :p 'x', <<( :b :q :c )>> .";
    assert_eq!(inferred(&closed(text, Rdfs)), Graph::new());
    assert!(inferred(&closed(text, Owl)).iter().all(|fact| fact[0] == ":a"));
}

#[test]
fn graphs_are_reasoned_on_as_one_and_nothing_asserted_is_inferred() {
    let text = ":g { :a a :A . :b a :A, :B } :h { :A rdfs:subClassOf :B . :a a :A }";
    assert_eq!(inferred(&closed(text, Rdfs)), [[":a", "rdf:type", ":B"]].into());
}

#[test]
fn a_list_that_forks_or_circles_says_nothing() {
    let text = ":U owl:unionOf _:circle, _:fork, (:A) . _:circle rdf:first :B ; rdf:rest _:circle .
        _:fork rdf:first :C, :D ; rdf:rest rdf:nil .";
    assert_eq!(inferred(&closed(text, Owl)), [[":A", "rdfs:subClassOf", ":U"]].into());
}

#[test]
fn paths_take_inferred_steps_only_when_asked_and_mark_them() {
    let text = ":in a owl:TransitiveProperty ; rdfs:subPropertyOf :at . :a :in :b . :b :in :c .";
    let source = closed(text, Owl);
    let marks = |to, inferred| {
        let options = PathOptions::default().scope(Scope::default().inferred(inferred));
        let answer = source.paths(&options).unwrap().find(":a", Target::Resource(to)).unwrap();
        answer.paths[0].steps.iter().map(|step| step.inferred).collect::<Vec<_>>()
    };
    assert_eq!(marks(":c", false), [false, false]);
    assert_eq!(marks(":c", true), [true]);
    assert_eq!(marks(":b", true), [false], "an asserted statement is cited before an inferred one");

    let scope = Scope::default().layers(Layers::Data).inferred(true);
    let tree = source.connect(&[":a", ":c"], &scope).unwrap().trees.remove(0);
    assert!(matches!(&tree.steps[..], [step] if step.inferred));
    assert!(matches!(open(text).connect(&[":a", ":c"], &scope), Err(AskError::NothingInferred)));
}

pub(crate) fn quad(terms: [&str; 3]) -> Quad {
    let [s, p, o] = terms.map(|it| NamedNode::new(format!("http://example.org/{it}")).unwrap());
    Quad::new(s, p, o, GraphName::DefaultGraph)
}

#[test]
fn a_snapshot_keeps_its_closure_in_step_with_updates() {
    let folder = tempfile::tempdir().unwrap();
    let [plain, kept, copy] = ["plain", "kept", "copy"].map(|name| folder.path().join(name));
    Loader::default().save([turtle(T1)], &plain).unwrap();
    Loader::default().infer(Rdfs).save([turtle(T1)], &kept).unwrap();
    for path in [&plain, &kept] {
        let mut transaction = Transaction::begin(path).unwrap();
        transaction.remove(&quad(["Picasso", "paints", "Guernica"]));
        transaction.insert(&quad(["Dali", "paints", "Guernica"])).unwrap();
        transaction.commit().unwrap();
    }
    let expected = Graph::from([[":Dali", "rdf:type", ":Painter"]]);
    assert_eq!(inferred(&Source::open(&kept).unwrap()), expected);
    assert_eq!(inferred(&Loader::default().infer(Rdfs).open(&plain).unwrap()), expected);
    assert_eq!(inferred(&Loader::default().save([&kept], &copy).unwrap()), expected);
    assert_eq!(Source::open(&plain).unwrap().inference(), None);
    assert_eq!(Loader::default().infer(Owl).open(&kept).unwrap().inference(), Some(Owl));
    Source::open(&kept).unwrap().verify().unwrap();
}

#[test]
fn the_snapshot_is_the_same_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let [one, three] = [1, 3].map(|threads| {
        let (path, art) =
            (folder.path().join(threads.to_string()), Input::path("../examples/art.ttl"));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Loader::default().infer(Owl).save([art], &path)).unwrap();
        std::fs::read(path).unwrap()
    });
    assert!(one == three);
}
