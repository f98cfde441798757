//! The resources whose names are like some text.

use std::io::{self, Write};

use hg2_rdf::answer::{Matches, Status};
use unicode_width::UnicodeWidthStr;

use super::printable;
use crate::output::Output;

pub(crate) fn matches(out: &mut Output, found: &Matches) -> io::Result<()> {
    const WIDEST: usize = 40;
    let names: Vec<_> = found.matches.iter().map(|it| printable(&it.name)).collect();
    let width = names.iter().map(|name| name.width()).max().unwrap_or(0).min(WIDEST);
    let strong = out.palette.strong;
    for (name, resource) in names.iter().zip(&found.matches) {
        let gap = " ".repeat(width.saturating_sub(name.width()) + 2);
        let summary = gap + &printable(&resource.summary());
        writeln!(out, "{strong}{name}{strong:#}{}", summary.trim_end())?;
    }
    match found.count - found.matches.len() {
        _ if found.status == Status::None => writeln!(out, "No name is like that"),
        0 => Ok(()),
        more => writeln!(out, "and {more} more; --limit lists them"),
    }
}
