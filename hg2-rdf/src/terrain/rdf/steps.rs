//! The steps that each statement gives.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::{Step, StepKind, View};

use super::RdfTerrain;
use super::view::RdfView;
use crate::store::{Pattern, Roles, TermId, Triple};
use crate::terrain::ViewLayers;

/// What a predicate's statements are to a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nature {
    Data,
    Type,
    Schema,
}

impl<'a> RdfView<'a> {
    /// Whether only ends have connectors.
    pub(super) fn has_only_entries(&self) -> bool {
        matches!(self.layers, ViewLayers::Schema | ViewLayers::Up | ViewLayers::Down)
    }

    pub(super) fn find_entries(&self) -> Vec<Step<Triple>> {
        let mut entries = Vec::new();
        for &end in self.ends.iter().filter(|&&end| self.may_connect(end)) {
            let _ = self.touching(end, [true, false], |step, _| {
                entries.extend((step.kind != StepKind::GraphEdge).then_some(step));
                Continue(())
            });
        }
        entries.sort_by_key(|step| step.to);
        entries
    }

    #[inline]
    fn is_end(&self, id: TermId) -> bool {
        self.ends.binary_search(&id).is_ok()
    }

    #[inline]
    pub(super) fn is_open(&self, id: TermId) -> bool {
        self.is_passable(id.into()) || self.is_end(id)
    }

    /// Whether a connector may be walked from `id`.
    #[inline]
    pub(super) fn may_connect(&self, id: TermId) -> bool {
        match self.layers {
            ViewLayers::Both => true,
            ViewLayers::Schema => self.is_end(id) && !self.store.roles(id).is_graph_node(),
            ViewLayers::Up | ViewLayers::Down => self.bottom == Some(id),
            ViewLayers::Data | ViewLayers::Flat => false,
        }
    }

    /// `None` if no statement of `predicate` gives a step.
    #[inline]
    pub(super) fn nature(&self, predicate: TermId) -> Option<Nature> {
        let known = self.store.known();
        let is_hierarchy = predicate == known.sub_class_of || predicate == known.sub_property_of;
        let nature = match self.layers {
            ViewLayers::Flat => Nature::Data,
            ViewLayers::Data if known.is_schema_predicate(predicate) => return None,
            _ if predicate == known.rdf_type => Nature::Type,
            ViewLayers::Up | ViewLayers::Down if !is_hierarchy => return None,
            _ if known.is_schema_predicate(predicate) => Nature::Schema,
            _ => Nature::Data,
        };
        let RdfTerrain { filters, costs, .. } = self.terrain;
        (filters.allow_predicate(predicate) && !costs.is_bookkeeping(predicate)).then_some(nature)
    }

    /// Visits the statements that match and pass the filters, once however many graphs hold them.
    /// It skips the predicates whose nature `is_useful` denies.
    #[inline]
    pub(super) fn statements(
        &self,
        pattern: Pattern,
        is_useful: impl Fn(Nature) -> bool,
        mut visit: impl FnMut(Triple, Nature) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for mut matches in self.terrain.matching(pattern) {
            let (mut last, mut nature): (Option<Triple>, _) = (None, None);
            while let Some(statement) = matches.next() {
                let triple = statement.triple;
                if last == Some(triple) || !self.terrain.filters.allow_graph_of(statement) {
                    continue;
                }
                if last.replace(triple).is_none_or(|last| last.predicate != triple.predicate) {
                    nature = self.nature(triple.predicate).filter(|&nature| is_useful(nature));
                }
                match nature {
                    Some(nature) => visit(triple, nature)?,
                    None if pattern.predicate.is_some() => break,
                    None => matches.skip_predicate(),
                }
            }
        }
        Continue(())
    }

    /// The step from a statement's subject to its object.
    #[inline]
    pub(super) fn own_step(&self, triple: Triple, nature: Nature) -> Option<Step<Triple>> {
        let Triple { subject, object, .. } = triple;
        let kind = match nature {
            Nature::Data => (!self.has_only_entries()).then_some(StepKind::Hyperedge)?,
            Nature::Schema => StepKind::GraphEdge,
            Nature::Type if !self.store.roles(subject).is_graph_node() => {
                self.may_connect(subject).then_some(StepKind::NodeConnector)?
            }
            Nature::Type => {
                let is_first = self.bottom.is_none_or(|bottom| bottom == subject);
                (is_first && self.may_be_type_of_graph_node(object))
                    .then_some(StepKind::GraphEdge)?
            }
        };
        self.step(kind, triple, [subject, object])
    }

    /// Every class is a `Class`, so that says nothing of how two of them are related.
    #[inline]
    pub(super) fn may_be_type_of_graph_node(&self, class: TermId) -> bool {
        self.terrain.scope.through_vocabulary || self.is_end(class)
    }

