//! What each kind of node does.

use foldhash::HashSet;

use super::{Flow, Frame, Halt, Next, Run, had_enough};
use crate::sparql::dataset::{Active, Found};
use crate::sparql::plan::{Expression, Kind, Node, Place, Slot, Step};
use crate::store::{Statement, TermId};
use crate::term::Text;

impl<'a> Run<'a> {
    /// Calls `next` with each solution of `node` that agrees with the row.
    pub(super) fn node(&self, node: &'a Node, frame: Frame<'_>, next: Next<'_>) -> Flow {
        self.counting(node, next, |next| {
            if self.is_apart(node, frame) {
                return self.rows(node, &*self.apart(node, frame)?, frame, next);
            }
            self.in_place(node, frame, next)
        })
    }

    /// Like [`node`](Self::node), where the row is known to have nothing that it must not see.
    pub(super) fn in_place(&self, node: &'a Node, frame: Frame<'_>, next: Next<'_>) -> Flow {
        self.tick()?;
        let row = frame.row;
        match &node.kind {
            Kind::Triple(places) => {
                self.triples(*places, self.matching(*places, frame), frame, next)
            }
            Kind::TripleTerm(whole, parts) => self.triple_term(*whole, *parts, frame, next),
            Kind::Path(path, ends) => self.path(path, *ends, frame, next),
            Kind::Values(table) => self.rows(node, table, frame, next),
            Kind::Filter(test, _) if self.holds(test, frame)? => next(),
            Kind::Filter(..) => Ok(()),
            Kind::Union(branches) => branches.iter().try_for_each(|it| self.node(it, frame, next)),
            Kind::Graph(name, inner) => self.graph(*name, inner, frame, next),
            Kind::Sequence(sequence) => self.steps(&sequence.steps, frame, next),
            Kind::Grouping(grouping) => self.groups(grouping, frame, next),
            Kind::Service(service) => self.path_service(node.id, service, frame, next),
            Kind::Select(select) => {
                let own = row.clone();
                self.select(select, Frame { row: &own, ..frame }, &mut |cells| {
                    row.with_cells(select.columns.iter().copied().zip(cells.iter().copied()), next)
                })
            }
        }
    }

    pub(super) fn has_solution(&self, node: &'a Node, frame: Frame<'_>) -> Flow<bool> {
        had_enough(self.node(node, frame, &mut || Err(Halt::Enough)))
    }

