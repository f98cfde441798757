//! `DELETE … INSERT … WHERE`.

use foldhash::HashSet;
use oxiri::Iri;
use oxrdf::{BlankNode, GraphName};
use spargebra::algebra::{GraphPattern, QueryDataset};
use spargebra::term::{
    GraphNamePattern, GroundQuadPattern, GroundTermPattern, QuadPattern, TermPattern, TriplePattern,
};

use super::{Done, Updater};
use crate::Source;
use crate::export::quad_of;
use crate::sparql::SparqlError;
use crate::sparql::dataset::Dataset;
use crate::sparql::plan::{Planner, Template};
use crate::sparql::run::Run;
use crate::term::Text;

impl Updater<'_> {
    /// `quads` are those to delete and those to insert. All solutions are found first, and all
    /// deletions come before any insertion.
    pub(super) fn modify(
        &mut self,
        quads: [Vec<QuadPattern>; 2],
        using: Option<QueryDataset>,
        pattern: GraphPattern,
        base: Option<Iri<String>>,
    ) -> Done {
        if using.is_some() && self.options.names_graphs() {
            return Err(SparqlError::TwoDatasets);
        }
        let source = Source::of(self.store()?);
        let is_unnamed = |it: &QuadPattern| it.graph_name == GraphNamePattern::DefaultGraph;
        let is_all_unnamed = !quads[0].is_empty() && quads[0].iter().all(is_unnamed);
        let dataset = Dataset::new(source.store()?, using.as_ref(), self.options)?;
        let mut variables = HashSet::default();
        pattern.on_in_scope_variable(|variable| _ = variables.insert(variable));
        let variables: Vec<_> = variables.into_iter().cloned().collect();
        let select =
            GraphPattern::Project { inner: Box::new(pattern), variables: variables.clone() };
        let mut plan = Planner::plan(&select, dataset, base)?;
        let templates = quads.map(|quads| {
            let mut template = Template::default();
            for QuadPattern { subject, predicate, object, graph_name } in quads {
                let graph = match graph_name {
                    GraphNamePattern::NamedNode(name) => Some(name.into()),
                    GraphNamePattern::Variable(name) => Some(name.into()),
                    GraphNamePattern::DefaultGraph => None,
                };
                let triple = TriplePattern { subject, predicate, object };
                template.push(&triple, graph, &variables, &mut plan.terms);
            }
            template
        });

        let run = Run::new(&plan, &source, self.options, self.budget.clone());
        let mut found = [HashSet::default(), HashSet::default()];
        run.solutions(&mut |cells| {
            templates.iter().zip(&mut found).try_for_each(|(template, found)| {
                let mut label = || BlankNode::default().to_string();
                run.fill(template, cells, &mut label, &mut |triple, graph| {
                    found.insert((triple, graph));
                    // The transaction will hold each again, with its new terms.
                    run.holding(256 * found.len())
                })
            })
        })?;
        let terms = &run.terms.borrow();
        let [deleted, inserted] = found.map(|found| {
            let mut found = Vec::from_iter(found);
            found.sort_unstable();
            found.into_iter().map(|(triple, graph)| {
                let graph =
                    graph.map_or(GraphName::DefaultGraph, |id| Text::node(&terms.text(id)).into());
                quad_of(&triple.map(|id| terms.text(id)), graph)
            })
        });
        self.delete(deleted, is_all_unnamed)?;
        self.insert(inserted)
    }
}

/// A pattern with no blank node, as one that might have had some.
pub(super) fn lift(quad: GroundQuadPattern) -> QuadPattern {
    let GroundQuadPattern { subject, predicate, object, graph_name } = quad;
    QuadPattern { subject: lift_term(subject), predicate, object: lift_term(object), graph_name }
}

fn lift_term(term: GroundTermPattern) -> TermPattern {
    match term {
        GroundTermPattern::NamedNode(iri) => iri.into(),
        GroundTermPattern::Literal(literal) => literal.into(),
        GroundTermPattern::Variable(variable) => variable.into(),
        GroundTermPattern::Triple(it) => {
            let (subject, object) = (lift_term(it.subject), lift_term(it.object));
            TriplePattern { subject, predicate: it.predicate, object }.into()
        }
    }
}
