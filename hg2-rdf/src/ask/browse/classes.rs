//! The tree of classes, a level at a time.

use std::cmp::Reverse;

use foldhash::HashSet;
use hg2_traverse::Stopped;

use crate::Source;
use crate::answer::{Class, Classes, Legend, Status};
use crate::ask::{AskError, Scope};
use crate::names::Wanted;
use crate::store::{Roles, Store, TermId};
use crate::terrain::RdfTerrain;

impl Source {
    /// At most `limit` of the classes directly below `parent`, or of the topmost classes.
    ///
    /// The vocabulary's own classes and anonymous ones, such as OWL restrictions, are left out. Of
    /// `scope`, only the naming and the time limit count.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "PREFIX : <urn:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    ///     :Kahlo a :Painter . :Painter rdfs:subClassOf :Artist .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let top = &source.classes(None, 10, &Default::default())?.classes[0];
    /// assert_eq!((top.term.as_str(), top.instances), ("<urn:Artist>", 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classes(
        &self,
        parent: Option<&str>,
        limit: usize,
        scope: &Scope,
    ) -> Result<Classes, AskError> {
        let (store, budget) = (self.store()?, scope.budget());
        let (terrain, mut notes) = (RdfTerrain::new(store, scope)?, Vec::new());
        let level = match parent {
            Some(name) => {
                let parent = terrain.names().resolve(name, Wanted::Class, &mut notes)?;
                subclasses(store, parent).collect()
            }
            None => topmost(store),
        };
        let mut counted = Vec::with_capacity(level.len());
        let outcome: Result<(), Stopped> = level.iter().try_for_each(|&class| {
            let below = store.below(class, store.known().sub_class_of);
            counted.push((Reverse((instances(store, &below), below.len())), class));
            budget.check()
        });
        counted.sort_unstable_by_key(|&(size, class)| (size, store.order_of(class)));

        let mut labels = Legend::default();
        let classes = counted.into_iter().take(limit).map(|(Reverse((instances, _)), id)| Class {
            term: labels.mention(&terrain, id.into()),
            instances,
            subclasses: subclasses(store, id).count(),
        });
        let status = match outcome {
            Err(_) => Status::Limit,
            Ok(()) if level.is_empty() => Status::None,
            Ok(()) => Status::Found,
        };
        let (classes, message) = (classes.collect(), outcome.err().map(|why| why.to_string()));
        Ok(Classes { status, count: level.len(), classes, labels, notes, message })
    }
}

/// Whether a term is a class of the data's own, with a name.
pub(super) fn is_listed(store: &Store, id: TermId) -> bool {
    let roles = store.roles(id);
    roles.contains(Roles::CLASS | Roles::HYPERNODE)
        && !roles.contains(Roles::VOCABULARY)
        && store.text(id).starts_with('<')
}

fn subclasses(store: &Store, parent: TermId) -> impl Iterator<Item = TermId> {
    let children = store.subjects(store.known().sub_class_of, parent);
    children.filter(move |&child| child != parent && is_listed(store, child))
}

/// The classes with none above them, and one of each cycle that they do not lead to.
///
/// A search down from each unseen class in turn starts last in the topmost cycles, so going through
/// those starts backwards meets a class only after all that are above it.
fn topmost(store: &Store) -> Vec<TermId> {
    let starts = |classes: &mut dyn Iterator<Item = TermId>| {
        let (mut seen, mut starts) = (HashSet::default(), Vec::new());
        for class in classes {
            let mut stack = Vec::from_iter(seen.insert(class).then_some(class));
            starts.extend(&stack);
            while let Some(parent) = stack.pop() {
                stack.extend(subclasses(store, parent).filter(|&child| seen.insert(child)));
            }
        }
        starts
    };
    let first: Vec<TermId> = starts(&mut store.ids().filter(|&id| is_listed(store, id)));
    starts(&mut first.into_iter().rev())
}

fn instances(store: &Store, classes: &[TermId]) -> usize {
    let of = |&class: &TermId| store.subjects(store.known().rdf_type, class);
    let mut instances: Vec<TermId> = classes.iter().flat_map(of).collect();
    instances.sort_unstable();
    instances.dedup();
    instances.len()
}
