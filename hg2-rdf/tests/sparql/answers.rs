//! Reads the suites' expected results, and compares results up to the labels of blank nodes.

use hg2_rdf::oxrdf::dataset::CanonicalizationAlgorithm;
use hg2_rdf::oxrdf::{
    BlankNode, Dataset, Graph, GraphName, Literal, NamedNode, Quad, Term, TermRef,
};
use oxrdfio::{RdfFormat, RdfParser};
use sparesults::{QueryResultsFormat, QueryResultsParser, SliceQueryResultsParserOutput as Parsed};

const RESULT_SET: &str = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#";

pub(crate) type Solution = Vec<(String, Term)>;

#[derive(Debug)]
pub(crate) enum Answer {
    Boolean(bool),
    Solutions(Vec<Solution>),
    Statements(Vec<Quad>),
}

impl Answer {
    pub(crate) fn read(bytes: &[u8], extension: &str, base: &str) -> Self {
        if let Some(format) = RdfFormat::from_extension(extension) {
            let parser = RdfParser::from_format(format).with_base_iri(base).unwrap();
            let quads: Vec<_> = parser.for_slice(bytes).map(Result::unwrap).collect();
            return Self::from_result_set(&quads).unwrap_or(Self::Statements(quads));
        }
        let format = QueryResultsFormat::from_extension(extension).unwrap();
        match QueryResultsParser::from_format(format).for_slice(bytes).unwrap() {
            Parsed::Boolean(value) => Self::Boolean(value),
            Parsed::Solutions(rows) => Self::Solutions(
                rows.map(Result::unwrap)
                    .map(|row| {
                        row.iter().map(|(name, it)| (name.as_str().into(), it.clone())).collect()
                    })
                    .collect(),
            ),
        }
    }

    /// SPARQL 1.0 gives most results as RDF.
    fn from_result_set(quads: &[Quad]) -> Option<Self> {
        let graph: Graph = quads.iter().map(|quad| oxrdf::TripleRef::from(quad.as_ref())).collect();
        let name = |local| NamedNode::new_unchecked(format!("{RESULT_SET}{local}"));
        let all = |of: TermRef<'_>, property| -> Vec<Term> {
            let property = name(property);
            let triples = graph.triples_for_predicate(&property);
            triples
                .filter(|it| TermRef::from(it.subject) == of)
                .map(|it| it.object.into())
                .collect()
        };
        let text = |of: TermRef<'_>, property| match all(of, property).pop()? {
            Term::Literal(literal) => Some(literal.value().to_owned()),
            _ => None,
        };
        let set = graph.triples_for_object(&name("ResultSet")).next()?.subject.into();
        if let Some(value) = text(set, "boolean") {
            return Some(Self::Boolean(value == "true"));
        }
        let mut solutions = all(set, "solution");
        solutions.sort_by_key(|it| text(it.as_ref(), "index").map(|it| it.parse::<u32>().unwrap()));
        let binding = |it: Term| {
            (text(it.as_ref(), "variable").unwrap(), all(it.as_ref(), "value").remove(0))
        };
        let bindings = |it: Term| all(it.as_ref(), "binding").into_iter().map(binding).collect();
        Some(Self::Solutions(solutions.into_iter().map(bindings).collect()))
    }

    /// A text that is the same for the same answer.
    pub(crate) fn canonical(&self, is_ordered: bool) -> Vec<String> {
        let name = |text: &str| NamedNode::new_unchecked(format!("urn:{text}"));
        let mut dataset = Dataset::new();
        match self {
            Self::Boolean(value) => return vec![value.to_string()],
            Self::Statements(quads) => dataset.extend(quads),
            Self::Solutions(rows) => {
                for (at, row) in rows.iter().enumerate() {
                    let (node, place) = (BlankNode::default(), if is_ordered { at } else { 0 });
                    let place = ("row".to_owned(), Literal::from(place as u64).into());
                    for (variable, term) in row.iter().chain([&place]) {
                        let (node, term) = (node.clone(), term.clone());
                        dataset.insert(&Quad::new(
                            node,
                            name(variable),
                            term,
                            GraphName::DefaultGraph,
                        ));
                    }
                }
            }
        }
        dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
        let mut lines: Vec<_> = dataset.iter().map(|quad| quad.to_string()).collect();
        lines.sort();
        lines
    }

    /// The standard does not fix how a computed number is spelled, so `1.0E0` is as good as `1`.
    pub(crate) fn with_numbers_respelled(mut self) -> Self {
        if let Self::Solutions(rows) = &mut self {
            for (_, term) in rows.iter_mut().flatten() {
                if let Term::Literal(it) = term
                    && ["#decimal", "#double", "#float"]
                        .iter()
                        .any(|end| it.datatype().as_str().ends_with(end))
                    && let Ok(value) = it.value().parse::<f64>()
                {
                    *it = Literal::new_typed_literal(value.to_string(), it.datatype());
                }
            }
        }
        self
    }

    pub(crate) fn without_repeats(mut self) -> Self {
        if let Self::Solutions(rows) = &mut self {
            let mut seen = std::collections::HashSet::new();
            rows.iter_mut().for_each(|row| row.sort_by(|a, b| a.0.cmp(&b.0)));
            rows.retain(|row| seen.insert(row.clone()));
        }
        self
    }
}
