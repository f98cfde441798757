//! Addresses, passwords, TLS and lost connections.

use std::net::TcpListener;

use hg2_rdf::sql::{Database, Dialect, ImportOptions, SqlError};

use crate::database::{Db, setting};

fn failure(address: &str) -> String {
    let error = Database::open(address).unwrap_err();
    assert!(!format!("{error} {error:?}").contains("hunter2"), "{error}");
    error.to_string()
}

fn with(db: &Db, parameters: &str) -> String {
    let address = db.address.replace("sslmode=disable&", "");
    format!("{address}{}{parameters}", if address.contains('?') { '&' } else { '?' })
}

#[test]
fn a_bad_address_is_explained_without_its_password() {
    let cases = [
        ("postgres://ann:hunter2@127.0.0.1:port/db", "port"),
        ("postgres://ann:1/hunter2@127.0.0.1/db", "%2F"),
        ("mysql://ann:1#hunter2@127.0.0.1/db", "%23"),
        ("mysql://ann:hunter2@127.0.0.1", "names no database"),
        ("mysql://ann@127.0.0.1/db?hunter2", "unknown parameter"),
        ("postgres://ann@127.0.0.1/db?sslmode=hunter2", "sslmode must be"),
        ("oracle://ann:hunter2@127.0.0.1/db", "must begin with"),
        ("postgres:/ann:hunter2@127.0.0.1/db", "must begin with"),
        ("host=127.0.0.1 password=hunter2", "must begin with"),
        ("absent.sqlite", "absent.sqlite: No such file"),
        ("Cargo.toml", "not a SQLite database"),
    ];
    for (address, cause) in cases {
        assert!(failure(address).contains(cause), "{address}: {}", failure(address));
    }
}

#[test]
fn a_server_that_hangs_up_is_an_error() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let place = listener.local_addr().unwrap();
    std::thread::spawn(move || listener.incoming().for_each(drop));
    for scheme in ["postgres", "mysql"] {
        let said = failure(&format!("{scheme}://ann:hunter2@{place}/db"));
        assert!(said.starts_with(&format!("cannot open {scheme}://ann@{place}/db: ")), "{said}");
    }
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_a_wrong_password_is_named_and_not_shown() {
    for (dialect, cause) in
        [(Dialect::Postgres, "password authentication"), (Dialect::Mysql, "denied")]
    {
        let said = failure(&with(&Db::new(dialect), "password=hunter2"));
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_a_certificate_is_checked_when_that_is_asked() {
    let authority = format!("sslrootcert={}", setting("HG2_TEST_AUTHORITY"));
    for db in [Dialect::Postgres, Dialect::Mysql].map(Db::new) {
        for accepted in ["sslmode=disable", "sslmode=require", &authority] {
            Database::open(&with(&db, accepted)).unwrap();
        }
        assert!(failure(&with(&db, "sslmode=verify-full")).contains("UnknownIssuer"));
        // The certificate is for the address, and not for this name of it.
        let renamed = with(&db, &authority).replace("127.0.0.1", "localhost");
        assert!(failure(&renamed).contains("not valid for name"), "{}", failure(&renamed));
    }
}

#[test]
#[ignore = "needs a server: run it under .ci/with-databases"]
fn on_server_a_lost_connection_is_an_error() {
    for mut db in [Dialect::Postgres, Dialect::Mysql].map(Db::new) {
        db.run("CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE b (id INT); INSERT INTO a VALUES (1)");
        let mut is_cut = false;
        let imported = db.open().import(&ImportOptions::default().schema(false), |_| {
            if !std::mem::replace(&mut is_cut, true) {
                db.cut_off_the_reader_of("a");
            }
            Ok(())
        });
        assert!(matches!(imported, Err(SqlError::Database { .. })), "{imported:?}");
    }
}
