//! Finds the place and the cause of a syntax error.
//!
//! The parser reports how far it looked, which is up to a keyword's length past the fault, and
//! lists everything that it would have accepted there. So it is asked again, about shorter texts.

use std::ops::Range;

use super::survey::walk;
use super::tokens::{Kind, Token};
use super::{Reader, Request, SyntaxError};

/// More space than any keyword is long. The parser gets past it only after a sound start.
const GAP: &str = "                                ";
const QUERY_FORMS: [&str; 4] = ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE"];
const UPDATE_FORMS: [&str; 10] =
    ["INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD"];

/// What the parser says of a text that it rejects.
type Complain<'c> = &'c dyn Fn(&str) -> Option<String>;

impl Reader<'_> {
    /// The parser said `message` of a `part` of the text.
    pub(super) fn diagnose(
        &self,
        part: Range<usize>,
        message: &str,
        complain: Complain<'_>,
    ) -> SyntaxError {
        if let Some((word, problem)) = self.wrong_request() {
            return SyntaxError::at(self.text, word.start, problem.into());
        }
        let text = &self.respelled[part.clone()];
        let (offset, problem) = match locate(text, message) {
            Some(reach) => self.fault(text, reach, complain),
            None => (0, message.into()),
        };
        SyntaxError::at(self.text, part.start + offset, problem)
    }

    fn fault(&self, text: &str, reach: usize, complain: Complain<'_>) -> (usize, String) {
        let tokens: Vec<_> = walk(text).map(|it| it.0).take_while(|it| it.start <= reach).collect();
        let is_sound_through = |token: &Token<'_>| {
            let start = format!("{}{GAP}", &text[..token.end()]);
            complain(&start).is_none_or(|message| locate(&start, &message) == Some(start.len()))
        };
        // A sound token may look unsound by half, as `1.` of `1.5`, so the near ones are all tried.
        let near = tokens.len().saturating_sub(16);
        let sound = match tokens[near..].iter().rposition(is_sound_through) {
            Some(last) => near + last + 1,
            None => tokens[..near].partition_point(is_sound_through),
        };
        let rule_at = |end: usize| {
            let message =
                complain(&text[..end]).filter(|it| locate(&text[..end], it) == Some(end))?;
            broken_rule(&message)
        };
        let is_open = |it: &&Token<'_>| {
            ['"', '\''].iter().any(|&quote| {
                it.text.strip_prefix(quote).is_some_and(|rest| !rest.ends_with(quote))
            })
        };
        if let Some(string) = tokens.get(sound).or(tokens.last()).filter(is_open) {
            return (string.start, "this string is not closed".into());
        }
        let Some(&token) = tokens.get(sound) else {
            let problem = rule_at(text.len()).unwrap_or_else(|| "the text ends too soon".into());
            return (text.trim_end().len(), problem);
        };
        let problem = (self.bad_name(token).or_else(|| rule_at(token.end())))
            .or_else(|| (token.text == "}").then(|| rule_at(token.start))?)
            .unwrap_or_else(|| {
                format!("unexpected {:.40}", token.text.lines().next().unwrap_or_default())
            });
        (token.start, problem)
    }

    fn bad_name(&self, token: Token<'_>) -> Option<String> {
        if token.kind == Kind::Iri {
            let iri = token.text[1..].strip_suffix('>').filter(|iri| !iri.contains('\n'))?;
            let has_base =
                self.base.is_some() || self.survey.declarations.iter().any(|it| it.0.is_none());
            return match oxiri::IriRef::parse(iri) {
                Ok(iri) => (!has_base && !iri.is_absolute())
                    .then(|| "this IRI is relative, and there is no BASE".into()),
                Err(error) => Some(format!("this is no IRI: {error}")),
            };
        }
        let (prefix, _) = token.prefixed_name()?;
        (self.survey.undeclared.iter().any(|name| name.text == token.text))
            .then(|| format!("the prefix {prefix}: is not declared; add PREFIX {prefix}: <…>"))
    }

    fn wrong_request(&self) -> Option<(Token<'_>, &'static str)> {
        let is_one_of = |word: Token<'_>, forms: &[&str]| forms.iter().any(|form| word.is(form));
        self.survey.outer_words.iter().find_map(|&word| match self.request {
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
}

/// Reads "error at LINE:COLUMN: …", which is the only way that the parser tells the place.
fn locate(text: &str, message: &str) -> Option<usize> {
    let mut numbers = message.strip_prefix("error at ")?.split(':');
    let mut number = || numbers.next()?.parse::<usize>().ok()?.checked_sub(1);
    let start: usize = text.split_inclusive('\n').take(number()?).map(str::len).sum();
    Some(text[start..].char_indices().nth(number()?).map_or(text.len(), |it| start + it.0))
}

/// Among what the parser expected, a rule that was broken stands as a sentence.
fn broken_rule(message: &str) -> Option<String> {
    let expected = message.split_once(": expected ")?.1.trim_start_matches("one of ");
    let is_sentence = |it: &&str| it.starts_with(char::is_alphabetic) && it.contains(' ');
    Some(match expected.split(", ").filter(is_sentence).find(|it| *it != "Prefix not found")? {
        rule if rule.contains("variable that is unbound") => {
            "with GROUP BY or an aggregate, SELECT may use only grouped variables outside its aggregates".into()
        }
        rule => rule.into(),
    })
}
