//! PostgreSQL. Rows go both ways by `COPY`, in its text format.

use std::error::Error;
use std::io::{BufRead, Write};
use std::ops::Range;
use std::time::Duration;

use postgres::config::SslMode;
use postgres::types::Type;
use postgres::{Client, Config};
use tokio_postgres_rustls::MakeRustlsConnect;

use super::address::{PATIENCE, Server};
use super::dialect::{CatalogQueries, Syntax, Traits};
use super::tls::Security;
use super::{Driver, RowSink, RowSource, refused};
use crate::sql::SqlError;
use crate::sql::catalog::Table;
use crate::sql::cell::{Cell, hex, unhex};
use crate::sql::types::SqlType;

pub(super) struct Postgres;

impl Syntax for Postgres {
    fn allows_name(&self, name: &str) -> bool {
        name.len() < 64 && !["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"].contains(&name)
    }

    fn text(&self, text: &str) -> String {
        let quoted = text.replace('\'', "''");
        if text.contains(['\\', '\0']) {
            return format!("E'{}'", quoted.replace('\\', r"\\").replace('\0', r"\000"));
        }
        format!("'{quoted}'")
    }

    fn by_code_point(&self, text: &str) -> String {
        format!("({text} COLLATE \"C\")")
    }

    fn position(&self, text: &str, part: &str) -> String {
        format!("strpos({text}, {part})")
    }

    fn no_id(&self) -> &'static str {
        "CAST(NULL AS BIGINT)"
    }

    fn begin_read(&self) -> [&'static str; 2] {
        ["BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", ""]
    }

    fn begin_write(&self) -> [&'static str; 2] {
        ["BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(hashtext('hg2'))", ""]
    }

    fn catalog(&self) -> CatalogQueries {
        CatalogQueries {
            columns: "
                SELECT t.relname, c.attname,
                    CASE y.typtype WHEN 'd' THEN format_type(y.typbasetype, y.typtypmod)
                        ELSE format_type(c.atttypid, c.atttypmod) END,
                    c.attnotnull::int, (t.relkind = 'r' AND t.relhassubclass)::int
                FROM pg_class t
                JOIN pg_namespace n ON n.oid = t.relnamespace AND n.nspname = current_schema()
                JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum > 0 AND NOT c.attisdropped
                JOIN pg_type y ON y.oid = c.atttypid
                WHERE t.relkind IN ('r', 'p') AND NOT t.relispartition
                ORDER BY c.attnum",
            keys: "
                WITH t AS (
                    SELECT c.oid, c.relname, c.relnamespace FROM pg_class c
                    JOIN pg_namespace n ON n.oid = c.relnamespace AND n.nspname = current_schema())
                SELECT t.relname, CASE WHEN i.indisprimary THEN 'primary' ELSE 'unique' END,
                    i.indexrelid, c.attname, '', '', k.place
                FROM t
                JOIN pg_index i ON i.indrelid = t.oid AND i.indisunique AND i.indisvalid
                    AND i.indpred IS NULL AND i.indexprs IS NULL
                JOIN unnest(i.indkey::int2[]) WITH ORDINALITY k(own, place)
                    ON k.place <= i.indnkeyatts
                JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum = k.own
                UNION ALL
                SELECT t.relname, 'foreign', f.oid, c.attname,
                    CASE WHEN u.relnamespace = t.relnamespace THEN u.relname::text
                        ELSE u.relnamespace::regnamespace || '.' || u.relname END,
                    d.attname::text, k.place
                FROM t
                JOIN pg_constraint f ON f.conrelid = t.oid AND f.contype = 'f' AND f.conparentid = 0
                JOIN unnest(f.conkey, f.confkey) WITH ORDINALITY k(own, other, place) ON true
                JOIN pg_class u ON u.oid = f.confrelid
                JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum = k.own
                JOIN pg_attribute d ON d.attrelid = u.oid AND d.attnum = k.other
                ORDER BY 7",
            skipped: "
                SELECT n.nspname || '.' || t.relname
                FROM pg_class t JOIN pg_namespace n ON n.oid = t.relnamespace
                WHERE t.relkind IN ('r', 'p') AND NOT t.relispartition AND n.nspname !~ '^pg_'
                    AND n.nspname NOT IN (current_schema(), 'information_schema')
                ORDER BY 1",
        }
    }

    fn read_type(&self, declared: &str) -> SqlType {
        let is_own_or_array = declared.contains(['[', '_', '"', '.']);
        SqlType::parse(declared).filter(|_| !is_own_or_array).unwrap_or(SqlType::Text(None))
    }

    fn write_type(&self, kind: SqlType) -> String {
        match kind {
            SqlType::Binary(_) => "BYTEA".into(),
            SqlType::Any | SqlType::Text(Some(10_485_761..)) => "TEXT".into(),
            _ => kind.to_string(),
        }
    }

    fn create_index(&self, table: &Table, _: usize, columns: &str, long_text: bool) -> String {
        // A B-tree refuses values over about 2,700 bytes.
        let method = if long_text { "hash" } else { "btree" };
        format!("CREATE INDEX ON {} USING {method} ({columns})", self.name(&table.name))
    }

    fn traits(&self) -> Traits {
        Traits {
            strict: true,
            undoes_definitions: true,
            folds_case: false,
            key_bytes: 2600,
            sized_keys: false,
        }
    }
}

