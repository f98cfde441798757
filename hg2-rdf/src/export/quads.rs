//! The statements as oxrdf values.

use oxrdf::{GraphName, Quad};

use super::ExportError;
use crate::Source;
use crate::ask::AskError;
use crate::input::Input;
use crate::store::{Pattern, Statement, Store};
use crate::term::Text;

impl Source {
    /// Every statement, in the order of their terms' text. The snapshot is verified first.
    pub fn quads(&self) -> Result<impl Iterator<Item = Quad>, ExportError> {
        let store = self.verified_store()?;
        Ok(store.matching(Pattern::ANY).map(|statement| quad(store, statement)))
    }

    /// Whatever copies the whole content must not pass damage on.
    pub(crate) fn verified_store(&self) -> Result<&Store, ExportError> {
        self.verify()?;
        Ok(self.store().map_err(|_| AskError::NeedsRdf("an RDF format"))?)
    }
}

pub(crate) fn quad(store: &Store, Statement { triple, graph }: Statement) -> Quad {
    let graph = graph.map(|id| Text::node(&store.text(id)));
    quad_of(&store.texts(triple), graph.map_or(GraphName::DefaultGraph, Into::into))
}

pub(crate) fn quad_of([subject, predicate, object]: &[String; 3], graph: GraphName) -> Quad {
    Quad::new(Text::node(subject), Text::named_node(predicate), Text::of(object).to_term(), graph)
}

/// The statements of a store, to be loaded again.
pub(crate) fn as_input(store: Store) -> Input {
    Input::producer("the snapshot", move |emit| {
        Ok(store.matching(Pattern::ANY).try_for_each(|it| emit(quad(&store, it).as_ref()))?)
    })
}
