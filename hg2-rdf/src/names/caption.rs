//! What a term is called.

use super::{Names, Wanted};
use crate::answer::Resource;
use crate::store::{Pattern, Roles, Statement, TermId};
use crate::term::vocabulary::{MAIN_LABELS, is_vocabulary};
use crate::term::{Text, local_name, percent_decoded};

/// How many of a term's types introduce it.
const TYPES: usize = 3;

impl Names<'_> {
    pub(crate) fn label(self, id: TermId) -> Option<String> {
        let labels = &self.store.known().labels;
        let (main, other) = labels.split_at(MAIN_LABELS.min(labels.len()));
        self.best_value(id, main).or_else(|| self.best_value(id, other))
    }

    /// The label, or else something short and readable.
    pub(crate) fn display(self, id: TermId) -> String {
        self.label(id).unwrap_or_else(|| {
            let text = self.store.text(id);
            self.expression(id, &text).unwrap_or_else(|| self.opaque(id, &text))
        })
    }

    /// What to call a term that has no label. A blank node is told only by its class.
    pub(crate) fn opaque(self, id: TermId, text: &str) -> String {
        let is_blank = matches!(Text::of(text), Text::Blank(_));
        match is_blank.then(|| self.types(id).into_iter().next()).flatten() {
            Some(class) => {
                let class =
                    self.label(class).unwrap_or_else(|| self.short(&self.store.text(class)));
                format!("[{class} {text}]")
            }
            None => self.spelled(text),
        }
    }

    /// Like [`display`](Self::display), for text that the store may have only in a triple term.
    pub(crate) fn spelled(self, mut text: &str) -> String {
        let part = |text| {
            let label = self.store.id(text).and_then(|id| self.label(id));
            label.unwrap_or_else(|| self.short(text))
        };
        let (mut start, mut depth) = (String::new(), 0);
        while let Text::Triple([subject, predicate, object]) = Text::of(text) {
            start += &format!("«{} {} ", part(subject), part(predicate));
            (text, depth) = (object, depth + 1);
        }
        if depth == 0 { self.short(text) } else { start + &part(text) + &"»".repeat(depth) }
    }

    fn short(self, text: &str) -> String {
        match Text::of(text) {
            Text::Iri(iri) => (is_vocabulary(text.as_bytes()))
                .then(|| self.store.prefixes().shorten(iri))
                .flatten()
                .unwrap_or_else(|| readable_end(iri)),
            Text::Literal(literal) => match literal.language() {
                tag @ Some(shown) if self.is_foreign(tag) => {
                    format!("\"{}\"@{shown}", literal.lexical())
                }
                _ => format!("\"{}\"", literal.lexical()),
            },
            Text::Blank(_) | Text::Triple(_) => text.into(),
        }
    }

    /// A short name that means this term and no other.
    pub(crate) fn to_paste(self, id: TermId) -> String {
        let text = self.store.text(id);
        let Some(iri) = Text::of(&text).iri() else { return text };
        let segments = iri.rmatch_indices(['/', '#']).map(|(at, _)| iri[at + 1..].to_owned());
        let mut names = self.store.prefixes().shorten(iri).into_iter().chain(segments.take(3));
        let is_own = |name: &String| {
            !name.starts_with('-') && self.candidates(name, Wanted::Anything) == [id]
        };
        names.find(is_own).unwrap_or_else(|| iri.into())
    }

    pub(crate) fn resource(self, id: TermId) -> Resource {
        // That a class is an `owl:Class` or an `sh:NodeShape` says less than that it is a class.
        let kinds = [(Roles::CLASS, "class"), (Roles::PROPERTY, "property")];
        let kind = kinds.into_iter().find(|&(role, _)| self.store.roles(id).contains(role));
        let is_telling = |&class: &TermId| {
            kind.is_none() || !self.store.roles(class).contains(Roles::VOCABULARY)
        };
        let types = self.types(id).into_iter().filter(is_telling).map(|class| self.display(class));
        let types = kind.map(|(_, kind)| kind.into()).into_iter().chain(types).collect();
        Resource {
            term: self.store.text(id),
            name: self.to_paste(id),
            label: self.label(id),
            types,
            description: self.best_value(id, &self.describing(id)),
            degree: self.store.degree(id),
        }
    }

    /// Those of a term's properties that describe it, best first. Each vocabulary has its own, so
    /// they are told by the end of their IRI.
    pub(super) fn describing(self, id: TermId) -> Vec<TermId> {
        // OBO ontologies have `hasDefinition` or `IAO_0000115`.
        const ENDS: [&str; 7] = [
            "description",
            "definition",
            "hasDefinition",
            "IAO_0000115",
            "gloss",
            "comment",
            "abstract",
        ];
        let (mut statements, mut found) =
            (self.store.matching(Pattern::ANY.subject(id)), Vec::new());
        while let Some(Statement { triple, .. }) = statements.next() {
            let text = self.store.text(triple.predicate);
            let end = local_name(Text::of(&text).iri().unwrap_or_default());
            found
                .extend(ENDS.iter().position(|&it| it == end).map(|rank| (rank, triple.predicate)));
            statements.skip_predicate();
        }
        found.sort_by_key(|&(rank, _)| rank);
        found.into_iter().map(|(_, property)| property).collect()
    }

    /// A few of its classes: the data's own before the vocabulary's, and then the best known.
    pub(crate) fn types(self, id: TermId) -> Vec<TermId> {
        let mut types: Vec<_> = self.store.objects(id, self.store.known().rdf_type).collect();
        types.sort_by_key(|&class| {
            let is_general = self.store.roles(class).contains(Roles::VOCABULARY);
            (is_general, std::cmp::Reverse(self.store.degree(class)))
        });
        types.truncate(TYPES);
        types
    }

    /// The text that one of `properties` gives, by language first and then by their order.
    fn best_value(self, id: TermId, properties: &[TermId]) -> Option<String> {
        let mut best: Option<(u8, String)> = None;
        for value in properties.iter().flat_map(|&property| self.store.objects(id, property)) {
            let text = self.store.text(value);
            let Some(literal) = Text::of(&text).literal() else { continue };
            let rank = self.language_rank(literal.language());
            if best.as_ref().is_none_or(|(best, _)| rank < *best)
                && !literal.lexical().trim().is_empty()
            {
                best = Some((rank, literal.lexical().into()));
                if rank == 0 {
                    break;
                }
            }
        }
        best.map(|(_, text)| text)
    }

    /// Whether a text has a language, and not the chosen one or a variant of it.
    pub(crate) fn is_foreign(self, tag: Option<&str>) -> bool {
        self.language_rank(tag) > self.language_rank(None)
    }

    /// The chosen language, a variant of it, none, English, and then any.
    fn language_rank(self, tag: Option<&str>) -> u8 {
        fn primary(tag: &str) -> &str {
            tag.split(['-', '_']).next().unwrap_or(tag)
        }
        let chosen = self.naming.lang.as_deref().unwrap_or("en");
        match tag {
            Some(tag) if tag.eq_ignore_ascii_case(chosen) => 0,
            Some(tag) if primary(tag).eq_ignore_ascii_case(primary(chosen)) => 1,
            None => 2,
            Some(tag) if primary(tag) == "en" => 3,
            Some(_) => 4,
        }
    }
}

/// The last segment of an IRI, or the last two if that one is only a number or a row's key.
fn readable_end(iri: &str) -> String {
    let name = local_name(iri);
    let start = iri.rfind(name).unwrap_or(0);
    let is_key = name.contains('=') || name.bytes().all(|byte| byte.is_ascii_digit());
    let parent = local_name(&iri[..start]);
    let start = if is_key { iri[..start].rfind(parent).unwrap_or(start) } else { start };
    percent_decoded(iri[start..].trim_end_matches(['/', '#'])).into()
}
