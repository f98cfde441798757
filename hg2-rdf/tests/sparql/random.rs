//! Random queries against spareval, which with no optimiser follows the algebra to the letter.

use fastrand::Rng;
use hg2_rdf::oxrdf::Dataset;
use hg2_rdf::sparql::SparqlOptions;
use hg2_rdf::update::Transaction;
use spareval::{QueryEvaluator, QueryResults};

use crate::fixture::source;

const NODES: [&str; 4] = [":a", ":b", ":c", ":d"];
const PREDICATES: [&str; 3] = [":p", ":q", ":r"];
const VARIABLES: [&str; 4] = ["?w", "?x", "?y", "?z"];

struct Writer(Rng);

impl Writer {
    fn one(&mut self, of: &[&str]) -> String {
        of[self.0.usize(..of.len())].into()
    }

    fn statements(&mut self, count: usize) -> String {
        let mut statement = |_| {
            let object = if self.0.u8(..4) == 0 { self.one(&["1", "2"]) } else { self.one(&NODES) };
            let triple = format!("{} {} {object} .", self.one(&NODES), self.one(&PREDICATES));
            match self.0.u8(..3) {
                0 => format!("GRAPH {} {{ {triple} }}\n", self.one(&[":a", ":g"])),
                _ => triple + "\n",
            }
        };
        (0..count).map(&mut statement).collect()
    }

    fn term(&mut self) -> String {
        if self.0.u8(..5) == 0 { self.one(&NODES) } else { self.one(&VARIABLES) }
    }

    fn triple(&mut self) -> String {
        let verb = match self.0.u8(..8) {
            0 => self.one(&["?w", ":p+", "^:q", ":p/:q", "(:p|^:q)+", "(:q/:r)+"]),
            _ => self.one(&PREDICATES),
        };
        format!("{} {verb} {} .", self.term(), self.term())
    }

    fn test(&mut self) -> String {
        let (a, b) = (self.one(&VARIABLES), self.term());
        match self.0.u8(..9) {
            0 => format!("BOUND({a})"),
            1 => format!("!BOUND({a})"),
            2 => format!("{a} = {b}"),
            3 => format!("{a} != {b}"),
            4 => format!("{a} IN (:a, :c)"),
            5 => format!("({} {} {})", self.test(), self.one(&["&&", "||"]), self.test()),
            6 => format!("{a} + 1 > 2"),
            _ => format!("{} {{ {} }}", self.one(&["EXISTS", "NOT EXISTS"]), self.triple()),
        }
    }

    fn group(&mut self, depth: u8) -> String {
        let parts: Vec<_> = (0..self.0.usize(1..4)).map(|_| self.part(depth)).collect();
        format!("{{ {} }}", parts.join(" "))
    }

    fn part(&mut self, depth: u8) -> String {
        let (a, inner) = (self.one(&VARIABLES), depth.saturating_sub(1));
        match self.0.u8(..if depth == 0 { 8 } else { 17 }) {
            0..5 => self.triple(),
            5 => format!("FILTER({})", self.test()),
            6 => format!("BIND({} AS {a})", self.term()),
            7 => format!("VALUES {a} {{ :a {} }}", self.one(&[":b", "UNDEF", "1"])),
            8..11 => format!("OPTIONAL {}", self.group(inner)),
            11 => format!("MINUS {}", self.group(inner)),
            12 => format!("{} UNION {}", self.group(inner), self.group(inner)),
            13 => self.group(inner),
            14 => format!(
                "GRAPH {} {{ {} {} }}",
                self.one(&["?g", "?x", ":g"]),
                self.triple(),
                self.triple()
            ),
            15 => format!("{{ SELECT {} {a} {} }}", self.one(&["", "DISTINCT"]), self.group(inner)),
            _ => format!("{{ SELECT ?x (COUNT(*) AS ?z) {} GROUP BY ?x }}", self.group(inner)),
        }
    }
}

#[test]
fn random_queries_agree_with_the_algebra() {
    let (mut asked, mut answered) = (0, 0);
    for seed in 0..16 {
        let mut writer = Writer(Rng::with_seed(seed));
        let (loaded, options) = (source(&writer.statements(20)), SparqlOptions::default());
        let mut transaction = Transaction::in_memory(&loaded).unwrap();
        let [removed, added] = [(); 2].map(|()| writer.statements(8 * (seed as usize % 2)));
        transaction
            .update(&format!("DELETE DATA {{ {removed} }}; INSERT DATA {{ {added} }}"), &options)
            .unwrap();
        let source = transaction.commit().unwrap().source;
        let dataset: Dataset = source.quads().unwrap().collect();

        for _ in 0..100 {
            let text = format!("PREFIX : <urn:x:> SELECT ?g ?w ?x ?y ?z {}", writer.group(2));
            // A BIND may have picked a variable that is taken.
            let Ok(algebra) = spargebra::SparqlParser::new().parse_query(&text) else { continue };
            let evaluator = QueryEvaluator::new().without_optimizations();
            let QueryResults::Solutions(rows) =
                evaluator.prepare(&algebra).execute(&dataset).unwrap()
            else {
                unreachable!("it is a SELECT");
            };
            let mut expected: Vec<_> = rows.map(|row| row.unwrap().values().to_vec()).collect();
            let mut got = source.query(&text, &options).unwrap().rows().unwrap();
            for rows in [&mut expected, &mut got] {
                rows.sort_by_cached_key(|row| format!("{row:?}"));
            }
            assert!(got == expected, "{text}\n{dataset}\ngot {got:?}\nexpected {expected:?}");
            (asked, answered) = (asked + 1, answered + usize::from(!got.is_empty()));
        }
    }
    assert!(asked > 1000 && answered > asked / 3, "{answered} of {asked} had rows");
}
