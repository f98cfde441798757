//! Tables for RDF that never was in a database.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use oxrdf::Term;
use oxrdf::vocab::xsd;

use super::draft::{Draft, Part};
use super::naming::{name, stem};
use crate::sql::catalog::ForeignKey;
use crate::store::{Store, TermId, Triple};
use crate::term::Text;

/// MySQL fits about 190 text columns in a row, and 64 indexes on a table. Rarer properties get
/// side tables.
const MOST_PROPERTIES: usize = 60;

/// A class's instances, by their position, with their values of one property.
type Facts = Vec<(usize, TermId)>;

/// Adds a table for each class, and one for the subjects that have none.
pub(super) fn tables(store: &Store, mut triples: Vec<Triple>, drafts: &mut Vec<Draft>) {
    triples.sort_unstable();
    let rdf_type = store.known().rdf_type;
    let mut classes = BTreeMap::<Option<TermId>, Vec<&[Triple]>>::new();
    for about in triples.chunk_by(|a, b| a.subject == b.subject) {
        let types = about.iter().filter(|triple| triple.predicate == rdf_type);
        let mut types: Vec<_> = types.map(|triple| Some(triple.object)).collect();
        types.resize(types.len().max(1), None);
        types.into_iter().for_each(|class| classes.entry(class).or_default().push(about));
    }
    // The classes come first, so that no side table takes the name of one.
    let first = drafts.len();
    let mut homes = HashMap::<TermId, Vec<usize>>::default();
    for (class, instances) in &classes {
        let name = class.map_or("Resource".into(), |class| stem(&name(store, class)));
        let subjects = instances.iter().map(|about| about[0].subject);
        subjects.clone().for_each(|subject| homes.entry(subject).or_default().push(drafts.len()));
        let mut draft = keyed(name, subjects);
        draft.table.primary_key = vec![0];
        drafts.push(draft);
    }
    let mut builder = Builder { store, drafts, homes };
    for (at, instances) in classes.values().enumerate() {
        let mut properties = BTreeMap::<TermId, Facts>::new();
        for (row, about) in instances.iter().enumerate() {
            for triple in about.iter().filter(|triple| triple.predicate != rdf_type) {
                properties.entry(triple.predicate).or_default().push((row, triple.object));
            }
        }
        builder.class(first + at, properties.into_iter().collect());
    }
}

fn keyed(name: String, subjects: impl Iterator<Item = TermId>) -> Draft {
    let mut draft = Draft::new(name, false);
    draft.add_untyped("iri", subjects.map(Some).collect(), Part::Text);
    draft.table.columns[0].required = true;
    draft
}

struct Builder<'a> {
    store: &'a Store,
    drafts: &'a mut Vec<Draft>,
    /// The tables in which each subject has a row.
    homes: HashMap<TermId, Vec<usize>>,
}

impl Builder<'_> {
    fn class(&mut self, table: usize, mut properties: Vec<(TermId, Facts)>) {
        properties.sort_by_key(|(_, facts)| Reverse(facts.len()));
        let mut room = MOST_PROPERTIES;
        for (property, facts) in properties {
            let name = stem(&name(self.store, property));
            if room > 0 && facts.is_sorted_by(|a, b| a.0 < b.0) {
                room -= 1;
                let mut terms = vec![None; self.drafts[table].row_count()];
                facts.into_iter().for_each(|(row, value)| terms[row] = Some(value));
                self.values(table, &name, terms);
                continue;
            }
            let owner = &self.drafts[table];
            let subjects = facts.iter().filter_map(|&(row, _)| owner.columns[0].terms[row]);
            let mut side = keyed(stem(&format!("{}_{name}", owner.table.name)), subjects);
            side.table.foreign_keys.push(reference(0, table));
            self.drafts.push(side);
            let terms = facts.into_iter().map(|(_, value)| Some(value)).collect();
            self.values(self.drafts.len() - 1, &name, terms);
        }
    }

    /// Adds a property's column, and what it takes to tell its values apart.
    fn values(&mut self, table: usize, name: &str, terms: Vec<Option<TermId>>) {
        let (mut datatypes, mut has_language) = (HashSet::default(), false);
        for &id in terms.iter().flatten() {
            match Text::of(&self.store.text(id)).to_term() {
                Term::Literal(literal) if literal.language().is_some() => {
                    has_language = true;
                    datatypes.insert(Some(xsd::STRING.into_owned()))
                }
                Term::Literal(literal) => datatypes.insert(Some(literal.datatype().into_owned())),
                _ => datatypes.insert(None),
            };
        }
        let home = self.home(&terms);
        let draft = &mut self.drafts[table];
        let column = draft.add_untyped(name, terms.clone(), Part::Value);
        draft.table.foreign_keys.extend(home.map(|home| reference(column, home)));
        if has_language {
            draft.add_untyped(&format!("{name}_language"), terms.clone(), Part::Language);
        }
        if datatypes.len() > 1 {
            draft.add_untyped(&format!("{name}_datatype"), terms, Part::Datatype);
        }
    }

    /// The smallest table that has a row for each of the terms.
    fn home(&self, terms: &[Option<TermId>]) -> Option<usize> {
        let mut homes = terms.iter().flatten().map(|term| self.homes.get(term));
        let mut common = homes.next()??.clone();
        for tables in homes {
            let tables = tables?;
            common.retain(|table| tables.contains(table));
        }
        common.into_iter().min_by_key(|&table| self.drafts[table].row_count())
    }
}

fn reference(column: usize, target: usize) -> ForeignKey {
    ForeignKey { columns: vec![column], target, target_columns: vec![0] }
}
