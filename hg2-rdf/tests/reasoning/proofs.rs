//! Every proof is replayed against the oracle's rules.

use fastrand::Rng;
use hg2_rdf::Source;
use hg2_rdf::answer::{ProofStep, Status};
use hg2_rdf::infer::Inference::{self, Owl, Rdfs};
use hg2_rdf::infer::WhyOptions;
use hg2_rdf::picture::Picture;
use hg2_rdf::update::Transaction;

use crate::closure::quad;
use crate::graphs::{Fact, Graph, closed, fact, may_collapse, open, random, seeds, text};
use crate::oracle::{FALSE, Oracle};

/// Checks the proof of step `at`, and gives its size. A circular one would overflow the stack.
fn replay(proof: &[ProofStep], at: usize, oracle: Oracle<'_>) -> u64 {
    let (step, conclusion @ [s, p, o]) = (&proof[at], fact(&proof[at].statement));
    let premises: Vec<Fact> = step.premises.iter().map(|&at| fact(&proof[at].statement)).collect();
    let is_sound = match step.rule.as_str() {
        "asserted" => return oracle.asserted.contains(&conclusion).then_some(0).unwrap(),
        "axiom" => conclusion.iter().all(|term| term.starts_with("rdf") || term.starts_with("xsd")),
        "rdfs4" => [p, o] == ["rdf:type", "rdfs:Resource"],
        "cls-thing" => [p, o] == ["rdf:type", "owl:Thing"],
        "eq-ref" => [p, o] == ["owl:sameAs", s],
        rule => Oracle { with_trivia: true, ..oracle }.allows(rule, &premises, conclusion),
    };
    assert!(is_sound, "{} does not give {conclusion:?} from {premises:?}", step.rule);
    1 + step.premises.iter().map(|&at| replay(proof, at, oracle)).sum::<u64>()
}

/// The size of the proof that is found, if any is.
fn prove(source: &Source, goal: Fact, oracle: Oracle<'_>) -> Option<u64> {
    let answer = source.why(goal, &WhyOptions::default().inference(oracle.level)).unwrap();
    assert_eq!(answer.status, if answer.proof.is_empty() { Status::None } else { Status::Found });
    assert_eq!(fact(&answer.proof.first()?.statement), goal);
    Some(replay(&answer.proof, 0, oracle))
}

/// Some statements that follow, and some that are made up of the same terms.
fn goals(seed: u64, facts: &[Fact]) -> Vec<Fact> {
    let mut rng = Rng::with_seed(seed);
    let mut any = || facts[rng.usize(..facts.len())];
    let goals = (0..8).flat_map(|_| [any(), [any()[0], any()[1], any()[2]]]);
    goals
        .filter(|goal| *goal != FALSE && !goal.contains(&"") && !goal[1].starts_with('"'))
        .collect()
}

fn finds_smallest_proofs(level: Inference, seeds: u64) {
    let (mut long, mut absent) = (0, 0);
    for seed in 0..seeds {
        let (is_tangled, asserted) = (seed % 2 == 1, &random(seed, level, seed % 2 == 1));
        if may_collapse(asserted) {
            continue;
        }
        let oracle = Oracle { asserted, level, with_trivia: level == Rdfs };
        let plain = Oracle { with_trivia: false, ..oracle }.closure();
        // Where nearly everything follows, each search takes seconds in a debug build.
        if plain.len() > 100 {
            continue;
        }
        let sizes = if oracle.with_trivia { oracle.closure() } else { plain.clone() };
        let source = open(&text(asserted));
        let facts = if seed % 4 < 2 { &plain } else { &sizes };
        for goal in goals(seed, &Vec::from_iter(facts.keys().copied())) {
            // The oracle has only some axioms, so a replayed proof may beat it.
            let (found, least) = (prove(&source, goal, oracle), sizes.get(&goal));
            let may_be_larger = is_tangled && level == Owl;
            let is_right =
                least.is_none_or(|&least| found.is_some_and(|it| it <= least || may_be_larger));
            assert!(is_right, "seed {seed}: {goal:?} {found:?}, not {least:?}\n{}", text(asserted));
            long += u64::from(found > Some(2));
            absent += u64::from(found.is_none());
        }
    }
    assert!(long > seeds / 4 && absent > seeds, "{long} long proofs, {absent} absent");
}

#[test]
fn rdfs_proofs_are_sound_complete_and_smallest() {
    finds_smallest_proofs(Rdfs, seeds(36));
}

#[test]
fn owl_proofs_are_sound_complete_and_smallest() {
    finds_smallest_proofs(Owl, seeds(40));
}

