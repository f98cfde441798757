//! Makes types and keys agree with the rows and with the database, so that no value is changed or
//! refused.

use foldhash::{HashMap, HashSet};

use super::draft::{Draft, Part, Values};
use super::value;
use crate::sql::catalog::ForeignKey;
use crate::sql::cell::Cell;
use crate::sql::database::Syntax;
use crate::sql::report::{Tally, WarningKind};
use crate::sql::types::SqlType::{self, *};
use crate::store::Store;
use crate::term;

/// The types that a column may be given, narrowest first. Any column can be text.
const CANDIDATES: [SqlType; 10] = [
    BigInt,
    Decimal(None),
    Double,
    Boolean,
    Date,
    Time,
    Timestamp,
    ZonedTimestamp,
    Binary(None),
    Text(None),
];

pub(super) fn types(store: &Store, syntax: &dyn Syntax, drafts: &mut [Draft], tally: &mut Tally) {
    for Draft { table, columns, is_declared } in drafts {
        for (at, values) in columns.iter_mut().enumerate() {
            let declared = table.columns[at].kind;
            // SQLite holds anything anywhere, except in an integer key.
            let is_integer = |&id| matches!(Part::Value.of(store, id), Cell::Integer(_));
            let breaks_key = declared == Integer
                && table.primary_key == [at]
                && !values.terms.iter().flatten().all(is_integer);
            let is_lax = *is_declared && !syntax.traits().strict && !breaks_key;
            let kind = settle(store, syntax, declared, is_lax, values);
            table.columns[at].kind = kind;
            if kind != declared
                && declared != Any
                && !matches!((declared, kind), (Char(_), Text(Some(_))))
            {
                let change = format!("{declared} to {kind}");
                tally.add(WarningKind::Widened, &table.place(&[at]), &change);
            }
            if declared == Any && kind == Text(None) && are_numbers(store, values) {
                tally.add(WarningKind::Widened, &table.place(&[at]), "numbers to TEXT");
            }
            if table.columns[at].required && values.terms.contains(&None) {
                table.columns[at].required = false;
                tally.add(WarningKind::DroppedConstraint, &table.place(&[at]), "NOT NULL");
            }
        }
    }
}

/// Whether there are values, and each is a number.
fn are_numbers(store: &Store, values: &Values) -> bool {
    let kind = |&id| value::natural(term::Text::of(&store.text(id)).to_term()).0;
    let mut kinds = values.terms.iter().flatten().map(kind).peekable();
    kinds.peek().is_some() && kinds.all(|kind| matches!(kind, BigInt | Decimal(_) | Double))
}

/// The declared type if it holds all the values, or else the first that does.
fn settle(
    store: &Store,
    syntax: &dyn Syntax,
    declared: SqlType,
    is_lax: bool,
    values: &mut Values,
) -> SqlType {
    let unpadded = if let Char(length) = declared { Some(Text(Some(length))) } else { None };
    let mut kinds: Vec<_> = [declared].into_iter().chain(unpadded).chain(CANDIDATES).collect();
    if declared == Any && !is_lax && values.terms.iter().all(Option::is_none) {
        return Text(None);
    }
    for &id in values.terms.iter().flatten().collect::<HashSet<_>>() {
        let term = term::Text::of(&store.text(id)).to_term();
        values.longest = values.longest.max(term::plain_text(&term).len());
        let natural = value::natural(term);
        kinds.retain(|&kind| {
            syntax.holds(kind, &natural.1)
                && (is_lax && kind == declared || value::fits(kind, &natural))
        });
    }
    match kinds.first() {
        Some(&kind) if values.part == Part::Value => kind,
        _ => {
            values.part = if values.part == Part::Value { Part::Text } else { values.part };
            Text(None)
        }
    }
}

pub(super) fn keys(syntax: &dyn Syntax, drafts: &mut [Draft], tally: &mut Tally) {
    for draft in drafts.iter_mut() {
        let primary = std::mem::take(&mut draft.table.primary_key);
        let unique = std::mem::take(&mut draft.table.unique_keys);
        let mut keep = |key: &Vec<usize>, name| {
            let is_whole = name == "UNIQUE" || draft.tuples(key).all(|tuple| tuple.is_some());
            let holds = key.is_empty() || is_whole && is_key(syntax, draft, key);
            if !holds {
                tally.add(WarningKind::DroppedConstraint, &draft.table.place(key), name);
            }
            holds
        };
        let primary = Some(primary).filter(|key| keep(key, "PRIMARY KEY"));
        let unique = unique.into_iter().filter(|key| keep(key, "UNIQUE")).collect();
        (draft.table.primary_key, draft.table.unique_keys) = (primary.unwrap_or_default(), unique);
    }
    if syntax.traits().strict {
        foreign_keys(drafts, tally);
    }
    if syntax.traits().sized_keys {
        size_keys(syntax.traits().key_bytes, drafts);
    }
}

