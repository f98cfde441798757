//! Runs a node by itself and keeps its solutions, where it must not see the row's bindings.

use std::rc::Rc;

use super::{Flow, Frame, Next, Row, Run};
use crate::sparql::plan::{Kind, Node};
use crate::sparql::table::Table;

impl<'a> Run<'a> {
    #[inline]
    pub(super) fn is_apart(&self, node: &Node, frame: Frame<'_>) -> bool {
        match &node.kind {
            Kind::Select(_) | Kind::Grouping(_) => true,
            Kind::Service(_) => node.variables.needed.is_empty(),
            Kind::Sequence(it) => {
                it.is_volatile || it.sensitive.iter().any(|slot| frame.has_joined(slot))
            }
            _ => false,
        }
    }

    /// All solutions of `node`, with a column for each of its possible variables.
    pub(super) fn apart(&self, node: &'a Node, frame: Frame<'_>) -> Flow<Rc<Table>> {
        let (key, variables) = ((node.id, frame.graph), &node.variables);
        let is_general = variables.needed.is_empty()
            && (frame.pinned.is_none()
                || !variables.mentioned.iter().any(|it| frame.is_pinned(it)));
        if let Some(table) = self.kept.borrow().get(&key).filter(|_| is_general) {
            return Ok(table.clone());
        }
        let row = frame.pinned.map_or_else(|| Row::new(self.plan.names.len()), Row::clone);
        variables.needed.iter().for_each(|slot| row.set(slot, frame.row.get(slot)));
        let mut table = Table::new(variables.possible.iter().len());
        self.in_place(node, Frame { row: &row, ..frame }, &mut || {
            table.push(variables.possible.iter().map(|slot| row.get(slot)));
            self.holding(table.bytes())
        })?;
        let table = Rc::new(table);
        if is_general {
            self.kept.borrow_mut().insert(key, table.clone());
        }
        Ok(table)
    }

    /// Calls `next` with each row of a node's `table` that agrees with the frame's.
    pub(super) fn rows(
        &self,
        node: &Node,
        table: &Table,
        frame: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let columns = node.variables.possible.iter();
        let (_, mut rows) = table.candidates(columns.clone().map(|slot| frame.row.get(slot)));
        rows.try_for_each(|cells| {
            self.tick()?;
            frame.row.with_cells(columns.clone().zip(cells.iter().copied()), next)
        })
    }
}
