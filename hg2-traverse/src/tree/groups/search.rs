use hg2_core::read::{Stop, View};

use super::candidate::Candidate;
use super::table::Table;
use super::unfold::unfold;
use crate::tree::answer::{require_known, require_undirected};
use crate::tree::{Tree, TreeError, hanging, sound};
use crate::{Budget, Stopped};

/// A member of a group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match {
    /// The stop. The view must have it as an end if it is not passable.
    pub stop: Stop,
    /// What it costs to let this stop stand for the group: finite and not negative.
    pub penalty: f64,
}

/// A tree that touches every group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GroupTree<L> {
    /// The tree, rooted at the first group's match. It is `optimal` if it is proved that no tree
    /// with a lower score is missing before it in the ranking.
    pub tree: Tree<L>,
    /// The member that stands for each group, in the order of the groups.
    pub matches: Vec<Match>,
    /// The tree's cost plus the matches' penalties.
    pub score: f64,
}

/// The answer of [`group_trees`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ranking<L> {
    /// The lowest score first.
    pub trees: Vec<GroupTree<L>>,
    /// What ended the search early. Without it, a short list means that there are no more trees.
    pub stopped: Option<Stopped>,
}

const MOST_GROUPS: usize = 10;

/// The `count` trees of lowest score that touch a member of each group, of those whose score is
/// below `ceiling`, which may be infinite.
///
/// Trees differ by their stops and legs. One stop may stand for several groups, and one that is
/// not passable is a leaf. No tree has a redundant branch: one that could be cut off, leaving
/// every group touched at no higher score. An empty group is touched by no tree.
///
/// The search reads the view to about half the last answer's score from the matches. Its work for
/// each stop doubles with every group.
///
/// # Errors
/// A directed view, no groups or more than ten, an unknown stop, or a bad penalty.
///
/// ```
/// use hg2_core::editable::Hg2;
/// use hg2_core::read::{Layers, Stop};
/// use hg2_traverse::Budget;
/// use hg2_traverse::tree::{Match, group_trees};
///
/// let mut hg2 = Hg2::<()>::new();
/// let keys = [(); 4].map(|()| hg2.add_hypernode(()));
/// for (a, b, weight) in [(0, 1, 2.0), (1, 2, 2.0), (0, 2, 3.0), (2, 3, 1.0)] {
///     let edge = hg2.add_hyperedge([keys[a]], [keys[b]], ())?;
///     hg2.set_weight(edge, weight)?;
/// }
/// let frozen = hg2.freeze();
/// let view = frozen.view(Layers::Data, &[]);
///
/// let member = |stop, penalty| Match { stop: Stop(stop), penalty };
/// let groups = [vec![member(3, 0.0)], vec![member(0, 0.0), member(1, 0.5)]];
/// let ranking = group_trees(&view, &groups, 2, f64::INFINITY, &Budget::default())?;
/// assert_eq!([ranking.trees[0].score, ranking.trees[1].score], [3.5, 4.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn group_trees<V: View>(
    view: &V,
    groups: &[impl AsRef<[Match]>],
    count: usize,
    ceiling: f64,
    budget: &Budget,
) -> Result<Ranking<V::Link>, TreeError> {
    let mut groups: Vec<Vec<Match>> = groups.iter().map(|it| it.as_ref().to_vec()).collect();
    validate(view, &groups)?;
    if count == 0 || ceiling.is_nan() || groups.iter().any(Vec::is_empty) {
        return Ok(Ranking { trees: Vec::new(), stopped: None });
    }
    // Ties go by the order of the table's rows, which must not depend on the stops' numbers.
    groups.iter_mut().for_each(|group| group.sort_by(|a, b| view.compare(a.stop, b.stop)));
    let mut table = Table::new(view, &groups)?;
    let ceiling = ceiling - table.least_penalties.iter().sum::<f64>();
    let mut found = Vec::new();
    let mut proved_below = 0.0;
    let stopped = loop {
        if let Err(stopped) = table.grow(view, ceiling, budget) {
            // What the table has met so far still makes trees, though not provably the best.
            let mut unproved = Vec::new();
            let _ = unfold(view, &table, ceiling, count, &Budget::default(), &mut unproved);
            if unproved.len() > found.len() {
                (found, proved_below) = (unproved, table.horizon());
            }
            break Some(stopped);
        }
        let mut longer = Vec::new();
        let ended = unfold(view, &table, table.horizon().min(ceiling), count, budget, &mut longer);
        if longer.len() > found.len() {
            (found, proved_below) = (longer, f64::INFINITY);
        }
        if ended.is_err() || found.len() == count || table.horizon() >= ceiling {
            break ended.err();
        }
    };
    found.sort_by_key(Candidate::length);
    let cite = |candidate: &Candidate| {
        let optimal = stopped.is_none() || candidate.score < proved_below;
        cite(view, &table, candidate, stopped.filter(|_| !optimal))
    };
    Ok(Ranking { trees: found.iter().map(cite).collect(), stopped })
}

fn validate(view: &impl View, groups: &[Vec<Match>]) -> Result<(), TreeError> {
    require_undirected(view)?;
    match groups.len() {
        0 => return Err(TreeError::NothingToJoin),
        1..=MOST_GROUPS => {}
        given => return Err(TreeError::TooManyGroups { given, limit: MOST_GROUPS }),
    }
    for &Match { stop, penalty } in groups.iter().flatten() {
        require_known(view, stop)?;
        if !sound::is_cost(penalty) {
            return Err(TreeError::Penalty { stop, penalty });
        }
    }
    Ok(())
}

fn cite<V: View>(
    view: &V,
    table: &Table,
    candidate: &Candidate,
    stopped: Option<Stopped>,
) -> GroupTree<V::Link> {
    let mut tree = hanging::cite(view, &table.stops, candidate.matches[0], &candidate.joins);
    if stopped.is_some() {
        tree = Tree { optimal: false, lower_bound: 0.0, stopped, ..tree };
    }
    let matches: Vec<Match> = (candidate.matches.iter().enumerate())
        .map(|(group, &row)| table.member(row, group))
        .collect();
    let score = matches.iter().fold(tree.cost, |sum, member| sum + member.penalty);
    GroupTree { tree, matches, score }
}
