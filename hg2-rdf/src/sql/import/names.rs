//! The IRIs of the Direct Mapping.

use std::fmt::Write;

use oxrdf::NamedNode;

use crate::sql::SqlError;

/// An IRI that stays one when a path and a fragment are appended.
pub(super) struct Base(String);

impl Base {
    pub(super) fn new(base: &str) -> Result<Self, SqlError> {
        let slash = if base.ends_with(['/', ':']) { "" } else { "/" };
        let cause = match NamedNode::new(format!("{base}{slash}t#c")) {
            Ok(_) => return Ok(Self(format!("{base}{slash}"))),
            Err(_) if base.contains('#') => "the names of columns need the # for themselves".into(),
            Err(error) => error.to_string(),
        };
        Err(SqlError::Base { base: base.to_owned(), cause })
    }

    pub(super) fn table(&self, table: &str) -> NamedNode {
        let mut iri = self.0.clone();
        push_encoded(&mut iri, table);
        NamedNode::new_unchecked(iri)
    }
}

/// `Table#column`, or with the marker `ref-`, `Table#ref-a;b`.
pub(super) fn property(table: &NamedNode, marker: &str, columns: &[&str]) -> NamedNode {
    let mut iri = format!("{}#{marker}", table.as_str());
    for column in columns {
        push_encoded(&mut iri, column);
        iri.push(';');
    }
    iri.pop();
    NamedNode::new_unchecked(iri)
}

/// Appends `text` with all but RFC 3987's `iunreserved` percent-encoded.
pub(super) fn push_encoded(iri: &mut String, text: &str) {
    for c in text.chars() {
        if is_unreserved(c) {
            iri.push(c);
        } else {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(iri, "%{byte:02X}");
            }
        }
    }
}

fn is_unreserved(c: char) -> bool {
    match u32::from(c) {
        0..0x80 => c.is_ascii_alphanumeric() || matches!(c, '-' | '.' | '_' | '~'),
        0xA0..=0xD7FF | 0xF900..=0xFDCF | 0xFDF0..=0xFFEF => true,
        code @ (0x1_0000..=0xD_FFFF | 0xE_1000..=0xE_FFFF) => code & 0xFFFF < 0xFFFE,
        _ => false,
    }
}
