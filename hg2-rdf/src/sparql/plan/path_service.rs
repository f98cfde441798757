//! Reads the block of `SERVICE <urn:hg2:path>` as a path question.

use std::str::FromStr;

use spargebra::algebra::GraphPattern;
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::patterns::Planned;
use super::{Kind, Node, Place, Planner, Slot, Variables};
use crate::ask::{Layers, Mode, Naming, PathOptions, Scope, Select, Weighting};
use crate::sparql::SparqlError;
use crate::sparql::syntax::NAMESPACE;

const OUTPUTS: [(&str, Output); 11] = [
    ("rank", Output::Rank),
    ("length", Output::Length),
    ("total-cost", Output::TotalCost),
    ("step", Output::Step),
    ("source", Output::Source),
    ("target", Output::Target),
    ("kind", Output::Kind),
    ("step-cost", Output::StepCost),
    ("subject", Output::Subject),
    ("predicate", Output::Predicate),
    ("object", Output::Object),
];
const LAYERS: [(&str, Layers); 6] = [
    ("auto", Layers::Auto),
    ("is-a", Layers::IsA),
    ("data", Layers::Data),
    ("schema", Layers::Schema),
    ("both", Layers::Both),
    ("flat", Layers::Flat),
];
const MODES: [(&str, Mode); 4] = [
    ("walk", Mode::Walk),
    ("trail", Mode::Trail),
    ("simple", Mode::Simple),
    ("acyclic", Mode::Acyclic),
];
const WEIGHTINGS: [(&str, Weighting); 2] =
    [("hops", Weighting::Hops), ("rarity", Weighting::Rarity)];

pub(crate) struct PathService {
    pub(crate) from: End,
    pub(crate) to: End,
    /// Whether `to` is a class, whose nearest instance ends the path.
    pub(crate) to_class: bool,
    pub(crate) options: PathOptions,
    pub(crate) outputs: Vec<(Output, Place)>,
}

pub(crate) enum End {
    Place(Place),
    /// A name, as the `path` command takes it.
    Name(String),
}

/// What a row can say of its path, and from `Step` on, of its step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Output {
    Rank,
    Length,
    TotalCost,
    Step,
    Source,
    Target,
    Kind,
    StepCost,
    Subject,
    Predicate,
    Object,
}

impl End {
    fn slot(&self) -> Option<Slot> {
        if let Self::Place(place) = self { place.slot() } else { None }
    }
}

impl Planner<'_> {
    pub(super) fn service(
        &mut self,
        name: &NamedNodePattern,
        block: &GraphPattern,
    ) -> Planned<Node> {
        match (own_name(name), block) {
            (Some("path"), GraphPattern::Bgp { patterns }) => self.path_service(patterns),
            (Some("path"), _) => Err(fault("its block may hold nothing but plain triples")),
            _ => Err(SparqlError::UnknownService(name.to_string())),
        }
    }

    fn path_service(&mut self, triples: &[TriplePattern]) -> Planned<Node> {
        let (mut from, mut to, mut to_class) = (None, None, false);
        let (mut options, mut outputs, mut given) =
            (PathOptions::default(), Vec::new(), Vec::new());
        for TriplePattern { predicate, object, .. } in triples {
            let key = own_name(predicate).ok_or_else(|| unknown(predicate))?;
            if let "from" | "to" | "to-class" = key {
                let end = if key == "from" { &mut from } else { &mut to };
                if end.replace(self.end(key, object)?).is_some() {
                    return Err(fault(format!("hg2:{key} gives an end a second time")));
                }
                to_class |= key == "to-class";
            } else if let Some(&(_, output)) = OUTPUTS.iter().find(|it| it.0 == key) {
                if let TermPattern::Triple(_) = object {
                    return Err(fault(format!("hg2:{key} takes a variable or a plain term")));
                }
                outputs.push((output, self.place(object, &mut Vec::new())));
            } else {
                let setting = Setting::new(key, object)?;
                options = setting.apply(options)?;
                given.extend((setting.value != "false").then_some(key));
            }
        }
        refuse_clashes(&given)?;
        let (from, to) = from.zip(to).ok_or_else(|| fault("it needs hg2:from and hg2:to"))?;

        // A path from a term to itself has a row, but no step.
        let mut variables = Variables::certainly(outputs.iter().filter_map(|it| it.1.slot()));
        variables.certain =
            outputs.iter().filter(|it| it.0 < Output::Step).filter_map(|it| it.1.slot()).collect();
        let ends = Variables::certainly(from.slot().into_iter().chain(to.slot()));
        variables.allow(&ends);
        variables.certain.add(&ends.certain);
        variables.needed = ends.certain;
        let service = PathService { from, to, to_class, options, outputs };
        Ok(self.node(Kind::Service(Box::new(service)), variables))
    }

    fn end(&mut self, key: &str, term: &TermPattern) -> Planned<End> {
        Ok(match term {
            TermPattern::Variable(variable) => End::Place(Place::Slot(self.variable(variable))),
            TermPattern::NamedNode(iri) => End::Place(Place::Term(self.constant(iri))),
            _ => End::Name(Setting::new(key, term)?.value),
        })
    }
}

