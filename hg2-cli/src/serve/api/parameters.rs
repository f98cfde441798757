//! Reads a query string as the command line would read the same arguments.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, ColorChoice, Command};

use crate::serve::form::Form;
use crate::serve::problem::Problem;

/// Makes each operand a flag of its name, since a query string has no order.
pub(super) fn prepare(command: Command) -> Command {
    let named = |argument: Arg| match (argument.is_positional(), argument.get_id().clone()) {
        (true, id) => argument.long(id),
        (false, _) => argument,
    };
    let command = command.mut_args(named).no_binary_name(true);
    let mut command = command.disable_help_flag(true).color(ColorChoice::Never);
    command.build();
    command
}

/// What an argument is called in a query string: its flag without the dashes.
pub(super) fn parameter(argument: &Arg) -> String {
    let short = || argument.get_short().into_iter().collect();
    argument.get_long().map_or_else(short, String::from)
}

pub(super) fn is_switch(argument: &Arg) -> bool {
    !argument.get_action().takes_values()
}

pub(super) fn is_repeatable(argument: &Arg) -> bool {
    matches!(argument.get_action(), ArgAction::Append)
}

/// A value is always joined to its flag, so none can be taken for a flag.
pub(super) fn parse(command: &mut Command, mut form: Form) -> Result<ArgMatches, Problem> {
    let mut flags = Vec::new();
    for argument in command.get_arguments() {
        let name = parameter(argument);
        let dashes = if argument.get_long().is_some() { "--" } else { "-" };
        let flag = |value| format!("{dashes}{name}={value}");
        if is_switch(argument) {
            flags.extend(form.take_switch(&name)?.then(|| format!("{dashes}{name}")));
        } else if is_repeatable(argument) {
            flags.extend(form.take_all(&name).into_iter().map(flag));
        } else {
            flags.extend(form.take(&name)?.map(flag));
        }
    }
    if let Some(unknown) = form.left_over() {
        let known: Vec<String> = command.get_arguments().map(parameter).collect();
        let message = format!("there is no parameter `{unknown}`");
        return Err(Problem::bad_request(message).with("parameters", known));
    }
    command.try_get_matches_from_mut(flags).map_err(Problem::from)
}

impl From<clap::Error> for Problem {
    /// Keeps what is wrong, and drops the advice on usage that follows it.
    fn from(error: clap::Error) -> Self {
        if error.kind() == ErrorKind::MissingRequiredArgument
            && let Some(ContextValue::Strings(flags)) = error.get(ContextKind::InvalidArg)
            && let Some(flag) = flags.first().and_then(|it| it.split(' ').next())
        {
            return Self::bad_request(format!("`{}` is missing", flag.trim_start_matches('-')));
        }
        let text = error.to_string();
        let fault = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        Self::bad_request(fault.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}
