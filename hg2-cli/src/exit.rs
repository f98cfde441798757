//! How a command ends, and what it says on standard error.

use std::error::Error;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};
use hg2_rdf::answer::Status;

use crate::render::printable_lines;

pub(crate) type Failure = Box<dyn Error + Send + Sync>;
pub(crate) type Outcome = Result<Status, Failure>;

pub(crate) fn code(outcome: Outcome) -> ExitCode {
    ExitCode::from(match outcome {
        Ok(Status::Found) => 0,
        Ok(Status::None) => 1,
        Ok(Status::Limit) => 3,
        Err(_) if crate::output::reader_has_left() => 0,
        Err(failure) => {
            say("error", AnsiColor::Red, failure);
            2
        }
    })
}

pub(crate) fn warn(message: impl Display) {
    say("warning", AnsiColor::Yellow, message);
}

pub(crate) fn notes(notes: &[String]) {
    notes.iter().for_each(|note| say("note", AnsiColor::Cyan, note));
}

/// Says what was done, where that is not the answer itself.
pub(crate) fn report(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", printable_lines(&message.to_string()));
}

fn say(kind: &str, colour: AnsiColor, message: impl Display) {
    let (style, message) = (Style::new().bold().fg_color(Some(colour.into())), message.to_string());
    // With standard error closed, there is nobody to tell.
    let _ = writeln!(anstream::stderr(), "{style}{kind}:{style:#} {}", printable_lines(&message));
}
