//! The tree of classes, a level at a time.

use std::cmp::Reverse;

use foldhash::HashSet;
use hg2_traverse::Stopped;
use serde::Serialize;

use crate::Source;
use crate::answer::{Legend, Status};
use crate::ask::{AskError, Scope};
use crate::names::Wanted;
use crate::store::{Roles, Store, TermId};
use crate::terrain::RdfTerrain;

/// One level of the tree of classes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Classes {
    /// Whether the level has classes, or a limit stopped the counting.
    pub status: Status,
    /// How many classes the level has.
    pub count: usize,
    /// Those with the most instances, largest first.
    pub classes: Vec<Class>,
    /// What to call the terms.
    pub labels: Legend,
}

/// A class in the tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Its term.
    pub term: String,
    /// How many resources are stated to be of it or of a class below it.
    pub instances: usize,
    /// How many classes are directly below it.
    pub subclasses: usize,
}

impl Source {
    /// At most `limit` of the classes directly below `parent`, or of the topmost classes.
    ///
    /// The vocabulary's own classes and anonymous ones, such as OWL restrictions, are left out. Of
    /// `scope`, only the naming and the time limit count.
    pub fn classes(
        &self,
        parent: Option<&str>,
        limit: usize,
        scope: &Scope,
    ) -> Result<Classes, AskError> {
        let (store, budget) = (self.store()?, scope.budget());
        let walk = RdfTerrain::new(store, scope)?;
        let level = match parent {
            Some(name) => {
                let parent = walk.names().resolve(name, Wanted::Class, &mut Vec::new())?;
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
        counted.sort_unstable();

        let mut labels = Legend::default();
        let classes = counted.into_iter().take(limit).map(|(Reverse((instances, _)), id)| Class {
            term: labels.mention(&walk, id.into()),
            instances,
            subclasses: subclasses(store, id).count(),
        });
        let status = match outcome {
            Err(_) => Status::Limit,
            Ok(()) if level.is_empty() => Status::None,
            Ok(()) => Status::Found,
        };
        Ok(Classes { status, count: level.len(), classes: classes.collect(), labels })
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
