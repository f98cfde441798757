//! The tables that a direct import described.

use foldhash::{HashMap, HashSet};
use oxrdf::NamedNodeRef;
use oxrdf::vocab::rdf;

use super::coverage::{Coverage, Covered, Link};
use super::draft::{Draft, Part};
use super::naming::name;
use crate::sql::catalog::{Column, ForeignKey};
use crate::sql::import::label;
use crate::sql::report::{Tally, WarningKind};
use crate::sql::types::SqlType;
use crate::sql::vocabulary::*;
use crate::store::{Pattern, Store, TermId, Triple};
use crate::term::Text;

pub(super) fn tables(store: &Store, tally: &mut Tally) -> (Vec<Draft>, Coverage) {
    let (mut drafts, mut coverage) = (Vec::new(), Coverage::default());
    let mut places = HashMap::default();
    let mut shapes: Vec<_> = match id(store, TARGET_CLASS) {
        Some(targets) => store.triples(Pattern::ANY.predicate(targets)).collect(),
        None => Vec::new(),
    };
    shapes.sort_unstable_by_key(|shape| shape.object);
    shapes.dedup_by_key(|shape| shape.object);
    for Triple { subject: shape, object: class, .. } in shapes {
        let mut reader = Reader { store, visited: vec![shape, class] };
        let Some(definition) = reader.definition(shape, class) else { continue };
        let rows: Vec<_> = store.subjects(store.known().rdf_type, class).collect();
        let Some(draft) = definition.draft(store, class, &rows, tally) else { continue };
        let columns = Vec::from_iter(definition.columns.iter().map(|&(property, _)| property));
        places.extend(columns.iter().enumerate().map(|(at, &it)| (it, (drafts.len(), at))));
        let (name, label) = (draft.table.name.clone(), label::columns(&draft.table));
        coverage.tables.push(Covered { name, class, columns, label, links: definition.links });
        coverage.rows.extend(rows.into_iter().map(|row| (row, drafts.len())));
        coverage.definitions.extend(reader.visited);
        drafts.push(draft);
    }
    for (draft, table) in drafts.iter_mut().zip(&coverage.tables) {
        for Link { ours, theirs, .. } in &table.links {
            let columns = ours.clone();
            let theirs = theirs.iter().map(|property| places.get(property).copied());
            match theirs.collect::<Option<Vec<_>>>().as_deref() {
                Some(all @ &[(target, _), ..])
                    if all.len() == columns.len()
                        && all.iter().all(|&(table, _)| table == target) =>
                {
                    let target_columns = all.iter().map(|&(_, column)| column).collect();
                    draft.table.foreign_keys.push(ForeignKey { columns, target, target_columns });
                }
                _ => tally.add(
                    WarningKind::DroppedConstraint,
                    &draft.table.place(&columns),
                    "FOREIGN KEY",
                ),
            }
        }
        draft.table.foreign_keys.sort();
    }
    (drafts, coverage)
}

#[derive(Default)]
struct Definition {
    columns: Vec<(TermId, Column)>,
    primary_key: Vec<usize>,
    unique_keys: Vec<Vec<usize>>,
    links: Vec<Link>,
}

impl Definition {
    /// Nothing if a row has since been given two values for one column.
    fn draft(
        &self,
        store: &Store,
        class: TermId,
        rows: &[TermId],
        tally: &mut Tally,
    ) -> Option<Draft> {
        let mut draft = Draft::new(name(store, class), true);
        for (property, column) in &self.columns {
            let mut terms = Vec::with_capacity(rows.len());
            for &row in rows {
                let mut values = store.objects(row, *property);
                terms.push(values.next());
                if values.next().is_some() {
                    let place = format!("{}({})", draft.table.name, column.name);
                    tally.add(WarningKind::DroppedConstraint, &place, "one value in each row");
                    return None;
                }
            }
            draft.add(column.clone(), terms, Part::Value);
        }
        draft.table.primary_key.clone_from(&self.primary_key);
        draft.table.unique_keys.clone_from(&self.unique_keys);
        Some(draft)
    }
}

/// Reads one table's description, and notes the resources that it is made of.
struct Reader<'a> {
    store: &'a Store,
    visited: Vec<TermId>,
}

impl Reader<'_> {
    fn definition(&mut self, shape: TermId, class: TermId) -> Option<Definition> {
        let (mut columns, mut links) = (Vec::new(), Vec::new());
        for constraint in self.all(shape, PROPERTY) {
            let property = self.one(constraint, PATH)?;
            self.visited.extend([constraint, property]);
            let Some(declared) = self.lexical(constraint, SQL_TYPE) else {
                links.push((
                    property,
                    self.one(constraint, COLUMNS)?,
                    self.one(constraint, REFERENCES)?,
                ));
                continue;
            };
            let order: u32 = self.lexical(constraint, ORDER)?.parse().ok()?;
            let required = self.one(constraint, MIN_COUNT).is_some();
            let column =
                Column::new(name(self.store, property), SqlType::parse(&declared)?, required);
            columns.push((order, property, column));
        }
        columns.sort_by_key(|&(order, ..)| order);
        let columns = columns.into_iter().map(|(_, property, column)| (property, column)).collect();
        let mut definition = Definition { columns, ..Definition::default() };
        if let Some(key) = self.one(shape, PRIMARY_KEY) {
            definition.primary_key = self.positions(key, &definition)?;
        }
        for key in self.all(class, HAS_KEY) {
            let key = self.positions(key, &definition)?;
            definition.unique_keys.extend(Some(key).filter(|key| *key != definition.primary_key));
        }
        definition.unique_keys.sort();
        for (property, ours, theirs) in links {
            let (ours, theirs) = (self.positions(ours, &definition)?, self.list(theirs)?);
            definition.links.push(Link { property, ours, theirs });
        }
        (!definition.columns.is_empty()).then_some(definition)
    }

    fn positions(&mut self, list: TermId, definition: &Definition) -> Option<Vec<usize>> {
        let position = |item| definition.columns.iter().position(|&(property, _)| property == item);
        self.list(list)?.into_iter().map(position).collect()
    }

    /// Nothing unless it is a list of at least one item.
    fn list(&mut self, mut node: TermId) -> Option<Vec<TermId>> {
        let (mut items, mut nodes, end) =
            (Vec::new(), HashSet::default(), id(self.store, rdf::NIL)?);
        while nodes.insert(node) {
            items.push(self.one(node, rdf::FIRST)?);
            node = self.one(node, rdf::REST)?;
            if node == end {
                self.visited.extend(nodes);
                return Some(items);
            }
        }
        None
    }

    fn all(&self, subject: TermId, predicate: NamedNodeRef<'_>) -> Vec<TermId> {
        let objects = |predicate| self.store.objects(subject, predicate).collect();
        id(self.store, predicate).map_or_else(Vec::new, objects)
    }

    fn one(&self, subject: TermId, predicate: NamedNodeRef<'_>) -> Option<TermId> {
        self.all(subject, predicate).pop()
    }

    fn lexical(&self, subject: TermId, predicate: NamedNodeRef<'_>) -> Option<String> {
        let text = self.store.text(self.one(subject, predicate)?);
        Some(Text::of(&text).literal()?.lexical().into_owned())
    }
}

fn id(store: &Store, iri: NamedNodeRef<'_>) -> Option<TermId> {
    store.id(&iri.to_string())
}
