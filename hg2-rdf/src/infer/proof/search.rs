//! Works back from a statement, cheapest attempt first.
//!
//! A *question* is a pattern. It is asked once, and keeps its answers for every rule that needs
//! them, so cycles end. An *attempt* is a rule on its way to answering one. Attempts are taken in
//! the order of the smallest whole proof that they could be part of, so each answer is first found
//! by a smallest proof, and nothing dearer than the goal's is looked at. This is Earley deduction
//! with the weights of Nederhof, "Weighted deductive parsing and Knuth's algorithm" (2003).

use std::collections::{BTreeMap, VecDeque};

use foldhash::{HashMap, HashSet};
use hg2_traverse::{Budget, Stopped};

use super::derivations::Derivations;
use crate::infer::rules::{AtomIndex, Match, Premise, Rule};
use crate::store::{Pattern, Store, TermId, Triple};

/// A search gives up when it has made this many attempts and answers, which is about 2 GB.
const MOST_WORK: usize = 1 << 24;
const BYTES_OF_WORK: usize = 128;
const LEAST_PATIENCE: usize = 1 << 12;
const WORK_BETWEEN_CHECKS: usize = 1 << 12;

/// The number of times that a proof uses a rule.
type Size = u64;

pub(super) struct Prover<'r> {
    store: &'r Store,
    conclusions: AtomIndex<&'r Rule>,
}

struct Search<'a, 'r> {
    prover: &'a Prover<'r>,
    budget: &'a Budget,
    derivations: &'a mut Derivations<'r>,
    /// By pattern, and by whether they take only direct statements.
    numbers: HashMap<([Option<TermId>; 3], bool), usize>,
    questions: Vec<Question<'r>>,
    derived: HashSet<(usize, Triple)>,
    agenda: BTreeMap<Size, VecDeque<Attempt<'r>>>,
    work: usize,
}

struct Question<'r> {
    /// The size of what the goal's proof has already used when it comes to this.
    base: Size,
    has_one_answer: bool,
    answers: Vec<(Triple, Size)>,
    /// The attempts that need an answer, each for one of its premises.
    waiting: Vec<(Attempt<'r>, u32)>,
}

#[derive(Clone)]
struct Attempt<'r> {
    question: usize,
    partial: Match<'r>,
    size: Size,
}

impl<'r> Prover<'r> {
    pub(super) fn new(store: &'r Store, rules: &'r [Rule]) -> Self {
        let conclusions = rules.iter().filter_map(|rule| Some((rule.conclusion?, rule)));
        Self { store, conclusions: AtomIndex::new(conclusions) }
    }

    /// Whether `goal` follows. If so, a smallest proof of it is now among `derivations`.
    ///
    /// Where the rules lead all over the data, it is far quicker to compute the closure than to
    /// exhaust the search. So a long search now and then asks `by_closure`, which may give up at as
    /// many bytes as the search has used.
    pub(super) fn prove(
        &self,
        goal: Triple,
        derivations: &mut Derivations<'r>,
        budget: &Budget,
        by_closure: impl Fn(usize) -> Option<bool>,
    ) -> Result<bool, Stopped> {
        let mut patience = LEAST_PATIENCE + self.store.statement_count();
        let (numbers, questions, derived, agenda, work) = Default::default();
        let mut search =
            Search { prover: self, budget, derivations, numbers, questions, derived, agenda, work };
        let goal = search.ask(Pattern::exactly(goal), false, 0)?;
        while search.questions[goal].answers.is_empty() {
            let Some(attempt) = search.next_attempt() else { return Ok(false) };
            search.advance(attempt)?;
            if search.work > patience {
                patience = match by_closure(search.work * BYTES_OF_WORK) {
                    Some(false) => return Ok(false),
                    Some(true) => usize::MAX,
                    None => 4 * search.work,
                };
            }
        }
        Ok(true)
    }

    /// A guess at how much work a premise is. What is asserted is a fair guide for the schema, but
    /// most of the data may be inferred. Far more ends in an object than leaves a subject, and an
    /// open predicate sets every rule to work.
    fn breadth(&self, pattern: Pattern, premise: &Premise) -> usize {
        let unseen = match (pattern.subject, pattern.predicate, pattern.object) {
            _ if premise.is_schema => 0,
            (None, None, None) => 1 << 30,
            (_, None, _) => 1 << 14,
            _ if premise.is_direct => 0,
            (Some(_), _, Some(_)) => 0,
            (Some(_), _, None) => 1,
            (None, _, Some(_)) => 1 << 10,
            (None, _, None) => 1 << 20,
        };
        self.store.matching(pattern).bound() + unseen
    }
}

