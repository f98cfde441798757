//! A database's tables, columns and keys.

use std::collections::BTreeMap;

use super::report::{Tally, WarningKind};
use super::types::SqlType;
use super::{Database, SqlError};

/// Columns are named by their position in [`Table::columns`].
#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    pub(super) name: String,
    pub(super) columns: Vec<Column>,
    /// Empty if there is none.
    pub(super) primary_key: Vec<usize>,
    pub(super) unique_keys: Vec<Vec<usize>>,
    pub(super) foreign_keys: Vec<ForeignKey>,
    /// Indexes to make beside those of the keys. They are never read from a database.
    pub(super) indexes: Vec<Vec<usize>>,
    /// Other tables inherit from it, and their rows are not its own.
    pub(super) has_heirs: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) kind: SqlType,
    /// The type as the database spells it. It is only ever matched, and never becomes SQL.
    pub(super) declared: String,
    pub(super) required: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ForeignKey {
    pub(super) columns: Vec<usize>,
    /// The position of the table that it refers to.
    pub(super) target: usize,
    pub(super) target_columns: Vec<usize>,
}

impl Column {
    pub(super) fn new(name: impl Into<String>, kind: SqlType, required: bool) -> Self {
        Self { name: name.into(), kind, declared: String::new(), required }
    }
}

impl Table {
    /// The primary key, if any, and then the unique keys.
    pub(super) fn keys(&self) -> impl Iterator<Item = &Vec<usize>> {
        Some(&self.primary_key).filter(|key| !key.is_empty()).into_iter().chain(&self.unique_keys)
    }

    pub(super) fn in_foreign_key(&self, column: usize) -> bool {
        self.foreign_keys.iter().any(|key| key.columns.contains(&column))
    }

    pub(super) fn names(&self, columns: &[usize]) -> Vec<&str> {
        columns.iter().map(|&column| self.columns[column].name.as_str()).collect()
    }

    /// How a message names some of its columns.
    pub(super) fn place(&self, columns: &[usize]) -> String {
        format!("{}({})", self.name, self.names(columns).join(", "))
    }

    pub(super) fn column(&self, name: &str) -> Option<usize> {
        position(self.columns.iter().map(|column| column.name.as_str()), name)
    }
}

pub(super) fn find_table(tables: &[Table], name: &str) -> Option<usize> {
    position(tables.iter().map(|table| table.name.as_str()), name)
}

/// A key may spell a name in another case than the table does.
fn position<'a>(mut names: impl Iterator<Item = &'a str> + Clone, name: &str) -> Option<usize> {
    let exact = names.clone().position(|candidate| candidate == name);
    exact.or_else(|| names.position(|candidate| candidate.eq_ignore_ascii_case(name)))
}

impl Database {
    /// As [`read`], for those who report nothing about what it leaves out.
    pub(super) fn tables(&mut self) -> Result<Vec<Table>, SqlError> {
        read(self, &mut Tally::default())
    }
}

/// The base tables, sorted by name.
pub(super) fn read(database: &mut Database, tally: &mut Tally) -> Result<Vec<Table>, SqlError> {
    let syntax = database.syntax();
    let queries = syntax.catalog();
    let mut by_name = BTreeMap::<String, Table>::new();
    for [table, name, declared, required, has_heirs] in database.texts(queries.columns)? {
        let new = || Table { name: table.clone(), has_heirs: has_heirs == "1", ..Table::default() };
        let kind = syntax.read_type(&declared);
        let column = Column { name, kind, declared, required: required == "1" };
        by_name.entry(table.clone()).or_insert_with(new).columns.push(column);
    }
    let mut tables: Vec<Table> = by_name.into_values().collect();
    for [name] in database.texts(queries.skipped)? {
        tally.add(WarningKind::SkippedTable, &database.to_string(), &name);
    }

    let mut keys = BTreeMap::<_, Vec<_>>::new();
    for [table, kind, name, column, target, target_column] in database.texts(queries.keys)? {
        // Foreign keys come last, since one that names no columns means its target's primary key.
        let key = (kind == "foreign", table, kind, name, target);
        keys.entry(key).or_default().push((column, target_column));
    }
    for ((_, table, kind, _, target), pairs) in keys {
        let Ok(at) = tables.binary_search_by(|other| other.name.cmp(&table)) else { continue };
        // An index on an expression has no column there, and is no key.
        let columns = pairs.iter().map(|(column, _)| tables[at].column(column));
        let Some(columns) = columns.collect::<Option<Vec<_>>>() else { continue };
        match kind.as_str() {
            "primary" => tables[at].primary_key = columns,
            "unique" => tables[at].unique_keys.push(columns),
            _ => match resolve(&tables, &target, &pairs) {
                Some((target, target_columns)) => {
                    tables[at].foreign_keys.push(ForeignKey { columns, target, target_columns });
                }
                None => tally.add(WarningKind::UnknownTarget, &tables[at].place(&columns), &target),
            },
        }
    }
    tables.iter_mut().for_each(tidy);
    Ok(tables)
}

fn resolve(
    tables: &[Table],
    target: &str,
    pairs: &[(String, String)],
) -> Option<(usize, Vec<usize>)> {
    let target = find_table(tables, target)?;
    let columns = if pairs.iter().all(|(_, column)| column.is_empty()) {
        tables[target].primary_key.clone()
    } else {
        pairs.iter().map(|(_, column)| tables[target].column(column)).collect::<Option<_>>()?
    };
    (columns.len() == pairs.len()).then_some((target, columns))
}

/// Makes the table the same whichever database described it.
fn tidy(table: &mut Table) {
    for &column in &table.primary_key {
        table.columns[column].required = true;
    }
    table.unique_keys.retain(|key| *key != table.primary_key);
    table.unique_keys.sort();
    table.unique_keys.dedup();
    table.foreign_keys.sort();
    table.foreign_keys.dedup();
}
