//! The terms that describe a table.

use oxrdf::NamedNodeRef;
use oxrdf::vocab::{rdf, rdfs};

macro_rules! terms {
    ($namespace:literal: $($name:ident = $local:literal),+) => {
        $(pub(super) const $name: NamedNodeRef<'static> =
            NamedNodeRef::new_unchecked(concat!($namespace, $local));)+
    };
}

terms!("http://www.w3.org/2002/07/owl#":
    CLASS = "Class",
    DATATYPE_PROPERTY = "DatatypeProperty",
    OBJECT_PROPERTY = "ObjectProperty",
    HAS_KEY = "hasKey"
);

terms!("http://www.w3.org/ns/shacl#":
    NODE_SHAPE = "NodeShape",
    TARGET_CLASS = "targetClass",
    PROPERTY = "property",
    PATH = "path",
    ORDER = "order",
    MIN_COUNT = "minCount",
    MAX_COUNT = "maxCount"
);

// What OWL and SHACL cannot say, and an export needs to make the same table again.
terms!("urn:hg2:sql:":
    SQL_TYPE = "type",
    PRIMARY_KEY = "primaryKey",
    COLUMNS = "columns",
    REFERENCES = "references"
);

/// Every predicate of a table's description.
pub(super) const DESCRIBING: &[NamedNodeRef<'static>] = &[
    rdf::TYPE,
    rdf::FIRST,
    rdf::REST,
    rdfs::LABEL,
    rdfs::DOMAIN,
    rdfs::RANGE,
    HAS_KEY,
    TARGET_CLASS,
    PROPERTY,
    PATH,
    ORDER,
    MIN_COUNT,
    MAX_COUNT,
    SQL_TYPE,
    PRIMARY_KEY,
    COLUMNS,
    REFERENCES,
];
