//! What has to be said differently to each database.

use std::fmt;

use super::{mysql, postgres, sqlite};
use crate::sql::catalog::{Column, Table};
use crate::sql::cell::Cell;
use crate::sql::types::SqlType;

/// A database's kind of SQL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// SQLite.
    #[default]
    Sqlite,
    /// PostgreSQL.
    Postgres,
    /// MySQL and MariaDB.
    Mysql,
}

impl Dialect {
    /// The dialect of a URL's scheme, which may name a driver too, as `mysql+pymysql` does.
    pub(super) fn named(scheme: &str) -> Option<Self> {
        match scheme.split('+').next()?.to_ascii_lowercase().as_str() {
            "sqlite" => Some(Self::Sqlite),
            "postgres" | "postgresql" => Some(Self::Postgres),
            "mysql" | "mariadb" => Some(Self::Mysql),
            _ => None,
        }
    }

    pub(in crate::sql) fn syntax(self) -> &'static dyn Syntax {
        match self {
            Self::Sqlite => &sqlite::Sqlite,
            Self::Postgres => &postgres::Postgres,
            Self::Mysql => &mysql::Mysql,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sqlite => "sqlite",
            Self::Postgres => "postgres",
            Self::Mysql => "mysql",
        })
    }
}

/// The queries that describe a database.
pub(in crate::sql) struct CatalogQueries {
    /// Table, column, type, 1 if NOT NULL, 1 if other tables inherit; in column order.
    pub(in crate::sql) columns: &'static str,
    /// Table, `primary`, `unique` or `foreign`, the key's name, column, target table and target
    /// column; in each key's order.
    pub(in crate::sql) keys: &'static str,
    /// The names of tables that `columns` leaves out.
    pub(in crate::sql) skipped: &'static str,
}

/// A dialect's rules. The defaults are standard SQL.
///
/// Users' text reaches a statement only through [`name`](Syntax::name) and [`text`](Syntax::text).
pub(in crate::sql) trait Syntax: Sync {
    /// A table's or column's name, quoted.
    fn name(&self, name: &str) -> String {
        format!("\"{}\"", name.replace('"', "\"\""))
    }

    /// Whether a table or a column can be called this.
    fn allows_name(&self, _name: &str) -> bool {
        true
    }

    /// A string literal, which means the same under any setting of the server.
    fn text(&self, text: &str) -> String;

    /// Makes a text expression compare by code point.
    fn by_code_point(&self, text: &str) -> String;

    /// Where `part` first is in `text`, from 1; 0 if nowhere.
    fn position(&self, text: &str, part: &str) -> String;

    fn ends_with(&self, text: &str, part: &str) -> String {
        let (text, part) = (self.by_code_point(text), self.by_code_point(part));
        format!("RIGHT({text}, LENGTH({part})) = {part}")
    }

    /// A NULL of the type of an id.
    fn no_id(&self) -> &'static str {
        "NULL"
    }

    /// Begins a consistent read; and what to run when it has ended.
    fn begin_read(&self) -> [&'static str; 2];

    /// Begins a write, once every other has ended; and what to run when it has ended.
    fn begin_write(&self) -> [&'static str; 2];

    fn catalog(&self) -> CatalogQueries;

    fn read_type(&self, declared: &str) -> SqlType;

    /// The expression that gives a column's value in the form that its type promises.
    fn read_column(&self, _column: &Column, reference: String) -> String {
        reference
    }

    fn write_type(&self, kind: SqlType) -> String;

    /// Whether a column of this type gives the value back unchanged.
    fn holds(&self, _kind: SqlType, _value: &Cell<'_>) -> bool {
        true
    }

    /// Makes the table's index of this number, on quoted `columns`. An index on one column of
    /// `long_text` need only find equal values.
    fn create_index(&self, table: &Table, number: usize, columns: &str, long_text: bool) -> String;

    /// Drops tables, which may refer to each other.
    fn drop_tables(&self, names: &[&str]) -> String {
        format!("DROP TABLE {}", self.names(names))
    }

    /// Gathers the statistics that the planner orders joins by.
    fn analyze(&self, table: &str) -> String {
        format!("ANALYZE {}", self.name(table))
    }

    fn traits(&self) -> Traits;

    /// The names as a list for a statement.
    fn names(&self, names: &[&str]) -> String {
        names.iter().map(|name| self.name(name)).collect::<Vec<_>>().join(", ")
    }
}

/// What a database can and cannot do.
#[derive(Clone, Copy)]
pub(in crate::sql) struct Traits {
    /// Types and foreign keys are enforced, so a foreign key is added after the rows.
    pub(in crate::sql) strict: bool,
    /// A transaction can undo `CREATE TABLE` and `DROP TABLE`.
    pub(in crate::sql) undoes_definitions: bool,
    /// Tables whose names differ only in case are the same.
    pub(in crate::sql) folds_case: bool,
    /// The most bytes that the values of a key can have.
    pub(in crate::sql) key_bytes: usize,
    /// A key's columns must have a declared length.
    pub(in crate::sql) sized_keys: bool,
}
