//! Uses of rules as a hypergraph: a statement is a stop, and each use a hyperedge from its premises
//! to its conclusion.

use foldhash::HashMap;
use hg2_core::read::{Hyperedges, Stop};
use hg2_traverse::Budget;
use hg2_traverse::hyperpath::Reach;

use crate::infer::rules::Rule;
use crate::store::Triple;

#[derive(Default)]
pub(super) struct Derivations<'r> {
    stops: HashMap<Triple, Stop>,
    /// For each stop, its statement and the uses that need it.
    statements: Vec<(Triple, Vec<usize>)>,
    uses: Vec<Use<'r>>,
}

struct Use<'r> {
    rule: &'r Rule,
    premises: Vec<Stop>,
    conclusion: Stop,
}

/// One statement of a proof.
pub(super) struct Line<'r> {
    pub(super) triple: Triple,
    /// `None` if it is asserted.
    pub(super) rule: Option<&'r Rule>,
    /// The numbers of other lines.
    pub(super) premises: Vec<usize>,
}

impl<'r> Derivations<'r> {
    pub(super) fn add(
        &mut self,
        rule: &'r Rule,
        premises: impl Iterator<Item = Triple>,
        conclusion: Triple,
    ) {
        let premises: Vec<Stop> = premises.map(|triple| self.stop(triple)).collect();
        for premise in &premises {
            let needing = &mut self.statements[premise.index()].1;
            if needing.last() != Some(&self.uses.len()) {
                needing.push(self.uses.len());
            }
        }
        let conclusion = self.stop(conclusion);
        self.uses.push(Use { rule, premises, conclusion });
    }

    fn stop(&mut self, triple: Triple) -> Stop {
        *self.stops.entry(triple).or_insert_with(|| {
            self.statements.push((triple, Vec::new()));
            Stop(self.statements.len() as u32 - 1)
        })
    }

    /// The cheapest hyperpaths from the asserted statements to `goals`. The goals, which must
    /// differ, are the first lines.
    pub(super) fn proof(
        mut self,
        goals: &[Triple],
        is_asserted: impl Fn(Triple) -> bool,
    ) -> Vec<Line<'r>> {
        let mut order: Vec<Stop> = goals.iter().map(|&goal| self.stop(goal)).collect();
        let numbered = self.statements.iter().zip(0..);
        let sources = numbered.filter(|(it, _)| is_asserted(it.0)).map(|(_, stop)| Stop(stop));
        let reached = Reach::new(sources).run(&self, &Budget::default());

        let mut numbers: HashMap<Stop, usize> = order.iter().copied().zip(0..).collect();
        let mut lines = Vec::new();
        while let Some(&stop) = order.get(lines.len()) {
            let by = reached.arrival(stop).and_then(|arrival| arrival.by).map(|at| &self.uses[at]);
            let number = |&premise: &Stop| {
                *numbers.entry(premise).or_insert_with(|| {
                    order.push(premise);
                    order.len() - 1
                })
            };
            let premises = by.iter().flat_map(|it| &it.premises).map(number).collect();
            let triple = self.statements[stop.index()].0;
            lines.push(Line { triple, rule: by.map(|it| it.rule), premises });
        }
        lines
    }
}

impl Hyperedges for Derivations<'_> {
    type Link = usize;

    fn stop_count(&self) -> usize {
        self.statements.len()
    }

    fn needing(&self, stop: Stop, visit: impl FnMut(usize)) {
        self.statements[stop.index()].1.iter().copied().for_each(visit);
    }

    fn needing_nothing(&self, visit: impl FnMut(usize)) {
        (0..self.uses.len()).filter(|&link| self.uses[link].premises.is_empty()).for_each(visit);
    }

    fn head(&self, link: usize, mut visit: impl FnMut(Stop)) {
        let premises = &self.uses[link].premises;
        let firsts = premises.iter().enumerate().filter(|&(at, it)| !premises[..at].contains(it));
        firsts.for_each(|(_, &stop)| visit(stop));
    }

    fn tail(&self, link: usize, mut visit: impl FnMut(Stop)) {
        visit(self.uses[link].conclusion);
    }
}
