use fastrand::Rng;

use super::ascent::Ascent;
use super::descent::descend;
use super::evolution::Evolution;
use super::graph::{Cost, Graph, Solution};
use super::minor::Minor;
use super::subsets::{self, Verdict, search_subsets};
use crate::{Budget, Stopped};

/// The best tree found in a graph, and what is known of the optimum.
pub(super) struct Outcome {
    pub(super) tree: Solution,
    pub(super) bound: Cost,
    pub(super) stopped: Option<Stopped>,
}

/// Improves on `start` until it is proved optimal or the budget ends. With no deadline it gives up
/// after a fixed amount of work. The clock never steers it, so a run that ends by itself always
/// ends the same.
pub(super) fn solve(graph: &Graph, start: Solution, budget: &Budget) -> Outcome {
    let mut outcome = Outcome { tree: start, bound: 0, stopped: None };
    outcome.stopped = Solver::new(graph, &mut outcome, budget).and_then(Solver::run).err();
    outcome
}

/// With so few terminals the exact search is cheap enough to settle ties.
const FEW_FOR_TIES: usize = 8;
/// With so few the exact search is always the quickest way to the optimum.
const FEW_FOR_EXACT: usize = 12;
const FIRST_EFFORT: usize = 1 << 18;
const LAST_EFFORT_WITHOUT_DEADLINE: usize = 1 << 24;

struct Solver<'a> {
    whole: &'a Graph,
    outcome: &'a mut Outcome,
    /// Holds every tree that is no dearer than the best.
    minor: Minor,
    /// The terminal of the minor from which the ascent did best lately.
    root: u32,
    random: Rng,
    budget: &'a Budget,
}

impl<'a> Solver<'a> {
    fn new(
        whole: &'a Graph,
        outcome: &'a mut Outcome,
        budget: &'a Budget,
    ) -> Result<Self, Stopped> {
        let ascent = Ascent::new(whole, whole.terminals[0], budget, |_, _, _| {})?;
        outcome.bound = ascent.bound;
        let guided = ascent.guided_tree(whole);
        if guided.cost < outcome.tree.cost {
            outcome.tree = guided;
        }
        let minor = Minor::new(whole, ascent.useful_edges(whole, outcome.tree.cost));
        let root = minor.graph.terminals[0];
        Ok(Self { whole, outcome, minor, root, random: Rng::with_seed(0), budget })
    }

    fn run(mut self) -> Result<(), Stopped> {
        let mut effort = FIRST_EFFORT;
        let mut exact_fits = true;
        loop {
            self.reduce()?;
            if self.is_proved() {
                if self.wants_ties() && subsets::fits(&self.minor.graph) {
                    // The cost is proved, so being stopped here loses nothing that was promised.
                    let _ = self.search_exactly(FIRST_EFFORT);
                }
                return Ok(());
            }
            if exact_fits && subsets::fits(&self.minor.graph) {
                let is_few = self.minor.graph.terminals.len() <= FEW_FOR_EXACT;
                exact_fits = self.search_exactly(if is_few { usize::MAX } else { effort })?;
            }
            let before = self.outcome.tree.cost;
            self.evolve(effort)?;
            exact_fits |= self.outcome.tree.cost < before;
            let gives_up = effort >= LAST_EFFORT_WITHOUT_DEADLINE && !self.budget.has_deadline();
            if self.is_proved() || gives_up {
                return Ok(());
            }
            effort = effort.saturating_mul(4);
        }
    }

    fn is_proved(&self) -> bool {
        self.outcome.bound >= self.outcome.tree.cost
    }

    fn wants_ties(&self) -> bool {
        self.whole.terminals.len() <= FEW_FOR_TIES && self.minor.graph.terminals.len() > 1
    }

    /// The cost of the best tree within the minor.
    fn ceiling(&self) -> Cost {
        self.outcome.tree.cost - self.minor.taken_cost
    }

    /// Rules out edges by ascents from several roots, for as long as that pays.
    fn reduce(&mut self) -> Result<(), Stopped> {
        let tries = if self.minor.graph.terminals.len() <= 64 { 3 } else { 1 };
        loop {
            let graph = &self.minor.graph;
            let mut kept = vec![true; graph.edges.len()];
            let mut best_bound = 0;
            for _ in 0..tries {
                let graph = &self.minor.graph;
                let root = graph.any_terminal(&mut self.random);
                let ascent = Ascent::new(graph, root, self.budget, |_, _, _| {})?;
                if ascent.bound >= best_bound {
                    (best_bound, self.root) = (ascent.bound, root);
                }
                let tree =
                    descend(graph, ascent.guided_tree(graph), 4, &mut self.random, self.budget);
                self.raise(ascent.bound);
                self.offer(&tree);
                let useful = ascent.useful_edges(&self.minor.graph, self.ceiling());
                kept.iter_mut().zip(useful).for_each(|(kept, useful)| *kept &= useful);
                if self.is_proved() {
                    return Ok(());
                }
            }
            if kept.iter().filter(|&&kept| !kept).count() <= kept.len() / 32 {
                return Ok(());
            }
            self.minor = self.minor.shrunk(kept);
        }
    }

    /// Says whether the search fitted in memory.
    fn search_exactly(&mut self, effort: usize) -> Result<bool, Stopped> {
        let ceiling = self.ceiling().saturating_sub(Cost::from(!self.wants_ties()));
        let verdict = search_subsets(&self.minor.graph, self.root, ceiling, effort, self.budget)?;
        match &verdict {
            Verdict::Cheapest(tree) => {
                self.raise(tree.cost);
                self.outcome.tree = self.minor.lift(tree);
            }
            Verdict::AtLeast(bound) | Verdict::Full(bound) => self.raise(*bound),
        }
        Ok(!matches!(verdict, Verdict::Full(_)))
    }

    fn evolve(&mut self, effort: usize) -> Result<(), Stopped> {
        let graph = &self.minor.graph;
        let mut evolution =
            Evolution::new(graph, self.minor.project(self.whole, &self.outcome.tree));
        for _ in 0..=effort / (16 * graph.edges.len() + 1024) {
            if self.outcome.bound >= self.outcome.tree.cost {
                break;
            }
            let tree = evolution.advance(&mut self.random, self.budget)?;
            if tree.cost + self.minor.taken_cost < self.outcome.tree.cost {
                self.outcome.tree = self.minor.lift(tree);
            }
        }
        Ok(())
    }

    fn raise(&mut self, bound: Cost) {
        self.outcome.bound = self.outcome.bound.max(bound + self.minor.taken_cost);
    }

    fn offer(&mut self, tree: &Solution) {
        if tree.cost < self.ceiling() {
            self.outcome.tree = self.minor.lift(tree);
        }
    }
}
