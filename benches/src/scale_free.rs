//! A seeded, scale-free RDF graph, streamed in constant memory.
//!
//! Entities arrive one by one, and each links to earlier ones, the oldest most often. Drawing
//! the target as `index · u³` has the effect of preferential attachment (degrees follow a power
//! law of exponent 2.5) with no table of degrees to keep.

use std::io::{self, Write};

use fastrand::Rng;

const TYPE: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";
const SCHEMA: &str = "http://example.org/schema/";

const CLASSES: usize = 40;
const PROPERTIES: usize = 16;
/// How many links entities make, in turn. None is above `PROPERTIES`, so that each link of an
/// entity has a property of its own and no statement repeats.
const LINKS: [usize; 8] = [1, 4, 2, 1, 14, 3, 2, 5];
/// An entity's label and type.
const FACTS: usize = 2;
const NAME_BITS: u32 = 36;

/// A connected graph of labelled, typed entities under a small schema.
///
/// A seed's smaller graphs are the beginnings of its larger ones.
#[derive(Clone, Copy, Debug)]
pub struct ScaleFree {
    statements: u64,
    seed: u64,
}

impl ScaleFree {
    /// The graph of exactly this many distinct statements.
    pub fn new(statements: u64, seed: u64) -> Self {
        Self { statements, seed }
    }

    /// Writes the graph as N-Triples, in small pieces: give it a buffered writer.
    pub fn write(self, out: impl Write) -> io::Result<()> {
        let mut lines = Lines { out, left: self.statements };
        for line in schema() {
            lines.write([&line])?;
        }
        let classes: Vec<_> = (0..CLASSES).map(class).collect();
        let properties: Vec<_> = (0..PROPERTIES).map(property).collect();
        let mut rng = Rng::with_seed(self.seed);
        let (mut subject, mut object) = (String::new(), String::new());
        let mut index = 0;
        while lines.left > 0 {
            Entity(index).spell_iri(&mut subject);
            Entity(index).spell_label(&mut object);
            lines.write([&subject, " ", LABEL, " \"", &object, "\"@en"])?;
            let class = &classes[early(&mut rng, CLASSES as u64) as usize];
            lines.write([&subject, " ", TYPE, " ", class])?;

            let links = if index == 0 { 0 } else { LINKS[index as usize % LINKS.len()] };
            let first = early(&mut rng, PROPERTIES as u64) as usize;
            for property in properties.iter().cycle().skip(first).take(links) {
                Entity(early(&mut rng, index)).spell_iri(&mut object);
                lines.write([&subject, " ", property, " ", &object])?;
            }
            index += 1;
        }
        lines.out.flush()
    }

    /// Labels of entities drawn evenly, without end. Empty if the graph is too small to hold any.
    pub fn labels(self) -> impl Iterator<Item = String> {
        let turn = LINKS.iter().map(|links| links + FACTS).sum::<usize>() as u64;
        let turns = self.statements.saturating_sub(schema().len() as u64) / turn;
        let entities = turns * LINKS.len() as u64;
        let mut rng = Rng::with_seed(!self.seed);
        std::iter::from_fn(move || {
            let mut label = String::new();
            (entities > 0).then(|| Entity(rng.u64(..entities)))?.spell_label(&mut label);
            Some(label)
        })
    }
}

/// A number below `bound`, most often a small one.
fn early(rng: &mut Rng, bound: u64) -> u64 {
    let u = rng.f64();
    (bound as f64 * u * u * u) as u64
}

fn class(index: usize) -> String {
    format!("<{SCHEMA}Class{index}>")
}

fn property(index: usize) -> String {
    format!("<{SCHEMA}link{index}>")
}

/// A ternary tree of classes and one of properties, as statements without their final dots.
fn schema() -> Vec<String> {
    let parent = |index: usize| index.checked_sub(1).map(|index| index / 3);
    let mut lines = Vec::new();
    for index in 0..CLASSES {
        let this = class(index);
        lines.push(format!("{this} {TYPE} <{RDFS}Class>"));
        lines.push(format!("{this} {LABEL} \"Class {index}\"@en"));
        lines.extend(parent(index).map(|up| format!("{this} <{RDFS}subClassOf> {}", class(up))));
    }
    for index in 0..PROPERTIES {
        let this = property(index);
        lines.push(format!("{this} {LABEL} \"link {index}\"@en"));
        lines.push(format!("{this} <{RDFS}domain> {}", class(index / 4)));
        lines.push(format!("{this} <{RDFS}range> {}", class(index % 4)));
        lines.extend(
            parent(index).map(|up| format!("{this} <{RDFS}subPropertyOf> {}", property(up))),
        );
    }
    lines
}

