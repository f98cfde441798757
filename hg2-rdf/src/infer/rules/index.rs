//! Finds the atoms that may fit a pattern, since a large ontology gives thousands of rules.

use foldhash::HashMap;

use super::rule::{Atom, Slot};
use crate::store::{Pattern, TermId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Term(TermId),
    Variable,
    /// The pattern leaves this place open.
    Either,
}

pub(crate) struct AtomIndex<T> {
    entries: HashMap<[Key; 3], Vec<T>>,
}

impl<T: Copy> AtomIndex<T> {
    pub(crate) fn new(atoms: impl Iterator<Item = (Atom, T)>) -> Self {
        let mut entries = HashMap::<_, Vec<T>>::default();
        for (atom, value) in atoms {
            let choices = atom.map(|slot| match slot {
                Slot::Term(id) => [Some(Key::Term(id)), Some(Key::Either)],
                Slot::Variable(_) => [Some(Key::Variable), Some(Key::Either)],
            });
            keys(choices).for_each(|key| entries.entry(key).or_default().push(value));
        }
        Self { entries }
    }

    /// The values of the atoms that have no other term where `pattern` has one.
    #[inline]
    pub(crate) fn fitting(&self, pattern: Pattern) -> impl Iterator<Item = T> {
        let choices = [pattern.subject, pattern.predicate, pattern.object].map(|term| match term {
            Some(id) => [Some(Key::Term(id)), Some(Key::Variable)],
            None => [Some(Key::Either), None],
        });
        keys(choices).filter_map(|key| self.entries.get(&key)).flatten().copied()
    }
}

/// Every way to take one choice for each place.
#[inline]
fn keys([s, p, o]: [[Option<Key>; 2]; 3]) -> impl Iterator<Item = [Key; 3]> {
    (0..8).filter_map(move |bits| Some([s[bits & 1]?, p[bits >> 1 & 1]?, o[bits >> 2]?]))
}
