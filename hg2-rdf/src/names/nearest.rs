//! Finds the resources whose names are like some text: for `find`, and to suggest what was meant.

use rayon::prelude::*;

use super::{Likeness, Names, Sought, Wanted, best_first};
use crate::store::dictionary::Cursor;
use crate::store::{Pattern, Roles, TermId};
use crate::term::{local_name, percent_decoded, wording};

/// With more terms than this, only the names that begin like the text are read.
const MOST_TERMS_SCANNED: usize = 20_000_000;
const MOST_NAMES_READ: usize = 200_000;
const WORTH_A_THREAD: usize = 2048;

impl Names<'_> {
    /// The terms with one of `roles` whose names are most like `text`, best first.
    pub(crate) fn nearest(self, text: &str, roles: Roles) -> Vec<TermId> {
        let is_iri = text.contains("://") || self.store.prefixes().expand(text).next().is_some();
        let end = percent_decoded(local_name(text.trim().trim_end_matches('>')));
        let mut found = self.named_like(&Sought::new(if is_iri { &end } else { text }));
        let meant = self.candidates(text, Wanted::Anything);
        found.extend(meant.into_iter().map(|id| (id, Likeness::Same)));
        found.retain(|&(id, _)| self.store.roles(id).intersects(roles) && self.is_used(id));
        best_first(found, |id| self.precedence(id))
    }

    fn named_like(self, sought: &Sought) -> Vec<(TermId, Likeness)> {
        let compare = |names: &[TermId]| {
            let (mut found, mut cursor) = (Vec::new(), Cursor::default());
            for &id in names {
                let name = wording(self.store.read(id, &mut cursor));
                if let Some(likeness) = name.and_then(|name| sought.likeness(&name)) {
                    self.bearers(id, |bearer| found.push((bearer, likeness)));
                }
            }
            found
        };
        self.worth_reading(sought).par_chunks(WORTH_A_THREAD).flat_map_iter(compare).collect()
    }

    fn worth_reading(self, sought: &Sought) -> Vec<TermId> {
        if self.store.term_count() <= MOST_TERMS_SCANNED {
            return self.store.lettered(|letters| sought.may_be_like(letters));
        }
        let (mut names, start) = (Vec::new(), sought.folded());
        self.store.named(&start[..start.floor_char_boundary(4)], false, |id| {
            names.push(id);
            names.len() < MOST_NAMES_READ
        });
        names
    }

    /// Visits the resources that have a label, or the one that is an IRI.
    fn bearers(self, name: TermId, mut visit: impl FnMut(TermId)) {
        if !self.store.roles(name).is_literal() {
            return visit(name);
        }
        let mut uses = self.store.matching(Pattern::ANY.object(name));
        while let Some(statement) = uses.next() {
            if self.store.known().labels.contains(&statement.triple.predicate) {
                visit(statement.triple.subject);
            } else {
                uses.skip_predicate();
            }
        }
    }
}
