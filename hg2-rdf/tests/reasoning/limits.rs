//! Inputs that make a careless reasoner quadratic, or worse.

use std::time::Duration;

use hg2_rdf::answer::Status;
use hg2_rdf::infer::Inference::{Owl, Rdfs};
use hg2_rdf::infer::WhyOptions;
use hg2_rdf::{LoadError, Loader};

use crate::graphs::{closed, inferred, open, turtle};

fn chain(predicate: &str, links: usize) -> String {
    (0..links).map(|at| format!(":n{at} {predicate} :n{} .\n", at + 1)).collect()
}

#[test]
fn a_closure_past_the_memory_limit_names_its_rule_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.hg2");
    Loader::default().save([turtle(":a :p :b .")], &path).unwrap();
    let before = std::fs::read(&path).unwrap();
    let instances: String = (0..300).map(|at| format!(":x{at} a :n0 .")).collect();
    for (text, level, expected) in [
        (chain("rdfs:subClassOf", 1000), Rdfs, "rdfs11"),
        (chain("rdfs:subClassOf", 100) + &instances, Rdfs, "rdfs9"),
        (chain(":in", 1000) + ":in a owl:TransitiveProperty .", Owl, "prp-trp"),
    ] {
        let error = Loader::default().memory(1 << 20).infer(level).save([turtle(&text)], &path);
        assert!(matches!(error, Err(LoadError::ClosureTooLarge { rule, .. }) if rule == expected));
        assert_eq!(std::fs::read(&path).unwrap(), before);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn many_names_for_one_resource_take_linear_room() {
    const NAMES: usize = 600;
    let each = |line: fn(usize) -> String| (0..NAMES).map(line).collect::<String>();
    let facts = each(|at| format!(":n{at} :tag {at} ."))
        + ":A owl:disjointWith :B . :n0 a :A . :n599 a :B .";
    let by_key =
        each(|at| format!(":n{at} :mail 'x' .")) + ":mail a owl:InverseFunctionalProperty .";
    for sameness in [chain("owl:sameAs", NAMES - 1), by_key] {
        let source = closed(&(sameness + &facts), Owl);
        let (closure, stored) = (source.closure().unwrap(), inferred(&source));
        assert_eq!((closure.crowded, closure.contradictions), (1, 1));
        assert!(stored.len() < 8 * NAMES, "{}", stored.len());

        let same = stored.iter().filter(|fact| fact[..2] == [":n300", "owl:sameAs"]);
        let tags = |name| stored.iter().filter(|fact| fact[..2] == [name, ":tag"]).count();
        assert_eq!(same.map(|fact| tags(fact[2])).max(), Some(NAMES - 1));
    }
}

#[test]
fn a_long_chain_is_proved_in_linear_work() {
    const LINKS: usize = 1500;
    for (predicate, more, goal) in [
        ("rdfs:subClassOf", "", [":n0", "rdfs:subClassOf", ":n1500"]),
        ("rdfs:subClassOf", ":x a :n1 .", [":x", "a", ":n1500"]),
        (":in", ":in a owl:TransitiveProperty .", [":n0", ":in", ":n1500"]),
        ("owl:sameAs", ":n1 :p :x .", [":n1500", ":p", ":x"]),
    ] {
        let level = if predicate.starts_with("rdfs") { Rdfs } else { Owl };
        let source = open(&(chain(predicate, LINKS) + more));
        let proof = source.why(goal, &WhyOptions::default().inference(level)).unwrap().proof;
        assert_eq!(proof.iter().filter(|step| !step.is_asserted()).count(), LINKS - 1, "{goal:?}");
    }
}

#[test]
fn a_search_that_is_stopped_says_so() {
    let options = WhyOptions::default().timeout(Duration::ZERO);
    let answer = open(&chain("rdfs:subClassOf", 9)).why([":n0", "subclass of", ":n9"], &options);
    assert_eq!(answer.unwrap().status, Status::Limit);
}
