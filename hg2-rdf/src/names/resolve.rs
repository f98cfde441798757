//! Finds the term that a name means.

use std::cmp::Reverse;

use unicode_normalization::UnicodeNormalization;

use super::Names;
use crate::answer::Resource;
use crate::ask::NameError;
use crate::store::{Pattern, Roles, TermId};
use crate::term::vocabulary::MAIN_LABELS;
use crate::term::{Text, fold, local_name, percent_decoded};

/// How many candidates an error lists, and how many similar names.
const LISTED: usize = 10;
const SUGGESTED: usize = 5;
/// How many times better connected than the next a favourite is.
const LEAD: u64 = 3;
const LEAD_OVER_A_CLASS: u64 = 100;

/// What an argument can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    Anything,
    Property,
    Class,
    Graph,
}

impl Wanted {
    fn roles(self) -> Roles {
        match self {
            Self::Anything => Roles::HYPERNODE | Roles::GRAPH_NODE,
            Self::Property => Roles::PROPERTY,
            Self::Class => Roles::CLASS | Roles::DATATYPE,
            Self::Graph => Roles::GRAPH_NAME,
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Anything => "resource",
            Self::Property => "property",
            Self::Class => "class",
            Self::Graph => "named graph",
        }
    }
}

/// How a name fits a term, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    ignores_case: bool,
    by: By,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum By {
    Label,
    /// In a language that was not asked for.
    ForeignLabel,
    EndOfIri,
    OtherLabel,
}

impl Fit {
    /// The worst fit that still competes with this one. A word of another language is often spelled
    /// like a name by chance, so it hides neither a label nor the end of an IRI.
    fn weakest_rival(self) -> Self {
        let by = match self.by {
            By::Label => By::ForeignLabel,
            By::ForeignLabel => By::EndOfIri,
            other => other,
        };
        Self { by, ..self }
    }
}