    #[inline]
    pub(super) fn matching(&self, places: [Place; 3], frame: Frame<'_>) -> Found<'a> {
        let given = |at: usize| frame.row.at(places[at]);
        self.plan.dataset.matching(frame.graph, [given(0), given(1), given(2)])
    }

    /// The innermost loop of every join. `found` agrees with the row, so it only has to bind.
    #[inline]
    pub(super) fn triples(
        &self,
        places: [Place; 3],
        mut found: Found<'_>,
        Frame { row, .. }: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let free = |at: usize| places[at].slot().filter(|&slot| row.get(slot).is_none());
        let (s, p, o) = (free(0), free(1), free(2));
        let bind = |slot: Option<Slot>, cell| slot.into_iter().for_each(|it| row.set(it, cell));
        let has = |slot: Option<Slot>, id| slot.is_none_or(|it| row.get(it) == Some(id));
        let flow = found.try_for_each(|Statement { triple, .. }| {
            self.tick()?;
            bind(s, Some(triple.subject));
            bind(p, Some(triple.predicate));
            bind(o, Some(triple.object));
            // One variable may stand in two places.
            if has(s, triple.subject) && has(p, triple.predicate) { next() } else { Ok(()) }
        });
        bind(s, None);
        bind(p, None);
        bind(o, None);
        flow
    }

    fn triple_term(
        &self,
        whole: Slot,
        parts: [Place; 3],
        frame: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let (row, mut terms) = (frame.row, self.terms.borrow_mut());
        let ids = match (row.get(whole), parts.map(|part| row.at(part))) {
            (Some(id), _) => match Text::of(&terms.text(id)) {
                Text::Triple(texts) => Some((id, texts.map(|text| terms.id(text)))),
                _ => None,
            },
            (None, [Some(s), Some(p), Some(o)]) => {
                terms.triple_term([s, p, o]).zip(Some([s, p, o]))
            }
            _ => None,
        };
        drop(terms);
        let Some((id, ids)) = ids else { return Ok(()) };
        row.with(parts.into_iter().zip(ids).chain([(Place::Slot(whole), id)]), next)
    }

    fn graph(&self, name: Place, inner: &'a Node, frame: Frame<'_>, next: Next<'_>) -> Flow {
        let dataset = &self.plan.dataset;
        let mut enter = |id: TermId| {
            let frame = Frame { graph: Active::Named(id), ..frame };
            frame.row.with([(name, id)], &mut || self.node(inner, frame, next))
        };
        if let Some(id) = frame.row.at(name) {
            return if dataset.has_named(id) { enter(id) } else { Ok(()) };
        }
        let Some(mut anchor) = self.anchor(inner, frame) else {
            return dataset.named().iter().copied().try_for_each(enter);
        };
        let mut seen = HashSet::default();
        anchor.try_for_each(|statement| {
            self.tick()?;
            statement.graph.filter(|&id| seen.insert(id)).map_or(Ok(()), &mut enter)
        })
    }

    /// The matches, in all named graphs, of the rarest triple that each solution of `node` needs.
    /// Only their graphs are worth entering.
    pub(super) fn anchor(&self, node: &Node, frame: Frame<'_>) -> Option<Found<'a>> {
        match &node.kind {
            Kind::Triple(places) => {
                Some(self.matching(*places, Frame { graph: Active::EachNamed, ..frame }))
            }
            Kind::Sequence(sequence) => sequence
                .opening()
                .iter()
                .filter_map(|it| self.anchor(it, frame))
                .min_by_key(Found::bound),
            _ => None,
        }
    }

    fn steps(&self, steps: &'a [Step], frame: Frame<'_>, next: Next<'_>) -> Flow {
        match steps {
            [] => next(),
            [last] => self.step(last, frame, next),
            [first, rest @ ..] => self.step(first, frame, &mut || self.steps(rest, frame, next)),
        }
    }

    fn step(&self, step: &'a Step, frame: Frame<'_>, next: Next<'_>) -> Flow {
        match step {
            Step::Join(operands) => self.join(operands, frame, next),
            Step::Optional(right, condition) => {
                let mut has_matched = false;
                self.node(right, frame, &mut || {
                    let matches =
                        condition.as_ref().map_or(Ok(true), |it| self.holds(it, frame))?;
                    has_matched |= matches;
                    if matches { next() } else { Ok(()) }
                })?;
                if has_matched { Ok(()) } else { next() }
            }
            Step::Minus(right) if self.is_removed(right, frame)? => Ok(()),
            Step::Minus(_) => next(),
            Step::Bind(bindings) => {
                self.solution.set(self.solution.get() + 1);
                self.bind(bindings, frame, next)
            }
        }
    }

    fn bind(&self, bindings: &'a [(Slot, Expression)], frame: Frame<'_>, next: Next<'_>) -> Flow {
        let [(slot, expression), rest @ ..] = bindings else { return next() };
        let cell = self.cell(expression, frame)?;
        frame.row.with_cells([(*slot, cell)].into_iter(), &mut || self.bind(rest, frame, next))
    }

    /// `MINUS` removes a row that agrees with a solution of `right` and shares a variable with it.
    fn is_removed(&self, right: &'a Node, frame: Frame<'_>) -> Flow<bool> {
        let (certain, possible) = (&right.variables.certain, &right.variables.possible);
        if certain.iter().any(|slot| frame.has_joined(slot)) {
            return self.has_solution(right, frame);
        } else if !possible.iter().any(|slot| frame.has_joined(slot)) {
            return Ok(false);
        }
        let table = self.apart(right, frame)?;
        let (_, mut rows) = table.candidates(possible.iter().map(|slot| frame.row.get(slot)));
        had_enough(rows.try_for_each(|cells| {
            self.tick()?;
            let cells = possible.iter().zip(cells.iter().copied());
            let shares = cells.clone().any(|(slot, cell)| cell.is_some() && frame.has_joined(slot));
            if shares { frame.row.with_cells(cells, &mut || Err(Halt::Enough)) } else { Ok(()) }
        }))
    }
}
