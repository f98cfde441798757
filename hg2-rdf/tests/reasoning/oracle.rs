//! The rules as the standards state them, applied to everything until nothing changes.

use std::collections::BTreeMap;

use hg2_rdf::infer::Inference;

use crate::graphs::{Fact, Graph, Term};

const TYPE: Term = "rdf:type";
const CLASS: Term = "rdfs:subClassOf";
const PROPERTY: Term = "rdfs:subPropertyOf";
const SAME: Term = "owl:sameAs";

/// The conclusion of a contradiction.
pub(crate) const FALSE: Fact = ["", "", ""];

#[derive(Clone, Copy)]
pub(crate) struct Oracle<'a> {
    /// Where lists are read from.
    pub(crate) asserted: &'a Graph,
    pub(crate) level: Inference,
    pub(crate) with_trivia: bool,
}

type Give<'a> = dyn FnMut(&'static str, &[Fact], Fact) + 'a;

impl Oracle<'_> {
    /// Each statement that follows, with the size of its smallest proof.
    pub(crate) fn closure(self) -> BTreeMap<Fact, u64> {
        let mut sizes: BTreeMap<Fact, u64> = self.asserted.iter().map(|&it| (it, 0)).collect();
        loop {
            let before = sizes.clone();
            let facts: Vec<Fact> = before.keys().copied().filter(|&it| it != FALSE).collect();
            self.apply(&facts, &mut |_, premises, conclusion| {
                let size = 1 + premises.iter().map(|it| before[it]).sum::<u64>();
                sizes.entry(conclusion).and_modify(|it| *it = size.min(*it)).or_insert(size);
            });
            if sizes == before {
                return sizes;
            }
        }
    }

    /// Whether `rule` gives `conclusion` from `premises`.
    pub(crate) fn allows(self, rule: &str, premises: &[Fact], conclusion: Fact) -> bool {
        let mut is_given = false;
        self.apply(premises, &mut |name, _, it| is_given |= name == rule && it == conclusion);
        is_given
    }

    fn apply(self, facts: &[Fact], give: &mut Give<'_>) {
        let give = &mut |name, premises: &[Fact], conclusion: Fact| {
            if !conclusion[0].starts_with('"') {
                give(name, premises, conclusion);
            }
        };
        let mut by_predicate = BTreeMap::<Term, Vec<Fact>>::new();
        facts.iter().for_each(|&fact| by_predicate.entry(fact[1]).or_default().push(fact));
        let known = Known { facts, by_predicate, asserted: self.asserted };
        for &fact in facts {
            known.rdfs(fact, give);
            if self.with_trivia {
                trivia(fact, give);
            }
            if self.level == Inference::Owl {
                known.properties(fact, give);
                known.classes(fact, give);
                known.equality(fact, give);
            }
        }
    }
}

fn trivia(fact @ [s, p, o]: Fact, give: &mut Give<'_>) {
    give("rdfD2", &[fact], [p, TYPE, "rdf:Property"]);
    fact.into_iter().for_each(|term| give("rdfs4", &[], [term, TYPE, "rdfs:Resource"]));
    match (p, o) {
        (TYPE, "rdf:Property") => give("rdfs6", &[fact], [s, PROPERTY, s]),
        (TYPE, "rdfs:Class") => {
            give("rdfs8", &[fact], [s, CLASS, "rdfs:Resource"]);
            give("rdfs10", &[fact], [s, CLASS, s]);
        }
        (TYPE, "rdfs:Datatype") => give("rdfs13", &[fact], [s, CLASS, "rdfs:Literal"]),
        (TYPE, "rdfs:ContainerMembershipProperty") => {
            give("rdfs12", &[fact], [s, PROPERTY, "rdfs:member"])
        }
        _ => {}
    }
    for (property, domain, range) in [
        (TYPE, "rdfs:Resource", "rdfs:Class"),
        (CLASS, "rdfs:Class", "rdfs:Class"),
        (PROPERTY, "rdf:Property", "rdf:Property"),
        ("rdfs:domain", "rdf:Property", "rdfs:Class"),
        ("rdfs:range", "rdf:Property", "rdfs:Class"),
    ] {
        if property == p {
            give("axiom", &[], [p, "rdfs:domain", domain]);
            give("axiom", &[], [p, "rdfs:range", range]);
        }
    }
}

struct Known<'a> {
    facts: &'a [Fact],
    by_predicate: BTreeMap<Term, Vec<Fact>>,
    asserted: &'a Graph,
}