#[test]
fn each_contradiction_has_a_sound_proof() {
    let mut proved = 0;
    for seed in 0..seeds(60) {
        let mut asserted: Graph = random(seed, Owl, seed % 2 == 1);
        asserted.extend([[":A", "owl:disjointWith", ":B"], [":a", "owl:differentFrom", ":b"]]);
        let oracle = Oracle { asserted: &asserted, level: Owl, with_trivia: false };
        let answer =
            closed(&text(&asserted), Owl).contradictions(3, &WhyOptions::default()).unwrap();
        for it in answer.contradictions {
            let premises = it.premises.iter().inspect(|&&at| _ = replay(&it.proof, at, oracle));
            let premises: Vec<Fact> = premises.map(|&at| fact(&it.proof[at].statement)).collect();
            assert!(oracle.allows(&it.rule, &premises, FALSE), "seed {seed}: {it:?}");
            proved += 1;
        }
    }
    assert!(proved > 10);
}

#[test]
fn each_kind_of_contradiction_is_reported_once() {
    for (rule, schema, innocent, guilty) in [
        ("cax-dw", ":A owl:disjointWith :B . :x a :A .", ":y a :B .", ":x a :B ; owl:sameAs :z ."),
        ("cls-com", ":A owl:complementOf :B . :x a :A .", ":y a :B .", ":x a :B ."),
        ("cls-nothing2", ":A rdfs:subClassOf owl:Nothing .", ":x a :B .", ":x a :A ."),
        (
            "cax-adc",
            "[] a owl:AllDisjointClasses ; owl:members (:A :B :C) .",
            ":x a :A, :D .",
            ":x a :A, :C .",
        ),
        ("eq-diff1", ":x owl:differentFrom :y ; owl:sameAs :z .", "", ":y owl:sameAs :z ."),
        (
            "eq-diff2",
            "[] a owl:AllDifferent ; owl:members (:x :y :z) .",
            ":x owl:sameAs :w .",
            ":z owl:sameAs :x .",
        ),
        (
            "eq-diff3",
            "[] a owl:AllDifferent ; owl:distinctMembers (:x :y) .",
            "",
            ":y owl:sameAs :x .",
        ),
        ("prp-irp", ":p a owl:IrreflexiveProperty .", ":x :p :y .", ":x :p :x ."),
        ("prp-asyp", ":p a owl:AsymmetricProperty . :x :p :y .", ":y :p :z .", ":y :p :x ."),
        ("prp-pdw", ":p owl:propertyDisjointWith :q . :x :p :y .", ":y :q :x .", ":x :q :y ."),
    ] {
        let rules = |data| {
            let source = closed(&format!("{schema} {data}"), Owl);
            let answer = source.contradictions(9, &WhyOptions::default()).unwrap();
            answer.contradictions.into_iter().map(|it| it.rule).collect::<Vec<_>>()
        };
        assert_eq!((rules(innocent), rules(guilty)), (vec![], vec![rule.to_owned()]));
    }
}

#[test]
fn trivia_follow_when_asked() {
    let source = open(":a a :A ; rdf:_2 :b ; :p 7 . :p rdfs:subPropertyOf :q .");
    let follows = |goal, level| {
        source.why(goal, &WhyOptions::default().inference(level)).unwrap().status == Status::Found
    };
    for goal in [
        [":a", "a", "rdfs:Resource"],
        [":A", "subclass of", ":A"],
        [":A", "rdfs:subClassOf", "rdfs:Resource"],
        [":A", "is a", "rdfs:Class"],
        [":p", "rdf:type", "rdf:Property"],
        [":a", "rdfs:member", ":b"],
        [":a", "q", "7"],
    ] {
        assert!(follows(goal, Rdfs), "{goal:?}");
    }
    assert!(!follows([":a", "a", "rdfs:Class"], Rdfs));
    for goal in [[":a", "a", "owl:Thing"], [":a", "owl:sameAs", ":a"]] {
        assert!(follows(goal, Owl) && !follows(goal, Rdfs), "{goal:?}");
    }
}

#[test]
fn a_proof_sees_pending_updates() {
    let source = open(":p rdfs:domain :A . :A rdfs:subClassOf :B . :old :p :x .");
    let mut transaction = Transaction::in_memory(&source).unwrap();
    transaction.remove(&quad(["old", "p", "x"]));
    transaction.insert(&quad(["new", "p", "old"])).unwrap();
    let source = transaction.commit().unwrap().source;
    let steps = |name| source.why([name, "a", ":B"], &WhyOptions::default()).unwrap().proof.len();
    assert_eq!((steps(":new"), steps(":old")), (5, 0));
}

#[test]
fn a_class_expression_is_spelled_out() {
    let source = open(
        ":Chair owl:intersectionOf (:Person [ owl:onProperty :heads ; owl:someValuesFrom :Unit ]) .
        :ann a :Person ; :heads [ a :Unit ] .",
    );
    let answer = source.why(["ann", "a", "Chair"], &WhyOptions::default().inference(Owl)).unwrap();
    let drawn = Picture::from(&answer).mermaid().to_string();
    assert_eq!(answer.labels.name(&answer.proof[1].statement[2]), "(Person, (heads some Unit))");
    assert!(drawn.contains("ann ‹is a› Chair") && drawn.contains("some values from"), "{drawn}");
}
