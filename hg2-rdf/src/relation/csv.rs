//! A relation as CSV.

use std::io::{self, Write};

use super::Relation;
use crate::export::escape;
use crate::term::plain_text;

impl Relation {
    /// Writes a header and a record for each tuple, as in RFC 4180.
    ///
    /// An absent value is an empty field, and the empty string is `""`. Repeated values share a
    /// field, a line each. Text that a spreadsheet would run as a formula gets a `'` before it.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let header: Vec<_> = self.attributes().iter().map(|name| field(name)).collect();
        write!(out, "{}\r\n", header.join(","))?;
        for tuple in self.tuples() {
            let values = self.attributes().iter().map(|attribute| match tuple.get(attribute) {
                [] => String::new(),
                values => field(&values.iter().map(plain_text).collect::<Vec<_>>().join("\n")),
            });
            write!(out, "{}\r\n", values.collect::<Vec<_>>().join(","))?;
        }
        Ok(())
    }
}

fn field(text: &str) -> String {
    if text.is_empty() { "\"\"".into() } else { escape::csv(text, escape::is_formula(text)).into() }
}
