//! All that is known so far, in three layers: asserted, swept, and derived one by one.

use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};

use foldhash::{HashMap, HashSet};
use smallvec::SmallVec;

use crate::infer::rules::{Match, Premise};
use crate::store::{Pattern, Statements, Store, TermId, Triple};

pub(crate) struct Facts<'a> {
    pub(super) store: &'a Store,
    swept: Option<Statements>,
    direct: Derived,
    shortcuts: Derived,
}

#[derive(Default)]
struct Derived {
    by_predicate: BTreeMap<TermId, Vec<Triple>>,
    objects: HashMap<(TermId, TermId), SmallVec<[TermId; 4]>>,
    subjects: HashMap<(TermId, TermId), SmallVec<[TermId; 4]>>,
    all: HashSet<Triple>,
}

impl<'a> Facts<'a> {
    pub(crate) fn new(store: &'a Store, swept: Option<Statements>) -> Self {
        Self { store, swept, direct: Derived::default(), shortcuts: Derived::default() }
    }

    /// Whether `triple` is asserted or swept.
    #[inline]
    pub(super) fn began_with(&self, triple: Triple) -> bool {
        let pattern = Pattern::exactly(triple);
        self.store.contains(triple)
            || self.swept.as_ref().is_some_and(|swept| swept.matching(pattern).next().is_some())
    }

    /// Adds a statement that is new.
    pub(super) fn insert(&mut self, triple: Triple, is_direct: bool) {
        let layer = if is_direct { &mut self.direct } else { &mut self.shortcuts };
        let Triple { subject, predicate, object } = triple;
        layer.by_predicate.entry(predicate).or_default().push(triple);
        layer.objects.entry((subject, predicate)).or_default().push(object);
        layer.subjects.entry((predicate, object)).or_default().push(subject);
        layer.all.insert(triple);
    }

    pub(super) fn into_derived(self) -> Vec<Triple> {
        let layers = [self.direct.by_predicate, self.shortcuts.by_predicate];
        layers.into_iter().flat_map(BTreeMap::into_values).flatten().collect()
    }

    /// Visits the whole matches that extend `start`. `step` is called before each look-up.
    pub(crate) fn join<'r, Stop>(
        &self,
        start: Match<'r>,
        mut step: impl FnMut() -> ControlFlow<Stop>,
        mut visit: impl FnMut(&Match<'r>) -> ControlFlow<Stop>,
    ) -> ControlFlow<Stop> {
        let mut pending = SmallVec::<[Match<'r>; 2]>::new();
        pending.push(start);
        while let Some(partial) = pending.pop() {
            step()?;
            if partial.open().len() == 0 {
                visit(&partial)?;
            } else if let Some((number, premise)) = self.narrowest(&partial) {
                let _ = self.each(partial.pattern(premise.atom), premise.is_direct, |triple| {
                    let next = partial.with(number, triple, self.store);
                    let is_enough = premise.is_witness && next.is_some();
                    pending.extend(next);
                    if is_enough { Break(()) } else { Continue(()) }
                });
            }
        }
        Continue(())
    }

    /// The open premise with the fewest matches, or `None` if it is seen to have none.
    #[inline]
    fn narrowest<'r>(&self, partial: &Match<'r>) -> Option<(u32, &'r Premise)> {
        if partial.open().len() == 1 {
            return partial.open().next();
        }
        let mut best = (usize::MAX, None);
        for (number, premise) in partial.open().filter(|(_, premise)| !premise.is_witness) {
            match self.count(partial.pattern(premise.atom)) {
                0 => return None,
                1 => return Some((number, premise)),
                count if count < best.0 => best = (count, Some((number, premise))),
                _ => {}
            }
        }
        best.1
    }

    #[inline]
    fn count(&self, pattern: Pattern) -> usize {
        let swept = self.swept.as_ref().map_or(0, |swept| swept.matching(pattern).bound());
        let derived = self.direct.count(pattern) + self.shortcuts.count(pattern);
        self.store.matching(pattern).bound() + swept + derived
    }

    pub(crate) fn all(&self, pattern: Pattern) -> Vec<Triple> {
        let mut found = Vec::new();
        let _ = self.each(pattern, false, |triple| {
            found.push(triple);
            Continue(())
        });
        found
    }

    /// Visits the matches. Whichever comes first will always come first, as a witness must.
    #[inline]
    fn each(
        &self,
        pattern: Pattern,
        only_direct: bool,
        mut visit: impl FnMut(Triple) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.store.triples(pattern).try_for_each(&mut visit)?;
        // The sweep adds to the hierarchies only by transitivity.
        let known = self.store.known();
        let is_hierarchy = |id| id == known.sub_class_of || id == known.sub_property_of;
        if let Some(swept) = &self.swept
            && !(only_direct && pattern.predicate.is_some_and(is_hierarchy))
        {
            swept.matching(pattern).try_for_each(|statement| visit(statement.triple))?;
        }
        self.direct.each(pattern, &mut visit)?;
        if only_direct { Continue(()) } else { self.shortcuts.each(pattern, &mut visit) }
    }
}

impl Derived {
    #[inline]
    fn count(&self, Pattern { subject, predicate, object, .. }: Pattern) -> usize {
        match (subject, predicate, object) {
            (Some(s), Some(p), Some(o)) => self.all.contains(&Triple::new(s, p, o)).into(),
            (Some(s), Some(p), None) => self.objects.get(&(s, p)).map_or(0, SmallVec::len),
            (None, Some(p), Some(o)) => self.subjects.get(&(p, o)).map_or(0, SmallVec::len),
            (None, Some(p), None) => self.by_predicate.get(&p).map_or(0, Vec::len),
            (_, None, _) => self.all.len(),
        }
    }

    fn each(
        &self,
        pattern: Pattern,
        visit: &mut impl FnMut(Triple) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(p) = pattern.predicate else {
            return self
                .by_predicate
                .keys()
                .try_for_each(|&p| self.each(pattern.predicate(p), visit));
        };
        match (pattern.subject, pattern.object) {
            (Some(s), Some(o)) => {
                self.all.get(&Triple::new(s, p, o)).into_iter().copied().try_for_each(visit)
            }
            (Some(s), None) => (self.objects.get(&(s, p)).into_iter().flatten())
                .try_for_each(|&o| visit(Triple::new(s, p, o))),
            (None, Some(o)) => (self.subjects.get(&(p, o)).into_iter().flatten())
                .try_for_each(|&s| visit(Triple::new(s, p, o))),
            (None, None) => {
                self.by_predicate.get(&p).into_iter().flatten().copied().try_for_each(visit)
            }
        }
    }
}
