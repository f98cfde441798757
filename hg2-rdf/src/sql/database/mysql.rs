//! MySQL and MariaDB.

use mysql::consts::ColumnType;
use mysql::prelude::Queryable;
use mysql::{Conn, DriverError, OptsBuilder, SslOpts, Value};

use super::address::{PATIENCE, Server};
use super::dialect::{CatalogQueries, Syntax, Traits};
use super::tls::Security;
use super::{Driver, RowSink, RowSource, refused};
use crate::sql::SqlError;
use crate::sql::catalog::{Column, Table};
use crate::sql::cell::{Cell, hex};
use crate::sql::types::SqlType;
use crate::term::xsd::Numeral;

pub(super) struct Mysql;

const SHAPES: [&str; 4] = ["geom", "point", "linestring", "polygon"];

impl Syntax for Mysql {
    fn name(&self, name: &str) -> String {
        format!("`{}`", name.replace('`', "``"))
    }

    fn allows_name(&self, name: &str) -> bool {
        name.chars().count() <= 64 && !name.ends_with(' ') && name.chars().all(|c| c <= '\u{FFFF}')
    }

    fn text(&self, text: &str) -> String {
        // What a backslash means depends on the session's mode.
        if text.contains(['\\', '\0']) {
            return format!("_utf8mb4 X'{}'", hex(text.as_bytes()));
        }
        let encoding = if text.is_ascii() { "" } else { "_utf8mb4 " };
        format!("{encoding}'{}'", text.replace('\'', "''"))
    }

    fn by_code_point(&self, text: &str) -> String {
        format!("CAST({text} AS BINARY)")
    }

    fn position(&self, text: &str, part: &str) -> String {
        format!("INSTR({}, {})", self.by_code_point(text), self.by_code_point(part))
    }

