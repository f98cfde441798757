//! A table's rows as statements.
//!
//! The database follows each foreign key, by a join. So its own rules decide which values match,
//! and no table of keys is kept here.

use std::ops::Range;

use foldhash::HashSet;
use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{LiteralRef, NamedOrBlankNodeRef};
use smallvec::SmallVec;
use xxhash_rust::xxh3::xxh3_64;

use super::literal::Value;
use super::plan::Plan;
use super::{Mapping, Output};
use crate::sql::cell::Cell;
use crate::sql::database::Syntax;
use crate::sql::report::WarningKind;
use crate::sql::types::SqlType;
use crate::sql::{Database, SqlError};

/// MySQL joins at most 61 tables, and SQLite 64. A table with more foreign keys is read again.
const JOINS_AT_ONCE: usize = 48;

pub(super) fn map(
    database: &mut Database,
    plan: &Plan<'_>,
    plans: &[Plan<'_>],
    out: &mut Output<'_>,
) -> Result<(), SqlError> {
    let count = plan.links.len();
    for first in (0..count.max(1)).step_by(JOINS_AT_ONCE) {
        let scan = Scan { plan, plans, keys: first..count.min(first + JOINS_AT_ONCE) };
        let is_watched = first == 0 && may_respell_keys(database.syntax(), plan);
        let mut scratch =
            Scratch { names: is_watched.then(HashSet::default), ..Scratch::default() };
        database
            .select(&scan.sql(database.syntax()), &mut |row| scan.row(row, &mut scratch, out))?;
    }
    Ok(())
}

/// SQLite tells `1` from `'1'`, and two spellings of one time, but a row's IRI does not.
fn may_respell_keys(syntax: &dyn Syntax, plan: &Plan<'_>) -> bool {
    use SqlType::*;
    let mut kinds = plan.table.primary_key.iter().map(|&at| plan.table.columns[at].kind);
    !syntax.traits().strict
        && !kinds.all(|kind| matches!(kind, SmallInt | Integer | BigInt | Char(_) | Text(_)))
}

/// One reading of a table. A row has its identity, its columns, and the identity of the row that
/// each of `keys` refers to.
struct Scan<'a> {
    plan: &'a Plan<'a>,
    plans: &'a [Plan<'a>],
    keys: Range<usize>,
}

#[derive(Default)]
struct Scratch {
    subject: String,
    object: String,
    rows_with_null_keys: i64,
    /// A hash of each row's name so far, if two could be the same.
    names: Option<HashSet<u64>>,
}

