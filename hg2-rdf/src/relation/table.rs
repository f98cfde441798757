//! A class's instances as a relation.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;
use oxrdf::Term;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::heading::{Heading, ID};
use super::{Relation, Tuple};
use crate::Source;
use crate::answer::Status;
use crate::ask::{AskError, NameError, Naming};
use crate::names::{Names, Wanted};
use crate::store::{Pattern, Store, TermId};
use crate::term::Text;

/// Repeated values multiply in a typed projection.
const MOST_COMBINATIONS: usize = 2_000_000;

/// What a [`Table`] holds. The default is the untyped relation, with every property.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct TableOptions {
    columns: Vec<String>,
    naming: Naming,
}

impl TableOptions {
    /// Gives the [typed](Relation::typed) projection on this attribute or property, and on others
    /// that are added so.
    pub fn column(mut self, name: impl Into<String>) -> Self {
        self.columns.push(name.into());
        self
    }

    /// How names are read and shown.
    pub fn naming(self, naming: Naming) -> Self {
        Self { naming, ..self }
    }
}

/// A class as a relation. It serialises to the JSON of `hg2 table`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The attribute `id` is the instance, and the others are its properties, commonest first.
    pub relation: Relation,
    /// What was chosen where a name could mean several things.
    pub notes: Vec<String>,
    names: HashMap<Term, String>,
}

/// Why a class could not be made a table.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// The class is unknown, or the source is not RDF.
    #[error(transparent)]
    Ask(#[from] AskError),
    /// No instance has such a property.
    #[error("the class has no column \"{name}\"; it has: {}", .known.join(", "))]
    #[non_exhaustive]
    UnknownColumn {
        /// The name as it was given.
        name: String,
        /// The columns that there are.
        known: Vec<String>,
    },
    /// The columns repeat so much that their combinations would not fit in memory.
    #[error("the repeated values of these columns add over {limit} rows; choose fewer columns")]
    #[non_exhaustive]
    TooLarge {
        /// The most rows that they may add.
        limit: usize,
    },
}

impl Table {
    /// Whether there is a tuple.
    pub fn status(&self) -> Status {
        if self.relation.tuples().is_empty() { Status::None } else { Status::Found }
    }

    /// What to call a value: a resource's label or short name, or a literal's text, with its tag if
    /// it is not in the chosen language.
    pub fn name<'a>(&'a self, value: &'a Term) -> &'a str {
        let text = if let Term::Literal(literal) = value { literal.value() } else { "" };
        self.names.get(value).map_or(text, String::as_str)
    }
}

impl Source {
    /// The instances of a class and of its subclasses, inferred ones too, as a relation. The
    /// [module](crate::relation) has an example.
    pub fn table(&self, class: &str, options: &TableOptions) -> Result<Table, TableError> {
        let TableOptions { columns, naming } = options;
        let store = self.store()?;
        let (names, known, mut notes) = (Names { store, naming }, store.known(), Vec::new());
        let class = class_named(names, class, &mut notes).map_err(AskError::from)?;
        let instances = instances(store, class);
        // That an instance is of the class itself goes without saying, unless `type` is asked for.
        let is_obvious = |fact| columns.is_empty() && fact == (known.rdf_type, class);
        let facts = |instance| {
            let facts = store.triples(Pattern::ANY.subject(instance));
            facts.map(|it| (it.predicate, it.object)).filter(|&fact| !is_obvious(fact))
        };

        let mut counts = HashMap::<TermId, usize>::default();
        for &instance in &instances {
            let mut last = None;
            for (property, _) in facts(instance) {
                *counts.entry(property).or_default() +=
                    usize::from(last.replace(property) != Some(property));
            }
        }
        let mut properties = Vec::from_iter(counts.keys().copied());
        properties.sort_unstable_by_key(|&id| (Reverse(counts[&id]), store.order_of(id)));
        let heading = Heading::new(names, properties);
        let columns = columns.iter().map(|name| heading.find(names, name));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;

        let mut shown = HashMap::default();
        let mut term = |id| {
            let term = Text::of(&store.text(id)).to_term();
            let is_bare = matches!(&term, Term::Literal(it) if !names.is_foreign(it.language()));
            if !is_bare && !shown.contains_key(&term) {
                shown.insert(term.clone(), names.display(id));
            }
            term
        };
        let is_wanted = |name: &&Arc<str>| columns.is_empty() || columns.contains(&&***name);
        let (id, mut tuples) = (Arc::<str>::from(ID), Vec::new());
        for &instance in &instances {
            let named = |(property, value)| Some((heading.of(property).filter(is_wanted)?, value));
            let values = [(&id, instance)].into_iter().chain(facts(instance).filter_map(named));
            tuples.push(values.map(|(name, value)| (name.clone(), term(value))).collect());
        }
        let relation = Relation::new(heading.attributes(), tuples);
        let relation = if columns.is_empty() { relation } else { typed(&relation, &columns)? };
        Ok(Table { relation, notes, names: shown })
    }
}

/// A resource whose instances are all inferred need not be stated to be a class.
fn class_named(names: Names<'_>, name: &str, notes: &mut Vec<String>) -> Result<TermId, NameError> {
    names.resolve(name, Wanted::Class, notes).or_else(|error| {
        let other = names.resolve(name, Wanted::Anything, notes).ok();
        other.filter(|&id| !instances(names.store, id).is_empty()).ok_or(error)
    })
}

/// In the order of their text.
fn instances(store: &Store, class: TermId) -> Vec<TermId> {
    let members = |class| store.instances(class, store.inferred());
    let classes = store.below(class, store.known().sub_class_of).into_iter();
    let mut instances: Vec<_> = classes.flat_map(members).collect();
    instances.sort_unstable_by_key(|&id| store.order_of(id));
    instances.dedup();
    instances
}

fn typed(relation: &Relation, columns: &[&str]) -> Result<Relation, TableError> {
    let added = |tuple: &Tuple| {
        let counts = columns.iter().map(|column| tuple.get(column).len());
        counts.fold(1, usize::saturating_mul).saturating_sub(1)
    };
    if relation.tuples().iter().map(added).fold(0, usize::saturating_add) > MOST_COMBINATIONS {
        return Err(TableError::TooLarge { limit: MOST_COMBINATIONS });
    }
    Ok(relation.typed(columns))
}

/// Each tuple is an object with only the attributes that it has, each with a list of terms.
impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(3))?;
        map.serialize_entry("status", &self.status())?;
        map.serialize_entry("attributes", self.relation.attributes())?;
        map.serialize_entry("tuples", self.relation.tuples())?;
        map.end()
    }
}

/// Terms are written as in N-Triples.
impl Serialize for Tuple {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let texts = |name| self.get(name).iter().map(Term::to_string).collect::<Vec<_>>();
        serializer.collect_map(self.attributes().map(|name| (name, texts(name))))
    }
}