fn is_key(syntax: &dyn Syntax, draft: &Draft, key: &[usize]) -> bool {
    let mut seen = HashSet::default();
    let bytes: usize = key.iter().map(|&at| draft.columns[at].longest).sum();
    bytes <= syntax.traits().key_bytes
        && draft.tuples(key).flatten().all(|tuple| seen.insert(tuple))
}

/// Keeps those that a database which checks them will take.
fn foreign_keys(drafts: &mut [Draft], tally: &mut Tally) {
    while let Some((table, column)) = narrow_integer(drafts) {
        drafts[table].table.columns[column].kind = BigInt;
    }
    let mut known = HashMap::default();
    for at in 0..drafts.len() {
        let mut keys = std::mem::take(&mut drafts[at].table.foreign_keys);
        keys.retain(|key| {
            let (draft, target, theirs) = (&drafts[at], &drafts[key.target], &key.target_columns);
            let is_same_set = |other: &Vec<usize>| {
                other.len() == theirs.len() && other.iter().all(|column| theirs.contains(column))
            };
            let tuples = known
                .entry((key.target, theirs.clone()))
                .or_insert_with(|| target.tuples(theirs).flatten().collect::<HashSet<_>>());
            let holds = target.table.keys().any(is_same_set)
                && kinds(drafts, at, key).all(|[ours, theirs]| are_alike(ours, theirs))
                && draft.tuples(&key.columns).flatten().all(|tuple| tuples.contains(&tuple));
            if !holds && draft.is_declared {
                tally.add(
                    WarningKind::DroppedConstraint,
                    &draft.table.place(&key.columns),
                    "FOREIGN KEY",
                );
            }
            holds
        });
        drafts[at].table.foreign_keys = keys;
    }
}

fn kinds(drafts: &[Draft], table: usize, key: &ForeignKey) -> impl Iterator<Item = [SqlType; 2]> {
    let kind = |table: usize, column: usize| drafts[table].table.columns[column].kind;
    let pairs = key.columns.iter().zip(&key.target_columns);
    pairs.map(move |(&ours, &theirs)| [kind(table, ours), kind(key.target, theirs)])
}

fn are_alike(a: SqlType, b: SqlType) -> bool {
    a == b || matches!((a, b), (Char(_) | Text(_), Char(_) | Text(_)) | (Binary(_), Binary(_)))
}

/// A column that a foreign key ties to an integer of another size, and that can grow.
fn narrow_integer(drafts: &[Draft]) -> Option<(usize, usize)> {
    let keys = |at: usize| drafts[at].table.foreign_keys.iter().map(move |key| (at, key));
    (0..drafts.len()).flat_map(keys).find_map(|(at, key)| {
        kinds(drafts, at, key).enumerate().find_map(|(place, kinds)| match kinds {
            [SmallInt, Integer | BigInt] | [Integer, SmallInt | BigInt] => {
                Some((at, key.columns[place]))
            }
            [BigInt, SmallInt | Integer] => Some((key.target, key.target_columns[place])),
            _ => None,
        })
    })
}

/// Gives each key's columns lengths that fit an index, and each foreign key an index to refer to.
fn size_keys(key_bytes: usize, drafts: &mut [Draft]) {
    for draft in drafts.iter_mut() {
        let foreign = draft.table.foreign_keys.iter().map(|key| &key.columns);
        for key in draft.table.keys().chain(foreign).cloned().collect::<Vec<_>>() {
            let needed: usize = key.iter().map(|&at| draft.columns[at].longest).sum();
            let (spare, share) =
                (key_bytes.saturating_sub(needed) / key.len(), key_bytes / key.len());
            for at in key {
                let size = Some((draft.columns[at].longest + spare.min(64)).max(1) as u32);
                let is_too_long = |most: Option<u32>| most.is_none_or(|most| most as usize > share);
                match &mut draft.table.columns[at].kind {
                    Text(most) | Binary(most) if is_too_long(*most) => *most = size,
                    _ => {}
                }
            }
        }
    }
    let keys: Vec<_> = drafts.iter().flat_map(|draft| draft.table.foreign_keys.clone()).collect();
    for ForeignKey { target, target_columns, .. } in keys {
        let table = &mut drafts[target].table;
        if table.keys().chain(&table.indexes).all(|key| *key != target_columns) {
            table.indexes.push(target_columns);
        }
    }
}
