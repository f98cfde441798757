//! What a question needs of a source, so that each question is written once for both kinds.
//!
//! A [`Terrain`] is a source under one [`Scope`]: [`rdf`] for the packed store, and [`general`] for
//! an HG(2) that was read from HIF. Each has `rules`, which read the scope's names once, and a
//! `view`, which adds the [`layers`] and the ends of one search.

pub(crate) mod general;
mod layers;
pub(crate) mod rdf;

use std::fmt::Debug;
use std::hash::Hash;

use general::GeneralTerrain;
use hg2_core::read::{Step, Stop, View};
pub(crate) use layers::ViewLayers;
pub(crate) use rdf::{RdfTerrain, StatementHyperedges};

use crate::Source;
use crate::answer::{Annotation, Caption, Citation};
use crate::ask::{AskError, NameError, Scope};
use crate::source::Content;
use crate::structure::Model;

/// What a property path can ask a step to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Property(pub(crate) u32);

/// A source under one [`Scope`]: its views, and the names of what is in them.
pub(crate) trait Terrain: Sync {
    type Link: Copy + Ord + Hash + Debug + Send + Sync;
    type View<'v>: View<Link = Self::Link>
    where
        Self: 'v;

    fn scope(&self) -> &Scope;

    /// What was assumed in reading the scope.
    fn notes(&self) -> &[String];

    /// One more than the highest stop.
    fn stop_count(&self) -> usize;

    fn view(&self, layers: ViewLayers, ends: &[Stop]) -> Self::View<'_>;

    /// The view of a model in which predicates are stops, if the source has predicates.
    fn model_view(&self, model: Model, ends: [Stop; 2]) -> Option<impl View<Link = Self::Link>>;

    /// Fails if a search of `view` met something that makes its answer void.
    fn check(&self, view: &Self::View<'_>) -> Result<(), AskError>;

    fn stop(&self, name: &str, notes: &mut Vec<String>) -> Result<Stop, NameError>;

    /// The instances of a class and of its subclasses, perhaps with repeats.
    fn instances(&self, class: &str, notes: &mut Vec<String>) -> Result<Vec<Stop>, NameError>;

    fn property(&self, name: &str, notes: &mut Vec<String>) -> Result<Property, NameError>;

    fn property_of(&self, step: &Step<Self::Link>) -> Option<Property>;

    fn is_graph_node(&self, stop: Stop) -> bool;

    /// What stands for a stop in JSON.
    fn term(&self, stop: Stop) -> String;

    fn caption(&self, stop: Stop, term: &str) -> Caption;

    /// A short name that means this stop and no other.
    fn to_paste(&self, stop: Stop) -> String;

    /// The id of a link and what to show in its place, if the id would tell a reader nothing.
    fn link_caption(&self, _link: Self::Link) -> Option<(String, String)> {
        None
    }

    /// Spells out a link. `mention` gives a stop's term, and puts it in the answer's legend.
    fn cite(&self, link: Self::Link, mention: &mut dyn FnMut(Stop) -> String) -> Citation;

    /// Whether a step's link runs neither way between its ends, or both ways.
    fn is_undirected(&self, _step: &Step<Self::Link>) -> bool {
        false
    }

    fn is_inferred(&self, _link: Self::Link) -> bool {
        false
    }

    /// What is said about a link, if the scope asks for that.
    fn annotations(
        &self,
        _link: Self::Link,
        _mention: &mut dyn FnMut(Stop) -> String,
    ) -> Vec<Annotation> {
        Vec::new()
    }
}

/// The terrain of any kind of source.
pub(crate) enum AnyTerrain<'a> {
    Rdf(RdfTerrain<'a>),
    General(GeneralTerrain<'a>),
}

/// Evaluates an expression with the [`Terrain`] that an [`AnyTerrain`] holds.
macro_rules! on_terrain {
    ($any:expr, $terrain:ident => $body:expr) => {
        match $any {
            $crate::terrain::AnyTerrain::Rdf($terrain) => $body,
            $crate::terrain::AnyTerrain::General($terrain) => $body,
        }
    };
}
pub(crate) use on_terrain;

impl Source {
    pub(crate) fn terrain<'a>(&'a self, scope: &'a Scope) -> Result<AnyTerrain<'a>, AskError> {
        match &self.content {
            Content::Rdf(store) => RdfTerrain::new(store, scope).map(AnyTerrain::Rdf),
            Content::General(_) if scope.inferred => Err(AskError::NeedsRdf("--inferred")),
            Content::General(hif) => GeneralTerrain::new(hif, scope).map(AnyTerrain::General),
        }
    }
}
