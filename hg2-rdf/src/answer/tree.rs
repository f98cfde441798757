use hg2_traverse::{Stopped, tree};
use serde::{Serialize, Serializer};

use super::{Citation, Legend, Status, Step, whole_if_possible};
use crate::ask::Layers;
use crate::terrain::Terrain;

/// How many things are related.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct TreeAnswer {
    /// How the search ended.
    pub status: Status,
    /// The layers that gave the answer, or the last that were tried.
    pub layers: Layers,
    /// The terms that the question named, once each.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub terminals: Vec<String>,
    /// The trees: the best first, or of a forest the largest.
    pub trees: Vec<Tree>,
    /// If no tree joins the terminals, the groups of them that one does join, the largest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub groups: Vec<Vec<String>>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed, such as which of several resources a name means.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Why there is no tree, or which limit ended the search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl TreeAnswer {
    /// An answer that has no tree yet.
    pub(crate) fn none(layers: Layers, notes: Vec<String>) -> Self {
        let (terminals, trees, groups, labels, message) = Default::default();
        Self { status: Status::None, layers, terminals, trees, groups, labels, notes, message }
    }

    pub(crate) fn stopped(self, why: Stopped) -> Self {
        Self { status: Status::Limit, message: Some(why.to_string()), ..self }
    }

    /// The statements behind the trees' steps and matches, perhaps with repeats.
    pub fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        self.trees.iter().flat_map(|tree| {
            let matched = tree.matches.iter().filter_map(|it| it.cites.as_ref()?.statement());
            tree.steps.iter().filter_map(Step::statement).chain(matched)
        })
    }
}

/// Terms joined by steps, without a cycle.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tree {
    /// The sum of its steps' costs.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// The root, then the other terms depth first.
    pub nodes: Vec<String>,
    /// The step from its parent to each term but the root, in the same order.
    pub steps: Vec<Step>,
    /// Whether it is proved to be the best answer, or in a search to have its rank.
    pub optimal: bool,
    /// If a tree that joins terminals is not proved optimal: what any such tree costs at least.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "optional_cost")]
    pub lower_bound: Option<f64>,
    /// In a search, what it is ranked by: its cost plus its matches' penalties.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "optional_cost")]
    pub score: Option<f64>,
    /// In a search, what stands for each word.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matches: Vec<WordMatch>,
}

impl Tree {
    pub(crate) fn new<T: Terrain>(
        terrain: &T,
        tree: &tree::Tree<T::Link>,
        legend: &mut Legend,
    ) -> Self {
        let nodes = tree.stops.iter().map(|&stop| legend.mention(terrain, stop)).collect();
        let steps = tree.legs.iter().map(|leg| Step::new(terrain, leg, legend)).collect();
        Self::of(tree.cost, nodes, steps, tree.optimal)
    }

    pub(crate) fn of(cost: f64, nodes: Vec<String>, steps: Vec<Step>, optimal: bool) -> Self {
        Self { cost, nodes, steps, optimal, lower_bound: None, score: None, matches: Vec::new() }
    }
}

/// The term that stands for one word of a search.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WordMatch {
    /// The word or phrase, as it was given.
    pub word: String,
    /// The term.
    pub node: String,
    /// What of the term's has the word.
    pub by: MatchedBy,
    /// That label, text or name.
    pub text: String,
    /// The statement that gives the term its label, text, class or property.
    #[serde(flatten)]
    pub cites: Option<Citation>,
    /// What the match adds to the tree's score. A better match adds less.
    #[serde(serialize_with = "whole_if_possible")]
    pub penalty: f64,
}

/// Where a word was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MatchedBy {
    /// In a label.
    Label,
    /// In the end of an IRI, or in the id of a node of a general HG(2).
    Id,
    /// In the name of a class or a superclass.
    Class,
    /// As the name of a property that the term has.
    Property,
    /// In any other literal or attribute.
    Text,
}

/// The size of a [`Forest`](crate::ask::Forest), and of its largest trees. It is for a reader:
/// the JSON is the forest itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ForestSummary {
    /// How the search ended.
    pub status: Status,
    /// The layers that were walked.
    pub layers: Layers,
    /// How many trees it has.
    pub trees: usize,
    /// How many steps they have in all.
    pub steps: usize,
    /// What those cost.
    pub cost: f64,
    /// The first few trees.
    pub largest: Vec<TreeSummary>,
    /// What to call their roots.
    pub labels: Legend,
    /// What was assumed.
    pub notes: Vec<String>,
    /// Which limit ended the search.
    pub message: Option<String>,
}

/// The size of one tree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeSummary {
    /// The term at its root.
    pub root: String,
    /// What its steps cost.
    pub cost: f64,
    /// How many terms lie one step from the root, how many two, and so on.
    pub levels: Vec<usize>,
}

fn optional_cost<S: Serializer>(cost: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
    match cost {
        Some(cost) => whole_if_possible(cost, serializer),
        None => serializer.serialize_none(),
    }
}
