//! Reads the manifests of the W3C test suites, and holds a run to its list of known failures.
//!
//! A test binary takes it in with `#[path = "../manifest/mod.rs"] mod manifest;`.

#![allow(dead_code, reason = "each test binary uses a part of this module")]

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use oxrdf::{Graph, NamedNode, NamedOrBlankNodeRef, Term};

/// Where the suites are published. Their expected results are written against these IRIs.
const HOME: &str = "https://w3c.github.io/rdf-tests/";

const PREFIXES: [(&str, &str); 6] = [
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("mf", "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"),
    ("qt", "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"),
    ("ut", "http://www.w3.org/2009/sparql/tests/test-update#"),
    ("dawgt", "http://www.w3.org/2001/sw/DataAccess/tests/test-dawg#"),
];

/// A path in the shared data.
pub(crate) fn shared(path: &str) -> PathBuf {
    let root = std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA names the shared data");
    let path = Path::new(&root).join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The local copy of one of the suites' files.
pub(crate) fn file(iri: &str) -> PathBuf {
    let path = iri.strip_prefix(HOME).unwrap_or_else(|| panic!("{iri} is not in the suites"));
    shared("suites/rdf-tests").join(path)
}

/// The tests of a manifest, such as `rdf/rdf12/manifest.ttl`, and of those it includes, each once.
pub(crate) fn tests(manifest: &str) -> Vec<Node> {
    let (mut tests, mut seen) = (Vec::new(), BTreeSet::new());
    let mut pending = vec![format!("{HOME}{manifest}")];
    while let Some(iri) = pending.pop() {
        if !seen.insert(iri.clone()) {
            continue;
        }
        let text = std::fs::read(file(&iri)).unwrap();
        let parser = oxttl::TurtleParser::new().with_base_iri(&iri).unwrap();
        let graph = Rc::new(parser.for_slice(&text).map(Result::unwrap).collect::<Graph>());
        let lists = |property| -> Vec<Node> {
            let property = expand(property);
            let heads = graph.triples_for_predicate(&property).map(|it| it.object.into_owned());
            heads.flat_map(|term| Node { graph: graph.clone(), term }.list()).collect()
        };
        tests.extend(lists("mf:entries"));
        pending.extend(lists("mf:include").iter().map(|it| it.text().to_owned()));
    }
    assert!(!tests.is_empty(), "{manifest} lists no tests");
    tests
}

/// A test, or anything that a manifest says of one.
#[derive(Clone)]
pub(crate) struct Node {
    graph: Rc<Graph>,
    pub(crate) term: Term,
}

impl Node {
    /// The values of a property, such as `mf:action`, or of one given as a full IRI.
    pub(crate) fn all(&self, property: &str) -> Vec<Self> {
        let subject: NamedOrBlankNodeRef<'_> = match &self.term {
            Term::NamedNode(node) => node.into(),
            Term::BlankNode(node) => node.into(),
            _ => return Vec::new(),
        };
        let property = expand(property);
        let objects = self.graph.objects_for_subject_predicate(subject, &property);
        objects.map(|term| Self { graph: self.graph.clone(), term: term.into_owned() }).collect()
    }

    pub(crate) fn get(&self, property: &str) -> Option<Self> {
        self.all(property).pop()
    }

    /// The members of the RDF list that this node starts.
    pub(crate) fn list(&self) -> Vec<Self> {
        let cells = std::iter::successors(Some(self.clone()), |cell| cell.get("rdf:rest"));
        cells.filter_map(|cell| cell.get("rdf:first")).collect()
    }

    /// Its IRI, label or lexical form. A file's IRI is also the base to read that file with.
    pub(crate) fn text(&self) -> &str {
        match &self.term {
            Term::NamedNode(node) => node.as_str(),
            Term::BlankNode(node) => node.as_str(),
            Term::Literal(literal) => literal.value(),
            Term::Triple(_) => "",
        }
    }

    /// The local name of its type, such as `TestTurtleEval`.
    pub(crate) fn kind(&self) -> String {
        let kind = self.get("rdf:type").unwrap_or_else(|| panic!("{} has no type", self.term));
        kind.text().rsplit('#').next().unwrap().to_owned()
    }

    pub(crate) fn file(&self) -> PathBuf {
        file(self.text())
    }
}

fn expand(name: &str) -> NamedNode {
    let (prefix, local) = name.split_once(':').unwrap();
    match PREFIXES.iter().find(|(known, _)| *known == prefix) {
        Some((_, namespace)) => NamedNode::new_unchecked(format!("{namespace}{local}")),
        None => NamedNode::new(name).unwrap(),
    }
}

/// Runs every test. Fails unless those that fail are exactly the `known` ones, each given as the
/// end of its IRI and the reason.
pub(crate) fn run(
    tests: &[Node],
    known: &[(&str, &str)],
    mut test: impl FnMut(&Node) -> Result<(), String>,
) {
    let (mut surprises, mut failed) = (Vec::new(), BTreeSet::new());
    for node in tests {
        let listed = known.iter().map(|(end, _)| *end).find(|end| node.text().ends_with(end));
        match (test(node), listed) {
            (Ok(()), _) => {}
            (Err(_), Some(end)) => _ = failed.insert(end),
            (Err(why), None) => surprises.push(format!("{} fails: {why}", node.text())),
        }
    }
    let stale = known.iter().filter(|(end, _)| !failed.contains(end));
    surprises.extend(stale.map(|(end, _)| format!("{end} is listed as failing, but does not")));
    println!("{} tests, {} known failures", tests.len(), failed.len());
    assert!(surprises.is_empty(), "{} surprises:\n{}", surprises.len(), surprises.join("\n"));
}
