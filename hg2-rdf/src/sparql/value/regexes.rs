//! `REGEX` and `REPLACE`, with each pattern compiled once.

use std::cell::RefCell;
use std::rc::Rc;

use oxrdf::{Literal, Term};
use regex::{Regex, RegexBuilder};

use super::{plain, string, tagged_like};

/// How many patterns are kept. More than that come from the data, and seldom come again.
const KEPT: usize = 64;
const MAX_COMPILED_BYTES: usize = 1 << 22;
const MAX_RESULT_BYTES: usize = 1 << 30;

/// A pattern, its flags, and what they compile to if they are valid.
type Compiled = (String, String, Option<Rc<Regex>>);

#[derive(Default)]
pub(super) struct Regexes(RefCell<Vec<Compiled>>);

impl Regexes {
    pub(super) fn is_match(&self, text: &Term, pattern: &Term, flags: &[&Term]) -> Option<bool> {
        Some(self.get(pattern, flags)?.is_match(string(text)?.value()))
    }

    pub(super) fn replace(
        &self,
        [text, pattern, replacement]: [&Term; 3],
        flags: &[&Term],
    ) -> Option<Literal> {
        let (text, regex) = (string(text)?, self.get(pattern, flags)?);
        let is_literal = flags.first().and_then(|it| plain(it)).is_some_and(|it| it.contains('q'));
        let replacement = match plain(replacement)? {
            literal if is_literal => literal.replace('$', "$$"),
            xpath => respell_replacement(xpath, regex.captures_len())?,
        };
        let (whole, mut result, mut done) = (text.value(), String::new(), 0);
        for captures in regex.captures_iter(whole) {
            let found = captures.get(0).filter(|_| result.len() < MAX_RESULT_BYTES)?;
            result.push_str(&whole[done..found.start()]);
            captures.expand(&replacement, &mut result);
            done = found.end();
        }
        result.push_str(&whole[done..]);
        Some(tagged_like(text, result))
    }

    fn get(&self, pattern: &Term, flags: &[&Term]) -> Option<Rc<Regex>> {
        let (pattern, flags) = (plain(pattern)?, flags.first().map_or(Some(""), |it| plain(it))?);
        let mut kept = self.0.borrow_mut();
        if let Some((.., regex)) = kept.iter().find(|it| it.0 == pattern && it.1 == flags) {
            return regex.clone();
        }
        let regex = compile(pattern, flags).ok().map(Rc::new);
        kept.truncate(KEPT);
        kept.push((pattern.into(), flags.into(), regex.clone()));
        regex
    }
}

/// It fails with the reason.
pub(crate) fn compile(pattern: &str, flags: &str) -> Result<Regex, String> {
    if let Some(flag) = flags.chars().find(|&flag| !"imsxq".contains(flag)) {
        return Err(format!("there is no flag {flag}"));
    }
    let has = |flag| flags.contains(flag);
    let pattern = if has('q') { regex::escape(pattern) } else { respell(pattern, has('x')) };
    RegexBuilder::new(&pattern)
        .case_insensitive(has('i'))
        .multi_line(has('m'))
        .dot_matches_new_line(has('s'))
        .size_limit(MAX_COMPILED_BYTES)
        .build()
        .map_err(|error| error.to_string().rsplit("error: ").next().unwrap_or_default().into())
}

/// From XPath's way of writing a pattern to the regex crate's, where the same text would mean
/// something else. The crate's own flag `x` would drop spaces in a class too, and all after a `#`.
fn respell(pattern: &str, drops_spaces: bool) -> String {
    let (mut result, mut classes, mut is_escaped) = (String::new(), 0usize, false);
    let mut chars = pattern.chars().peekable();
    while let Some(char) = chars.next() {
        match char {
            ' ' | '\t' | '\n' | '\r' if drops_spaces && classes == 0 => continue,
            _ if is_escaped => {}
            '[' => classes += 1,
            ']' => classes = classes.saturating_sub(1),
            // `[a-z-[aeiou]]` takes one class from another.
            '-' if classes > 0 && chars.peek() == Some(&'[') => result.push('-'),
            // Doubled, these would be operators on classes.
            '&' | '~' if classes > 0 => result.push('\\'),
            _ => {}
        }
        is_escaped = char == '\\' && !is_escaped;
        result.push(char);
    }
    result
}

/// From XPath's way of writing a replacement to the regex crate's, where `$1st` would be the group
/// named `1st`.
fn respell_replacement(replacement: &str, groups: usize) -> Option<String> {
    let (mut result, mut chars) = (String::new(), replacement.chars().peekable());
    while let Some(char) = chars.next() {
        match char {
            '\\' => result.push_str(match chars.next()? {
                '\\' => "\\",
                '$' => "$$",
                _ => return None,
            }),
            '$' => {
                let mut group = chars.next()?.to_digit(10)? as usize;
                while let Some(digit) = chars.peek().and_then(|it| it.to_digit(10))
                    && 10 * group + (digit as usize) < groups
                {
                    group = 10 * group + digit as usize;
                    chars.next();
                }
                result.push_str(&format!("${{{group}}}"));
            }
            other => result.push(other),
        }
    }
    Some(result)
}
