//! Where a database is. No error here repeats the text, which may hold a password.

use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::mpsc;
use std::time::Duration;
use std::{fmt, thread};

use percent_encoding::percent_decode_str;
use url::Url;

use super::tls::Security;
use super::{Dialect, Driver};
use crate::sql::SqlError;

/// How long a server may take to let us in.
pub(super) const PATIENCE: Duration = Duration::from_secs(15);

pub(super) enum Address {
    File(PathBuf),
    Server(Server),
}

#[derive(Clone)]
pub(super) struct Server {
    pub(super) dialect: Dialect,
    /// A name, an address, or the path of a Unix socket.
    pub(super) host: String,
    pub(super) port: Option<u16>,
    pub(super) user: String,
    pub(super) password: Option<String>,
    pub(super) database: String,
    pub(super) schema: Option<String>,
    pub(super) security: Security,
    pub(super) root_certificate: Option<PathBuf>,
}

pub(super) fn has_known_scheme(text: &str) -> bool {
    text.split_once("://").is_some_and(|(scheme, _)| Dialect::named(scheme).is_some())
}

impl Address {
    pub(super) fn parse(text: &str) -> Result<Self, SqlError> {
        let bad = |cause: &str| SqlError::Address(cause.to_owned());
        match text.split_once("://").map(|(scheme, rest)| (Dialect::named(scheme), rest)) {
            Some((Some(Dialect::Sqlite), path)) => Ok(Self::File(path.into())),
            Some((Some(dialect), _)) => {
                Server::parse(dialect, text).map(Self::Server).map_err(SqlError::Address)
            }
            None if !looks_like_login(text) || PathBuf::from(text).exists() => {
                Ok(Self::File(text.into()))
            }
            _ => Err(bad("it must begin with postgres://, mysql://, mariadb:// or sqlite://")),
        }
    }
}

/// Other tools' ways to name a server, which must not be repeated as the name of a missing file.
fn looks_like_login(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let before_host = text.rsplit_once('@').map_or("", |(before, _)| before);
    lower.contains("password=") || lower.contains("pwd=") || before_host.contains(':')
}

impl Server {
    fn parse(dialect: Dialect, text: &str) -> Result<Self, String> {
        const ADVICE: &str = "in a password, write / ? # @ as %2F %3F %23 %40";
        let url = Url::parse(text).map_err(|error| format!("{error} ({ADVICE})"))?;
        // An unescaped password ends the host early, and the rest would be shown as a name.
        if url[url::Position::BeforePath..].contains('@') || url.fragment().is_some() {
            return Err(format!("it has a # or a misplaced @ ({ADVICE})"));
        }
        let decode = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        let mut server = Self {
            dialect,
            host: decode(url.host_str().unwrap_or("localhost").trim_matches(['[', ']'])),
            port: url.port(),
            user: decode(url.username()),
            password: url.password().map(decode),
            database: decode(url.path().trim_start_matches('/')),
            schema: None,
            security: Security::Verified,
            root_certificate: None,
        };
        let mut security = None;
        for (name, value) in url.query_pairs() {
            let value = value.into_owned();
            match name.as_ref() {
                "sslmode" | "ssl-mode" => security = Some(Security::named(&value)?),
                "sslrootcert" | "ssl-ca" => server.root_certificate = Some(value.into()),
                "host" | "socket" => server.host = value,
                "user" => server.user = value,
                "password" => server.password = Some(value),
                "schema" if dialect == Dialect::Postgres => server.schema = Some(value),
                _ => {
                    return Err("it has an unknown parameter; the known ones are sslmode, \
                        sslrootcert, host, user, password and, for PostgreSQL, schema"
                        .into());
                }
            }
        }
        if server.database.is_empty() {
            return Err("it names no database: end it with /NAME".into());
        }
        if server.user.is_empty() {
            server.user = std::env::var("USER").map_err(|_| "it names no user: add USER@")?;
        }
        // As in libpq, naming an authority asks for the certificate to be checked.
        server.security = match (security, &server.root_certificate) {
            (None | Some(Security::Encrypted), Some(_)) => Security::Verified,
            (Some(security), _) => security,
            (None, None) if server.is_local() => Security::Preferred,
            (None, None) => Security::Verified,
        };
        Ok(server)
    }

    pub(super) fn is_socket(&self) -> bool {
        self.host.starts_with('/')
    }

    fn is_local(&self) -> bool {
        let loopback = self.host.parse().is_ok_and(|address: IpAddr| address.is_loopback());
        loopback || self.host == "localhost" || self.is_socket()
    }

    /// Connects on another thread, since the drivers wait for ever on a port that stays silent.
    pub(super) fn connect(
        &self,
        connect: fn(&Self) -> Result<Box<dyn Driver>, String>,
    ) -> Result<Box<dyn Driver>, String> {
        let (sender, receiver) = mpsc::channel();
        let server = self.clone();
        thread::spawn(move || drop(sender.send(connect(&server))));
        let silent = |_| format!("no answer in {} seconds", PATIENCE.as_secs());
        receiver.recv_timeout(PATIENCE).map_err(silent)?.map_err(|cause| {
            if cause.contains("certificate") {
                format!("{cause} (sslrootcert=FILE in the URL names an authority to trust)")
            } else {
                cause
            }
        })
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Server(Server { dialect, user, host, port, database, .. }) => {
                let port = port.map(|port| format!(":{port}")).unwrap_or_default();
                write!(f, "{dialect}://{user}@{host}{port}/{database}")
            }
        }
    }
}
