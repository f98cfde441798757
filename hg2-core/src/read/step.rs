use serde::{Deserialize, Serialize};

/// A place on a path: a hypernode or a graph node. The stops of a view are numbered from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Stop(pub u32);

impl Stop {
    /// The stop's place in an array of all stops.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Which of a stop's steps are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// The steps that leave it.
    Forward,
    /// The steps that arrive at it.
    Backward,
}

impl Way {
    /// The other way.
    #[inline]
    pub fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// The part of (H, G, C) that a step walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StepKind {
    /// Between two members of a hyperedge.
    Hyperedge,
    /// Between a hypernode and a graph node.
    NodeConnector,
    /// Between two graph nodes.
    GraphEdge,
    /// Between a member of a hyperedge and a graph node that the hyperedge is connected to.
    EdgeConnector,
}

/// The kinds of step that a view allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layers {
    /// Hyperedges only.
    Data,
    /// Graph edges. An end that is not a graph node enters by a connector.
    Schema,
    /// Every kind.
    Both,
}

/// One way to get from a stop to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step<L> {
    /// The stop that it leaves.
    pub from: Stop,
    /// The stop that it arrives at.
    pub to: Stop,
    /// What it walks.
    pub kind: StepKind,
    /// Finite and not negative.
    pub cost: f64,
    /// The element behind it, the same in both directions.
    pub link: L,
    /// Whether it runs against the direction of its link.
    pub reversed: bool,
}

impl<L> Step<L> {
    /// The stop that a search going `way` reaches by this step.
    #[inline]
    pub fn far_end(&self, way: Way) -> Stop {
        match way {
            Way::Forward => self.to,
            Way::Backward => self.from,
        }
    }

    /// The same link, walked in the other direction.
    #[inline]
    #[must_use]
    pub fn flipped(self) -> Self {
        Self { from: self.to, to: self.from, reversed: !self.reversed, ..self }
    }
}
