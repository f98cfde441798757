use std::io::{self, Write};

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::sql::{Analysis, Database, Join};
use serde_json::json;

use super::DATABASE;
use crate::args::OutputArgs;
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::table::aligned;
use crate::render::{printable, printable_lines};

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 sql schema examples/library.sqlite --fd 'branch: postcode -> town'
  hg2 sql schema examples/library.sqlite --join author branch")]
pub(crate) struct Schema {
    #[arg(value_name = "DB", help = DATABASE)]
    database: String,
    /// Assume a functional dependency beside those of the keys; may be repeated
    #[arg(long, value_name = "T: a,b -> c")]
    fd: Vec<String>,
    /// List the columns that follow from these
    #[arg(long, value_name = "T: a,b", conflicts_with = "join")]
    closure: Option<String>,
    /// Print the fewest joins between two tables, as SQL
    #[arg(long, num_args = 2, value_names = ["FROM", "TO"], action = clap::ArgAction::Set)]
    join: Vec<String>,
    #[command(flatten)]
    output: OutputArgs<Format>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The hypergraph itself, which the other commands take as a source
    Hif,
}

impl Schema {
    pub(crate) fn run(self) -> Outcome {
        let mut database = Database::open(&self.database)?;
        let schema =
            self.fd.iter().try_fold(database.schema()?, |schema, fd| schema.assuming(fd))?;
        let (mut out, mut status) = (self.output.open(database.file())?, Status::Found);
        match (self.output.format(), &self.closure, &self.join[..]) {
            (Format::Hif, None, []) => schema.hypergraph().write(&mut out)?,
            (Format::Hif, ..) => return Err("--closure and --join answer in text or JSON".into()),
            (format, _, [from, to]) => {
                let join = schema.join(from, to)?;
                status = if join.is_some() { Status::Found } else { Status::None };
                match format {
                    Format::Json => out.json(&json!({ "status": status, "join": join }))?,
                    _ => joined(&mut out, join)?,
                }
            }
            (Format::Json, Some(of), _) => out.json(&json!({ "closure": schema.closure(of)? }))?,
            (_, Some(of), _) => writeln!(out, "{}", printable(&schema.closure(of)?.join(", ")))?,
            (Format::Json, ..) => out.json(&json!({ "tables": schema.analyse()? }))?,
            _ => analysed(&mut out, schema.analyse()?)?,
        }
        out.finish()?;
        Ok(status)
    }
}

fn joined(out: &mut Output, join: Option<Join>) -> io::Result<()> {
    let Some(join) = join else { return writeln!(out, "No foreign keys join them") };
    let note = |condition| format!("another foreign key gives {condition}");
    exit::notes(&join.also.iter().map(note).collect::<Vec<_>>());
    writeln!(out, "{};", printable_lines(&join.sql))
}

fn analysed(out: &mut Output, tables: Vec<Analysis>) -> io::Result<()> {
    let mut rows = vec![["table", "candidate keys", "normal form"].map(String::from).into()];
    for Analysis { table, keys, normal_form, broken_by, .. } in tables {
        let keys: Vec<_> = keys.iter().map(|key| format!("({})", key.join(", "))).collect();
        let reason = broken_by.map(|by| format!(", held back by {by}")).unwrap_or_default();
        rows.push(vec![table, keys.join(" "), format!("{normal_form}{reason}")]);
    }
    aligned(out, &rows)
}
