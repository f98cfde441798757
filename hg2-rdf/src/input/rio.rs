//! Statements from any parser that speaks `rio_api`.

use std::error::Error;

use oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use rio_api::model as rio;
use rio_api::parser::{QuadsParser, TriplesParser};

use super::Input;

type Failure = Box<dyn Error + Send + Sync>;

impl Input {
    /// The statements of a Rio parser. A quoted subject is an error, since RDF 1.2 has none.
    pub fn rio_triples<P>(name: impl Into<String>, mut parser: P) -> Self
    where
        P: TriplesParser<Error: Send + Sync + 'static> + Send + 'static,
    {
        Self::producer(name, move |emit| {
            parser.parse_all(&mut |statement| {
                Ok(emit(triple(&statement)?.as_ref().in_graph(&GraphName::DefaultGraph))?)
            })
        })
    }

    /// The statements of a Rio parser, each in its graph. See [`rio_triples`](Self::rio_triples).
    pub fn rio_quads<P>(name: impl Into<String>, mut parser: P) -> Self
    where
        P: QuadsParser<Error: Send + Sync + 'static> + Send + 'static,
    {
        Self::producer(name, move |emit| {
            parser.parse_all(&mut |rio::Quad { subject, predicate, object, graph_name }| {
                let graph = match graph_name {
                    Some(rio::GraphName::NamedNode(node)) => iri(node).into(),
                    Some(rio::GraphName::BlankNode(node)) => blank(node).into(),
                    None => GraphName::DefaultGraph,
                };
                let triple = triple(&rio::Triple { subject, predicate, object })?;
                Ok(emit(triple.as_ref().in_graph(&graph))?)
            })
        })
    }
}

// The terms are built unchecked, since every term is checked on its way into a batch.
fn triple(statement: &rio::Triple<'_>) -> Result<Triple, Failure> {
    let subject: NamedOrBlankNode = match statement.subject {
        rio::Subject::NamedNode(node) => iri(node).into(),
        rio::Subject::BlankNode(node) => blank(node).into(),
        rio::Subject::Triple(quoted) => {
            return Err(format!("RDF 1.2 has no quoted subjects, such as << {quoted} >>").into());
        }
    };
    let object: Term = match statement.object {
        rio::Term::NamedNode(node) => iri(node).into(),
        rio::Term::BlankNode(node) => blank(node).into(),
        rio::Term::Literal(value) => literal(value).into(),
        rio::Term::Triple(quoted) => triple(quoted)?.into(),
    };
    Ok(Triple::new(subject, iri(statement.predicate), object))
}

fn iri(node: rio::NamedNode<'_>) -> NamedNode {
    NamedNode::new_unchecked(node.iri)
}

fn blank(node: rio::BlankNode<'_>) -> BlankNode {
    BlankNode::new_unchecked(node.id)
}

fn literal(literal: rio::Literal<'_>) -> Literal {
    match literal {
        rio::Literal::Simple { value } => Literal::new_simple_literal(value),
        rio::Literal::LanguageTaggedString { value, language } => {
            Literal::new_language_tagged_literal_unchecked(value, language.to_ascii_lowercase())
        }
        rio::Literal::Typed { value, datatype } => Literal::new_typed_literal(value, iri(datatype)),
    }
}
