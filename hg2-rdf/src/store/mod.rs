//! The packed store: an RDF dataset as flat arrays, read in place from a snapshot.
//!
//! It holds H: a [`dictionary`] of terms and the [`statements`] in four orders. G and the
//! connectors are not stored, since they follow from those and from each term's [`roles`]. The
//! [`links`], the [`name_index`] and the [`word_index`] are only for speed. Updates that wait in
//! the log are an [`overlay`].
//!
//! Each file has both the reader and the writer of its sections. Nothing is checked as it is read,
//! so every reader keeps what it returns in range: damage gives a wrong answer at worst, and
//! `verify` finds it.

pub(crate) mod coding;
pub(crate) mod degrees;
pub(crate) mod dictionary;
pub(crate) mod history;
pub(crate) mod index;
pub(crate) mod inferred;
mod letters;
pub(crate) mod links;
mod matches;
pub(crate) mod name_index;
pub(crate) mod overlay;
mod packed;
mod reader;
mod reification;
mod roles;
mod statement;
mod statements;
pub(crate) mod word_index;

pub(crate) use letters::Letters;
pub(crate) use matches::Matches;
pub(crate) use reader::{ASSERTED, KIND, META, Meta, ROLES, Store};
pub(crate) use reification::Reification;
pub(crate) use roles::{Known, Roles};
pub(crate) use statement::{Pattern, Statement, TermId, Triple};
pub(crate) use statements::Statements;

/// Named sections on their way into a snapshot.
pub(crate) type Sections = Vec<(String, crate::spill::Spool)>;
