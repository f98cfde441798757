//! The attributes of a class's table.

use std::sync::Arc;

use foldhash::HashMap;

use super::TableError;
use crate::names::{Names, Wanted};
use crate::store::TermId;
use crate::term::wording;

/// The attribute that holds the instance itself.
pub(super) const ID: &str = "id";

/// A different name for each property.
pub(super) struct Heading {
    properties: Vec<TermId>,
    by_property: HashMap<TermId, Arc<str>>,
}

impl Heading {
    /// A property goes by its label. Those that share a name go by the end of their IRI, and if
    /// that is shared too, by all of it.
    pub(super) fn new(names: Names<'_>, properties: Vec<TermId>) -> Self {
        let texts: Vec<_> = properties.iter().map(|&id| names.store.text(id)).collect();
        let end = |text: &str| wording(text).unwrap_or_default().into_owned();
        let first = properties
            .iter()
            .zip(&texts)
            .map(|(&id, text)| names.label(id).unwrap_or_else(|| end(text)));
        let mut chosen: Vec<String> = first.collect();
        for longer in [&end as &dyn Fn(&str) -> String, &str::to_owned] {
            let mut counts = HashMap::<String, usize>::from_iter([(ID.into(), 1)]);
            chosen.iter().for_each(|name| *counts.entry(name.clone()).or_default() += 1);
            for (name, text) in chosen.iter_mut().zip(&texts).filter(|(name, _)| counts[*name] > 1)
            {
                *name = longer(text);
            }
        }
        let by_property =
            properties.iter().copied().zip(chosen.into_iter().map(Arc::from)).collect();
        Self { properties, by_property }
    }

    pub(super) fn attributes(&self) -> impl Iterator<Item = &str> {
        [ID].into_iter().chain(self.properties.iter().map(|property| &*self.by_property[property]))
    }

    pub(super) fn of(&self, property: TermId) -> Option<&Arc<str>> {
        self.by_property.get(&property)
    }

    /// The attribute with this name, or else of the property with this name.
    pub(super) fn find(&self, names: Names<'_>, name: &str) -> Result<&str, TableError> {
        let by_property = || {
            let properties = names.candidates(name, Wanted::Property);
            let mut found = properties.iter().filter_map(|&property| self.of(property));
            found.next().filter(|_| found.next().is_none()).map(|attribute| &**attribute)
        };
        let found =
            self.attributes().find(|&attribute| attribute == name.trim()).or_else(by_property);
        found.ok_or_else(|| TableError::UnknownColumn {
            name: name.into(),
            known: self.attributes().map(str::to_owned).collect(),
        })
    }
}
