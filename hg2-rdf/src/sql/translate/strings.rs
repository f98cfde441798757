//! Tests on strings. None uses `LIKE` or a database's regular expressions, which all differ.

use oxrdf::Term;

use super::operand::{Known, Operand, both, case};
use super::refuse;
use crate::sql::SqlError;
use crate::sql::database::Syntax;
use crate::sql::triples::value::Family::{Plain, Tagged};

/// Whether a part must be at the start of a text, and whether at its end.
type Anchors = [bool; 2];

/// `CONTAINS`, `STRSTARTS` and `STRENDS`.
pub(super) fn find(syntax: &dyn Syntax, text: &Operand, part: &Operand, at: Anchors) -> String {
    let found = has_part(syntax, &text.text, &part.text, at);
    let same_language = Some(format!("{} = {}", text.language, part.language));
    case([
        (both(text.is(&[Plain, Tagged]), part.is(&[Plain])), found.clone()),
        (both(both(text.is(&[Tagged]), part.is(&[Tagged])), same_language), found),
    ])
}

fn has_part(syntax: &dyn Syntax, text: &str, part: &str, anchors: Anchors) -> String {
    match anchors {
        [false, false] => format!("{} > 0", syntax.position(text, part)),
        [true, false] => format!("{} = 1", syntax.position(text, part)),
        [false, true] => syntax.ends_with(text, part),
        [true, true] => format!("{} = {}", syntax.by_code_point(text), syntax.by_code_point(part)),
    }
}

pub(super) fn language_matches(
    syntax: &dyn Syntax,
    tag: &Operand,
    range: &Operand,
) -> Result<String, SqlError> {
    let Some(range) = constant(range).map(str::to_ascii_lowercase) else {
        return refuse("LANGMATCHES with a range that is not a constant string");
    };
    let matches = if range == "*" {
        format!("{} <> ''", syntax.by_code_point(&tag.text))
    } else {
        let tag = lower(syntax, &tag.text, &range, &[]);
        let equal = has_part(syntax, &tag, &syntax.text(&range), [true, true]);
        let extends = has_part(syntax, &tag, &syntax.text(&format!("{range}-")), [true, false]);
        format!("{equal} OR {extends}")
    };
    Ok(case([(tag.is(&[Plain]), matches)]))
}

/// `REGEX`, for a pattern of plain text between optional anchors.
pub(super) fn regex(
    syntax: &dyn Syntax,
    text: &Operand,
    pattern: &Operand,
    flags: Option<&Operand>,
) -> Result<String, SqlError> {
    let Some((part, anchors)) = constant(pattern).and_then(plain_text) else {
        return refuse("REGEX with more than plain text, ^ and $");
    };
    let (searched, part) = match flags.map_or(Some(""), constant) {
        Some("") => (text.text.clone(), part),
        Some("i") if part.is_ascii() => {
            let part = part.to_ascii_lowercase();
            // Unicode folds the Kelvin sign and the long s to ASCII letters.
            (lower(syntax, &text.text, &part, &[('k', '\u{212A}'), ('s', '\u{17F}')]), part)
        }
        Some("i") => return refuse("REGEX with the flag i and a pattern that is not ASCII"),
        _ => return refuse("REGEX with a flag other than i"),
    };
    let found = has_part(syntax, &searched, &syntax.text(&part), anchors);
    Ok(case([(text.is(&[Plain, Tagged]), found)]))
}

fn constant(operand: &Operand) -> Option<&str> {
    match &operand.known {
        Known::Constant(Term::Literal(literal), Some(Plain)) => Some(literal.value()),
        _ => None,
    }
}

/// The only text that a regular expression matches, if there is only one.
fn plain_text(pattern: &str) -> Option<(String, Anchors)> {
    const SPECIAL: &str = r"\|.?*+(){}[]^$";
    let mut rest = pattern.strip_prefix('^').unwrap_or(pattern).chars();
    let (mut text, mut anchors) = (String::new(), [pattern.starts_with('^'), false]);
    while let Some(c) = rest.next() {
        match c {
            '\\' => text.push(rest.next().filter(|&c| SPECIAL.contains(c) || c == '-')?),
            '$' if rest.as_str().is_empty() => anchors[1] = true,
            _ if SPECIAL.contains(c) => return None,
            _ => text.push(c),
        }
    }
    Some((text, anchors))
}

/// Puts in lower case the letters that `part` has. Each database's `LOWER` does other things too.
fn lower(syntax: &dyn Syntax, text: &str, part: &str, others: &[(char, char)]) -> String {
    let capitals = ('a'..='z').map(|letter| (letter, letter.to_ascii_uppercase()));
    let needed =
        capitals.chain(others.iter().copied()).filter(|&(letter, _)| part.contains(letter));
    needed.fold(text.to_owned(), |text, (letter, capital)| {
        format!("REPLACE({text}, {}, '{letter}')", syntax.text(&capital.to_string()))
    })
}
