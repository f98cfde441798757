//! Random data, and random queries of the kinds that have a translation.

const NODES: &[&str] = &[":a", ":b", ":c", "_:x"];
const VARIABLES: &[&str] = &["?s", "?o", "?v", "?S"];

/// Distinct values that the standard puts in one order, for `:number` and `:text`.
const NUMBERS: &[&str] = &["-10", "-2.5", "0", "1e0", "2", "10", "\"3.5\"^^xsd:float"];
const TEXTS: &[&str] = &["''", "'a'", "'A'", "'a '", "'ab'", "'Ba'", "'é'", "'%'", "'10'"];
const OTHERS: &[&str] = &[
    "01",
    "1",
    "1.0",
    "true",
    "false",
    "'a'@en",
    "'ab'@en-gb",
    "'b'@de",
    "'x'^^:unknown",
    "'x'^^xsd:integer",
    "'2020-01-01'^^xsd:date",
    "'2021-01-01T00:00:00Z'^^xsd:dateTime",
];

pub(crate) struct Query {
    pub(crate) text: String,
    /// Whether it fixes the order of its rows.
    pub(crate) is_ordered: bool,
}

pub(crate) struct Random(fastrand::Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    fn value(&mut self) -> &'static str {
        self.pick(&[&NODES[..3], NUMBERS, TEXTS, OTHERS].concat())
    }

    pub(crate) fn data(&mut self) -> String {
        let mut data = ":g { :a :p :hidden }".to_owned();
        for _ in 0..7 {
            let objects = [
                self.pick(NODES),
                self.value(),
                self.value(),
                self.pick(NUMBERS),
                self.pick(TEXTS),
            ];
            for (predicate, object) in [":p", ":q", ":q", ":number", ":text"].iter().zip(objects) {
                data += &format!("{} {predicate} {object} .\n", self.pick(NODES));
            }
        }
        data
    }

    pub(crate) fn query(&mut self) -> Query {
        let distinct = self.pick(&["", "DISTINCT"]);
        let (text, is_ordered) = match self.0.u8(..10) {
            0 => (format!("ASK {}", self.group(2)), true),
            1 | 2 => (self.ordered(distinct), true),
            3..=5 => (
                format!("SELECT ?s ?o ?v {{ ?s ?p ?o. ?s :q ?v FILTER({}) }}", self.condition(1)),
                false,
            ),
            _ => {
                let projection = self.pick(&["?s ?o ?v ?S", "?o", "?v ?s ?unused", "*"]);
                (format!("SELECT {distinct} {projection} {}", self.group(2)), false)
            }
        };
        Query { text, is_ordered }
    }

    /// It sorts by all that it shows, and shows at most one blank node, so it has no ties.
    fn ordered(&mut self, distinct: &str) -> String {
        let mut keys =
            ["?s", "?n", "?t"].map(|key| format!("{}({key})", self.pick(&["ASC", "DESC"])));
        self.0.shuffle(&mut keys);
        format!(
            "SELECT {distinct} {} {{ ?s :text ?t OPTIONAL {{ ?s :number ?n FILTER(?n < 3) }} }} ORDER BY {} {}",
            self.pick(&["?s ?n ?t", "?n", "?t ?s"]),
            keys.join(" "),
            self.pick(&["", "LIMIT 4", "OFFSET 2", "LIMIT 3 OFFSET 1"]),
        )
    }

    fn group(&mut self, depth: u8) -> String {
        let mut parts = Vec::new();
        for _ in 0..self.0.u8(1..=2 + depth / 2) {
            parts.push(match self.0.u8(..if depth == 0 { 4 } else { 9 }) {
                0..=3 => self.triple(),
                4..=6 => format!("OPTIONAL {}", self.group(depth - 1)),
                7 => format!("{} UNION {}", self.group(depth - 1), self.group(depth - 1)),
                _ => format!("{{ {} }} OPTIONAL {}", self.triple(), self.group(depth - 1)),
            });
        }
        if self.0.u8(..4) == 0 {
            parts.push(format!("FILTER({})", self.condition(1)));
        }
        format!("{{ {} }}", parts.join(" "))
    }

    fn triple(&mut self) -> String {
        let subject = self.pick(&["?s", "?s", "?s", "?o", "?S", ":a", "[]"]);
        let predicate =
            self.pick(&[":p", ":p", ":q", ":number", ":text", "^:p", ":p/:q", ":absent"]);
        let object = if self.0.u8(..8) == 0 { self.value() } else { self.pick(VARIABLES) };
        format!("{subject} {predicate} {object} .")
    }

    fn condition(&mut self, depth: u8) -> String {
        let (variable, other) = (self.pick(&["?o", "?o", "?v", "?s"]), self.pick(VARIABLES));
        let comparison = self.pick(&["<", "<=", ">", ">="]);
        match self.0.u8(..if depth == 0 { 12 } else { 18 }) {
            0 => format!("{variable} {} {}", self.pick(&["=", "!="]), self.value()),
            1 => format!("{variable} {} {other}", self.pick(&["=", "!="])),
            2 => format!("{variable} {comparison} {}", self.pick(&[NUMBERS, TEXTS].concat())),
            3 => {
                let test = self.pick(&["BOUND", "isIRI", "isBlank", "isLiteral", "isNumeric"]);
                format!("{test}({variable})")
            }
            4 => format!("sameTerm({variable}, {other})"),
            5 => {
                let test = self.pick(&["CONTAINS", "STRSTARTS", "STRENDS"]);
                format!("{test}({variable}, {})", self.pick(&["'a'", "''", "'%'", "'a'@en", other]))
            }
            6 => format!("STR({variable}) {comparison} {}", self.pick(&["'a'", "'01'", "STR(?v)"])),
            7 => format!("LANGMATCHES(LANG({variable}), {})", self.pick(&["'EN'", "'*'", "'e'"])),
            8 => format!(
                "DATATYPE({variable}) = {}",
                self.pick(&["xsd:integer", "xsd:string", "DATATYPE(?v)"])
            ),
            9 => format!(
                "REGEX({variable}, {})",
                self.pick(&["'^a'", "'A$', 'i'", "'^a$'", "'b', 'i'"])
            ),
            10 => format!(
                "{variable} {}IN ({}, {})",
                self.pick(&["", "NOT "]),
                self.value(),
                self.value()
            ),
            11 => format!("{}EXISTS {{ {} }}", self.pick(&["", "NOT "]), self.triple()),
            12..=15 => format!("!({})", self.condition(depth - 1)),
            _ => format!(
                "({}) {} ({})",
                self.condition(1),
                self.pick(&["&&", "||"]),
                self.condition(0)
            ),
        }
    }
}
