use super::table::Table;
use crate::length::{Length, rank};
use crate::tree::hanging::Join;

/// A whole tree among the rows of a table.
pub(super) struct Candidate {
    pub(super) joins: Vec<Join>,
    /// The row that stands for each group.
    pub(super) matches: Vec<u32>,
    pub(super) score: f64,
}

impl Candidate {
    /// The tree with its best matches, unless it has a redundant branch. `joins[i]` leads from an
    /// earlier row to `rows[i + 1]`.
    pub(super) fn new(table: &Table, rows: &[u32], joins: Vec<Join>) -> Option<Self> {
        let score_of = |rows: &[u32]| {
            let inside = joins.iter().filter(|join| join.ends.iter().all(|end| rows.contains(end)));
            inside.fold(table.penalties(rows, table.all), |sum, join| sum + join.cost)
        };
        let score = score_of(rows);
        for (place, cut) in joins.iter().enumerate() {
            let mut below = vec![cut.ends[1]];
            for join in &joins[place + 1..] {
                if below.contains(&join.ends[0]) {
                    below.push(join.ends[1]);
                }
            }
            let above: Vec<u32> = rows.iter().copied().filter(|row| !below.contains(row)).collect();
            let suffices = |side: &[u32]| {
                table.penalties(side, table.all).is_finite() && rank(score_of(side)) <= rank(score)
            };
            if suffices(&below) || suffices(&above) {
                return None;
            }
        }
        let best =
            |group| rows.iter().copied().min_by_key(|&row| (rank(table.penalty(row, group)), row));
        let matches = (0..table.group_count()).map(best).collect::<Option<_>>()?;
        Some(Self { joins, matches, score })
    }

    pub(super) fn length(&self) -> Length {
        Length { cost: self.score, steps: self.joins.len() as u32 }
    }
}
