//! SPARQL results JSON. Canonical N-Triples escapes text just as JSON does, so terms are copied
//! from the dictionary as they are.

use std::io::{self, BufWriter, Write};

use crate::sparql::{Query, SparqlError};
use crate::term::Text;

type Out<'a> = BufWriter<dyn Write + 'a>;

impl Query<'_> {
    pub(super) fn write_json(&self, out: &mut Out<'_>) -> Result<u64, SparqlError> {
        let names: Vec<_> =
            self.variables().iter().map(|it| format!("\"{}\"", it.as_str())).collect();
        put(out, [r#"{"head":{"vars":["#, &names.join(","), r#"]},"results":{"bindings":["#])?;
        let mut opening = "{";
        let rows = self.visit_texts(&self.start(), &mut |cells| {
            put(out, [std::mem::replace(&mut opening, ",{")])?;
            let mut separator = "";
            for (name, text) in names.iter().zip(cells) {
                if let Some(text) = text {
                    put(out, [std::mem::replace(&mut separator, ","), name, ":"])?;
                    term(text, out)?;
                }
            }
            Ok(put(out, ["}"])?)
        })?;
        put(out, ["]}}\n"])?;
        Ok(rows)
    }
}

fn term(text: &str, out: &mut Out<'_>) -> io::Result<()> {
    match Text::of(text) {
        Text::Iri(iri) => put(out, [r#"{"type":"uri","value":""#, iri, r#""}"#]),
        Text::Blank(label) => put(out, [r#"{"type":"bnode","value":""#, label, r#""}"#]),
        Text::Literal(_) => {
            let (value, suffix) = text.rsplit_once('"').unwrap_or_default();
            put(out, [r#"{"type":"literal","value":"#, value])?;
            if let Some(datatype) = suffix.strip_prefix("^^<").and_then(|it| it.strip_suffix('>')) {
                put(out, [r#"","datatype":""#, datatype])?;
            } else if let Some(tag) = suffix.strip_prefix('@') {
                let keys = [r#"","xml:lang":""#, r#"","its:dir":""#];
                keys.into_iter()
                    .zip(tag.split("--"))
                    .try_for_each(|(key, it)| put(out, [key, it]))?;
            }
            put(out, [r#""}"#])
        }
        Text::Triple(parts) => {
            let keys =
                [r#"{"type":"triple","value":{"subject":"#, r#","predicate":"#, r#","object":"#];
            for (key, part) in keys.into_iter().zip(parts) {
                put(out, [key])?;
                term(part, out)?;
            }
            put(out, ["}}"])
        }
    }
}

#[inline]
fn put<const N: usize>(out: &mut Out<'_>, parts: [&str; N]) -> io::Result<()> {
    parts.iter().try_for_each(|part| out.write_all(part.as_bytes()))
}
