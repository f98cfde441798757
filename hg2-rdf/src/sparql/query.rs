//! A query that is ready to run.

use std::fmt;
use std::ops::ControlFlow;

use oxrdf::{Term, Variable};
use spargebra::Query as Algebra;

use super::dataset::Dataset;
use super::plan::{Plan, Planner, Template};
use super::run::{Halt, Run, VisitRow};
use super::syntax::{Surroundings, with_query};
use super::terms::is_used;
use super::{SparqlError, SparqlOptions};
use crate::Source;
use crate::store::Store;
use crate::term::Prefixes;

/// What a query gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `SELECT`: a row for each solution.
    Solutions,
    /// `ASK`: one row with no cells for yes, and no row for no.
    Boolean,
    /// `CONSTRUCT` or `DESCRIBE`: a row of subject, predicate and object for each statement.
    Graph,
}

/// A parsed and planned query. Each method that gives results runs it anew, with a new time limit.
pub struct Query<'a> {
    pub(super) source: &'a Source,
    pub(super) plan: Plan<'a>,
    options: SparqlOptions,
    gives: Gives,
    variables: Vec<Variable>,
    prefixes: Prefixes,
    #[cfg(feature = "sql")]
    pub(super) elsewhere: Option<Box<dyn super::elsewhere::Elsewhere + 'a>>,
}

enum Gives {
    Solutions,
    Boolean,
    Construction(Template),
    Description,
}

impl Source {
    /// Reads a SPARQL query. The source's prefixes and the well-known ones are already declared.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input, sparql::SparqlOptions};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Picasso :painted :Guernica .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let query = art.query("SELECT * { ?who :painted :Guernica }", &SparqlOptions::default())?;
    /// let rows = query.rows()?;
    /// assert_eq!(rows[0][0].as_ref().map(|who| query.abbreviate(who)), Some(":Picasso".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn query(&self, text: &str, options: &SparqlOptions) -> Result<Query<'_>, SparqlError> {
        let store = self.store()?;
        let (base, has_term) = (options.base.as_deref(), &|text: &str| is_used(store, text));
        let surroundings = Surroundings { base, prefixes: store.prefixes(), has_term };
        with_query(text, surroundings, |algebra, prefixes| {
            Query::new(self, store, &algebra, prefixes, options)
        })?
    }
}

impl<'a> Query<'a> {
    pub(crate) fn new(
        source: &'a Source,
        store: &'a Store,
        algebra: &Algebra,
        prefixes: Prefixes,
        options: &SparqlOptions,
    ) -> Result<Self, SparqlError> {
        let (Algebra::Select { pattern, .. }
        | Algebra::Ask { pattern, .. }
        | Algebra::Construct { pattern, .. }
        | Algebra::Describe { pattern, .. }) = algebra;
        let dataset = Dataset::new(store, algebra.dataset(), options)?;
        let mut plan = Planner::plan(pattern, dataset, algebra.base_iri().cloned())?;
        let columns = plan.variables();
        let parts = || ["subject", "predicate", "object"].map(Variable::new_unchecked).into();
        let (gives, variables) = match algebra {
            Algebra::Select { .. } => (Gives::Solutions, columns),
            Algebra::Ask { .. } => (Gives::Boolean, Vec::new()),
            Algebra::Describe { .. } => (Gives::Description, parts()),
            Algebra::Construct { template: triples, .. } => {
                let mut template = Template::default();
                triples.iter().for_each(|it| template.push(it, None, &columns, &mut plan.terms));
                (Gives::Construction(template), parts())
            }
        };
        Ok(Self {
            source,
            plan,
            options: options.clone(),
            gives,
            variables,
            prefixes,
            #[cfg(feature = "sql")]
            elsewhere: None,
        })
    }

    /// What it gives.
    pub fn form(&self) -> Form {
        match self.gives {
            Gives::Solutions => Form::Solutions,
            Gives::Boolean => Form::Boolean,
            Gives::Construction(_) | Gives::Description => Form::Graph,
        }
    }

