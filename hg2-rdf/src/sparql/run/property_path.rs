//! Walks property paths.

use foldhash::HashSet;

use super::{Flow, Frame, Halt, Next, Run, had_enough};
use crate::sparql::dataset::Active;
use crate::sparql::plan::{Place, PropertyPath};
use crate::sparql::table::Cell;
use crate::store::TermId;

/// How many ends of a path a join looks at to count it.
const SAMPLE: u64 = 256;

type Visit<'v> = &'v mut dyn FnMut(TermId) -> Flow;

/// Walks in one graph and one direction.
#[derive(Clone, Copy)]
struct Walker<'r, 'a> {
    run: &'r Run<'a>,
    graph: Active,
    is_backward: bool,
}

impl<'a> Run<'a> {
    pub(super) fn path(
        &self,
        path: &PropertyPath,
        ends: [Place; 2],
        frame: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let (row, walker) = (frame.row, self.walker(frame));
        let given = ends.map(|end| row.at(end));
        // With no step, a constant matches itself, but two variables match only the graph's nodes.
        let are_variables =
            ends.iter().all(|end| end.slot().is_some_and(|it| !frame.is_pinned(it)));
        if are_variables
            && path.may_be_empty()
            && !given.into_iter().flatten().all(|it| walker.has_node(it))
        {
            return Ok(());
        }
        let mut bind = |from, to| row.with(ends.into_iter().zip([from, to]), next);
        match given {
            [Some(from), Some(to)] => (0..walker.ways(path, from, to)?).try_for_each(|_| {
                self.tick()?;
                bind(from, to)
            }),
            [Some(from), None] => walker.walk(path, from, &mut |to| bind(from, to)),
            [None, Some(to)] => walker.turned().walk(path, to, &mut |from| bind(from, to)),
            [None, None] => {
                let mut seen = HashSet::default();
                walker.starts(path, &mut |from| match seen.insert(from) {
                    true => walker.walk(path, from, &mut |to| bind(from, to)),
                    false => Ok(()),
                })
            }
        }
    }

    /// The number of ends if they are few, or else of the statements that the path could walk.
    pub(super) fn count_path(
        &self,
        path: &PropertyPath,
        ends: [Place; 2],
        frame: Frame<'_>,
    ) -> Flow<u64> {
        let walker = self.walker(frame);
        let (walker, from) = match ends.map(|end| frame.row.at(end)) {
            [Some(_), Some(_)] => return Ok(2),
            [Some(from), None] => (walker, from),
            [None, Some(to)] => (walker.turned(), to),
            [None, None] if path.may_be_empty() => return Ok(2 * walker.size(None) + 2),
            [None, None] => return Ok(walker.statements(path).saturating_mul(4)),
        };
        let mut count = 0;
        let is_large = had_enough(walker.walk(path, from, &mut |_| {
            count += 1;
            if count < SAMPLE { Ok(()) } else { Err(Halt::Enough) }
        }))?;
        Ok(if is_large { walker.statements(path).max(SAMPLE) } else { count })
    }

    fn walker(&self, frame: Frame<'_>) -> Walker<'_, 'a> {
        Walker { run: self, graph: frame.graph, is_backward: false }
    }
}

impl Walker<'_, '_> {
    fn turned(self) -> Self {
        Self { is_backward: !self.is_backward, ..self }
    }

    /// Visits the end of each way that `path` leads from `from`.
    fn walk(self, path: &PropertyPath, from: TermId, visit: Visit<'_>) -> Flow {
        self.run.tick()?;
        match path {
            PropertyPath::Link(id) => {
                self.steps(Some(from), Some(*id), &[], &mut |_, to| visit(to))
            }
            // Each end comes once, however many predicates lead to it.
            PropertyPath::AnyBut(ids) => {
                let mut seen = HashSet::default();
                self.steps(Some(from), None, ids, &mut |_, to| {
                    if seen.insert(to) { visit(to) } else { Ok(()) }
                })
            }
            PropertyPath::Inverse(path) => self.turned().walk(path, from, visit),
            PropertyPath::Sequence(parts) => self.in_turn(parts, from, visit),
            PropertyPath::Alternative(parts) => {
                parts.iter().try_for_each(|it| self.walk(it, from, visit))
            }
            &PropertyPath::Repeat { ref path, may_stay, may_go_on } => {
                let (mut seen, mut pending) = (HashSet::default(), vec![from]);
                if may_stay {
                    seen.insert(from);
                    visit(from)?;
                }
                while let Some(at) = pending.pop() {
                    self.walk(path, at, &mut |to| {
                        if !seen.insert(to) {
                            return Ok(());
                        }
                        pending.extend((may_go_on && to != from).then_some(to));
                        visit(to)
                    })?;
                }
                Ok(())
            }
        }
    }

