//! What a mapping makes of each table.

use std::fmt::Write;

use oxrdf::{BlankNodeRef, NamedNode, NamedNodeRef, NamedOrBlankNodeRef};

use super::literal::Value;
use super::names::{Base, property, push_encoded};
use super::{Mapping, label};
use crate::sql::catalog::Table;
use crate::sql::cell::Cell;

pub(super) struct Plan<'a> {
    pub(super) table: &'a Table,
    pub(super) mapping: Mapping,
    /// The table's position, which keeps its blank nodes apart from those of others.
    pub(super) number: usize,
    /// The class of its rows, or for a bridge the predicate that stands for them.
    pub(super) iri: NamedNode,
    /// The property of each column.
    pub(super) properties: Vec<NamedNode>,
    /// The property of each foreign key.
    pub(super) links: Vec<NamedNode>,
    pub(super) label: Vec<usize>,
    /// Its rows only join two others, and the mapping makes each one statement.
    pub(super) is_bridge: bool,
    /// The columns that foreign keys refer to.
    pub(super) referenced: Vec<usize>,
}

impl<'a> Plan<'a> {
    pub(super) fn all(
        tables: &'a [Table],
        base: &Base,
        mapping: Mapping,
        label: bool,
    ) -> Vec<Self> {
        let mut referenced = vec![Vec::new(); tables.len()];
        for key in tables.iter().flat_map(|table| &table.foreign_keys) {
            referenced[key.target].extend(&key.target_columns);
        }
        let plan = |(number, (table, mut referenced)): (usize, (&'a Table, Vec<usize>))| {
            referenced.sort_unstable();
            referenced.dedup();
            let iri = base.table(&table.name);
            let (columns, keys) = (table.columns.iter(), table.foreign_keys.iter());
            Self {
                table,
                mapping,
                number,
                properties: columns.map(|column| property(&iri, "", &[&column.name])).collect(),
                links: keys.map(|key| property(&iri, "ref-", &table.names(&key.columns))).collect(),
                iri,
                label: if label { label::columns(table) } else { Vec::new() },
                is_bridge: mapping == Mapping::Compact && referenced.is_empty() && joins_two(table),
                referenced,
            }
        };
        tables.iter().zip(referenced).enumerate().map(plan).collect()
    }

    /// Whether the column's values are said by a row's name or its links, and give no literals.
    pub(super) fn omits(&self, column: usize) -> bool {
        self.mapping == Mapping::Compact
            && (self.table.primary_key.contains(&column) || self.table.in_foreign_key(column))
    }

    /// How many cells identify a row: those of its key, or else its number.
    pub(super) fn identity_width(&self) -> usize {
        self.table.primary_key.len().max(1)
    }

    /// Names the row that `identity` identifies, unless it holds a NULL.
    pub(super) fn row<'t>(
        &self,
        identity: &[Cell<'_>],
        text: &'t mut String,
    ) -> Option<NamedOrBlankNodeRef<'t>> {
        if self.table.primary_key.is_empty() {
            return Some(self.numbered_row(identity.first()?.integer()?, text));
        }
        text.clear();
        text.push_str(self.iri.as_str());
        for (at, (&column, cell)) in self.table.primary_key.iter().zip(identity).enumerate() {
            let column = &self.table.columns[column];
            text.push(if at == 0 { '/' } else { ';' });
            push_encoded(text, &column.name);
            text.push('=');
            push_encoded(text, &Value::of(column.kind, cell)?.lexical);
        }
        Some(NamedNodeRef::new_unchecked(text).into())
    }

    /// Names a row that has no key.
    pub(super) fn numbered_row<'t>(
        &self,
        row: i64,
        text: &'t mut String,
    ) -> NamedOrBlankNodeRef<'t> {
        text.clear();
        if self.mapping == Mapping::Map2Rdf {
            // With no `=`, it is not the name of any row that has a key.
            let _ = write!(text, "{}/{row}", self.iri.as_str());
            NamedNodeRef::new_unchecked(text).into()
        } else {
            let _ = write!(text, "t{}r{row}", self.number);
            BlankNodeRef::new_unchecked(text).into()
        }
    }
}

fn joins_two(table: &Table) -> bool {
    table.foreign_keys.len() == 2
        && table.foreign_keys[0].columns != table.foreign_keys[1].columns
        && (0..table.columns.len()).all(|column| table.in_foreign_key(column))
}