    fn no_id(&self) -> &'static str {
        "CAST(NULL AS SIGNED)"
    }

    fn begin_read(&self) -> [&'static str; 2] {
        ["START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY", ""]
    }

    fn begin_write(&self) -> [&'static str; 2] {
        [
            "DO GET_LOCK(LEFT(CONCAT('hg2 ', DATABASE()), 64), 31536000); START TRANSACTION",
            "DO RELEASE_LOCK(LEFT(CONCAT('hg2 ', DATABASE()), 64))",
        ]
    }

    fn catalog(&self) -> CatalogQueries {
        CatalogQueries {
            columns: "
                SELECT table_name, column_name, column_type, is_nullable = 'NO', 0
                FROM information_schema.columns
                WHERE table_schema = DATABASE() AND CAST(table_name AS BINARY) IN (
                    SELECT CAST(table_name AS BINARY) FROM information_schema.tables
                    WHERE table_schema = DATABASE()
                        AND table_type IN ('BASE TABLE', 'SYSTEM VERSIONED'))
                ORDER BY ordinal_position",
            keys: "
                SELECT table_name,
                    CASE WHEN referenced_table_name IS NOT NULL THEN 'foreign'
                        WHEN constraint_name = 'PRIMARY' THEN 'primary' ELSE 'unique' END,
                    constraint_name, column_name,
                    CASE WHEN referenced_table_schema = table_schema THEN referenced_table_name
                        ELSE CONCAT(referenced_table_schema, '.', referenced_table_name) END,
                    referenced_column_name
                FROM information_schema.key_column_usage WHERE table_schema = DATABASE()
                ORDER BY ordinal_position",
            skipped: "SELECT '' FROM DUAL WHERE FALSE",
        }
    }

    fn read_type(&self, declared: &str) -> SqlType {
        match declared {
            "tinyint(1)" | "bit(1)" => SqlType::Boolean,
            _ if declared.starts_with("bit(") => SqlType::BigInt,
            _ if declared.starts_with("year") => SqlType::SmallInt,
            _ => SqlType::parse(declared).unwrap_or(SqlType::Text(None)),
        }
    }

    fn read_column(&self, column: &Column, reference: String) -> String {
        let declared = column.declared.trim_start_matches("multi");
        match column.kind {
            // The server strips the padding that standard SQL keeps.
            SqlType::Char(length) => format!("RPAD({reference}, {length}, ' ')"),
            _ if declared.starts_with("bit(") => format!("{reference} + 0"),
            _ if SHAPES.iter().any(|shape| declared.starts_with(shape)) => {
                format!("ST_AsText({reference})")
            }
            _ => reference,
        }
    }

    fn write_type(&self, kind: SqlType) -> String {
        match kind {
            SqlType::Decimal(None | Some((66.., _) | (_, 31..))) => "DECIMAL(65,30)".into(),
            SqlType::Time => "TIME(6)".into(),
            SqlType::Timestamp | SqlType::ZonedTimestamp => "DATETIME(6)".into(),
            // A row's VARCHAR columns share 65,535 bytes, at four a character.
            SqlType::Binary(None | Some(3073..)) => "LONGBLOB".into(),
            SqlType::Text(None | Some(769..)) | SqlType::Char(256..) | SqlType::Any => {
                "LONGTEXT".into()
            }
            _ => kind.to_string(),
        }
    }

    fn holds(&self, kind: SqlType, value: &Cell<'_>) -> bool {
        match (kind, value) {
            (SqlType::Decimal(_), Cell::Text(digits)) => Numeral::parse(digits)
                .is_some_and(|number| number.whole.len() <= 35 && number.fraction.len() <= 30),
            (SqlType::ZonedTimestamp, _) => false,
            (_, Cell::Real(real)) => real.is_finite(),
            _ => true,
        }
    }

    fn create_index(&self, table: &Table, _: usize, columns: &str, long_text: bool) -> String {
        let prefix = if long_text { "(190)" } else { "" };
        format!("ALTER TABLE {} ADD INDEX ({columns}{prefix})", self.name(&table.name))
    }

    fn drop_tables(&self, names: &[&str]) -> String {
        let names = self.names(names);
        format!("SET foreign_key_checks = 0; DROP TABLE {names}; SET foreign_key_checks = 1")
    }

    fn analyze(&self, table: &str) -> String {
        format!("ANALYZE TABLE {}", self.name(table))
    }

    fn traits(&self) -> Traits {
        Traits {
            strict: true,
            undoes_definitions: false,
            folds_case: false,
            key_bytes: 768,
            sized_keys: true,
        }
    }
}

pub(super) fn connect(server: &Server) -> Result<Box<dyn Driver>, String> {
    let root = server.root_certificate.clone();
    // The driver builds its own configuration, and would not name an unreadable file.
    server.security.client(root.as_deref())?;
    let unchecked = server.security != Security::Verified;
    let tls = SslOpts::default()
        .with_root_cert_path(root)
        .with_danger_accept_invalid_certs(unchecked)
        .with_danger_skip_domain_validation(unchecked);
    let options = OptsBuilder::new()
        .ip_or_hostname(Some(&server.host).filter(|_| !server.is_socket()))
        .socket(Some(&server.host).filter(|_| server.is_socket()))
        .tcp_port(server.port.unwrap_or(3306))
        .prefer_socket(false)
        .user(Some(&server.user))
        .pass(server.password.clone().or_else(|| std::env::var("MYSQL_PWD").ok()))
        .db_name(Some(&server.database))
        .tcp_connect_timeout(Some(PATIENCE))
        .tcp_keepalive_time_ms(Some(30_000));
    let tls = Some(tls).filter(|_| server.security != Security::Plain);
    let mut connection = match Conn::new(options.clone().ssl_opts(tls)) {
        Err(mysql::Error::DriverError(DriverError::TlsNotSupported))
            if server.security == Security::Preferred =>
        {
            Conn::new(options)
        }
        other => other,
    }
    .map_err(explain)?;
    let mut prepare = || {
        connection.query_drop(
            "SET NAMES utf8mb4, time_zone = '+00:00', max_sort_length = 16384,
                net_write_timeout = 86400,
                sort_buffer_size = 8388608, sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'",
        )?;
        connection.query_drop("SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ")?;
        connection.query_first::<String, _>("SELECT VERSION()")
    };
    let is_mariadb = prepare().map_err(explain)?.is_some_and(|name| name.contains("MariaDB"));
    Ok(Box::new(Session { connection, is_mariadb }))
}

