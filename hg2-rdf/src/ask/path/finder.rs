//! How two things are related.

use std::cell::RefCell;
use std::ops::ControlFlow;

use foldhash::HashSet;
use hg2_core::read::{Step, Stop};
use hg2_traverse::path::{self, Mode, Outcome, Pattern, Query, Searcher, Select};
use hg2_traverse::{Budget, Stopped};
use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::property_path::{self, Test};
use crate::Source;
use crate::answer::{Legend, Path, PathAnswer, Route, Status};
use crate::ask::{AskError, Layers, NameError, PathOptions};
use crate::terrain::{AnyTerrain, Terrain, ViewLayers, on_terrain};

/// How many steps, over all its paths, an answer holds. [`PathFinder::each`] has no such bound.
const MAX_STEPS_HELD: usize = 200_000;

thread_local! {
    static SEARCHER: RefCell<Searcher> = RefCell::default();
}

/// Where a path is to lead.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Target<'a> {
    /// To the resource of this name.
    Resource(&'a str),
    /// To the nearest other instance of this class, or with [`Select::Cheapest`] to the nearest
    /// so many.
    InstanceOf(&'a str),
}

impl<'a, S: AsRef<str> + ?Sized> From<&'a S> for Target<'a> {
    fn from(name: &'a S) -> Self {
        Self::Resource(name.as_ref())
    }
}

/// Answers path questions that share their options, on any number of threads.
pub struct PathFinder<'a> {
    terrain: AnyTerrain<'a>,
    options: &'a PathOptions,
    pattern: Option<Pattern<Test>>,
    notes: Vec<String>,
    /// One budget for all its searches, in place of the scope's for each.
    pub(crate) budget: Option<Budget>,
}

impl Source {
    /// The cheapest path between two named resources, and of those the most telling.
    pub fn path(&self, from: &str, to: &str) -> Result<PathAnswer, AskError> {
        self.paths(&PathOptions::default())?.find(from, to)
    }

    /// Prepares for path questions.
    ///
    /// ```
    /// use hg2_rdf::ask::{PathOptions, Scope, Select};
    ///
    /// let art = hg2_rdf::Source::open("../examples/art.ttl")?;
    /// let scope = Scope::default().avoid("Museum");
    /// let options = PathOptions::default().scope(scope).select(Select::Cheapest(3));
    /// let answer = art.paths(&options)?.find("Frida Kahlo", "Guernica")?;
    /// assert_eq!(answer.paths.len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn paths<'a>(&'a self, options: &'a PathOptions) -> Result<PathFinder<'a>, AskError> {
        options.check_model()?;
        let mut terrain = self.terrain(&options.scope)?;
        let mut notes = on_terrain!(&terrain, terrain => terrain.notes().to_vec());
        let mut resolve = |name: &str| {
            match on_terrain!(&terrain, terrain => terrain.property(name, &mut notes)) {
                // As in SPARQL, a full IRI that the data lacks just matches nothing.
                Err(NameError::Unknown { .. } | NameError::WrongKind { .. })
                    if name.starts_with('<') =>
                {
                    notes.push(format!("no statement has the property {name}"));
                    Ok(None)
                }
                property => property.map(Some),
            }
        };
        let pattern =
            options.property_path.as_ref().map(|it| property_path::parse(it, &mut resolve));
        let pattern = pattern.transpose()?;
        if let (AnyTerrain::Rdf(walk), Some(pattern)) = (&mut terrain, &pattern) {
            property_path::only_properties(pattern)
                .into_iter()
                .for_each(|only| walk.keep_to(&only));
        }
        if options.scope.directed && pattern.as_ref().is_some_and(Pattern::has_inverse) {
            return Err(AskError::InverseWhileDirected);
        }
        Ok(PathFinder { terrain, options, pattern, notes, budget: None })
    }
}

