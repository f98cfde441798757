use hg2_traverse::Stopped;
use serde::Serialize;

use super::{Legend, Status};
use crate::infer::Inference;

/// Why a statement follows, or that it does not.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProofAnswer {
    /// How the search ended.
    pub status: Status,
    /// The rules that were tried.
    pub inference: Inference,
    /// The terms of the statement that was asked about.
    pub statement: [String; 3],
    /// The proof, if there is one. Its first step is that statement, and no statement comes twice.
    pub proof: Vec<ProofStep>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed, such as which of several resources a name means.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Which limit stopped the search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// One statement of a proof, and what gives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ProofStep {
    /// Its subject, predicate and object.
    pub statement: [String; 3],
    /// The rule's name in the standards, such as `rdfs9`; or `asserted`, or `axiom`.
    pub rule: String,
    /// The rule in a few words, such as "subclass".
    pub reason: String,
    /// The places in the proof of the steps that the rule needs.
    pub premises: Vec<usize>,
}

impl ProofStep {
    pub(crate) const ASSERTED: &str = "asserted";

    /// Whether the source itself states it.
    pub fn is_asserted(&self) -> bool {
        self.rule == Self::ASSERTED
    }
}

/// What a source's statements contradict.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Contradictions {
    /// Whether there are any.
    pub status: Status,
    /// How many were found. The search for them stops at 1,000.
    pub count: usize,
    /// The first of them.
    pub contradictions: Vec<Contradiction>,
    /// What to call the terms.
    pub labels: Legend,
    /// Which limit stopped the search for their proofs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl Contradictions {
    pub(crate) fn unproved(count: usize) -> Self {
        let status = if count == 0 { Status::None } else { Status::Found };
        Self { status, count, contradictions: Vec::new(), labels: Legend::default(), message: None }
    }

    pub(crate) fn stopped(self, why: Stopped) -> Self {
        Self { status: Status::Limit, message: Some(why.to_string()), ..self }
    }
}

/// Statements that follow, and cannot all be true.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Contradiction {
    /// The name in OWL 2 RL of the rule that they break, such as `cax-dw`.
    pub rule: String,
    /// The rule in a few words, such as "disjoint classes".
    pub reason: String,
    /// The places of those statements in the proof.
    pub premises: Vec<usize>,
    /// The proof of each.
    pub proof: Vec<ProofStep>,
}
