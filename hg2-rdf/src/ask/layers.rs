use serde::Serialize;
use smallvec::{SmallVec, smallvec};

/// The kinds of step that a search may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Layers {
    /// The first with an answer of: [`IsA`](Self::IsA); [`Schema`](Self::Schema) if all ends are
    /// classes or properties, and otherwise [`Data`](Self::Data); then [`Both`](Self::Both).
    /// A schema path of eight steps or more gives way to a data path of half its length.
    #[default]
    Auto,
    /// A chain from one end up to the other: its type, then superclasses or superproperties.
    IsA,
    /// Data statements.
    Data,
    /// Graph edges. An end with no graph node of its own enters by a connector.
    Schema,
    /// Data statements, graph edges and connectors.
    Both,
    /// Every statement as a plain edge, as SPARQL and graph libraries see it.
    Flat,
}

/// The layers of one view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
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
    pub(crate) fn attempts(self, chains: &[Reach], are_graph_nodes: bool) -> SmallVec<[Reach; 4]> {
        match self {
            Self::Auto => {
                let own = if are_graph_nodes { Reach::Schema } else { Reach::Data };
                chains.iter().copied().chain([own, Reach::Both]).collect()
            }
            Self::IsA if chains.is_empty() => smallvec![Reach::Up],
            Self::IsA => chains.into(),
            Self::Data => smallvec![Reach::Data],
            Self::Schema => smallvec![Reach::Schema],
            Self::Both => smallvec![Reach::Both],
            Self::Flat => smallvec![Reach::Flat],
        }
    }
}

impl From<Reach> for Layers {
    fn from(reach: Reach) -> Self {
        match reach {
            Reach::Up | Reach::Down => Self::IsA,
            Reach::Data => Self::Data,
            Reach::Schema => Self::Schema,
            Reach::Both => Self::Both,
            Reach::Flat => Self::Flat,
        }
    }
}