/// An entity, by its order of arrival.
#[derive(Clone, Copy)]
struct Entity(u64);

impl Entity {
    /// A one-to-one scramble of the index. In real data hubs do not sort together, and a store
    /// must not gain from it here.
    fn name(self) -> u64 {
        let mix = |x: u64| {
            let x = x.wrapping_mul(0x9E37_79B9_7F4A_7C15) & ((1 << NAME_BITS) - 1);
            x ^ (x >> (NAME_BITS / 2))
        };
        mix(mix(self.0 + 1))
    }

    fn spell_iri(self, text: &mut String) {
        let name = self.name();
        let digits = (0..NAME_BITS).step_by(4).map(|at| b"0123456789abcdef"[bits(name, at, 4)]);
        text.replace_range(.., "<http://example.org/entity/");
        text.extend(digits.map(char::from));
        text.push('>');
    }

    /// Two words of three syllables, which no other entity has.
    fn spell_label(self, text: &mut String) {
        let name = self.name();
        text.clear();
        for syllable in 0..NAME_BITS / 6 {
            let consonant = char::from(b"bdfghjklmnprstvz"[bits(name, 6 * syllable, 4)]);
            if syllable == 3 {
                text.push(' ');
            }
            text.push(if syllable % 3 == 0 { consonant.to_ascii_uppercase() } else { consonant });
            text.push(char::from(b"aeio"[bits(name, 6 * syllable + 4, 2)]));
        }
    }
}

fn bits(number: u64, from: u32, count: u32) -> usize {
    (number >> from) as usize & ((1 << count) - 1)
}

/// Writes statements until the count is reached, and drops the rest.
struct Lines<W> {
    out: W,
    left: u64,
}

impl<W: Write> Lines<W> {
    fn write<const N: usize>(&mut self, pieces: [&str; N]) -> io::Result<()> {
        if self.left == 0 {
            return Ok(());
        }
        self.left -= 1;
        pieces.iter().try_for_each(|piece| self.out.write_all(piece.as_bytes()))?;
        self.out.write_all(b" .\n")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{HashMap, HashSet};

    use oxttl::NTriplesParser;

    use super::*;

    fn text(statements: u64, seed: u64) -> String {
        let mut bytes = Vec::new();
        ScaleFree::new(statements, seed).write(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn has_exactly_the_distinct_statements_asked_for() {
        for size in [0, 1, 200, 5_003] {
            let text = text(size, 1);
            let triples: HashSet<_> =
                NTriplesParser::new().for_slice(&text).map(Result::unwrap).collect();
            assert_eq!((triples.len(), text.lines().count()), (size as usize, size as usize));
        }
    }

    #[test]
    fn the_seed_decides_the_graph() {
        assert!(text(2_000, 1).starts_with(&text(1_000, 1)));
        assert_ne!(text(1_000, 1), text(1_000, 2));
    }

    #[test]
    fn each_drawn_label_names_one_entity() {
        let text = text(1_000, 1);
        for label in ScaleFree::new(1_000, 1).labels().take(300) {
            assert_eq!(text.matches(&format!("\"{label}\"")).count(), 1, "{label}");
        }
        assert_eq!(ScaleFree::new(10, 1).labels().next(), None);
    }

    #[test]
    fn a_hundredth_of_the_targets_draw_a_quarter_of_the_links() {
        let text = text(60_000, 1);
        let mut links = HashMap::<_, usize>::new();
        let objects = text.lines().filter_map(|line| line.split(' ').nth(2));
        for object in objects.filter(|object| object.contains("/entity/")) {
            *links.entry(object).or_default() += 1;
        }
        let mut degrees: Vec<_> = links.into_values().collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let top: usize = degrees[..degrees.len() / 100].iter().sum();
        assert!(4 * top > degrees.iter().sum(), "{top}");
    }
}
