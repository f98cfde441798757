use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hg2_core::read::{Stop, View, Way};

use super::Match;
use crate::tree::numbering::Numbering;
use crate::tree::sound;
use crate::{Budget, Stopped};

/// A set of groups, one bit each.
pub(super) type Groups = usize;

/// Every subset of `set`, from itself down to the empty one.
pub(super) fn subsets(set: Groups) -> impl Iterator<Item = Groups> {
    std::iter::successors(Some(set), move |&last| last.checked_sub(1).map(|next| next & set))
}

/// For each stop met (a *row*) and each set of groups, the least score known for a tree that joins
/// them. Scores leave out each group's least penalty, which every tree pays.
///
/// It grows like a search from both ends. One side holds the sets with the largest group and the
/// other those without, so a group of thousands can wait for the small ones to come to it.
pub(super) struct Table {
    pub(super) stops: Numbering,
    pub(super) all: Groups,
    group_count: usize,
    /// By cell: `row << group_count | groups`.
    scores: Vec<f64>,
    /// Whether a cell's score is final and was offered to the stop's neighbours.
    settled: Vec<bool>,
    passable: Vec<bool>,
    /// By `row * group_count + group`, for the first rows, which are the matches.
    penalties: Vec<f64>,
    pub(super) least_penalties: Vec<f64>,
    largest_group: Groups,
    /// Without the largest group, and with it.
    sides: [Side; 2],
    best: f64,
}

#[derive(Default)]
struct Side {
    /// The bits of a score, which order as it does, and its cell.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    work: usize,
}

impl Side {
    /// Every cell of this side with a lower score is settled.
    fn radius(&self) -> f64 {
        self.queue.peek().map_or(f64::INFINITY, |&Reverse((bits, _))| f64::from_bits(bits))
    }
}

impl Table {
    const MOST_CELLS: usize = 1 << 26;
    const MOST_QUEUED: usize = 1 << 24;

    pub(super) fn new(view: &impl View, groups: &[Vec<Match>]) -> Result<Self, Stopped> {
        let least = |group: &Vec<Match>| group.iter().fold(f64::MAX, |min, m| min.min(m.penalty));
        let largest = (0..groups.len()).max_by_key(|&group| groups[group].len()).unwrap_or(0);
        let mut table = Self {
            stops: Numbering::new(view.stop_count()),
            all: (1 << groups.len()) - 1,
            group_count: groups.len(),
            scores: Vec::new(),
            settled: Vec::new(),
            passable: Vec::new(),
            penalties: Vec::new(),
            least_penalties: groups.iter().map(least).collect(),
            largest_group: 1 << largest,
            sides: Default::default(),
            best: f64::INFINITY,
        };
        for (group, members) in groups.iter().enumerate() {
            for member in members {
                table.check_memory()?;
                let row = table.row(view, member.stop);
                table.penalties.resize(table.stops.len() * groups.len(), f64::INFINITY);
                let penalty = &mut table.penalties[row as usize * groups.len() + group];
                *penalty = penalty.min(member.penalty);
                table.lower(row, 1 << group, table.penalty(row, group).abs());
            }
            table.sides[usize::from(group == largest)].work += members.len();
        }
        Ok(table)
    }

    /// Every tree with a lower score has a centre whose branches all start at settled cells.
    pub(super) fn horizon(&self) -> f64 {
        let [without, with] = self.sides.each_ref().map(Side::radius);
        without + with.min(without)
    }

    /// Grows by an eighth, and then until the best tree lies within the horizon, but not past
    /// `ceiling`.
    pub(super) fn grow(
        &mut self,
        view: &impl View,
        ceiling: f64,
        budget: &Budget,
    ) -> Result<(), Stopped> {
        let work = |table: &Self| table.sides[0].work + table.sides[1].work;
        let enough = work(self) + work(self) / 8;
        let mut meter = budget.meter();
        while self.horizon() < ceiling && (work(self) <= enough || self.horizon() <= self.best) {
            let [without, with] = &self.sides;
            let side = usize::from(with.work < without.work && with.radius() < without.radius());
            let Some(Reverse((_, cell))) = self.sides[side].queue.pop() else { break };
            let steps = self.settle(view, cell as usize);
            self.sides[side].work += steps + 1;
            self.check_memory()?;
            meter.spend(steps)?;
        }
        Ok(())
    }

