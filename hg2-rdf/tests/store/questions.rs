//! Asks a source everything, so that two can be held to the same answers.

use std::collections::BTreeSet;
use std::fmt::Debug;

use hg2_rdf::Source;
use hg2_rdf::ask::{Layers, Naming, PathOptions, Scope, SearchOptions, Select, Weighting};
use hg2_rdf::input::Format;
use serde::Serialize;

use crate::datasets::NAMES;

pub(crate) fn told(answer: Result<impl Serialize, impl ToString>) -> String {
    answer.map_or_else(|error| error.to_string(), |it| serde_json::to_string(&it).unwrap())
}

fn sorted(items: impl Iterator<Item: Debug>) -> String {
    format!("{:?}", items.map(|item| format!("{item:?}")).collect::<BTreeSet<_>>())
}

/// What a source says to every kind of question.
pub(crate) fn answers(source: &Source) -> Vec<String> {
    let (naming, mut info, mut exported) = (Naming::default(), source.info(), Vec::new());
    info.bytes = 0;
    source.export(Format::NQuads, &mut exported).unwrap();
    let structure = source.structure().unwrap();
    let term = |stop| structure.term(stop);
    let mut answers = vec![
        format!("{info:?}"),
        String::from_utf8(exported).unwrap(),
        sorted(structure.graph_edges().map(|edge| [edge.from, edge.kind, edge.to].map(term))),
        sorted(structure.node_connectors().map(|it| (term(it.from), it.kind, term(it.to)))),
    ];
    for name in NAMES {
        answers.push(told(source.show(name, 3, &naming)));
        answers.push(told(source.find(name, 5, &naming)));
    }
    let scopes = [
        (Scope::default(), Select::Best),
        (Scope::default().layers(Layers::Data), Select::Any),
        (Scope::default().layers(Layers::Flat).directed(true), Select::All),
        (Scope::default().layers(Layers::Both).weighting(Weighting::Rarity), Select::Cheapest(3)),
    ];
    for (scope, select) in scopes {
        let options = PathOptions::default().scope(scope).select(select);
        let finder = source.paths(&options).unwrap();
        answers.extend(NAMES.windows(2).map(|pair| told(finder.find(pair[0], pair[1]))));
    }
    let [both, data] = [Layers::Both, Layers::Data].map(|it| Scope::default().layers(it));
    let rarity = both.clone().weighting(Weighting::Rarity);
    let mut trees = vec![source.search(&["alpha", "b"], &SearchOptions::default())];
    for scope in [both, data, rarity] {
        let forests = [source.spanning_forest(&scope), source.shortest_path_tree(NAMES[0], &scope)];
        trees.extend(forests.map(|forest| Ok(forest?.answer())));
        trees.push(source.connect(&NAMES[..3], &scope));
    }
    answers.extend(trees.into_iter().map(told));
    answers
}
