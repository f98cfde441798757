use std::time::Duration;

use hg2_traverse::{Budget, Cancel};

use super::{AskError, KindCosts, Layers, Weighting, is_weight};

type NamedCosts<'a> = Vec<(&'a str, f64)>;

/// How names are read and shown.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Naming {
    pub(crate) exact: bool,
    pub(crate) lang: Option<String>,
}

impl Naming {
    /// Whether a name that several resources share is always an error. Otherwise a clear
    /// favourite is taken, with a note.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// The language of the labels to show. The default is English.
    pub fn lang(self, tag: impl Into<String>) -> Self {
        Self { lang: Some(tag.into()), ..self }
    }
}

/// What a search may walk, at what cost, and for how long.
///
/// Wherever it names a property that stands for its subproperties too, and a class for its
/// subclasses.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Scope {
    pub(crate) naming: Naming,
    pub(crate) layers: Layers,
    pub(crate) directed: bool,
    pub(crate) through_literals: bool,
    pub(crate) through_vocabulary: bool,
    pub(crate) inferred: bool,
    pub(crate) annotations: bool,
    pub(crate) via: Vec<String>,
    pub(crate) avoid: Vec<String>,
    pub(crate) graphs: Vec<String>,
    pub(crate) max_steps: Option<u32>,
    pub(crate) weighting: Weighting,
    /// Whether the weighting was set, since a search has another default.
    pub(super) has_weighting: bool,
    pub(crate) weight_from: Option<String>,
    pub(crate) default_weight: Option<f64>,
    costs: Vec<(String, f64)>,
    timeout: Option<Duration>,
    cancel: Option<Cancel>,
}

impl Scope {
    /// How names are read and shown.
    pub fn naming(self, naming: Naming) -> Self {
        Self { naming, ..self }
    }

    /// The kinds of step to take.
    pub fn layers(self, layers: Layers) -> Self {
        Self { layers, ..self }
    }

    /// Whether steps go only from subject to object, and from the data to the schema.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Whether a literal may lie inside a path.
    pub fn through_literals(self, through_literals: bool) -> Self {
        Self { through_literals, ..self }
    }

    /// Whether terms of `rdf:`, `rdfs:`, `owl:`, `xsd:` and `sh:` may lie inside a path, and the
    /// type of a class or a property be walked.
    pub fn through_vocabulary(self, through_vocabulary: bool) -> Self {
        Self { through_vocabulary, ..self }
    }

    /// Whether inferred statements are walked too. The source must have been loaded with
    /// [`Loader::infer`](crate::Loader::infer).
    pub fn inferred(self, inferred: bool) -> Self {
        Self { inferred, ..self }
    }

    /// Whether each step comes with what is said about its statement.
    pub fn annotations(self, annotations: bool) -> Self {
        Self { annotations, ..self }
    }

    /// Walks only the statements of this property, and of others that are added so.
    pub fn via(mut self, property: impl Into<String>) -> Self {
        self.via.push(property.into());
        self
    }

    /// Keeps off a resource, a property's statements, or a class and its instances. The ends of
    /// the question are never kept off.
    pub fn avoid(mut self, name: impl Into<String>) -> Self {
        self.avoid.push(name.into());
        self
    }

    /// Walks only this named graph, and others that are added so. `default` is the default graph.
    pub fn graph(mut self, name: impl Into<String>) -> Self {
        self.graphs.push(name.into());
        self
    }

    /// Allows at most so many steps. A path keeps to them even where a longer one is cheaper, and a
    /// tree from a root is cut off there. [`connect`](crate::Source::connect) and
    /// [`search`](crate::Source::search) only reject trees that have more in all.
    pub fn max_steps(self, steps: u32) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// What else makes a step dear.
    pub fn weighting(self, weighting: Weighting) -> Self {
        Self { weighting, has_weighting: true, ..self }
    }

    /// Sets the cost of a property's statements, or of a kind of step: `statement`, `hyperedge`,
    /// `node-connector`, `graph-edge` or `edge-connector`.
    pub fn cost(mut self, property_or_kind: impl Into<String>, cost: f64) -> Self {
        self.costs.push((property_or_kind.into(), cost));
        self
    }

    /// Takes each statement's cost from what `property` says of it, by an annotation or by
    /// classic reification. A data statement with no usable number and no other cost is an error.
    pub fn weight_from(self, property: impl Into<String>) -> Self {
        Self { weight_from: Some(property.into()), ..self }
    }

    /// The cost of a statement for which [`weight_from`](Self::weight_from) has no usable number.
    pub fn default_weight(self, weight: f64) -> Self {
        Self { default_weight: Some(weight), ..self }
    }

    /// Stops each search after this long.
    pub fn timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// Stops each search when `cancel` is triggered.
    pub fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// Whether it leaves the layers, the filters and the costs as they are by default.
    pub(super) fn is_open(&self) -> bool {
        [&self.via, &self.avoid, &self.graphs].iter().all(|names| names.is_empty())
            && (self.layers, self.max_steps, self.weighting) == Default::default()
            && !(self.through_literals || self.through_vocabulary || self.inferred)
            && self.costs.is_empty()
            && self.weight_from.is_none()
    }

    /// The note that is due if an answer in `layers` may have gone round the weighted statements.
    pub(crate) fn on_unweighted_steps(&self, layers: Layers) -> Option<String> {
        const NOTE: &str = "--weight-from leaves the steps through the schema at their own costs; \
                            --layers data keeps to the weighted ones";
        let is_due = self.layers == Layers::Auto && layers == Layers::Both;
        (is_due && self.weight_from.is_some()).then(|| NOTE.into())
    }

    /// The budget of a search that starts now.
    pub(crate) fn budget(&self) -> Budget {
        let budget = self.timeout.into_iter().fold(Budget::default(), Budget::timeout);
        self.cancel.iter().cloned().fold(budget, Budget::cancelled_by)
    }

    /// The given costs, checked: those of kinds, and those of names.
    pub(crate) fn costs(&self) -> Result<(KindCosts, NamedCosts<'_>), AskError> {
        let given = self.costs.iter().map(|(name, cost)| (name.as_str(), *cost));
        let default = self.default_weight.map(|weight| ("the default weight", weight));
        if let Some((of, cost)) = given.clone().chain(default).find(|&(_, cost)| !is_weight(cost)) {
            return Err(AskError::BadCost { of: of.into(), cost });
        }
        let mut by_kind = KindCosts::default();
        let given = given.map(|(name, cost)| (name, cost.abs()));
        let by_name = given.filter(|&(name, cost)| !by_kind.set(name, cost)).collect();
        Ok((by_kind, by_name))
    }
}
