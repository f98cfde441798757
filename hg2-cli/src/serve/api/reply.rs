//! An answer as a response.

use std::io::Write;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::ask::Naming;
use serde::Serialize;

use crate::render::graph::{Graph, Rendering};
use crate::serve::problem::Problem;
use crate::serve::work::Allowance;

/// The header with an answer's status, which only JSON has room for in its body.
pub(super) const STATUS_HEADER: &str = "hg2-status";
/// For a picture that is opened by itself: its own styles, and nothing else.
const PICTURE_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

pub(super) fn json(answer: &impl Serialize, allowance: &Allowance) -> Result<Response, Problem> {
    let body = allowance.result(|out| {
        serde_json::to_writer(&mut *out, answer).map_err(Problem::internal)?;
        writeln!(out).map_err(Problem::internal)
    })?;
    Ok(([(header::CONTENT_TYPE, "application/json")], body).into_response())
}

pub(super) fn media_type(rendering: Rendering) -> &'static str {
    match rendering {
        Rendering::Json => "application/json",
        Rendering::Ttl => "text/turtle; charset=utf-8",
        Rendering::Dot => "text/vnd.graphviz; charset=utf-8",
        Rendering::Mermaid => "text/plain; charset=utf-8",
        Rendering::Svg => "image/svg+xml",
    }
}

#[derive(Args)]
pub(super) struct Shape {
    /// How to write the answer
    #[arg(long, value_enum, default_value_t = Rendering::Json)]
    format: Rendering,
    /// Add the picture to the JSON, as the field `svg`
    #[arg(long)]
    picture: bool,
}

#[derive(Serialize)]
struct Illustrated<'a, A> {
    #[serde(flatten)]
    answer: &'a A,
    svg: String,
}

impl Shape {
    pub(super) fn is_only_json(&self) -> bool {
        self.format == Rendering::Json && !self.picture
    }

    pub(super) fn reply(
        &self,
        answer: &impl Graph,
        source: &Source,
        naming: &Naming,
        allowance: &Allowance,
    ) -> Result<Response, Problem> {
        let render = |rendering: Rendering| {
            allowance.result(|out| {
                rendering.write(answer, source, naming, out).map_err(Problem::bad_request)
            })
        };
        let body = match (self.format, self.picture) {
            (rendering, false) => render(rendering)?.into_response(),
            (Rendering::Json, true) => {
                let svg = String::from_utf8(render(Rendering::Svg)?).map_err(Problem::internal)?;
                json(&Illustrated { answer, svg }, allowance)?
            }
            (_, true) => return Err(Problem::bad_request("`picture` goes only with JSON")),
        };
        let status = answer.ending().status.to_string();
        let headers = [
            ("content-type", media_type(self.format)),
            ("content-security-policy", PICTURE_POLICY),
            (STATUS_HEADER, &status),
        ];
        Ok((headers, body).into_response())
    }
}