impl Scan<'_> {
    fn sql(&self, syntax: &dyn Syntax) -> String {
        let table = self.plan.table;
        let every: Vec<_> = (0..table.columns.len()).collect();
        let mut selected = identity(syntax, self.plan, "t");
        selected.extend(every.iter().map(|&column| value(syntax, self.plan, "t", column)));
        let mut from = source(syntax, self.plan, &every, "t");
        for (at, key) in table.foreign_keys[self.keys.clone()].iter().enumerate() {
            let (target, alias) = (&self.plans[key.target], format!("f{at}"));
            selected.extend(identity(syntax, target, &alias));
            // The target goes first, because SQLite takes the collation from the left.
            let equal = key.target_columns.iter().zip(&key.columns).map(|(&theirs, &ours)| {
                let ours = reference(syntax, self.plan, "t", ours);
                format!("{} = {ours}", reference(syntax, target, &alias, theirs))
            });
            let on = equal.collect::<Vec<_>>().join(" AND ");
            let source = source(syntax, target, &target.referenced, &alias);
            from += &format!(" LEFT JOIN {source} ON {on}");
        }
        format!("SELECT {} FROM {from}", selected.join(", "))
    }

    fn row(
        &self,
        row: &[Cell<'_>],
        scratch: &mut Scratch,
        out: &mut Output<'_>,
    ) -> Result<(), SqlError> {
        let (plan, table, is_first) = (self.plan, self.plan.table, self.keys.start == 0);
        let (identity, rest) = row.split_at(plan.identity_width());
        let (cells, targets) = rest.split_at(table.columns.len());
        out.report.rows += u64::from(is_first);
        if plan.is_bridge {
            return self.bridge(cells, targets, scratch, out);
        }
        let subject = match plan.row(identity, &mut scratch.subject) {
            Some(subject) => subject,
            None => {
                if is_first {
                    out.tally.add(WarningKind::NullKey, &table.name, &list(cells.iter()));
                }
                scratch.rows_with_null_keys += 1;
                plan.numbered_row(scratch.rows_with_null_keys, &mut scratch.subject)
            }
        };
        let name = || xxh3_64(subject.to_string().as_bytes());
        if scratch.names.as_mut().is_some_and(|names| !names.insert(name())) {
            out.tally.add(WarningKind::MergedRow, &table.name, &list(identity.iter()));
        }
        if is_first {
            out.state(subject, rdf::TYPE, &plan.iri)?;
            self.label(subject, cells, out)?;
            for column in (0..cells.len()).filter(|&column| !plan.omits(column)) {
                self.literal(subject, cells, column, out)?;
            }
        }
        let mut targets = targets;
        for key in self.keys.clone() {
            match self.target(key, cells, &mut targets, &mut scratch.object, out) {
                Some(target) => out.state(subject, &plan.links[key], target)?,
                // With no link, nothing else would keep these values.
                None => {
                    let columns = table.foreign_keys[key].columns.iter();
                    for &column in columns.filter(|&&column| plan.omits(column)) {
                        self.literal(subject, cells, column, out)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn bridge(
        &self,
        cells: &[Cell<'_>],
        mut targets: &[Cell<'_>],
        scratch: &mut Scratch,
        out: &mut Output<'_>,
    ) -> Result<(), SqlError> {
        let from = self.target(0, cells, &mut targets, &mut scratch.subject, out);
        let to = self.target(1, cells, &mut targets, &mut scratch.object, out);
        from.zip(to).map_or(Ok(()), |(from, to)| out.state(from, &self.plan.iri, to))
    }

    /// Takes the row that a foreign key refers to from the front of `targets`.
    fn target<'t>(
        &self,
        key: usize,
        cells: &[Cell<'_>],
        targets: &mut &[Cell<'_>],
        text: &'t mut String,
        out: &mut Output<'_>,
    ) -> Option<NamedOrBlankNodeRef<'t>> {
        let key = &self.plan.table.foreign_keys[key];
        let target = &self.plans[key.target];
        let row = target.row(targets.split_off(..target.identity_width())?, text);
        let values = key.columns.iter().map(|&column| &cells[column]);
        if row.is_none() && !values.clone().any(Cell::is_null) {
            let place = self.plan.table.place(&key.columns);
            out.tally.add(WarningKind::DanglingKey, &place, &list(values));
        }
        row
    }

    fn literal(
        &self,
        subject: NamedOrBlankNodeRef<'_>,
        cells: &[Cell<'_>],
        column: usize,
        out: &mut Output<'_>,
    ) -> Result<(), SqlError> {
        let (table, property) = (self.plan.table, &self.plan.properties[column]);
        let in_key = || table.primary_key.contains(&column) || table.in_foreign_key(column);
        match Value::of(table.columns[column].kind, &cells[column]) {
            Some(value) => {
                if !value.fits {
                    out.tally.add(WarningKind::Misfit, &table.place(&[column]), &value.lexical);
                }
                out.state(subject, property, value.literal())
            }
            None if self.plan.mapping == Mapping::Map2Rdf && !in_key() => {
                out.state(subject, property, LiteralRef::new_simple_literal(""))
            }
            None => Ok(()),
        }
    }

    fn label(
        &self,
        subject: NamedOrBlankNodeRef<'_>,
        cells: &[Cell<'_>],
        out: &mut Output<'_>,
    ) -> Result<(), SqlError> {
        let value =
            |&column: &usize| Value::of(self.plan.table.columns[column].kind, &cells[column]);
        let values: SmallVec<[_; 2]> =
            self.plan.label.iter().filter_map(value).filter(Value::is_text).collect();
        let words: SmallVec<[_; 2]> = values.iter().map(|value| value.lexical.trim()).collect();
        match words.join(" ").trim() {
            "" => Ok(()),
            label => out.state(subject, rdfs::LABEL, LiteralRef::new_simple_literal(label)),
        }
    }
}

fn list<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> String {
    cells.map(Cell::text).collect::<Vec<_>>().join(", ")
}

/// The table under an alias. One without a key has its rows numbered, in the order of the columns
/// that others refer to, so that a row has the same number wherever it is met.
fn source(syntax: &dyn Syntax, plan: &Plan<'_>, columns: &[usize], alias: &str) -> String {
    let only = if plan.table.has_heirs { "ONLY " } else { "" };
    let table = format!("{only}{}", syntax.name(&plan.table.name));
    if !plan.table.primary_key.is_empty() {
        return format!("{table} {alias}");
    }
    let name = |column: usize| format!("t.{}", syntax.name(&plan.table.columns[column].name));
    let order = plan.referenced.iter().map(|&column| name(column)).collect::<Vec<_>>().join(", ");
    let by = if order.is_empty() { "" } else { "ORDER BY " };
    let columns: String = columns.iter().map(|&at| format!(", {} AS c{at}", name(at))).collect();
    format!("(SELECT ROW_NUMBER() OVER ({by}{order}) AS n{columns} FROM {table} t) {alias}")
}

fn reference(syntax: &dyn Syntax, plan: &Plan<'_>, alias: &str, column: usize) -> String {
    if plan.table.primary_key.is_empty() {
        return format!("{alias}.c{column}");
    }
    format!("{alias}.{}", syntax.name(&plan.table.columns[column].name))
}

fn value(syntax: &dyn Syntax, plan: &Plan<'_>, alias: &str, column: usize) -> String {
    syntax.read_column(&plan.table.columns[column], reference(syntax, plan, alias, column))
}

fn identity(syntax: &dyn Syntax, plan: &Plan<'_>, alias: &str) -> Vec<String> {
    if plan.table.primary_key.is_empty() {
        return vec![format!("{alias}.n")];
    }
    plan.table.primary_key.iter().map(|&column| value(syntax, plan, alias, column)).collect()
}
