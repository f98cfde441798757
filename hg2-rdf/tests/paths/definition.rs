//! What a path is, written straight from the manual, with no index and no search.

use std::collections::BTreeMap;

use hg2_rdf::answer::StepKind;
use hg2_rdf::ask::{Layers, Scope};

use crate::dataset::*;

#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub(crate) ends: [Term; 2],
    pub(crate) layers: Layers,
    pub(crate) directed: bool,
    pub(crate) through_literals: bool,
    pub(crate) through_vocabulary: bool,
    pub(crate) only_named_graph: bool,
    pub(crate) via: Option<Term>,
    pub(crate) avoid: Option<Term>,
    pub(crate) cost: Option<(Term, u64)>,
    pub(crate) max_steps: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    pub(crate) ends: [Term; 2],
    pub(crate) kind: StepKind,
    pub(crate) cost: u64,
    pub(crate) cites: Triple,
}

/// Cost, steps, the product of the inner degrees, and the terms: the order of paths.
pub(crate) type Ranked = (u64, usize, u64, Vec<Term>);

impl Question {
    pub(crate) fn scope(&self) -> Scope {
        let scope = (Scope::default().layers(self.layers).directed(self.directed))
            .through_literals(self.through_literals)
            .through_vocabulary(self.through_vocabulary);
        let scope = self.only_named_graph.then_some(GRAPH).into_iter().fold(scope, Scope::graph);
        let scope = self.via.into_iter().fold(scope, Scope::via);
        let scope = self.avoid.into_iter().fold(scope, Scope::avoid);
        let scope = self.cost.into_iter().fold(scope, |it, (of, cost)| it.cost(of, cost as f64));
        self.max_steps.into_iter().fold(scope, Scope::max_steps)
    }

    /// The layers that answer, their steps, and every loopless path in them, best first.
    pub(crate) fn answer(&self, data: &Dataset) -> (Layers, Vec<Step>, Vec<Ranked>) {
        let are_graph_nodes = self.ends.iter().all(|end| data.is_graph_node(end));
        let own = if are_graph_nodes { Layers::Schema } else { Layers::Data };
        let tries = match self.layers {
            Layers::Auto => vec![Layers::IsA, own, Layers::Both],
            layers => vec![layers],
        };
        let mut last = Default::default();
        for layers in tries {
            let may_go_down = layers == Layers::IsA && !self.directed;
            for downwards in [false, true].into_iter().filter(|&down| !down || may_go_down) {
                let steps = self.steps(data, layers, downwards);
                last = (layers, steps.clone(), self.paths(data, layers, &steps));
                if !last.2.is_empty() {
                    return last;
                }
            }
        }
        last
    }

    fn is_avoided(&self, data: &Dataset, term: Term) -> bool {
        self.avoid.is_some_and(|top| {
            let is_instance =
                |&[s, p, o]: &Triple| s == term && p == TYPE && data.is_below(o, SUB_CLASS, top);
            [SUB_CLASS, SUB_PROPERTY].iter().any(|by| data.is_below(term, by, top))
                || data.0.keys().any(is_instance)
        })
    }

    fn steps(&self, data: &Dataset, layers: Layers, downwards: bool) -> Vec<Step> {
        let (mut steps, bottom) = (Vec::new(), self.ends[usize::from(downwards)]);
        for (&cites @ [s, p, o], &is_named) in &data.0 {
            if self.only_named_graph && !is_named
                || self.via.is_some_and(|top| !data.is_below(p, SUB_PROPERTY, top))
                || self.is_avoided(data, p)
            {
                continue;
            }
            let given = self.cost.filter(|&(top, _)| data.is_below(p, SUB_PROPERTY, top));
            let cost = given.map_or(1, |(_, cost)| cost);
            let mut add = |kind, ends, cost| steps.push(Step { ends, kind, cost, cites });
            if layers == Layers::Flat || !is_schema_predicate(p) {
                add(StepKind::Statement, [s, o], cost);
                if !is_literal(o) {
                    add(StepKind::EdgeConnector, [s, p], cost + 1);
                    if !self.directed {
                        add(StepKind::EdgeConnector, [o, p], cost + 1);
                    }
                }
            } else if p == TYPE && !data.is_graph_node(s) {
                add(StepKind::NodeConnector, [s, o], cost);
            } else if p != TYPE || self.through_vocabulary || self.ends.contains(&o) {
                add(StepKind::GraphEdge, [s, o], cost);
            }
        }
        steps.retain(|&Step { ends: [from, _], kind, cites: [_, p, _], .. }| {
            match (layers, kind) {
                (Layers::Data | Layers::Flat, _) => kind == StepKind::Statement,
                (Layers::IsA, _) => {
                    p == SUB_CLASS || p == SUB_PROPERTY || p == TYPE && from == bottom
                }
                (Layers::Schema, StepKind::Statement) => false,
                (Layers::Schema, StepKind::NodeConnector | StepKind::EdgeConnector) => {
                    self.ends.contains(&from) && !data.is_graph_node(from)
                }
                _ => true,
            }
        });
        let flipped =
            steps.iter().map(|&it| Step { ends: [it.ends[1], it.ends[0]], ..it }).collect();
        match layers {
            _ if downwards => flipped,
            Layers::IsA => steps,
            _ if self.directed => steps,
            _ => [steps, flipped].concat(),
        }
    }

    fn paths(&self, data: &Dataset, layers: Layers, steps: &[Step]) -> Vec<Ranked> {
        let mut cheapest = BTreeMap::<_, u64>::new();
        for step in steps {
            cheapest
                .entry(step.ends)
                .and_modify(|it| *it = step.cost.min(*it))
                .or_insert(step.cost);
        }
        let mut passable = data.terms();
        passable.retain(|&term| {
            (!is_literal(term) || self.through_literals)
                && (!is_vocabulary(term) || self.through_vocabulary || layers == Layers::Flat)
                && !self.is_avoided(data, term)
        });
        let (mut paths, mut pending) = (Vec::new(), vec![(0, vec![self.ends[0]])]);
        while let Some((cost, terms)) = pending.pop() {
            let (length, at) = (terms.len() - 1, terms[terms.len() - 1]);
            if at == self.ends[1] {
                let degrees = terms[1..length].iter().map(|term| data.degree(term).max(1));
                paths.push((cost, length, degrees.product(), terms));
            } else if (length == 0 || passable.contains(at))
                && self.max_steps != Some(length as u32)
            {
                let onward =
                    cheapest.iter().filter(|([from, to], _)| *from == at && !terms.contains(to));
                pending.extend(
                    onward.map(|([_, to], more)| (cost + more, [&terms[..], &[to]].concat())),
                );
            }
        }
        paths.sort();
        paths
    }
}
