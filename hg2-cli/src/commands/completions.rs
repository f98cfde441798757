use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::Cli;
use crate::exit::Outcome;
use crate::output::Output;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 completions bash")]
pub(crate) struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Outcome {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "hg2", &mut script);
        if self.shell == Shell::Bash {
            let generated = String::from_utf8(script)?.replace(r#"$(compgen -f "${cur}")"#, "");
            script = (generated + include_str!("completions.bash")).into();
        }
        Output::print(&script)
    }
}
