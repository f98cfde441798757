//! What questions need of the store, besides its views.

use hg2_core::read::{Step, StepKind, Stop, View};

use super::RdfTerrain;
use super::view::RdfView;
use crate::answer::{Annotation, Caption, Citation};
use crate::ask::{AskError, NameError, Scope};
use crate::names::Wanted;
use crate::store::{Reification, TermId, Triple};
use crate::structure::{Model, ModelView};
use crate::terrain::{Property, Terrain, ViewLayers};

impl Terrain for RdfTerrain<'_> {
    type Link = Triple;
    type View<'v>
        = RdfView<'v>
    where
        Self: 'v;

    fn scope(&self) -> &Scope {
        self.scope
    }

    fn notes(&self) -> &[String] {
        &self.notes
    }

    fn stop_count(&self) -> usize {
        self.store.term_count()
    }

    #[inline]
    fn view(&self, layers: ViewLayers, ends: &[Stop]) -> RdfView<'_> {
        RdfView::new(self, layers, ends)
    }

    fn model_view(&self, model: Model, ends: [Stop; 2]) -> Option<impl View<Link = Triple>> {
        Some(ModelView::new(self.store, model, self.scope.directed, ends))
    }

    fn check(&self, view: &RdfView<'_>) -> Result<(), AskError> {
        view.unweighted.get().map_or(Ok(()), |&triple| Err(self.missing_weight(triple)))
    }

    fn stop(&self, name: &str, notes: &mut Vec<String>) -> Result<Stop, NameError> {
        self.names().resolve(name, Wanted::Anything, notes).map(Stop::from)
    }

    fn instances(&self, class: &str, notes: &mut Vec<String>) -> Result<Vec<Stop>, NameError> {
        let (store, known) = (self.store, self.store.known());
        let class = self.names().resolve(class, Wanted::Class, notes)?;
        let classes = store.below(class, known.sub_class_of).into_iter();
        Ok(classes
            .flat_map(|class| store.instances(class, self.inferred))
            .map(Stop::from)
            .collect())
    }

    fn property(&self, name: &str, notes: &mut Vec<String>) -> Result<Property, NameError> {
        self.names().resolve(name, Wanted::Property, notes).map(|id| Property(id.0))
    }

    #[inline]
    fn property_of(&self, step: &Step<Triple>) -> Option<Property> {
        (step.kind != StepKind::EdgeConnector).then_some(Property(step.link.predicate.0))
    }

    fn is_graph_node(&self, stop: Stop) -> bool {
        self.store.roles(stop.into()).is_graph_node()
    }

    fn term(&self, stop: Stop) -> String {
        self.store.text(stop.into())
    }

    fn caption(&self, stop: Stop, term: &str) -> Caption {
        let (names, id) = (self.names(), TermId::from(stop));
        let label = names.label(id).or_else(|| names.expression(id, term));
        let name = label.clone().unwrap_or_else(|| names.opaque(id, term));
        Caption { name, label, is_graph_node: self.is_graph_node(stop) }
    }

    fn to_paste(&self, stop: Stop) -> String {
        self.names().to_paste(stop.into())
    }

    fn is_inferred(&self, link: Triple) -> bool {
        self.inferred.is_some() && self.store.infers(link)
    }

    fn annotations(
        &self,
        link: Triple,
        mention: &mut dyn FnMut(Stop) -> String,
    ) -> Vec<Annotation> {
        if !self.scope.annotations {
            return Vec::new();
        }
        let reification = Reification::of(self.store);
        reification.annotations(&reification.reifiers(&self.store.texts(link)), mention)
    }

    fn cite(&self, link: Triple, mention: &mut dyn FnMut(Stop) -> String) -> Citation {
        Citation::Statement(link.terms().map(|id| mention(id.into())))
    }
}
