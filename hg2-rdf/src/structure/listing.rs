use std::collections::BTreeSet;
use std::fmt;

use hg2_core::read::Stop;
use oxrdf::Term;

use super::{ConnectorKind, EdgeConnector, GraphEdge, Hyperedge, NodeConnector};
use crate::Source;
use crate::ask::AskError;
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::term::Text;
use crate::term::vocabulary::{self, rdf, rdfs};

/// The H, G and C of a dataset. A term and its own graph node are the same [`Stop`].
///
/// ```
/// use hg2_rdf::{Source, input::Input};
///
/// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
/// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
/// let structure = source.structure()?;
/// let heads = structure.hyperedges().filter_map(|edge| structure.term(edge.head[0]));
/// assert!(heads.map(|term| term.to_string()).eq(["<urn:painted>"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Structure<'a> {
    pub(super) store: &'a Store,
    /// `rdf:subject`, `rdf:predicate`, `rdf:object` and `rdfs:Datatype`.
    role_nodes: [Option<TermId>; 4],
}

impl fmt::Debug for Structure<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hyperedges = self.store.statement_count();
        f.debug_struct("Structure").field("hyperedges", &hyperedges).finish_non_exhaustive()
    }
}

impl Source {
    /// The dataset as an HG(2).
    pub fn structure(&self) -> Result<Structure<'_>, AskError> {
        self.store().map(Structure::of)
    }
}

impl<'a> Structure<'a> {
    pub(crate) fn of(store: &'a Store) -> Self {
        let roles = [rdf!("subject"), rdf!("predicate"), rdf!("object"), rdfs!("Datatype")];
        Self { store, role_nodes: roles.map(|text| store.id(text)) }
    }

    /// The term of a stop of this structure.
    pub fn term(self, stop: Stop) -> Option<Term> {
        let is_stop = stop.index() < self.store.term_count();
        is_stop.then(|| Text::of(&self.store.text(stop.into())).to_term())
    }

    /// The stop of a term.
    pub fn stop(self, term: &Term) -> Option<Stop> {
        self.store.id(&term.to_string()).map(Stop::from)
    }

    /// Each term that is the subject, predicate or object of a statement.
    pub fn hypernodes(self) -> impl Iterator<Item = Stop> + 'a {
        self.stops_with(Roles::HYPERNODE)
    }

    /// Each statement, schema statements too.
    pub fn hyperedges(self) -> impl Iterator<Item = Hyperedge> + 'a {
        self.store.matching(Pattern::ANY).map(|statement| {
            let [subject, predicate, object] = statement.triple.terms().map(Stop::from);
            let graph = statement.graph.map(Stop::from);
            Hyperedge { head: [predicate], tail: [subject, object], graph }
        })
    }

    /// Each class, property and datatype.
    pub fn graph_nodes(self) -> impl Iterator<Item = Stop> + 'a {
        self.stops_with(Roles::GRAPH_NODE)
    }

    /// Each schema statement between two graph nodes, and those of RDF and RDFS themselves.
    pub fn graph_edges(self) -> impl Iterator<Item = GraphEdge> + 'a {
        let store = self.store;
        let is_in_g = move |id| store.roles(id).is_graph_node();
        let stated = (store.known().schema_predicates().into_iter())
            .flat_map(move |predicate| store.triples(Pattern::ANY.predicate(predicate)))
            .filter(move |triple| is_in_g(triple.subject) && is_in_g(triple.object));
        let axioms: BTreeSet<Triple> = vocabulary::axioms()
            .filter_map(|[s, p, o]| Some(Triple::new(store.id(s)?, store.id(p)?, store.id(o)?)))
            .filter(|&axiom| store.matching(Pattern::exactly(axiom)).next().is_none())
            .collect();
        stated.chain(axioms).map(|triple| {
            let [from, kind, to] = triple.terms().map(Stop::from);
            GraphEdge { from, kind, to }
        })
    }

    /// The connectors of every hypernode.
    pub fn node_connectors(self) -> impl Iterator<Item = NodeConnector> + 'a {
        self.hypernodes().flat_map(move |stop| self.connectors_of(stop))
    }

    /// The connectors of one hypernode.
    pub(crate) fn connectors_of(self, from: Stop) -> impl Iterator<Item = NodeConnector> + 'a {
        let (store, id) = (self.store, TermId::from(from));
        let is_literal = store.roles(id).is_literal();
        let datatype =
            is_literal.then(|| store.id(Text::of(&store.text(id)).literal()?.datatype()));
        (self.connectors_but_datatype(id))
            .chain(datatype.flatten().map(|to| (ConnectorKind::Datatype, to)))
            .map(move |(kind, to)| NodeConnector { from, kind, to: to.into() })
    }

    /// The two connectors of each hyperedge.
    pub fn edge_connectors(self) -> impl Iterator<Item = EdgeConnector> + 'a {
        let statement = self.store.id(rdf!("Statement")).map(Stop::from);
        self.hyperedges().flat_map(move |from| {
            statement.into_iter().chain(from.head).map(move |to| EdgeConnector { from, to })
        })
    }

    /// Those that can be told without the term's text.
    pub(super) fn connectors_but_datatype(
        self,
        id: TermId,
    ) -> impl Iterator<Item = (ConnectorKind, TermId)> + 'a {
        let (store, roles) = (self.store, self.store.roles(id));
        let is_hypernode = roles.contains(Roles::HYPERNODE);
        let [subject, predicate, object] = [Pattern::subject, Pattern::predicate, Pattern::object]
            .map(|place| store.matching(place(Pattern::ANY, id)).bound() > 0);
        let plays = [subject, predicate, object, is_hypernode && roles.contains(Roles::DATATYPE)];
        let played =
            self.role_nodes.into_iter().zip(plays).filter_map(|(to, is)| to.filter(|_| is));

        // The type of a graph node is a graph edge.
        let is_instance = subject && !roles.is_graph_node();
        let classes = is_instance.then(|| store.objects(id, store.known().rdf_type));
        let classes =
            classes.into_iter().flatten().filter(move |&to| store.roles(to).is_graph_node());
        (played.map(|to| (ConnectorKind::Role, to)))
            .chain(classes.map(|to| (ConnectorKind::Class, to)))
            .chain((is_hypernode && roles.is_graph_node()).then_some((ConnectorKind::Itself, id)))
    }

    fn stops_with(self, roles: Roles) -> impl Iterator<Item = Stop> + 'a {
        self.store.ids().filter(move |&id| self.store.roles(id).intersects(roles)).map(Stop::from)
    }
}
