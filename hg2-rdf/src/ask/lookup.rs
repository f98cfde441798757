//! Questions about names, about one resource, and about the whole.

use rayon::prelude::*;

use super::{AskError, Naming};
use crate::Source;
use crate::answer::{Description, Info, Matches};
use crate::names::Names;
use crate::source::Content;
use crate::structure::{Model, Structure};
use crate::terrain::general::lookup as general;
use crate::terrain::rdf::lookup as rdf;

impl Source {
    /// At most `limit` resources whose label or IRI is like `text`, best first.
    pub fn find(&self, text: &str, limit: usize, naming: &Naming) -> Result<Matches, AskError> {
        Ok(match &self.content {
            Content::Rdf(store) => rdf::find(Names { store, naming }, text, limit),
            Content::General(hif) => general::find(hif, text, limit),
        })
    }

    /// One resource with its connectors, and at most `limit` of its statements in each place.
    pub fn show(&self, name: &str, limit: usize, naming: &Naming) -> Result<Description, AskError> {
        match &self.content {
            Content::Rdf(store) => rdf::show(Names { store, naming }, name, limit),
            Content::General(hif) => general::show(hif, name, limit),
        }
    }

    /// The sizes of H, G and C. Counting the connectors takes a pass over the terms.
    pub fn info(&self) -> Info {
        match &self.content {
            Content::Rdf(store) => Structure::of(store).info(),
            Content::General(hif) => general::info(hif),
        }
    }

    /// Like [`info`](Self::info), with the size in each classic model too.
    pub fn info_with_models(&self) -> Result<Info, AskError> {
        let structure = self.structure().map_err(|_| AskError::NeedsRdf("--models"))?;
        let models = Model::ALL.par_iter().map(|&model| structure.size_as(model)).collect();
        Ok(Info { models, ..self.info() })
    }
}
