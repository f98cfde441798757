//! Reads a SPARQL property path. It takes any name where SPARQL has an IRI: bare, or in quotes if
//! it holds spaces or operators.

use hg2_traverse::path::Pattern;

use crate::ask::{AskError, NameError};
use crate::terrain::Property;

const MAX_DEPTH: usize = 100;
/// The automaton has a transition for each pair of properties, at worst.
const MAX_PROPERTIES: usize = 500;
const OPERATORS: [char; 10] = ['|', '/', '^', '?', '*', '+', '!', '(', ')', '{'];
const RDF_TYPE: &str = crate::term::vocabulary::rdf!("type");

/// What one step must be.
#[derive(Clone, Debug)]
pub(super) struct Test {
    properties: Vec<Property>,
    is_negated: bool,
}

impl Test {
    pub(super) fn passes(&self, property: Property) -> bool {
        self.properties.contains(&property) != self.is_negated
    }
}

/// The properties that `pattern` names, unless it may step by others too.
pub(super) fn only_properties(pattern: &Pattern<Test>) -> Option<Vec<Property>> {
    let named = pattern.tests().map(|test| (!test.is_negated).then_some(&test.properties[..]));
    named.collect::<Option<Vec<_>>>().map(|lists| lists.concat())
}

type Resolve<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Property>, NameError>;

/// `resolve` gives `None` for a property that no step has.
pub(super) fn parse(expression: &str, resolve: Resolve<'_>) -> Result<Pattern<Test>, AskError> {
    let mut parser = Parser { expression, rest: expression, resolve, depth: 0, properties: 0 };
    let pattern = parser.alternatives()?;
    match parser.rest.trim_start() {
        "" => Ok(pattern),
        _ => Err(parser.fault("expected `/`, `|` or the end")),
    }
}

struct Parser<'a, 'r> {
    expression: &'a str,
    rest: &'a str,
    resolve: Resolve<'r>,
    depth: usize,
    properties: usize,
}

impl Parser<'_, '_> {
    fn alternatives(&mut self) -> Result<Pattern<Test>, AskError> {
        let mut pattern = self.sequence()?;
        while self.take('|') {
            pattern = pattern.or(self.sequence()?);
        }
        Ok(pattern)
    }

    fn sequence(&mut self) -> Result<Pattern<Test>, AskError> {
        let mut pattern = self.element()?;
        while self.take('/') {
            pattern = pattern.then(self.element()?);
        }
        Ok(pattern)
    }

    fn element(&mut self) -> Result<Pattern<Test>, AskError> {
        let is_inverse = self.take('^');
        let primary = self.primary()?;
        let pattern = match ['?', '*', '+'].into_iter().find(|&modifier| self.take(modifier)) {
            Some('?') => primary.optional(),
            Some('*') => primary.zero_or_more(),
            Some(_) => primary.one_or_more(),
            None if self.rest.trim_start().starts_with('{') => {
                return Err(
                    self.fault("SPARQL has no counted repeats; write `p/p?` for one or two")
                );
            }
            None => primary,
        };
        Ok(if is_inverse { pattern.inverse() } else { pattern })
    }

    fn primary(&mut self) -> Result<Pattern<Test>, AskError> {
        if self.take('!') {
            return self.negated_set();
        } else if !self.take('(') {
            let properties = self.property()?.into_iter().collect();
            return Ok(Pattern::step(Test { properties, is_negated: false }));
        } else if self.depth == MAX_DEPTH {
            return Err(self.fault("brackets nest more than 100 deep"));
        }
        self.depth += 1;
        let pattern = self.alternatives()?;
        self.depth -= 1;
        self.close().map(|()| pattern)
    }

    /// `!(a|^b)` is a forward step that is not `a`, or a backward one that is not `b`.
    fn negated_set(&mut self) -> Result<Pattern<Test>, AskError> {
        self.count_property()?;
        let mut sets: [Option<Vec<Property>>; 2] = [None, None];
        let is_bracketed = self.take('(');
        let mut has_member = !(is_bracketed && self.rest.trim_start().starts_with(')'));
        while has_member {
            let is_inverse = self.take('^');
            sets[usize::from(is_inverse)].get_or_insert_default().extend(self.property()?);
            has_member = is_bracketed && self.take('|');
        }
        if is_bracketed {
            self.close()?;
        }
        let none_of = |properties| Pattern::step(Test { properties, is_negated: true });
        Ok(match sets {
            [Some(forward), Some(backward)] => none_of(forward).or(none_of(backward).inverse()),
            [None, Some(backward)] => none_of(backward).inverse(),
            [forward, None] => none_of(forward.unwrap_or_default()),
        })
    }

    fn property(&mut self) -> Result<Option<Property>, AskError> {
        self.count_property()?;
        let rest = self.rest.trim_start();
        let enclosed =
            |close| rest[1..].find(close).ok_or_else(|| self.fault("this is not closed"));
        let (name, length) = match rest.chars().next() {
            Some('<') => enclosed('>').map(|at| (rest[..at + 2].to_owned(), at + 2))?,
            Some(quote @ ('"' | '\'')) => {
                enclosed(quote).map(|at| (rest[1..=at].into(), at + 2))?
            }
            _ => bare_name(rest),
        };
        if name.is_empty() {
            return Err(self.fault("expected a property"));
        }
        let is_keyword = &rest[..length] == "a";
        self.rest = &rest[length..];
        Ok((self.resolve)(if is_keyword { RDF_TYPE } else { &name })?)
    }

    fn count_property(&mut self) -> Result<(), AskError> {
        self.properties += 1;
        if self.properties > MAX_PROPERTIES {
            return Err(self.fault("there are more than 500 properties"));
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), AskError> {
        if self.take(')') { Ok(()) } else { Err(self.fault("expected `)`")) }
    }

    fn take(&mut self, operator: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(operator);
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn fault(&self, problem: &'static str) -> AskError {
        let read = &self.expression[..self.expression.len() - self.rest.trim_start().len()];
        let (expression, column) = (self.expression.into(), read.chars().count() + 1);
        AskError::PropertyPath { expression, column, problem }
    }
}

/// The name at the start of `text`, with its backslash escapes read, and its length there.
fn bare_name(text: &str) -> (String, usize) {
    let (mut name, mut chars) = (String::new(), text.char_indices());
    while let Some((at, char)) = chars.next() {
        match char {
            '\\' => name.extend(chars.next().map(|(_, escaped)| escaped)),
            _ if char.is_whitespace() || OPERATORS.contains(&char) => return (name, at),
            _ => name.push(char),
        }
    }
    (name, text.len())
}