impl<'r> Search<'_, 'r> {
    /// Gives the question's number. A new one gets its asserted answers, and an attempt for each
    /// rule that could give more.
    fn ask(&mut self, pattern: Pattern, is_direct: bool, base: Size) -> Result<usize, Stopped> {
        let terms = [pattern.subject, pattern.predicate, pattern.object];
        let question = *self.numbers.entry((terms, is_direct)).or_insert(self.questions.len());
        if question < self.questions.len() {
            return Ok(question);
        }
        let Prover { store, conclusions } = self.prover;
        let mut answers = Vec::new();
        for triple in store.triples(pattern) {
            self.spend()?;
            answers.push((triple, 0));
        }
        let has_one_answer = terms.iter().all(Option::is_some);
        self.questions.push(Question { base, has_one_answer, answers, waiting: Vec::new() });
        for rule in conclusions.fitting(pattern).filter(|rule| !(is_direct && rule.is_shortcut)) {
            if let Some(partial) = rule.start().towards(pattern, store) {
                self.schedule(Attempt { question, partial, size: 1 })?;
            }
        }
        Ok(question)
    }

    fn advance(&mut self, attempt: Attempt<'r>) -> Result<(), Stopped> {
        let Attempt { question, ref partial, size } = attempt;
        if self.is_settled(question) {
            return Ok(());
        }
        let open = partial.open().map(|(number, it)| (number, it, partial.pattern(it.atom)));
        let is_last = open.len() == 1;
        let narrowest =
            open.min_by_key(
                |&(_, premise, pattern)| {
                    if is_last { 0 } else { self.prover.breadth(pattern, premise) }
                },
            );
        let Some((number, premise, pattern)) = narrowest else {
            let mut conclusions = partial.conclusions(self.prover.store);
            return conclusions.try_for_each(|triple| self.conclude(&attempt, triple));
        };

        let base = self.questions[question].base.saturating_add(size);
        let needed = self.ask(pattern, premise.is_direct, base)?;
        for at in 0..self.questions[needed].answers.len() {
            self.resume(&attempt, number, self.questions[needed].answers[at])?;
        }
        self.questions[needed].waiting.push((attempt, number));
        Ok(())
    }

    fn conclude(&mut self, whole: &Attempt<'r>, triple: Triple) -> Result<(), Stopped> {
        let Attempt { question, ref partial, size } = *whole;
        if !self.derived.insert((question, triple)) || self.prover.store.contains(triple) {
            return Ok(());
        }
        self.spend()?;
        self.derivations.add(partial.rule, partial.premises(), triple);
        self.questions[question].answers.push((triple, size));
        let waiting = std::mem::take(&mut self.questions[question].waiting);
        waiting.iter().try_for_each(|(it, number)| self.resume(it, *number, (triple, size)))?;
        self.questions[question].waiting = waiting;
        Ok(())
    }

    fn resume(
        &mut self,
        attempt: &Attempt<'r>,
        premise: u32,
        (triple, size): (Triple, Size),
    ) -> Result<(), Stopped> {
        let Some(partial) = attempt.partial.with(premise, triple, self.prover.store) else {
            return Ok(());
        };
        let size = attempt.size.saturating_add(size);
        self.schedule(Attempt { question: attempt.question, partial, size })
    }

    fn schedule(&mut self, attempt: Attempt<'r>) -> Result<(), Stopped> {
        if self.is_settled(attempt.question) {
            return Ok(());
        }
        let least = self.questions[attempt.question].base.saturating_add(attempt.size);
        let equals = self.agenda.entry(least).or_default();
        // A whole one may end the search, so it goes before its equals.
        if attempt.partial.open().len() == 0 {
            equals.push_front(attempt);
        } else {
            equals.push_back(attempt);
        }
        self.spend()
    }

    fn next_attempt(&mut self) -> Option<Attempt<'r>> {
        let mut least = self.agenda.first_entry()?;
        let attempt = least.get_mut().pop_front();
        if least.get().is_empty() {
            least.remove();
        }
        attempt
    }

    fn is_settled(&self, question: usize) -> bool {
        let Question { has_one_answer, answers, .. } = &self.questions[question];
        *has_one_answer && !answers.is_empty()
    }

    fn spend(&mut self) -> Result<(), Stopped> {
        self.work += 1;
        match self.work {
            MOST_WORK.. => Err(Stopped::Memory),
            work if work % WORK_BETWEEN_CHECKS == 1 => self.budget.check(),
            _ => Ok(()),
        }
    }
}