impl Known<'_> {
    /// An empty term matches any.
    fn like(&self, s: Term, p: Term, o: Term) -> impl Iterator<Item = Fact> {
        let facts = self.by_predicate.get(p).into_iter().flatten().copied();
        facts.filter(move |it| (s.is_empty() || it[0] == s) && (o.is_empty() || it[2] == o))
    }

    fn list(&self, mut cell: Term) -> Vec<Term> {
        let value = |cell, p| self.asserted.iter().find(|it| it[..2] == [cell, p]).map(|it| it[2]);
        let mut members = Vec::new();
        while let Some((first, rest)) = value(cell, "rdf:first").zip(value(cell, "rdf:rest")) {
            members.push(first);
            cell = rest;
        }
        members
    }

    fn rdfs(&self, f @ [s, p, o]: Fact, give: &mut Give<'_>) {
        match p {
            "rdfs:domain" => {
                self.like("", s, "").for_each(|g| give("rdfs2", &[f, g], [g[0], TYPE, o]))
            }
            "rdfs:range" => {
                self.like("", s, "").for_each(|g| give("rdfs3", &[f, g], [g[2], TYPE, o]))
            }
            PROPERTY => {
                self.like(o, p, "").for_each(|g| give("rdfs5", &[f, g], [s, p, g[2]]));
                self.like("", s, "").for_each(|g| give("rdfs7", &[f, g], [g[0], o, g[2]]));
            }
            CLASS => {
                self.like("", TYPE, s).for_each(|g| give("rdfs9", &[f, g], [g[0], TYPE, o]));
                self.like(o, p, "").for_each(|g| give("rdfs11", &[f, g], [s, p, g[2]]));
            }
            _ => {}
        }
    }

    fn properties(&self, f @ [s, p, o]: Fact, give: &mut Give<'_>) {
        for g @ [x, _, y] in self.like("", s, "") {
            match (p, o) {
                ("owl:inverseOf", _) => give("prp-inv1", &[f, g], [y, o, x]),
                (TYPE, "owl:SymmetricProperty") => give("prp-symp", &[f, g], [y, s, x]),
                (TYPE, "owl:TransitiveProperty") => {
                    self.like(y, s, "").for_each(|h| give("prp-trp", &[f, g, h], [x, s, h[2]]))
                }
                (TYPE, "owl:FunctionalProperty") => {
                    let others = self.like(x, s, "").filter(|h| !h[2].starts_with('"'));
                    others.for_each(|h| give("prp-fp", &[f, g, h], [y, SAME, h[2]]));
                }
                (TYPE, "owl:InverseFunctionalProperty") => {
                    self.like("", s, y).for_each(|h| give("prp-ifp", &[f, g, h], [x, SAME, h[0]]))
                }
                _ => break,
            }
        }
        match p {
            "owl:inverseOf" => {
                self.like("", o, "").for_each(|g| give("prp-inv2", &[f, g], [g[2], s, g[0]]))
            }
            "owl:equivalentProperty" => [[s, PROPERTY, o], [o, PROPERTY, s]]
                .into_iter()
                .for_each(|it| give("scm-eqp1", &[f], it)),
            PROPERTY => self
                .like(o, p, s)
                .for_each(|g| give("scm-eqp2", &[f, g], [s, "owl:equivalentProperty", o])),
            "owl:propertyChainAxiom" => {
                let [first, second] = self.list(o)[..] else { return };
                for g in self.like("", first, "") {
                    self.like(g[2], second, "")
                        .for_each(|h| give("prp-spo2", &[f, g, h], [g[0], s, h[2]]));
                }
            }
            _ => {}
        }
    }

    fn classes(&self, f @ [s, p, o]: Fact, give: &mut Give<'_>) {
        match p {
            "owl:equivalentClass" => {
                [[s, CLASS, o], [o, CLASS, s]].into_iter().for_each(|it| give("scm-eqc1", &[f], it))
            }
            CLASS => self
                .like(o, p, s)
                .for_each(|g| give("scm-eqc2", &[f, g], [s, "owl:equivalentClass", o])),
            "owl:unionOf" => {
                self.list(o).into_iter().for_each(|c| give("scm-uni", &[f], [c, CLASS, s]))
            }
            "owl:intersectionOf" => {
                let [first, second] = self.list(o)[..] else { return };
                [first, second].into_iter().for_each(|c| give("scm-int", &[f], [s, CLASS, c]));
                for g in self.like("", TYPE, first) {
                    self.like(g[0], TYPE, second)
                        .for_each(|h| give("cls-int1", &[f, g, h], [g[0], TYPE, s]));
                }
            }
            "owl:disjointWith" => {
                for g in self.like("", TYPE, s) {
                    self.like(g[0], TYPE, o).for_each(|h| give("cax-dw", &[f, g, h], FALSE));
                }
            }
            "owl:someValuesFrom" | "owl:allValuesFrom" | "owl:hasValue" => {
                self.like(s, "owl:onProperty", "").for_each(|on| self.restriction(f, on, give));
            }
            _ => {}
        }
    }

    fn restriction(&self, f @ [class, kind, o]: Fact, on: Fact, give: &mut Give<'_>) {
        if kind == "owl:hasValue" {
            self.like("", TYPE, class).for_each(|g| give("cls-hv1", &[f, on, g], [g[0], on[2], o]));
        }
        for g @ [x, _, y] in self.like("", on[2], "") {
            match kind {
                "owl:hasValue" if y == o => give("cls-hv2", &[f, on, g], [x, TYPE, class]),
                "owl:allValuesFrom" => self
                    .like(x, TYPE, class)
                    .for_each(|h| give("cls-avf", &[f, on, g, h], [y, TYPE, o])),
                "owl:someValuesFrom" => {
                    self.like(y, TYPE, o)
                        .for_each(|h| give("cls-svf1", &[f, on, g, h], [x, TYPE, class]));
                    if o == "owl:Thing" {
                        give("cls-svf2", &[f, on, g], [x, TYPE, class]);
                    }
                }
                _ => {}
            }
        }
    }

    fn equality(&self, f @ [s, p, o]: Fact, give: &mut Give<'_>) {
        if p == "owl:differentFrom" {
            self.like(s, SAME, o).for_each(|g| give("eq-diff1", &[f, g], FALSE));
            if s == o {
                give("eq-diff1", &[f], FALSE);
            }
        }
        if p != SAME || o.starts_with('"') {
            return;
        }
        give("eq-sym", &[f], [o, p, s]);
        for (old, new) in [(s, o), (o, s)] {
            self.like(old, SAME, "").for_each(|g| give("eq-trans", &[f, g], [new, SAME, g[2]]));
            for &g in self.facts {
                for (at, name) in ["eq-rep-s", "eq-rep-p", "eq-rep-o"].into_iter().enumerate() {
                    if g[at] == old && (g[1] != SAME || at == 1) {
                        let mut replaced = g;
                        replaced[at] = new;
                        give(name, &[f, g], replaced);
                    }
                }
            }
        }
    }
}
