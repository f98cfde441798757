/// Disjoint sets of small numbers, which can be joined (union-find).
#[derive(Default)]
pub(super) struct Partition {
    parent: Vec<u32>,
    size: Vec<u32>,
}

impl Partition {
    pub(super) fn new(count: usize) -> Self {
        Self { parent: (0..count as u32).collect(), size: vec![1; count] }
    }

    /// Adds the next number, in a set of its own.
    pub(super) fn push(&mut self) {
        self.parent.push(self.parent.len() as u32);
        self.size.push(1);
    }

    /// The member that stands for the set of `member`.
    #[inline]
    pub(super) fn find(&mut self, mut member: u32) -> u32 {
        while self.parent[member as usize] != member {
            let above = self.parent[self.parent[member as usize] as usize];
            self.parent[member as usize] = above;
            member = above;
        }
        member
    }

    /// Joins two sets, and says whether they were apart.
    #[inline]
    pub(super) fn join(&mut self, a: u32, b: u32) -> bool {
        // Most that are asked about are joined already, and flat trees tell so without a search.
        if self.parent[a as usize] == self.parent[b as usize] {
            return false;
        }
        let (a, b) = (self.find(a) as usize, self.find(b) as usize);
        if a != b {
            let (large, small) = if self.size[a] >= self.size[b] { (a, b) } else { (b, a) };
            self.parent[small] = large as u32;
            self.size[large] += self.size[small];
        }
        a != b
    }

    /// The member that stands for the largest set.
    pub(super) fn largest(&self) -> Option<u32> {
        (0..self.size.len() as u32).max_by_key(|&member| self.size[member as usize])
    }
}
