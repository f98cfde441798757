//! How the things that some words may mean are related.

mod hubs;

use foldhash::HashSet;
use hg2_core::read::Stop;
use hg2_traverse::Budget;
use hg2_traverse::tree::{self, GroupTree, Ranking, TreeError, group_trees};

use self::hubs::DearHubs;
use super::{AskError, Layers, Scope, Weighting};
use crate::Source;
use crate::answer::{Legend, MatchedBy, Status, Tree, TreeAnswer, WordMatch};
use crate::names::words::{Hit, Hits, Phrase, Speller, Worded};
use crate::terrain::{ViewLayers, on_terrain};

/// Penalties are in steps. Where hubs are dear, a step between ordinary resources costs about this.
const DEAR_STEP: f64 = 4.0;
/// The penalty, in steps, of a match that is half as well connected as another.
const PER_HALVING: f64 = 0.15;
/// Up to this penalty, in steps, a match is what was asked for, and so does not count as a hub.
const CLOSE: f64 = 1.0;
/// The score, in steps, from which a tree is poor.
const POOR: f64 = 5.0;
/// So many more trees are ranked if some may have too many steps.
const SPARE_TREES: usize = 100;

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

    /// Gives so many trees, at least one, if there are as many.
    pub fn count(self, trees: usize) -> Self {
        Self { count: trees, ..self }
    }
}

impl Source {
    /// The best trees that touch a match for each of up to ten words or phrases (group Steiner
    /// trees). They rank by their cost plus a penalty for each match that is less than exact.
    ///
    /// The scope's [`max_steps`](Scope::max_steps) only rejects trees. If it rejects all of the
    /// best hundred or so, the status is [`Limit`](Status::Limit).
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let turtle = "PREFIX : <urn:art:> :Rivera :painted :Zapata . :Zapata :is 'a mural' .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// let answer = art.search(&["rivera", "mural"], &Default::default())?;
    /// assert_eq!(answer.trees[0].matches[1].node, "<urn:art:Zapata>");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn search(
        &self,
        words: &[impl AsRef<str>],
        options: &SearchOptions,
    ) -> Result<TreeAnswer, AskError> {
        if options.count == 0 {
            return Err(AskError::NothingWanted);
        }
        let mut seen = HashSet::default();
        let words: Vec<&str> =
            words.iter().map(AsRef::as_ref).filter(|&it| seen.insert(it)).collect();
        let scope = &options.scope;
        let are_hubs_dear = !scope.has_weighting || scope.weighting == Weighting::Rarity;
        // The search makes hubs dear itself, since it spares the matches.
        let plain = scope.clone().weighting(Weighting::Hops);
        on_terrain!(&self.terrain(&plain)?, terrain => {
            let (count, budget) = (options.count, scope.budget());
            Search { terrain, are_hubs_dear, count, budget }.answer(&words)
        })
    }
}

struct Search<'a, T> {
    terrain: &'a T,
    are_hubs_dear: bool,
    count: usize,
    budget: Budget,
}

/// A word, and its matches in the order of their stops.
struct Group<'w, L> {
    word: &'w str,
    hits: Vec<Hit<L>>,
    members: Vec<tree::Match>,
}

impl<L> Group<'_, L> {
    fn hit(&self, stop: Stop) -> Option<&Hit<L>> {
        self.hits.get(self.hits.binary_search_by_key(&stop, |hit| hit.stop).ok()?)
    }
}

