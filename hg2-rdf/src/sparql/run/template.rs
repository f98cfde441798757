//! Makes statements of solutions: by a template, or for `DESCRIBE`.

use foldhash::HashSet;

use super::{Flow, Run, VisitRow};
use crate::sparql::SparqlError;
use crate::sparql::dataset::Active;
use crate::sparql::plan::{Piece, Template};
use crate::sparql::table::Cell;
use crate::sparql::terms::{is_node, is_statement};
use crate::store::TermId;

impl Run<'_> {
    /// Visits each triple that `template` makes, once.
    pub(crate) fn construct(
        &self,
        template: &Template,
        visit: VisitRow<'_>,
    ) -> Result<(), SparqlError> {
        let (mut seen, mut labels) = (HashSet::default(), 0u64..);
        let is_new = |label: &String| self.terms.borrow().known(label).is_none();
        let mut label =
            || labels.by_ref().map(|it| format!("_:c{it}")).find(is_new).unwrap_or_default();
        self.solutions(&mut |cells| {
            self.fill(template, cells, &mut label, &mut |triple, _| {
                self.holding(32 * seen.len())?;
                if seen.insert(triple) { visit(&triple.map(Some)) } else { Ok(()) }
            })
        })
    }

    /// Visits the statements that `template` makes of one solution, without those that have an
    /// unbound variable or are not RDF. `label` gives the text of a new blank node.
    pub(crate) fn fill(
        &self,
        template: &Template,
        cells: &[Cell],
        label: &mut dyn FnMut() -> String,
        visit: &mut dyn FnMut([TermId; 3], Cell) -> Flow,
    ) -> Flow {
        let blank_nodes = (0..template.blank_nodes.len()).map(|_| {
            let label = label();
            self.terms.borrow_mut().id(&label)
        });
        let blank_nodes: Vec<_> = blank_nodes.collect();
        let text = |id| self.terms.borrow().text(id);
        for (triple, graph) in &template.statements {
            self.tick()?;
            let name = graph.as_ref().and_then(|it| self.piece(it, cells, &blank_nodes));
            if let Some(triple) = self.pieces(triple, cells, &blank_nodes)
                && is_statement(&text(triple[0]), &text(triple[1]))
                && name.map_or(graph.is_none(), |name| is_node(&text(name)))
            {
                visit(triple, name)?;
            }
        }
        Ok(())
    }

    fn pieces(
        &self,
        of: &[Piece; 3],
        cells: &[Cell],
        blank_nodes: &[TermId],
    ) -> Option<[TermId; 3]> {
        let [s, p, o] = of.each_ref().map(|piece| self.piece(piece, cells, blank_nodes));
        Some([s?, p?, o?])
    }

    fn piece(&self, piece: &Piece, cells: &[Cell], blank_nodes: &[TermId]) -> Cell {
        match piece {
            Piece::Term(id) => Some(*id),
            Piece::Column(column) => cells[(*column)?],
            Piece::Blank(number) => Some(blank_nodes[*number]),
            Piece::Triple(parts) => {
                let parts = self.pieces(parts, cells, blank_nodes)?;
                self.terms.borrow_mut().triple_term(parts)
            }
        }
    }

    /// Visits the statements about each term of each solution, and about the blank nodes that
    /// those lead to.
    pub(crate) fn describe(&self, visit: VisitRow<'_>) -> Result<(), SparqlError> {
        let (mut seen, mut pending) = (HashSet::default(), Vec::new());
        self.solutions(&mut |cells| {
            pending.extend(cells.iter().flatten().filter(|&&id| seen.insert(id)));
            while let Some(id) = pending.pop() {
                for statement in self.plan.dataset.matching(Active::Default, [Some(id), None, None])
                {
                    self.tick()?;
                    let object = statement.triple.object;
                    let is_blank = self.terms.borrow().text(object).starts_with("_:");
                    pending.extend((is_blank && seen.insert(object)).then_some(object));
                    visit(&statement.triple.terms().map(Some))?;
                }
            }
            Ok(())
        })
    }
}
