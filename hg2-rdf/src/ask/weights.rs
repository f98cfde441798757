//! The costs that a question sets, on any source.

use hg2_core::read::StepKind;

/// Far enough below the largest number that no sum of steps overflows.
const MAX_WEIGHT: f64 = 1e100;

/// What makes a step dear, besides the costs that are given or stated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weighting {
    /// Nothing.
    #[default]
    Hops,
    /// Its stops being hubs. Its cost is multiplied by the mean of the square roots of their
    /// degrees.
    Rarity,
}

/// The factor for a step between stops of these degrees.
///
/// A logarithm grows too slowly: two steps through a country would still beat three through
/// people. The degree itself grows too fast, and sends paths on long tours of the obscure.
#[inline]
pub(crate) fn rarity(degrees: [u64; 2]) -> f64 {
    degrees.into_iter().map(|degree| (degree.max(1) as f64).sqrt() / 2.0).sum()
}

pub(crate) fn is_weight(number: f64) -> bool {
    (0.0..=MAX_WEIGHT).contains(&number)
}

/// The costs that are given for whole kinds of step.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct KindCosts([Option<f64>; 4]);

impl KindCosts {
    /// Sets the cost if `name` is a kind of step, and says whether it is.
    pub(super) fn set(&mut self, name: &str, cost: f64) -> bool {
        let kind = match name {
            "statement" | "hyperedge" => StepKind::Hyperedge,
            "node-connector" => StepKind::NodeConnector,
            "graph-edge" => StepKind::GraphEdge,
            "edge-connector" => StepKind::EdgeConnector,
            _ => return false,
        };
        self.0[kind as usize] = Some(cost);
        true
    }

    #[inline]
    pub(crate) fn given(&self, kind: StepKind) -> Option<f64> {
        self.0[kind as usize]
    }
}
