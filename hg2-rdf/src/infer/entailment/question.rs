//! Whether some values for a graph's variables make all its statements facts.

use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashMap;
use hg2_traverse::{Budget, Stopped};

use super::standins::Statement;
use crate::infer::closure::Facts;
use crate::infer::rules::{Rule, Slot};
use crate::store::Store;

/// That is NP-complete, so each group of statements that variables join is searched on its own.
pub(super) fn holds(
    question: &[Statement],
    store: &Store,
    facts: &Facts<'_>,
    budget: &Budget,
) -> Result<bool, Stopped> {
    for group in groups(question) {
        let Some(rule) = rule(&group, store) else { return Ok(false) };
        let step = || budget.check().map_or_else(|stopped| Break(Err(stopped)), Continue);
        match facts.join(rule.start(), step, |_| Break(Ok(()))) {
            Break(found) => found?,
            Continue(()) => return Ok(false),
        }
    }
    Ok(true)
}

fn variables(statement: &Statement) -> impl Iterator<Item = &str> {
    statement.iter().map(String::as_str).filter(|term| term.starts_with('?'))
}

fn groups(question: &[Statement]) -> impl Iterator<Item = Vec<&Statement>> {
    let mut uses = HashMap::<&str, Vec<usize>>::default();
    for (at, statement) in question.iter().enumerate() {
        variables(statement).for_each(|variable| uses.entry(variable).or_default().push(at));
    }
    let mut is_taken = vec![false; question.len()];
    (0..question.len()).filter_map(move |first| {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(at) = pending.pop() {
            if !std::mem::replace(&mut is_taken[at], true) {
                group.push(&question[at]);
                pending.extend(variables(&question[at]).filter_map(|it| uses.remove(it)).flatten());
            }
        }
        (!group.is_empty()).then_some(group)
    })
}

/// `None` if the facts lack one of its terms.
fn rule<'a>(group: &[&'a Statement], store: &Store) -> Option<Rule> {
    let mut numbers = HashMap::<&'a str, u32>::default();
    let mut slot = |term: &'a String| {
        let next = numbers.len() as u32;
        match term.starts_with('?') {
            true => Some(Slot::Variable(*numbers.entry(term).or_insert(next))),
            false => store.id(term).map(Slot::Term),
        }
    };
    let atoms = group.iter().map(|[s, p, o]| Some([slot(s)?, slot(p)?, slot(o)?]));
    Some(Rule::question(atoms.collect::<Option<_>>()?, numbers.len()))
}
