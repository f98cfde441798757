use std::io::{self, Write};

use clap::Args;
use hg2_rdf::answer::{ForestSummary, Status};
use hg2_rdf::ask::Forest;
use hg2_rdf::input::Format;
use hg2_rdf::picture::Picture;

use crate::args::{AnswerArgs, AnswerFormat, ScopeArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render;

/// As text, a forest with more steps is only summed up.
const MOST_STEPS_SHOWN: usize = 200;
const TREES_SUMMED_UP: usize = 10;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 tree examples/art.ttl --root Guernica --max-steps 2")]
pub(crate) struct Tree {
    #[command(flatten)]
    source: SourceArgs,
    /// Give the tree of cheapest paths from here, and not the minimum spanning forest
    #[arg(long, value_name = "NAME", help_heading = None)]
    root: Option<String>,
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    answer: AnswerArgs,
}

impl Tree {
    pub(crate) fn run(self) -> Outcome {
        let mut out = self.answer.open(&self.source)?;
        let (source, scope) = (self.source.open()?, self.scope.scope());
        let forest = match &self.root {
            Some(root) => source.shortest_path_tree(root, &scope)?,
            None => source.spanning_forest(&scope)?,
        };
        let (summary, format) = (forest.summary(TREES_SUMMED_UP), self.answer.format());
        match format {
            AnswerFormat::Text => text(&mut out, &forest, &summary)?,
            AnswerFormat::Json => out.json(&forest)?,
            AnswerFormat::Ttl => forest.export(Format::Turtle, &mut out)?,
            AnswerFormat::Dot | AnswerFormat::Mermaid | AnswerFormat::Svg => {
                render::picture(&mut out, &Picture::from(&forest.answer()), format)?;
            }
        }
        out.finish()?;
        exit::notes(&summary.notes);
        if summary.status != Status::Found
            && !matches!(format, AnswerFormat::Text | AnswerFormat::Json)
        {
            exit::report(verdict(&summary));
        }
        Ok(summary.status)
    }
}

fn text(out: &mut Output, forest: &Forest<'_>, summary: &ForestSummary) -> io::Result<()> {
    if summary.steps > MOST_STEPS_SHOWN {
        render::tree::outline(out, summary)?;
        writeln!(
            out,
            "{}; --format json, ttl or dot gives them all",
            render::tree::total(summary)
        )?;
    } else if summary.trees > 0 {
        render::tree::forest(out, &forest.answer())?;
        writeln!(out, "{}", render::tree::total(summary))?;
    }
    if summary.status == Status::Found { Ok(()) } else { writeln!(out, "{}", verdict(summary)) }
}

fn verdict(summary: &ForestSummary) -> String {
    render::tree::verdict(summary.status, summary.layers, summary.message.as_deref())
}
