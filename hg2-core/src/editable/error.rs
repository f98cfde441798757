use super::Element;

/// Why an [`Hg2`](super::Hg2) refused a change or a question. It is then as it was.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    /// The element was removed, or never added.
    #[error("{0} does not exist; it may have been removed")]
    Stale(Element),
    /// The weight is negative, infinite or not a number.
    #[error("a weight must be finite and not negative, and {0} is not")]
    Weight(f64),
    /// Hypernodes and graph nodes have no weight.
    #[error("{0} cannot have a weight; only edges and connectors do")]
    Weightless(Element),
    /// The record of what depends on what disagrees with the elements.
    #[error("the record of what depends on {0} is wrong")]
    Inconsistent(Element),
}