impl PathFinder<'_> {
    /// The paths from the resource named `from`. If they are too many to hold, the answer has the
    /// first ones and the status [`Limit`](Status::Limit).
    pub fn find<'t>(&self, from: &str, to: impl Into<Target<'t>>) -> Result<PathAnswer, AskError> {
        let (mut paths, mut steps, mut is_full) = (Vec::new(), 0, false);
        let answer = self.each(from, to, |path, _| {
            is_full = steps > MAX_STEPS_HELD;
            if is_full {
                return ControlFlow::Break(());
            }
            steps += path.steps.len();
            paths.push(path);
            ControlFlow::Continue(())
        })?;
        let answer = PathAnswer { paths, ..answer };
        Ok(if is_full { answer.stopped(Stopped::Memory) } else { answer })
    }

    /// Like [`find`](Self::find), but hands each path to `visit` as it is found, with the names of
    /// its terms, until that breaks. The answer then holds no paths.
    pub fn each<'t>(
        &self,
        from: &str,
        to: impl Into<Target<'t>>,
        mut visit: impl FnMut(Path, &Legend) -> ControlFlow<()>,
    ) -> Result<PathAnswer, AskError> {
        on_terrain!(&self.terrain, terrain => self.answer(terrain, from, to.into(), &mut visit))
    }

    /// Answers many pairs of names on all cores, in order.
    pub fn batch<S: AsRef<str> + Sync>(
        &self,
        pairs: &[[S; 2]],
    ) -> Vec<Result<PathAnswer, AskError>> {
        pairs.par_iter().map(|[from, to]| self.find(from.as_ref(), to)).collect()
    }

    /// The stop that a name means, for [`route`](Self::route).
    pub fn stop(&self, name: &str) -> Result<Stop, NameError> {
        on_terrain!(&self.terrain, terrain => terrain.stop(name, &mut Vec::new()))
    }

    /// The first path between two stops, with no text looked up: for loops that ask millions.
    pub fn route(&self, from: Stop, to: Stop) -> Result<Route, AskError> {
        let (mut cost, mut stops) = (f64::INFINITY, Vec::new());
        let (_, outcome) = on_terrain!(&self.terrain, terrain => {
            self.search(terrain, from, &Goal::Stop(to), |it| it.stops_suffice(), &mut |path| {
                (cost, stops) = (path.cost, path.stops);
                ControlFlow::Break(())
            })
        })?;
        Ok(Route { status: Status::of(&outcome), cost, stops })
    }

    fn answer<T: Terrain>(
        &self,
        terrain: &T,
        from: &str,
        target: Target<'_>,
        visit: &mut dyn FnMut(Path, &Legend) -> ControlFlow<()>,
    ) -> Result<PathAnswer, AskError> {
        let mut notes = self.notes.clone();
        let from = terrain.stop(from, &mut notes)?;
        let goal = match target {
            Target::Resource(name) => Goal::Stop(terrain.stop(name, &mut notes)?),
            Target::InstanceOf(class) => {
                Goal::Nearest(terrain.instances(class, &mut notes)?.into_iter().collect())
            }
        };
        notes.dedup();
        let mut labels = Legend::default();
        let mut ends = goal.ends(from).into_iter().map(|stop| labels.mention(terrain, stop));
        let (start, end) = (ends.next().unwrap_or_default(), ends.next());

        let (reach, outcome) = self.search(terrain, from, &goal, |query| query, &mut |path| {
            let path = Path::new(terrain, &path, &mut labels);
            let path =
                self.options.model.iter().fold(path, |path, it| it.spell_out(path, &mut labels));
            visit(path, &labels)
        })?;
        let status = Status::of(&outcome);
        let bound = terrain.scope().max_steps.filter(|_| status == Status::None);
        let answer = PathAnswer {
            status,
            layers: reach.into(),
            model: self.options.model,
            from: start,
            to: end,
            paths: Vec::new(),
            count: (self.options.select == Select::Count).then_some(outcome.count),
            labels,
            notes,
            message: bound.map(|steps| format!("with --max-steps {steps}")),
        };
        Ok(outcome.stopped.into_iter().fold(answer, PathAnswer::stopped))
    }

    /// Tries each of the layers in turn, until one has an answer or a limit is reached.
    fn search<T: Terrain>(
        &self,
        terrain: &T,
        from: Stop,
        goal: &Goal,
        adjust: fn(Query<'_, T::Link>) -> Query<'_, T::Link>,
        visit: &mut dyn FnMut(path::Path<T::Link>) -> ControlFlow<()>,
    ) -> Result<(ViewLayers, Outcome), AskError> {
        let (ends, budget) = (goal.ends(from), self.budget.clone());
        let budget = budget.unwrap_or_else(|| terrain.scope().budget());
        let is_wanted =
            |stop| matches!(goal, Goal::Nearest(all) if stop != from && all.contains(&stop));
        let query = match *goal {
            Goal::Stop(to) => self.refine(terrain, Query::between(from, to)),
            Goal::Nearest(_) => self.refine(terrain, Query::nearest(from, &is_wanted)),
        };
        let query = adjust(query);
        if let Some(model) = self.options.model {
            let ends =
                ends[..].try_into().map_err(|_| AskError::Conflict("--model", "--to-class"))?;
            let view = terrain.model_view(model, ends).ok_or(AskError::NeedsRdf("--model"))?;
            let outcome = with_searcher(|it| it.find_each(&view, &query, &budget, visit))?;
            return Ok((ViewLayers::Flat, undamaged(outcome)?));
        }
        let mut last = (ViewLayers::Both, Outcome::default());
        for reach in self.attempts(terrain, &ends) {
            let is_auto = terrain.scope().layers == Layers::Auto;
            let reach = match ends[..] {
                [a, b]
                    if is_auto
                        && reach == ViewLayers::Schema
                        && is_detour(terrain, [a, b], &budget) =>
                {
                    ViewLayers::Data
                }
                _ => reach,
            };
            let view = terrain.view(reach, &ends);
            let mut visit_if_sound = |path| match terrain.check(&view) {
                Ok(()) => visit(path),
                Err(_) => ControlFlow::Break(()),
            };
            let outcome =
                with_searcher(|it| it.find_each(&view, &query, &budget, &mut visit_if_sound))?;
            terrain.check(&view)?;
            last = (reach, undamaged(outcome)?);
            if Status::of(&last.1) != Status::None {
                break;
            }
        }
        Ok(last)
    }

    fn attempts(&self, terrain: &impl Terrain, ends: &[Stop]) -> impl Iterator<Item = ViewLayers> {
        let scope = terrain.scope();
        let layers = match scope.layers {
            Layers::Auto if self.pattern.is_some() => Layers::Flat,
            layers => layers,
        };
        let chains: &[ViewLayers] = match ends {
            [from, to] if from != to && scope.directed => &[ViewLayers::Up],
            [from, to] if from != to => &[ViewLayers::Up, ViewLayers::Down],
            _ => &[],
        };
        let are_graph_nodes = ends.len() == 2 && ends.iter().all(|&end| terrain.is_graph_node(end));
        layers.attempts(chains, are_graph_nodes).into_iter()
    }

    fn refine<'q, T: Terrain>(
        &'q self,
        terrain: &'q T,
        query: Query<'q, T::Link>,
    ) -> Query<'q, T::Link> {
        let PathOptions { select, limit, parallel, mode, cycle, ref scope, .. } = *self.options;
        let query = query.select(select).parallel(parallel).cycle(cycle);
        let query = limit.into_iter().fold(query, Query::limit);
        // Without these, the only loopless path from a stop to itself has no steps.
        let may_loop = cycle || self.pattern.is_some() || !matches!(select, Select::Cheapest(_));
        let mode = mode.or((!may_loop).then_some(Mode::Acyclic));
        let query = mode.into_iter().fold(query, Query::mode);
        let query = scope.max_steps.into_iter().fold(query, Query::max_steps);
        let passes = |test: &Test, step: &Step<T::Link>| {
            terrain.property_of(step).is_some_and(|property| test.passes(property))
        };
        self.pattern.iter().fold(query, |query, pattern| query.matching(pattern, passes))
    }
}

