//! Closes the premise, looks for a clash in it, and asks it for the conclusion.

use std::collections::BTreeSet;

use foldhash::HashMap;
use hg2_traverse::{Budget, Stopped};
use oxrdf::{GraphName, Quad};

use super::standins::{IllTyped, Meaning, StandIns, Statement};
use super::values::{Datatype, Value};
use super::{Entailment, Regime, question};
use crate::ask::AskError;
use crate::infer::closure::{Facts, close_with_trivia};
use crate::infer::rules::is_membership;
use crate::input::Input;
use crate::store::{Pattern, Store, TermId};
use crate::term::Text;
use crate::term::vocabulary::{self, rdf, rdfs};
use crate::{LoadError, Loader, Source};

/// Whether a conclusion follows from a premise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entailed {
    /// It does.
    Yes,
    /// It does not.
    No,
    /// The premise cannot be true, and so entails anything.
    Vacuously,
}

/// Why entailment was not decided.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EntailmentError {
    /// A datatype that was to be recognised has values that hg2 does not know.
    #[error("the datatype {0} cannot be recognised")]
    UnknownDatatype(String),
    /// A source is not RDF.
    #[error(transparent)]
    Source(#[from] AskError),
    /// The premise's closure could not be made.
    #[error(transparent)]
    Closure(#[from] LoadError),
    /// The time ran out.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl Source {
    /// Whether these asserted statements entail those of `conclusion`, with the graphs of each
    /// merged. A blank node of the conclusion may stand for any term.
    ///
    /// ```
    /// use hg2_rdf::infer::{Entailed, Regime};
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "PREFIX : <urn:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    ///     :Kahlo a :Painter . :Painter rdfs:subClassOf :Artist .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let claim = Source::open(Input::reader("claim.ttl", "[] a <urn:Artist> .".as_bytes()))?;
    /// assert_eq!(source.entails(&claim, Regime::Simple)?, Entailed::No);
    /// assert_eq!(source.entails(&claim, Regime::Rdfs)?, Entailed::Yes);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entails(
        &self,
        conclusion: &Source,
        entailment: impl Into<Entailment>,
    ) -> Result<Entailed, EntailmentError> {
        let Entailment { regime, datatypes, timeout } = entailment.into();
        let recognize = |name: String| match Datatype::named(&name) {
            Some(datatype) => Ok((name, datatype)),
            None => Err(EntailmentError::UnknownDatatype(name)),
        };
        let recognized = datatypes.into_iter().map(recognize).collect::<Result<Vec<_>, _>>()?;
        let mut stand_ins = StandIns::new(&recognized);
        let Ok(mut premise) = rewrite(self.store()?, &mut stand_ins, false) else {
            return Ok(Entailed::Vacuously);
        };
        let question = rewrite(conclusion.store()?, &mut stand_ins, true).ok();
        if regime >= Regime::Rdf {
            let terms = premise.iter().chain(question.iter().flatten()).flatten();
            let vocabulary = terms.filter(|it| vocabulary::is_vocabulary(it.as_bytes())).cloned();
            let given = axioms(regime, &premise, vocabulary.collect(), &recognized, &mut stand_ins);
            premise.extend(given);
        }

        let loader = Loader::default();
        let rewritten = loader.open(Input::quads(premise.into_iter().map(quad)))?;
        let store = rewritten.store()?;
        let facts = match regime {
            Regime::Rdfs => close_with_trivia(store, &loader.scratch(None)?)?,
            _ => Facts::new(store, None),
        };
        if regime >= Regime::Rdf && has_clash(store, &facts, &recognized, &stand_ins) {
            return Ok(Entailed::Vacuously);
        }
        let budget = timeout.into_iter().fold(Budget::default(), Budget::timeout);
        let holds =
            question.map_or(Ok(false), |it| question::holds(&it, store, &facts, &budget))?;
        Ok(if holds { Entailed::Yes } else { Entailed::No })
    }
}

