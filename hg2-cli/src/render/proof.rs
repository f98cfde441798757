//! A proof as a tree, with its conclusion on top and asserted statements as its leaves.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::time::Duration;

use hg2_rdf::Source;
use hg2_rdf::answer::{
    Contradiction, Contradictions, Legend, ProofAnswer, ProofStep, Status, StepKind,
};
use hg2_rdf::infer::{Inference, WhyOptions};

use super::{Palette, counted, step};
use crate::output::Output;

/// A deeper part is continued below, so that a long chain does not run off the screen.
const DEEPEST: usize = 16;
/// How long a warning waits for its proof.
const PATIENCE: Duration = Duration::from_secs(5);

pub(crate) fn answer(out: &mut Output, answer: &ProofAnswer) -> io::Result<()> {
    let roots = if answer.proof.is_empty() { &[][..] } else { &[0] };
    let tree = Tree::new(&answer.proof, &answer.labels, out.palette);
    tree.write(roots, false, &mut |line| writeln!(out, "{line}"))?;
    writeln!(out, "{}", verdict(answer))
}

pub(super) fn verdict(answer: &ProofAnswer) -> String {
    let asserted = answer.proof.iter().filter(|step| step.is_asserted()).count() as u64;
    let (steps, rules) = (answer.proof.len() as u64 - asserted, answer.inference);
    match answer.status {
        Status::Found if steps == 0 => "It is asserted".into(),
        Status::Found => {
            let (steps, asserted) =
                (counted(steps, "step"), counted(asserted, "asserted statement"));
            format!("It follows by {rules} in {steps} from {asserted}")
        }
        Status::None => {
            let statement = sentence(&answer.statement, &answer.labels, Palette::default());
            let hint = if rules == Inference::Rdfs { "; --infer owl has more rules" } else { "" };
            format!("{statement} does not follow by {rules}{hint}")
        }
        Status::Limit => format!("Stopped: {}", answer.message.as_deref().unwrap_or_default()),
    }
}

pub(crate) fn contradictions(out: &mut Output, answer: &Contradictions) -> io::Result<()> {
    for it in &answer.contradictions {
        writeln!(out, "{}\n", contradiction(it, &answer.labels, out.palette))?;
    }
    writeln!(out, "{}", tally(answer))
}

pub(super) fn tally(answer: &Contradictions) -> String {
    match (&answer.message, answer.count) {
        (Some(why), _) => format!("Stopped: {why}"),
        (None, 0) => "No contradiction follows".into(),
        (None, count) => counted(count as u64, "contradiction"),
    }
}

/// What a user should hear of a closure that was just asked for.
pub(crate) fn warnings(source: &Source) -> Vec<String> {
    let Some(closure) = source.closure() else {
        return vec!["--infer does nothing, since this source is not RDF".into()];
    };
    let mut warnings = Vec::new();
    if closure.crowded > 0 {
        warnings.push(format!(
            "owl:sameAs gives {} very many names; what follows is stored under one name of each",
            counted(closure.crowded, "resource")
        ));
    }
    if closure.contradictions > 0 {
        let count = counted(closure.contradictions, "contradiction");
        let mut lines =
            vec![format!("found {count}; `hg2 why SOURCE --contradictions` proves each")];
        if let Ok(first) = source.contradictions(1, &WhyOptions::default().timeout(PATIENCE)) {
            let spell = |it| contradiction(it, &first.labels, Palette::default());
            lines.extend(first.contradictions.iter().map(spell));
        }
        warnings.push(lines.join("\n"));
    }
    warnings
}

fn contradiction(it: &Contradiction, legend: &Legend, palette: Palette) -> String {
    let Palette { strong, faint, .. } = palette;
    let mut text =
        format!("{strong}Contradiction{strong:#}  {faint}[{}, {}]{faint:#}", it.reason, it.rule);
    let _ = Tree::new(&it.proof, legend, palette).write(&it.premises, true, &mut |line| {
        text.extend(["\n", line]);
        Ok(())
    });
    text
}

pub(super) fn sentence([s, p, o]: &[String; 3], legend: &Legend, palette: Palette) -> String {
    let arrow = step::arrow(legend.verb(p), StepKind::Statement, false);
    format!("{} {arrow} {}", step::stop(s, legend, palette), step::stop(o, legend, palette))
}

type Lines<'a> = dyn FnMut(&str) -> io::Result<()> + 'a;

struct Tree<'a> {
    steps: &'a [ProofStep],
    legend: &'a Legend,
    palette: Palette,
    is_shown: Vec<bool>,
    continued: VecDeque<usize>,
}

impl<'a> Tree<'a> {
    fn new(steps: &'a [ProofStep], legend: &'a Legend, palette: Palette) -> Self {
        Self {
            steps,
            legend,
            palette,
            is_shown: vec![false; steps.len()],
            continued: VecDeque::new(),
        }
    }

    fn write(
        mut self,
        roots: &[usize],
        as_branches: bool,
        lines: &mut Lines<'_>,
    ) -> io::Result<()> {
        if as_branches {
            self.branches(roots, "", lines)?;
        } else {
            self.continued.extend(roots);
        }
        let mut is_first = !as_branches;
        while let Some(root) = self.continued.pop_front() {
            if !std::mem::take(&mut is_first) {
                lines("")?;
            }
            lines(&self.line(root, None))?;
            self.branches(&self.steps[root].premises, "", lines)?;
        }
        Ok(())
    }

    fn branches(
        &mut self,
        premises: &[usize],
        indent: &str,
        lines: &mut Lines<'_>,
    ) -> io::Result<()> {
        for (place, &at) in premises.iter().enumerate() {
            let (fork, stem) =
                if place + 1 < premises.len() { ("├─ ", "│  ") } else { ("└─ ", "   ") };
            let below = &self.steps[at].premises;
            let elsewhere = if below.is_empty() {
                None
            } else if std::mem::replace(&mut self.is_shown[at], true) {
                Some(if self.continued.contains(&at) { "see below" } else { "see above" })
            } else if indent.chars().count() >= 3 * DEEPEST {
                self.continued.push_back(at);
                Some("see below")
            } else {
                None
            };
            lines(&format!("{indent}{fork}{}", self.line(at, elsewhere)))?;
            if elsewhere.is_none() {
                self.branches(below, &format!("{indent}{stem}"), lines)?;
            }
        }
        Ok(())
    }

    fn line(&self, at: usize, elsewhere: Option<&str>) -> String {
        let (step, faint) = (&self.steps[at], self.palette.faint);
        let remark = match elsewhere {
            Some(place) => place.into(),
            None if step.is_asserted() => step.rule.clone(),
            None => format!("{}, {}", step.reason, step.rule),
        };
        format!(
            "{}  {faint}[{remark}]{faint:#}",
            sentence(&step.statement, self.legend, self.palette)
        )
    }
}
