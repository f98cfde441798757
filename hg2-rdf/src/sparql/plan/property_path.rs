//! Plans property paths.

use spargebra::algebra::PropertyPathExpression as Algebra;

use super::Planner;
use crate::store::TermId;

pub(crate) enum PropertyPath {
    Link(TermId),
    AnyBut(Vec<TermId>),
    Inverse(Box<Self>),
    Sequence(Vec<Self>),
    Alternative(Vec<Self>),
    /// `*`, `+` or `?`. It gives each end once.
    Repeat {
        path: Box<Self>,
        may_stay: bool,
        may_go_on: bool,
    },
}

impl PropertyPath {
    /// Whether it matches a path with no step.
    pub(crate) fn may_be_empty(&self) -> bool {
        match self {
            Self::Link(_) | Self::AnyBut(_) => false,
            Self::Inverse(path) => path.may_be_empty(),
            Self::Sequence(parts) => parts.iter().all(Self::may_be_empty),
            Self::Alternative(parts) => parts.iter().any(Self::may_be_empty),
            Self::Repeat { path, may_stay, .. } => *may_stay || path.may_be_empty(),
        }
    }
}

impl Planner<'_> {
    pub(super) fn property_path(&mut self, path: &Algebra) -> PropertyPath {
        self.size += 1;
        let mut repeat = |path, may_stay, may_go_on| PropertyPath::Repeat {
            path: Box::new(self.property_path(path)),
            may_stay,
            may_go_on,
        };
        match path {
            Algebra::ZeroOrMore(path) => repeat(path, true, true),
            Algebra::OneOrMore(path) => repeat(path, false, true),
            Algebra::ZeroOrOne(path) => repeat(path, true, false),
            Algebra::NamedNode(iri) => PropertyPath::Link(self.constant(iri)),
            Algebra::NegatedPropertySet(iris) => {
                PropertyPath::AnyBut(iris.iter().map(|iri| self.constant(iri)).collect())
            }
            Algebra::Reverse(path) => PropertyPath::Inverse(Box::new(self.property_path(path))),
            Algebra::Sequence(..) => PropertyPath::Sequence(self.chain(path)),
            Algebra::Alternative(..) => PropertyPath::Alternative(self.chain(path)),
        }
    }

    /// The parts of a run of `/`, or of `|`.
    fn chain(&mut self, whole: &Algebra) -> Vec<PropertyPath> {
        let (mut parts, mut rest) = (Vec::new(), whole);
        while let (Algebra::Sequence(..), Algebra::Sequence(left, right))
        | (Algebra::Alternative(..), Algebra::Alternative(left, right)) = (whole, rest)
        {
            parts.push(self.property_path(right));
            rest = left;
        }
        parts.push(self.property_path(rest));
        parts.reverse();
        parts
    }
}
