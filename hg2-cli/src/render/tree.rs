//! Trees, a step to a line, each below its parent.

use std::io::{self, Write};

use hg2_rdf::answer::{
    ForestSummary, Legend, MatchedBy, Status, Step, Tree, TreeAnswer, TreeSummary, WordMatch,
};
use hg2_rdf::ask::{Forest, Layers};
use indicatif::HumanCount;

use super::path::{Length, through};
use super::text::brief;
use super::{Palette, counted, step};
use crate::output::Output;

/// A step that lies deeper is not indented further, and says its depth instead.
const DEEPEST: usize = 40;
/// A forest with more steps is only summed up.
const MOST_STEPS_SHOWN: usize = 200;
const TREES_SUMMED_UP: usize = 10;

fn branches(out: &mut Output, tree: &Tree, legend: &Legend) -> io::Result<()> {
    let palette = out.palette;
    let matches = |node: &str| -> String {
        let own = tree.matches.iter().filter(|it| it.node == node);
        own.map(|it| matched(it, legend, palette)).collect()
    };
    for root in tree.nodes.iter().take(1) {
        writeln!(out, "{}{}", step::stop(root, legend, palette), matches(root))?;
    }
    // For each term from the root's child down to the last one: whether a sibling is still to come.
    let mut ancestors: Vec<(&str, bool)> = Vec::new();
    for (step, has_sibling) in tree.steps.iter().zip(have_later_siblings(&tree.steps)) {
        while ancestors.pop_if(|(term, _)| *term != step.from).is_some() {}
        let guides =
            ancestors.iter().take(DEEPEST).map(|&(_, open)| if open { "│  " } else { "   " });
        let depth = (ancestors.len() > DEEPEST).then(|| format!("[{}] ", ancestors.len() + 1));
        let (guides, depth) = (guides.collect::<String>(), depth.unwrap_or_default());
        let (fork, faint) = (if has_sibling { '├' } else { '└' }, palette.faint);
        // Each step of a search has a cost of its own, which would only crowd out the matches.
        let line = step::remarked(step, legend, palette, tree.score.is_none());
        writeln!(out, "{faint}{guides}{depth}{fork}{faint:#} {line}{}", matches(&step.to))?;
        ancestors.push((&step.to, has_sibling));
    }
    Ok(())
}

fn have_later_siblings(steps: &[Step]) -> impl Iterator<Item = bool> {
    let mut parents = std::collections::HashSet::new();
    let backwards: Vec<_> = steps.iter().rev().map(|step| !parents.insert(&step.from)).collect();
    backwards.into_iter().rev()
}

/// The word, and why the term stands for it unless its name shows that.
fn matched(found: &WordMatch, legend: &Legend, palette: Palette) -> String {
    let statement = found.cites.as_ref().and_then(|it| it.statement());
    let why = match (found.by, statement) {
        (MatchedBy::Label | MatchedBy::Id, _) if legend.name(&found.node).contains(&found.text) => {
            None
        }
        (MatchedBy::Class, Some([.., class])) if legend.name(class) != found.text => {
            Some(format!("an instance of {}, a kind of {}", legend.name(class), found.text))
        }
        (MatchedBy::Class, _) => Some(format!("an instance of {}", found.text)),
        (MatchedBy::Property, Some([.., object])) => Some(legend.name(object).into()),
        (_, Some([_, predicate, object])) => {
            Some(format!("{} {}", legend.verb(predicate), legend.name(object)))
        }
        (_, None) => Some(found.text.clone()),
    };
    let (why, mark) = (why.map(|why| format!(": {}", brief(&why))), palette.matched);
    format!("  {mark}‹{}{}›{mark:#}", brief(&found.word), why.unwrap_or_default())
}

fn length(tree: &Tree) -> Length {
    Length { steps: tree.steps.len(), cost: tree.cost }
}

