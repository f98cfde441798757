//! Removes and adds statements. The terms that stay keep their ids.

use foldhash::{HashMap, HashSet};
use oxrdf::{GraphName, Quad, TermRef};

use super::layout::{self, DEFAULT_GRAPH};
use crate::sql::cell::Cell;
use crate::sql::{Database, SqlError};

/// Few enough for every database's limits on columns and on the depth of an expression.
const AT_ONCE: usize = 200;

pub(super) struct Edit {
    pub(super) removed: Vec<Quad>,
    pub(super) added: Vec<Quad>,
}

type Ids<'a> = HashMap<TermRef<'a>, i64>;

impl Edit {
    pub(super) fn apply(&self, database: &mut Database) -> Result<(), SqlError> {
        let mut ids = look_up(database, &distinct_terms(self.removed.iter().chain(&self.added)))?;
        let new =
            distinct_terms(self.added.iter()).into_iter().filter(|term| !ids.contains_key(term));
        add_terms(database, &new.collect::<Vec<_>>(), &mut ids)?;
        let rows =
            |quads: &[Quad]| quads.iter().filter_map(|quad| row(quad, &ids)).collect::<Vec<_>>();
        let (removed, added) = (rows(&self.removed), rows(&self.added));

        for some in removed.chunks(AT_ONCE) {
            let is = |[s, p, o, g]: &[i64; 4]| {
                format!("subject = {s} AND predicate = {p} AND object = {o} AND graph = {g}")
            };
            let any = some.iter().map(is).collect::<Vec<_>>().join(" OR ");
            database.execute(&format!("DELETE FROM rdf_triple WHERE {any}"))?;
        }
        database.insert(&layout::tables()[layout::TRIPLE], &mut |sink| {
            added.iter().try_for_each(|row| sink(&row.map(Cell::from)))
        })?;
        for predicates in lists(added.iter().map(|row| row[1])) {
            database.execute(&format!(
                "INSERT INTO rdf_predicate SELECT id, iri FROM rdf_resource
                WHERE id IN ({predicates}) AND id NOT IN (SELECT id FROM rdf_predicate)"
            ))?;
        }
        remove_unused(database, removed.as_flattened())
    }
}

/// The subject, the predicate and the object, and the graph's name if it has one.
fn terms(quad: &Quad) -> impl Iterator<Item = TermRef<'_>> {
    let graph = match &quad.graph_name {
        GraphName::NamedNode(iri) => Some(iri.into()),
        GraphName::BlankNode(node) => Some(node.into()),
        GraphName::DefaultGraph => None,
    };
    let triple = [quad.subject.as_ref().into(), (&quad.predicate).into(), quad.object.as_ref()];
    triple.into_iter().chain(graph)
}

fn distinct_terms<'a>(quads: impl Iterator<Item = &'a Quad>) -> Vec<TermRef<'a>> {
    let mut seen = HashSet::default();
    quads.flat_map(terms).filter(|&term| seen.insert(term)).collect()
}

fn row(quad: &Quad, ids: &Ids<'_>) -> Option<[i64; 4]> {
    let mut row = [DEFAULT_GRAPH; 4];
    for (id, term) in row.iter_mut().zip(terms(quad)) {
        *id = *ids.get(&term)?;
    }
    Some(row)
}

fn look_up<'a>(database: &mut Database, terms: &[TermRef<'a>]) -> Result<Ids<'a>, SqlError> {
    let (syntax, mut ids) = (database.syntax(), Ids::default());
    for some in terms.chunks(AT_ONCE) {
        let finds: Vec<_> =
            some.iter().map(|&term| format!("({})", layout::find(syntax, term))).collect();
        database.select(&format!("SELECT {}", finds.join(", ")), &mut |row| {
            ids.extend(some.iter().zip(row).filter_map(|(&term, id)| Some((term, id.integer()?))));
            Ok(())
        })?;
    }
    Ok(ids)
}

fn add_terms<'a>(
    database: &mut Database,
    terms: &[TermRef<'a>],
    ids: &mut Ids<'a>,
) -> Result<(), SqlError> {
    let highest =
        database.texts("SELECT MAX(id) FROM rdf_resource UNION SELECT MAX(id) FROM rdf_value")?;
    let highest = highest.iter().filter_map(|[id]| id.parse::<i64>().ok()).max().unwrap_or(0);
    let numbered = terms.iter().copied().zip((1..).map(|step| highest.saturating_add(step)));
    ids.extend(numbered.clone());
    for (table, literals) in [(layout::RESOURCE, false), (layout::VALUE, true)] {
        database.insert(&layout::tables()[table], &mut |sink| {
            let mut own = numbered.clone().filter(|(term, _)| term.is_literal() == literals);
            own.try_for_each(|(term, id)| sink(&layout::row(id, term)))
        })?;
    }
    Ok(())
}

/// What was deleted must not linger in the tables of terms.
fn remove_unused(database: &mut Database, ids: &[i64]) -> Result<(), SqlError> {
    let users: [(&str, &[&str]); 3] = [
        ("rdf_value", &["object"]),
        ("rdf_predicate", &["predicate"]),
        ("rdf_resource", &["subject", "predicate", "object"]),
    ];
    for (table, columns) in users {
        let unused = |column| {
            format!(" AND NOT EXISTS (SELECT 1 FROM rdf_triple WHERE {column} = {table}.id)")
        };
        let unused: String = columns.iter().map(unused).collect();
        let mut found = HashSet::default();
        for ids in lists(ids.iter().copied()) {
            found.extend(integers(
                database,
                &format!("SELECT id FROM {table} WHERE id IN ({ids}){unused}"),
            )?);
        }
        // No index begins with the graph, so this reads all statements, and only if it has to.
        if table == "rdf_resource" && !found.is_empty() {
            let graphs =
                format!("SELECT DISTINCT graph FROM rdf_triple WHERE graph <> {DEFAULT_GRAPH}");
            found = &found - &integers(database, &graphs)?;
        }
        for ids in lists(found.into_iter()) {
            database.execute(&format!("DELETE FROM {table} WHERE id IN ({ids})"))?;
        }
    }
    Ok(())
}

fn integers(database: &mut Database, sql: &str) -> Result<HashSet<i64>, SqlError> {
    Ok(database.texts(sql)?.iter().filter_map(|[id]| id.parse().ok()).collect())
}

/// The distinct ids, as lists of bounded length for `IN`.
fn lists(ids: impl Iterator<Item = i64>) -> Vec<String> {
    let ids: Vec<_> = ids.collect::<HashSet<_>>().iter().map(i64::to_string).collect();
    ids.chunks(AT_ONCE).map(|some| some.join(", ")).collect()
}
