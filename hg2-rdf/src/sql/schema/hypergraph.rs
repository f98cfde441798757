//! The HG(2) of a schema.

use foldhash::{HashMap, HashSet};
use hg2_core::editable::{EditError, Element, GraphNodeKey, Hg2, HypernodeKey};
use hg2_core::hif::{Hif, Item};
use hg2_core::read::Stop;
use hg2_traverse::Budget;
use hg2_traverse::hyperpath::Reach;

use super::keys::Dependency;
use super::notation::quoted;
use crate::sql::SqlError;
use crate::sql::catalog::Table;

pub(super) struct Hypergraph {
    pub(super) hif: Hif,
    /// The graph node of each table.
    tables: Vec<GraphNodeKey>,
    /// The hypernodes of each table's columns.
    columns: Vec<Vec<HypernodeKey>>,
    /// Which foreign key of which table each graph edge is.
    pub(super) foreign_keys: HashMap<Element, (usize, usize)>,
}

impl Hypergraph {
    pub(super) fn new(
        tables: &[Table],
        dependencies: &[Vec<Dependency>],
    ) -> Result<Self, SqlError> {
        let mut hg2 = Hg2::<Item>::new();
        let graph_node = |table: &Table| hg2.add_graph_node(Item::new(quoted(&table.name)));
        let nodes: Vec<_> = tables.iter().map(graph_node).collect();
        let (mut columns, mut foreign_keys) = (Vec::new(), HashMap::default());
        let mut add = |at: usize| -> Result<(), EditError> {
            let table = &tables[at];
            columns.push(add_table(&mut hg2, table, nodes[at], &dependencies[at])?);
            for (number, key) in table.foreign_keys.iter().enumerate() {
                let kind = Item::new(table.names(&key.columns).join(", "));
                let edge = hg2.add_graph_edge(nodes[at], nodes[key.target], kind)?;
                foreign_keys.insert(edge.into(), (at, number));
            }
            Ok(())
        };
        (0..tables.len()).try_for_each(&mut add).map_err(std::io::Error::other)?;
        let hif = Hif::new(hg2).map_err(std::io::Error::other)?;
        Ok(Self { hif, tables: nodes, columns, foreign_keys })
    }

    pub(super) fn table(&self, table: usize) -> Option<Stop> {
        self.hif.frozen().stop(self.tables[table])
    }

    /// The columns that follow from `columns`, in order.
    pub(super) fn closure(&self, table: usize, columns: &[usize]) -> Vec<usize> {
        let frozen = self.hif.frozen();
        let stop = |column: usize| frozen.stop(self.columns[table][column]);
        let reached =
            Reach::new(columns.iter().filter_map(|&at| stop(at))).run(frozen, &Budget::default());
        let is_reached = |&at: &usize| stop(at).is_some_and(|stop| reached.arrival(stop).is_some());
        (0..self.columns[table].len()).filter(is_reached).collect()
    }
}

fn add_table(
    hg2: &mut Hg2<Item>,
    table: &Table,
    node: GraphNodeKey,
    dependencies: &[Dependency],
) -> Result<Vec<HypernodeKey>, EditError> {
    let name = quoted(&table.name);
    let mut columns = Vec::new();
    for column in &table.columns {
        let key = hg2.add_hypernode(Item::new(format!("{name}.{}", quoted(&column.name))));
        hg2.add_node_connector(key, node)?;
        columns.push(key);
    }
    let whole = hg2.add_hyperedge(columns.clone(), columns.clone(), Item::new(name.clone()))?;
    hg2.add_edge_connector(whole, node)?;
    let mut seen = HashSet::default();
    for dependency in dependencies.iter().filter(|&dependency| seen.insert(dependency)) {
        let id = Item::new(format!("{name}: {}", dependency.written(table)));
        let sides = [&dependency.from, &dependency.to];
        let [head, tail] = sides.map(|side| side.iter().map(|&at| columns[at]));
        let edge = hg2.add_hyperedge(head, tail, id)?;
        hg2.add_edge_connector(edge, node)?;
    }
    Ok(columns)
}
