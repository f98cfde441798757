use clap::{Args, ValueEnum};
use hg2_rdf::ask::{Layers, Naming, Scope, Weighting};

use super::{Bounds, NamingArgs, TimeoutArgs, heading};

#[derive(Args)]
#[command(next_help_heading = heading::WALKING)]
pub(crate) struct ScopeArgs {
    /// The kinds of step to take
    #[arg(long, value_enum, default_value_t)]
    layers: LayersArg,
    /// Go only from subject to object, and from the data to the schema
    #[arg(long)]
    directed: bool,
    /// Take at most N steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u32>,
    /// Let these lie inside a path; may be repeated
    #[arg(long, value_enum, value_delimiter = ',', value_name = "TERMS")]
    through: Vec<Through>,
    /// Also walk the statements that --infer gives, and mark those steps
    #[arg(long)]
    inferred: bool,
    /// What else makes a step dear [default: hops]
    #[arg(long, value_enum, help_heading = heading::COSTS)]
    weight: Option<WeightingArg>,
    #[command(flatten)]
    pub(crate) filters: FilterArgs,
    /// In text or JSON, give what is said about each step's statement, such as its source
    #[arg(long, help_heading = heading::OUTPUT)]
    annotations: bool,
}

// The part of a scope that does not speak of steps.
#[derive(Args)]
#[command(next_help_heading = heading::WALKING)]
pub(crate) struct FilterArgs {
    /// Walk only this property and its subproperties; may be repeated
    #[arg(long, value_name = "PROP")]
    via: Vec<String>,
    /// Keep off a resource, a property, or a class and its instances; may be repeated
    #[arg(long, value_name = "NAME")]
    avoid: Vec<String>,
    /// Walk only this named graph, or `default`; may be repeated
    #[arg(long, value_name = "NAME")]
    graph: Vec<String>,
    /// Set the cost of a property, or of a kind of step such as edge-connector; may be repeated
    #[arg(long, value_name = "PROP=N", value_parser = cost, help_heading = heading::COSTS)]
    cost: Vec<(String, f64)>,
    /// Take each statement's cost from what this property says about it
    #[arg(long, value_name = "PROP", help_heading = heading::COSTS)]
    weight_from: Option<String>,
    /// The cost of a statement that has no such number
    #[arg(long, value_name = "N", requires = "weight_from", allow_negative_numbers = true)]
    #[arg(help_heading = heading::COSTS)]
    default_weight: Option<f64>,
    #[command(flatten)]
    naming: NamingArgs,
    #[command(flatten)]
    pub(crate) limit: TimeoutArgs,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum LayersArg {
    /// The first with an answer of: is-a; data, or schema between classes and properties; both
    #[default]
    Auto,
    /// A chain from one end up to the other
    IsA,
    /// Data statements
    Data,
    /// Graph edges between classes and properties
    Schema,
    /// Those two, and the connectors between them
    Both,
    /// Every statement as a plain edge
    Flat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Through {
    Literals,
    Vocabulary,
}

#[derive(Clone, Copy, ValueEnum)]
enum WeightingArg {
    /// Nothing
    Hops,
    /// Passing a hub
    Rarity,
}

impl ScopeArgs {
    pub(crate) fn scope(&self, bounds: &Bounds) -> Scope {
        let scope = (self.filters.scope(bounds))
            .layers(self.layers.into())
            .directed(self.directed)
            .inferred(self.inferred)
            .annotations(self.annotations)
            .through_literals(self.through.contains(&Through::Literals))
            .through_vocabulary(self.through.contains(&Through::Vocabulary));
        let scope = self.max_steps.into_iter().fold(scope, Scope::max_steps);
        self.weight.into_iter().map(Weighting::from).fold(scope, Scope::weighting)
    }

    pub(crate) fn naming(&self) -> Naming {
        self.filters.naming.naming()
    }
}

impl FilterArgs {
    pub(crate) fn scope(&self, bounds: &Bounds) -> Scope {
        let scope = self.limit.within(bounds).scope().naming(self.naming.naming());
        let scope = self.via.iter().fold(scope, Scope::via);
        let scope = self.avoid.iter().fold(scope, Scope::avoid);
        let scope = self.graph.iter().fold(scope, Scope::graph);
        let scope = self.cost.iter().fold(scope, |scope, (name, cost)| scope.cost(name, *cost));
        let scope = self.weight_from.iter().fold(scope, Scope::weight_from);
        self.default_weight.into_iter().fold(scope, Scope::default_weight)
    }
}

impl From<LayersArg> for Layers {
    fn from(layers: LayersArg) -> Self {
        match layers {
            LayersArg::Auto => Self::Auto,
            LayersArg::IsA => Self::IsA,
            LayersArg::Data => Self::Data,
            LayersArg::Schema => Self::Schema,
            LayersArg::Both => Self::Both,
            LayersArg::Flat => Self::Flat,
        }
    }
}

impl From<WeightingArg> for Weighting {
    fn from(weighting: WeightingArg) -> Self {
        match weighting {
            WeightingArg::Hops => Self::Hops,
            WeightingArg::Rarity => Self::Rarity,
        }
    }
}

fn cost(text: &str) -> Result<(String, f64), &'static str> {
    let (name, cost) = text.rsplit_once('=').ok_or("expected PROP=N")?;
    Ok((name.trim().into(), cost.trim().parse().map_err(|_| "expected a number after the =")?))
}
