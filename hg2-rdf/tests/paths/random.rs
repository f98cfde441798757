//! Every layer, filter, cost and selector on random datasets, against the definition.

use fastrand::Rng;
use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::ask::{Layers, Scope, Select};

use crate::dataset::{Dataset, Term};
use crate::definition::Question;
use crate::source::{ask, open, turtle, within};

const LAYERS: [Layers; 6] =
    [Layers::Auto, Layers::IsA, Layers::Data, Layers::Schema, Layers::Both, Layers::Flat];

fn question(rng: &mut Rng, data: &Dataset, layers: Layers) -> Question {
    let mut terms = Vec::from_iter(data.terms());
    rng.shuffle(&mut terms);
    let predicates: Vec<Term> = data.0.keys().map(|triple| triple[1]).collect();
    let [via, costly] = [(); 2].map(|()| predicates[rng.usize(..predicates.len())]);
    let (cost, max_steps) = (rng.u64(..4), rng.u32(1..4));
    let mut one_in = |count| rng.u8(..count) == 0;
    Question {
        ends: [terms[0], terms[1]],
        layers,
        directed: one_in(5),
        through_literals: one_in(6),
        through_vocabulary: one_in(6),
        only_named_graph: one_in(8) && data.0.values().any(|&is_named| is_named),
        via: one_in(10).then_some(via),
        avoid: one_in(5).then_some(terms[2 - usize::from(one_in(8))]),
        cost: one_in(3).then_some((costly, cost)),
        max_steps: one_in(8).then_some(max_steps),
    }
}

/// Says whether there is a path.
fn check(source: &Source, data: &Dataset, question: &Question, select: Select) -> bool {
    let answer = ask(source, question.ends, within(question.scope()).select(select)).unwrap();
    let (layers, steps, all) = question.answer(data);
    let context =
        || format!("{}{question:?} {select:?}\n{:?}\n{all:?}", data.n_quads(), answer.paths);
    let status = if all.is_empty() { Status::None } else { Status::Found };
    assert_eq!((answer.status, answer.layers), (status, layers), "{}", context());

    let ties = all.iter().take_while(|path| (path.0, path.1) == (all[0].0, all[0].1)).count();
    let count = match select {
        Select::Count => 0,
        Select::All => ties,
        Select::Cheapest(count) => count.min(all.len()),
        _ => ties.min(1),
    };
    assert_eq!(
        answer.count,
        (select == Select::Count).then(|| (ties as u64).into()),
        "{}",
        context()
    );
    assert_eq!(answer.paths.len(), count, "{}", context());
    for (place, path) in answer.paths.iter().enumerate() {
        let choices = if select == Select::Any { &all[..ties] } else { &all[place..=place] };
        let is_right = choices.iter().any(|it| path.nodes == it.3 && path.cost == it.0 as f64);
        assert!(is_right, "{}", context());
        for given in &path.steps {
            let mut between = steps.iter().filter(|it| it.ends == [&given.from, &given.to]);
            let is_step = between.any(|it| {
                (it.kind, it.cost as f64) == (given.kind, given.cost)
                    && *given.statement().unwrap() == it.cites
            });
            assert!(is_step, "{}", context());
        }
    }
    !all.is_empty()
}

#[test]
fn paths_agree_with_the_definition_in_every_layer() {
    let selects = [Select::Any, Select::Best, Select::All, Select::Count, Select::Cheapest(6)];
    let mut found = [0; LAYERS.len()];
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let data = Dataset::random(rng);
        let source = open("random.nq", data.n_quads());
        for (layers, found) in LAYERS.into_iter().zip(&mut found) {
            for select in selects {
                *found += u32::from(check(&source, &data, &question(rng, &data, layers), select));
            }
        }
    }
    assert!(found.iter().all(|&count| count > 20), "{found:?}");
}

/// A limit on steps that never binds sends a search by cost over the same view.
#[test]
fn both_layers_give_the_same_paths_breadth_first_as_by_cost() {
    let mut with_edge_connectors = 0;
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let statement = |_| {
            let [a, b, class, property] = [150, 150, 12, 9].map(|count| rng.u8(..count));
            match rng.u8(..12) {
                0..3 => format!(":n{a} a :C{class} ."),
                3 => format!(":C{} rdfs:subClassOf :C{class} .", a % 12),
                4 if a < 30 => format!(":p{property} rdfs:domain :C{class}; :p{} :n{b} .", a % 9),
                _ => format!(":n{a} :p{property} :n{b} ."),
            }
        };
        let text: String = (0..200).map(statement).collect();
        let (source, names) = (turtle(&text), Vec::from_iter(text.split([' ', ';', '.'])));
        let names = Vec::from_iter(names.into_iter().filter(|name| name.starts_with(':')));
        for select in [Select::Best, Select::All].repeat(10) {
            let ends = [(); 2].map(|()| names[rng.usize(..names.len())]);
            let scope = Scope::default().layers(Layers::Both);
            let paths = |scope| ask(&source, ends, within(scope).select(select)).unwrap().paths;
            let by_cost = paths(scope.clone().max_steps(1000));
            assert_eq!(paths(scope), by_cost, "{text}\n{ends:?}");
            with_edge_connectors += by_cost.iter().any(|it| it.cost > it.steps.len() as f64) as u32;
        }
    }
    assert!(with_edge_connectors > 50);
}
