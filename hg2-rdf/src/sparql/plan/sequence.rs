//! Builds a sequence, with each operand and filter in the earliest join that may have it.

use foldhash::HashMap;

use super::expression::Reading;
use super::{Kind, Node, Planner, Sequence, Slot, Slots, Step, Variables};

pub(super) struct SequenceBuilder {
    steps: Vec<Step>,
    pub(super) variables: Variables,
    sensitive: Slots,
    /// The step that binds each certain slot.
    bound_by: HashMap<Slot, usize>,
    /// Whether a step so far uses a function such as `RAND`, which nothing may be moved ahead of.
    pub(super) is_volatile: bool,
}

impl SequenceBuilder {
    pub(super) fn new() -> Self {
        Self {
            steps: vec![Step::Join(Vec::new())],
            variables: Variables::default(),
            sensitive: Slots::default(),
            bound_by: HashMap::default(),
            is_volatile: false,
        }
    }

    pub(super) fn join(&mut self, operand: Node) {
        let Variables { certain, possible, needed, .. } = &operand.variables;
        let step = if self.is_volatile || possible.meets(&self.sensitive) {
            self.new_join()
        } else if needed.is_empty() && certain.iter().any(|it| self.bound_by.get(&it) == Some(&0)) {
            0
        } else {
            self.last_join()
        };
        for slot in certain.iter() {
            self.bound_by.entry(slot).and_modify(|by| *by = step.min(*by)).or_insert(step);
        }
        self.variables.allow(&operand.variables);
        self.variables.certain.add(certain);
        if needed.is_empty() && !self.variables.needed.is_empty() {
            self.variables.needed = self.variables.needed.without(certain);
        }
        self.put(step, operand);
    }

    pub(super) fn filter(&mut self, reading: Reading, planner: &mut Planner<'_>) {
        let Reading { expression, slots, is_volatile } = reading;
        let awaited = slots.within(&self.variables.possible);
        let bound_by = |step: usize, slot| Some(step.max(*self.bound_by.get(&slot)?));
        let step = match awaited.iter().try_fold(0, bound_by) {
            _ if is_volatile || self.is_volatile => self.new_join(),
            Some(step) => step,
            None => self.last_join(),
        };
        self.read(&slots);
        let variables = Variables { mentioned: slots, ..Variables::default() };
        self.put(step, planner.node(Kind::Filter(expression, awaited), variables));
    }

    pub(super) fn optional(&mut self, right: Node, condition: Option<Reading>) {
        self.read(&right.variables.possible);
        self.variables.allow(&right.variables);
        condition.iter().for_each(|condition| self.read(&condition.slots));
        self.steps.push(Step::Optional(Box::new(right), condition.map(|it| it.expression)));
    }

    pub(super) fn minus(&mut self, right: Node) {
        self.read(&right.variables.possible);
        self.variables.mentioned.add(&right.variables.mentioned);
        self.steps.push(Step::Minus(Box::new(right)));
    }

    pub(super) fn bind(&mut self, Reading { expression, mut slots, .. }: Reading, slot: Slot) {
        slots.extend([slot]);
        self.read(&slots);
        self.variables.possible.extend([slot]);
        match self.steps.last_mut() {
            Some(Step::Bind(bindings)) => bindings.push((slot, expression)),
            _ => self.steps.push(Step::Bind(vec![(slot, expression)])),
        }
    }

    pub(super) fn finish(mut self, planner: &mut Planner<'_>) -> Node {
        if let [Step::Join(operands)] = &mut self.steps[..]
            && let [only] = &operands[..]
            && !matches!(only.kind, Kind::Filter(..))
        {
            return operands.remove(0);
        }
        let mut steps = Vec::with_capacity(self.steps.len());
        for step in self.steps {
            match step {
                Step::Join(operands) => stage(operands, &mut steps),
                step => steps.push(step),
            }
        }
        let sequence = Sequence { steps, sensitive: self.sensitive, is_volatile: self.is_volatile };
        planner.node(Kind::Sequence(sequence), self.variables)
    }

    fn read(&mut self, slots: &Slots) {
        self.sensitive.add(&slots.without(&self.variables.certain));
        self.variables.mentioned.add(slots);
    }

    fn last_join(&mut self) -> usize {
        match self.steps.last() {
            Some(Step::Join(_)) => self.steps.len() - 1,
            _ => self.new_join(),
        }
    }

    fn new_join(&mut self) -> usize {
        self.steps.push(Step::Join(Vec::new()));
        self.steps.len() - 1
    }

    fn put(&mut self, step: usize, operand: Node) {
        if let Step::Join(operands) = &mut self.steps[step] {
            operands.push(operand);
        }
    }
}

/// Splits a join around each path service in it: first what leads to its ends, then the service,
/// then the rest. No count could tell that order.
fn stage(mut operands: Vec<Node>, steps: &mut Vec<Step>) {
    let is_service = |node: &Node| !node.variables.needed.is_empty();
    while let Some(at) = operands.iter().position(is_service) {
        let service = operands.remove(at);
        let outputs = service.variables.possible.without(&service.variables.needed);
        let (mut linked, mut before) = (service.variables.needed.clone(), Vec::new());
        let mut bound = Slots::default();
        while let Some(at) = operands.iter().position(|node| match &node.kind {
            Kind::Filter(_, awaited) => awaited.without(&bound).is_empty(),
            _ => {
                let possible = &node.variables.possible;
                !is_service(node) && possible.meets(&linked) && !possible.meets(&outputs)
            }
        }) {
            linked.add(&operands[at].variables.possible);
            bound.add(&operands[at].variables.certain);
            before.push(operands.remove(at));
        }
        steps.extend([Step::Join(before), Step::Join(vec![service])]);
    }
    steps.push(Step::Join(operands));
}
