//! Connections. What sets one database apart from the others is in the file of its name: its
//! [`Syntax`], which needs no connection, and its [`Driver`].

mod address;
mod dialect;
mod mysql;
mod postgres;
mod sqlite;
mod tls;
mod write;

use std::fmt;
use std::path::Path;

use address::Address;
pub use dialect::Dialect;
pub(super) use dialect::Syntax;

use super::SqlError;
use super::catalog::Table;
use super::cell::Cell;

/// Takes rows, one at a time.
pub(super) type RowSink<'a> = dyn FnMut(&[Cell<'_>]) -> Result<(), SqlError> + 'a;

/// Gives rows to a sink.
pub(super) type RowSource<'a> = dyn FnMut(&mut RowSink<'_>) -> Result<(), SqlError> + 'a;

/// An open connection. Its errors are made by [`refused`].
trait Driver: Send {
    /// Runs statements that give no rows.
    fn execute(&mut self, sql: &str) -> Result<(), SqlError>;

    /// Streams a query's rows.
    fn query(&mut self, sql: &str, sink: &mut RowSink<'_>) -> Result<(), SqlError>;

    /// Adds rows by the database's bulk path.
    fn insert(&mut self, table: &Table, rows: &mut RowSource<'_>) -> Result<(), SqlError>;

    /// What follows the columns in a `CREATE TABLE`.
    fn table_options(&self, _table: &Table) -> &'static str {
        ""
    }
}

/// The error of a driver, which [`Database`] completes with its own name.
fn refused(cause: impl fmt::Display) -> SqlError {
    SqlError::Database { database: String::new(), cause: cause.to_string() }
}

/// A SQLite file, or a connection to PostgreSQL, MySQL or MariaDB. It prints without its password.
pub struct Database {
    address: Address,
    driver: Box<dyn Driver>,
}

impl Database {
    /// Opens a database that exists: a file's path, or a URL such as
    /// `postgres://user:password@host/name` or `mysql://user@host:3306/name?sslmode=require`.
    pub fn open(address: &str) -> Result<Self, SqlError> {
        Self::connect(address, false)
    }

    /// Like [`open`](Database::open), but makes a SQLite file if there is none. The file is
    /// removed again if nothing is ever written to it.
    pub fn create(address: &str) -> Result<Self, SqlError> {
        Self::connect(address, true)
    }

    /// Whether `address` is a URL, or the path of a SQLite file.
    pub fn is_address(address: &str) -> bool {
        match Address::parse(address) {
            Ok(Address::File(path)) => sqlite::is_database(&path),
            Ok(Address::Server(_)) => true,
            Err(_) => address::has_known_scheme(address),
        }
    }

    /// The SQL that it speaks.
    pub fn dialect(&self) -> Dialect {
        match &self.address {
            Address::File(_) => Dialect::Sqlite,
            Address::Server(server) => server.dialect,
        }
    }

    /// The file, if it is SQLite's.
    pub fn file(&self) -> Option<&Path> {
        if let Address::File(path) = &self.address { Some(path) } else { None }
    }

    fn connect(address: &str, create: bool) -> Result<Self, SqlError> {
        let address = Address::parse(address)?;
        Ok(Self { driver: driver(&address, create)?, address })
    }

    /// Connects again if the server has hung up, as it may on a connection that was idle.
    pub(super) fn revive(&mut self) -> Result<(), SqlError> {
        if self.file().is_none() && self.execute("SELECT 1").is_err() {
            self.driver = driver(&self.address, false)?;
        }
        Ok(())
    }

    pub(super) fn syntax(&self) -> &'static dyn Syntax {
        self.dialect().syntax()
    }

    pub(super) fn execute(&mut self, sql: &str) -> Result<(), SqlError> {
        self.driver.execute(sql).map_err(|error| self.sign(error))
    }

    pub(super) fn select(&mut self, sql: &str, sink: &mut RowSink<'_>) -> Result<(), SqlError> {
        self.driver.query(sql, sink).map_err(|error| self.sign(error))
    }

    pub(super) fn insert(
        &mut self,
        table: &Table,
        rows: &mut RowSource<'_>,
    ) -> Result<(), SqlError> {
        self.driver.insert(table, rows).map_err(|error| self.sign(error))
    }

    /// The first `N` columns of a small answer.
    pub(super) fn texts<const N: usize>(
        &mut self,
        sql: &str,
    ) -> Result<Vec<[String; N]>, SqlError> {
        let mut rows = Vec::new();
        self.select(sql, &mut |row| {
            let text = |at: usize| row.get(at).map(|cell| cell.text().into()).unwrap_or_default();
            rows.push(std::array::from_fn(text));
            Ok(())
        })?;
        Ok(rows)
    }

    /// Does `work` on one consistent state of the database, which it cannot change.
    pub(super) fn read<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, SqlError>,
    ) -> Result<T, SqlError> {
        self.transaction(self.syntax().begin_read(), work)
    }

    /// Does all of `work` or none of it, while no other hg2 writes to the database.
    pub(super) fn write<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, SqlError>,
    ) -> Result<T, SqlError> {
        self.transaction(self.syntax().begin_write(), work)
    }

    fn transaction<T>(
        &mut self,
        [begin, finish]: [&str; 2],
        work: impl FnOnce(&mut Self) -> Result<T, SqlError>,
    ) -> Result<T, SqlError> {
        let done = self.execute(begin).and_then(|()| work(self));
        let done = done.and_then(|value| self.execute("COMMIT").map(|()| value));
        // These fail only on a lost connection, which ends the transaction and its lock anyway.
        if done.is_err() {
            let _ = self.execute("ROLLBACK");
        }
        if !finish.is_empty() {
            let _ = self.execute(finish);
        }
        done
    }

    fn sign(&self, error: SqlError) -> SqlError {
        match error {
            SqlError::Database { cause, .. } => {
                SqlError::Database { database: self.to_string(), cause }
            }
            other => other,
        }
    }
}

fn driver(address: &Address, create: bool) -> Result<Box<dyn Driver>, SqlError> {
    let driver = match address {
        Address::File(path) => sqlite::open(path, create),
        Address::Server(server) if server.dialect == Dialect::Postgres => {
            server.connect(postgres::connect)
        }
        Address::Server(server) => server.connect(mysql::connect),
    };
    driver.map_err(|cause| SqlError::Connect { database: address.to_string(), cause })
}

impl fmt::Display for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.address.fmt(f)
    }
}

impl fmt::Debug for Database {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Database({})", self.address)
    }
}
