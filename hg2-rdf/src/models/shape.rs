//! The nodes and edges of each model.

use hg2_core::read::Stop;
use smallvec::{SmallVec, smallvec};

use super::{Model, ModelSize};
use crate::store::{Pattern, Triple};
use crate::structure::Structure;

/// A node of a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    /// A term.
    Term(Stop),
    /// A statement, by its number.
    Statement(u64),
}

/// An edge or a hyperedge of a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The number of the statement behind it, from zero.
    pub statement: u64,
    /// What it is of that statement.
    pub part: Part,
    members: SmallVec<[Node; 3]>,
}

/// What an edge is of its statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The whole of it, with this predicate.
    Whole(Stop),
    /// One of several edges: `subject`, `predicate` or `object`, or `initial` or `terminal`.
    Role(&'static str),
}

impl Edge {
    /// Its nodes. In a directed model it runs to the last one from the others.
    pub fn members(&self) -> &[Node] {
        &self.members
    }
}

impl<'a> Structure<'a> {
    /// The nodes of the dataset in `model`.
    pub fn nodes_as(self, model: Model) -> impl Iterator<Item = Node> + 'a {
        let store = self.store;
        let is_node = move |&stop: &Stop| {
            let places = [Pattern::ANY.subject(stop.into()), Pattern::ANY.object(stop.into())];
            model != Model::Multigraph
                || places.into_iter().any(|it| store.matching(it).bound() > 0)
        };
        let statements = (model == Model::Bipartite).then(|| store.triples(Pattern::ANY).zip(0..));
        let statements =
            statements.into_iter().flatten().map(|(_, number)| Node::Statement(number));
        self.hypernodes().filter(is_node).map(Node::Term).chain(statements)
    }

    /// The edges or hyperedges of the dataset in `model`.
    pub fn edges_as(self, model: Model) -> impl Iterator<Item = Edge> + 'a {
        let numbered = self.store.triples(Pattern::ANY).zip(0..);
        numbered.flat_map(move |(triple, number)| edges(model, triple, number))
    }

    /// The size of the dataset in `model`.
    pub fn size_as(self, model: Model) -> ModelSize {
        let [nodes, edges] = [self.nodes_as(model).count(), self.edges_as(model).count()];
        ModelSize { model, nodes: nodes as u64, edges: edges as u64 }
    }
}

fn edges(model: Model, triple: Triple, statement: u64) -> SmallVec<[Edge; 3]> {
    let [s, p, o] = triple.terms().map(|id| Node::Term(id.into()));
    let whole = |members| Edge { statement, part: Part::Whole(triple.predicate.into()), members };
    let part =
        |role, from, to| Edge { statement, part: Part::Role(role), members: smallvec![from, to] };
    match model {
        Model::Multigraph => smallvec![whole(smallvec![s, o])],
        Model::Hypergraph | Model::DirectedHypergraph => smallvec![whole(smallvec![s, p, o])],
        Model::Bipartite => [("subject", s), ("predicate", p), ("object", o)]
            .map(|(role, term)| part(role, Node::Statement(statement), term))
            .into(),
        Model::Ldm3n => smallvec![part("initial", s, p), part("terminal", p, o)],
    }
}
