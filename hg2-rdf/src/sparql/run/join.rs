//! Joins operands in the order of their real counts, chosen anew for each row.
//!
//! Any pattern is a range of an index, so its count is known from one look-up, and that look-up is
//! the one that finds its matches. A fixed order would have to go by averages, which hubs defeat.

use smallvec::SmallVec;

use super::{Flow, Frame, Next, Run};
use crate::sparql::dataset::Found;
use crate::sparql::plan::{Kind, Node, Slot};
use crate::sparql::table::{Cell, Table};

/// The count of an operand that has to wait for others.
const NOT_YET: u64 = u64::MAX;
/// A filter costs more than a look-up, so it goes after those that cannot multiply the row.
const FILTER: u64 = 2;

struct Operand<'a> {
    node: &'a Node,
    /// What its variables were bound to when it was last counted, and that count.
    given: SmallVec<[Cell; 3]>,
    count: Option<u64>,
    /// The statements that were counted, if it is a triple pattern.
    found: Option<Found<'a>>,
}

impl Operand<'_> {
    fn is_connected(&self) -> bool {
        self.given.iter().any(Option::is_some)
    }

    fn free(&self) -> impl Iterator<Item = Slot> {
        let slots = self.node.variables.mentioned.iter().zip(&self.given);
        slots.filter_map(|(slot, cell)| cell.is_none().then_some(slot))
    }
}

impl<'a> Run<'a> {
    pub(super) fn join(&self, nodes: &'a [Node], frame: Frame<'_>, next: Next<'_>) -> Flow {
        if let [only] = nodes {
            return self.node(only, frame, next);
        }
        let operand = |node: &'a Node| {
            let given = node.variables.mentioned.iter().map(|_| None).collect();
            Operand { node, given, count: None, found: None }
        };
        let mut operands: Vec<_> = nodes.iter().map(operand).collect();
        self.join_all(&mut operands.iter_mut().collect::<Vec<_>>(), frame, next)
    }

    fn join_all(
        &self,
        operands: &mut [&mut Operand<'a>],
        frame: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let chosen = match operands {
            [] => return next(),
            [only] => return self.node(only.node, frame, next),
            _ => self.choose(operands, frame)?,
        };
        // One that rules a row out is thus asked first about the next row.
        operands.swap(0, chosen);
        let (first, rest) = operands.split_at_mut(1);
        let next = &mut || self.join_all(rest, frame, next);
        match (first[0].node, &first[0].found) {
            (node @ Node { kind: Kind::Triple(places), .. }, Some(found)) => {
                self.counting(node, next, |next| self.triples(*places, found.clone(), frame, next))
            }
            (node, _) => self.node(node, frame, next),
        }
    }

    /// The operand with the fewest rows, unless that would only multiply the row by them.
    fn choose(&self, operands: &mut [&mut Operand<'a>], frame: Frame<'_>) -> Flow<usize> {
        // The least count and its place, among the others and among those connected to the row.
        let mut best = [None::<(u64, usize)>; 2];
        for (at, operand) in operands.iter_mut().enumerate() {
            let count = self.recount(operand, frame)?;
            if count <= 1 {
                return Ok(at);
            }
            let best = &mut best[usize::from(operand.is_connected() && count != NOT_YET)];
            *best = Some(best.map_or((count, at), |best| best.min((count, at))));
        }
        let meet = |a: usize, b: usize| {
            operands[a].free().any(|slot| operands[b].node.variables.possible.contains(slot))
        };
        Ok(match best {
            [Some(other), Some(connected)] if other < connected && meet(other.1, connected.1) => {
                other.1
            }
            [other, connected] => connected.or(other).map_or(0, |(_, at)| at),
        })
    }

    #[inline]
    fn recount(&self, operand: &mut Operand<'a>, frame: Frame<'_>) -> Flow<u64> {
        for (slot, given) in operand.node.variables.mentioned.iter().zip(&mut operand.given) {
            let cell = frame.row.get(slot);
            if std::mem::replace(given, cell) != cell {
                operand.count = None;
            }
        }
        let count = match (operand.count, &operand.node.kind) {
            (Some(count), _) => count,
            (None, Kind::Triple(places)) => {
                operand.found.insert(self.matching(*places, frame)).bound()
            }
            (None, _) => self.count(operand.node, frame)?,
        };
        operand.count = Some(count);
        Ok(count)
    }

    /// How many rows `node` gives for the row: exactly where that is cheap, or else how many it
    /// starts from.
    fn count(&self, node: &'a Node, frame: Frame<'_>) -> Flow<u64> {
        let row = frame.row;
        let rows_of = |table: &Table| {
            table.candidates(node.variables.possible.iter().map(|slot| row.get(slot))).0 as u64
        };
        let if_ready = |is_ready: bool, count| if is_ready { count } else { NOT_YET };
        if self.is_apart(node, frame) {
            return Ok(rows_of(&*self.apart(node, frame)?));
        }
        Ok(match &node.kind {
            Kind::Triple(places) => self.matching(*places, frame).bound(),
            Kind::Values(table) => rows_of(table),
            Kind::Path(path, ends) => self.count_path(path, *ends, frame)?,
            Kind::Filter(_, awaited) => {
                if_ready(awaited.iter().all(|it| row.get(it).is_some()), FILTER)
            }
            Kind::TripleTerm(whole, parts) => {
                let has_parts = parts.iter().all(|&part| row.at(part).is_some());
                if_ready(has_parts || row.get(*whole).is_some(), 1)
            }
            Kind::Union(branches) => branches
                .iter()
                .try_fold(0u64, |sum, branch| {
                    Ok::<_, super::Halt>(sum.saturating_add(self.count(branch, frame)?))
                })?
                .min(NOT_YET - 1),
            Kind::Sequence(sequence) => {
                let counts =
                    sequence.opening().iter().filter(|it| !matches!(it.kind, Kind::Filter(..)));
                let counts: SmallVec<[_; 8]> =
                    counts.map(|it| self.count(it, frame)).collect::<Flow<_>>()?;
                counts.into_iter().min().unwrap_or(1)
            }
            Kind::Graph(_, inner) => self.anchor(inner, frame).map_or(NOT_YET - 1, |it| it.bound()),
            Kind::Service(_) | Kind::Select(_) | Kind::Grouping(_) => NOT_YET - 1,
        })
    }
}
