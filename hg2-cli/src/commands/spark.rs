use std::ffi::{OsStr, OsString};
use std::num::NonZeroU32;

use clap::{Args, FromArgMatches, Subcommand};
use hg2_rdf::answer::Status;

use super::path;
use crate::args::{AnswerFormat, LangArgs, LoadArgs, OutputArgs, SourceArgs, heading, positive};
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::questions::PathQuestion;
use crate::spark::{self, Cluster, Report};

/// Enough for all but the greatest hubs, and still a small file.
const DEGREES: &str = "100000";

#[derive(Args)]
#[command(arg_required_else_help = true)]
#[command(after_help = "Example:\n  hg2 spark index dump.nt.bz2 -o tables --master yarn")]
pub(crate) struct Spark {
    #[command(subcommand)]
    job: Option<Job>,
    /// Write the PySpark job to standard output, and submit nothing
    #[arg(long, global = true, help_heading = heading::CLUSTER)]
    print: bool,
    #[command(flatten)]
    cluster: Cluster,
}

#[derive(Subcommand)]
enum Job {
    /// Turn N-Triples or N-Quads into Parquet tables
    Index(Index),
    /// Cut out the statements on the shortest paths between resources, for `hg2 load`
    Extract(Extract),
    /// Cut out the shortest paths between two things, and answer from them here
    Path(Path),
}

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 spark index dump.nt.bz2 -o tables")]
struct Index {
    /// Files, folders or patterns, on any storage that Spark reads
    #[arg(value_name = "FILE", required_unless_present = "print")]
    inputs: Vec<String>,
    /// The folder for the tables, which every executor must reach
    #[arg(short, long, value_name = "FOLDER", required_unless_present = "print")]
    #[arg(help_heading = heading::OUTPUT)]
    output: Option<String>,
}

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 spark extract tables Q937 Q303 --steps 1 -o cut.nt")]
struct Extract {
    #[command(flatten)]
    search: Search,
    /// The resources: full IRIs, labels or ends of IRIs
    #[arg(value_name = "NAME", required_unless_present = "print")]
    names: Vec<String>,
    /// Also take the statements within N steps of the paths
    #[arg(long, value_name = "N", default_value_t = 0)]
    steps: u32,
    /// Also take what decides the most telling path: up to N statements of each rival stop
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = DEGREES)]
    #[arg(value_parser = positive::<NonZeroU32>)]
    degrees: Option<NonZeroU32>,
    /// A local .nt or .nq file, or a URL at which the executors write a folder of them
    #[arg(short, long, value_name = "FILE", required_unless_present = "print")]
    #[arg(help_heading = heading::OUTPUT)]
    output: Option<String>,
}

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 spark path tables \"Albert Einstein\" \"Elvis Presley\"")]
struct Path {
    #[command(flatten)]
    search: Search,
    /// Where to start: a full IRI, a label or the end of an IRI
    #[arg(value_name = "A", required_unless_present = "print")]
    from: Option<String>,
    /// Where to end
    #[arg(value_name = "B", required_unless_present = "print")]
    to: Option<String>,
    /// Any shortest path, which needs no degrees
    #[arg(long, conflicts_with_all = ["all", "degrees"], help_heading = heading::PATHS)]
    any: bool,
    /// Every shortest path
    #[arg(long, help_heading = heading::PATHS)]
    all: bool,
    /// To find the most telling path, count up to N statements of each rival stop
    #[arg(long, value_name = "N", default_value = DEGREES)]
    #[arg(value_parser = positive::<NonZeroU32>)]
    degrees: NonZeroU32,
    #[command(flatten)]
    lang: LangArgs,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

#[derive(Args)]
struct Search {
    /// The tables that `hg2 spark index` wrote
    #[arg(value_name = "FOLDER", required_unless_present = "print")]
    folder: Option<String>,
    /// Walk data statements, or every statement as a plain edge
    #[arg(long, value_parser = ["data", "flat"], default_value = "data")]
    #[arg(help_heading = heading::WALKING)]
    layers: String,
    /// Go only from subject to object
    #[arg(long, help_heading = heading::WALKING)]
    directed: bool,
    /// Take at most N steps
    #[arg(long, value_name = "N", help_heading = heading::WALKING)]
    max_steps: Option<u32>,
}

impl Spark {
    pub(crate) fn run(self) -> Outcome {
        match self.job {
            _ if self.print => Output::print(spark::script().as_bytes()),
            Some(Job::Index(index)) => index.run(&self.cluster),
            Some(Job::Extract(extract)) => extract.run(&self.cluster),
            Some(Job::Path(path)) => path.run(&self.cluster),
            None => Err("say what to do: index, extract, path or --print".into()),
        }
    }
}

fn conclude(report: &Report) -> Status {
    report.unjoined.iter().chain([&report.summary]).for_each(exit::report);
    report.status()
}

/// A flag and its value as one word, so that no value is taken for a flag.
fn flag(name: &str, value: impl AsRef<OsStr>) -> OsString {
    let mut word = OsString::from(format!("--{name}="));
    word.push(value);
    word
}

impl Index {
    fn run(self, cluster: &Cluster) -> Outcome {
        let mut words = vec!["index".into(), flag("output", self.output.unwrap_or_default())];
        words.extend(["--".into()].into_iter().chain(self.inputs).map(OsString::from));
        Ok(conclude(&cluster.submit(&words)?))
    }
}

impl Extract {
    fn run(self, cluster: &Cluster) -> Outcome {
        let output = flag("output", self.output.unwrap_or_default());
        let mut flags = vec![output, flag("steps", self.steps.to_string())];
        flags.extend(self.degrees.map(|most| flag("degrees", most.to_string())));
        Ok(conclude(&cluster.submit(&self.search.extract(flags, self.names))?))
    }
}

impl Path {
    fn run(self, cluster: &Cluster) -> Outcome {
        // The job may take hours, so a bad output is refused first.
        let out = self.output.open([])?;
        let folder = tempfile::Builder::new().prefix("hg2-cut-").tempdir()?;
        let cut = SourceArgs { path: folder.path().join("cut.nq"), load: LoadArgs::default() };

        let mut words = self.search.flags();
        words.extend(self.any.then(|| "--any".into()));
        words.extend(self.all.then(|| "--all".into()));
        words.extend(self.lang.lang.map(|tag| flag("lang", tag)));

        let mut flags = vec![flag("output", &cut.path)];
        flags.extend((!self.any).then(|| flag("degrees", self.degrees.to_string())));
        let names = self.from.into_iter().chain(self.to).collect();
        let ends = cluster.submit(&self.search.extract(flags, names))?.ends;
        words.extend(["--".into()].into_iter().chain(ends).map(OsString::from));

        let parser = PathQuestion::augment_args(clap::Command::new("path").no_binary_name(true));
        let question = PathQuestion::from_arg_matches(&parser.try_get_matches_from(words)?)?;
        path::answer(&question, &cut.open()?, self.output.format(), out)
    }
}

impl Search {
    /// The job and `hg2 path` spell these alike.
    fn flags(&self) -> Vec<OsString> {
        let mut flags = vec![flag("layers", &self.layers)];
        flags.extend(self.directed.then(|| "--directed".into()));
        flags.extend(self.max_steps.map(|steps| flag("max-steps", steps.to_string())));
        flags
    }

    /// The job's arguments for `extract`.
    fn extract(self, flags: Vec<OsString>, names: Vec<String>) -> Vec<OsString> {
        let mut words = [vec!["extract".into()], self.flags(), flags, vec!["--".into()]].concat();
        words.extend(self.folder.into_iter().chain(names).map(OsString::from));
        words
    }
}
