//! A picture in the format that was asked for.

use std::io::{self, Write};

use hg2_rdf::picture::Picture;

use crate::args::AnswerFormat;

/// Writes DOT or Mermaid if that is the `format`, and otherwise SVG.
pub(crate) fn picture(
    out: &mut impl Write,
    picture: &Picture,
    format: AnswerFormat,
) -> io::Result<()> {
    match format {
        AnswerFormat::Dot => write!(out, "{}", picture.dot()),
        AnswerFormat::Mermaid => write!(out, "{}", picture.mermaid()),
        _ => write!(out, "{}", picture.svg()),
    }
}
