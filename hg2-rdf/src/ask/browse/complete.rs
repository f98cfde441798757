//! Completes a name while it is being typed.

use std::cmp::Reverse;
use std::fmt;

use memchr::memmem;

use crate::Source;
use crate::answer::Resource;
use crate::ask::{AskError, Naming};
use crate::names::{Names, Wanted, runs};
use crate::store::{Roles, Store, TermId};
use crate::term::{fold, fold_name_of};

/// Bounds the memory and the longest scan. Lesser resources are found by their whole name.
const MOST_RESOURCES: usize = 1_000_000;
const LONGEST_NAME: usize = 120;

/// The names of a source, laid out for a search at every keystroke.
///
/// ```
/// use hg2_rdf::{Source, input::Input};
///
/// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
/// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
/// let found = source.completer()?.complete("pic", 5, &Default::default());
/// assert_eq!(found[0].term, "<urn:Picasso>");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Completer {
    store: Store,
    /// The folded names, the best connected first, with a space before each word. A vector search
    /// through them meets the best matches first, and can stop there.
    text: String,
    /// Where each name ends, and whose it is.
    names: Vec<(usize, TermId)>,
}

impl fmt::Debug for Completer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completer").field("names", &self.names.len()).finish_non_exhaustive()
    }
}

impl Source {
    /// Gathers the names of the million best connected resources.
    pub fn completer(&self) -> Result<Completer, AskError> {
        let store = self.store()?;
        let (mut text, mut names, mut folded) = (String::new(), Vec::new(), String::new());
        for id in best_connected(Names { store, naming: &Naming::default() }) {
            let first = text.len();
            for name in labels(store, id).chain([id]) {
                fold_name_of(&store.text(name), &mut folded);
                let start = text.len();
                push_words(&folded[..folded.floor_char_boundary(LONGEST_NAME)], &mut text);
                if text[first..start].ends_with(&text[start..]) {
                    text.truncate(start);
                } else {
                    names.push((text.len(), id));
                }
            }
        }
        Ok(Completer { store: store.clone(), text, names })
    }
}

impl Completer {
    /// At most `limit` resources that someone who has typed `text` may mean, best first.
    ///
    /// A name that is typed in full comes first. Then come the names in which each word of `text`
    /// begins a word, and then those that have the words anywhere; in each group, the best
    /// connected first. Unlike [`Source::find`], it forgives no typo.
    pub fn complete(&self, text: &str, limit: usize, naming: &Naming) -> Vec<Resource> {
        let names = Names { store: &self.store, naming };
        let mut whole = names.candidates(text, Wanted::Anything);
        whole.retain(|&id| !self.store.roles(id).is_literal());
        whole.sort_by_cached_key(|&id| names.precedence(id));

        let (mut typed, folded) = (String::new(), fold(text));
        push_words(&folded[..folded.floor_char_boundary(LONGEST_NAME)], &mut typed);
        let insides: Vec<String> = typed.split_whitespace().map(str::to_owned).collect();
        let starts: Vec<String> = insides.iter().map(|word| format!(" {word}")).collect();
        let found = whole.into_iter().chain(self.holding(&starts)).chain(self.holding(&insides));
        let mut seen = foldhash::HashSet::default();
        found.filter(|&id| seen.insert(id)).take(limit).map(|id| names.resource(id)).collect()
    }

    /// The bearers of the names that hold all of `parts`.
    fn holding<'a>(&'a self, parts: &'a [String]) -> impl Iterator<Item = TermId> {
        let longest = parts.iter().max_by_key(|part| part.len());
        let hits =
            longest.into_iter().flat_map(|part| memmem::find_iter(self.text.as_bytes(), part));
        hits.filter_map(move |hit| {
            let at = self.names.partition_point(|&(end, _)| end <= hit);
            let start = at.checked_sub(1).map_or(0, |before| self.names[before].0);
            let (end, id) = self.names[at];
            parts.iter().all(|part| self.text[start..end].contains(part.as_str())).then_some(id)
        })
    }
}

fn best_connected(names: Names) -> impl Iterator<Item = TermId> {
    let store = names.store;
    let resources = store.ids().filter(|&id| names.is_used(id) && !store.roles(id).is_literal());
    let mut ranked = Vec::new();
    for id in resources {
        ranked.push((Reverse(store.traffic(id)), id));
        if ranked.len() == 2 * MOST_RESOURCES {
            ranked.select_nth_unstable(MOST_RESOURCES);
            ranked.truncate(MOST_RESOURCES);
        }
    }
    ranked.sort_unstable();
    ranked.into_iter().take(MOST_RESOURCES).map(|(_, id)| id)
}

fn labels(store: &Store, id: TermId) -> impl Iterator<Item = TermId> {
    let used =
        store.known().labels.iter().filter(|&&it| store.roles(it).contains(Roles::HYPERNODE));
    used.flat_map(move |&property| store.objects(id, property))
}

fn push_words(name: &str, text: &mut String) {
    for word in runs(name) {
        text.push(' ');
        text.push_str(word);
    }
}
