//! How one term, given as its N-Triples text, stands in a cell.

use std::borrow::Cow;
use std::io::{self, Write};

use oxrdf::Term;

use crate::export::escape::{self, is_barred_in_xml, is_formula};
use crate::term::{Text, xsd};

pub(super) fn write_tsv(text: &str, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let Some(rest) = text.strip_prefix('"') else { return out.write_all(text.as_bytes()) };
    match (bare(text), rest.as_bytes()) {
        (Some(bare), _) => out.write_all(bare.as_bytes()),
        // A spreadsheet drops the quotes. To any other reader the escape is the same character.
        (None, [first, rest @ ..])
            if Text::of(text).literal().is_some_and(|it| is_formula(&it.lexical()))
                && *first != b'\\' =>
        {
            write!(out, "\"\\u{first:04X}")?;
            out.write_all(rest)
        }
        _ => out.write_all(text.as_bytes()),
    }
}

/// It returns whether it put a `'` before the text, which it does only if it is to `guard`.
pub(super) fn write_csv(
    text: &str,
    guard: bool,
    out: &mut (impl Write + ?Sized),
) -> io::Result<bool> {
    let text = plain(text);
    let is_guarded = guard && is_formula(&text);
    out.write_all(escape::csv(&text, is_guarded).as_bytes())?;
    Ok(is_guarded)
}

fn plain(text: &str) -> Cow<'_, str> {
    match Text::of(text) {
        Text::Iri(iri) => iri.into(),
        Text::Blank(_) => text.into(),
        Text::Literal(literal) => literal.lexical(),
        Text::Triple(parts) => {
            let [subject, predicate, object] = parts.map(|part| match Text::of(part) {
                Text::Literal(it) => format!("\"{}\"", it.lexical().replace('"', "\"\"")).into(),
                _ => plain(part),
            });
            format!("<<( {subject} {predicate} {object} )>>").into()
        }
    }
}

/// The spelling of a number or a boolean, if Turtle reads it as this same term with no quotes.
fn bare(text: &str) -> Option<&str> {
    let (spelling, datatype) = text.strip_suffix('>')?.strip_prefix('"')?.rsplit_once("\"^^<")?;
    let digits = |it: &str| it.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = |it: &'_ str| it.strip_prefix(['+', '-']).unwrap_or(it).to_owned();
    let whole = |it: &str| !it.is_empty() && digits(it);
    let number = unsigned(spelling);
    let is_bare = match datatype.strip_prefix(xsd::NAMESPACE)? {
        "boolean" => matches!(spelling, "true" | "false"),
        "integer" => whole(&number),
        "decimal" => number.split_once('.').is_some_and(|(a, b)| digits(a) && whole(b)),
        "double" => number.split_once(['e', 'E']).is_some_and(|(mantissa, exponent)| {
            whole(&mantissa.replacen('.', "", 1)) && whole(&unsigned(exponent))
        }),
        _ => false,
    };
    is_bare.then_some(spelling)
}

/// As in Turtle, with the prefixed name of each IRI that `shorten` has one for.
pub(crate) fn abbreviate(text: &str, shorten: &dyn Fn(&str) -> Option<String>) -> String {
    let shorter = match Text::of(text) {
        Text::Iri(iri) => shorten(iri),
        Text::Blank(_) => None,
        Text::Literal(_) => bare(text).map(Into::into).or_else(|| {
            let (quoted, datatype) = text.strip_suffix('>')?.rsplit_once("^^<")?;
            Some(format!("{quoted}^^{}", shorten(datatype)?))
        }),
        Text::Triple(parts) => {
            Some(format!("<<( {} )>>", parts.map(|part| abbreviate(part, shorten)).join(" ")))
        }
    };
    shorter.unwrap_or_else(|| text.into())
}

pub(super) fn fits_xml(term: &Term) -> bool {
    match term {
        Term::Literal(literal) => !literal.value().contains(is_barred_in_xml),
        Term::Triple(triple) => fits_xml(&triple.object),
        Term::NamedNode(_) | Term::BlankNode(_) => true,
    }
}