impl Names<'_> {
    /// The one term that `name` means. If it picks a favourite among several, it adds a note.
    pub(crate) fn resolve(
        self,
        name: &str,
        wanted: Wanted,
        notes: &mut Vec<String>,
    ) -> Result<TermId, NameError> {
        let mut candidates = self.candidates(name, wanted);
        match candidates[..] {
            [] => return Err(self.unknown(name, wanted)),
            [only] => {
                notes.extend(self.note_on_literal(name, only));
                return Ok(only);
            }
            _ => candidates.sort_by_cached_key(|&id| self.precedence(id)),
        }
        let Some(favourite) = self.favourite(&candidates).filter(|_| !self.naming.exact) else {
            let (count, candidates) = (candidates.len(), self.listed(candidates, LISTED));
            return Err(NameError::Ambiguous { name: name.into(), count, candidates });
        };
        notes.push(self.note_on_choice(name, favourite, &candidates));
        Ok(favourite)
    }

    /// The terms that fit `name` in the best way that any does.
    pub(crate) fn candidates(self, name: &str, wanted: Wanted) -> Vec<TermId> {
        let name = name.trim();
        let is_wanted = |id| self.store.roles(id).intersects(wanted.roles());
        let id = |text: String| self.store.id(&text).filter(|&id| is_wanted(id));
        if let Some(id) = self.spellings(name).find_map(id) {
            return vec![id];
        }

        let mut fits = Vec::new();
        let mut offer =
            |fit, id| fits.extend((is_wanted(id) && self.is_used(id)).then_some((fit, id)));
        self.by_label(name, &mut offer);
        self.by_end_of_iri(name.trim_start_matches('<').trim_end_matches('>'), &mut offer);
        for iri in self.store.prefixes().expand(name) {
            self.by_end_of_iri(&iri[1..iri.len() - 1], &mut offer);
        }
        let Some(weakest) = fits.iter().map(|&(fit, _)| fit).min().map(Fit::weakest_rival) else {
            return id(oxrdf::Literal::from(name).to_string()).into_iter().collect();
        };
        let mut best = Vec::from_iter(fits.iter().filter(|it| it.0 <= weakest).map(|it| it.1));
        best.sort_unstable();
        best.dedup();
        best
    }

    /// Only a full or prefixed name means vocabulary that the data does not use.
    pub(crate) fn is_used(self, id: TermId) -> bool {
        self.store.roles(id).intersects(Roles::HYPERNODE | Roles::GRAPH_NAME)
    }

    /// The texts of the terms that `name` may spell out in full.
    pub(crate) fn spellings(&self, name: &str) -> impl Iterator<Item = String> {
        let literal = name.starts_with('"').then(|| name.parse::<oxrdf::Literal>().ok()).flatten();
        [name.into(), format!("<{name}>")]
            .into_iter()
            .chain(literal.map(|literal| literal.to_string()))
            .chain(name.rsplit_once("^^").into_iter().flat_map(|(value, datatype)| {
                self.store.prefixes().expand(datatype).map(move |iri| format!("{value}^^{iri}"))
            }))
            .chain(self.store.prefixes().expand(name))
    }

    fn by_label(self, name: &str, offer: &mut impl FnMut(Fit, TermId)) {
        let folded = fold(name);
        self.store.named(&folded, true, |id| {
            let text = self.store.text(id);
            let Some(label) = Text::of(&text).literal().filter(|it| fold(&it.lexical()) == folded)
            else {
                return true;
            };
            let ignores_case = !label.lexical().trim().nfc().eq(name.nfc());
            let main = if self.is_foreign(label.language()) { By::ForeignLabel } else { By::Label };
            for (place, &property) in self.store.known().labels.iter().enumerate() {
                let by = if place < MAIN_LABELS { main } else { By::OtherLabel };
                self.store
                    .subjects(property, id)
                    .for_each(|id| offer(Fit { ignores_case, by }, id));
            }
            true
        });
    }

    fn by_end_of_iri(self, end: &str, offer: &mut impl FnMut(Fit, TermId)) {
        let (plain, folded) = (percent_decoded(end), fold(&percent_decoded(end)));
        // The end may hold a separator of the IRI's, or one that the IRI has escaped.
        let mut keys = vec![fold(&percent_decoded(local_name(end))), folded.clone()];
        keys.dedup();
        for key in keys {
            self.store.named(&key, true, |id| {
                let text = self.store.text(id);
                let Some(iri) = Text::of(&text).iri().map(percent_decoded) else { return true };
                if is_end_of(&iri, &plain) {
                    offer(Fit { ignores_case: false, by: By::EndOfIri }, id);
                } else if is_end_of(&fold(&iri), &folded) {
                    offer(Fit { ignores_case: true, by: By::EndOfIri }, id);
                }
                true
            });
        }
    }

    /// Sorts the most prominent first, and equals by their text.
    pub(crate) fn precedence(self, id: TermId) -> impl Ord + use<> {
        (Reverse(self.store.traffic(id)), self.store.order_of(id))
    }

    /// The only class, or one that is far better connected than the rest. A class has most of its
    /// members below its subclasses, so it takes a much greater lead to beat one.
    fn favourite(self, most_prominent_first: &[TermId]) -> Option<TermId> {
        let leads = |a, b, lead| self.store.traffic(a) >= lead * self.store.traffic(b).max(1);
        let is_class = |&id: &TermId| self.store.roles(id).contains(Roles::CLASS);
        let classes: Vec<_> = most_prominent_first.iter().copied().filter(is_class).collect();
        let rivals = match (most_prominent_first, classes.first()) {
            ([first, ..], Some(&class)) if !leads(*first, class, LEAD_OVER_A_CLASS) => &classes,
            (all, _) => all,
        };
        let winner = |among: &[TermId]| match *among {
            [first, second, ..] if !leads(first, second, LEAD) => None,
            _ => among.first().copied(),
        };
        // Of a concept and the words or tags that stand for it, only the concept is described.
        winner(rivals).or_else(|| {
            let is_described = |&id: &TermId| !self.describing(id).is_empty();
            let described: Vec<_> = rivals.iter().copied().filter(is_described).take(2).collect();
            winner(&described).filter(|&id| !leads(rivals[0], id, LEAD))
        })
    }

    fn note_on_choice(self, name: &str, chosen: TermId, all: &[TermId]) -> String {
        const NAMED: usize = 3;
        let mention = |id| self.resource(id).mention();
        let others = all.iter().copied().filter(|&id| id != chosen).take(NAMED);
        let mut others: Vec<String> = others.map(mention).collect();
        if all.len() > NAMED + 1 {
            others.push(format!("{} more", all.len() - NAMED - 1));
        }
        format!("took \"{name}\" to mean {}, and not {}", mention(chosen), others.join(" or "))
    }

    /// Someone who gives a bare name expects a resource.
    fn note_on_literal(self, name: &str, id: TermId) -> Option<String> {
        if !self.store.roles(id).is_literal() || name.trim_start().starts_with('"') {
            return None;
        }
        let used = self.store.triples(Pattern::ANY.object(id)).next()?;
        let (property, owner) = (self.display(used.predicate), self.to_paste(used.subject));
        Some(format!(
            "no resource is called \"{name}\", so took the literal, which is the {property} of {owner}"
        ))
    }

    fn unknown(self, name: &str, wanted: Wanted) -> NameError {
        let (name, noun) = (name.to_owned(), wanted.noun());
        if wanted != Wanted::Anything && !self.candidates(&name, Wanted::Anything).is_empty() {
            return NameError::WrongKind { name, wanted: noun };
        }
        let nearest = self.listed(self.nearest(&name, wanted.roles()), SUGGESTED);
        NameError::Unknown { name, wanted: noun, nearest }
    }

    fn listed(self, ids: Vec<TermId>, most: usize) -> Vec<Resource> {
        ids.into_iter().take(most).map(|id| self.resource(id)).collect()
    }
}

/// Whether `end` is the last segments of `iri`, with or without a closing separator.
fn is_end_of(iri: &str, end: &str) -> bool {
    const SEPARATORS: [char; 3] = ['/', '#', ':'];
    let start = [iri, iri.trim_end_matches(SEPARATORS)].map(|iri| iri.strip_suffix(end));
    let is_boundary = |start: &str| {
        start.is_empty() || start.ends_with(SEPARATORS) || end.starts_with(SEPARATORS)
    };
    !end.is_empty() && start.into_iter().flatten().any(is_boundary)
}
