//! The HG(2) of a dataset and its five classic models, on the examples of the literature.

use hg2_core::hif::Hif;
use hg2_rdf::Source;
use hg2_rdf::ask::{AskError, Layers, PathOptions, Scope, Select};
use hg2_rdf::export::GraphFormat;
use hg2_rdf::structure::{Model, Role};

use crate::dataset::Dataset;
use crate::source::{ask, open, spelled, turtle, within};

const T1: &str = ":Picasso :paints :Guernica . :Guernica a :Paint . :Zapata a :Paint .
    :paints rdfs:range :Paint; rdfs:domain :Painter .";
const T2: &str =
    ":Painter :paints :Paint . :Artist :creates :Artifact . :paints rdfs:subPropertyOf :creates .";

fn export(source: &Source, format: GraphFormat, model: Option<Model>) -> String {
    let mut bytes = Vec::new();
    source.export_graph(format, model, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_model_has_its_published_size_in_every_format() {
    let sizes = [
        (T1, [(6, 5), (9, 5), (14, 15), (9, 5), (9, 10)]),
        (T2, [(6, 3), (7, 3), (10, 9), (7, 3), (7, 6)]),
    ];
    for (text, expected) in sizes {
        let source = turtle(text);
        let listed = source.info_with_models().unwrap().models;
        assert_eq!(listed.len(), expected.len());
        for (size, expected) in listed.into_iter().zip(expected) {
            assert_eq!((size.nodes as usize, size.edges as usize), expected, "{}", size.model);
            let xml = export(&source, GraphFormat::GraphMl, Some(size.model));
            let count = |tag| xml.matches(tag).count();
            assert_eq!((count("<node "), count("<edge ") + count("<hyperedge>")), expected);
            let hif = Hif::parse(export(&source, GraphFormat::Hif, Some(size.model)).as_bytes());
            let hg2 = hif.as_ref().unwrap().hg2();
            assert_eq!((hg2.hypernodes().len(), hg2.hyperedges().len()), expected);
        }
    }
}

#[test]
fn labels_stay_text_in_graphml_and_dot() {
    let source = turtle(r#":a rdfs:label "<&\"\\N\u0001" ."#);
    let xml = export(&source, GraphFormat::GraphMl, None);
    assert!(xml.contains(r#"<data key="label">&lt;&amp;&quot;\N\u0001</data>"#), "{xml}");
    let dot = export(&source, GraphFormat::Dot, None);
    assert!(dot.contains(r#"[label="<&amp;\"\\N ","#), "{dot}");
}

#[test]
fn two_instances_of_a_class_are_joined_only_through_the_schema() {
    let layered = |layers| {
        spelled(ask(&turtle(T1), ["Picasso", "Zapata"], within(Scope::default().layers(layers))))
    };
    assert!(layered(Layers::Data).is_empty());
    assert_eq!(layered(Layers::Both), ["Picasso Guernica Paint Zapata = 3"]);
}

#[test]
fn a_terminal_edge_follows_only_its_own_initial_edge() {
    let source = turtle(&[T1, T2].concat());
    let options = || within(Scope::default().directed(true)).model(Model::Ldm3n);
    let to_creates = ask(&source, ["Picasso", "creates"], options());
    let triple_path = to_creates.as_ref().unwrap().paths[0].statements.clone().unwrap();
    assert_eq!(
        Vec::from_iter(triple_path.iter().map(|it| &it[2])),
        ["<urn:x:Guernica>", "<urn:x:creates>"]
    );
    assert_eq!(spelled(to_creates), ["Picasso paints rdfs:subPropertyOf creates = 3"]);
    let to_paint = ask(&source, ["Picasso", ":Paint"], options());
    assert_eq!(spelled(to_paint), ["Picasso paints rdfs:range Paint = 3"]);
}

#[test]
fn a_bipartite_path_passes_statements_and_the_vocabulary() {
    let (source, options) =
        (turtle(":a a :A . :b a :B ."), PathOptions::default().model(Model::Bipartite));
    let answer = ask(&source, [":a", ":b"], options.clone());
    assert_eq!(spelled(answer), ["a «a is a A» rdf:type «b is a B» b = 4"]);
    let refused = ask(&source, [":a", ":b"], options.select(Select::All));
    assert!(matches!(refused, Err(AskError::Conflict(..))));
}

#[test]
fn a_term_that_stands_twice_in_a_statement_is_reached_in_the_role_that_was_walked() {
    let options = within(Scope::default().directed(true)).model(Model::Bipartite);
    let answer = ask(&turtle(":a :p :p ."), [":a", ":p"], options).unwrap();
    let roles = answer.paths[0].steps.iter().filter_map(|step| step.role);
    assert_eq!(Vec::from_iter(roles), [Role::Subject, Role::Object]);
}

#[test]
fn on_rdf_a_statement_needs_its_subject_and_its_property() {
    let source = turtle(T1);
    let reach = |from: &[&str]| source.reach(from, None, &Scope::default()).unwrap().arrivals.len();
    assert_eq!([reach(&["Picasso"]), reach(&["Picasso", "paints"])], [0, 1]);
    let answer =
        source.reach(&["Picasso", "paints", "rdf:type"], Some(":Paint"), &Scope::default());
    assert_eq!(answer.unwrap().hyperpath.map(|it| (it.cost, it.hyperedges.len())), Some((2.0, 2)));
}

#[test]
fn a_document_with_two_creators_has_the_published_hyperedges() {
    let source = turtle(":doc :creator 'One', 'Two'; :publisher :press .");
    let structure = source.structure().unwrap();
    let hg2 = structure.to_editable(|stop| structure.term(stop).unwrap().to_string()).unwrap();
    assert_eq!((hg2.hyperedges().len(), hg2.hypernodes().len()), (3, 6));
    for (key, edge) in hg2.hyperedges() {
        let ([predicate], [subject, _]) = (edge.head(), edge.tail()) else { panic!("{edge:?}") };
        assert_eq!(hg2.hypernode(*subject).unwrap(), "<urn:x:doc>");
        let connectors = hg2.edge_connectors().filter(|(_, it)| it.from == key);
        let to: Vec<_> = connectors.map(|(_, it)| hg2.graph_node(it.to).unwrap()).collect();
        assert!(to[0].ends_with("#Statement>") && to[1] == hg2.hypernode(*predicate).unwrap());
    }
}

/// Each edge and connector as a line of its ends' names.
macro_rules! lines {
    ($hg2:expr, $name:expr) => {{
        let (hg2, name) = ($hg2, $name);
        let node = |&key: &_| name(hg2.hypernode(key).unwrap());
        let class = |key| name(hg2.graph_node(key).unwrap());
        let edge = |key| {
            let edge = hg2.hyperedge(key).unwrap();
            [edge.head(), edge.tail()]
                .map(|side| side.iter().map(node).collect::<String>())
                .join("→")
        };
        (hg2.hyperedges().map(|(key, _)| edge(key)))
            .chain(
                hg2.graph_edges().map(|(_, it)| class(it.from) + &name(&it.kind) + &class(it.to)),
            )
            .chain(hg2.node_connectors().map(|(_, it)| node(&it.from) + &class(it.to)))
            .chain(hg2.edge_connectors().map(|(_, it)| edge(it.from) + &class(it.to)))
            .collect::<Vec<_>>()
    }};
}

#[test]
fn the_packed_store_its_editable_copy_and_its_hif_are_one_structure() {
    for seed in 0..20 {
        let data = Dataset::random(&mut fastrand::Rng::with_seed(seed));
        let source = open("random.nq", data.n_quads());
        let structure = source.structure().unwrap();
        let copy = structure.to_editable(|stop| structure.term(stop).unwrap().to_string()).unwrap();
        copy.check().unwrap();
        assert!(copy.hypernodes().map(|(_, term)| term.as_str()).eq(data.terms()));
        for term in data.terms().into_iter().filter(|term| term.starts_with("<urn:")) {
            assert_eq!(copy.graph_nodes().any(|(_, it)| it == term), data.is_graph_node(term));
        }
        let lines = lines!(&copy, String::clone);
        let statements = data.0.keys().map(|[s, p, o]| format!("{p}→{s}{o}"));
        assert!(statements.eq(lines[..copy.hyperedges().len()].iter().cloned()));
        let hif = Hif::parse(export(&source, GraphFormat::Hif, None).as_bytes()).unwrap();
        assert_eq!(lines!(hif.hg2(), |item: &hg2_core::hif::Item| item.id().to_string()), lines);

        let info = source.info();
        let counted =
            info.statements + info.graph_edges + info.node_connectors + info.edge_connectors;
        assert_eq!(counted, lines.len() as u64);
    }
}
