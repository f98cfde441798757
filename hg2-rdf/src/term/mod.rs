//! Terms as hg2 holds them: their canonical N-Triples text, and the vocabularies that it knows.

mod fold;
mod prefixes;
mod text;
pub(crate) mod vocabulary;
mod words;
pub(crate) mod xsd;

pub(crate) use fold::{fold, fold_into, fold_name_of, percent_decoded};
pub(crate) use prefixes::Prefixes;
pub(crate) use text::{Text, local_name, plain_text};
pub(crate) use words::{each_word, readings, spaced_words, wording};
