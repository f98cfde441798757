//! The matches of a word in a general HG(2), which is in memory and is simply read through.

use foldhash::HashSet;
use hg2_core::editable::Element;
use hg2_core::hif::Item;
use hg2_core::read::{Layers, Stop, View};
use hg2_traverse::Budget;
use hg2_traverse::tree::TreeError;
use serde_json::Value;

use super::GeneralTerrain;
use super::links::with_members;
use crate::answer::MatchedBy;
use crate::ask::AskError;
use crate::names::words::{Hit, Hits, Phrase, Speller, Worded};
use crate::terrain::Terrain;

impl Worded for GeneralTerrain<'_> {
    fn find(
        &self,
        _: &str,
        phrase: &Phrase,
        budget: &Budget,
        hits: &mut Hits<Element>,
    ) -> Result<(), AskError> {
        let frozen = self.hif.frozen();
        for (stop, item) in self.items() {
            budget.check().map_err(TreeError::from)?;
            for (by, text) in texts(item) {
                if let Some(fit) = phrase.fit(&text) {
                    hits.offer(Hit::new(stop, by, fit, text.into(), None));
                }
            }
        }
        // The classes come best first, so a subclass of an earlier one has nothing to add.
        let mut seen = HashSet::default();
        for class in hits.named(|stop| self.is_graph_node(stop)) {
            budget.check().map_err(TreeError::from)?;
            if let Some(Element::GraphNode(key)) = frozen.element(class.stop)
                && seen.insert(class.stop)
            {
                for stop in with_members(self.hif, key).into_iter().filter_map(|it| frozen.stop(it))
                {
                    if seen.insert(stop) && !self.is_graph_node(stop) {
                        hits.offer(class.passed_to(stop, MatchedBy::Class, None));
                    }
                }
            }
        }
        hits.retain(|stop| frozen.element(stop).is_some_and(|node| self.allows(node)));
        Ok(())
    }

    fn read_texts(&self, speller: &mut Speller) {
        self.items().flat_map(|(_, item)| texts(item)).for_each(|(_, text)| speller.read(&text));
    }

    fn traffic(&self, stop: Stop) -> u64 {
        self.hif.frozen().view(Layers::Both, &[]).degree(stop).into()
    }
}

impl GeneralTerrain<'_> {
    fn items(&self) -> impl Iterator<Item = (Stop, &Item)> {
        let nodes = (0..).map(Stop).map_while(|it| Some((it, self.hif.frozen().element(it)?)));
        nodes.filter_map(|(stop, node)| Some((stop, self.hif.item(node)?)))
    }
}

/// An item's label, its id, and the strings and numbers among its attributes.
fn texts(item: &Item) -> Vec<(MatchedBy, String)> {
    let label = item.label().map(|label| (MatchedBy::Label, label));
    let mut texts =
        Vec::from_iter(label.into_iter().chain([(MatchedBy::Id, item.id().to_string())]));
    let mut waiting = Vec::from_iter(item.attrs().and_then(|it| serde_json::from_str(it).ok()));
    while let Some(value) = waiting.pop() {
        match value {
            Value::String(text) => texts.push((MatchedBy::Text, text)),
            Value::Number(number) => texts.push((MatchedBy::Text, number.to_string())),
            Value::Array(values) => waiting.extend(values),
            Value::Object(fields) => waiting.extend(fields.into_values()),
            Value::Null | Value::Bool(_) => {}
        }
    }
    texts
}
