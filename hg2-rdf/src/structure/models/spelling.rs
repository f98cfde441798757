//! A path in a model, edge by edge.

use super::{Model, Role};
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
                let [leaving, arriving] = places(&step, &terms);
                let node = legend.mention_statement(&terms);
                steps.extend([edge(leaving, from, &node, true), edge(arriving, &node, to, false)]);
            } else if step.kind == StepKind::EdgeConnector {
                steps.push(edge(Role::Initial, from, to, *reversed));
            } else {
                let [first, second] = if *reversed {
                    [Role::Terminal, Role::Initial]
                } else {
                    [Role::Initial, Role::Terminal]
                };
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

/// Where a step's two ends stand in its statement. One term may stand in several places.
fn places(step: &Step, [_, predicate, object]: &[String; 3]) -> [Role; 2] {
    let ends = if step.reversed { [&step.to, &step.from] } else { [&step.from, &step.to] };
    let [first, second] = match step.kind {
        StepKind::Statement => [Role::Subject, Role::Object],
        _ if ends == [predicate, object] => [Role::Predicate, Role::Object],
        _ => [Role::Subject, Role::Predicate],
    };
    if step.reversed { [second, first] } else { [first, second] }
}
