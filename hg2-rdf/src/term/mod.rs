//! Terms as hg2 holds them: their canonical N-Triples text, and the vocabularies that it knows.

mod fold;
mod prefixes;
mod text;
pub(crate) mod vocabulary;
mod words;
pub(crate) mod xsd;

pub(crate) use fold::{fold, fold_into, fold_name_of, percent_decoded};
pub(crate) use prefixes::Prefixes;
<<<<<<< HEAD
pub(crate) use text::{Text, local_name, plain_text};
pub(crate) use words::{readings, spaced_words, wording};
=======
pub(crate) use text::{Literal, Text, local_name};
pub(crate) use words::{each_word, readings, spaced_words, wording};
>>>>>>> 9b5160d (Load faster: overlap look-ups, share a document's interning, run more passes side by side)
