//! What questions need of a general HG(2), besides its views.

use hg2_core::editable::Element;
use hg2_core::read::{Hyperedges, Step, StepKind, Stop, View};

use super::GeneralTerrain;
use super::links::{unknown_edge, with_members};
use super::lookup::resolve;
use super::view::GeneralView;
use crate::answer::{Caption, Citation};
use crate::ask::{AskError, NameError, Scope};
use crate::structure::Model;
use crate::terrain::{Property, Terrain, ViewLayers};

impl Terrain for GeneralTerrain<'_> {
    type Link = Element;
    type View<'v>
        = GeneralView<'v>
    where
        Self: 'v;

    fn scope(&self) -> &Scope {
        self.scope
    }

    fn notes(&self) -> &[String] {
        &[]
    }

    fn stop_count(&self) -> usize {
        Hyperedges::stop_count(self)
    }

    fn view(&self, layers: ViewLayers, ends: &[Stop]) -> GeneralView<'_> {
        GeneralView::new(self, layers, ends)
    }

    fn model_view(&self, _: Model, _: [Stop; 2]) -> Option<impl View<Link = Element>> {
        None::<GeneralView<'_>>
    }

    /// Every weight was checked when the terrain was made.
    fn check(&self, _: &GeneralView<'_>) -> Result<(), AskError> {
        Ok(())
    }

    fn stop(&self, name: &str, _: &mut Vec<String>) -> Result<Stop, NameError> {
        resolve(self.hif, name)
    }

    fn instances(&self, class: &str, _: &mut Vec<String>) -> Result<Vec<Stop>, NameError> {
        let frozen = self.hif.frozen();
        let Some(Element::GraphNode(key)) = frozen.element(resolve(self.hif, class)?) else {
            return Err(NameError::WrongKind { name: class.into(), wanted: "graph node" });
        };
        let stops = with_members(self.hif, key).into_iter().filter_map(|it| frozen.stop(it));
        Ok(stops.filter(|&stop| !frozen.is_graph_node(stop)).collect())
    }

    fn property(&self, name: &str, _: &mut Vec<String>) -> Result<Property, NameError> {
        let called = self.links.called(name).into_iter();
        let mut properties = called.filter_map(|link| self.links.property_of(link));
        let first = properties.next().ok_or_else(|| unknown_edge(name))?;
        match properties.filter(|&other| other != first).count() {
            0 => Ok(first),
            _ => Err(NameError::WrongKind { name: name.into(), wanted: "label of just one edge" }),
        }
    }

    fn property_of(&self, step: &Step<Element>) -> Option<Property> {
        self.links.property_of(step.link)
    }

    fn is_graph_node(&self, stop: Stop) -> bool {
        self.hif.frozen().is_graph_node(stop)
    }

    fn term(&self, stop: Stop) -> String {
        self.hif.name(stop).into()
    }

    fn caption(&self, stop: Stop, term: &str) -> Caption {
        let label = self.hif.label(stop);
        let name = label.clone().unwrap_or_else(|| term.into());
        Caption { name, label, is_graph_node: self.is_graph_node(stop) }
    }

    fn to_paste(&self, stop: Stop) -> String {
        self.term(stop)
    }

    fn link_caption(&self, link: Element) -> Option<(String, String)> {
        let item = self.hif.item(link)?;
        let id = Some(item.id().to_string()).filter(|id| !id.contains(char::is_alphabetic))?;
        Some((id, item.label()?))
    }

    fn cite(&self, link: Element, _: &mut dyn FnMut(Stop) -> String) -> Citation {
        let id = self.hif.item(link).map(|item| item.id().to_string());
        Citation::Link(id.unwrap_or_else(|| "connector".into()))
    }

    fn is_undirected(&self, step: &Step<Element>) -> bool {
        let (StepKind::Hyperedge, Element::Hyperedge(key)) = (step.kind, step.link) else {
            return false;
        };
        let sides = |stop| {
            let (mut in_head, mut in_tail) = (false, false);
            self.hif.frozen().head(key, |member| in_head |= member == stop);
            self.hif.frozen().tail(key, |member| in_tail |= member == stop);
            (in_head, in_tail)
        };
        step.from != step.to && sides(step.from) == sides(step.to)
    }
}
