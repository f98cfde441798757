//! Reads the notation of the [`table`](super::table), in which `#7` is also the term with that id.

use foldhash::HashMap;

use super::rule::{Guard, Premise, Rule, Slot};
use crate::store::{Store, TermId};

const NAMESPACES: [(&str, &str); 4] = [
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
];

pub(super) struct Reader<'a> {
    pub(super) store: &'a Store,
    ids: HashMap<String, Option<TermId>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(store: &'a Store) -> Self {
        Self { store, ids: HashMap::default() }
    }

    /// `None` if the rule speaks of a term that the store lacks, and so could never apply.
    pub(super) fn rule(
        &mut self,
        name: &'static str,
        reason: &'static str,
        text: &str,
    ) -> Option<Rule> {
        let (body, conclusion) = text.split_once("=>").or(text.split_once("~>"))?;
        let (schema, data) = body.split_once('|')?;
        let mut rule = Rule { name, reason, is_shortcut: text.contains("~>"), ..Rule::default() };
        let mut variables = Variables::default();
        let mut slot = |word| match variables.slot(word) {
            None => self.term(word).map(Slot::Term),
            variable => variable,
        };

        for (part, is_schema) in [(schema, true), (data, false)] {
            for premise in part.split(',') {
                match premise.split_whitespace().collect::<Vec<_>>()[..] {
                    [a, "!=", b] => rule.guards.push(Guard::Differ(slot(a)?, slot(b)?)),
                    [ref marks @ .., s, p, o] => rule.premises.push(Premise {
                        atom: [slot(s)?, slot(p)?, slot(o)?],
                        is_schema,
                        is_direct: marks == ["direct"],
                        is_witness: marks == ["witness"],
                    }),
                    _ => {}
                }
            }
        }
        if let [s, p, o] = conclusion.split_whitespace().collect::<Vec<_>>()[..] {
            rule.conclusion = Some([slot(s)?, slot(p)?, slot(o)?]);
        }
        rule.guards.extend(variables.guards);
        Some(Rule { variables: variables.numbers.len(), ..rule })
    }

    pub(super) fn term(&mut self, word: &str) -> Option<TermId> {
        if let Some(id) = word.strip_prefix('#') {
            return id.parse().ok().map(TermId);
        } else if word == "a" {
            return Some(self.store.known().rdf_type);
        }
        let expand = |(prefix, space)| Some(format!("<{space}{}>", word.strip_prefix(prefix)?));
        let text = || NAMESPACES.into_iter().find_map(expand).unwrap_or_else(|| word.into());
        *self.ids.entry(word.into()).or_insert_with(|| self.store.id(&text()))
    }
}

/// Numbered in the order in which they occur.
#[derive(Default)]
struct Variables<'t> {
    numbers: HashMap<&'t str, u32>,
    guards: Vec<Guard>,
}

impl<'t> Variables<'t> {
    fn slot(&mut self, word: &'t str) -> Option<Slot> {
        if !word.starts_with(['?', '$']) {
            return None;
        }
        let next = self.numbers.len() as u32;
        let number = *self.numbers.entry(word).or_insert(next);
        if number == next && word.starts_with('$') {
            self.guards.push(Guard::NoLiteral(Slot::Variable(number)));
        }
        Some(Slot::Variable(number))
    }
}
