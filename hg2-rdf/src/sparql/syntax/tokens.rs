//! Cuts SPARQL text into tokens, well enough to see its shape without parsing it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An IRI in angle brackets.
    Iri,
    /// A keyword, a number, a prefixed name or a blank node's label.
    Word,
    /// A variable, a string or a language tag.
    Value,
    Open,
    Close,
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl<'a> Token<'a> {
    pub(super) fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// The parser needs no space around a keyword, so one may be part of a longer word.
    pub(super) fn holds(self, keyword: &str) -> bool {
        let before_colon = self.text.as_bytes().split(|&byte| byte == b':').next();
        let is_keyword = |part: &[u8]| part.eq_ignore_ascii_case(keyword.as_bytes());
        self.kind == Kind::Word
            && before_colon.is_some_and(|word| word.windows(keyword.len()).any(is_keyword))
    }

    /// The two parts of a prefixed name.
    pub(super) fn prefixed_name(self) -> Option<(&'a str, &'a str)> {
        let word = (self.kind == Kind::Word).then_some(self.text)?;
        word.split_once(':').filter(|&(prefix, _)| prefix != "_")
    }
}

pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Only the caller knows whether a `<` here `compares`, or starts an IRI.
    pub(super) fn next(&mut self, compares: bool) -> Option<Token<'a>> {
        let rest = self.skip_space();
        let (kind, length) = match rest {
            [] => return None,
            [b'<', ..] if compares => (Kind::Sign, 1),
            [b'<', b'<', b'(', ..] => (Kind::Open, 3),
            [b'<', b'<', ..] | [b'{', b'|', ..] => (Kind::Open, 2),
            [b')', b'>', b'>', ..] => (Kind::Close, 3),
            [b'>', b'>', ..] | [b'|', b'}', ..] => (Kind::Close, 2),
            [b'(' | b'{' | b'[', ..] => (Kind::Open, 1),
            [b')' | b'}' | b']', ..] => (Kind::Close, 1),
            [b'<', ..] => (Kind::Iri, memchr::memchr(b'>', rest).map_or(rest.len(), |end| end + 1)),
            [quote @ (b'"' | b'\''), ..] => (Kind::Value, string(rest, *quote)),
            [b'?' | b'$' | b'@', name @ ..] if name.first().copied().is_some_and(is_in_name) => {
                let is_in = |&&byte: &&u8| is_in_name(byte) || (byte == b'-' && rest[0] == b'@');
                (Kind::Value, 1 + name.iter().take_while(is_in).count())
            }
            [first, ..] if is_in_name(*first) || *first == b':' => (Kind::Word, word(rest)),
            _ => (Kind::Sign, 1),
        };
        let start = self.at;
        self.at = self.text.ceil_char_boundary(start + length);
        Some(Token { kind, text: &self.text[start..self.at], start })
    }

    fn skip_space(&mut self) -> &'a [u8] {
        loop {
            let rest = &self.text.as_bytes()[self.at..];
            self.at += match rest {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                [b'#', ..] => memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                _ => return rest,
            };
        }
    }
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// The length of the word that `rest` starts with.
fn word(rest: &[u8]) -> usize {
    if rest[0].is_ascii_digit() {
        return rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    }
    let mut at = 0;
    loop {
        at += match rest.get(at..) {
            Some([b'\\', ..]) => 2,
            Some([byte, ..]) if is_in_name(*byte) || b":-%.".contains(byte) => 1,
            _ => break,
        };
    }
    // A full stop at its end is no part of it, unless that is escaped.
    while rest.get(..at).is_some_and(|word| word.ends_with(b".") && !word.ends_with(b"\\.")) {
        at -= 1;
    }
    at
}

/// The length of the string that `rest` starts with.
fn string(rest: &[u8], quote: u8) -> usize {
    let fence = if rest.starts_with(&[quote; 3]) { &rest[..3] } else { &rest[..1] };
    let mut at = fence.len();
    while let Some(&byte) = rest.get(at) {
        if rest[at..].starts_with(fence) {
            return at + fence.len();
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    rest.len()
}