/// Why an answer has no tree.
pub(super) fn verdict(status: Status, layers: Layers, message: Option<&str>) -> String {
    let why = message.map(|it| format!(": {}", super::printable(it))).unwrap_or_default();
    match status {
        Status::Limit => format!("Stopped{why}"),
        _ => format!("No tree {}{why}", through(layers)),
    }
}

fn no_tree(out: &mut Output, answer: &TreeAnswer) -> io::Result<()> {
    writeln!(out, "{}", verdict(answer.status, answer.layers, answer.message.as_deref()))
}

pub(crate) fn connection(out: &mut Output, answer: &TreeAnswer) -> io::Result<()> {
    if answer.status != Status::Found {
        return no_tree(out, answer);
    }
    for tree in &answer.trees {
        branches(out, tree, &answer.labels)?;
        let proof = match tree.lower_bound {
            Some(bound) => {
                format!("not proved cheapest, but no tree costs less than {}", step::cost(bound))
            }
            None => "proved cheapest".into(),
        };
        let (steps, price) = (counted(tree.steps.len() as u64, "step"), length(tree).price());
        writeln!(out, "{steps} {}{price}; {proof}", through(answer.layers))?;
    }
    Ok(())
}

pub(crate) fn ranking(out: &mut Output, answer: &TreeAnswer) -> io::Result<()> {
    if answer.status != Status::Found {
        return no_tree(out, answer);
    }
    for tree in &answer.trees {
        branches(out, tree, &answer.labels)?;
        let (steps, score) = (tree.steps.len() as u64, step::cost(tree.score.unwrap_or(tree.cost)));
        let doubt = if tree.optimal { "" } else { "; better trees may be missing" };
        writeln!(out, "{}, score {score}{doubt}\n", counted(steps, "step"))?;
    }
    let stop = answer.message.as_ref().map(|why| format!(", when {why}")).unwrap_or_default();
    writeln!(out, "{} {}{stop}", counted(answer.trees.len() as u64, "tree"), through(answer.layers))
}

/// Every tree of a small forest, or the outline of a large one.
pub(crate) fn forest(out: &mut Output, forest: &Forest<'_>) -> io::Result<()> {
    let summary = forest.summary(TREES_SUMMED_UP);
    if summary.steps > MOST_STEPS_SHOWN {
        outline(out, &summary)?;
        writeln!(out, "{}; --format json, ttl or dot gives them all", total(&summary))?;
    } else if summary.trees > 0 {
        let answer = forest.answer();
        answer.trees.iter().try_for_each(|tree| branches(out, tree, &answer.labels))?;
        writeln!(out, "{}", total(&summary))?;
    }
    match summary.status {
        Status::Found => Ok(()),
        status => writeln!(out, "{}", verdict(status, summary.layers, summary.message.as_deref())),
    }
}

/// The largest trees of a large forest, or the levels of its only one.
fn outline(out: &mut Output, summary: &ForestSummary) -> io::Result<()> {
    const LEVELS: usize = 12;
    for TreeSummary { root, cost, levels, .. } in &summary.largest {
        let length = Length { steps: levels.iter().sum(), cost: *cost };
        let (root, depth) = (step::stop(root, &summary.labels, out.palette), levels.len() as u64);
        writeln!(out, "{root}: {length}, {} deep", HumanCount(depth))?;
        if summary.trees == 1 {
            for (&count, depth) in levels.iter().take(LEVELS).zip(1..) {
                let count = HumanCount(count as u64).to_string();
                writeln!(out, "{count:>12} at {}", counted(depth, "step"))?;
            }
            if levels.len() > LEVELS {
                let rest = HumanCount(levels[LEVELS..].iter().sum::<usize>() as u64).to_string();
                writeln!(out, "{rest:>12} deeper")?;
            }
        }
    }
    match summary.trees - summary.largest.len() {
        0 => Ok(()),
        more => writeln!(out, "and {}", counted(more as u64, "smaller tree")),
    }
}

fn total(summary: &ForestSummary) -> String {
    let length = Length { steps: summary.steps, cost: summary.cost };
    format!("{} {}: {length}", counted(summary.trees as u64, "tree"), through(summary.layers))
}
