//! SPARQL Update, on a transaction.

mod blank_nodes;
mod load;
mod modify;

use blank_nodes::Relabelling;
use hg2_traverse::Budget;
use oxrdf::{GraphName, NamedNode, Quad};
use spargebra::GraphUpdateOperation as Standard;
use spargebra::algebra::GraphTarget;

use super::syntax::{Operation, Surroundings, Transfer, with_update};
use super::terms::is_used;
use super::{SparqlError, SparqlOptions};
use crate::Source;
use crate::export::quad;
use crate::store::{Pattern, Statement, Store};
use crate::update::Transaction;

type Done = Result<(), SparqlError>;

impl Transaction {
    /// Applies a SPARQL update: all of its operations, or after an error none. It returns warnings,
    /// such as what `LOAD` repaired and what `SILENT` passed over.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input, sparql::SparqlOptions, update::Transaction};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Kahlo :knew :Breton .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let mut transaction = Transaction::in_memory(&art)?;
    /// let mutual = "INSERT { ?b :knew ?a } WHERE { ?a :knew ?b }";
    /// transaction.update(mutual, &SparqlOptions::default())?;
    /// assert_eq!(transaction.commit()?.inserted, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn update(
        &mut self,
        text: &str,
        options: &SparqlOptions,
    ) -> Result<Vec<String>, SparqlError> {
        let (store, budget) = (self.before().clone(), options.budget());
        let (base, has_term) = (options.base.as_deref(), &|text: &str| is_used(&store, text));
        let surroundings = Surroundings { base, prefixes: store.prefixes(), has_term };
        with_update(text, surroundings, |operations| {
            self.atomically(|transaction| {
                let mut updater = Updater { transaction, options, budget, warnings: Vec::new() };
                operations.into_iter().try_for_each(|operation| updater.apply(operation))?;
                Ok(updater.warnings)
            })
        })?
    }
}

struct Updater<'a> {
    transaction: &'a mut Transaction,
    options: &'a SparqlOptions,
    budget: Budget,
    warnings: Vec<String>,
}

impl Updater<'_> {
    fn apply(&mut self, operation: Operation) -> Done {
        self.budget.check()?;
        let (operation, base) = match operation {
            Operation::Standard(operation, base) => (operation, base),
            Operation::Transfer(transfer) => return self.transfer(&transfer),
        };
        match operation {
            Standard::InsertData { data } => {
                let mut labels = Relabelling::default();
                self.insert(data.into_iter().map(|it| {
                    labels.apply(Quad::new(
                        it.subject,
                        it.predicate,
                        it.object,
                        name(it.graph_name),
                    ))
                }))
            }
            Standard::DeleteData { data } => {
                let quads =
                    Vec::from_iter(data.into_iter().map(|it| {
                        Quad::new(it.subject, it.predicate, it.object, name(it.graph_name))
                    }));
                let is_all_unnamed = quads.iter().all(|quad| quad.graph_name.is_default_graph());
                self.delete(quads.into_iter(), is_all_unnamed)
            }
            Standard::DeleteInsert { delete, insert, using, pattern } => self.modify(
                [delete.into_iter().map(modify::lift).collect(), insert],
                using,
                *pattern,
                base,
            ),
            Standard::Load { silent, source, destination } => {
                self.load(&source, name(destination), silent)
            }
            // An empty graph is not recorded, so dropping is clearing, and creating does nothing.
            Standard::Clear { graph, .. } | Standard::Drop { graph, .. } => {
                let store = self.store()?;
                let statements: Box<dyn Iterator<Item = Statement>> = match &graph {
                    GraphTarget::NamedNode(name) => Box::new(statements_of(&store, Some(name))),
                    GraphTarget::DefaultGraph => Box::new(statements_of(&store, None)),
                    GraphTarget::NamedGraphs => {
                        Box::new(store.matching(Pattern::ANY).filter(|it| it.graph.is_some()))
                    }
                    GraphTarget::AllGraphs => Box::new(store.matching(Pattern::ANY)),
                };
                self.remove(statements.map(|statement| quad(&store, statement))).map(drop)
            }
            Standard::Create { silent: true, .. } => Ok(()),
            Standard::Create { graph, .. } => {
                match statements_of(&self.store()?, Some(&graph)).next() {
                    Some(_) => Err(SparqlError::GraphExists(graph.to_string())),
                    None => Ok(()),
                }
            }
        }
    }

    fn transfer(&mut self, transfer: &Transfer) -> Done {
        let (store, Transfer { from, to, .. }) = (self.store()?, transfer);
        let quads = |graph| statements_of(&store, graph).map(|statement| quad(&store, statement));
        if let Some(name) = from
            && quads(Some(name)).next().is_none()
        {
            return self.fail(SparqlError::NoSuchGraph(name.to_string()), transfer.silent);
        }
        if transfer.clears_target {
            self.remove(quads(to.as_ref()))?;
        }
        let target = to.clone().map_or(GraphName::DefaultGraph, Into::into);
        self.insert(quads(from.as_ref()).map(|it| Quad { graph_name: target.clone(), ..it }))?;
        if transfer.clears_source {
            self.remove(quads(from.as_ref()))?;
        }
        Ok(())
    }

    fn insert(&mut self, mut quads: impl Iterator<Item = Quad>) -> Done {
        quads.try_for_each(|quad| {
            self.transaction.insert(&quad)?;
            Ok(self.budget.check()?)
        })
    }

    /// Warns if a deletion that names no graph finds nothing, in data that has named graphs.
    fn delete(&mut self, quads: impl Iterator<Item = Quad>, is_all_unnamed: bool) -> Done {
        let has_named = self.transaction.before().in_named_graphs() > 0;
        if self.remove(quads)? == 0 && is_all_unnamed && has_named {
            let advice = "to delete from a named graph, say GRAPH or WITH";
            self.warnings.push(format!("DELETE found nothing in the default graph; {advice}"));
        }
        Ok(())
    }

    /// Gives how many of them were there.
    fn remove(&mut self, mut quads: impl Iterator<Item = Quad>) -> Result<usize, SparqlError> {
        quads.try_fold(0, |removed, quad| {
            self.budget.check()?;
            Ok(removed + usize::from(self.transaction.remove(&quad)))
        })
    }

    fn fail(&mut self, error: SparqlError, silent: bool) -> Done {
        if !silent {
            return Err(error);
        }
        self.warnings.push(format!("passed over: {error}"));
        Ok(())
    }

    /// The state so far, which later edits do not change.
    fn store(&mut self) -> Result<Store, SparqlError> {
        Ok(Source::store(self.transaction.source()?)?.clone())
    }
}

/// The asserted statements of a named graph, or of the default one.
fn statements_of<'s>(
    store: &'s Store,
    name: Option<&NamedNode>,
) -> impl Iterator<Item = Statement> + use<'s> {
    let graph = name.map_or(Some(None), |name| store.id(&name.to_string()).map(Some));
    graph
        .into_iter()
        .flat_map(|graph| store.matching(Pattern { graph: Some(graph), ..Pattern::ANY }))
}

fn name(graph: spargebra::term::GraphName) -> GraphName {
    match graph {
        spargebra::term::GraphName::NamedNode(name) => name.into(),
        spargebra::term::GraphName::DefaultGraph => GraphName::DefaultGraph,
    }
}