/// The driver's own message wraps the cause in the name of a type.
fn explain(error: mysql::Error) -> String {
    match error {
        mysql::Error::MySqlError(said) => said.message,
        mysql::Error::DriverError(cause) => cause.to_string(),
        mysql::Error::IoError(cause) => format!("the connection failed: {cause}"),
        mysql::Error::CodecError(cause) => format!("the connection failed: {cause}"),
        other => other.to_string(),
    }
}

fn failure(error: mysql::Error) -> SqlError {
    refused(explain(error))
}

struct Session {
    connection: Conn,
    is_mariadb: bool,
}

/// Numbers and dates have the binary character set too, and are sent as text.
fn is_binary(column: &mysql::Column) -> bool {
    let kind = column.column_type();
    column.character_set() == 63 && kind.is_character_type() && kind != ColumnType::MYSQL_TYPE_JSON
}

impl Driver for Session {
    fn execute(&mut self, sql: &str) -> Result<(), SqlError> {
        // Dropping the results unread would hide the error of any statement but the first.
        let mut results = self.connection.query_iter(sql).map_err(failure)?;
        while let Some(mut rows) = results.iter() {
            rows.try_for_each(|row| row.map(drop)).map_err(failure)?;
        }
        Ok(())
    }

    fn query(&mut self, sql: &str, sink: &mut RowSink<'_>) -> Result<(), SqlError> {
        let rows = self.connection.query_iter(sql).map_err(failure)?;
        let binary: Vec<_> = rows.columns().as_ref().iter().map(is_binary).collect();
        for row in rows {
            let row = row.map_err(failure)?;
            let cell = |(at, &binary): (usize, &bool)| match row.as_ref(at) {
                Some(Value::Bytes(bytes)) if binary => Cell::Bytes(bytes.into()),
                Some(Value::Bytes(bytes)) => Cell::text_or_bytes(bytes),
                _ => Cell::Null,
            };
            sink(&binary.iter().enumerate().map(cell).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    /// Many rows to a statement, since servers often forbid `LOAD DATA LOCAL`.
    fn insert(&mut self, table: &Table, rows: &mut RowSource<'_>) -> Result<(), SqlError> {
        let mut sql = format!("INSERT INTO {} VALUES", Mysql.name(&table.name));
        let start = sql.len();
        rows(&mut |row| {
            let values = row.iter().map(|cell| match cell {
                Cell::Null => "NULL".into(),
                Cell::Integer(integer) => integer.to_string(),
                Cell::Real(real) => format!("{real:e}"),
                Cell::Text(text) => Mysql.text(text),
                Cell::Bytes(bytes) => format!("X'{}'", hex(bytes)),
            });
            sql.push_str(if sql.len() == start { " (" } else { ",(" });
            sql.push_str(&values.collect::<Vec<_>>().join(","));
            sql.push(')');
            if sql.len() >= 1 << 19 {
                self.execute(&sql)?;
                sql.truncate(start);
            }
            Ok(())
        })?;
        if sql.len() > start { self.execute(&sql) } else { Ok(()) }
    }

    /// Text is compared exactly: case, accents and trailing spaces all count.
    fn table_options(&self, _: &Table) -> &'static str {
        if self.is_mariadb {
            " ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin"
        } else {
            " ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_0900_bin"
        }
    }
}