/// An option of the `path` command, under the same name.
struct Setting<'a> {
    key: &'a str,
    value: String,
}

impl<'a> Setting<'a> {
    fn new(key: &'a str, term: &TermPattern) -> Planned<Self> {
        let value = match term {
            TermPattern::NamedNode(iri) => iri.to_string(),
            TermPattern::Literal(literal) => literal.value().into(),
            _ => return Err(fault(format!("hg2:{key} takes an IRI or a literal, not {term}"))),
        };
        Ok(Self { key, value })
    }

    fn apply(&self, options: PathOptions) -> Planned<PathOptions> {
        let count = || self.parse::<std::num::NonZeroUsize>("a number from 1").map(usize::from);
        Ok(match self.key {
            "any" | "all" if !self.flag()? => options,
            "any" => options.select(Select::Any),
            "all" => options.select(Select::All),
            "k" => options.select(Select::Cheapest(count()?)),
            "limit" => options.limit(count()?),
            "parallel" => options.parallel(self.flag()?),
            "cycle" => options.cycle(self.flag()?),
            "match" => options.matching(&self.value),
            "mode" => options.mode(self.one_of(&MODES)?),
            _ => {
                let scope = self.narrow(options.scope.clone())?;
                options.scope(scope)
            }
        })
    }

    fn narrow(&self, scope: Scope) -> Planned<Scope> {
        let value = self.value.as_str();
        Ok(match self.key {
            "layers" => scope.layers(self.one_of(&LAYERS)?),
            "directed" => scope.directed(self.flag()?),
            "inferred" => scope.inferred(self.flag()?),
            "max-steps" => scope.max_steps(self.parse("a whole number")?),
            "via" => scope.via(value),
            "avoid" => scope.avoid(value),
            "graph" => scope.graph(value),
            "through" if self.one_of(&[("literals", true), ("vocabulary", false)])? => {
                scope.through_literals(true)
            }
            "through" => scope.through_vocabulary(true),
            "weight" => scope.weighting(self.one_of(&WEIGHTINGS)?),
            "weight-from" => scope.weight_from(value),
            "default-weight" => scope.default_weight(self.parse("a number")?),
            "exact" => scope.naming(Naming::default().exact(self.flag()?)),
            "cost" => {
                let parts = value.rsplit_once('=');
                let cost = parts.and_then(|(name, cost)| Some((name, cost.trim().parse().ok()?)));
                let (name, cost) = cost.ok_or_else(|| self.expected("\"PROPERTY=NUMBER\""))?;
                scope.cost(name.trim(), cost)
            }
            key => return Err(unknown(format_args!("hg2:{key}"))),
        })
    }

    fn flag(&self) -> Planned<bool> {
        self.parse("true or false")
    }

    fn parse<T: FromStr>(&self, wanted: &str) -> Planned<T> {
        self.value.parse().map_err(|_| self.expected(wanted))
    }

    fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Planned<T> {
        let names = || choices.iter().map(|it| it.0).collect::<Vec<_>>().join(", ");
        let choice = choices.iter().find(|it| it.0 == self.value);
        Ok(choice.ok_or_else(|| self.expected(&format!("one of {}", names())))?.1)
    }

    fn expected(&self, wanted: &str) -> SparqlError {
        fault(format!("hg2:{} takes {wanted}, not {}", self.key, self.value))
    }
}

/// As the command does, since one of the options would otherwise be ignored.
fn refuse_clashes(keys: &[&str]) -> Planned<()> {
    let repeats = |key| ["via", "avoid", "graph", "through", "cost"].contains(key);
    let selects = |key| ["any", "all", "k"].contains(key);
    for (at, key) in keys.iter().enumerate() {
        if !repeats(key) && keys[..at].contains(key) {
            return Err(fault(format!("hg2:{key} is given a second time")));
        } else if let Some(other) = keys[..at].iter().find(|other| selects(key) && selects(other)) {
            return Err(fault(format!("hg2:{key} does not go with hg2:{other}")));
        }
    }
    let needs = [("limit", "all"), ("default-weight", "weight-from")];
    match needs.iter().find(|(key, needed)| keys.contains(key) && !keys.contains(needed)) {
        Some((key, needed)) => Err(fault(format!("hg2:{key} needs hg2:{needed}"))),
        None => Ok(()),
    }
}

/// What follows `hg2:`.
fn own_name(name: &NamedNodePattern) -> Option<&str> {
    let NamedNodePattern::NamedNode(iri) = name else { return None };
    iri.as_str().strip_prefix(NAMESPACE)
}

fn unknown(property: impl std::fmt::Display) -> SparqlError {
    let outputs = OUTPUTS.map(|(name, _)| name).join(", ");
    fault(format!(
        "it has no property {property}; after hg2: it takes from, to, the options of \
         `hg2 path` but for model and those of input and output, and to bind variables {outputs}"
    ))
}

fn fault(problem: impl Into<String>) -> SparqlError {
    SparqlError::PathService(problem.into())
}
