//! Gives the runs' statements their final ids.

use std::collections::BTreeSet;
use std::io;

use super::derived::Marks;
use super::merge::Ids;
use super::meter::Meter;
use super::orders::Unsorted;
use super::run::{Rank, Run};
use crate::spill::{Scratch, Spool};
use crate::store::Roles;
use crate::store::index::{Order, Shape};

/// The shape that the runs will have as one, but for its counts of distinct rows.
pub(super) fn survey(
    runs: &[Run],
    ids: &[Spool],
    terms: u32,
    marks: &mut Marks,
) -> io::Result<Shape> {
    let mut predicates = BTreeSet::new();
    for (run, ids) in runs.iter().zip(ids) {
        let ids = Ids::read(ids)?;
        predicates.extend(run.predicates.iter().map(|&rank| ids.of(rank)));
        run.datatypes.iter().try_for_each(|&rank| marks.add(ids.of(rank), Roles::DATATYPE))?;
    }
    predicates.iter().try_for_each(|&id| marks.add(id, Roles::PROPERTY | Roles::HYPERNODE))?;
    Ok(Shape {
        terms,
        predicates: predicates.into_iter().collect(),
        row_bound: runs.iter().map(Run::statement_count).sum(),
        has_named_graphs: runs.iter().any(|run| run.has_named_graphs),
        ..Shape::default()
    })
}

/// Turns each run's statements into rows for the indexes by subject and by object, and frees the
/// run.
pub(super) fn rows(
    runs: impl Iterator<Item = (Run, Spool)>,
    shape: &Shape,
    marks: &mut Marks,
    scratch: &Scratch,
    meter: &Meter<'_>,
) -> io::Result<[Unsorted; 2]> {
    let mut both = [Order::Spog, Order::Opsg].map(|order| Unsorted::new(scratch, order, shape));
    let mut tick = meter.ticker();
    for (run, ids) in runs {
        let ids = Ids::read(&ids)?;
        let rank_of = |&rank| shape.predicates.partition_point(|&id| id < ids.of(rank)) as u32;
        let predicates: Vec<u32> = run.predicates.iter().map(rank_of).collect();
        let (mut statements, mut last_graph) = (run.statements.reader(), 0);
        while let Some(record) = statements.record::<16>()? {
            let [subject, predicate, object, graph]: [Rank; 4] = bytemuck::cast(record);
            if graph != 0 && std::mem::replace(&mut last_graph, graph) != graph {
                marks.add(ids.of(graph), Roles::GRAPH_NAME)?;
            }
            let graph = if graph == 0 { 0 } else { ids.of(graph).0 + 1 };
            let row = [ids.of(subject).0, predicates[predicate as usize], ids.of(object).0, graph];
            both.iter_mut().try_for_each(|rows| rows.push(row))?;
            tick();
        }
    }
    Ok(both)
}
