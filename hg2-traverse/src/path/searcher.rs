use std::fmt;
use std::ops::ControlFlow;

use hg2_core::read::{Stop, View};
use num_bigint::BigUint;

use super::breadth::Breadth;
use super::cite::cite;
use super::dag::Dag;
use super::dijkstra::Dijkstra;
use super::hop::Hop;
use super::listing::{Listing, MAX_WAITING};
use super::nearest::Nearest;
use super::prefix::Rules;
use super::query::Target;
use super::ranking::Ranking;
use super::space::Space;
use super::telling::most_telling;
use super::walks::Walks;
use super::{Count, Found, Outcome, Path, Query, Select, Unsupported};
use crate::budget::Meter;
use crate::{Budget, Stopped};

/// How many stops, over all its paths, [`Searcher::find`] collects.
const MAX_COLLECTED: usize = 1 << 22;

/// Finds paths. It keeps its working memory between questions, so use one for many, and one for
/// each thread. A question costs what it explores, whatever the size of the view.
#[derive(Default)]
pub struct Searcher {
    breadth: Breadth,
    dijkstra: Dijkstra,
}

impl fmt::Debug for Searcher {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Searcher").finish_non_exhaustive()
    }
}

impl Searcher {
    /// Answers `query`. If the paths are too many to hold, it stops with [`Stopped::Memory`];
    /// [`find_each`](Self::find_each) holds none.
    pub fn find<V: View>(
        &mut self,
        view: &V,
        query: &Query<'_, V::Link>,
        budget: &Budget,
    ) -> Result<Found<V::Link>, Unsupported> {
        let (mut paths, mut stops, mut full) = (Vec::new(), 0, None);
        let outcome = self.find_each(view, query, budget, |path| {
            stops += path.stops.len();
            paths.push(path);
            if stops > MAX_COLLECTED && paths.len() < query.most_paths() {
                full = Some(Stopped::Memory);
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        Ok(Found { paths, count: outcome.count, stopped: outcome.stopped.or(full) })
    }

    /// Answers `query`, handing each path to `visit` as it is found, until that breaks.
    pub fn find_each<V: View>(
        &mut self,
        view: &V,
        query: &Query<'_, V::Link>,
        budget: &Budget,
        mut visit: impl FnMut(Path<V::Link>) -> ControlFlow<()>,
    ) -> Result<Outcome, Unsupported> {
        let rules = query.rules()?;
        let mut count = BigUint::ZERO;
        let stopped = self.answer(view, query, rules, &mut budget.meter(), &mut count, &mut visit);
        Ok(Outcome { count: Count(count), stopped: stopped.err() })
    }

    fn answer<V: View>(
        &mut self,
        view: &V,
        query: &Query<'_, V::Link>,
        rules: Rules,
        meter: &mut Meter<'_>,
        count: &mut BigUint,
        visit: &mut dyn FnMut(Path<V::Link>) -> ControlFlow<()>,
    ) -> Result<(), Stopped> {
        let (from, most) = (query.from, query.most_paths());
        let to = query.target.stop();
        if to.unwrap_or(from).max(from).index() >= view.stop_count() {
            return Ok(());
        }
        let space = Space::new(view, query.automaton.as_ref(), from, to, query.max_steps)?;
        let path_of = |hops: &[Hop<V::Link>]| {
            if query.wants_legs || !view.has_unit_costs() {
                return cite(&space, hops, rules.parallel);
            }
            let stops = [from].into_iter().chain(hops.iter().map(|hop| hop.to)).collect();
            Ok(Path { stops, legs: Vec::new(), cost: hops.len() as f64 })
        };
        let mut give = |next: &mut Source<'_, V::Link>, meter: &mut Meter<'_>| {
            for _ in 0..most {
                let Some(hops) = next(meter)? else { break };
                meter.spend(64 * hops.len())?;
                let path = (query.select != Select::Count).then(|| path_of(&hops));
                let flow = path.transpose()?.map(&mut *visit);
                *count += 1u8;
                if flow.is_some_and(|flow| flow.is_break()) {
                    break;
                }
            }
            Ok(())
        };

        let to = match query.target {
            Target::Stop(to) => to,
            Target::Nearest(is_wanted) => {
                let mut nearest = Nearest::new(&space, &mut self.dijkstra, is_wanted);
                return give(&mut |meter| nearest.next(meter), meter);
            }
        };
        let is_plain = query.automaton.is_none();
        if query.select == Select::Any && is_plain && from != to && view.has_unit_costs() {
            let stops =
                self.breadth.one(view, [from, to], query.max_steps.unwrap_or(u32::MAX), meter)?;
            let mut hops = stops.map(|s| s[1..].iter().map(|&to| Hop { to, by: None }).collect());
            return give(&mut |_| Ok(hops.take()), meter);
        }

        // A shortest walk repeats nothing unless it is made to, and then the rules do not bind.
        let wanted = if let Select::Cheapest(_) = query.select { most.max(1) } else { 1 };
        if rules.may_be_empty && (is_plain || !rules.stops_once && !rules.links_once) {
            let Some(walks) = self.shortest(&space, to, meter)? else { return Ok(()) };
            if most == 1 {
                let mut hops = Some(most_telling(&space, walks, rules.parallel, meter)?);
                return give(&mut |_| Ok(hops.take()), meter);
            }
            let is_in_order = wanted.saturating_mul(walks.length.steps as usize) <= MAX_WAITING;
            let dag = Dag::new(&space, walks, rules.parallel, meter)?;
            if query.select == Select::Count {
                *count = dag.count(meter)?;
                return Ok(());
            } else if wanted == 1 || is_in_order && dag.count(meter)? >= wanted.into() {
                let mut listing = Listing::new(&dag);
                return give(&mut |_| Ok(listing.next()), meter);
            }
        }
        let mut ranking = Ranking::new(&space, &mut self.dijkstra, rules, wanted, meter)?;
        give(&mut |meter| ranking.next(meter), meter)
    }

    /// All the shortest walks, by the fastest search that is exact in this space.
    fn shortest<V: View>(
        &mut self,
        space: &Space<'_, V>,
        to: Stop,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Walks>, Stopped> {
        let (view, ends, is_plain) = (space.view, [space.from, to], space.automaton.is_none());
        if to == space.from && space.matches_empty() {
            Ok(Some(Walks::default()))
        } else if is_plain && view.has_unit_costs() {
            self.breadth.every(view, ends, space.max_steps.unwrap_or(u32::MAX), meter)
        } else if is_plain
            && space.max_steps.is_none()
            && let Some(subdivided) = view.subdivided()
        {
            let walks = self.breadth.every(&subdivided, ends, u32::MAX, meter)?;
            walks.map(|it| it.undivided(ends.map(|end| end.0), view.stop_count())).transpose()
        } else {
            self.dijkstra.between(space, None, meter)
        }
    }
}

/// Gives the hops of one path after another.
type Source<'a, L> = dyn FnMut(&mut Meter<'_>) -> Result<Option<Vec<Hop<L>>>, Stopped> + 'a;
