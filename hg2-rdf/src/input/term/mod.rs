//! Gives each term its one spelling, canonical N-Triples, and repairs it on the way if it must.

mod blank;
mod iri;
mod literal;
mod speller;

pub(super) use blank::{BlankNodes, is_label, is_name_char, is_name_start};
pub(crate) use iri::file_iri;
pub(super) use iri::{is_plain_iri, is_valid_iri};
pub(super) use literal::{is_canonical_literal, push_escaped, push_escaped_char};
pub(super) use speller::Speller;
