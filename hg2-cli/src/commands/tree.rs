use clap::Args;

use super::graph;
use crate::args::{AnswerFormat, Bounds, OutputArgs, ScopeArgs, SourceArgs};
use crate::exit::Outcome;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 tree examples/art.ttl --root Guernica --max-steps 2")]
#[command(mut_arg("layers", |it| it.help("The kinds of step to take; here auto means both")))]
pub(crate) struct Tree {
    /// Give the tree of cheapest paths from here, and not the minimum spanning forest
    #[arg(long, value_name = "NAME")]
    root: Option<String>,
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

impl Tree {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let (source, scope) = (source.open()?, self.scope.scope(&Bounds::default()));
        let forest = match &self.root {
            Some(root) => source.shortest_path_tree(root, &scope)?,
            None => source.spanning_forest(&scope)?,
        };
        let naming = self.scope.naming();
        graph::write(out, self.output.format(), &forest, &source, &naming, render::tree::forest)
    }
}
