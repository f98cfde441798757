//! `path --pairs`: a line of answer for each line of question.

use std::io::Write;

use hg2_rdf::answer::{PathAnswer, Status};
use hg2_rdf::ask::{AskError, PairLine, PathFinder, read_pairs};
use hg2_rdf::input::Input;
use serde_json::json;

use crate::args::ReportFormat;
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::{self, counted, printable};

pub(super) fn answer(
    finder: &PathFinder<'_>,
    list: Input,
    format: ReportFormat,
    mut out: Output,
) -> Outcome {
    let name = list.name().to_owned();
    let (pairs, warning) = read_pairs(list)?;
    warning.into_iter().for_each(exit::warn);
    if pairs.is_empty() {
        exit::warn(format_args!("{name} holds no pairs"));
    }
    let (mut errors, mut status) = (0, Status::Found);
    let render = |pair: &PairLine, answer: Result<PathAnswer, AskError>| {
        (line(pair.number, &answer, format), answer.ok().map(|answer| answer.status))
    };
    finder.batch(&pairs, render, |(line, ended)| {
        errors += u64::from(ended.is_none());
        status = ended.filter(|&ended| ended == Status::Limit).unwrap_or(status);
        writeln!(out, "{}", line?)
    })?;
    out.finish()?;
    match errors {
        0 => Ok(status),
        _ => {
            Err(format!("{} of {} could not be asked", counted(errors, "pair"), pairs.len()).into())
        }
    }
}

fn line(
    number: usize,
    answer: &Result<PathAnswer, AskError>,
    format: ReportFormat,
) -> serde_json::Result<String> {
    Ok(match (answer, format) {
        (Ok(answer), ReportFormat::Json) => serde_json::to_string(answer)?,
        (Ok(answer), ReportFormat::Text) => render::path::one_line(answer),
        (Err(error), ReportFormat::Json) => {
            json!({"status": "error", "line": number, "message": error.to_string()}).to_string()
        }
        (Err(error), ReportFormat::Text) => {
            let message = error.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
            format!("error\t\tline {number}: {}", printable(&message))
        }
    })
}
