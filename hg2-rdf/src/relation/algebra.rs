//! Untyped relations and their operators.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use oxrdf::Term;

/// Values by attribute. An attribute without a value is absent: there is no NULL.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tuple(BTreeMap<Arc<str>, Arc<[Term]>>);

impl Tuple {
    /// The attribute's values: none if it is absent, and several for a repeated property.
    pub fn get(&self, attribute: &str) -> &[Term] {
        self.0.get(attribute).map_or(&[], |values| values)
    }

    /// The attributes that have a value, sorted.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.keys().map(|attribute| &**attribute)
    }

    fn restricted(&self, attributes: &[&str]) -> Self {
        let entries = attributes.iter().filter_map(|&attribute| self.0.get_key_value(attribute));
        Self(entries.map(|(attribute, values)| (attribute.clone(), values.clone())).collect())
    }

    /// One tuple for each choice of one value in each of `attributes`.
    fn unnested(&self, attributes: &[&str]) -> Vec<Self> {
        let mut tuples = vec![self.clone()];
        for (attribute, values) in self.restricted(attributes).0 {
            let choose = |tuple: &Self, value: &Term| {
                let mut tuple = tuple.clone();
                tuple.0.insert(attribute.clone(), [value.clone()].into());
                tuple
            };
            if values.len() > 1 {
                let choices = tuples.iter().flat_map(|t| values.iter().map(|v| choose(t, v)));
                tuples = choices.collect();
            }
        }
        tuples
    }
}

/// An attribute that comes again gets a further value.
impl<A: Into<Arc<str>>, T: Into<Term>> FromIterator<(A, T)> for Tuple {
    fn from_iter<I: IntoIterator<Item = (A, T)>>(pairs: I) -> Self {
        let mut attributes = BTreeMap::<Arc<str>, Vec<Term>>::new();
        for (attribute, value) in pairs {
            attributes.entry(attribute.into()).or_default().push(value.into());
        }
        let as_set = |(attribute, mut values): (Arc<str>, Vec<Term>)| {
            values.sort_by_cached_key(Term::to_string);
            values.dedup();
            (attribute, values.into())
        };
        Self(attributes.into_iter().map(as_set).collect())
    }
}

/// A set of tuples that need not have the same attributes. The order of attributes and of tuples
/// is kept for showing them, and does not count in `==`.
#[derive(Clone, Debug, Default)]
pub struct Relation {
    attributes: Vec<String>,
    tuples: Vec<Tuple>,
}

impl Relation {
    /// A relation with `attributes`, and after them any others that the tuples have.
    pub fn new(
        attributes: impl IntoIterator<Item: Into<String>>,
        tuples: impl IntoIterator<Item = Tuple>,
    ) -> Self {
        let tuples = distinct(tuples.into_iter().collect());
        let others = distinct(tuples.iter().flat_map(Tuple::attributes).collect());
        let attributes = attributes.into_iter().map(Into::into);
        let attributes = distinct(attributes.chain(others.into_iter().map(Into::into)).collect());
        Self { attributes, tuples }
    }

    /// Every attribute that a tuple may have.
    pub fn attributes(&self) -> &[String] {
        &self.attributes
    }

    /// The tuples, each once.
    pub fn tuples(&self) -> &[Tuple] {
        &self.tuples
    }

    /// What each tuple has of `attributes`. It is still untyped.
    #[must_use]
    pub fn project(&self, attributes: &[&str]) -> Self {
        let tuples = self.tuples.iter().map(|tuple| tuple.restricted(attributes));
        Self::new(attributes.iter().copied(), tuples.filter(|tuple| !tuple.0.is_empty()))
    }

    /// The typed projection, an ordinary table: only tuples that have all of `attributes`, with one
    /// value in each. Repeated values give a tuple for each combination.
    #[must_use]
    pub fn typed(&self, attributes: &[&str]) -> Self {
        let has_all = |tuple: &&Tuple| attributes.iter().all(|name| !tuple.get(name).is_empty());
        let whole = self.tuples.iter().filter(has_all);
        let tuples = whole.flat_map(|tuple| tuple.restricted(attributes).unnested(attributes));
        Self::new(attributes.iter().copied(), tuples)
    }

    /// The tuples of both, less any that only says a part of what another says: the minimum union.
    #[must_use]
    pub fn merge(&self, other: &Self) -> Self {
        let all = || self.tuples.iter().chain(&other.tuples);
        let shapes = by_shape(all(), |_| true);
        let mut parts = HashSet::default();
        for small in shapes.keys() {
            for (large, tuples) in &shapes {
                if small.len() < large.len() && small.iter().all(|name| large.contains(name)) {
                    parts.extend(tuples.iter().map(|tuple| tuple.restricted(small)));
                }
            }
        }
        let tuples = all().filter(|&tuple| !parts.contains(tuple)).cloned();
        Self::new(self.attributes.iter().chain(&other.attributes), tuples)
    }

    /// The natural join: each pair of tuples that agree on the attributes which both of them have.
    /// A repeated attribute that the relations share is taken one value at a time.
    #[must_use]
    pub fn join(&self, other: &Self) -> Self {
        let shared = self.attributes.iter().filter(|name| other.attributes.contains(name));
        let shared: Vec<_> = shared.map(String::as_str).collect();
        let [left, right] = [self, other].map(|side| {
            side.tuples.iter().flat_map(|tuple| tuple.unnested(&shared)).collect::<Vec<_>>()
        });
        let shapes = |side| by_shape(side, |name| shared.contains(&name));
        let (left, right, mut joined) = (shapes(left.iter()), shapes(right.iter()), Vec::new());
        for (our_shape, ours) in &left {
            for (their_shape, theirs) in &right {
                let common = our_shape.iter().copied().filter(|name| their_shape.contains(name));
                let common: Vec<_> = common.collect();
                let mut index = HashMap::<_, Vec<&Tuple>>::default();
                for &tuple in theirs {
                    index.entry(tuple.restricted(&common)).or_default().push(tuple);
                }
                for &tuple in ours {
                    for partner in index.get(&tuple.restricted(&common)).into_iter().flatten() {
                        joined.push(Tuple(
                            tuple.0.clone().into_iter().chain(partner.0.clone()).collect(),
                        ));
                    }
                }
            }
        }
        Self::new(self.attributes.iter().chain(&other.attributes), joined)
    }
}

impl PartialEq for Relation {
    fn eq(&self, other: &Self) -> bool {
        HashSet::from_iter(&self.tuples) == HashSet::from_iter(&other.tuples)
    }
}

impl Eq for Relation {}

/// Groups tuples by which of the attributes that count they have.
fn by_shape<'a>(
    tuples: impl Iterator<Item = &'a Tuple>,
    counts: impl Fn(&str) -> bool,
) -> BTreeMap<Vec<&'a str>, Vec<&'a Tuple>> {
    let mut shapes = BTreeMap::<_, Vec<_>>::new();
    for tuple in tuples {
        shapes
            .entry(tuple.attributes().filter(|name| counts(name)).collect())
            .or_default()
            .push(tuple);
    }
    shapes
}

/// Keeps the first of equal items.
fn distinct<T: Eq + std::hash::Hash>(mut items: Vec<T>) -> Vec<T> {
    let mut seen = HashSet::default();
    let mut is_first = items.iter().map(|item| seen.insert(item)).collect::<Vec<_>>().into_iter();
    items.retain(|_| is_first.next() == Some(true));
    items
}
