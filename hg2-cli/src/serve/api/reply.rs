//! An answer as a response.

use std::fmt::Display;
use std::io::Write;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use clap::{Args, ValueEnum};
use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::ask::Naming;
use hg2_rdf::input::Format;
use hg2_rdf::picture::Picture;
use serde::Serialize;

use crate::serve::problem::Problem;
use crate::serve::work::Allowance;

/// For a picture that is opened by itself: its own styles, and nothing else.
const PICTURE_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

pub(super) fn json(answer: &impl Serialize, allowance: &Allowance) -> Result<Response, Problem> {
    let body = allowance.result(|out| {
        serde_json::to_writer(&mut *out, answer).map_err(Problem::internal)?;
        writeln!(out).map_err(Problem::internal)
    })?;
    Ok(([(header::CONTENT_TYPE, "application/json")], body).into_response())
}

/// An answer that is a graph, and so can also be drawn, or given as the statements that it cites.
pub(super) trait Graph: Serialize {
    fn status(&self) -> Status;
    fn statements(&self) -> impl Iterator<Item = &[String; 3]>;
    fn picture(&self, source: &Source, naming: &Naming) -> Picture;
}

#[derive(Args)]
pub(super) struct Shape {
    /// How to write the answer
    #[arg(long, value_enum, default_value_t)]
    format: GraphFormat,
    /// Add the picture to the JSON, as the field `svg`
    #[arg(long)]
    picture: bool,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum GraphFormat {
    #[default]
    Json,
    Ttl,
    Dot,
    Mermaid,
    Svg,
}

impl GraphFormat {
    pub(super) fn media_type(self) -> &'static str {
        match self {
            Self::Json => "application/json",
            Self::Ttl => "text/turtle; charset=utf-8",
            Self::Dot => "text/vnd.graphviz; charset=utf-8",
            Self::Mermaid => "text/plain; charset=utf-8",
            Self::Svg => "image/svg+xml",
        }
    }
}

#[derive(Serialize)]
struct Illustrated<'a, A> {
    #[serde(flatten)]
    answer: &'a A,
    svg: String,
}

impl Shape {
    pub(super) fn reply(
        &self,
        answer: &impl Graph,
        source: &Source,
        naming: &Naming,
        allowance: &Allowance,
    ) -> Result<Response, Problem> {
        let picture = || answer.picture(source, naming);
        let text = |text: &dyn Display| {
            allowance.result(|out| write!(out, "{text}").map_err(Problem::internal))
        };
        let body = match self.format {
            GraphFormat::Json if self.picture => {
                let svg = String::from_utf8(text(&picture().svg())?).map_err(Problem::internal)?;
                return json(&Illustrated { answer, svg }, allowance);
            }
            GraphFormat::Json => return json(answer, allowance),
            GraphFormat::Ttl => allowance.result(|out| {
                let written = source.export_statements(answer.statements(), Format::Turtle, out);
                written.map_err(Problem::bad_request)
            })?,
            GraphFormat::Dot => text(&picture().dot())?,
            GraphFormat::Mermaid => text(&picture().mermaid())?,
            GraphFormat::Svg => text(&picture().svg())?,
        };
        let status = match answer.status() {
            Status::Found => "found",
            Status::None => "none",
            Status::Limit => "limit",
        };
        let headers = [
            ("content-type", self.format.media_type()),
            ("content-security-policy", PICTURE_POLICY),
            ("hg2-status", status),
        ];
        Ok((headers, body).into_response())
    }
}