/// Whether the schema joins two classes only by a long way round its top, as it does "physicist"
/// and "violin", while the data joins them in half the steps.
fn is_detour(terrain: &impl Terrain, ends: [Stop; 2], budget: &Budget) -> bool {
    const LONG: usize = 8;
    let steps = |reach| {
        let path =
            with_searcher(|it| it.any(&terrain.view(reach, &ends), ends[0], ends[1], budget));
        path.ok().flatten().map(|path| path.legs.len())
    };
    let is_short = |long| steps(ViewLayers::Data).is_some_and(|short| 2 * short <= long);
    terrain.scope().max_steps.is_none()
        && steps(ViewLayers::Schema).is_some_and(|n| n >= LONG && is_short(n))
}

enum Goal {
    Stop(Stop),
    Nearest(HashSet<Stop>),
}

impl Goal {
    fn ends(&self, from: Stop) -> SmallVec<[Stop; 2]> {
        match *self {
            Self::Stop(to) => smallvec![from, to],
            Self::Nearest(_) => smallvec![from],
        }
    }
}

fn undamaged(outcome: Outcome) -> Result<Outcome, AskError> {
    if outcome.stopped == Some(Stopped::Damaged) { Err(AskError::Damaged) } else { Ok(outcome) }
}

/// Lends this thread's searcher, whose memory lasts from one question to the next. A question that
/// is asked from inside another gets its own.
fn with_searcher<T>(work: impl FnOnce(&mut Searcher) -> T) -> T {
    SEARCHER.with(|searcher| match searcher.try_borrow_mut() {
        Ok(mut searcher) => work(&mut searcher),
        Err(_) => work(&mut Searcher::default()),
    })
}
