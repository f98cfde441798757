//! Reads the statement that is to be proved.

use crate::ask::NameError;
use crate::names::{Names, Wanted};
use crate::store::{Store, TermId, Triple};
use crate::term::vocabulary::{VERBS, owl, rdf};
use crate::term::{Text, local_name};

pub(super) enum Goal {
    Statement(Triple),
    /// The texts of a statement with a term that no statement has, so that it cannot follow.
    Foreign([String; 3]),
}

/// A term's id, or else its text.
type Part = Result<TermId, String>;

pub(super) fn read(
    names: Names<'_>,
    [subject, predicate, object]: [&str; 3],
    notes: &mut Vec<String>,
) -> Result<Goal, NameError> {
    let store = names.store;
    let mut resolve = |name: &str, wanted| match names.resolve(name, wanted, notes) {
        Err(error @ NameError::Unknown { .. }) => unnamed(names, name.trim()).ok_or(error),
        id => id.map(Ok),
    };
    let verbs = VERBS.iter().chain(&[(rdf!("type"), "a"), (owl!("sameAs"), "same as")]);
    let verb = verbs.filter(|it| it.1 == predicate.trim()).find_map(|it| store.id(it.0));
    let subject = resolve(subject, Wanted::Anything)?;
    let predicate = match verb {
        Some(id) => Ok(id),
        // One that is only the inverse or the equivalent of another is not known as a property.
        None => resolve(predicate, Wanted::Property).or_else(|error| match error {
            NameError::WrongKind { .. } => resolve(predicate, Wanted::Anything),
            _ => Err(error),
        })?,
    };
    // A label would otherwise mean its resource.
    let stated = subject.iter().zip(&predicate).find_map(|(&subject, &predicate)| {
        store.objects(subject, predicate).find(|&id| {
            Text::of(&store.text(id)).literal().is_some_and(|value| value.lexical() == object)
        })
    });
    let object = stated.map_or_else(|| resolve(object, Wanted::Anything), |id| Ok(Ok(id)))?;
    Ok(match [subject, predicate, object] {
        [Ok(s), Ok(p), Ok(o)] => Goal::Statement(Triple::new(s, p, o)),
        parts => Goal::Foreign(parts.map(|it| it.map_or_else(|text| text, |id| store.text(id)))),
    })
}

/// What names do not cover: vocabulary that only a rule brings in, a number or a Boolean as Turtle
/// writes it, a literal that the data lacks, and an IRI that is only quoted.
fn unnamed(names: Names<'_>, name: &str) -> Option<Part> {
    let store = names.store;
    let spellings: Vec<_> = names.spellings(name).chain(bare_literal(name)).collect();
    if let Some(id) = spellings.iter().find_map(|text| store.id(text)) {
        return Some(Ok(id));
    }
    let is_literal =
        |text: &&String| text.starts_with('"') && text.parse::<oxrdf::Literal>().is_ok();
    spellings.iter().find(is_literal).cloned().or_else(|| quoted(store, name, &spellings)).map(Err)
}

fn bare_literal(name: &str) -> Option<String> {
    let datatype = match name {
        "true" | "false" => "boolean",
        _ if !name.parse().is_ok_and(f64::is_finite) => return None,
        _ if name.contains(['e', 'E']) => "double",
        _ if name.contains('.') => "decimal",
        _ => "integer",
    };
    Some(format!("\"{name}\"^^<http://www.w3.org/2001/XMLSchema#{datatype}>"))
}

/// An IRI inside a triple term that `name` spells or ends.
fn quoted(store: &Store, name: &str, spellings: &[String]) -> Option<String> {
    let is_meant = |part: &&str| {
        let is_its_end = Text::of(part).iri().is_some_and(|iri| local_name(iri) == name);
        is_its_end || spellings.iter().any(|text| text == part)
    };
    let mut found = None;
    store.scan_terms(0, 1, |_, mut text| {
        while let (None, Text::Triple(parts)) = (&found, Text::of(text)) {
            found = parts.into_iter().find(is_meant).map(String::from);
            text = parts[2];
        }
    });
    found
}
