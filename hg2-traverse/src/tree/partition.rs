/// Disjoint sets of small numbers, which can be joined (union-find).
///
/// No member is less than its parent, so two paths can be climbed in step, and spliced on the way
/// (Rem's algorithm). That needs no second array of sizes, and ends where the paths meet.
pub(super) struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    pub(super) fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    /// Adds the next number, in a set of its own.
    pub(super) fn push(&mut self) {
        self.parents.push(self.parents.len() as u32);
    }

    /// The least member of the set of `member`, which stands for it.
    #[inline]
    pub(super) fn find(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let above = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = above;
            member = above;
        }
        member
    }

    /// For each member, a lesser one of its set, or itself if it is the least.
    pub(super) fn into_parents(self) -> Vec<u32> {
        self.parents
    }

    /// A quick sign that two members are of one set. It does not show for all that are.
    #[inline]
    pub(super) fn are_siblings(&self, a: u32, b: u32) -> bool {
        self.parents[a as usize] == self.parents[b as usize]
    }

    /// Joins two sets, and says whether they were apart.
    #[inline]
    pub(super) fn join(&mut self, mut a: u32, mut b: u32) -> bool {
        loop {
            let (above_a, above_b) = (self.parents[a as usize], self.parents[b as usize]);
            if above_a == above_b {
                return false;
            }
            let (climber, other) = if above_a > above_b { (a, b) } else { (b, a) };
            self.parents[climber as usize] = above_a.min(above_b);
            (a, b) = (above_a.max(above_b), other);
            if a == climber {
                return true;
            }
        }
    }
}
