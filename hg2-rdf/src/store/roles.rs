//! What each term is, in one byte. G and the connectors follow from these and from the statements.

use bitflags::bitflags;

use super::{TermId, Triple};
use crate::term::vocabulary::{self, KINDS_OF_CLASS, KINDS_OF_PROPERTY, LABELS, rdf, rdfs};

bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Roles: u8 {
        const LITERAL = 1;
        /// It belongs to `rdf:`, `rdfs:`, `owl:`, `xsd:` or `sh:`.
        const VOCABULARY = 1 << 1;
        /// It is the subject, predicate or object of a statement.
        const HYPERNODE = 1 << 2;
        const CLASS = 1 << 3;
        const PROPERTY = 1 << 4;
        const DATATYPE = 1 << 5;
        /// It is the value of a label property.
        const LABEL = 1 << 6;
        /// It names a graph that has statements.
        const GRAPH_NAME = 1 << 7;

        const GRAPH_NODE = Self::CLASS.bits() | Self::PROPERTY.bits() | Self::DATATYPE.bits();
        const IMPASSABLE = Self::LITERAL.bits() | Self::VOCABULARY.bits();
    }
}

impl Roles {
    /// The roles that a term has by its text alone.
    pub(crate) fn of_text(text: &[u8]) -> Self {
        if text.starts_with(b"\"") {
            Self::LITERAL
        } else if vocabulary::is_vocabulary(text) {
            Self::VOCABULARY
        } else {
            Self::empty()
        }
    }

    /// These roles and `more`, except that a literal is never a graph node and only a literal is
    /// a label.
    #[inline]
    #[must_use]
    pub(crate) fn with(self, more: Self) -> Self {
        let barred = if self.contains(Self::LITERAL) { Self::GRAPH_NODE } else { Self::LABEL };
        self | (more - barred)
    }

    #[inline]
    pub(crate) fn is_literal(self) -> bool {
        self.contains(Self::LITERAL)
    }

    #[inline]
    pub(crate) fn is_graph_node(self) -> bool {
        self.intersects(Self::GRAPH_NODE)
    }
}

/// The ids of the terms that give others their roles. Every dictionary has them, used or not.
#[derive(Clone, Debug)]
pub(crate) struct Known {
    pub(crate) rdf_type: TermId,
    pub(crate) sub_class_of: TermId,
    pub(crate) sub_property_of: TermId,
    pub(crate) domain: TermId,
    pub(crate) range: TermId,
    /// In order of preference.
    pub(crate) labels: Vec<TermId>,
    datatype: TermId,
    kinds_of_class: Vec<TermId>,
    kinds_of_property: Vec<TermId>,
}

impl Known {
    /// The text of every term that a dictionary must hold.
    pub(crate) fn texts() -> impl Iterator<Item = &'static str> {
        let listed = [LABELS, KINDS_OF_CLASS, KINDS_OF_PROPERTY, vocabulary::CONCLUDED];
        listed.into_iter().flatten().copied().chain(vocabulary::axioms().flatten())
    }

    pub(crate) fn new(id: impl Fn(&str) -> Option<TermId>) -> Option<Self> {
        let ids = |texts: &[&str]| texts.iter().filter_map(|text| id(text)).collect();
        Some(Self {
            rdf_type: id(rdf!("type"))?,
            sub_class_of: id(rdfs!("subClassOf"))?,
            sub_property_of: id(rdfs!("subPropertyOf"))?,
            domain: id(rdfs!("domain"))?,
            range: id(rdfs!("range"))?,
            labels: ids(LABELS),
            datatype: id(rdfs!("Datatype"))?,
            kinds_of_class: ids(KINDS_OF_CLASS),
            kinds_of_property: ids(KINDS_OF_PROPERTY),
        })
    }

    pub(crate) fn schema_predicates(&self) -> [TermId; 5] {
        [self.rdf_type, self.sub_class_of, self.sub_property_of, self.domain, self.range]
    }

    #[inline]
    pub(crate) fn is_schema_predicate(&self, id: TermId) -> bool {
        self.schema_predicates().contains(&id)
    }

    /// What a statement makes of its subject and of its object.
    #[inline]
    pub(crate) fn roles_in(&self, Triple { predicate, object, .. }: Triple) -> (Roles, Roles) {
        match predicate {
            p if p == self.rdf_type => (self.roles_of_an_instance_of(object), Roles::CLASS),
            p if p == self.sub_class_of => (Roles::CLASS, Roles::CLASS),
            p if p == self.sub_property_of => (Roles::PROPERTY, Roles::PROPERTY),
            p if p == self.domain || p == self.range => (Roles::PROPERTY, Roles::CLASS),
            p if self.labels.contains(&p) => (Roles::empty(), Roles::LABEL),
            _ => (Roles::empty(), Roles::empty()),
        }
    }

    fn roles_of_an_instance_of(&self, class: TermId) -> Roles {
        if class == self.datatype {
            Roles::DATATYPE
        } else if self.kinds_of_class.contains(&class) {
            Roles::CLASS
        } else if self.kinds_of_property.contains(&class) {
            Roles::PROPERTY
        } else {
            Roles::empty()
        }
    }
}
