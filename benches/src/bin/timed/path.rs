use std::collections::BTreeMap;
use std::fs;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::ask::{Layers, PathFinder, PathOptions, Scope, Select};
use serde_json::json;

use crate::{Outcome, Stopwatch};

/// Each answer is the list of its paths' costs.
#[derive(Args)]
pub(crate) struct Path {
    snapshot: PathBuf,
    /// Two names on each line, with a tab between
    pairs: PathBuf,
    /// The first shortest path found, and not the most telling
    #[arg(long, group = "select")]
    any: bool,
    /// Every shortest path
    #[arg(long, group = "select")]
    all: bool,
    /// So many shortest paths
    #[arg(short, group = "select")]
    k: Option<usize>,
    /// A JSON object that gives each property's cost
    #[arg(long)]
    costs: Option<PathBuf>,
}

impl Path {
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let (source, options) = (Source::open(&self.snapshot)?, self.options()?);
        let finder = source.paths(&options)?;
        let text = fs::read_to_string(&self.pairs)?;
        let pairs: Option<Vec<_>> = text.lines().map(|line| line.split_once('\t')).collect();
        let pairs = pairs.ok_or("a line of pairs has no tab")?;
        if self.all || self.k.is_some() {
            many_paths(&finder, &pairs, stopwatch)
        } else {
            one_path(&finder, &pairs, stopwatch)
        }
    }

    fn options(&self) -> Outcome<PathOptions> {
        let scope = data_layer(self.costs.as_deref())?;
        let select = match self.k {
            Some(count) => Select::Cheapest(count),
            None if self.all => Select::All,
            None if self.any => Select::Any,
            None => Select::Best,
        };
        Ok(PathOptions::default().scope(scope).select(select))
    }
}

/// `costs` is a file with a JSON object that gives each property's cost.
pub(crate) fn data_layer(costs: Option<&std::path::Path>) -> Outcome<Scope> {
    let costs: BTreeMap<String, f64> = match costs {
        Some(file) => serde_json::from_slice(&fs::read(file)?)?,
        None => BTreeMap::new(),
    };
    let scope = Scope::default().layers(Layers::Data);
    Ok(costs.into_iter().fold(scope, |scope, (name, cost)| scope.cost(name, cost)))
}

/// The names are looked up beforehand, as the peers are given numbers.
fn one_path(finder: &PathFinder<'_>, pairs: &[(&str, &str)], stopwatch: &mut Stopwatch) -> Outcome {
    let stops = pairs.iter().map(|&(from, to)| Ok((finder.stop(from)?, finder.stop(to)?)));
    let stops = stops.collect::<Outcome<Vec<_>>>()?;
    let search = |(from, to)| Ok(finder.route(from, to)?);
    stopwatch.warm_up(paired_otherwise(&stops), search)?;
    stopwatch.each(stops, search, |route| json!([route.cost]))
}

/// The time includes looking up the names, and the text and label of each path's terms.
fn many_paths(
    finder: &PathFinder<'_>,
    pairs: &[(&str, &str)],
    stopwatch: &mut Stopwatch,
) -> Outcome {
    let search = |(from, to): (&str, &str)| {
        let mut costs = Vec::new();
        finder.each(from, to, |path, _| {
            costs.push(path.cost);
            ControlFlow::Continue(())
        })?;
        Ok(costs)
    };
    stopwatch.warm_up(paired_otherwise(pairs), search)?;
    stopwatch.each(pairs.iter().copied(), search, |costs| json!(costs))
}

fn paired_otherwise<T: Copy>(pairs: &[(T, T)]) -> impl Iterator<Item = (T, T)> {
    pairs.windows(2).map(|two| (two[0].0, two[1].1))
}
