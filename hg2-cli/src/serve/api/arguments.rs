//! Reads a query string as the command line would read the same options.

use clap::{Arg, ArgAction, ArgMatches, Command};

use crate::serve::form::Form;
use crate::serve::problem::Problem;

/// What an argument is called in a query string: its flag without the dashes, or else its name.
pub(super) fn parameter(argument: &Arg) -> String {
    let short = || argument.get_short().map(String::from);
    let flag = argument.get_long().map(String::from).or_else(short);
    flag.unwrap_or_else(|| argument.get_id().to_string())
}

pub(super) fn is_switch(argument: &Arg) -> bool {
    !argument.get_action().takes_values()
}

pub(super) fn is_repeatable(argument: &Arg) -> bool {
    matches!(argument.get_action(), ArgAction::Append)
}

/// A value is always joined to its flag or comes after `--`, so none can be taken for a flag.
pub(super) fn parse(command: &mut Command, mut form: Form) -> Result<ArgMatches, Problem> {
    let (mut flags, mut operands, mut missing) = (Vec::new(), vec!["--".to_owned()], None);
    for argument in command.get_arguments() {
        let name = parameter(argument);
        let dashes = if argument.get_long().is_some() { "--" } else { "-" };
        if is_switch(argument) {
            flags.extend(form.take_switch(&name)?.then(|| format!("{dashes}{name}")));
            continue;
        }
        let values = match is_repeatable(argument) {
            true => form.take_all(&name),
            false => form.take(&name)?.into_iter().collect(),
        };
        if !argument.is_positional() {
            flags.extend(values.iter().map(|value| format!("{dashes}{name}={value}")));
        } else if values.is_empty() && argument.is_required_set() {
            missing.get_or_insert(name);
        } else {
            operands.extend(values);
        }
    }
    if let Some(unknown) = form.left_over() {
        let known: Vec<String> = command.get_arguments().map(parameter).collect();
        let message = format!("there is no parameter `{unknown}`");
        return Err(Problem::bad_request(message).with("parameters", known));
    } else if let Some(name) = missing {
        return Err(Problem::bad_request(format!("`{name}` is missing")));
    }
    command.try_get_matches_from_mut(flags.into_iter().chain(operands)).map_err(Problem::from)
}

impl From<clap::Error> for Problem {
    /// Keeps what is wrong, and drops the advice on usage that follows it.
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let fault = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        Self::bad_request(fault.split_whitespace().collect::<Vec<_>>().join(" "))
    }
}