fn rewrite(
    store: &Store,
    stand_ins: &mut StandIns<'_>,
    as_question: bool,
) -> Result<Vec<Statement>, IllTyped> {
    let mut out = Vec::new();
    for triple in store.triples(Pattern::ANY) {
        stand_ins.rewrite(&store.texts(triple), as_question, &mut out)?;
    }
    Ok(out)
}

fn quad([subject, predicate, object]: Statement) -> Quad {
    let [subject, predicate, object] = [subject, predicate, object].map(|it| Text::named_node(&it));
    Quad::new(subject, predicate, object, GraphName::DefaultGraph)
}

/// The types that the regime gives to terms, where the rules of RDFS do not.
fn axioms(
    regime: Regime,
    premise: &[Statement],
    vocabulary: BTreeSet<String>,
    recognized: &[(String, Datatype)],
    stand_ins: &mut StandIns<'_>,
) -> Vec<Statement> {
    let mut types = BTreeSet::<(String, &str)>::from([(rdf!("nil").into(), rdf!("List"))]);
    let own = vocabulary::axioms().filter(|it| it[2] == rdf!("Property")).map(|it| it[0]);
    let own = own.filter(|it| it.starts_with(rdf!("").trim_end_matches('>')));
    let members = vocabulary.iter().map(String::as_str).filter(|term| is_membership(term));
    let predicates = premise.iter().map(|statement| statement[1].as_str());
    types.extend(predicates.chain(own).chain(members).map(|it| (it.into(), rdf!("Property"))));

    for value in recognized.iter().flat_map(|(_, datatype)| datatype.samples()) {
        stand_ins.of(Meaning::Value(value));
    }
    for (term, meaning) in stand_ins.all() {
        let classes: Vec<&str> = match meaning {
            Meaning::Value(value) => {
                recognized.iter().filter(|it| it.1.holds(value)).map(|it| it.0.as_str()).collect()
            }
            _ if regime < Regime::Rdfs => Vec::new(),
            Meaning::Name(_) => vec![rdfs!("Resource")],
            Meaning::Triple(_) => vec![rdfs!("Proposition")],
        };
        types.extend(classes.into_iter().map(|class| (term.clone(), class)));
    }
    if regime == Regime::Rdfs {
        types.extend(recognized.iter().map(|(name, _)| (name.clone(), rdfs!("Datatype"))));
        let first = [rdf!("_1").to_owned()];
        types.extend(vocabulary.into_iter().chain(first).map(|term| (term, rdfs!("Resource"))));
    }
    types.into_iter().map(|(term, class)| [term, rdf!("type").into(), class.into()]).collect()
}

/// Whether something is an instance of datatypes that no value, or not its own, belongs to. A
/// datatype is itself no value.
fn has_clash(
    store: &Store,
    facts: &Facts<'_>,
    recognized: &[(String, Datatype)],
    stand_ins: &StandIns<'_>,
) -> bool {
    let mut types = HashMap::<TermId, Vec<Datatype>>::default();
    for (class, datatype) in recognized.iter().filter_map(|it| Some((store.id(&it.0)?, it.1))) {
        for typed in facts.all(Pattern::ANY.predicate(store.known().rdf_type).object(class)) {
            types.entry(typed.subject).or_default().push(datatype);
        }
    }
    let fits = |types: &[Datatype], value: &Value| types.iter().all(|it| it.holds(value));
    let is_possible = |types: &Vec<Datatype>| {
        types.iter().flat_map(|datatype| datatype.samples()).any(|value| fits(types, &value))
    };
    let is_misplaced = |(term, meaning): (String, &Meaning)| match meaning {
        Meaning::Value(value) => {
            store.id(&term).and_then(|id| types.get(&id)).is_some_and(|types| !fits(types, value))
        }
        _ => false,
    };
    let is_a_value =
        |(name, _): &(String, _)| store.id(name).is_some_and(|id| types.contains_key(&id));
    !types.values().all(is_possible)
        || recognized.iter().any(is_a_value)
        || stand_ins.all().any(is_misplaced)
}
