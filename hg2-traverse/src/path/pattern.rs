use std::collections::BTreeSet;

/// A regular expression over steps, such as a SPARQL property path. `T` is a test of one step,
/// which [`Query::matching`](super::Query::matching) gives its meaning.
///
/// ```
/// use hg2_traverse::path::Pattern;
///
/// // (parent|^parent)+/spouse
/// let kin = Pattern::step("parent").or(Pattern::step("parent").inverse());
/// let in_law = kin.one_or_more().then(Pattern::step("spouse"));
/// assert!(in_law.has_inverse());
/// ```
// It is held as Glushkov's sets of positions, not as a tree, so no depth of nesting recurses.
#[derive(Clone, Debug)]
pub struct Pattern<T> {
    /// Each position's test, and whether its step runs against the link.
    pub(super) tests: Vec<(T, bool)>,
    pub(super) first: Vec<usize>,
    pub(super) last: Vec<usize>,
    /// The pairs of positions that may come one after the other.
    pub(super) follows: BTreeSet<(usize, usize)>,
    pub(super) matches_empty: bool,
}

impl<T> Pattern<T> {
    /// One step that passes `test` and follows the direction of its link.
    pub fn step(test: T) -> Self {
        Self {
            tests: vec![(test, false)],
            first: vec![0],
            last: vec![0],
            follows: BTreeSet::new(),
            matches_empty: false,
        }
    }

    /// `^self`: the same path from its other end. Only an undirected view has such steps.
    #[must_use]
    pub fn inverse(mut self) -> Self {
        self.tests.iter_mut().for_each(|(_, reversed)| *reversed = !*reversed);
        std::mem::swap(&mut self.first, &mut self.last);
        self.follows = self.follows.iter().map(|&(a, b)| (b, a)).collect();
        self
    }

    /// `self/next`
    #[must_use]
    pub fn then(mut self, next: Self) -> Self {
        let next_matches_empty = next.matches_empty;
        let (first, last) = self.absorb(next);
        self.follows.extend(pairs(&self.last, &first));
        if self.matches_empty {
            self.first.extend(first);
        }
        if !next_matches_empty {
            self.last.clear();
        }
        self.last.extend(last);
        self.matches_empty &= next_matches_empty;
        self
    }

    /// `self|other`
    #[must_use]
    pub fn or(mut self, other: Self) -> Self {
        self.matches_empty |= other.matches_empty;
        let (first, last) = self.absorb(other);
        self.first.extend(first);
        self.last.extend(last);
        self
    }

    /// `self+`
    #[must_use]
    pub fn one_or_more(mut self) -> Self {
        self.follows.extend(pairs(&self.last, &self.first));
        self
    }

    /// `self*`
    #[must_use]
    pub fn zero_or_more(self) -> Self {
        self.one_or_more().optional()
    }

    /// `self?`
    #[must_use]
    pub fn optional(mut self) -> Self {
        self.matches_empty = true;
        self
    }

    /// Whether some step of it runs against its link. If none does, a directed view is enough.
    pub fn has_inverse(&self) -> bool {
        self.tests.iter().any(|&(_, reversed)| reversed)
    }

    /// The test of each of its steps.
    pub fn tests(&self) -> impl Iterator<Item = &T> {
        self.tests.iter().map(|(test, _)| test)
    }

    /// Takes over the positions of `other`, and gives the new numbers of its first and last ones.
    fn absorb(&mut self, other: Self) -> (Vec<usize>, Vec<usize>) {
        let offset = self.tests.len();
        self.tests.extend(other.tests);
        self.follows.extend(other.follows.iter().map(|&(a, b)| (a + offset, b + offset)));
        let shift = |positions: Vec<usize>| positions.iter().map(|p| p + offset).collect();
        (shift(other.first), shift(other.last))
    }
}

fn pairs(before: &[usize], after: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    before.iter().flat_map(move |&a| after.iter().map(move |&b| (a, b)))
}
