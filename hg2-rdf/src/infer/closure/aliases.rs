//! The terms that `owl:sameAs` makes names of one resource.
//!
//! To give every statement under every name takes room quadratic in the names. So a statement is
//! copied only to a resource's *spoken* names: all of them if it has few, and otherwise one, and
//! any that a rule mentions.

use foldhash::{HashMap, HashSet};

use crate::store::{Store, TermId, Triple};

/// The most names that a resource can have, and all be spoken.
const FEW_NAMES: usize = 16;

#[derive(Default)]
pub(super) struct Aliases {
    same_as: Option<TermId>,
    in_rules: HashSet<TermId>,
    /// For each term that has another name, its resource's main name.
    mains: HashMap<TermId, TermId>,
    resources: HashMap<TermId, Resource>,
    /// Names whose statements have yet to be copied to newly spoken names.
    stale: Vec<TermId>,
    merges: u32,
}

struct Resource {
    names: Vec<TermId>,
    /// The main name comes first.
    spoken: Vec<TermId>,
}

impl Aliases {
    pub(super) fn new(same_as: Option<TermId>, in_rules: impl Iterator<Item = TermId>) -> Self {
        Self { same_as, in_rules: in_rules.chain(same_as).collect(), ..Self::default() }
    }

    /// Takes in a statement, which may say that two names are of one resource.
    #[inline]
    pub(super) fn notice(&mut self, Triple { subject, predicate, object }: Triple, store: &Store) {
        if Some(predicate) == self.same_as && !store.roles(object).is_literal() {
            self.merge(subject, object);
        }
    }

    /// Whether these terms only say that something is itself.
    pub(super) fn is_identity(&self, [subject, predicate, object]: [TermId; 3]) -> bool {
        subject == object && Some(predicate) == self.same_as
    }

    /// It grows whenever the spoken names may have changed.
    pub(super) fn merges(&self) -> u32 {
        self.merges
    }

    pub(super) fn main(&self, id: TermId) -> TermId {
        self.mains.get(&id).copied().unwrap_or(id)
    }

    pub(super) fn spoken<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        let resource = self.mains.get(id).and_then(|main| self.resources.get(main));
        resource.map_or(std::slice::from_ref(id), |resource| &resource.spoken)
    }

    /// The resource with fewer names joins the other, so no name moves more than log *n* times.
    fn merge(&mut self, a: TermId, b: TermId) {
        let mains = [self.main(a), self.main(b)];
        if mains[0] == mains[1] {
            return;
        }
        let alone = |id| Resource { names: vec![id], spoken: vec![id] };
        let [a, b] = mains.map(|id| self.resources.remove(&id).unwrap_or_else(|| alone(id)));
        let (mut kept, joined) = if a.names.len() >= b.names.len() { (a, b) } else { (b, a) };
        let (main, was_few) = (kept.spoken[0], kept.names.len() <= FEW_NAMES);
        self.mains.extend(joined.names.iter().chain([&main]).map(|&name| (name, main)));
        kept.names.extend(joined.names);

        let are_few = kept.names.len() <= FEW_NAMES;
        let is_spoken = |id: &TermId| are_few || *id == main || self.in_rules.contains(id);
        if was_few {
            kept.spoken.retain(is_spoken);
        }
        self.stale.push(joined.spoken[0]);
        if joined.spoken.iter().any(is_spoken) {
            self.stale.push(main);
        }
        kept.spoken.extend(joined.spoken.into_iter().filter(is_spoken));
        self.resources.insert(main, kept);
        self.merges += 1;
    }

    pub(super) fn take_stale(&mut self) -> Vec<TermId> {
        let mut stale = std::mem::take(&mut self.stale);
        stale.sort_unstable();
        stale.dedup();
        stale
    }

    /// That each name is the same as its resource's main name, both ways round.
    pub(super) fn ties(&self) -> impl Iterator<Item = Triple> {
        let pairs = self.mains.iter().flat_map(|(&name, &main)| [(name, main), (main, name)]);
        pairs.filter_map(|(a, b)| Some(Triple::new(a, self.same_as?, b)))
    }

    /// How many resources have more than [`FEW_NAMES`].
    pub(super) fn crowded(&self) -> usize {
        self.resources.values().filter(|resource| resource.names.len() > FEW_NAMES).count()
    }
}