    fn in_turn(self, parts: &[PropertyPath], from: TermId, visit: Visit<'_>) -> Flow {
        match self.split(parts) {
            Some((first, rest)) => self.walk(first, from, &mut |at| self.in_turn(rest, at, visit)),
            None => visit(from),
        }
    }

    fn split(self, parts: &[PropertyPath]) -> Option<(&PropertyPath, &[PropertyPath])> {
        if self.is_backward { parts.split_last() } else { parts.split_first() }
    }

    /// How many ways lead from `from` to `to`. A class has few superclasses and many subclasses,
    /// so it tries from each end in turn, going further each time, until one walk is done.
    fn ways(self, path: &PropertyPath, from: TermId, to: TermId) -> Flow<u64> {
        let gives_each_once = matches!(path, PropertyPath::Repeat { .. });
        let (mut walker, mut from, mut to, mut allowance) = (self, from, to, 64u64);
        loop {
            let (mut seen, mut ways) = (0, 0);
            let was_cut = had_enough(walker.walk(path, from, &mut |end| {
                (seen, ways) = (seen + 1, ways + u64::from(end == to));
                let is_known = gives_each_once && ways > 0;
                if is_known || seen > allowance { Err(Halt::Enough) } else { Ok(()) }
            }))?;
            if !was_cut || (gives_each_once && ways > 0) {
                return Ok(ways);
            }
            (walker, from, to, allowance) = (walker.turned(), to, from, 2 * allowance);
        }
    }

    /// Visits every term that `path` may lead from, some more than once.
    fn starts(self, path: &PropertyPath, visit: Visit<'_>) -> Flow {
        match path {
            PropertyPath::Link(id) => self.steps(None, Some(*id), &[], &mut |from, _| visit(from)),
            PropertyPath::AnyBut(ids) => self.steps(None, None, ids, &mut |from, _| visit(from)),
            PropertyPath::Inverse(path) => self.turned().starts(path, visit),
            PropertyPath::Sequence(parts) => {
                self.split(parts).map_or(Ok(()), |it| self.starts(it.0, visit))
            }
            PropertyPath::Alternative(parts) => {
                parts.iter().try_for_each(|it| self.starts(it, visit))
            }
            PropertyPath::Repeat { path, may_stay: false, .. } => self.starts(path, visit),
            PropertyPath::Repeat { .. } => {
                self.steps(None, None, &[], &mut |from, to| visit(from).and_then(|()| visit(to)))
            }
        }
    }

    fn steps(
        self,
        from: Cell,
        predicate: Cell,
        barred: &[TermId],
        visit: &mut dyn FnMut(TermId, TermId) -> Flow,
    ) -> Flow {
        let given =
            if self.is_backward { [None, predicate, from] } else { [from, predicate, None] };
        self.run.plan.dataset.matching(self.graph, given).try_for_each(|statement| {
            self.run.tick()?;
            match statement.triple.terms() {
                [_, predicate, _] if barred.contains(&predicate) => Ok(()),
                [subject, _, object] if self.is_backward => visit(object, subject),
                [subject, _, object] => visit(subject, object),
            }
        })
    }

    fn has_node(self, id: TermId) -> bool {
        let has = |given| self.run.plan.dataset.matching(self.graph, given).next().is_some();
        has([Some(id), None, None]) || has([None, None, Some(id)])
    }

    fn statements(self, path: &PropertyPath) -> u64 {
        match path {
            PropertyPath::Link(id) => self.size(Some(*id)),
            PropertyPath::AnyBut(_) => self.size(None),
            PropertyPath::Inverse(path) | PropertyPath::Repeat { path, .. } => {
                self.statements(path)
            }
            PropertyPath::Sequence(parts) | PropertyPath::Alternative(parts) => {
                parts.iter().map(|part| self.statements(part)).sum()
            }
        }
    }

    fn size(self, predicate: Cell) -> u64 {
        self.run.plan.dataset.matching(self.graph, [None, predicate, None]).bound()
    }
}
