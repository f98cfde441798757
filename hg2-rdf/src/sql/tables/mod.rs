//! The `tables` layout: a typed table for each class.
//!
//! What a direct import described is [`restore`]d, and all outside that [`coverage`] goes by its
//! [`classes`]. Then each table is made to [`fit`] its own rows and the database.

mod classes;
mod coverage;
mod draft;
mod fit;
mod naming;
mod restore;
mod value;

use draft::Draft;
use naming::Namer;

use super::database::Syntax;
use super::report::Tally;
use crate::store::{Pattern, Store};

pub(super) fn design(store: &Store, syntax: &dyn Syntax, tally: &mut Tally) -> Vec<Draft> {
    let (mut drafts, coverage) = restore::tables(store, tally);
    let rest = store.triples(Pattern::ANY).filter(|&triple| !coverage.covers(store, triple, tally));
    classes::tables(store, rest.collect(), &mut drafts);
    fit::types(store, syntax, &mut drafts, tally);
    let mut table_names = Namer::new(syntax);
    for Draft { table, .. } in &mut drafts {
        table.name = table_names.table(&table.name);
        let mut column_names = Namer::new(syntax);
        for column in &mut table.columns {
            column.name = column_names.column(&column.name);
        }
    }
    fit::keys(syntax, &mut drafts, tally);
    drafts
}
