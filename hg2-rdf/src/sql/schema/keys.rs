//! Candidate keys and normal forms.

use std::fmt;

use serde::Serialize;

use super::Schema;
use crate::sql::SqlError;
use crate::sql::catalog::Table;

/// A table can have exponentially many.
const MOST_KEYS: usize = 1000;

/// A functional dependency between sorted sets of columns.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Dependency {
    pub(super) from: Vec<usize>,
    pub(super) to: Vec<usize>,
}

impl Dependency {
    pub(super) fn of_keys(table: &Table) -> Vec<Self> {
        let keys = table.keys().filter(|key| key.iter().all(|&at| table.columns[at].required));
        let split = |key: &Vec<usize>| (0..table.columns.len()).partition(|at| key.contains(at));
        let dependencies = keys.map(split).map(|(from, to)| Self { from, to });
        dependencies.filter(|dependency| !dependency.to.is_empty()).collect()
    }
}

/// How free a table is of redundancy. Each form includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub enum NormalForm {
    /// Any table.
    #[serde(rename = "1NF")]
    First,
    /// No column outside the keys follows from a part of a key.
    #[serde(rename = "2NF")]
    Second,
    /// A column outside the keys follows only from whole keys.
    #[serde(rename = "3NF")]
    Third,
    /// Every column follows only from whole keys.
    #[serde(rename = "BCNF")]
    BoyceCodd,
}

impl fmt::Display for NormalForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::First => "1NF",
            Self::Second => "2NF",
            Self::Third => "3NF",
            Self::BoyceCodd => "BCNF",
        })
    }
}

/// What the functional dependencies say of one table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Analysis {
    /// The table's name.
    pub table: String,
    /// Its columns, in order.
    pub columns: Vec<String>,
    /// Its candidate keys, shortest first.
    pub keys: Vec<Vec<String>>,
    /// The highest normal form that it is in.
    pub normal_form: NormalForm,
    /// A dependency that keeps it from the next, written as in `a, b -> c`.
    pub broken_by: Option<String>,
}

impl Schema {
    /// The candidate keys and the normal form of each table.
    pub fn analyse(&self) -> Result<Vec<Analysis>, SqlError> {
        let analyse = |(at, table): (usize, &Table)| {
            let theory =
                Theory { schema: self, table: at, every: (0..table.columns.len()).collect() };
            let too_many = || SqlError::TooManyKeys { table: table.name.clone(), limit: MOST_KEYS };
            let keys = theory.keys().ok_or_else(too_many)?;
            let (normal_form, broken_by) = theory.normal_form(&keys);
            Ok(Analysis {
                table: table.name.clone(),
                columns: self.names(at, &theory.every),
                keys: keys.iter().map(|key| self.names(at, key)).collect(),
                normal_form,
                broken_by: broken_by.map(|dependency| dependency.written(table)),
            })
        };
        self.tables.iter().enumerate().map(analyse).collect()
    }
}

/// The dependencies of one table.
struct Theory<'a> {
    schema: &'a Schema,
    table: usize,
    every: Vec<usize>,
}

impl Theory<'_> {
    /// After Lucchesi and Osborn: each further key is within a known one that has had the right
    /// side of a dependency replaced by its left.
    fn keys(&self) -> Option<Vec<Vec<usize>>> {
        let mut keys = vec![self.least(self.every.clone(), &self.every)];
        let mut done = 0;
        while let Some(key) = keys.get(done).cloned() {
            for Dependency { from, to } in &self.schema.dependencies[self.table] {
                let is_in = |at: &usize| from.contains(at) || key.contains(at) && !to.contains(at);
                let superkey: Vec<_> = self.every.iter().copied().filter(is_in).collect();
                if !keys.iter().any(|known| without(known, &superkey).is_empty()) {
                    keys.push(self.least(superkey, &self.every));
                }
            }
            done += 1;
            if keys.len() > MOST_KEYS {
                return None;
            }
        }
        keys.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        Some(keys)
    }

    fn normal_form(&self, keys: &[Vec<usize>]) -> (NormalForm, Option<Dependency>) {
        let prime = keys.concat();
        let parts = keys.iter().flat_map(|key| key.iter().map(move |&at| without(key, &[at])));
        for part in parts {
            let to = without(&self.closure(&part), &prime);
            if !to.is_empty() {
                return (NormalForm::First, Some(Dependency { from: self.least(part, &to), to }));
            }
        }
        // For the higher forms it is enough to look at the given dependencies.
        let given = self.schema.dependencies[self.table].iter();
        let partial = given.filter(|dependency| self.closure(&dependency.from) != self.every);
        for (form, excused) in [(NormalForm::Second, &prime[..]), (NormalForm::Third, &[])] {
            for Dependency { from, to } in partial.clone() {
                let to = without(&without(to, from), excused);
                if !to.is_empty() {
                    return (form, Some(Dependency { from: from.clone(), to }));
                }
            }
        }
        (NormalForm::BoyceCodd, None)
    }

    /// A least part of `from` that still determines `goal`.
    fn least(&self, mut from: Vec<usize>, goal: &[usize]) -> Vec<usize> {
        for at in from.clone().into_iter().rev() {
            let fewer = without(&from, &[at]);
            if without(goal, &self.closure(&fewer)).is_empty() {
                from = fewer;
            }
        }
        from
    }

    fn closure(&self, columns: &[usize]) -> Vec<usize> {
        self.schema.graph.closure(self.table, columns)
    }
}

/// `others` need not be sorted.
fn without(columns: &[usize], others: &[usize]) -> Vec<usize> {
    let others: foldhash::HashSet<_> = others.iter().collect();
    columns.iter().copied().filter(|at| !others.contains(at)).collect()
}
