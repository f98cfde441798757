//! `GROUP BY` and the aggregates.

use foldhash::{HashMap, HashSet};
use oxrdf::{Literal, Term};
use spargebra::algebra::AggregateFunction as Function;

use super::select::Cells;
use super::{Flow, Frame, Next, Run};
use crate::sparql::plan::{Aggregate, Grouping};
use crate::sparql::table::Cell;
use crate::sparql::value::{Number, Operator, Rank, lexical};
use crate::store::TermId;

/// What one aggregate has of one group so far.
enum Partial {
    Count(i64),
    /// The sum, unless something was no number, and how many there were.
    Sum(Option<Number>, i64),
    /// The least, the greatest or the first.
    Chosen(Option<Box<(Rank, TermId)>>),
    /// The text, unless something had none, and whether there was anything.
    Text(Option<String>, bool),
}

impl Partial {
    fn new(aggregate: &Aggregate) -> Self {
        match aggregate.function {
            Function::Count => Self::Count(0),
            Function::Sum | Function::Avg => Self::Sum(Some(0.into()), 0),
            Function::GroupConcat { .. } => Self::Text(Some(String::new()), false),
            _ => Self::Chosen(None),
        }
    }
}

impl<'a> Run<'a> {
    /// Calls `next` with each group, in the order that they first came.
    pub(super) fn groups(&self, grouping: &'a Grouping, frame: Frame<'_>, next: Next<'_>) -> Flow {
        let Grouping { body, keys, aggregates, visible } = grouping;
        let (mut groups, mut partials) = (HashMap::<Cells, usize>::default(), Vec::new());
        let (mut seen, mut bytes) = (HashSet::<(usize, Cells)>::default(), 0);
        let mut group_of = |key: Cells, partials: &mut Vec<Partial>| {
            let new = groups.len();
            *groups.entry(key).or_insert_with(|| {
                partials.extend(aggregates.iter().map(Partial::new));
                new
            })
        };
        // With no key there is one group, even of no rows.
        let only = keys.is_empty().then(|| group_of(Cells::new(), &mut partials));
        let mut group_count = 0;
        let add = &mut || {
            let key = || keys.iter().map(|&slot| frame.row.get(slot)).collect();
            let group = only.unwrap_or_else(|| group_of(key(), &mut partials));
            group_count = group_count.max(group + 1);
            for (at, aggregate) in (group * aggregates.len()..).zip(aggregates) {
                let cell =
                    aggregate.argument.as_ref().map(|it| self.cell(it, frame)).transpose()?;
                let identity = || match cell {
                    Some(cell) => Cells::from_slice(&[cell]),
                    None => visible.iter().map(|slot| frame.row.get(slot)).collect(),
                };
                if !aggregate.distinct || seen.insert((at, identity())) {
                    bytes += self.add(&mut partials[at], &aggregate.function, cell);
                }
            }
            self.holding(bytes + 96 * (group_count + partials.len() + seen.len()))
        };
        self.counting(body, add, |add| self.in_place(body, frame, add))?;

        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_unstable_by_key(|&(_, group)| group);
        let mut partials = partials.into_iter();
        groups.into_iter().try_for_each(|(key, _)| {
            self.tick()?;
            let results = aggregates.iter().zip(&mut partials);
            let results =
                results.map(|(it, partial)| (it.slot, self.result(partial, &it.function)));
            frame.row.with_cells(keys.iter().copied().zip(key).chain(results), next)
        })
    }

    /// Takes in one row's value, which for `*` is `None`. It returns the bytes that this adds.
    fn add(&self, partial: &mut Partial, function: &Function, value: Option<Cell>) -> usize {
        let term = |id| self.term(id);
        match (partial, value) {
            (Partial::Count(count), None | Some(Some(_))) => *count += 1,
            (Partial::Sum(sum, count), Some(cell)) => {
                let addend = cell.and_then(|id| Number::of(&term(id)));
                *sum = sum.zip(addend).and_then(|(a, b)| Operator::Add.apply(a, b));
                *count += 1;
            }
            (Partial::Chosen(Some(_)), _) if *function == Function::Sample => {}
            (Partial::Chosen(chosen), Some(Some(id))) => {
                let rank = Rank::of(term(id));
                let beats =
                    |it: &Rank| if *function == Function::Min { rank < *it } else { rank > *it };
                if chosen.as_ref().is_none_or(|it| beats(&it.0)) {
                    *chosen = Some(Box::new((rank, id)));
                }
            }
            (Partial::Text(text, has_any), Some(Some(id))) => {
                let Function::GroupConcat { separator } = function else { return 0 };
                let separator = if *has_any { separator.as_deref().unwrap_or(" ") } else { "" };
                let term = term(id);
                let more = lexical(&term);
                *text = text.take().zip(more).map(|(text, more)| text + separator + more);
                *has_any = true;
                return separator.len() + more.map_or(0, str::len);
            }
            _ => {}
        }
        0
    }

    fn result(&self, partial: Partial, function: &Function) -> Cell {
        let literal: Literal = match partial {
            Partial::Count(count) => count.into(),
            Partial::Sum(sum, count @ 1..) if *function == Function::Avg => {
                Operator::Divide.apply(sum?, count.into())?.into()
            }
            Partial::Sum(sum, _) => sum?.into(),
            Partial::Chosen(chosen) => return Some(chosen?.1),
            Partial::Text(text, _) => text?.into(),
        };
        Some(self.id(&Term::from(literal)))
    }
}
