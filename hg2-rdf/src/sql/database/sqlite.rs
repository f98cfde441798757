//! SQLite, which is built in.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags, params_from_iter};
use smallvec::SmallVec;

use super::dialect::{CatalogQueries, Syntax, Traits};
use super::{Driver, RowSink, RowSource, refused};
use crate::sql::SqlError;
use crate::sql::catalog::Table;
use crate::sql::cell::Cell;
use crate::sql::types::SqlType;

pub(super) struct Sqlite;

impl Syntax for Sqlite {
    fn text(&self, text: &str) -> String {
        if text.contains('\0') {
            let parts: Vec<_> = text.split('\0').map(|part| self.text(part)).collect();
            return format!("({})", parts.join(" || char(0) || "));
        }
        format!("'{}'", text.replace('\'', "''"))
    }

    fn by_code_point(&self, text: &str) -> String {
        text.to_owned()
    }

    fn position(&self, text: &str, part: &str) -> String {
        format!("instr({text}, {part})")
    }

    fn ends_with(&self, text: &str, part: &str) -> String {
        // In hexadecimal, since `length` and `substr` stop at a NUL.
        format!("({part} = '' OR substr(hex({text}), -length(hex({part}))) = hex({part}))")
    }

    fn begin_read(&self) -> [&'static str; 2] {
        ["PRAGMA query_only = ON; BEGIN", "PRAGMA query_only = OFF"]
    }

    fn begin_write(&self) -> [&'static str; 2] {
        ["PRAGMA foreign_keys = OFF; PRAGMA cache_size = -65536; BEGIN IMMEDIATE", ""]
    }

    fn catalog(&self) -> CatalogQueries {
        CatalogQueries {
            columns: r#"
                SELECT t.name, c.name, c.type, c."notnull", 0
                FROM pragma_table_list t, pragma_table_xinfo(t.name) c
                WHERE t.schema = 'main' AND t.type = 'table' AND t.name NOT GLOB 'sqlite_*'
                ORDER BY c.cid"#,
            keys: r#"
                WITH t AS (SELECT name FROM pragma_table_list WHERE type = 'table')
                SELECT t.name, 'primary', '', c.name, '', '', c.pk
                FROM t, pragma_table_xinfo(t.name) c WHERE c.pk > 0
                UNION ALL
                SELECT t.name, 'unique', i.name, c.name, '', '', c.seqno
                FROM t, pragma_index_list(t.name) i, pragma_index_info(i.name) c
                WHERE i."unique" AND NOT i.partial
                UNION ALL
                SELECT t.name, 'foreign', k.id, k."from", k."table", k."to", k.seq
                FROM t, pragma_foreign_key_list(t.name) k
                ORDER BY 7"#,
            skipped: "SELECT name FROM pragma_table_list WHERE type = 'virtual' ORDER BY name",
        }
    }

    /// Any word is a type here. Those that are not known go by SQLite's rules of affinity.
    fn read_type(&self, declared: &str) -> SqlType {
        let upper = declared.to_ascii_uppercase();
        let has = |words: &[&str]| words.iter().any(|word| upper.contains(word));
        match SqlType::parse(declared) {
            _ if has(&["TEXT", "CLOB"]) => SqlType::Text(None),
            Some(kind) => kind,
            None if has(&["INT"]) && !has(&["POINT", "INTERVAL"]) => SqlType::BigInt,
            None if has(&["CHAR"]) => SqlType::Text(None),
            None if has(&["REAL", "FLOA", "DOUB"]) => SqlType::Double,
            None => SqlType::Any,
        }
    }

    fn write_type(&self, kind: SqlType) -> String {
        if kind == SqlType::Any { String::new() } else { kind.to_string() }
    }

    /// A decimal is stored as an integer or a double, and a NaN as NULL.
    fn holds(&self, kind: SqlType, value: &Cell<'_>) -> bool {
        match (kind, value) {
            (SqlType::Decimal(_), Cell::Text(digits)) => {
                digits.parse::<i64>().is_ok()
                    || digits.parse::<f64>().is_ok_and(|real| real.to_string() == *digits)
            }
            (_, Cell::Real(real)) => !real.is_nan(),
            _ => true,
        }
    }

    fn create_index(&self, table: &Table, number: usize, columns: &str, _: bool) -> String {
        // Indexes and tables share one set of names, and no table is likely to have this one.
        let name = self.name(&format!("{}:index{number}", table.name));
        format!("CREATE INDEX {name} ON {} ({columns})", self.name(&table.name))
    }

    fn drop_tables(&self, names: &[&str]) -> String {
        names.iter().map(|name| format!("DROP TABLE {};", self.name(name))).collect()
    }

