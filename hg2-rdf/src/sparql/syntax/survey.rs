//! A look at the text before the parser has it.
//!
//! The parser recurses on every bracket, builds a chain such as `a || b || c` as a deep tree, and
//! reads some constructs twice at each level of nesting. So the survey refuses what would take it
//! for ever, and says how much stack the rest needs.

use super::SyntaxError;
use super::tokens::{Kind, Token, Tokens};

const MAX_DEPTH: usize = 128;
const MAX_LINKS: usize = 1_000_000;
/// How many tokens the parser may have to read again: a second or two of work.
const MAX_REREAD: u64 = 1 << 22;
/// With each, the power of two by which it multiplies the work on its arguments.
const REREADERS: [(&str, u32); 4] =
    [("REPLACE", 1), ("SUBSTR", 1), ("REGEX", 1), ("GROUP_CONCAT", 2)];

#[derive(Default)]
pub(super) struct Survey<'a> {
    /// The `PREFIX` and `BASE` declarations: the prefix if there is one, and the IRI.
    pub(super) declarations: Vec<(Option<&'a str>, Token<'a>)>,
    /// The first use of each prefix that is not declared by then.
    pub(super) undeclared: Vec<Token<'a>>,
    /// Where each operation of an update ends, after its semicolon.
    pub(super) ends: Vec<usize>,
    /// The words outside all brackets.
    pub(super) outer_words: Vec<Token<'a>>,
    /// `TRUE` and the like, which the parser takes only in lower case.
    pub(super) capitals: Vec<Token<'a>>,
    /// Whether it is a query that selects `*`.
    pub(super) selects_all: bool,
    depth: usize,
    /// How many tokens may add a link to a chain.
    links: usize,
}

/// What holds inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    is_expression: bool,
    /// Whether a round bracket here opens an expression, and not a list or a path.
    opens_expression: bool,
    /// Whether it is a query's or a subquery's own level, with its clauses.
    has_clauses: bool,
    /// The parser may read a token here two to the power of this many times.
    doublings: u32,
    /// What the next bracket adds to those.
    pending: u32,
}

impl Level {
    fn note(&mut self, token: Token<'_>) {
        if token.kind == Kind::Word && !self.is_expression {
            self.has_clauses |= token.holds("SELECT") && token.prefixed_name().is_none();
            self.opens_expression |= token.holds("FILTER") || token.holds("BIND");
        }
        self.pending = match (token.kind, token.text) {
            (Kind::Sign, "!" | "~") => 1,
            (Kind::Sign, _) => 0,
            _ => match REREADERS.iter().find(|(name, _)| token.is(name)) {
                Some((_, doublings)) => self.pending + doublings,
                None => self.pending,
            },
        };
    }

    fn enter(&mut self, bracket: &str, follows_values: bool) -> Self {
        let opens = std::mem::take(&mut self.opens_expression);
        let is_expression =
            bracket == "(" && !follows_values && (opens || self.is_expression || self.has_clauses);
        let doublings = self.doublings + std::mem::take(&mut self.pending);
        Self { is_expression, doublings, ..Self::default() }
    }
}

/// The tokens of a text, each with the depth and the doublings of the brackets around it.
pub(super) fn walk(text: &str) -> impl Iterator<Item = (Token<'_>, usize, u32)> {
    let (mut tokens, mut last) = (Tokens::new(text), None::<Token<'_>>);
    let (mut level, mut outer) = (Level { has_clauses: true, ..Level::default() }, Vec::new());
    std::iter::from_fn(move || {
        let is_operand =
            |it: Token<'_>| !matches!(it.kind, Kind::Open | Kind::Sign) && !it.is("DISTINCT");
        let token = tokens.next(level.is_expression && last.is_some_and(is_operand))?;
        match token.kind {
            Kind::Open => {
                let inner = level.enter(token.text, last.is_some_and(|it| it.is("VALUES")));
                outer.push(std::mem::replace(&mut level, inner));
            }
            Kind::Close => level = outer.pop().unwrap_or(level),
            _ => level.note(token),
        }
        last = Some(token);
        Some((token, outer.len(), level.doublings))
    })
}

impl<'a> Survey<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, SyntaxError> {
        let (mut survey, mut recent, mut reread) = (Self::default(), [None::<Token<'a>>; 2], 0);
        let mut prefixes = foldhash::HashSet::default();
        for (token, depth, doublings) in walk(text) {
            if depth == 0 {
                survey.note_outer(recent, token);
            }
            if let Some((prefix, _)) = token.prefixed_name()
                && prefixes.insert(prefix)
                && !recent[1].is_some_and(|it| it.is("PREFIX"))
            {
                survey.undeclared.push(token);
            }
            if ["true", "false"].iter().any(|&word| token.is(word) && token.text != word) {
                survey.capitals.push(token);
            }
            survey.depth = survey.depth.max(depth);
            survey.links += match token.text {
                "!" => 16,
                "{" | "(" | "|" | "&" | "/" | "+" | "-" | "*" | "?" | "^" => 1,
                _ => 0,
            };
            // A few times over is common, and does no harm at any length.
            reread += (1u64 << doublings.min(32)).saturating_sub(4);
            if let Some(problem) = survey.excess(reread) {
                return Err(SyntaxError::at(text, token.start, problem));
            }
            recent = [recent[1], Some(token)];
        }
        Ok(survey)
    }

    /// Enough for the parser and for any walk of its tree, even in a debug build.
    pub(super) fn stack_bytes(&self) -> usize {
        (256 << 10) + self.depth * (96 << 10) + self.links * (1 << 10)
    }

    fn note_outer(&mut self, recent: [Option<Token<'a>>; 2], token: Token<'a>) {
        match (recent, token.kind) {
            ([_, Some(last)], Kind::Iri) if last.is("BASE") => {
                self.declarations.push((None, token));
            }
            ([Some(keyword), Some(name)], Kind::Iri) if keyword.is("PREFIX") => {
                self.declarations.push((Some(name.text.trim_end_matches(':')), token));
            }
            (_, Kind::Word) => self.outer_words.push(token),
            (_, Kind::Sign) if token.text == "*" => self.selects_all = true,
            (_, Kind::Sign) if token.text == ";" => self.ends.push(token.start + 1),
            _ => {}
        }
    }

    fn excess(&self, reread: u64) -> Option<String> {
        if self.depth > MAX_DEPTH {
            Some(format!("brackets are nested more than {MAX_DEPTH} deep"))
        } else if self.links > MAX_LINKS {
            Some("it has too many operators and brackets; send it in parts".into())
        } else {
            (reread > MAX_REREAD).then(|| {
                "REPLACE, SUBSTR, REGEX or ! are nested too deep; name the inner values with BIND"
                    .into()
            })
        }
    }
}
