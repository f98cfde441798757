//! Advice on the mistakes that clap finds, where its own would mislead.

use clap::Error;
use clap::error::{ContextKind, ContextValue, ErrorKind};

pub(crate) fn with_tip(mut error: Error) -> Error {
    let tip = match (error.kind(), error.get(ContextKind::InvalidArg)) {
        (ErrorKind::UnknownArgument, Some(ContextValue::String(argument))) => on_unknown(argument),
        _ => None,
    };
    if let Some(tip) = tip {
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn on_unknown(argument: &str) -> Option<String> {
    Some(match argument {
        "--json" | "--csv" | "--ttl" | "--dot" | "--mermaid" | "--svg" => {
            format!("a format is chosen as in '--format {}'", &argument[2..])
        }
        "-k" | "--limit" => {
            "'-k N' asks for the N best answers, and '--limit N' cuts a list".into()
        }
        _ if argument.starts_with('-') => return None,
        _ => "a name with spaces goes in quotes".into(),
    })
}