    /// The names of the cells of each row.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// Hands each row to `visit` as it is found, until that breaks. An unbound cell is `None`.
    pub fn each(
        &self,
        mut visit: impl FnMut(Vec<Option<Term>>) -> ControlFlow<()>,
    ) -> Result<(), SparqlError> {
        let run = self.start();
        self.visit(&run, &mut |cells| {
            let row = cells.iter().map(|&cell| Some(run.term(cell?))).collect();
            if visit(row).is_break() { Err(Halt::Enough) } else { Ok(()) }
        })
    }

    /// All the rows.
    pub fn rows(&self) -> Result<Vec<Vec<Option<Term>>>, SparqlError> {
        let mut rows = Vec::new();
        self.each(|row| {
            rows.push(row);
            ControlFlow::Continue(())
        })?;
        Ok(rows)
    }

    /// Whether there is any row, which is the answer of `ASK`.
    pub fn has_rows(&self) -> Result<bool, SparqlError> {
        let mut has_rows = false;
        self.visit(&self.start(), &mut |_| {
            has_rows = true;
            Err(Halt::Enough)
        })?;
        Ok(has_rows)
    }

    /// Likely reasons, in words, if the query finds nothing: some data is in named graphs that
    /// it does not look in, or lacks a term of one of its patterns.
    pub fn hints(&self) -> Vec<String> {
        #[cfg(feature = "sql")]
        if self.elsewhere.is_some() {
            return Vec::new();
        }
        let Plan { dataset, terms, absent, enters_graphs, .. } = &self.plan;
        let unseen = (!enters_graphs && dataset.unseen() > 0).then(|| {
            let share = if dataset.unseen() == dataset.store.statement_count() { "all" } else { "some" };
            format!("{share} asserted statements are in named graphs, which only GRAPH, FROM or --union see")
        });
        let shown = |text: &str| super::results::abbreviate(text, &|iri| self.shorten(iri));
        let lacking = absent.iter().take(3).map(|&id| match terms.text(id) {
            text if is_used(dataset.store, &format!("{text}@en")) => {
                format!("no statement has {text}, but one has {text}@en")
            }
            text => format!("no statement has {}", shown(&text)),
        });
        unseen.into_iter().chain(lacking).collect()
    }

    /// A term as one would write it in this query: with its prefixes, and numbers bare.
    pub fn abbreviate(&self, term: &Term) -> String {
        super::results::abbreviate(&term.to_string(), &|iri| self.shorten(iri))
    }

    pub(super) fn shorten(&self, iri: &str) -> Option<String> {
        let of_source = self.plan.dataset.store.prefixes();
        let is_free = |name: &String| {
            !self.prefixes.declared().any(|it| name.split(':').next() == Some(it.0))
        };
        let own = self.prefixes.shorten(iri).filter(|name| !is_free(name));
        own.or_else(|| of_source.shorten(iri).filter(is_free))
    }

    pub(super) fn start(&self) -> Run<'_> {
        Run::new(&self.plan, self.source, &self.options, self.options.budget())
    }

    pub(super) fn visit(&self, run: &Run<'_>, visit: VisitRow<'_>) -> Result<(), SparqlError> {
        #[cfg(feature = "sql")]
        if let Some(elsewhere) = &self.elsewhere {
            return super::elsewhere::visit(&**elsewhere, run, visit);
        }
        match &self.gives {
            Gives::Solutions => run.solutions(visit),
            Gives::Boolean => run.solutions(&mut |_| visit(&[]).and(Err(Halt::Enough))),
            Gives::Construction(template) => run.construct(template, visit),
            Gives::Description => run.describe(visit),
        }
    }
}

impl fmt::Debug for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut query = f.debug_struct("Query");
        query
            .field("form", &self.form())
            .field("variables", &self.variables)
            .finish_non_exhaustive()
    }
}
