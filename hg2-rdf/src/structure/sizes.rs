use rayon::prelude::*;

use super::Structure;
use crate::answer::Info;
use crate::store::{Roles, TermId};

impl Structure<'_> {
    pub(crate) fn info(self) -> Info {
        let store = self.store;
        let count =
            |roles| store.ids().filter(|&id| store.roles(id).contains(roles)).count() as u64;
        let literals = count(Roles::HYPERNODE | Roles::LITERAL);
        let other_connectors: u64 = (0..store.term_count() as u32)
            .into_par_iter()
            .map(|id| self.connectors_but_datatype(TermId(id)).count() as u64)
            .sum();
        let statements = store.statement_count() as u64;
        Info {
            statements,
            closure: store.closure(),
            terms: count(Roles::HYPERNODE),
            literals,
            named_graphs: count(Roles::GRAPH_NAME),
            graph_nodes: self.graph_nodes().count() as u64,
            classes: count(Roles::HYPERNODE | Roles::CLASS),
            properties: count(Roles::HYPERNODE | Roles::PROPERTY),
            graph_edges: self.graph_edges().count() as u64,
            node_connectors: literals + other_connectors,
            edge_connectors: 2 * statements,
            bytes: store.snapshot().size(),
            models: Vec::new(),
        }
    }
}
