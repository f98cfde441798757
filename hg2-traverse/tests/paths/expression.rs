//! Patterns as trees, matched by their definition and with no automaton.

use fastrand::Rng;
use hg2_core::read::Step;
use hg2_traverse::path::Pattern;

#[derive(Debug)]
pub(crate) enum Expression {
    /// A set of the three labels, as bits.
    Labels(u8),
    Inverse(Box<Self>),
    Then(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Plus(Box<Self>),
    Star(Box<Self>),
    Optional(Box<Self>),
}

pub(crate) fn has_label(labels: &u8, step: &Step<usize>) -> bool {
    labels >> (step.link % 3) & 1 == 1
}

impl Expression {
    pub(crate) fn random(rng: &mut Rng, depth: u32) -> Self {
        let kind = if depth == 0 { 0 } else { rng.u8(..10) };
        let labels = [1, 2, 3, 5, 6, 7, 7, 7][rng.usize(..8)];
        let mut part = || Box::new(Self::random(rng, depth - 1));
        match kind {
            0 => Self::Labels(labels),
            1 => Self::Inverse(part()),
            2..=4 => Self::Then(part(), part()),
            5 => Self::Or(part(), part()),
            6 => Self::Or(part(), Box::new(Self::Inverse(part()))),
            7 => Self::Plus(part()),
            8 => Self::Star(part()),
            _ => Self::Optional(part()),
        }
    }

    pub(crate) fn pattern(&self) -> Pattern<u8> {
        match self {
            Self::Labels(labels) => Pattern::step(*labels),
            Self::Inverse(a) => a.pattern().inverse(),
            Self::Then(a, b) => a.pattern().then(b.pattern()),
            Self::Or(a, b) => a.pattern().or(b.pattern()),
            Self::Plus(a) => a.pattern().one_or_more(),
            Self::Star(a) => a.pattern().zero_or_more(),
            Self::Optional(a) => a.pattern().optional(),
        }
    }

    pub(crate) fn matches(&self, steps: &[Step<usize>]) -> bool {
        self.ends(steps, 1, false) >> steps.len() & 1 == 1
    }

    /// The places where a match can end if it starts at one of `starts`, both as bits.
    fn ends(&self, steps: &[Step<usize>], starts: u32, inverse: bool) -> u32 {
        let ends = |part: &Self, starts| part.ends(steps, starts, inverse);
        let repeat = |part, mut reached: u32| loop {
            let more = reached | ends(part, reached);
            if std::mem::replace(&mut reached, more) == more {
                break more;
            }
        };
        match self {
            _ if starts == 0 => 0,
            Self::Labels(labels) => (steps.iter().enumerate())
                .filter(|(_, step)| step.reversed == inverse && has_label(labels, step))
                .fold(0, |ends, (at, _)| ends | (starts & 1 << at) << 1),
            Self::Inverse(a) => a.ends(steps, starts, !inverse),
            Self::Then(a, b) if inverse => ends(a, ends(b, starts)),
            Self::Then(a, b) => ends(b, ends(a, starts)),
            Self::Or(a, b) => ends(a, starts) | ends(b, starts),
            Self::Plus(a) => repeat(a, ends(a, starts)),
            Self::Star(a) => repeat(a, starts),
            Self::Optional(a) => starts | ends(a, starts),
        }
    }
}
