//! The limits of reading, which `docs/input.md` lists. Each is far above real use, and keeps
//! memory, time and the stack in step with the size of the input.

use super::Fault;

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) most: usize,
    what: &'static str,
}

pub(super) const TERM: Limit = Limit { most: 64 << 20, what: "bytes in one term or line" };
/// A few bytes that use a prefix stand for all of it.
pub(super) const PREFIX: Limit = Limit { most: 8 << 10, what: "bytes in a prefix or base IRI" };
pub(super) const NESTING: Limit = Limit { most: 4096, what: "levels of nesting" };
/// Whatever later takes a triple term apart may recurse.
pub(super) const TRIPLE_TERMS: Limit = Limit { most: 64, what: "levels of nested triple terms" };
/// The XML parser compares each attribute with every other.
pub(super) const XML_ATTRIBUTES: Limit = Limit { most: 1024, what: "attributes of one element" };
/// The XML parser searches them all for each name.
pub(super) const XML_NAMESPACES: Limit = Limit { most: 8192, what: "namespaces in scope" };
pub(super) const ENTITY_NESTING: Limit = Limit { most: 16, what: "levels of entity expansion" };
/// The JSON-LD parser reads an object once more for each object around it.
pub(super) const JSON_NESTING: Limit = Limit { most: 256, what: "levels of nesting in JSON" };
/// The JSON-LD parser recurses along terms that are defined by one another.
pub(super) const JSON_KEYS: Limit =
    Limit { most: 10_000, what: "keys in a JSON object and those around it" };
/// The JSON parser's buffer holds 16 MiB.
pub(super) const JSON_STRING: Limit = Limit { most: 15 << 20, what: "bytes in one JSON string" };
pub(super) const WHOLE_INPUT: Limit =
    Limit { most: 2 << 30, what: "bytes in an input that is read whole" };

/// What XML entities may have expanded to, once `bytes_read` of the document are read.
pub(super) fn entity_expansion(bytes_read: usize) -> Limit {
    Limit { most: bytes_read.saturating_mul(50).max(4 << 20), what: "bytes of entity expansion" }
}

impl Limit {
    #[inline]
    pub(super) fn check(self, size: usize) -> Result<(), Fault> {
        if size <= self.most {
            return Ok(());
        }
        Err(Fault::Limit { what: self.what, limit: self.most })
    }
}
