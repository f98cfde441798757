//! A rule over the ids of one store, and a match of some of its premises.

use std::sync::Arc;

use foldhash::HashSet;
use smallvec::SmallVec;

use crate::store::{Pattern, Roles, Store, TermId, Triple};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Term(TermId),
    Variable(u32),
}

/// A subject, a predicate and an object.
pub(crate) type Atom = [Slot; 3];

/// The [`table`](super::table) says what each mark means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Premise {
    pub(crate) atom: Atom,
    pub(crate) is_schema: bool,
    pub(crate) is_direct: bool,
    pub(crate) is_witness: bool,
}

impl Premise {
    pub(crate) fn plain(atom: Atom) -> Self {
        Self { atom, is_schema: false, is_direct: false, is_witness: false }
    }
}

/// A condition on a rule's variables.
#[derive(Clone, Debug)]
pub(super) enum Guard {
    NoLiteral(Slot),
    Differ(Slot, Slot),
    Among(Slot, Arc<HashSet<TermId>>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    pub(crate) name: &'static str,
    pub(crate) reason: &'static str,
    pub(crate) premises: Vec<Premise>,
    /// `None` if the premises contradict each other.
    pub(crate) conclusion: Option<Atom>,
    pub(crate) is_shortcut: bool,
    pub(super) guards: Vec<Guard>,
    pub(super) variables: usize,
}

impl Rule {
    /// A rule that only asks whether its premises, over so many variables, hold together.
    pub(crate) fn question(atoms: Vec<Atom>, variables: usize) -> Self {
        let premises = atoms.into_iter().map(Premise::plain).collect();
        Self { premises, variables, ..Self::default() }
    }

    /// The match of no premise.
    #[inline]
    pub(crate) fn start(&self) -> Match<'_> {
        let values = SmallVec::from_elem(None, self.variables);
        Match { rule: self, values, open: (0..self.premises.len() as u32).collect() }
    }

    pub(crate) fn constants(&self) -> impl Iterator<Item = TermId> {
        let atoms = self.premises.iter().map(|premise| premise.atom).chain(self.conclusion);
        atoms.flatten().filter_map(|slot| if let Slot::Term(id) = slot { Some(id) } else { None })
    }
}

/// A rule with values for some of its variables.
#[derive(Clone, Debug)]
pub(crate) struct Match<'r> {
    pub(crate) rule: &'r Rule,
    values: SmallVec<[Option<TermId>; 6]>,
    /// The premises that no statement has been found for yet.
    open: SmallVec<[u32; 4]>,
}

impl<'r> Match<'r> {
    /// The open premises, each with its number in the rule.
    #[inline]
    pub(crate) fn open(&self) -> impl ExactSizeIterator<Item = (u32, &'r Premise)> {
        self.open.iter().map(|&number| (number, &self.rule.premises[number as usize]))
    }

    #[inline]
    pub(crate) fn pattern(&self, atom: Atom) -> Pattern {
        let [subject, predicate, object] = atom.map(|slot| self.value(slot));
        Pattern { subject, predicate, object, graph: None }
    }

    /// This match and `triple` for an open premise, if they agree.
    #[inline]
    pub(crate) fn with(&self, premise: u32, triple: Triple, store: &Store) -> Option<Self> {
        let atom = self.rule.premises[premise as usize].atom;
        let mut next = self.clone().bind(atom, triple.terms().map(Some), store)?;
        next.open.retain(|number| *number != premise);
        Some(next)
    }

    /// This match with a conclusion that fits `pattern`, if it can have one.
    pub(crate) fn towards(self, pattern: Pattern, store: &Store) -> Option<Self> {
        let conclusion = self.rule.conclusion?;
        self.bind(conclusion, [pattern.subject, pattern.predicate, pattern.object], store)
    }

    /// The statements that fill the premises of a whole match.
    pub(crate) fn premises(&self) -> impl Iterator<Item = Triple> {
        self.rule.premises.iter().filter_map(|premise| self.fill(premise.atom, None))
    }

    /// What a whole match gives. That is one statement, unless the rule speaks of everything.
    #[inline]
    pub(crate) fn conclusions(&self, store: &Store) -> impl Iterator<Item = Triple> {
        let only = self.rule.conclusion.and_then(|atom| self.fill(atom, None));
        let of_everything = self.rule.conclusion.filter(|_| only.is_none()).map(|atom| {
            let is_used =
                |&id: &_| store.roles(id).intersects(Roles::HYPERNODE | Roles::GRAPH_NODE);
            store.ids().filter(is_used).filter_map(move |id| self.fill(atom, Some(id)))
        });
        let all = only.into_iter().chain(of_everything.into_iter().flatten());
        all.filter(|triple| !store.roles(triple.subject).is_literal())
    }

    #[inline]
    fn value(&self, slot: Slot) -> Option<TermId> {
        match slot {
            Slot::Term(id) => Some(id),
            Slot::Variable(number) => self.values[number as usize],
        }
    }

    #[inline]
    fn fill(&self, atom: Atom, otherwise: Option<TermId>) -> Option<Triple> {
        let [subject, predicate, object] = atom.map(|slot| self.value(slot).or(otherwise));
        Some(Triple::new(subject?, predicate?, object?))
    }

    #[inline]
    fn bind(mut self, atom: Atom, terms: [Option<TermId>; 3], store: &Store) -> Option<Self> {
        for (slot, term) in atom.into_iter().zip(terms) {
            let Some(term) = term else { continue };
            let value = match slot {
                Slot::Term(id) => id,
                Slot::Variable(number) => *self.values[number as usize].get_or_insert(term),
            };
            if value != term {
                return None;
            }
        }
        self.rule.guards.iter().all(|guard| self.may_keep(guard, store)).then_some(self)
    }

    fn may_keep(&self, guard: &Guard, store: &Store) -> bool {
        match *guard {
            Guard::NoLiteral(a) => self.value(a).is_none_or(|id| !store.roles(id).is_literal()),
            Guard::Differ(a, b) => self.value(a).is_none_or(|id| Some(id) != self.value(b)),
            Guard::Among(a, ref set) => self.value(a).is_none_or(|id| set.contains(&id)),
        }
    }
}
