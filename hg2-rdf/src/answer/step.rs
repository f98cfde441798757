use hg2_core::read;
use hg2_traverse::Leg;
use serde::{Serialize, Serializer};

use super::{Annotation, Legend};
use crate::structure::Role;
use crate::terrain::Terrain;

/// One step of a path or a tree.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// What it walks.
    pub kind: StepKind,
    /// In a classic model, which edge of its statement it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<Role>,
    /// The term that it leaves.
    pub from: String,
    /// The term that it arrives at.
    pub to: String,
    /// What it costs.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// What is behind it.
    #[serde(flatten)]
    pub cites: Citation,
    /// Whether it runs from object to subject, or from the schema to the data.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub reversed: bool,
    /// Whether it joins two members on the same side of a hyperedge, and so has no direction.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub undirected: bool,
    /// Whether its statement is inferred, and not asserted.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub inferred: bool,
    /// What is said about its statement, if that was asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotations: Vec<Annotation>,
    /// What else joins the same two terms, cheapest first.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "untagged")]
    pub also: Vec<Citation>,
}

/// The part of (H, G, C) that a step walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StepKind {
    /// Between the subject and the object of a statement.
    Statement,
    /// Between two members of a hyperedge of a general HG(2).
    Hyperedge,
    /// Between an instance and its class.
    NodeConnector,
    /// Between two classes or properties.
    GraphEdge,
    /// Between the subject or the object of a statement and its property.
    EdgeConnector,
}

/// What is behind a step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Citation {
    /// The terms of a statement: subject, predicate and object.
    Statement([String; 3]),
    /// The name of an element of a general HG(2).
    Link(String),
}

impl Citation {
    /// The statement, on RDF.
    pub fn statement(&self) -> Option<&[String; 3]> {
        match self {
            Self::Statement(terms) => Some(terms),
            Self::Link(_) => None,
        }
    }

    /// A statement's predicate in words, or an element's name.
    pub fn name<'a>(&'a self, legend: &'a Legend) -> &'a str {
        match self {
            Self::Statement([_, predicate, _]) => legend.verb(predicate),
            Self::Link(name) => legend.links.get(name).unwrap_or(name),
        }
    }
}

impl Step {
    pub(crate) fn new<T: Terrain>(terrain: &T, leg: &Leg<T::Link>, legend: &mut Legend) -> Self {
        leg.also.iter().chain([&leg.step]).for_each(|step| legend.mention_link(terrain, step.link));
        Self::spelled(terrain, leg, |stop| legend.mention(terrain, stop))
    }

    /// `mention` gives a stop's term.
    pub(crate) fn spelled<T: Terrain>(
        terrain: &T,
        leg: &Leg<T::Link>,
        mut mention: impl FnMut(read::Stop) -> String,
    ) -> Self {
        let read::Step { from, to, kind, cost, link, reversed } = leg.step;
        let (from, to, cites) = (mention(from), mention(to), terrain.cite(link, &mut mention));
        let others = leg.also.iter().filter(|other| other.link != link);
        let mut also: Vec<_> = others.map(|other| terrain.cite(other.link, &mut mention)).collect();
        also.dedup();
        let kind = match (kind, &cites) {
            (read::StepKind::Hyperedge, Citation::Statement(_)) => StepKind::Statement,
            (read::StepKind::Hyperedge, Citation::Link(_)) => StepKind::Hyperedge,
            (read::StepKind::NodeConnector, _) => StepKind::NodeConnector,
            (read::StepKind::GraphEdge, _) => StepKind::GraphEdge,
            (read::StepKind::EdgeConnector, _) => StepKind::EdgeConnector,
        };
        let undirected = terrain.is_undirected(&leg.step);
        Self {
            kind,
            role: None,
            from,
            to,
            cost,
            cites,
            reversed: reversed && !undirected,
            undirected,
            inferred: terrain.is_inferred(link),
            annotations: terrain.annotations(link, &mut mention),
            also,
        }
    }

    /// What to write on its arrow, which points the way of its statement or connector.
    pub fn label<'a>(&'a self, legend: &'a Legend) -> &'a str {
        let member = if self.reversed { &self.to } else { &self.from };
        match (self.kind, self.statement()) {
            (StepKind::EdgeConnector, Some([subject, ..])) if subject == member => "subject of",
            (StepKind::EdgeConnector, Some(_)) => "object of",
            _ => self.role.map_or_else(|| self.cites.name(legend), |role| role.name()),
        }
    }

    /// The statement behind it, on RDF.
    pub fn statement(&self) -> Option<&[String; 3]> {
        self.cites.statement()
    }
}

/// Writes `3` and not `3.0`.
pub(crate) fn whole_if_possible<S: Serializer>(
    cost: &f64,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match *cost as u64 {
        whole if whole as f64 == *cost && whole < 1 << 53 => serializer.serialize_u64(whole),
        _ => serializer.serialize_f64(*cost),
    }
}

fn untagged<S: Serializer>(citations: &[Citation], serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Bare<'a> {
        Statement(&'a [String; 3]),
        Link(&'a str),
    }
    serializer.collect_seq(citations.iter().map(|citation| match citation {
        Citation::Statement(terms) => Bare::Statement(terms),
        Citation::Link(name) => Bare::Link(name),
    }))
}
