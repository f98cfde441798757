//! `path --pairs`: a line of answer for each line of question.

use std::io::Write;

use hg2_rdf::answer::Status;
use hg2_rdf::ask::{PathFinder, read_pairs};
use hg2_rdf::input::Input;
use rayon::prelude::*;
use serde_json::json;

use crate::args::AnswerFormat;
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::{self, counted, printable};

/// How many answers are held before they are written.
const AT_ONCE: usize = 2048;

pub(super) fn answer(
    finder: &PathFinder<'_>,
    list: Input,
    format: AnswerFormat,
    mut out: Output,
) -> Outcome {
    if !matches!(format, AnswerFormat::Text | AnswerFormat::Json) {
        return Err("--pairs gives a line for each pair, so its format is text or json".into());
    }
    let name = list.name().to_owned();
    let (pairs, warning) = read_pairs(list)?;
    warning.into_iter().for_each(exit::warn);
    if pairs.is_empty() {
        exit::warn(format_args!("{name} holds no pairs"));
    }
    let (mut errors, mut status) = (0, Status::Found);
    for chunk in pairs.chunks(AT_ONCE) {
        let line_for = |(line, pair): &(usize, Option<[String; 2]>)| {
            let answer = match pair {
                Some([from, to]) => finder.find(from, to).map_err(|error| error.to_string()),
                None => Err("expected two names with a tab between them".into()),
            };
            let text = match (&answer, format) {
                (Ok(answer), AnswerFormat::Json) => serde_json::to_string(answer)?,
                (Ok(answer), _) => render::path::one_line(answer),
                (Err(message), AnswerFormat::Json) => {
                    json!({"status": "error", "line": line, "message": message}).to_string()
                }
                (Err(message), _) => {
                    let message = message.split_whitespace().collect::<Vec<_>>().join(" ");
                    format!("error\t\tline {line}: {}", printable(&message))
                }
            };
            Ok((answer.ok().map(|answer| answer.status), text))
        };
        for (ended, text) in
            chunk.par_iter().map(line_for).collect::<serde_json::Result<Vec<_>>>()?
        {
            writeln!(out, "{text}")?;
            errors += u64::from(ended.is_none());
            status = ended.filter(|&ended| ended == Status::Limit).unwrap_or(status);
        }
    }
    out.finish()?;
    match errors {
        0 => Ok(status),
        _ => {
            Err(format!("{} of {} could not be asked", counted(errors, "pair"), pairs.len()).into())
        }
    }
}
