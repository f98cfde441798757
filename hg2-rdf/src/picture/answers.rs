//! From answers to pictures.

use foldhash::HashSet;

use super::model::{Class, Edge, Layer, Node, Picture, Sketch};
use crate::Source;
use crate::answer::{Legend, PathAnswer, Status, Step, StepKind, TreeAnswer};
use crate::ask::Naming;
use crate::names::Names;
use crate::store::Roles;

/// With more stops than this, the lines to their classes would hide more than they tell.
const MOST_CLASSIFIED: usize = 24;

impl From<&PathAnswer> for Picture {
    fn from(answer: &PathAnswer) -> Self {
        let mut sketch = Sketch::default();
        for path in &answer.paths {
            let ends = [path.nodes.first(), path.nodes.last()];
            sketch.walk(&path.nodes, &path.steps, &answer.labels, |it| ends.contains(&Some(it)));
        }
        sketch.finish(caption(answer.status, "No path"))
    }
}

impl From<&TreeAnswer> for Picture {
    fn from(answer: &TreeAnswer) -> Self {
        let (mut sketch, named) = (Sketch::default(), HashSet::from_iter(&answer.terminals));
        for tree in &answer.trees {
            let is_end =
                |it: &String| named.contains(it) || tree.matches.iter().any(|m| m.node == *it);
            sketch.walk(&tree.nodes, &tree.steps, &answer.labels, is_end);
        }
        sketch.finish(caption(answer.status, "No tree"))
    }
}

impl Picture {
    /// In the SVG of a small answer that keeps to the data, also shows each stop's class, faintly.
    #[must_use]
    pub fn with_classes(mut self, source: &Source, naming: &Naming) -> Self {
        let is_plain = self.nodes.iter().all(|node| node.layer == Layer::Data);
        let Ok(store) = source.store() else { return self };
        if !is_plain || self.nodes.len() > MOST_CLASSIFIED {
            return self;
        }
        self.classes.clear();
        let names = Names { store, naming };
        for (index, node) in self.nodes.iter().enumerate() {
            let types = store.id(&node.term).into_iter().flat_map(|id| names.types(id));
            let mut own = types.filter(|&class| !store.roles(class).contains(Roles::VOCABULARY));
            let Some(class) = own.next() else { continue };
            let term = store.text(class);
            match self.classes.iter_mut().find(|known| known.term == term) {
                Some(known) => known.instances.push(index),
                None => {
                    let label = names.display(class);
                    self.classes.push(Class { term, label, instances: vec![index] });
                }
            }
        }
        self
    }
}

impl Sketch {
    /// Adds a path or a tree as the next alternative.
    fn walk(
        &mut self,
        stops: &[String],
        steps: &[Step],
        legend: &Legend,
        is_end: impl Fn(&String) -> bool,
    ) {
        // A class that only data statements reach, such as someone's occupation, is data here.
        let in_schema = steps.iter().filter(|step| step.kind != StepKind::Statement);
        let in_schema: HashSet<&String> = in_schema.flat_map(|it| [&it.from, &it.to]).collect();
        let is_walked_as_schema = |term: &String| steps.is_empty() || in_schema.contains(term);
        let node = |term: &String| Node {
            term: term.clone(),
            label: legend.name(term).to_owned(),
            layer: match legend.is_graph_node(term) && is_walked_as_schema(term) {
                true => Layer::Schema,
                false => Layer::Data,
            },
            literal: term.starts_with('"'),
            end: is_end(term),
            answers: Vec::new(),
        };
        for stop in stops {
            self.node(node(stop));
        }
        for step in steps {
            let (from, to) = (self.node(node(&step.from)), self.node(node(&step.to)));
            self.edge(Edge {
                from,
                to,
                label: step.label(legend).to_owned(),
                kind: step.kind,
                reversed: step.reversed,
                undirected: step.undirected,
                inferred: step.inferred,
                statement: step.statement().cloned(),
                answers: Vec::new(),
            });
        }
        self.next_answer();
    }
}

/// What an empty picture says.
pub(super) fn caption(status: Status, none: &'static str) -> &'static str {
    match status {
        Status::Found => "Nothing to draw",
        Status::None => none,
        Status::Limit => "Stopped by a limit",
    }
}
