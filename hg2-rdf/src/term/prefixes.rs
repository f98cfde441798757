use serde::{Deserialize, Serialize};

const WELL_KNOWN: &[(&str, &str)] = &[
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("sh", "http://www.w3.org/ns/shacl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("dcat", "http://www.w3.org/ns/dcat#"),
    ("schema", "http://schema.org/"),
    ("schema", "https://schema.org/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("dct", "http://purl.org/dc/terms/"),
    ("doap", "http://usefulinc.com/ns/doap#"),
    ("geo", "http://www.opengis.net/ont/geosparql#"),
    ("wd", "http://www.wikidata.org/entity/"),
    ("wdt", "http://www.wikidata.org/prop/direct/"),
    ("dbr", "http://dbpedia.org/resource/"),
    ("dbo", "http://dbpedia.org/ontology/"),
    ("dbp", "http://dbpedia.org/property/"),
    ("obo", "http://purl.obolibrary.org/obo/"),
    ("lv2", "http://lv2plug.in/ns/lv2core#"),
];

/// The prefixes that the input declared, with the well-known ones behind them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Prefixes(Vec<(String, String)>);

impl Prefixes {
    pub(crate) fn new(declared: Vec<(String, String)>) -> Self {
        Self(declared)
    }

    /// Each prefix and its namespace, in order of precedence. A prefix may come twice.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared().chain(WELL_KNOWN.iter().copied())
    }

    pub(crate) fn declared(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// The text of each IRI that a prefixed name may stand for, best first.
    pub(crate) fn expand(&self, name: &str) -> impl Iterator<Item = String> {
        name.split_once(':').into_iter().flat_map(move |(wanted, local)| {
            (self.iter().filter(move |&(prefix, _)| prefix == wanted))
                .map(move |(_, namespace)| format!("<{namespace}{local}>"))
        })
    }

    /// The prefixed name of `iri`, by the longest namespace that fits.
    pub(crate) fn shorten(&self, iri: &str) -> Option<String> {
        self.iter()
            .filter_map(|(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)))
            .filter(|(_, local)| !local.is_empty() && !local.contains(['/', '#']))
            .min_by_key(|(_, local)| local.len())
            .map(|(prefix, local)| format!("{prefix}:{local}"))
    }
}
