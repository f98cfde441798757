//! The statements as text in an RDF format.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufWriter, Write};

use oxrdf::{GraphName, Quad};

use super::ExportError;
use super::quads::{quad, quad_of};
use super::serializer::Serializer;
use crate::Source;
use crate::ask::AskError;
use crate::input::Format;
use crate::store::{Pattern, Roles, Statement, Statements, Store, TermId};
use crate::term::Text;

/// What an export wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exported {
    /// How many statements.
    pub statements: u64,
    /// How many named graphs lost their names, because the format has none.
    pub graphs_merged: u64,
}

impl Source {
    /// Writes the dataset. The snapshot is verified first.
    ///
    /// ```
    /// use hg2_rdf::Source;
    /// use hg2_rdf::input::{Format, Input};
    ///
    /// let source = Source::open(Input::reader("one.ttl", "<urn:a> <urn:p> 'x' .".as_bytes()))?;
    /// let mut text = Vec::new();
    /// source.export(Format::NTriples, &mut text)?;
    /// assert_eq!(text, b"<urn:a> <urn:p> \"x\" .\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, format: Format, out: impl Write) -> Result<Exported, ExportError> {
        self.export_and(None, format, out)
    }

    /// Writes the dataset, and then what is inferred from it, in the default graph.
    pub fn export_with_inferred(
        &self,
        format: Format,
        out: impl Write,
    ) -> Result<Exported, ExportError> {
        let inferred = self.store()?.inferred().ok_or(AskError::NothingInferred)?;
        self.export_and(Some(inferred), format, out)
    }

    fn export_and(
        &self,
        more: Option<&Statements>,
        format: Format,
        out: impl Write,
    ) -> Result<Exported, ExportError> {
        let (store, mut out) = (self.verified_store()?, BufWriter::with_capacity(1 << 16, out));
        let graphs = named_graphs(store);
        let keeps_graphs = format.to_oxrdfio().supports_datasets();
        let mut count = 0;
        let more = more.into_iter().flat_map(|it| it.matching(Pattern::ANY));
        let statements =
            listing(store, keeps_graphs.then_some(&graphs[..])).chain(more).inspect(|_| count += 1);
        if matches!(format, Format::NTriples | Format::NQuads) {
            write_lines(store, statements, &mut out)?;
        } else {
            let predicates = store.predicates().iter().map(|&id| store.text(id));
            let prefixes = prefixes(store, predicates, true);
            serialize(format, prefixes, statements.map(|it| quad(store, it)), &mut out)?;
        }
        out.flush()?;
        let graphs_merged = if keeps_graphs { 0 } else { graphs.len() as u64 };
        Ok(Exported { statements: count, graphs_merged })
    }

    /// Writes some statements, such as those that an answer cites, with the source's prefixes.
    /// Their terms must be valid N-Triples, as an answer's are.
    pub fn export_statements<'a>(
        &self,
        statements: impl IntoIterator<Item = &'a [String; 3]>,
        format: Format,
        out: impl Write,
    ) -> Result<(), ExportError> {
        let statements: BTreeSet<_> = statements.into_iter().collect();
        let terms = statements.iter().flat_map(|&terms| terms.iter().cloned());
        let prefixes = prefixes(self.store()?, terms, false);
        let quads = statements.iter().map(|terms| quad_of(terms, GraphName::DefaultGraph));
        serialize(format, prefixes, quads, out)
    }

    /// Like [`Self::export_statements`], but in the given order and without holding them.
    pub(crate) fn export_each(
        &self,
        statements: impl Iterator<Item = [String; 3]>,
        format: Format,
        out: impl Write,
    ) -> Result<(), ExportError> {
        let store = self.store()?;
        let prefixes = prefixes(store, store.predicates().iter().map(|&id| store.text(id)), true);
        let quads = statements.map(|terms| quad_of(&terms, GraphName::DefaultGraph));
        serialize(format, prefixes, quads, out)
    }
}

fn named_graphs(store: &Store) -> Vec<TermId> {
    let graphs = store.ids().filter(|&id| store.roles(id).contains(Roles::GRAPH_NAME));
    let mut graphs: Vec<TermId> = graphs.collect();
    graphs.sort_by_key(|&id| store.order_of(id));
    graphs
}

/// The default graph and then each of `graphs`, or else all of them merged.
fn listing<'a>(
    store: &'a Store,
    graphs: Option<&'a [TermId]>,
) -> Box<dyn Iterator<Item = Statement> + 'a> {
    let Some(graphs) = graphs else {
        return Box::new(
            store.triples(Pattern::ANY).map(|triple| Statement { triple, graph: None }),
        );
    };
    let graphs = [None].into_iter().chain(graphs.iter().copied().map(Some));
    Box::new(
        graphs.flat_map(|graph| store.matching(Pattern { graph: Some(graph), ..Pattern::ANY })),
    )
}

/// Terms are held as N-Triples text, so this needs no serialiser.
fn write_lines(
    store: &Store,
    statements: impl Iterator<Item = Statement>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut recent: [(Option<TermId>, String); 4] = Default::default();
    for Statement { triple, graph } in statements {
        for (id, (last, text)) in triple.terms().into_iter().chain(graph).zip(&mut recent) {
            if last.replace(id) != Some(id) {
                *text = store.text(id) + " ";
            }
            out.write_all(text.as_bytes())?;
        }
        out.write_all(b".\n")?;
    }
    Ok(())
}

/// The prefixes that `terms` use and, if `all_declared`, every one that the input declared.
fn prefixes(
    store: &Store,
    terms: impl Iterator<Item = String>,
    all_declared: bool,
) -> BTreeMap<&str, &str> {
    let terms: Vec<String> = terms.collect();
    let is_used = |namespace: &str| {
        terms.iter().any(|term| match Text::of(term) {
            Text::Iri(iri) => iri.starts_with(namespace),
            Text::Literal(_) => {
                term.rsplit_once("\"^^<").is_some_and(|it| it.1.starts_with(namespace))
            }
            Text::Blank(_) | Text::Triple(_) => false,
        })
    };
    let declared = store.prefixes().declared().filter(|_| all_declared);
    let (mut chosen, mut namespaces) = (BTreeMap::new(), BTreeSet::new());
    for (prefix, namespace) in declared.chain(store.prefixes().iter().filter(|it| is_used(it.1))) {
        let is_valid = oxiri::Iri::parse(namespace).is_ok() && is_prefix_everywhere(prefix);
        if is_valid && !chosen.contains_key(prefix) && namespaces.insert(namespace) {
            chosen.insert(prefix, namespace);
        }
    }
    chosen
}

/// Whether Turtle and XML both allow it. One format's prefixes are not all valid in the other.
fn is_prefix_everywhere(prefix: &str) -> bool {
    prefix.chars().next().is_none_or(|first| first.is_ascii_alphabetic())
        && prefix.chars().all(|char| char.is_ascii_alphanumeric() || matches!(char, '-' | '_'))
        && !prefix.to_ascii_lowercase().starts_with("xml")
}

fn serialize(
    format: Format,
    prefixes: BTreeMap<&str, &str>,
    quads: impl Iterator<Item = Quad>,
    out: impl Write,
) -> Result<(), ExportError> {
    Serializer::around(format, prefixes, out, |serializer| {
        quads.into_iter().try_for_each(|quad| serializer.write(quad.as_ref()))
    })
}