pub(super) fn connect(server: &Server) -> Result<Box<dyn Driver>, String> {
    let mut config = Config::new();
    config.host(&server.host).port(server.port.unwrap_or(5432));
    config.user(&server.user).dbname(&server.database).application_name("hg2");
    config.connect_timeout(PATIENCE).keepalives_idle(Duration::from_secs(30));
    config.keepalives_interval(Duration::from_secs(10)).keepalives_retries(3);
    config.ssl_mode(match server.security {
        Security::Plain => SslMode::Disable,
        Security::Preferred => SslMode::Prefer,
        Security::Encrypted | Security::Verified => SslMode::Require,
    });
    if let Some(password) = server.password.clone().or_else(|| std::env::var("PGPASSWORD").ok()) {
        config.password(password);
    }
    let tls = MakeRustlsConnect::new(server.security.client(server.root_certificate.as_deref())?);
    let mut client = config.connect(tls).map_err(|error| explain(&error))?;
    // Compiling a plan costs more than it saves on the long CASE expressions of a translation.
    let settings = "SET DateStyle = ISO; SET TimeZone = UTC; SET IntervalStyle = iso_8601;
        SET bytea_output = hex; SET extra_float_digits = 3; SET jit = off";
    client.batch_execute(settings).map_err(|error| explain(&error))?;
    if let Some(schema) = &server.schema {
        let choose = "SELECT set_config('search_path', quote_ident(nspname), false)
            FROM pg_namespace WHERE nspname = $1";
        if client.query(choose, &[schema]).map_err(|error| explain(&error))?.is_empty() {
            return Err(format!("it has no schema {schema}"));
        }
    }
    Ok(Box::new(client))
}

