//! A path in a model, edge by edge.

use super::Model;
use crate::answer::{Legend, Path, Step, StepKind};

impl Model {
    /// Splits each step that a [`ModelView`](super::ModelView) gave into the edges that it spans.
    pub(crate) fn spell_out(self, path: Path, legend: &mut Legend) -> Path {
        let (mut steps, mut statements) = (Vec::new(), Vec::new());
        for step in path.steps {
            let Some(terms) = step.statement().cloned() else { continue };
            let edge = |role, from: &String, to: &String, reversed| Step {
                kind: StepKind::Statement,
                role: Some(role),
                from: from.clone(),
                to: to.clone(),
                cost: 1.0,
                reversed,
                also: Vec::new(),
                ..step.clone()
            };
            let Step { from, to, reversed, .. } = &step;
            if self == Self::Bipartite {
                let place = |term| terms.iter().position(|it| it == term).unwrap_or_default();
                let role = |term| ["subject", "predicate", "object"][place(term)];
                let node = legend.mention_statement(&terms);
                steps.extend([
                    edge(role(from), from, &node, true),
                    edge(role(to), &node, to, false),
                ]);
            } else if step.kind == StepKind::EdgeConnector {
                steps.push(edge("initial", from, to, *reversed));
            } else {
                let [first, second] =
                    if *reversed { ["terminal", "initial"] } else { ["initial", "terminal"] };
                steps.push(edge(first, from, &terms[1], *reversed));
                steps.push(edge(second, &terms[1], to, *reversed));
            }
            statements.push(terms);
        }
        let start = path.nodes.into_iter().take(1);
        let nodes = start.chain(steps.iter().map(|step| step.to.clone())).collect();
        Path { cost: path.cost, nodes, steps, statements: Some(statements) }
    }
}
