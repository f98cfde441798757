//! Path questions by name, and their answers in words.

use std::fmt;
use std::ops::ControlFlow;

use hg2_core::read::Stop;
use hg2_traverse::path::{Pattern, Select};
use hg2_traverse::{Budget, Stopped};

use super::property_path::{self, Test};
use super::search::{Goal, Search};
use crate::Source;
use crate::answer::{Legend, Path, PathAnswer, Route, Status};
use crate::ask::{AskError, NameError, PathOptions};
use crate::terrain::{AnyTerrain, Terrain, on_terrain};

/// How many steps, over all its paths, an answer holds. [`PathFinder::each`] has no such bound.
const MAX_STEPS_HELD: usize = 200_000;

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

impl fmt::Debug for PathFinder<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PathFinder").field("options", self.options).finish_non_exhaustive()
    }
}

impl Source {
    /// The cheapest path between two named resources, and of those the most telling.
    pub fn path(&self, from: &str, to: &str) -> Result<PathAnswer, AskError> {
        self.paths(&PathOptions::default())?.find(from, to)
    }

    /// Prepares for path questions.
    ///
    /// ```
    /// use hg2_rdf::ask::{Layers, PathOptions, Scope, Select};
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Dali :knew :Breton, :Miro . :Breton :knew :Miro .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let scope = Scope::default().layers(Layers::Data);
    /// let options = PathOptions::default().scope(scope).select(Select::Cheapest(3));
    /// let answer = art.paths(&options)?.find("Dali", "Miro")?;
    /// assert_eq!(Vec::from_iter(answer.paths.iter().map(|path| path.cost)), [1.0, 2.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn paths<'a>(&'a self, options: &'a PathOptions) -> Result<PathFinder<'a>, AskError> {
        options.check()?;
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
        if let (AnyTerrain::Rdf(rdf), Some(pattern)) = (&mut terrain, &pattern) {
            property_path::only_properties(pattern).into_iter().for_each(|only| rdf.keep_to(&only));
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

    /// The stop that a name means, for [`route`](Self::route).
    pub fn stop(&self, name: &str) -> Result<Stop, NameError> {
        on_terrain!(&self.terrain, terrain => terrain.stop(name, &mut Vec::new()))
    }

    /// The term of a stop, as answers write it, if the source has such a stop.
    pub fn term(&self, stop: Stop) -> Option<String> {
        on_terrain!(&self.terrain, it => (stop.index() < it.stop_count()).then(|| it.term(stop)))
    }

    /// The first path between two stops, with no text looked up: for loops that ask millions.
    pub fn route(&self, from: Stop, to: Stop) -> Result<Route, AskError> {
        let (mut cost, mut stops) = (f64::INFINITY, Vec::new());
        let (_, outcome) = on_terrain!(&self.terrain, terrain => {
            let search = Search { wants_legs: false, ..self.search(terrain) };
            search.run(from, &Goal::Stop(to), &mut |path| {
                (cost, stops) = (path.cost, path.stops);
                ControlFlow::Break(())
            })
        })?;
        Ok(Route { status: Status::of(&outcome), cost, stops })
    }

    /// A search that starts now.
    fn search<'s, T: Terrain>(&'s self, terrain: &'s T) -> Search<'s, T> {
        let budget = self.budget.clone().unwrap_or_else(|| self.options.scope.budget());
        let (options, pattern) = (self.options, self.pattern.as_ref());
        Search { terrain, options, pattern, budget, wants_legs: true }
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

        let (layers, outcome) = self.search(terrain).run(from, &goal, &mut |path| {
            let path = Path::new(terrain, &path, &mut labels);
            let path =
                self.options.model.iter().fold(path, |path, it| it.spell_out(path, &mut labels));
            visit(path, &labels)
        })?;
        let status = Status::of(&outcome);
        if status == Status::Found {
            notes.extend(terrain.scope().on_unweighted_steps(layers.into()));
        }
        let bound = terrain.scope().max_steps.filter(|_| status == Status::None);
        let answer = PathAnswer {
            status,
            layers: layers.into(),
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
}
