//! Turns the parser's list of everything that it would have accepted into a short message.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::survey::Survey;
use super::tokens::{Kind, Token, Tokens};

/// How much of a long line is shown on each side of the fault, in characters.
const CONTEXT: usize = 60;
const QUERY_FORMS: [&str; 4] = ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE"];
const UPDATE_FORMS: [&str; 10] =
    ["INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD"];

/// A fault in SPARQL text. It displays with the line and a mark under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// What is wrong.
    pub problem: String,
    before: String,
    after: String,
}

/// What the text was to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Request {
    Query,
    Update,
}

impl SyntaxError {
    pub(super) fn at(text: &str, offset: usize, problem: String) -> Self {
        let (before, after) = text.split_at(offset);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;
        let shown = |char: char| if char.is_control() { ' ' } else { char };
        let before = before.chars().skip(column.saturating_sub(CONTEXT + 1)).map(shown).collect();
        let after = after.lines().next().unwrap_or_default().chars().take(CONTEXT).map(shown);
        Self { line, column, problem, before, after: after.collect() }
    }

    /// `message` is what the parser said of the `part` of `text` that it was given.
    pub(super) fn of_parser(
        text: &str,
        part: Range<usize>,
        survey: &Survey<'_>,
        request: Request,
        message: &str,
    ) -> Self {
        let (offset, expected) = locate(&text[part.clone()], message).unwrap_or((0, message));
        let offset = part.start + offset;
        if let Some((word, problem)) = wrong_request(survey, request) {
            return Self::at(text, word.start, problem.into());
        }
        if let Some(name) = survey.undeclared.iter().find(|name| name.start <= offset) {
            let prefix = name.prefixed_name().unwrap_or_default().0;
            let problem = format!("the prefix {prefix}: is not declared; add PREFIX {prefix}: <…>");
            return Self::at(text, name.start, problem);
        }
        Self::at(text, offset, problem(&text[offset..], expected))
    }
}

/// Reads "error at LINE:COLUMN: expected …", which is the only way that the parser tells the place.
fn locate<'m>(text: &str, message: &'m str) -> Option<(usize, &'m str)> {
    let (place, expected) = message.strip_prefix("error at ")?.split_once(": expected ")?;
    let (line, column) = place.split_once(':')?;
    let [line, column] = [line, column].map(|number| number.parse::<usize>().ok()?.checked_sub(1));
    let start: usize = text.split_inclusive('\n').take(line?).map(str::len).sum();
    let offset = text[start..].char_indices().nth(column?).map_or(text.len(), |it| start + it.0);
    Some((offset, expected.trim_start_matches("one of ")))
}

fn wrong_request<'a>(survey: &Survey<'a>, request: Request) -> Option<(Token<'a>, &'static str)> {
    let is_one_of = |word: Token<'_>, forms: &[&str]| forms.iter().any(|form| word.is(form));
    survey.outer_words.iter().find_map(|&word| match request {
        _ if word.is("MODIFY") => Some((
            word,
            "MODIFY is from a draft of SPARQL Update; today it is \
             WITH <graph> DELETE { … } INSERT { … } WHERE { … }",
        )),
        Request::Query if is_one_of(word, &UPDATE_FORMS) => {
            Some((word, "this is an update, not a query; `hg2 update` runs it"))
        }
        Request::Update if is_one_of(word, &QUERY_FORMS) => {
            Some((word, "this is a query, not an update; `hg2 query` runs it"))
        }
        _ => None,
    })
}

/// Among what the parser `expected`, a rule that was broken stands as a sentence.
fn problem(rest: &str, expected: &str) -> String {
    let is_sentence = |it: &&str| it.starts_with(char::is_alphabetic) && it.contains(' ');
    let rule = expected.split(", ").filter(is_sentence).find(|it| *it != "Prefix not found");
    match (rule, Tokens::new(rest).next(false)) {
        (Some("IRI parsing failed"), _) => {
            "the IRI before this is not valid, or is relative and has no base".into()
        }
        (Some(rule), _) => rule.into(),
        (None, None) => "the text ends too soon".into(),
        (None, Some(token)) if token.kind == Kind::Iri => "unexpected <".into(),
        (None, Some(token)) => format!("unexpected {:.40}", token.text.escape_debug().to_string()),
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, problem, before, after } = self;
        let indent = before.width();
        write!(f, "line {line}, column {column}: {problem}\n  {before}{after}\n  {:indent$}^", "")
    }
}
