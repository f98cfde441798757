use std::collections::BTreeMap;
use std::sync::OnceLock;

use foldhash::HashMap;
use hg2_core::snapshot::SnapshotError;

use super::edits::{Edits, Patch};
use super::terms::NewTerms;
use super::{Change, TermState};
use crate::store::index::Order;
use crate::store::{Pattern, Statements, TermId};

/// The sum of some changes.
pub(in crate::store) struct Overlay {
    pub(in crate::store) changes: Vec<Change>,
    pub(in crate::store) terms: NewTerms,
    pub(in crate::store) statement_count: usize,
    #[cfg(feature = "sparql")]
    pub(in crate::store) in_named_graphs: usize,
    /// In the order of their text.
    pub(in crate::store) predicates: Vec<TermId>,
    pub(in crate::store) datatypes: HashMap<TermId, u64>,
    /// The folded names that the name index lacks, sorted, once they are needed.
    pub(in crate::store) names: OnceLock<Vec<(String, TermId)>>,
    edits: Edits,
    /// A bit for each term that a change mentions. It spares the others every look-up.
    touched: Vec<u64>,
    states: HashMap<TermId, TermState>,
    links: HashMap<TermId, Relinked>,
}

#[derive(Default)]
struct Relinked {
    /// The other end, and whether it is joined. Later ones overrule earlier ones.
    edits: Vec<(TermId, bool)>,
    links: OnceLock<Vec<[u8; 4]>>,
}

impl Overlay {
    pub(in crate::store) fn replay(
        base: &Statements,
        base_terms: u32,
        changes: Vec<Change>,
    ) -> Result<Self, SnapshotError> {
        let new_terms: Vec<_> = changes.iter().flat_map(|change| &change.new_terms).collect();
        let term_count = base_terms as usize + new_terms.len();
        let mut ids = changes.iter().flat_map(Change::ids);
        if term_count >= u32::MAX as usize || ids.any(|id| id.index() >= term_count) {
            return Err(SnapshotError::Damaged("its log".into()));
        }
        drop(ids);
        let terms = NewTerms::new(base_terms, new_terms);
        let mut touched = vec![0; term_count.div_ceil(64)];
        for id in changes.iter().flat_map(Change::ids) {
            touched[id.index() / 64] |= 1 << (id.0 % 64);
        }
        let mut links = HashMap::<TermId, Relinked>::default();
        for &(a, b, is_joined) in changes.iter().flat_map(|change| &change.links) {
            links.entry(a).or_default().edits.push((b, is_joined));
            links.entry(b).or_default().edits.push((a, is_joined));
        }
        let edits = net_edits(&changes);
        let gain = |(_, is_added)| if is_added { 1 } else { -1 };
        #[cfg(feature = "sparql")]
        let named_gain = edits.iter().filter(|(it, _)| it.graph.is_some()).map(gain).sum();
        Ok(Self {
            statement_count: base.len().saturating_add_signed(edits.iter().map(gain).sum()),
            #[cfg(feature = "sparql")]
            in_named_graphs: base.in_named_graphs().saturating_add_signed(named_gain),
            predicates: predicates(base, &terms, &edits),
            datatypes: changes.iter().flat_map(|change| &change.datatypes).copied().collect(),
            states: changes.iter().flat_map(|it| &it.states).map(|&it| (it.id, it)).collect(),
            names: OnceLock::new(),
            changes,
            terms,
            edits,
            touched,
            links,
        })
    }

    #[inline]
    fn touches(&self, id: TermId) -> bool {
        self.touched.get(id.index() / 64).is_some_and(|word| word >> (id.0 % 64) & 1 == 1)
    }

    #[inline]
    pub(in crate::store) fn state(&self, id: TermId) -> Option<&TermState> {
        if self.touches(id) { self.touched_state(id) } else { None }
    }

    /// Kept out of line, so that a term's roles and degree are small enough to be inlined.
    #[inline(never)]
    fn touched_state(&self, id: TermId) -> Option<&TermState> {
        self.states.get(&id)
    }

    pub(in crate::store) fn states(&self) -> impl Iterator<Item = &TermState> {
        self.states.values()
    }

    /// The links of `id`, given those that the snapshot has for it.
    // Kept out of the search's inner loop, which has to be small to be fast.
    #[inline(never)]
    pub(in crate::store) fn links<'a>(&'a self, id: TermId, base: &'a [[u8; 4]]) -> &'a [[u8; 4]] {
        match self.touches(id).then(|| self.links.get(&id)).flatten() {
            Some(relinked) => relinked.links.get_or_init(|| self.relink(base, &relinked.edits)),
            None => base,
        }
    }

    #[cold]
    fn relink(&self, base: &[[u8; 4]], edits: &[(TermId, bool)]) -> Vec<[u8; 4]> {
        let edits: HashMap<TermId, bool> = edits.iter().copied().collect();
        let kept = base.iter().map(|&bytes| TermId(u32::from_le_bytes(bytes)));
        let joined = edits.iter().filter_map(|(&id, &is_joined)| is_joined.then_some(id));
        let mut links: Vec<TermId> =
            kept.filter(|id| !edits.contains_key(id)).chain(joined).collect();
        links.sort_by_key(|&id| self.terms.key(id));
        links.into_iter().map(|id| id.0.to_le_bytes()).collect()
    }

    #[inline]
    pub(in crate::store) fn patch(&self, pattern: Pattern, order: Order) -> Option<Patch<'_>> {
        let Pattern { subject, predicate, object, graph } = pattern;
        let mut terms = [subject, predicate, object, graph.flatten()].into_iter().flatten();
        terms.all(|id| self.touches(id)).then(|| self.edits.patch(&self.terms, pattern, order))?
    }
}

/// A statement that is removed and added again, or the other way round, is no edit.
fn net_edits(changes: &[Change]) -> Edits {
    let mut net = HashMap::default();
    for Change { removed, added, .. } in changes {
        let edits = removed.iter().map(|&it| (it, false)).chain(added.iter().map(|&it| (it, true)));
        for (statement, is_added) in edits {
            if net.remove(&statement).is_none() {
                net.insert(statement, is_added);
            }
        }
    }
    Edits::new(net.into_iter().collect())
}

fn predicates(base: &Statements, terms: &NewTerms, edits: &Edits) -> Vec<TermId> {
    let mut gains: BTreeMap<_, isize> = base.predicates().iter().map(|&id| (id, 0)).collect();
    for (statement, is_added) in edits.iter() {
        *gains.entry(statement.triple.predicate).or_default() += if is_added { 1 } else { -1 };
    }
    let is_used = |id, gain| base.matching(Pattern::ANY.predicate(id)).bound() as isize + gain > 0;
    let used = gains.into_iter().filter(|&(id, gain)| is_used(id, gain));
    let mut used: Vec<TermId> = used.map(|(id, _)| id).collect();
    used.sort_by_key(|&id| terms.key(id));
    used
}
