//! The terms that mean something to hg2, each as its N-Triples text.

macro_rules! rdf {
    ($name:literal) => {
        concat!("<http://www.w3.org/1999/02/22-rdf-syntax-ns#", $name, ">")
    };
}
macro_rules! rdfs {
    ($name:literal) => {
        concat!("<http://www.w3.org/2000/01/rdf-schema#", $name, ">")
    };
}
macro_rules! owl {
    ($name:literal) => {
        concat!("<http://www.w3.org/2002/07/owl#", $name, ">")
    };
}
pub(crate) use {owl, rdf, rdfs};

pub(crate) const RDF_LANG_STRING: &str = rdf!("langString");
pub(crate) const RDF_DIR_LANG_STRING: &str = rdf!("dirLangString");
pub(crate) const XSD_STRING: &str = "<http://www.w3.org/2001/XMLSchema#string>";

/// Whether `text` is a term of `rdf:`, `rdfs:`, `owl:`, `xsd:` or `sh:`, or one with which an import
/// describes a table. These would relate everything to everything, so paths do not pass through them.
pub(crate) fn is_vocabulary(text: &[u8]) -> bool {
    const NAMESPACES: [&str; 5] = [
        "1999/02/22-rdf-syntax-ns#",
        "2000/01/rdf-schema#",
        "2002/07/owl#",
        "2001/XMLSchema#",
        "ns/shacl#",
    ];
    (text.strip_prefix(b"<http://www.w3.org/"))
        .is_some_and(|rest| NAMESPACES.iter().any(|space| rest.starts_with(space.as_bytes())))
        || text.starts_with(b"<urn:hg2:sql:")
}

/// Properties whose values name their subject, in the order that they are preferred for display.
pub(crate) const LABELS: &[&str] = &[
    rdfs!("label"),
    "<http://www.w3.org/2004/02/skos/core#prefLabel>",
    "<http://schema.org/name>",
    "<https://schema.org/name>",
    "<http://xmlns.com/foaf/0.1/name>",
    "<http://purl.org/dc/terms/title>",
    "<http://purl.org/dc/elements/1.1/title>",
    "<http://usefulinc.com/ns/doap#name>",
    "<http://lv2plug.in/ns/lv2core#name>",
    "<http://www.w3.org/2006/vcard/ns#fn>",
    "<http://www.geonames.org/ontology#name>",
    "<https://www.w3.org/ns/activitystreams#name>",
    "<http://www.w3.org/2004/02/skos/core#altLabel>",
    "<http://schema.org/alternateName>",
    "<https://schema.org/alternateName>",
    "<http://www.geneontology.org/formats/oboInOwl#hasExactSynonym>",
];

/// The labels after these are only other names for their subject.
pub(crate) const MAIN_LABELS: usize = LABELS.len() - 4;

/// What the schema predicates are called in a sentence.
pub(crate) const VERBS: &[(&str, &str)] = &[
    (rdf!("type"), "is a"),
    (rdfs!("subClassOf"), "subclass of"),
    (rdfs!("subPropertyOf"), "subproperty of"),
    (rdfs!("domain"), "has domain"),
    (rdfs!("range"), "has range"),
];

/// What the rules of OWL can conclude in data that never mentions it.
pub(crate) const CONCLUDED: &[&str] =
    &[owl!("sameAs"), owl!("equivalentClass"), owl!("equivalentProperty"), owl!("Thing")];

/// An instance of one of these is a class.
pub(crate) const KINDS_OF_CLASS: &[&str] = &[rdfs!("Class"), owl!("Class"), owl!("Restriction")];

/// An instance of one of these is a property.
pub(crate) const KINDS_OF_PROPERTY: &[&str] = &[
    rdf!("Property"),
    rdfs!("ContainerMembershipProperty"),
    owl!("ObjectProperty"),
    owl!("DatatypeProperty"),
    owl!("AnnotationProperty"),
    owl!("OntologyProperty"),
    owl!("FunctionalProperty"),
    owl!("InverseFunctionalProperty"),
    owl!("SymmetricProperty"),
    owl!("AsymmetricProperty"),
    owl!("ReflexiveProperty"),
    owl!("IrreflexiveProperty"),
    owl!("TransitiveProperty"),
];

/// The classes of RDF and RDFS, each with its superclass.
const CLASSES: &[(&str, &str)] = &[
    (rdfs!("Class"), rdfs!("Resource")),
    (rdfs!("Literal"), rdfs!("Resource")),
    (rdfs!("Container"), rdfs!("Resource")),
    (rdfs!("Proposition"), rdfs!("Resource")),
    (rdf!("Property"), rdfs!("Resource")),
    (rdf!("Statement"), rdfs!("Resource")),
    (rdf!("List"), rdfs!("Resource")),
    (rdfs!("Datatype"), rdfs!("Class")),
    (rdfs!("ContainerMembershipProperty"), rdf!("Property")),
    (rdf!("Alt"), rdfs!("Container")),
    (rdf!("Bag"), rdfs!("Container")),
    (rdf!("Seq"), rdfs!("Container")),
];

/// The properties of RDF and RDFS, each with its domain and its range.
const PROPERTIES: &[[&str; 3]] = &[
    [rdf!("type"), rdfs!("Resource"), rdfs!("Class")],
    [rdfs!("subClassOf"), rdfs!("Class"), rdfs!("Class")],
    [rdfs!("subPropertyOf"), rdf!("Property"), rdf!("Property")],
    [rdfs!("domain"), rdf!("Property"), rdfs!("Class")],
    [rdfs!("range"), rdf!("Property"), rdfs!("Class")],
    [rdf!("subject"), rdf!("Statement"), rdfs!("Resource")],
    [rdf!("predicate"), rdf!("Statement"), rdfs!("Resource")],
    [rdf!("object"), rdf!("Statement"), rdfs!("Resource")],
    [rdf!("reifies"), rdfs!("Resource"), rdfs!("Proposition")],
    [rdf!("first"), rdf!("List"), rdfs!("Resource")],
    [rdf!("rest"), rdf!("List"), rdf!("List")],
    [rdf!("value"), rdfs!("Resource"), rdfs!("Resource")],
    [rdfs!("member"), rdfs!("Resource"), rdfs!("Resource")],
    [rdfs!("seeAlso"), rdfs!("Resource"), rdfs!("Resource")],
    [rdfs!("isDefinedBy"), rdfs!("Resource"), rdfs!("Resource")],
    [rdfs!("comment"), rdfs!("Resource"), rdfs!("Literal")],
    [rdfs!("label"), rdfs!("Resource"), rdfs!("Literal")],
];

/// The hierarchy and the constraints of RDF and RDFS themselves, which every G holds.
pub(crate) fn axioms() -> impl Iterator<Item = [&'static str; 3]> {
    let classes = CLASSES.iter().flat_map(|&(class, parent)| {
        [[class, rdf!("type"), rdfs!("Class")], [class, rdfs!("subClassOf"), parent]]
    });
    let properties = PROPERTIES.iter().flat_map(|&[property, domain, range]| {
        [
            [property, rdf!("type"), rdf!("Property")],
            [property, rdfs!("domain"), domain],
            [property, rdfs!("range"), range],
        ]
    });
    classes.chain(properties).chain([
        [rdfs!("Resource"), rdf!("type"), rdfs!("Class")],
        [rdfs!("isDefinedBy"), rdfs!("subPropertyOf"), rdfs!("seeAlso")],
    ])
}
