use serde::Serialize;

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
