//! A document's own entities, expanded within limits and never fetched.

use std::collections::HashMap;

use super::markup::attributes;
use crate::input::place::clip_to;
use crate::input::{Fault, limits};

#[derive(Default)]
pub(super) struct Entities {
    /// An external entity has no value.
    values: HashMap<String, Option<String>>,
}

/// How much has been expanded so far, against how much has been read.
#[derive(Default)]
pub(super) struct Budget {
    pub(super) bytes_read: usize,
    spent: usize,
}

impl Entities {
    /// Takes note of a declaration, if it is a general entity's.
    pub(super) fn declare(&mut self, declaration: &str) {
        let Some(rest) = declaration.strip_prefix("<!ENTITY").map(str::trim_start) else { return };
        let (name, rest) =
            rest.split_at(rest.find([' ', '\t', '\n', '\r', '"', '\'']).unwrap_or(0));
        let value = attributes(rest).next().filter(|_| rest.trim_start().starts_with(['"', '\'']));
        // A value is read twice, and `&#38;` is how it writes an ampersand for the second time.
        let value = value.map(|(_, value)| value.replace("&#38;", "&").replace("&#x26;", "&"));
        self.values.entry(name.to_owned()).or_insert(value);
    }

    /// Appends `text` with the document's entities expanded. XML's own are left for the parser.
    pub(super) fn expand(
        &self,
        mut text: &str,
        depth: usize,
        budget: &mut Budget,
        out: &mut String,
    ) -> Result<(), Fault> {
        limits::ENTITY_NESTING.check(depth)?;
        while let Some((before, after)) = text.split_once('&') {
            push(before, depth, out);
            let stray = || Fault::Syntax("a lone `&` must be written as &amp;".into());
            let name;
            (name, text) = after.split_once(';').ok_or_else(stray)?;
            if name.starts_with('#') || matches!(name, "amp" | "lt" | "gt" | "quot" | "apos") {
                out.extend(["&", name, ";"]);
            } else if name.contains([' ', '=', '"', '&']) {
                return Err(stray());
            } else {
                let value = self.value(name)?;
                // An empty value takes time too.
                budget.spent += value.len() + 8;
                limits::entity_expansion(budget.bytes_read).check(budget.spent)?;
                self.expand(value, depth + 1, budget, out)?;
            }
        }
        push(text, depth, out);
        limits::TERM.check(out.len())
    }

    fn value(&self, name: &str) -> Result<&str, Fault> {
        let problem = match self.values.get(name) {
            Some(Some(value)) if !value.contains('<') => return Ok(value),
            Some(Some(_)) => "holds markup, which hg2 does not expand",
            Some(None) => "is external, and hg2 fetches nothing",
            None => "is not declared",
        };
        Err(Fault::Syntax(format!("the entity &{}; {problem}", clip_to(name, 40))))
    }
}

/// A quote that comes from an entity must not end the attribute that it lands in.
fn push(text: &str, depth: usize, out: &mut String) {
    if depth > 0 && text.contains(['"', '\'']) {
        out.push_str(&text.replace('"', "&quot;").replace('\'', "&apos;"));
    } else {
        out.push_str(text);
    }
}
