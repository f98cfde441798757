//! Geometry is checked on random pictures, and escaping by reading each format back.

use proptest::prelude::*;

use super::label::clean;
use super::layout::{Frame, Layout};
use super::model::{Class, Edge, Layer, Node, Picture, Sketch};
use crate::answer::StepKind;

const HOSTILE: [&str; 10] = [
    "</text><script>alert(1)</script>",
    "\"]; n9 [label=\"x\\",
    "a & b &amp; \\N \\G",
    "x\"| n9\n  click n0 call alert()",
    "`**bold**` fa:fa-car $$x$$ %%{init}%% direction TB",
    "\u{0}\u{8}\u{1b}[31m\u{FFFF}",
    "\u{202E}gnp.exe",
    "]]><!--",
    "ﬂ°°60¶ß",
    "",
];

fn node(term: &str, label: &str, layer: Layer) -> Node {
    let (term, label) = (term.to_owned(), label.to_owned());
    Node { term, label, layer, literal: false, end: false, answers: Vec::new() }
}

fn edge(from: usize, to: usize, label: &str) -> Edge {
    let (label, kind) = (label.to_owned(), StepKind::Hyperedge);
    let (statement, answers) = (None, Vec::new());
    Edge {
        from,
        to,
        label,
        kind,
        reversed: false,
        undirected: false,
        inferred: false,
        statement,
        answers,
    }
}

fn graph(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Picture {
    Picture {
        nodes: vec![node("<urn:n>", "node", Layer::Data); nodes],
        edges: edges.map(|(from, to)| edge(from, to, "link")).collect(),
        classes: Vec::new(),
        caption: "",
    }
}

fn hostile(text: &str) -> Picture {
    let statement = Some([text; 3].map(str::to_owned));
    Picture {
        nodes: vec![node(text, text, Layer::Data), node("<urn:b>", "b", Layer::Data)],
        edges: vec![Edge { statement, ..edge(0, 1, text) }],
        classes: vec![Class { term: text.into(), label: text.into(), instances: vec![0] }],
        caption: "",
    }
}

fn any_picture() -> impl Strategy<Value = Picture> {
    let label = || prop_oneof!["[a-zA-Z ]{0,40}", "[一-龥]{1,60}", "[א-ת ]{1,30}", "\\PC{0,90}"];
    let nodes = prop::collection::vec((label(), prop::bool::weighted(0.3)), 1..14);
    let edges = prop::collection::vec((0..99_usize, 0..99_usize, label(), any::<bool>()), 0..20);
    let classes = prop::collection::vec((label(), 0..99_usize), 0..5);
    (nodes, edges, classes).prop_map(|(nodes, edges, classes)| {
        let count = nodes.len();
        let nodes = nodes.iter().map(|(l, schema)| node("", l, Layer::BOTH[usize::from(*schema)]));
        let edges = edges.into_iter().map(|(from, to, label, reversed)| Edge {
            reversed,
            ..edge(from % count, to % count, &label)
        });
        let classes = classes.into_iter().map(|(label, instance)| Class {
            term: String::new(),
            label,
            instances: vec![instance % count],
        });
        let (nodes, edges, classes) = (nodes.collect(), edges.collect(), classes.collect());
        Picture { nodes, edges, classes, caption: "" }
    })
}

fn overlap(a: Frame, b: Frame) -> bool {
    a.left() < b.right() && b.left() < a.right() && a.top() < b.bottom() && b.top() < a.bottom()
}

proptest! {
    #[test]
    fn boxes_stay_apart_and_inside_the_picture(picture in any_picture()) {
        let layout = Layout::new(&picture);
        let plates = layout.nodes.iter().chain(&layout.labels).chain(&layout.classes);
        let frames: Vec<Frame> = plates.map(|plate| plate.frame).collect();
        for (at, &frame) in frames.iter().enumerate() {
            prop_assert!(frame.left() >= 0.0 && frame.right() <= layout.width);
            prop_assert!(frame.top() >= 0.0 && frame.bottom() <= layout.height);
            for &other in &frames[..at] {
                prop_assert!(!overlap(frame, other), "{frame:?} overlaps {other:?}");
            }
        }
    }

    #[test]
    fn data_is_above_schema_and_arrows_touch_their_nodes(picture in any_picture()) {
        let layout = Layout::new(&picture);
        for (node, plate) in picture.nodes.iter().zip(&layout.nodes) {
            let (_, band) = layout.bands.iter().find(|(layer, _)| *layer == node.layer).unwrap();
            prop_assert!(band.top() < plate.frame.top() && plate.frame.bottom() < band.bottom());
        }
        prop_assert!(layout.bands.is_sorted_by(|a, b| a.0 <= b.0 && a.1.bottom() < b.1.top()));
        for (edge, route) in picture.edges.iter().zip(&layout.routes) {
            let target = layout.nodes[edge.arrow().1].frame;
            let side = if route.back < 0.0 { target.left() } else { target.right() };
            prop_assert_eq!(route.tip.x, side);
            prop_assert!((target.top()..target.bottom()).contains(&route.tip.y));
        }
    }

    #[test]
    fn the_branches_of_a_tree_do_not_cross(parents in prop::collection::vec(0..999_usize, 1..60)) {
        let edges = parents.iter().enumerate().map(|(at, parent)| (parent % (at + 1), at + 1));
        let picture = graph(parents.len() + 1, edges);
        let layout = Layout::new(&picture);
        let ends = |edge: &Edge| [edge.from, edge.to].map(|node| layout.nodes[node].frame);
        for [from, to] in picture.edges.iter().map(ends) {
            for [above, other] in picture.edges.iter().map(ends) {
                prop_assert!(above.x != from.x || above.y >= from.y || other.y < to.y);
            }
        }
    }
}

#[test]
fn a_path_is_one_level_line_from_left_to_right() {
    let layout = Layout::new(&graph(5, (0..4).map(|at| (at, at + 1))));
    assert!(layout.nodes.is_sorted_by(|a, b| a.frame.x < b.frame.x && a.frame.y == b.frame.y));
}

#[test]
fn alternatives_of_different_lengths_meet_at_the_right() {
    let layout = Layout::new(&graph(4, [(0, 1), (0, 2), (2, 3), (3, 1)].into_iter()));
    assert!([0, 2, 3, 1].map(|node| layout.nodes[node].frame.x).is_sorted_by(|a, b| a < b));
}

#[test]
fn huge_pictures_grow_in_proportion_to_their_edges() {
    const NODES: usize = 20_000;
    let chain = || (1..NODES).map(|at| (at - 1, at));
    let star = || (1..NODES).map(|at| (0, at));
    for picture in
        [graph(NODES, chain()), graph(NODES, star()), graph(NODES, chain().chain(star()))]
    {
        let curves: usize = Layout::new(&picture).routes.iter().map(|r| r.line.curves.len()).sum();
        assert!(curves <= 8 * picture.edges.len());
    }
}

#[test]
fn alternatives_share_their_common_stops_and_steps() {
    let mut sketch = Sketch::default();
    for stops in [["a", "b", "c"], ["a", "b", "d"]] {
        let [a, b, c] = stops.map(|term| sketch.node(node(term, term, Layer::Data)));
        sketch.edge(edge(a, b, "p"));
        sketch.edge(edge(b, c, "p"));
        sketch.next_answer();
    }
    let picture = sketch.finish("");
    let nodes: Vec<_> = picture.nodes.iter().map(|node| node.answers.as_slice()).collect();
    let edges: Vec<_> = picture.edges.iter().map(|edge| edge.answers.as_slice()).collect();
    assert_eq!(nodes, [&[0, 1][..], &[0, 1], &[0], &[1]]);
    assert_eq!(edges, [&[0, 1][..], &[0], &[1]]);
}

#[test]
fn labels_stay_text_in_svg() {
    let shape = |document: &roxmltree::Document| -> Vec<String> {
        let elements = document.descendants().filter(|n| n.is_element() && !n.has_tag_name("text"));
        elements.map(|n| format!("{} {}", n.tag_name().name(), n.attributes().len())).collect()
    };
    let plain = hostile("a").svg().to_string();
    let plain = shape(&roxmltree::Document::parse(&plain).unwrap());
    for text in HOSTILE {
        let svg = hostile(text).svg().to_string();
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert_eq!(shape(&document), plain);
        let title = document.descendants().find(|node| node.has_tag_name("title")).unwrap();
        assert_eq!(title.text().unwrap_or(""), clean(text));
    }
}

/// The text outside double quotes, where a backslash protects the next character.
fn outside_quotes(text: &str) -> String {
    let (mut outside, mut quoted, mut chars) = (String::new(), false, text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' if quoted => drop(chars.next()),
            '"' => quoted = !quoted,
            _ if !quoted => outside.push(c),
            _ => {}
        }
    }
    outside
}

