//! Questions to try, drawn from the data and known to have an answer.

use std::cmp::Reverse;

use super::classes::is_listed;
use crate::Source;
use crate::answer::{Legend, Suggestion, SuggestionKind, Suggestions};
use crate::ask::{AskError, Layers, PathOptions, Scope};
use crate::names::runs;
use crate::store::{Pattern, Roles, Store, TermId};
use crate::terrain::RdfTerrain;

/// How many resources, and how many classes, are tried against each other.
const CANDIDATES: usize = 12;
/// How many of one class's instances are candidates, and among how many they are sought.
const PER_CLASS: usize = 2;
const INSTANCES_READ: usize = 200_000;

impl Source {
    /// Up to six questions about the best connected instances of the largest classes, and about
    /// those classes. The same source always gives the same ones. `scope` holds for each trial.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let names = &source.suggestions(&Default::default())?.suggestions[0].names;
    /// assert_eq!(source.path(&names[0], &names[1])?.paths.len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggestions(&self, scope: &Scope) -> Result<Suggestions, AskError> {
        let store = self.store()?;
        let (terrain, mut labels) = (RdfTerrain::new(store, scope)?, Legend::default());
        let (classes, things) = candidates(store);
        let data = self.related(&things, Layers::Data, 3, scope)?;
        let schema = self.related(&classes, Layers::Schema, 4 - data.len(), scope)?;

        let mut asked: Vec<(SuggestionKind, Vec<TermId>)> = Vec::new();
        asked.extend(data.iter().map(|pair| (SuggestionKind::Data, pair.to_vec())));
        asked.extend(schema.iter().map(|pair| (SuggestionKind::Schema, pair.to_vec())));
        let (pairs, layers) =
            if data.is_empty() { (&schema, Layers::Schema) } else { (&data, Layers::Data) };
        if let [[a, b], [c, _], ..] = pairs[..]
            && self.steps(a, c, layers, scope)?.is_some()
        {
            asked.push((SuggestionKind::Tree, vec![a, b, c]));
        }
        let mut suggestions: Vec<Suggestion> = (asked.into_iter())
            .map(|(kind, ids)| {
                let names = ids.into_iter().map(|id| labels.mention(&terrain, id.into())).collect();
                Suggestion { kind, names }
            })
            .collect();
        let keywords = |pair: &[TermId; 2]| {
            let [a, b] = pair.map(|id| keyword(&terrain.names().label(id)?));
            Some(vec![a?, b?]).filter(|words| words[0] != words[1])
        };
        let words = pairs.iter().rev().find_map(keywords);
        suggestions.extend(words.map(|names| Suggestion { kind: SuggestionKind::Words, names }));
        Ok(Suggestions { suggestions, labels })
    }

    /// Up to `most` pairs of `candidates` that share no member. Early candidates are preferred,
    /// and so are those a few steps apart.
    fn related(
        &self,
        candidates: &[TermId],
        layers: Layers,
        most: usize,
        scope: &Scope,
    ) -> Result<Vec<[TermId; 2]>, AskError> {
        let mut trials = Vec::new();
        for (at, &to) in candidates.iter().enumerate() {
            for (earlier, &from) in candidates[..at].iter().enumerate() {
                let steps = self.steps(from, to, layers, scope)?;
                let dullness = |steps: usize| earlier + at + 4 * steps.abs_diff(4).max(1);
                trials.extend(steps.map(|steps| (dullness(steps), [from, to])));
            }
        }
        trials.sort_by_key(|&(dullness, _)| dullness);
        let mut pairs: Vec<[TermId; 2]> = Vec::new();
        for (_, pair) in trials {
            if pairs.len() < most && !pairs.as_flattened().iter().any(|id| pair.contains(id)) {
                pairs.push(pair);
            }
        }
        Ok(pairs)
    }

    fn steps(
        &self,
        from: TermId,
        to: TermId,
        layers: Layers,
        scope: &Scope,
    ) -> Result<Option<usize>, AskError> {
        let [from, to] = [self.store()?.text(from), self.store()?.text(to)];
        let options = PathOptions::default().scope(scope.clone().layers(layers));
        let answer = self.paths(&options)?.find(&from, &to)?;
        Ok(answer.paths.first().map(|path| path.steps.len()))
    }
}

/// The classes and the resources to ask about. An ontology is asked about its classes alone.
fn candidates(store: &Store) -> (Vec<TermId>, Vec<TermId>) {
    let classes: Vec<TermId> = store.ids().filter(|&id| is_listed(store, id)).collect();
    let things = store.ids().filter(|&id| is_thing(store, id)).take(classes.len()).count();
    if things < classes.len() {
        return (best(classes.into_iter(), CANDIDATES, |id| store.degree(id)), Vec::new());
    }
    let typed = Pattern::ANY.predicate(store.known().rdf_type);
    let size = |class| (store.matching(typed.object(class)).bound(), store.degree(class));
    let largest = best(classes.into_iter(), CANDIDATES, size);
    let champions = champions(store, &largest);
    (largest, champions)
}

fn is_thing(store: &Store, id: TermId) -> bool {
    !store.roles(id).intersects(Roles::GRAPH_NODE | Roles::IMPASSABLE)
        && store.links(id).len() > 0
        && store.text(id).starts_with('<')
}

/// The best connected instances of each class in turn, and then the best connected of all.
fn champions(store: &Store, classes: &[TermId]) -> Vec<TermId> {
    let is_thing = |&id: &TermId| is_thing(store, id);
    let links = |id| store.links(id).len();
    let of_class = |&class: &TermId| {
        let instances = store.subjects(store.known().rdf_type, class).take(INSTANCES_READ);
        best(instances.filter(is_thing), PER_CLASS, links)
    };
    let of_all = std::iter::once_with(|| {
        best(store.ids().filter(is_thing).take(INSTANCES_READ), CANDIDATES, links)
    });
    let mut seen = foldhash::HashSet::default();
    let all = classes.iter().flat_map(of_class).chain(of_all.flatten());
    all.filter(|&id| seen.insert(id)).take(CANDIDATES).collect()
}

fn best<K: Ord>(
    ids: impl Iterator<Item = TermId>,
    count: usize,
    merit: impl Fn(TermId) -> K,
) -> Vec<TermId> {
    let mut ids: Vec<TermId> = ids.collect();
    ids.sort_by_cached_key(|&id| Reverse(merit(id)));
    ids.truncate(count);
    ids
}

/// The longest word of a label that someone might type.
fn keyword(label: &str) -> Option<String> {
    let words = runs(label).filter(|word| word.len() <= 12);
    words.max_by_key(|word| word.len()).map(str::to_lowercase)
}
