//! A database of a test's own, reached through the drivers and not through hg2.

use std::path::PathBuf;

use hg2_rdf::Source;
use hg2_rdf::sql::{Database, Dialect, ExportOptions, ImportOptions, Layout, Report, SqlError};
use mysql::prelude::Queryable;
use oxrdf::Quad;
use rusqlite::types::ValueRef;
use tempfile::TempDir;

pub(crate) struct Db {
    pub(crate) dialect: Dialect,
    pub(crate) address: String,
    pub(crate) folder: TempDir,
    client: Client,
}

enum Client {
    Sqlite(rusqlite::Connection),
    Postgres(Box<postgres::Client>),
    Mysql(mysql::Conn),
}

pub(crate) fn setting(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("{name} is not set"))
}

pub(crate) fn shared(path: &str) -> PathBuf {
    PathBuf::from(setting("HG2_TEST_DATA")).join(path)
}

impl Db {
    pub(crate) fn new(dialect: Dialect) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let name = format!("test_{:016x}", fastrand::u64(..));
        let (address, client) = match dialect {
            Dialect::Sqlite => {
                let file = folder.path().join("test.sqlite");
                let client = rusqlite::Connection::open(&file).unwrap();
                client
                    .execute_batch("PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF")
                    .unwrap();
                (file.display().to_string(), Client::Sqlite(client))
            }
            // A schema is much quicker to make than a database.
            Dialect::Postgres => {
                let url = setting("HG2_TEST_POSTGRES");
                let mut client = postgres::Client::connect(&url, postgres::NoTls).unwrap();
                client
                    .batch_execute(&format!("CREATE SCHEMA {name}; SET search_path = {name}"))
                    .unwrap();
                (format!("{url}?sslmode=disable&schema={name}"), Client::Postgres(client.into()))
            }
            _ => {
                let url = setting("HG2_TEST_MYSQL");
                let mut client =
                    mysql::Conn::new(format!("{url}?prefer_socket=false").as_str()).unwrap();
                let mode =
                    "SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES', time_zone = '+00:00'";
                client.query_drop(format!("CREATE DATABASE {name}; USE {name}; {mode}")).unwrap();
                (format!("{}/{name}", url.rsplit_once('/').unwrap().0), Client::Mysql(client))
            }
        };
        Self { dialect, address, folder, client }
    }

    /// An empty database of the same kind.
    pub(crate) fn another(&self) -> Self {
        Self::new(self.dialect)
    }

    /// Runs statements of standard SQL, or with `BLOB` and `X'…'` for bytes.
    pub(crate) fn run(&mut self, sql: &str) {
        match &mut self.client {
            Client::Sqlite(client) => client.execute_batch(sql).unwrap(),
            Client::Postgres(client) => {
                let sql =
                    sql.replace(" BLOB", " BYTEA").replace("\nX'", "'\\x").replace(" X'", "'\\x");
                client.batch_execute(&sql).unwrap();
            }
            Client::Mysql(client) => {
                let mut results = client.query_iter(sql).unwrap();
                while let Some(rows) = results.iter() {
                    rows.for_each(|row| drop(row.unwrap()));
                }
            }
        }
    }

    /// Each row as its values between bars, sorted.
    pub(crate) fn rows(&mut self, sql: &str) -> Vec<String> {
        let rows: Vec<Vec<Option<String>>> = match &mut self.client {
            Client::Sqlite(client) => {
                let mut statement = client.prepare(sql).unwrap();
                let width = statement.column_count();
                let text = |value: ValueRef<'_>| match value {
                    ValueRef::Null => None,
                    ValueRef::Integer(integer) => Some(integer.to_string()),
                    ValueRef::Real(real) => Some(real.to_string()),
                    ValueRef::Text(text) => Some(String::from_utf8_lossy(text).into()),
                    ValueRef::Blob(bytes) => Some(format!("{bytes:?}")),
                };
                let row = |row: &rusqlite::Row<'_>| {
                    (0..width).map(|at| row.get_ref(at).map(text)).collect()
                };
                statement.query_map([], row).unwrap().map(Result::unwrap).collect()
            }
            Client::Postgres(client) => {
                let row = |message| match message {
                    postgres::SimpleQueryMessage::Row(row) => {
                        Some((0..row.len()).map(|at| row.get(at).map(String::from)).collect())
                    }
                    _ => None,
                };
                client.simple_query(sql).unwrap().into_iter().filter_map(row).collect()
            }
            Client::Mysql(client) => {
                let row =
                    |row: mysql::Row| row.unwrap().into_iter().map(mysql::from_value).collect();
                client.query_map(sql, row).unwrap()
            }
        };
        let line = |row: Vec<Option<String>>| {
            row.into_iter()
                .map(|value| value.unwrap_or("NULL".into()))
                .collect::<Vec<_>>()
                .join("|")
        };
        let mut lines: Vec<_> = rows.into_iter().map(line).collect();
        lines.sort();
        lines
    }

    pub(crate) fn tables(&mut self) -> Vec<String> {
        let listed = "SELECT table_name FROM information_schema.tables WHERE table_schema =";
        self.rows(&match self.dialect {
            Dialect::Sqlite => {
                "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
                    .into()
            }
            Dialect::Postgres => format!("{listed} current_schema()"),
            _ => format!("{listed} DATABASE()"),
        })
    }

    /// Has the server hang up on the connection that is reading `table`.
    pub(crate) fn cut_off_the_reader_of(&mut self, table: &str) {
        if self.dialect == Dialect::Postgres {
            let readers = format!("pg_locks WHERE relation = '{table}'::regclass");
            self.run(&format!("SELECT pg_terminate_backend(pid, 10000) FROM {readers}"));
        } else {
            let newest = "SELECT MAX(id) FROM information_schema.processlist WHERE db = DATABASE()";
            let id = self.rows(newest).remove(0);
            self.run(&format!("KILL {id}"));
        }
    }

    pub(crate) fn open(&self) -> Database {
        Database::open(&self.address).unwrap()
    }

    pub(crate) fn try_import(
        &self,
        import: &ImportOptions,
    ) -> Result<(Vec<Quad>, Report), SqlError> {
        let mut quads = Vec::new();
        let mut report = self.open().import(import, |quad| {
            quads.push(quad.into_owned());
            Ok(())
        })?;
        // Those are the schemas of other tests.
        report.warnings.retain(|warning| !warning.place.starts_with("postgres://"));
        Ok((quads, report))
    }

    pub(crate) fn import(&self, import: &ImportOptions) -> (Vec<Quad>, Report) {
        self.try_import(import).unwrap()
    }

    pub(crate) fn export(&self, source: &Source, layout: Layout) -> Report {
        source.export_sql(&mut self.open(), &ExportOptions::default().layout(layout)).unwrap()
    }
}
