//! The nodes and edges of each model.

use hg2_core::read::Stop;
use serde::Serialize;
use smallvec::{SmallVec, smallvec};

use super::Model;
use crate::answer::ModelSize;
use crate::store::{Pattern, Triple};
use crate::structure::Structure;

/// A node of a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ModelNode {
    /// A term.
    Term(Stop),
    /// A statement, by its number.
    Statement(u64),
}

/// An edge or a hyperedge of a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModelEdge {
    /// The number of the statement behind it, from zero.
    pub statement: u64,
    /// What it is of that statement.
    pub part: Part,
    members: SmallVec<[ModelNode; 3]>,
}

/// What an edge is of its statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The whole of it, with this predicate.
    Whole(Stop),
    /// One of several edges.
    Role(Role),
}

/// Which of its statement's edges an edge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// In the bipartite model, the edge to the subject.
    Subject,
    /// In the bipartite model, the edge to the predicate.
    Predicate,
    /// In the bipartite model, the edge to the object.
    Object,
    /// In LDM-3N, the edge from subject to predicate.
    Initial,
    /// In LDM-3N, the edge from predicate to object.
    Terminal,
}

impl Role {
    /// Its name in pictures and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Subject => "subject",
            Self::Predicate => "predicate",
            Self::Object => "object",
            Self::Initial => "initial",
            Self::Terminal => "terminal",
        }
    }
}

impl ModelEdge {
    /// Its nodes. In a directed model it runs to the last one from the others.
    pub fn members(&self) -> &[ModelNode] {
        &self.members
    }
}

impl<'a> Structure<'a> {
    /// The nodes of the dataset in `model`.
    pub fn nodes_as(self, model: Model) -> impl Iterator<Item = ModelNode> + 'a {
        let store = self.store;
        let is_node = move |&stop: &Stop| {
            let places = [Pattern::ANY.subject(stop.into()), Pattern::ANY.object(stop.into())];
            model != Model::Multigraph
                || places.into_iter().any(|it| store.matching(it).bound() > 0)
        };
        let statements = (model == Model::Bipartite).then(|| store.triples(Pattern::ANY).zip(0..));
        let statements =
            statements.into_iter().flatten().map(|(_, number)| ModelNode::Statement(number));
        self.hypernodes().filter(is_node).map(ModelNode::Term).chain(statements)
    }

    /// The edges or hyperedges of the dataset in `model`.
    pub fn edges_as(self, model: Model) -> impl Iterator<Item = ModelEdge> + 'a {
        let numbered = self.store.triples(Pattern::ANY).zip(0..);
        numbered.flat_map(move |(triple, number)| edges(model, triple, number))
    }

    /// The size of the dataset in `model`.
    pub fn size_as(self, model: Model) -> ModelSize {
        let [nodes, edges] = [self.nodes_as(model).count(), self.edges_as(model).count()];
        ModelSize { model, nodes: nodes as u64, edges: edges as u64 }
    }
}

fn edges(model: Model, triple: Triple, statement: u64) -> SmallVec<[ModelEdge; 3]> {
    let [s, p, o] = triple.terms().map(|id| ModelNode::Term(id.into()));
    let whole =
        |members| ModelEdge { statement, part: Part::Whole(triple.predicate.into()), members };
    let part = |role, from, to| ModelEdge {
        statement,
        part: Part::Role(role),
        members: smallvec![from, to],
    };
    match model {
        Model::Multigraph => smallvec![whole(smallvec![s, o])],
        Model::Hypergraph | Model::DirectedHypergraph => smallvec![whole(smallvec![s, p, o])],
        Model::Bipartite => [(Role::Subject, s), (Role::Predicate, p), (Role::Object, o)]
            .map(|(role, term)| part(role, ModelNode::Statement(statement), term))
            .into(),
        Model::Ldm3n => smallvec![part(Role::Initial, s, p), part(Role::Terminal, p, o)],
    }
}
