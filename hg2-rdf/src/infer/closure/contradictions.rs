//! Looks through a closure for statements that cannot all be true.

use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;

use super::aliases::Aliases;
use super::facts::Facts;
use crate::infer::rules::{Match, Rule};
use crate::store::inferred::Clash;

/// One fault in a schema can contradict every instance, so the search stops at this many.
const MOST_CONTRADICTIONS: usize = 1000;

/// Each once, whichever way round it is found and under whichever names.
pub(super) fn find(facts: &Facts<'_>, aliases: &Aliases, rules: &[Rule]) -> Vec<Clash> {
    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    let mut note = |whole: &Match<'_>| {
        let premises = whole.premises().map(|triple| triple.terms().map(|id| aliases.main(id)));
        let mut key: Vec<_> = premises.filter(|&terms| !aliases.is_identity(terms)).collect();
        key.sort_unstable();
        if seen.insert(key) {
            let (rule, reason) = (whole.rule.name.into(), whole.rule.reason.into());
            found.push(Clash { rule, reason, premises: whole.premises().collect() });
        }
        if found.len() < MOST_CONTRADICTIONS { Continue(()) } else { Break(()) }
    };
    let _ = rules.iter().try_for_each(|rule| facts.join(rule.start(), || Continue(()), &mut note));
    found
}
