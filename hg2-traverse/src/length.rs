use std::cmp::Ordering;

/// How long a path is: first by cost, then by steps. The steps make every extension strictly
/// longer, which is what lets searches work with costs of zero.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Length {
    pub(crate) cost: f64,
    pub(crate) steps: u32,
}

impl Length {
    /// One step longer.
    #[inline]
    pub(crate) fn then(self, cost: f64) -> Self {
        Self { cost: self.cost + cost, steps: self.steps + 1 }
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self { cost: self.cost + other.cost, steps: self.steps + other.steps }
    }

    #[inline]
    fn key(self) -> (u64, u32) {
        (rank(self.cost), self.steps)
    }
}

/// Orders costs that are not negative. Sums depend on the order of their terms in the last bits,
/// so costs that agree to about eleven digits rank the same: 0.1 + 0.2 ties with 0.3.
#[inline]
pub(crate) fn rank(cost: f64) -> u64 {
    (cost.abs().to_bits() + (1 << 15)) >> 16
}

impl Ord for Length {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Length {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Length {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Length {}
