//! How everything is related: trees that may span the whole source.

mod stream;

use std::fmt;
use std::io::Write;

use hg2_core::read::Stop;
use hg2_traverse::tree::{self, Outline, shortest_path_tree, spanning_forest};
use serde::{Serialize, Serializer};

use self::stream::Stream;
use super::{AskError, Layers, Scope};
use crate::Source;
use crate::answer::{ForestSummary, Legend, Status, Tree, TreeAnswer, TreeSummary};
use crate::export::ExportError;
use crate::input::Format;
use crate::terrain::{AnyTerrain, Terrain, ViewLayers, on_terrain};

/// Trees at a few bytes a stop, whose steps are spelled out only when asked for.
///
/// It serialises as its [`answer`](Self::answer) does, without ever holding that.
pub struct Forest<'a> {
    source: &'a Source,
    terrain: AnyTerrain<'a>,
    reach: ViewLayers,
    root: Option<Stop>,
    found: tree::Forest,
    notes: Vec<String>,
}

impl fmt::Debug for Forest<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Forest").field("cost", &self.found.cost()).finish_non_exhaustive()
    }
}

impl Source {
    /// The minimum spanning forest of all that has a step. [`Layers::Auto`] means
    /// [`Both`](Layers::Both). It is the same on every run and on any number of threads.
    ///
    /// ```
    /// let art = hg2_rdf::Source::open("../examples/art.ttl")?;
    /// let scope = hg2_rdf::ask::Scope::default().via("knew");
    /// let largest = &art.spanning_forest(&scope)?.answer().trees[0];
    /// assert_eq!(largest.steps.len() + 1, largest.nodes.len());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spanning_forest<'a>(&'a self, scope: &'a Scope) -> Result<Forest<'a>, AskError> {
        if scope.max_steps.is_some() {
            return Err(AskError::StepsWithoutRoot);
        }
        self.forest(None, scope)
    }

    /// The tree of cheapest paths from the resource named `root`, as a forest of that one tree.
    /// The scope's [`max_steps`](Scope::max_steps) cuts it off at a depth.
    pub fn shortest_path_tree<'a>(
        &'a self,
        root: &str,
        scope: &'a Scope,
    ) -> Result<Forest<'a>, AskError> {
        self.forest(Some(root), scope)
    }

    fn forest<'a>(&'a self, root: Option<&str>, scope: &'a Scope) -> Result<Forest<'a>, AskError> {
        let layers = if scope.layers == Layers::Auto { Layers::Both } else { scope.layers };
        let reach = layers.attempts(&[], false).first().copied().unwrap_or(ViewLayers::Both);
        let terrain = self.terrain(scope)?;
        let (root, found, notes) = on_terrain!(&terrain, terrain => {
            let mut notes = terrain.notes().to_vec();
            notes.extend(scope.on_unweighted_steps(layers));
            let root = root.map(|name| terrain.stop(name, &mut notes)).transpose()?;
            let (view, budget) = (terrain.view(reach, root.as_slice()), scope.budget());
            let found = match root {
                Some(root) => shortest_path_tree(&view, root, scope.max_steps, &budget)?,
                None => spanning_forest(&view, &budget)?,
            };
            terrain.check(&view)?;
            (root, found, notes)
        });
        Ok(Forest { source: self, terrain, reach, root, found, notes })
    }
}

impl Forest<'_> {
    /// Its size, and that of at most `largest` of its trees.
    pub fn summary(&self, largest: usize) -> ForestSummary {
        let TreeAnswer { status, layers, mut labels, notes, message, .. } = self.without_trees();
        let largest = self.found.trees().take(largest).filter_map(|tree| {
            let root = *tree.stops().first()?;
            let root = on_terrain!(&self.terrain, terrain => labels.mention(terrain, root));
            Some(TreeSummary { root, cost: tree.cost(), levels: levels(tree) })
        });
        let (largest, trees) = (largest.collect(), self.found.trees().len());
        let (steps, cost) = (self.found.stop_count() - trees, self.found.cost());
        ForestSummary { status, layers, trees, steps, cost, largest, labels, notes, message }
    }

    /// All of it, spelled out in memory.
    pub fn answer(&self) -> TreeAnswer {
        let mut answer = self.without_trees();
        on_terrain!(&self.terrain, terrain => {
            let view = terrain.view(self.reach, self.root.as_slice());
            let labels = &mut answer.labels;
            let spell = |tree: Outline<'_>| Tree::new(terrain, &tree.cite(&view), labels);
            answer.trees = self.found.trees().map(spell).collect();
        });
        answer
    }

    /// Writes the statement behind each step, as it is looked up.
    pub fn export(&self, format: Format, out: impl Write) -> Result<(), ExportError> {
        on_terrain!(&self.terrain, terrain => {
            let stream = Stream::new(terrain, terrain.view(self.reach, self.root.as_slice()));
            let statements = stream.citations(&self.found).filter_map(|it| it.statement().cloned());
            self.source.export_each(statements, format, out)
        })
    }

    fn without_trees(&self) -> TreeAnswer {
        let mut labels = Legend::default();
        let root = self.root.map(|root| on_terrain!(&self.terrain, it => labels.mention(it, root)));
        let answer = TreeAnswer {
            status: if self.found.stop_count() == 0 { Status::None } else { Status::Found },
            terminals: root.into_iter().collect(),
            labels,
            ..TreeAnswer::none(self.reach.into(), self.notes.clone())
        };
        self.found.stopped().into_iter().fold(answer, TreeAnswer::stopped)
    }
}

impl Serialize for Forest<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        on_terrain!(&self.terrain, terrain => {
            let stream = Stream::new(terrain, terrain.view(self.reach, self.root.as_slice()));
            stream.serialize(&self.without_trees(), &self.found, serializer)
        })
    }
}

fn levels(tree: Outline<'_>) -> Vec<usize> {
    let (mut levels, mut ancestors) = (Vec::new(), Vec::new());
    for (parent, stop) in tree.pairs() {
        while ancestors.pop_if(|last| *last != parent).is_some() {}
        levels.resize(levels.len().max(ancestors.len() + 1), 0);
        levels[ancestors.len()] += 1;
        ancestors.push(stop);
    }
    levels
}
