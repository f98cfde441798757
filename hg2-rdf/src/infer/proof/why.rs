//! Why a statement follows, and why statements contradict each other.

use std::time::Duration;

use foldhash::HashSet;
use hg2_traverse::{Budget, Cancel, Stopped};

use super::derivations::{Derivations, Line};
use super::goal::{self, Goal};
use super::search::Prover;
use crate::Source;
use crate::answer::{Contradiction, Contradictions, Legend, ProofAnswer, ProofStep, Status};
use crate::ask::{AskError, Naming, Scope};
use crate::infer::rules::{Family, rules, trivia_may_matter};
use crate::infer::{Inference, closure};
use crate::store::inferred::Clash;
use crate::store::{Store, TermId, Triple};
use crate::terrain::RdfTerrain;

/// How to look for a proof.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct WhyOptions {
    scope: Scope,
    inference: Option<Inference>,
}

impl WhyOptions {
    /// The rules to use. The default is those that the source was loaded with, or else RDFS.
    pub fn inference(self, inference: Inference) -> Self {
        Self { inference: Some(inference), ..self }
    }

    /// How names are read and shown.
    pub fn naming(self, naming: Naming) -> Self {
        Self { scope: self.scope.naming(naming), ..self }
    }

    /// Stops the search after this long.
    pub fn timeout(self, time: Duration) -> Self {
        Self { scope: self.scope.timeout(time), ..self }
    }

    /// Stops the search when `cancel` is triggered.
    pub fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { scope: self.scope.cancelled_by(cancel), ..self }
    }
}

impl Source {
    /// A smallest proof of the statement with these names for its subject, predicate and object.
    ///
    /// Its size is how often it uses a rule, counting a shared step each time that it is needed.
    /// The search reads only what bears on the statement, and needs no closure.
    ///
    /// ```
    /// use hg2_rdf::infer::WhyOptions;
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "PREFIX : <urn:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    ///     :Kahlo a :Painter . :Painter rdfs:subClassOf :Artist .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let answer = source.why(["Kahlo", "is a", "Artist"], &WhyOptions::default())?;
    /// assert_eq!(answer.proof[0].rule, "rdfs9");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn why(&self, names: [&str; 3], options: &WhyOptions) -> Result<ProofAnswer, AskError> {
        let (store, mut notes, mut labels) = (self.store()?, Vec::new(), Legend::default());
        let terrain = RdfTerrain::new(store, &options.scope)?;
        let inference = options.inference.or(store.inference()).unwrap_or(Inference::Rdfs);
        let goal = match goal::read(terrain.names(), names, &mut notes)? {
            Goal::Statement(triple) => triple,
            Goal::Foreign(statement) => {
                for id in statement.iter().filter_map(|text| store.id(text)) {
                    labels.mention(&terrain, id.into());
                }
                let (status, proof, message) = (Status::None, Vec::new(), None);
                return Ok(ProofAnswer {
                    status,
                    inference,
                    statement,
                    proof,
                    labels,
                    notes,
                    message,
                });
            }
        };

        let families = families(inference, trivia_may_matter(store, inference, goal));
        let (rules, budget) = (rules(store, &families), options.scope.budget());
        let by_closure = |goal, bytes| closure::has(store, &families, goal, bytes, &budget);
        let found = prove(store, &Prover::new(store, &rules), &[goal], &budget, by_closure);
        let statement = goal.terms().map(|id| labels.mention(&terrain, id.into()));
        let (status, proof, message) = match found {
            Ok(Some(lines)) => (Status::Found, spell(lines, &terrain, &mut labels), None),
            Ok(None) => (Status::None, Vec::new(), None),
            Err(stopped) => (Status::Limit, Vec::new(), Some(stopped.to_string())),
        };
        Ok(ProofAnswer { status, inference, statement, proof, labels, notes, message })
    }

    /// The contradictions that loading with [`Inference::Owl`] found, and the proofs of the first
    /// `limit`. RDFS can contradict nothing.
    pub fn contradictions(
        &self,
        limit: usize,
        options: &WhyOptions,
    ) -> Result<Contradictions, AskError> {
        let store = self.store()?;
        let clashes = &store.summary().ok_or(AskError::NothingInferred)?.contradictions;
        let mut answer = Contradictions::unproved(clashes.len());
        if clashes.is_empty() {
            return Ok(answer);
        }
        let (terrain, budget) = (RdfTerrain::new(store, &options.scope)?, options.scope.budget());
        let rules = rules(store, &families(Inference::Owl, false));
        let prover = Prover::new(store, &rules);
        for Clash { rule, reason, premises } in clashes.iter().take(limit) {
            let mut seen = HashSet::default();
            let goals: Vec<_> = premises.iter().copied().filter(|&it| seen.insert(it)).collect();
            let lines = match prove(store, &prover, &goals, &budget, |_, _| None) {
                Ok(lines) => lines.ok_or(AskError::Damaged)?,
                Err(stopped) => return Ok(answer.stopped(stopped)),
            };
            answer.contradictions.push(Contradiction {
                rule: rule.clone(),
                reason: reason.clone(),
                premises: (0..goals.len()).collect(),
                proof: spell(lines, &terrain, &mut answer.labels),
            });
        }
        Ok(answer)
    }
}

fn families(level: Inference, with_trivia: bool) -> Vec<Family> {
    let is_owl = level == Inference::Owl;
    let all = [
        (Family::Rdfs, true),
        (Family::Owl, is_owl),
        (Family::Equality, is_owl),
        (Family::Trivia, with_trivia),
        (Family::OwlTrivia, is_owl && with_trivia),
    ];
    all.into_iter().filter_map(|(family, is_used)| is_used.then_some(family)).collect()
}

/// One proof of all of `goals`, if they follow.
fn prove<'r>(
    store: &Store,
    prover: &Prover<'r>,
    goals: &[Triple],
    budget: &Budget,
    by_closure: impl Fn(Triple, usize) -> Option<bool>,
) -> Result<Option<Vec<Line<'r>>>, Stopped> {
    let mut derivations = Derivations::default();
    for &goal in goals {
        if !prover.prove(goal, &mut derivations, budget, |bytes| by_closure(goal, bytes))? {
            return Ok(None);
        }
    }
    Ok(Some(derivations.proof(goals, |triple| store.contains(triple))))
}

fn spell(lines: Vec<Line<'_>>, terrain: &RdfTerrain<'_>, labels: &mut Legend) -> Vec<ProofStep> {
    let mut mention = |id: TermId| labels.mention(terrain, id.into());
    let step = |Line { triple, rule, premises }| ProofStep {
        statement: triple.terms().map(&mut mention),
        rule: rule.map_or(ProofStep::ASSERTED, |rule| rule.name).into(),
        reason: rule.map_or(ProofStep::ASSERTED, |rule| rule.reason).into(),
        premises,
    };
    lines.into_iter().map(step).collect()
}
