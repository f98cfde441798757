//! The views that a question's layers stand for.

use smallvec::{SmallVec, smallvec};

use crate::ask::Layers;

/// The layers of one view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ViewLayers {
    /// An "is a" chain from the first end up to the last.
    Up,
    /// An "is a" chain from the last end up to the first, walked from the top.
    Down,
    Data,
    Schema,
    Both,
    Flat,
}

impl Layers {
    /// The views to try, in order. `chains` are those that an "is a" chain could take.
    pub(crate) fn attempts(
        self,
        chains: &[ViewLayers],
        are_graph_nodes: bool,
    ) -> SmallVec<[ViewLayers; 4]> {
        match self {
            Self::Auto => {
                let own = if are_graph_nodes { ViewLayers::Schema } else { ViewLayers::Data };
                chains.iter().copied().chain([own, ViewLayers::Both]).collect()
            }
            Self::IsA if chains.is_empty() => smallvec![ViewLayers::Up],
            Self::IsA => chains.into(),
            Self::Data => smallvec![ViewLayers::Data],
            Self::Schema => smallvec![ViewLayers::Schema],
            Self::Both => smallvec![ViewLayers::Both],
            Self::Flat => smallvec![ViewLayers::Flat],
        }
    }
}

impl From<ViewLayers> for Layers {
    fn from(reach: ViewLayers) -> Self {
        match reach {
            ViewLayers::Up | ViewLayers::Down => Self::IsA,
            ViewLayers::Data => Self::Data,
            ViewLayers::Schema => Self::Schema,
            ViewLayers::Both => Self::Both,
            ViewLayers::Flat => Self::Flat,
        }
    }
}
