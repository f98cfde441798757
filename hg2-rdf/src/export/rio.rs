//! The statements through any formatter that speaks `rio_api`.

use std::error::Error;

use oxrdf::{GraphName, NamedOrBlankNode, Quad, Term, vocab::xsd};
use rio_api::formatter::{QuadsFormatter, TriplesFormatter};
use rio_api::model as rio;

use super::ExportError;
use crate::Source;

impl Source {
    /// Hands every statement to a Rio formatter. Rio has no text direction, so a literal with one
    /// is an error.
    pub fn format_quads<F>(&self, formatter: &mut F) -> Result<(), ExportError>
    where
        F: QuadsFormatter<Error: Send + Sync + 'static>,
    {
        self.quads()?.try_for_each(|quad| {
            let graph_name = match &quad.graph_name {
                GraphName::NamedNode(node) => Some(rio::NamedNode { iri: node.as_str() }.into()),
                GraphName::BlankNode(node) => Some(rio::BlankNode { id: node.as_str() }.into()),
                GraphName::DefaultGraph => None,
            };
            with_triple(&quad, |&rio::Triple { subject, predicate, object }| {
                formatter.format(&rio::Quad { subject, predicate, object, graph_name })
            })
        })
    }

    /// Like [`format_quads`](Self::format_quads), with the graphs merged.
    pub fn format_triples<F>(&self, formatter: &mut F) -> Result<(), ExportError>
    where
        F: TriplesFormatter<Error: Send + Sync + 'static>,
    {
        let mut last = None;
        self.quads()?.try_for_each(|quad| {
            let quad = Quad { graph_name: GraphName::DefaultGraph, ..quad };
            if last.as_ref() != Some(&quad) {
                with_triple(last.insert(quad), |triple| formatter.format(triple))?;
            }
            Ok(())
        })
    }
}

fn with_triple<E: Error + Send + Sync + 'static>(
    quad: &Quad,
    mut format: impl FnMut(&rio::Triple<'_>) -> Result<(), E>,
) -> Result<(), ExportError> {
    match lend(&quad.subject, &quad.predicate, &quad.object, &mut format) {
        Some(done) => done.map_err(|error| ExportError::Formatter(error.into())),
        None => Err(ExportError::Inexpressible {
            statement: quad.to_string(),
            reason: "Rio has no text direction".into(),
        }),
    }
}

/// Rio's triples borrow the ones that they quote, so each is built on the stack and lent.
fn lend<T>(
    subject: &NamedOrBlankNode,
    predicate: &oxrdf::NamedNode,
    object: &Term,
    take: &mut dyn FnMut(&rio::Triple<'_>) -> T,
) -> Option<T> {
    let subject = match subject {
        NamedOrBlankNode::NamedNode(node) => rio::NamedNode { iri: node.as_str() }.into(),
        NamedOrBlankNode::BlankNode(node) => rio::BlankNode { id: node.as_str() }.into(),
    };
    let predicate = rio::NamedNode { iri: predicate.as_str() };
    let object = match object {
        Term::NamedNode(node) => rio::NamedNode { iri: node.as_str() }.into(),
        Term::BlankNode(node) => rio::BlankNode { id: node.as_str() }.into(),
        Term::Literal(value) => literal(value)?.into(),
        Term::Triple(inner) => {
            return lend(&inner.subject, &inner.predicate, &inner.object, &mut |quoted| {
                take(&rio::Triple { subject, predicate, object: rio::Term::Triple(quoted) })
            });
        }
    };
    Some(take(&rio::Triple { subject, predicate, object }))
}

fn literal(literal: &oxrdf::Literal) -> Option<rio::Literal<'_>> {
    let (value, datatype) = (literal.value(), literal.datatype());
    literal.direction().is_none().then(|| match literal.language() {
        Some(language) => rio::Literal::LanguageTaggedString { value, language },
        None if datatype == xsd::STRING => rio::Literal::Simple { value },
        None => rio::Literal::Typed { value, datatype: rio::NamedNode { iri: datatype.as_str() } },
    })
}
