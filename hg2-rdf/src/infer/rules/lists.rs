//! The rules that take a list, written out for each asserted list.

use std::sync::Arc;

use foldhash::HashSet;

use super::notation::Reader;
use super::rule::{Guard, Rule, Slot};
use crate::store::{Pattern, TermId};

pub(super) fn derivations(reader: &mut Reader<'_>) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (TermId(list), members) in lists(reader, "owl:intersectionOf") {
        let axiom = format!("?c owl:intersectionOf #{list}");
        let types: Vec<_> = members.iter().map(|TermId(class)| format!("?x a #{class}")).collect();
        let text = format!("{axiom} | {} => ?x a ?c", types.join(", "));
        rules.extend(reader.rule("cls-int1", "intersection", &text));
        for TermId(class) in members {
            let text = format!("{axiom} | => ?c rdfs:subClassOf #{class}");
            rules.extend(reader.rule("scm-int", "intersection", &text));
        }
    }
    for (TermId(list), members) in lists(reader, "owl:unionOf") {
        for TermId(class) in members {
            let text = format!("?c owl:unionOf #{list} | => #{class} rdfs:subClassOf ?c");
            rules.extend(reader.rule("scm-uni", "union", &text));
        }
    }
    for (TermId(list), members) in lists(reader, "owl:propertyChainAxiom") {
        let link = |(at, TermId(property)): (usize, &_)| format!("?{at} #{property} ?{}", at + 1);
        let links = members.iter().enumerate().map(link).collect::<Vec<_>>().join(", ");
        let text =
            format!("?p owl:propertyChainAxiom #{list} | {links} => ?0 ?p ?{}", members.len());
        rules.extend(reader.rule("prp-spo2", "property chain", &text));
    }
    rules
}

/// The terms in the lists that [`derivations`] reads.
pub(super) fn members(reader: &mut Reader<'_>) -> Vec<TermId> {
    let all = ["owl:intersectionOf", "owl:unionOf", "owl:propertyChainAxiom"];
    all.into_iter().flat_map(|it| lists(reader, it)).flat_map(|(_, members)| members).collect()
}

/// One rule for each member, and not for each pair, since these lists can be long.
pub(super) fn contradictions(reader: &mut Reader<'_>) -> Vec<Rule> {
    const DISJOINT: &str = "?all a owl:AllDisjointClasses | ?x a MEMBER, ?x a ?other";
    const DIFFERENT: &str = "?all a owl:AllDifferent | MEMBER owl:sameAs ?other";
    let mut rules = Vec::new();
    for (name, reason, predicate, premises) in [
        ("cax-adc", "disjoint classes", "owl:members", DISJOINT),
        ("eq-diff2", "the same and different", "owl:members", DIFFERENT),
        ("eq-diff3", "the same and different", "owl:distinctMembers", DIFFERENT),
    ] {
        for (TermId(list), members) in lists(reader, predicate) {
            let all = Arc::new(HashSet::from_iter(members.iter().copied()));
            let text = format!("?all {predicate} #{list}, {premises}, ?other != MEMBER => false");
            for TermId(member) in members {
                let text = text.replace("MEMBER", &format!("#{member}"));
                let Some(mut rule) = reader.rule(name, reason, &text) else { break };
                let other = Slot::Variable(rule.variables as u32 - 1);
                rule.guards.push(Guard::Among(other, all.clone()));
                rules.push(rule);
            }
        }
    }
    rules
}

/// The objects of `predicate` that are lists, each with its members. A list that is empty, forks,
/// breaks off or runs in a circle says nothing.
fn lists(reader: &mut Reader<'_>, predicate: &str) -> Vec<(TermId, Vec<TermId>)> {
    let ids = [predicate, "rdf:first", "rdf:rest", "rdf:nil"].map(|word| reader.term(word));
    let ([Some(predicate), Some(first), Some(rest), Some(nil)], store) = (ids, reader.store) else {
        return Vec::new();
    };
    let only = |cell, predicate| {
        let mut values = store.objects(cell, predicate);
        values.next().filter(|_| values.next().is_none())
    };
    let members = |mut cell| {
        let (mut members, mut seen) = (Vec::new(), HashSet::default());
        while cell != nil {
            members.push(only(cell, first).filter(|_| seen.insert(cell))?);
            cell = only(cell, rest)?;
        }
        (!members.is_empty()).then_some(members)
    };
    let mut seen = HashSet::default();
    let heads = store.triples(Pattern::ANY.predicate(predicate)).map(|triple| triple.object);
    heads
        .filter(|&head| seen.insert(head))
        .filter_map(|head| Some((head, members(head)?)))
        .collect()
}