impl<T: Worded> Search<'_, T> {
    fn answer(&self, words: &[&str]) -> Result<TreeAnswer, AskError> {
        let (terrain, scope) = (self.terrain, self.terrain.scope());
        let mut answer = TreeAnswer::none(scope.layers, terrain.notes().to_vec());
        match self.fill(&mut answer, words) {
            Err(AskError::Tree(TreeError::Stopped(why))) => Ok(answer.stopped(why)),
            filled => filled.map(|()| answer),
        }
    }

    /// Tries each of the layers in turn, until one has a tree or a limit is reached.
    fn fill(&self, answer: &mut TreeAnswer, words: &[&str]) -> Result<(), AskError> {
        let groups = words.iter().map(|&word| self.group(word)).collect::<Result<Vec<_>, _>>()?;
        let scope = self.terrain.scope();
        let mut hits = groups.iter().flat_map(|group| &group.hits);
        let are_graph_nodes = hits.all(|hit| self.terrain.is_graph_node(hit.stop));
        let count = self.count.saturating_add(scope.max_steps.map_or(0, |_| SPARE_TREES));
        let is_short = |it: &&GroupTree<_>| {
            scope.max_steps.is_none_or(|most| it.tree.legs.len() <= most as usize)
        };
        for layers in scope.layers.attempts(&[], are_graph_nodes) {
            answer.layers = layers.into();
            let ranking = self.rank(&groups, layers, count, f64::INFINITY)?;
            if layers != ViewLayers::Both && self.is_far_fetched(&groups, &ranking) {
                continue;
            }
            let short = ranking.trees.iter().filter(is_short).take(self.count);
            answer.trees = short.map(|it| self.spell(it, &groups, &mut answer.labels)).collect();
            let is_too_long = answer.trees.is_empty() && !ranking.trees.is_empty();
            if is_too_long && ranking.stopped.is_none() {
                // A tree that was not ranked may have fewer steps, so nothing is proved.
                answer.message = Some("the best trees have more steps than --max-steps".into());
                answer.status = Status::Limit;
                continue;
            }
            answer.status = match (answer.trees.len(), ranking.stopped) {
                (1.., _) => Status::Found,
                (0, Some(_)) => Status::Limit,
                (0, None) => continue,
            };
            answer.message = ranking.stopped.map(|why| why.to_string());
            break;
        }
        Ok(())
    }

    fn rank(
        &self,
        groups: &[Group<'_, T::Link>],
        layers: ViewLayers,
        count: usize,
        ceiling: f64,
    ) -> Result<Ranking<T::Link>, AskError> {
        let hits = || groups.iter().flat_map(|group| &group.hits);
        let members: Vec<_> = groups.iter().map(|group| &group.members).collect();
        let view = self.terrain.view(layers, &hits().map(|hit| hit.stop).collect::<Vec<_>>());
        let ranking = if self.are_hubs_dear {
            let spared = hits().filter(|hit| hit.penalty <= CLOSE).map(|hit| hit.stop).collect();
            let view = DearHubs { view: &view, traffic: |stop| self.terrain.traffic(stop), spared };
            group_trees(&view, &members, count, ceiling, &self.budget)
        } else {
            group_trees(&view, &members, count, ceiling, &self.budget)
        };
        self.terrain.check(&view)?;
        Ok(ranking?)
    }

    /// Some remote match can nearly always be reached in any one layer. So the automatic choice
    /// passes over a poor tree that rests on a class or a mere mention, if both layers together
    /// have one of half its score.
    fn is_far_fetched(&self, groups: &[Group<'_, T::Link>], ranking: &Ranking<T::Link>) -> bool {
        let may_choose = self.are_hubs_dear && self.terrain.scope().layers == Layers::Auto;
        let is_doubtful = |(member, group): (&tree::Match, &Group<'_, _>)| {
            self.terrain.is_graph_node(member.stop)
                || group.hit(member.stop).is_some_and(|hit| hit.by == MatchedBy::Text)
        };
        let poor = ranking.trees.first().filter(|best| {
            may_choose
                && best.score > POOR * DEAR_STEP
                && best.matches.iter().zip(groups).any(is_doubtful)
        });
        let rivals =
            poor.and_then(|best| self.rank(groups, ViewLayers::Both, 1, best.score / 2.0).ok());
        rivals.is_some_and(|rivals| !rivals.trees.is_empty() && rivals.stopped.is_none())
    }

    fn group<'w>(&self, word: &'w str) -> Result<Group<'w, T::Link>, AskError> {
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
        Ok(Group { word, members: self.members(&hits), hits })
    }

    /// The hits at the costs of the view. Where those mind how well a stop is connected, the better
    /// known of two matches is the likelier to be meant.
    fn members(&self, hits: &[Hit<T::Link>]) -> Vec<tree::Match> {
        let of = |stop| (1.0 + self.terrain.traffic(stop) as f32).log2();
        // An instance goes by its class, or else every class would mean its largest countries.
        let fame = |hit: &Hit<_>| f64::from(0.9 * of(hit.named) + 0.1 * of(hit.stop));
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
        let matches = found.matches.iter().zip(groups).filter_map(|(member, group)| {
            let hit = group.hit(member.stop)?;
            Some(WordMatch {
                word: group.word.into(),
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