#[test]
fn labels_stay_text_in_dot_and_mermaid() {
    let write = |text| [hostile(text).dot().to_string(), hostile(text).mermaid().to_string()];
    for text in HOSTILE {
        let [dot, mermaid] = write(text);
        assert_eq!(
            [&dot, &mermaid].map(|s| outside_quotes(s)),
            write("a").map(|s| outside_quotes(&s))
        );
        assert!(!dot.contains(" & "), "Graphviz reads entities: {dot}");
        for markup in ["<", "`", "$", "%", "fa:", "direction TB", "\\", "ﬂ", "\"\""] {
            assert!(!mermaid.contains(markup), "{markup} in {mermaid}");
        }
    }
}

#[test]
fn mermaid_is_given_no_markdown_and_none_of_its_own_stand_ins() {
    for (label, written) in [
        ("1. FC Köln", "1#46; FC Köln"),
        ("12) x", "12#41; x"),
        ("- a-b (c) d.", "#45; a-b (c) d."),
        ("see WWW.a.org", "see WWW#46;a.org"),
        ("ﬂ°lt¶ß", "#64258;#8288;°lt#182;#8288;ß"),
    ] {
        let mermaid = hostile(label).mermaid().to_string();
        assert!(mermaid.contains(&format!("n0(\"{written}\")")), "{mermaid}");
    }
}

#[test]
fn a_label_cannot_reach_beyond_its_box() {
    assert_eq!(clean(" a\n\tb\u{202E}c\u{7} "), "a bc\u{FFFD}");
    assert_eq!(clean(&format!("e{}", "\u{301}".repeat(99))).chars().count(), 5);
    let layout = Layout::new(&hostile(&"W".repeat(1_000_000)));
    assert!(layout.nodes[0].frame.width < 260.0 && layout.nodes[0].frame.height < 100.0);
    assert!(layout.nodes[0].text.lines.last().unwrap().ends_with('…'));
}
