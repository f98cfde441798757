use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use clap::Args;
use hg2_rdf::answer::Status;
use serde::Deserialize;

use crate::args::heading;
use crate::exit::{self, Failure};

const SPARK_SUBMIT: &str = if cfg!(windows) { "spark-submit.cmd" } else { "spark-submit" };

#[derive(Args)]
#[command(next_help_heading = heading::CLUSTER)]
pub(crate) struct Cluster {
    /// Where to run, such as spark://host:7077 or yarn [default: as Spark is set up, or else here]
    #[arg(long, global = true, value_name = "URL")]
    master: Option<String>,
    /// A setting of Spark's, such as spark.executor.memory=8g; may be repeated
    #[arg(long, global = true, value_name = "KEY=VALUE")]
    conf: Vec<String>,
}

/// What a job that ran to its end says.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Report {
    error: Option<String>,
    warnings: Vec<String>,
    /// The pairs that no path joins, each as a sentence.
    pub(crate) unjoined: Vec<String>,
    pub(crate) summary: String,
    /// The term that each name stands for.
    pub(crate) ends: Vec<String>,
}

impl Report {
    pub(crate) fn status(&self) -> Status {
        if self.unjoined.is_empty() { Status::Found } else { Status::None }
    }
}

impl Cluster {
    /// Runs the job with these arguments, waits for it, and shows its warnings.
    pub(crate) fn submit(&self, arguments: &[OsString]) -> Result<Report, Failure> {
        let folder = tempfile::Builder::new().prefix("hg2-spark-").tempdir()?;
        let [job, report] = ["hg2_job.py", "report.json"].map(|name| folder.path().join(name));
        fs::write(&job, super::script())?;

        let program = spark_submit();
        let mut command = Command::new(&program);
        // The driver runs here, where its report and the cut-out are wanted.
        command.args(["--deploy-mode", "client", "--conf", "spark.log.level=WARN"]);
        command.args(self.master.iter().flat_map(|master| ["--master", master]));
        command.args(self.conf.iter().flat_map(|setting| ["--conf", setting]));
        command.arg(&job).arg("--report").arg(&report).args(arguments);
        // Spark logs to both streams, and standard output is for the answer alone.
        command.stdin(Stdio::null()).stdout(io::stderr());
        let ended = command.status().map_err(|error| cannot_start(&program, &error))?;

        let report = fs::read(report)
            .map_err(|_| format!("the Spark job failed ({ended}); its own words are above"))?;
        let mut report: Report = serde_json::from_slice(&report)?;
        report.warnings.iter().for_each(exit::warn);
        report.error.take().map_or(Ok(report), |error| Err(error.into()))
    }
}

fn spark_submit() -> PathBuf {
    match env::var_os("SPARK_HOME").filter(|home| !home.is_empty()) {
        Some(home) => Path::new(&home).join("bin").join(SPARK_SUBMIT),
        None => SPARK_SUBMIT.into(),
    }
}

fn cannot_start(program: &Path, error: &io::Error) -> String {
    let program = program.display();
    match error.kind() {
        ErrorKind::NotFound => format!(
            "Spark is not installed: there is no {program}\n\
             Run `pip install 'pyspark>=4'`, which needs Java 17 or later, \
             or set SPARK_HOME to where Spark 4 is."
        ),
        _ => format!("cannot run {program}: {error}"),
    }
}
