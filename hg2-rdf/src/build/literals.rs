//! Counts literals by their datatype.

use foldhash::HashMap;

use crate::store::history::Datatypes;
use crate::term::Text;

/// By what follows the text: the closing quote, and a language tag or a datatype.
#[derive(Default)]
pub(super) struct LiteralCounts(HashMap<Vec<u8>, u64>);

impl LiteralCounts {
    /// Counts `term` if it is a literal.
    #[inline]
    pub(super) fn add(&mut self, term: &[u8]) {
        let Some(close) = term.starts_with(b"\"").then(|| memchr::memrchr(b'"', term)).flatten()
        else {
            return;
        };
        match self.0.get_mut(&term[close..]) {
            Some(count) => *count += 1,
            None => drop(self.0.insert(term[close..].into(), 1)),
        }
    }

    pub(super) fn by_datatype(self) -> Datatypes {
        let mut counts = Datatypes::new();
        for (end, count) in self.0 {
            let empty = format!("\"{}", String::from_utf8_lossy(&end));
            if let Some(literal) = Text::of(&empty).literal() {
                *counts.entry(literal.datatype().into()).or_default() += count;
            }
        }
        counts
    }
}
