//! Rewrites graphs so that every term is a plain node, about which the rules may conclude.
//!
//! Each term gets a numbered stand-in, except the vocabulary that the rules speak of. Literals with
//! one value share theirs, and that of a triple term is tied to those of its three parts.

use foldhash::HashMap;

use super::values::{Datatype, Value};
use crate::term::Text;
use crate::term::vocabulary::is_vocabulary;

const NAMESPACE: &str = "urn:hg2:";
/// The predicates from a triple term to its parts.
const PARTS: [&str; 3] = ["<urn:hg2:subject>", "<urn:hg2:predicate>", "<urn:hg2:object>"];

pub(super) type Statement = [String; 3];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// An IRI, a blank node, or a literal whose datatype is not recognised.
    Name(String),
    Value(Value),
    Triple(Statement),
}

/// A literal that its recognised datatype has no value for.
pub(super) struct IllTyped;

pub(super) struct StandIns<'a> {
    recognized: &'a [(String, Datatype)],
    numbers: HashMap<Meaning, usize>,
    /// In the order of their numbers.
    meanings: Vec<Meaning>,
}

impl<'a> StandIns<'a> {
    pub(super) fn new(recognized: &'a [(String, Datatype)]) -> Self {
        Self { recognized, numbers: HashMap::default(), meanings: Vec::new() }
    }

    /// Adds the statement's rewriting to `out`. With `as_question`, a blank node and a triple term
    /// become variables, which begin with `?`.
    pub(super) fn rewrite(
        &mut self,
        terms: &Statement,
        as_question: bool,
        out: &mut Vec<Statement>,
    ) -> Result<(), IllTyped> {
        // Only an object can be a triple term, so nesting is a chain.
        let (mut outer, mut innermost) = (Vec::new(), terms[2].as_str());
        while let Text::Triple([subject, predicate, object]) = Text::of(innermost) {
            outer.push([subject, predicate]);
            innermost = object;
        }
        let mut object = self.plain(innermost, as_question)?;
        for [subject, predicate] in outer.into_iter().rev() {
            let parts = [self.plain(subject, as_question)?, self.plain(predicate, false)?, object];
            object = match as_question {
                true => format!("?{}", out.len()),
                false => self.of(Meaning::Triple(parts.clone())),
            };
            let ties = PARTS.into_iter().zip(parts);
            out.extend(ties.map(|(place, part)| [object.clone(), place.into(), part]));
        }
        out.push([self.plain(&terms[0], as_question)?, self.plain(&terms[1], false)?, object]);
        Ok(())
    }

    fn plain(&mut self, term: &str, as_question: bool) -> Result<String, IllTyped> {
        let recognized = |name| self.recognized.iter().find(|it| it.0 == name).map(|it| it.1);
        let meaning = match Text::of(term) {
            Text::Blank(_) if as_question => return Ok(format!("?{term}")),
            Text::Iri(_) if is_vocabulary(term.as_bytes()) => return Ok(term.into()),
            Text::Literal(literal) if let Some(datatype) = recognized(literal.datatype()) => {
                Meaning::Value(datatype.value_of(term).ok_or(IllTyped)?)
            }
            _ => Meaning::Name(term.into()),
        };
        Ok(self.of(meaning))
    }

    pub(super) fn of(&mut self, meaning: Meaning) -> String {
        let number = *self.numbers.entry(meaning).or_insert_with_key(|meaning| {
            self.meanings.push(meaning.clone());
            self.meanings.len() - 1
        });
        stand_in(number)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (String, &Meaning)> {
        self.meanings.iter().enumerate().map(|(number, meaning)| (stand_in(number), meaning))
    }
}

fn stand_in(number: usize) -> String {
    format!("<{NAMESPACE}{number}>")
}
