//! The relational bridge, on SQLite and on real servers.

/// Runs each function of a [`Db`](database::Db) as a test on each of the three databases.
macro_rules! on_every_database {
    ($($(#[$attribute:meta])* $name:ident),+ $(,)?) => {$(
        mod $name {
            use hg2_rdf::sql::Dialect;

            use crate::database::Db;

            #[test]
            $(#[$attribute])*
            fn in_sqlite() {
                super::$name(Db::new(Dialect::Sqlite));
            }

            #[test]
            #[ignore = "needs a server: run it under .ci/with-databases"]
            fn on_server_postgres() {
                super::$name(Db::new(Dialect::Postgres));
            }

            #[test]
            #[ignore = "needs a server: run it under .ci/with-databases"]
            fn on_server_mariadb() {
                super::$name(Db::new(Dialect::Mysql));
            }
        }
    )+};
}

mod connections;
mod database;
mod dataset;
mod direct_mapping;
mod import;
mod random_queries;
mod samples;
mod schema;
mod sync;
mod tables;
mod translation;
mod triples;
