//! What follows when a hyperedge needs its whole head.

use std::hash::Hash;

use foldhash::HashSet;
use hg2_core::read::Hyperedges;
use hg2_traverse::hyperpath;

use super::{AskError, Layers, Scope};
use crate::Source;
use crate::answer::{Arrival, Hyperedge, Hyperpath, Legend, ReachAnswer, Status};
use crate::terrain::{AnyTerrain, StatementHyperedges, Terrain};

impl Source {
    /// All that follows from the resources named `from`, or with a `goal` the cheapest hyperpath
    /// to it. [`hyperpath::Reach`] defines both.
    ///
    /// On RDF a statement leads from its subject and its predicate to its object, so `from` has to
    /// name properties too. The scope's filters, costs and limits of time apply.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Kahlo :knew :Breton; :married :Rivera .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let answer = art.reach(&["Kahlo", "knew"], None, &Default::default())?;
    /// assert_eq!(answer.arrivals.len(), 1);
    /// assert_eq!(answer.arrivals[0].node, "<urn:art:Breton>");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reach(
        &self,
        from: &[impl AsRef<str>],
        goal: Option<&str>,
        scope: &Scope,
    ) -> Result<ReachAnswer, AskError> {
        let misfits = [
            (scope.layers != Layers::Auto, "--layers"),
            (scope.max_steps.is_some(), "--max-steps"),
            (scope.through_literals || scope.through_vocabulary, "--through"),
            (scope.weighting != Default::default(), "--weight"),
        ];
        if let Some((_, option)) = misfits.into_iter().find(|misfit| misfit.0) {
            return Err(AskError::Conflict("reach", option));
        }
        let from: Vec<_> = from.iter().map(AsRef::as_ref).collect();
        let (mut answer, hint) = match &self.terrain(scope)? {
            AnyTerrain::Rdf(terrain) => {
                let statements = StatementHyperedges::new(terrain);
                let answer = ask(terrain, &statements, &from, goal)?;
                statements.check()?;
                (
                    answer,
                    Some("a statement needs its subject and its property, so give both as starts"),
                )
            }
            AnyTerrain::General(terrain) => {
                let hint = "these hyperedges have no direction, so each needs all of its members";
                (ask(terrain, terrain, &from, goal)?, terrain.is_undirected().then_some(hint))
            }
        };
        let is_barren = answer.arrivals.is_empty() && answer.hyperpath.is_none();
        answer.notes.extend(hint.filter(|_| is_barren && answer.message.is_none()).map(Into::into));
        Ok(answer)
    }
}

fn ask<L: Copy + Ord + Hash>(
    terrain: &impl Terrain<Link = L>,
    graph: &impl Hyperedges<Link = L>,
    from: &[&str],
    goal: Option<&str>,
) -> Result<ReachAnswer, AskError> {
    let (mut notes, mut labels) = (terrain.notes().to_vec(), Legend::default());
    let sources = from.iter().map(|name| terrain.stop(name, &mut notes));
    let sources = sources.collect::<Result<Vec<_>, _>>()?;
    let goal = goal.map(|name| terrain.stop(name, &mut notes)).transpose()?;
    let search =
        goal.into_iter().fold(hyperpath::Reach::new(sources.clone()), hyperpath::Reach::until);
    let reached = search.run(graph, &terrain.scope().budget());

    let found = goal.and_then(|goal| reached.hyperpath(graph, goal));
    let mut needed: HashSet<_> = goal.into_iter().collect();
    for &link in found.iter().flat_map(|found| &found.links) {
        graph.head(link, |stop| _ = needed.insert(stop));
    }
    reached
        .arrivals()
        .iter()
        .filter_map(|it| it.by)
        .for_each(|it| labels.mention_link(terrain, it));
    let (mut nodes, mut arrivals) = (Vec::new(), Vec::new());
    let mut mention = |stop| labels.mention(terrain, stop);
    for arrival in
        reached.arrivals().iter().filter(|it| goal.is_none() || needed.contains(&it.stop))
    {
        let (node, cost) = (mention(arrival.stop), arrival.cost);
        let cites = arrival.by.map(|link| terrain.cite(link, &mut mention));
        arrivals.extend(cites.map(|cites| Arrival { node: node.clone(), cost, cites }));
        nodes.push(node);
    }
    let (given, to) = (sources.into_iter().map(&mut mention).collect(), goal.map(mention));
    let hyperpath = found.map(|found| {
        let spell = |&link| Hyperedge::new(terrain, graph, link, &mut labels);
        Hyperpath { cost: found.cost, hyperedges: found.links.iter().map(spell).collect() }
    });
    let status = match reached.stopped() {
        Some(_) => Status::Limit,
        None if goal.is_some() && hyperpath.is_none() => Status::None,
        None => Status::Found,
    };
    let message = reached.stopped().map(|why| why.to_string());
    Ok(ReachAnswer { status, given, to, nodes, arrivals, hyperpath, labels, notes, message })
}