    /// Offers a cell's tree to the neighbours of its stop, and says how many there were.
    fn settle(&mut self, view: &impl View, cell: usize) -> usize {
        if std::mem::replace(&mut self.settled[cell], true) {
            return 0;
        }
        let (stop, groups) = (self.stops.stop((cell >> self.group_count) as u32), cell & self.all);
        // Most joined cells are lowered many times, so they are queued only once they are final.
        for others in subsets(self.all ^ groups).skip(1) {
            let joined = cell | others;
            if self.settled[joined ^ groups] && !self.settled[joined] {
                self.enqueue(joined);
            }
        }
        let (score, mut steps) = (self.scores[cell], 0);
        sound::neighbours(view, stop, |to, cost| {
            steps += 1;
            let row = self.row(view, to);
            if self.is_passable(row) {
                self.lower(row, groups, score + cost);
            } else {
                // It can only be a leaf, so it must itself match all that is missing.
                self.record(row, self.all, score + cost + self.score(row, self.all ^ groups));
            }
        });
        steps
    }

    /// Lowers a cell, and with it every cell of its row that joins its tree to another.
    #[inline]
    fn lower(&mut self, row: u32, groups: Groups, score: f64) {
        if score < self.score(row, groups) {
            self.take(row, groups, score);
        }
    }

    /// Kept out of line, since most offers are turned down.
    #[inline(never)]
    fn take(&mut self, row: u32, groups: Groups, score: f64) {
        for others in subsets(self.all ^ groups) {
            self.record(row, groups | others, score + self.score(row, others));
        }
        if groups != self.all {
            self.enqueue(self.cell(row, groups));
        }
    }

    #[inline]
    fn record(&mut self, row: u32, groups: Groups, score: f64) {
        let cell = self.cell(row, groups);
        if score < self.scores[cell] {
            self.scores[cell] = score;
            if groups == self.all {
                self.best = self.best.min(score);
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, cell: usize) {
        let side = usize::from(cell & self.largest_group != 0);
        self.sides[side].queue.push(Reverse((self.scores[cell].to_bits(), cell as u32)));
    }

    #[inline]
    fn row(&mut self, view: &impl View, stop: Stop) -> u32 {
        let (row, is_new) = self.stops.number(stop);
        if is_new {
            self.scores.push(0.0);
            self.scores.resize(self.scores.len() + self.all, f64::INFINITY);
            self.settled.resize(self.scores.len(), false);
            // Nothing lies beyond a dead end, so it too can only be a leaf.
            self.passable.push(view.is_passable(stop) && view.fan(stop, Way::Forward) > 1);
        }
        row
    }

    fn check_memory(&self) -> Result<(), Stopped> {
        let queued = self.sides[0].queue.len() + self.sides[1].queue.len();
        let fits = self.scores.len() <= Self::MOST_CELLS && queued <= Self::MOST_QUEUED;
        if fits { Ok(()) } else { Err(Stopped::Memory) }
    }

    #[inline]
    fn cell(&self, row: u32, groups: Groups) -> usize {
        (row as usize) << self.group_count | groups
    }

    #[inline]
    pub(super) fn score(&self, row: u32, groups: Groups) -> f64 {
        self.scores[self.cell(row, groups)]
    }

    pub(super) fn is_settled(&self, row: u32, groups: Groups) -> bool {
        self.settled[self.cell(row, groups)]
    }

    pub(super) fn is_passable(&self, row: u32) -> bool {
        self.passable[row as usize]
    }

    pub(super) fn group_count(&self) -> usize {
        self.group_count
    }

    /// The row's stop as a member of `group`, with an infinite penalty if it is none.
    pub(super) fn member(&self, row: u32, group: usize) -> Match {
        let penalty = self.penalties.get(row as usize * self.group_count + group);
        Match { stop: self.stops.stop(row), penalty: penalty.copied().unwrap_or(f64::INFINITY) }
    }

    /// What it adds to a score to let the row's stop stand for `group`.
    pub(super) fn penalty(&self, row: u32, group: usize) -> f64 {
        self.member(row, group).penalty - self.least_penalties[group]
    }

    /// What it adds to a score to let the best of `rows` stand for each of `groups`.
    pub(super) fn penalties(&self, rows: &[u32], groups: Groups) -> f64 {
        let least =
            |group| rows.iter().fold(f64::INFINITY, |min, &row| min.min(self.penalty(row, group)));
        (0..self.group_count).filter(|group| groups >> group & 1 == 1).map(least).sum()
    }
}
