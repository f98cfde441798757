use super::Statement;
use super::overlay::Patch;
use super::statements::Rows;

/// The statements that match a pattern: the rows of an index, with any pending updates merged in.
#[derive(Clone)]
pub(crate) struct Matches<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) patch: Option<Box<Patch<'a>>>,
}

impl Matches<'_> {
    /// See [`Rows::bound`].
    #[inline]
    pub(crate) fn bound(&self) -> usize {
        self.patch.as_ref().map_or(self.rows.bound(), |patch| patch.bound(&self.rows))
    }

    /// See [`Rows::skip_predicate`].
    #[inline]
    pub(crate) fn skip_predicate(&mut self) {
        match &mut self.patch {
            Some(patch) => patch.skip_predicate(&mut self.rows),
            None => self.rows.skip_predicate(),
        }
    }
}

impl Iterator for Matches<'_> {
    type Item = Statement;

    #[inline]
    fn next(&mut self) -> Option<Statement> {
        match &mut self.patch {
            Some(patch) => patch.next(&mut self.rows),
            None => self.rows.next(),
        }
    }
}

impl<'a> From<Rows<'a>> for Matches<'a> {
    #[inline]
    fn from(rows: Rows<'a>) -> Self {
        Self { rows, patch: None }
    }
}