    /// The step from the subject of a statement to its property.
    #[inline]
    pub(super) fn subject_connector(&self, triple: Triple, nature: Nature) -> Option<Step<Triple>> {
        self.edge_connector(triple, nature, triple.subject)
    }

    /// The step from the object of a statement to its property.
    #[inline]
    pub(super) fn object_connector(&self, triple: Triple, nature: Nature) -> Option<Step<Triple>> {
        let exists = self.against && triple.object != triple.subject;
        exists.then(|| self.edge_connector(triple, nature, triple.object))?
    }

    #[inline]
    fn edge_connector(&self, triple: Triple, nature: Nature, from: TermId) -> Option<Step<Triple>> {
        let exists = nature == Nature::Data
            && self.may_connect(from)
            && !self.store.roles(triple.object).is_literal();
        exists.then(|| self.step(StepKind::EdgeConnector, triple, [from, triple.predicate]))?
    }

    #[inline]
    fn step(&self, kind: StepKind, link: Triple, ends: [TermId; 2]) -> Option<Step<Triple>> {
        if !ends.iter().all(|&id| self.is_open(id)) {
            return None;
        }
        let cost = self.terrain.costs.of(self.store, kind, link, ends);
        let cost = cost.inspect_err(|_| _ = self.unweighted.set(link)).ok()?;
        Some(Step { from: ends[0].into(), to: ends[1].into(), kind, cost, link, reversed: false })
    }

    /// Visits the steps, each in its link's direction, that leave `id` and those that arrive at it,
    /// as `wanted`. `visit` is also told whether the step leaves.
    #[inline]
    pub(super) fn touching(
        &self,
        id: TermId,
        [leaving, arriving]: [bool; 2],
        mut visit: impl FnMut(Step<Triple>, bool) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut offer = |step: Option<_>, leaves| step.map_or(Continue(()), |it| visit(it, leaves));
        let (connects, only_entries) = (self.may_connect(id), self.has_only_entries());
        let has_data = !only_entries || connects;
        if leaving {
            let is_useful = |nature| nature != Nature::Data || has_data;
            self.statements(Pattern::ANY.subject(id), is_useful, |triple, nature| {
                offer(self.own_step(triple, nature), true)?;
                offer(self.subject_connector(triple, nature), true)
            })?;
        }
        if arriving || leaving && connects && self.against {
            let is_useful = |nature| match nature {
                Nature::Data => has_data,
                Nature::Type => arriving && (!only_entries || self.may_be_type_of_graph_node(id)),
                Nature::Schema => arriving,
            };
            self.statements(Pattern::ANY.object(id), is_useful, |triple, nature| {
                let is_no_entry =
                    |step: &Step<_>| !only_entries || step.kind == StepKind::GraphEdge;
                let own = arriving.then(|| self.own_step(triple, nature)).flatten();
                offer(own.filter(is_no_entry), false)?;
                offer(leaving.then(|| self.object_connector(triple, nature)).flatten(), true)
            })?;
        }
        if arriving
            && self.layers == ViewLayers::Both
            && self.store.roles(id).contains(Roles::PROPERTY)
        {
            let is_useful = |nature| nature == Nature::Data;
            self.statements(Pattern::ANY.predicate(id), is_useful, |triple, nature| {
                offer(self.subject_connector(triple, nature), false)?;
                offer(self.object_connector(triple, nature), false)
            })?;
        } else if arriving {
            self.entries_to(id).iter().try_for_each(|&entry| offer(Some(entry), false))?;
        }
        Continue(())
    }

    #[inline]
    pub(super) fn entries_to(&self, id: TermId) -> &[Step<Triple>] {
        let from = &self.entries[self.entries.partition_point(|step| step.to < id.into())..];
        &from[..from.partition_point(|step| step.to == id.into())]
    }

    /// Visits the steps whose links lead from `from` to `to`.
    pub(super) fn links_between(
        &self,
        from: TermId,
        to: TermId,
        mut visit: impl FnMut(Step<Triple>),
    ) {
        type StepOf<'a> = fn(&RdfView<'a>, Triple, Nature) -> Option<Step<Triple>>;
        let mut search = |pattern, step_of: StepOf<'a>| {
            let _ = self.statements(
                pattern,
                |_| true,
                |triple, nature| {
                    step_of(self, triple, nature).into_iter().for_each(&mut visit);
                    Continue(())
                },
            );
        };
        search(Pattern::ANY.subject(from).object(to), Self::own_step);
        if self.may_connect(from) {
            search(Pattern::ANY.subject(from).predicate(to), Self::subject_connector);
            search(Pattern::ANY.object(from).predicate(to), Self::object_connector);
        }
    }
}
