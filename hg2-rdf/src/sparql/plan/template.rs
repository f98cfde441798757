//! The statements that `CONSTRUCT`, `INSERT` and `DELETE` make of each solution.

use foldhash::HashMap;
use oxrdf::{BlankNode, Variable};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use crate::sparql::terms::Terms;
use crate::store::TermId;

#[derive(Default)]
pub(crate) struct Template {
    /// Each triple, and its graph unless that is the default one.
    pub(crate) statements: Vec<([Piece; 3], Option<Piece>)>,
    /// The number of each blank node.
    pub(crate) blank_nodes: HashMap<BlankNode, usize>,
}

pub(crate) enum Piece {
    Term(TermId),
    /// A cell of the solution. With `None`, the solutions lack the variable.
    Column(Option<usize>),
    /// A blank node that is new for each solution.
    Blank(usize),
    Triple(Box<[Self; 3]>),
}

impl Template {
    pub(crate) fn push(
        &mut self,
        triple: &TriplePattern,
        graph: Option<NamedNodePattern>,
        columns: &[Variable],
        terms: &mut Terms<'_>,
    ) {
        let graph = graph.map(|name| self.piece(&name.into(), columns, terms));
        let triple = self.pieces(triple, columns, terms);
        self.statements.push((triple, graph));
    }

    fn pieces(
        &mut self,
        of: &TriplePattern,
        columns: &[Variable],
        terms: &mut Terms<'_>,
    ) -> [Piece; 3] {
        [&of.subject, &of.predicate.clone().into(), &of.object]
            .map(|term| self.piece(term, columns, terms))
    }

    fn piece(&mut self, term: &TermPattern, columns: &[Variable], terms: &mut Terms<'_>) -> Piece {
        match term {
            TermPattern::NamedNode(_) | TermPattern::Literal(_) => {
                Piece::Term(terms.id(&term.to_string()))
            }
            TermPattern::Variable(name) => Piece::Column(columns.iter().position(|it| it == name)),
            TermPattern::BlankNode(label) => {
                let next = self.blank_nodes.len();
                Piece::Blank(*self.blank_nodes.entry(label.clone()).or_insert(next))
            }
            TermPattern::Triple(inner) => {
                Piece::Triple(Box::new(self.pieces(inner, columns, terms)))
            }
        }
    }
}
