//! How several things are related.

use foldhash::HashSet;
use hg2_core::read::{Stop, View};
use hg2_traverse::Stopped;
use hg2_traverse::tree::{Connection, TreeError, steiner_tree};

use super::{AskError, PathOptions, Scope};
use crate::Source;
use crate::answer::{Legend, Status, Tree, TreeAnswer};
use crate::terrain::{Terrain, on_terrain};

impl Source {
    /// The cheapest tree that joins the named resources (the minimum Steiner tree).
    ///
    /// A dozen are nearly always proved [`optimal`](Tree::optimal). With more, the tree is improved
    /// until the scope's timeout, or without one for a fixed amount of work, and is
    /// [`Found`](Status::Found) whether proved or not. Two are joined by their [path](Self::path).
    ///
    /// With more than two, the scope's [`max_steps`](Scope::max_steps) only rejects the best tree.
    /// The status is then [`Limit`](Status::Limit), unless no tree at all can be that small.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Breton :knew :Kahlo, :Picasso, :Dali .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let answer = art.connect(&["Kahlo", "Picasso", "Dali"], &Default::default())?;
    /// assert_eq!((answer.trees[0].cost, answer.trees[0].optimal), (3.0, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn connect(
        &self,
        names: &[impl AsRef<str>],
        scope: &Scope,
    ) -> Result<TreeAnswer, AskError> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        on_terrain!(&self.terrain(scope)?, terrain => self.join(terrain, &names))
    }

    fn join(&self, terrain: &impl Terrain, names: &[&str]) -> Result<TreeAnswer, AskError> {
        let (mut notes, mut seen) = (terrain.notes().to_vec(), HashSet::default());
        let (mut distinct, mut terminals) = (Vec::new(), Vec::new());
        for &name in names {
            let stop = terrain.stop(name, &mut notes)?;
            if seen.insert(stop) {
                distinct.push(name);
                terminals.push(stop);
            }
        }
        notes.dedup();
        match distinct[..] {
            [from, to] => self.join_by_path(from, to, terrain.scope()),
            _ => join_by_tree(terrain, &terminals, notes),
        }
    }

    /// A path can also follow directions, climb an "is a" chain and keep to a number of steps.
    fn join_by_path(&self, from: &str, to: &str, scope: &Scope) -> Result<TreeAnswer, AskError> {
        let found = self.paths(&PathOptions::default().scope(scope.clone()))?.find(from, to)?;
        let terminals: Vec<_> = [found.from].into_iter().chain(found.to).collect();
        // Two that no short path joins may yet be connected.
        let are_apart = found.status == Status::None && scope.max_steps.is_none();
        let alone = terminals.iter().filter(|_| are_apart);
        let paths = found.paths.into_iter();
        let answer = TreeAnswer {
            status: found.status,
            trees: paths.map(|path| Tree::of(path.cost, path.nodes, path.steps, true)).collect(),
            groups: alone.map(|term| vec![term.clone()]).collect(),
            terminals,
            labels: found.labels,
            message: found.message,
            ..TreeAnswer::none(found.layers, found.notes)
        };
        Ok(if are_apart {
            TreeAnswer { message: Some(explain(&answer, &[])), ..answer }
        } else {
            answer
        })
    }
}

/// Tries each of the layers in turn, until one has a tree or a limit is reached.
fn join_by_tree(
    terrain: &impl Terrain,
    terminals: &[Stop],
    notes: Vec<String>,
) -> Result<TreeAnswer, AskError> {
    let (scope, budget) = (terrain.scope(), terrain.scope().budget());
    let mut answer = TreeAnswer::none(scope.layers, notes);
    let mention = |stops: &[Stop], labels: &mut Legend| -> Vec<String> {
        stops.iter().map(|&stop| labels.mention(terrain, stop)).collect()
    };
    answer.terminals = mention(terminals, &mut answer.labels);
    let are_graph_nodes = terminals.iter().all(|&stop| terrain.is_graph_node(stop));
    for layers in scope.layers.attempts(&[], are_graph_nodes) {
        let view = terrain.view(layers, terminals);
        let connection = steiner_tree(&view, terminals, &budget);
        terrain.check(&view)?;
        (answer.layers, answer.groups, answer.message) = (layers.into(), Vec::new(), None);
        match connection {
            Ok(Connection::Joined(tree)) => match scope.max_steps {
                Some(most) if tree.legs.len() > most as usize => {
                    let least = if view.has_unit_costs() { tree.lower_bound } else { 0.0 };
                    let steps = tree.legs.len();
                    answer.message =
                        Some(format!("the best tree has {steps} steps, and --max-steps is {most}"));
                    if least.max((terminals.len() - 1) as f64) <= most.into() {
                        // A dearer tree may have fewer steps, so nothing is proved.
                        return Ok(TreeAnswer { status: Status::Limit, ..answer });
                    }
                }
                _ => {
                    let lower_bound = (!tree.optimal).then_some(tree.lower_bound);
                    let spelled =
                        Tree { lower_bound, ..Tree::new(terrain, &tree, &mut answer.labels) };
                    answer.notes.extend(scope.on_unweighted_steps(answer.layers));
                    let message = tree.stopped.as_ref().map(Stopped::to_string);
                    return Ok(TreeAnswer {
                        status: Status::Found,
                        trees: vec![spelled],
                        message,
                        ..answer
                    });
                }
            },
            Ok(Connection::Apart(groups)) => {
                answer.groups = groups.iter().map(|it| mention(it, &mut answer.labels)).collect();
                let leaves = terminals.iter().copied().filter(|&stop| !view.is_passable(stop));
                let leaves = mention(&Vec::from_iter(leaves), &mut answer.labels);
                answer.message = Some(explain(&answer, &leaves));
            }
            Err(TreeError::Stopped(why)) => return Ok(answer.stopped(why)),
            Err(error) => return Err(error.into()),
        }
    }
    Ok(answer)
}

/// Says which groups of terminals do connect. One of the `leaves` is listed in just one group,
/// though it may touch several.
fn explain(answer: &TreeAnswer, leaves: &[String]) -> String {
    let names =
        |terms: &[String]| listed(terms.iter().map(|it| answer.labels.name(it).into()), ", ");
    let groups = listed(answer.groups.iter().map(|terms| format!("{{{}}}", names(terms))), " ");
    match leaves {
        [] => format!("they connect only within these groups: {groups}"),
        _ => format!(
            "{} can end a branch but not join two (see --through and --avoid), and that leaves \
             these groups: {groups}",
            names(leaves)
        ),
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    const NAMED: usize = 8;
    let more = (items.len() > NAMED).then(|| format!("{} more", items.len() - NAMED));
    Vec::from_iter(items.take(NAMED).chain(more)).join(separator)
}
