//! How the things that some words may mean are related.

use foldhash::HashSet;
use hg2_core::read::Stop;
use hg2_traverse::Budget;
use hg2_traverse::tree::{self, GroupTree, TreeError, group_trees};

use super::hubs::DearHubs;
use super::{AskError, Scope, Weighting, on_terrain};
use crate::Source;
use crate::answer::{Legend, Match, Status, Tree, TreeAnswer};
use crate::words::{Hit, Hits, Phrase, Speller, Worded};

/// Penalties are in steps. Where hubs are dear, a step between ordinary resources costs about this.
const DEAR_STEP: f64 = 4.0;
/// The penalty, in steps, of a match that is half as well connected as another.
const PER_HALVING: f64 = 0.15;

/// Which trees a search gives. The default is the best three.
#[derive(Clone, Debug)]
#[must_use]
pub struct SearchOptions {
    scope: Scope,
    count: usize,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { scope: Scope::default(), count: 3 }
    }
}

impl SearchOptions {
    /// What the search may walk, at what cost, and for how long. Unless the scope sets a
    /// weighting, it is [`Weighting::Rarity`].
    pub fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Gives so many trees, if there are as many.
    pub fn count(self, trees: usize) -> Self {
        Self { count: trees, ..self }
    }
}

impl Source {
    /// The best trees that touch a match for each of up to ten words or phrases (group Steiner
    /// trees). They rank by their cost plus a penalty for each match that is less than exact.
    ///
    /// ```
    /// let art = hg2_rdf::Source::open("../examples/art.ttl")?;
    /// let answer = art.search(&["kahlo", "mural", "new york"], &Default::default())?;
    /// let mural = &answer.trees[0].matches[1].node;
    /// assert_eq!(answer.labels.name(mural), "Agrarian Leader Zapata");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search(
        &self,
        words: &[impl AsRef<str>],
        options: &SearchOptions,
    ) -> Result<TreeAnswer, AskError> {
        let mut seen = HashSet::default();
        let words: Vec<&str> =
            words.iter().map(AsRef::as_ref).filter(|&it| seen.insert(it)).collect();
        let scope = &options.scope;
        let are_hubs_dear = !scope.has_weighting || scope.weighting == Weighting::Rarity;
        // The search makes hubs dear itself, since it spares the matches.
        let plain = scope.clone().weighting(Weighting::Hops);
        on_terrain!(&self.terrain(&plain)?, terrain => {
            Search { terrain, are_hubs_dear, count: options.count, budget: scope.budget() }.answer(&words)
        })
    }
}

struct Search<'a, T> {
    terrain: &'a T,
    are_hubs_dear: bool,
    count: usize,
    budget: Budget,
}

/// A word, and its hits in the order of their stops.
type Group<'w, L> = (&'w str, Vec<Hit<L>>);

impl<T: Worded> Search<'_, T> {
    fn answer(&self, words: &[&str]) -> Result<TreeAnswer, AskError> {
        let (terrain, scope) = (self.terrain, self.terrain.scope());
        let mut answer = TreeAnswer::none(scope.layers, terrain.notes().to_vec());
        let groups = words.iter().map(|&word| Ok((word, self.hits(word)?)));
        let groups: Vec<Group<'_, T::Link>> = match groups.collect() {
            Err(AskError::Tree(TreeError::Stopped(why))) => return Ok(answer.stopped(why)),
            groups => groups?,
        };
        let members: Vec<_> = groups.iter().map(|(_, hits)| self.members(hits)).collect();
        let ends: Vec<Stop> = members.iter().flatten().map(|member| member.stop).collect();

        for reach in scope.layers.attempts(&[], ends.iter().all(|&end| terrain.is_graph_node(end)))
        {
            answer.layers = reach.into();
            let view = terrain.view(reach, &ends);
            let ranking = if self.are_hubs_dear {
                let (traffic, spared) =
                    (|stop| terrain.traffic(stop), ends.iter().copied().collect());
                group_trees(
                    &DearHubs { view: &view, traffic, spared },
                    &members,
                    self.count,
                    &self.budget,
                )
            } else {
                group_trees(&view, &members, self.count, &self.budget)
            };
            terrain.check(&view)?;
            let ranking = match ranking {
                Err(TreeError::Stopped(why)) => return Ok(answer.stopped(why)),
                ranking => ranking?,
            };
            let is_short = |it: &&GroupTree<_>| {
                scope.max_steps.is_none_or(|most| it.tree.legs.len() <= most as usize)
            };
            let short = ranking.trees.iter().filter(is_short);
            answer.trees = short.map(|it| self.spell(it, &groups, &mut answer.labels)).collect();
            if !answer.trees.is_empty() {
                let message = ranking.stopped.map(|why| why.to_string());
                return Ok(TreeAnswer { status: Status::Found, message, ..answer });
            } else if let Some(why) = ranking.stopped {
                return Ok(answer.stopped(why));
            } else if !ranking.trees.is_empty() && ranking.trees.len() == self.count {
                // A tree further down the ranking may have fewer steps, so nothing is proved.
                let message = Some("the best trees have more steps than --max-steps".into());
                return Ok(TreeAnswer { status: Status::Limit, message, ..answer });
            }
        }
        Ok(answer)
    }

    fn hits(&self, word: &str) -> Result<Vec<Hit<T::Link>>, AskError> {
        let (phrase, mut hits) = (Phrase::new(word), Hits::new());
        self.terrain.find(word, &phrase, &self.budget, &mut hits)?;
        let hits = hits.into_sorted();
        if hits.is_empty() {
            let mut speller = Speller::new(&phrase);
            self.terrain.read_texts(&mut speller);
            return Err(AskError::NoMatch {
                word: word.into(),
                suggestions: speller.suggestions(),
            });
        }
        Ok(hits)
    }

    /// The hits at the costs of the view. Where those mind how well a stop is connected, the better
    /// known of two matches is the likelier to be meant.
    fn members(&self, hits: &[Hit<T::Link>]) -> Vec<tree::Match> {
        let fame = |hit: &Hit<_>| (1.0 + self.terrain.traffic(hit.stop) as f64).log2();
        let highest = hits.iter().map(fame).fold(0.0, f64::max);
        let penalty = |hit: &Hit<_>| match self.are_hubs_dear {
            true => DEAR_STEP * (hit.penalty + PER_HALVING * (highest - fame(hit))),
            false => hit.penalty,
        };
        hits.iter().map(|hit| tree::Match { stop: hit.stop, penalty: penalty(hit) }).collect()
    }

    fn spell(
        &self,
        found: &GroupTree<T::Link>,
        groups: &[Group<'_, T::Link>],
        labels: &mut Legend,
    ) -> Tree {
        let tree = Tree::new(self.terrain, &found.tree, labels);
        let mut mention = |stop| labels.mention(self.terrain, stop);
        let matches = found.matches.iter().zip(groups).filter_map(|(member, (word, hits))| {
            let hit = &hits[hits.binary_search_by_key(&member.stop, |hit| hit.stop).ok()?];
            Some(Match {
                word: (*word).into(),
                node: mention(hit.stop),
                by: hit.by,
                text: hit.text.as_ref().into(),
                cites: hit.link.map(|link| self.terrain.cite(link, &mut mention)),
                penalty: member.penalty,
            })
        });
        Tree { score: Some(found.score), matches: matches.collect(), ..tree }
    }
}
