use std::fmt;

use hg2_core::read::Stop;
use hg2_traverse::Stopped;
use hg2_traverse::path::{self, Count, Outcome};
use serde::{Serialize, Serializer};

use super::{Legend, Step, whole_if_possible};
use crate::ask::Layers;
use crate::structure::Model;
use crate::terrain::Terrain;

/// How a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// With an answer.
    Found,
    /// It proved that there is none.
    None,
    /// A limit stopped it. The answer has what it had by then.
    Limit,
}

impl Status {
    pub(crate) fn of(outcome: &Outcome) -> Self {
        match outcome.stopped {
            Some(_) => Self::Limit,
            None if outcome.count == Count::default() => Self::None,
            None => Self::Found,
        }
    }
}

/// As in JSON.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A path by its stops alone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// How the search ended.
    pub status: Status,
    /// The sum of its steps' costs, or infinity if none was found.
    pub cost: f64,
    /// Its stops, both ends included.
    pub stops: Vec<Stop>,
}

/// How two things are related.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PathAnswer {
    /// How the search ended.
    pub status: Status,
    /// The layers that gave the answer, or the last that were tried.
    pub layers: Layers,
    /// The classic model that was searched, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model: Option<Model>,
    /// The term that the paths start at.
    pub from: String,
    /// The term that they end at, if the question named one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// The paths, best first.
    pub paths: Vec<Path>,
    /// How many paths there are, if that was the question. It serialises as a number, or past
    /// 2⁶⁴ as a string of digits.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "digits")]
    pub count: Option<Count>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed, such as which of several resources a name means.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Which limit stopped the search, or within which there is no path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl PathAnswer {
    /// The statements behind the paths' steps, perhaps with repeats.
    pub fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        self.paths.iter().flat_map(|path| &path.steps).filter_map(Step::statement)
    }

    pub(crate) fn stopped(self, why: Stopped) -> Self {
        Self { status: Status::Limit, message: Some(why.to_string()), ..self }
    }
}

/// A way from one term to another.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Path {
    /// The sum of its steps' costs.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// Its terms, both ends included.
    pub nodes: Vec<String>,
    /// What joins each term to the next.
    pub steps: Vec<Step>,
    /// In a classic model, the statements that it walks: LDM-3N's *triple path*, where the nodes
    /// are its *resource path*.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statements: Option<Vec<[String; 3]>>,
}

impl Path {
    pub(crate) fn new<T: Terrain>(
        terrain: &T,
        path: &path::Path<T::Link>,
        legend: &mut Legend,
    ) -> Self {
        let nodes = path.stops.iter().map(|&stop| legend.mention(terrain, stop)).collect();
        let steps = path.legs.iter().map(|leg| Step::new(terrain, leg, legend)).collect();
        Self { cost: path.cost, nodes, steps, statements: None }
    }
}

fn digits<S: Serializer>(count: &Option<Count>, serializer: S) -> Result<S::Ok, S::Error> {
    match count.as_ref().map(|count| count.to_u64().ok_or(count)) {
        Some(Ok(small)) => serializer.serialize_u64(small),
        Some(Err(large)) => serializer.collect_str(large),
        None => serializer.serialize_none(),
    }
}