/// The driver's own message is only a heading, such as "db error".
fn explain(error: &(dyn Error + 'static)) -> String {
    if let Some(said) = error.downcast_ref::<postgres::error::DbError>() {
        let detail = said.detail().map(|detail| format!(": {detail}")).unwrap_or_default();
        return format!("{}{detail}", said.message());
    }
    match error.source() {
        Some(source) if source.is::<postgres::error::DbError>() => explain(source),
        Some(source) => format!("{error}: {}", explain(source)),
        None => error.to_string(),
    }
}

fn failure(error: impl Error + 'static) -> SqlError {
    refused(explain(&error))
}

impl Driver for Client {
    fn execute(&mut self, sql: &str) -> Result<(), SqlError> {
        self.batch_execute(sql).map_err(failure)
    }

    fn query(&mut self, sql: &str, sink: &mut RowSink<'_>) -> Result<(), SqlError> {
        let described = self.prepare(sql).map_err(failure)?;
        let binary: Vec<_> =
            described.columns().iter().map(|column| *column.type_() == Type::BYTEA).collect();
        let mut reader = self.copy_out(&format!("COPY ({sql}) TO STDOUT")).map_err(failure)?;
        let (mut line, mut values) = (Vec::new(), Vec::new());
        while reader.read_until(b'\n', &mut line).map_err(failure)? > 0 {
            let fields = line.strip_suffix(b"\n").unwrap_or(&line).split(|&byte| byte == b'\t');
            let spans: Vec<_> = fields.map(|field| unescape(field, &mut values)).collect();
            let cell = |(span, &binary): (Option<Range<usize>>, &bool)| {
                let Some(value) = span.map(|span| &values[span]) else { return Cell::Null };
                let bytes = value.strip_prefix(br"\x").filter(|_| binary).and_then(unhex);
                bytes.map_or_else(|| Cell::text_or_bytes(value), |bytes| Cell::Bytes(bytes.into()))
            };
            sink(&spans.into_iter().zip(&binary).map(cell).collect::<Vec<_>>())?;
            line.clear();
            values.clear();
        }
        Ok(())
    }

    fn insert(&mut self, table: &Table, rows: &mut RowSource<'_>) -> Result<(), SqlError> {
        let sql = format!("COPY {} FROM STDIN", Postgres.name(&table.name));
        let mut writer = self.copy_in(&sql).map_err(failure)?;
        let mut lines = Vec::new();
        rows(&mut |row| {
            for cell in row {
                escape(cell, &mut lines)?;
                lines.push(b'\t');
            }
            lines.pop();
            lines.push(b'\n');
            if lines.len() >= 1 << 16 {
                writer.write_all(&lines).map_err(failure)?;
                lines.clear();
            }
            Ok(())
        })?;
        writer.write_all(&lines).map_err(failure)?;
        writer.finish().map(drop).map_err(failure)
    }
}

/// Appends a field's value to `values`, and says where it is unless it is NULL.
fn unescape(field: &[u8], values: &mut Vec<u8>) -> Option<Range<usize>> {
    if field == br"\N" {
        return None;
    }
    let start = values.len();
    let mut bytes = field.iter().copied();
    while let Some(byte) = bytes.next() {
        values.push(match (byte == b'\\').then(|| bytes.next()).flatten() {
            Some(b'b') => 8,
            Some(b't') => b'\t',
            Some(b'n') => b'\n',
            Some(b'v') => 11,
            Some(b'f') => 12,
            Some(b'r') => b'\r',
            escaped => escaped.unwrap_or(byte),
        });
    }
    Some(start..values.len())
}

fn escape(cell: &Cell<'_>, line: &mut Vec<u8>) -> Result<(), SqlError> {
    match cell {
        Cell::Null => line.extend(br"\N"),
        Cell::Integer(integer) => write!(line, "{integer}")?,
        Cell::Real(real) => write!(line, "{real:e}")?,
        Cell::Bytes(bytes) => write!(line, r"\\x{}", hex(bytes))?,
        Cell::Text(text) => {
            for byte in text.bytes() {
                match byte {
                    b'\\' => line.extend(br"\\"),
                    b'\t' => line.extend(br"\t"),
                    b'\n' => line.extend(br"\n"),
                    b'\r' => line.extend(br"\r"),
                    0 => {
                        let shown: String = text.chars().take(80).collect();
                        return Err(refused(format!(
                            "PostgreSQL cannot store the character U+0000, as in {shown:?}"
                        )));
                    }
                    _ => line.push(byte),
                }
            }
        }
    }
    Ok(())
}
