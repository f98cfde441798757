use std::collections::BTreeMap;

use foldhash::HashMap;
use hg2_core::read::Stop;
use serde::{Serialize, Serializer};

use crate::term::vocabulary::VERBS;
use crate::terrain::Terrain;

/// What to call the terms of an answer. It serialises as a map of the terms that have a label.
#[derive(Clone, Debug, Default)]
pub struct Legend {
    captions: BTreeMap<String, Caption>,
    terms: HashMap<Stop, String>,
    /// The stop that has each name, until a second one has it too.
    owners: HashMap<String, Option<Stop>>,
    /// What to show for some links of a general HG(2), by their ids.
    pub(super) links: HashMap<String, String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Caption {
    pub(crate) name: String,
    pub(crate) label: Option<String>,
    pub(crate) is_graph_node: bool,
}

impl Legend {
    /// What to show for a term: its label, or else something short. Two terms of one answer that
    /// would look the same are told apart, as in `violin (word/violin)`.
    pub fn name<'a>(&'a self, term: &'a str) -> &'a str {
        self.captions.get(term).map_or(term, |caption| &caption.name)
    }

    /// What to show for a term in a predicate's place, such as "is a" for `rdf:type`.
    pub fn verb<'a>(&'a self, term: &'a str) -> &'a str {
        VERBS.iter().find(|it| it.0 == term).map_or_else(|| self.name(term), |it| it.1)
    }

    /// A term's own label, if it has one. That of a blank class expression or list spells it out.
    pub fn label(&self, term: &str) -> Option<&str> {
        self.captions.get(term)?.label.as_deref()
    }

    /// Whether a term is a class, a property or a datatype.
    pub fn is_graph_node(&self, term: &str) -> bool {
        self.captions.get(term).is_some_and(|caption| caption.is_graph_node)
    }

    /// Takes in a stop, and gives its term.
    pub(crate) fn mention(&mut self, terrain: &impl Terrain, stop: Stop) -> String {
        if let Some(term) = self.terms.get(&stop) {
            return term.clone();
        }
        let term = terrain.term(stop);
        let caption = terrain.caption(stop, &term);
        let rival = self.owners.get_mut(&caption.name).map(Option::take);
        self.owners.entry(caption.name.clone()).or_insert(Some(stop));
        self.captions.insert(term.clone(), caption);
        self.terms.insert(stop, term.clone());
        if let Some(rival) = rival {
            rival.into_iter().chain([stop]).for_each(|stop| self.qualify(terrain, stop));
        }
        term
    }

    pub(crate) fn mention_link<T: Terrain>(&mut self, terrain: &T, link: T::Link) {
        self.links.extend(terrain.link_caption(link));
    }

    /// Takes in a statement whose terms it knows, and gives it as a triple term.
    pub(crate) fn mention_statement(&mut self, terms: &[String; 3]) -> String {
        let ([subject, predicate, object], term) = (terms, format!("<<( {} )>>", terms.join(" ")));
        let name =
            format!("«{} {} {}»", self.name(subject), self.verb(predicate), self.name(object));
        self.captions.insert(term.clone(), Caption { name, label: None, is_graph_node: false });
        term
    }

    /// Gives a term another name. It need not be a stop.
    pub(crate) fn rename(&mut self, term: &str, name: String) {
        let nameless = Caption { name: String::new(), label: None, is_graph_node: false };
        self.captions.entry(term.into()).or_insert(nameless).name = name;
    }

    fn qualify(&mut self, terrain: &impl Terrain, stop: Stop) {
        if let Some(caption) = self.terms.get(&stop).and_then(|term| self.captions.get_mut(term)) {
            let own = terrain.to_paste(stop);
            caption.name = match caption.label.is_some() && own != caption.name {
                true => format!("{} ({own})", caption.name),
                false => own,
            };
        }
    }
}

impl Serialize for Legend {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let labels = self.captions.iter().filter_map(|(term, it)| Some((term, it.label.as_ref()?)));
        serializer.collect_map(labels)
    }
}