    fn traits(&self) -> Traits {
        Traits {
            strict: false,
            undoes_definitions: true,
            folds_case: true,
            key_bytes: usize::MAX,
            sized_keys: false,
        }
    }
}

pub(super) fn is_database(path: &Path) -> bool {
    let mut magic = [0; 16];
    // Looking into a pipe would take its first bytes away.
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
        && magic == *b"SQLite format 3\0"
}

pub(super) fn open(path: &Path, create: bool) -> Result<Box<dyn Driver>, String> {
    // An absolute path is never taken for a URI or for `:memory:`.
    let path = std::path::absolute(path).map_err(|error| error.to_string())?;
    let made = match fs::metadata(&path) {
        Ok(file) if file.is_file() && (file.len() == 0 || is_database(&path)) => None,
        Ok(_) => return Err("it is not a SQLite database".into()),
        Err(_) if create => {
            File::create_new(&path).map_err(|error| error.to_string())?;
            Some(Made(path.clone()))
        }
        Err(error) => return Err(error.to_string()),
    };
    let open = || {
        // This falls back on reading if the file is write-protected.
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let connection = Connection::open_with_flags(&path, flags)?;
        connection.busy_timeout(Duration::from_secs(30))?;
        // Closing must not fold another program's write-ahead log into a file that we only read.
        let keep_log = rusqlite::config::DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE;
        connection.set_db_config(keep_log, has_log(&path))?;
        Ok(connection)
    };
    let connection = open().map_err(|error: rusqlite::Error| error.to_string())?;
    Ok(Box::new(SqliteFile { connection, _made: made }))
}

fn has_log(path: &Path) -> bool {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    Path::new(&log).exists()
}

struct SqliteFile {
    connection: Connection,
    /// Dropped after the connection has closed.
    _made: Option<Made>,
}

/// A file that we made, and remove if it stays empty.
struct Made(PathBuf);

impl Drop for Made {
    fn drop(&mut self) {
        if fs::metadata(&self.0).is_ok_and(|file| file.len() == 0) {
            let _ = fs::remove_file(&self.0);
        }
    }
}

/// The message without the statement, which rusqlite adds to some.
fn failure(error: rusqlite::Error) -> SqlError {
    match error {
        rusqlite::Error::SqlInputError { msg, .. } => refused(msg),
        other => refused(other),
    }
}

impl Driver for SqliteFile {
    fn execute(&mut self, sql: &str) -> Result<(), SqlError> {
        self.connection.execute_batch(sql).map_err(failure)
    }

    fn query(&mut self, sql: &str, sink: &mut RowSink<'_>) -> Result<(), SqlError> {
        let mut statement = self.connection.prepare(sql).map_err(failure)?;
        let width = statement.column_count();
        let mut rows = statement.raw_query();
        while let Some(row) = rows.next().map_err(failure)? {
            let mut cells = SmallVec::<[Cell<'_>; 32]>::new();
            for column in 0..width {
                cells.push(match row.get_ref(column).map_err(failure)? {
                    ValueRef::Null => Cell::Null,
                    ValueRef::Integer(integer) => Cell::Integer(integer),
                    ValueRef::Real(real) => Cell::Real(real),
                    ValueRef::Text(text) => Cell::text_or_bytes(text),
                    ValueRef::Blob(bytes) => Cell::Bytes(bytes.into()),
                });
            }
            sink(&cells)?;
        }
        Ok(())
    }

    fn insert(&mut self, table: &Table, rows: &mut RowSource<'_>) -> Result<(), SqlError> {
        let marks = vec!["?"; table.columns.len()].join(", ");
        let sql = format!("INSERT INTO {} VALUES ({marks})", Sqlite.name(&table.name));
        let mut statement = self.connection.prepare(&sql).map_err(failure)?;
        rows(&mut |row| {
            let values = row.iter().map(|cell| match cell {
                Cell::Null => ValueRef::Null,
                Cell::Integer(integer) => ValueRef::Integer(*integer),
                Cell::Real(real) => ValueRef::Real(*real),
                Cell::Text(text) => ValueRef::Text(text.as_bytes()),
                Cell::Bytes(bytes) => ValueRef::Blob(bytes),
            });
            statement.execute(params_from_iter(values)).map(drop).map_err(failure)
        })
    }

    /// A table that is all key would otherwise be stored twice.
    fn table_options(&self, table: &Table) -> &'static str {
        let width = table.columns.len();
        if width > 1 && table.primary_key.len() == width { " WITHOUT ROWID" } else { "" }
    }
}
