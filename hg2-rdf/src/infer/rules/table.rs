//! The rules, under their names in "RDF 1.1 Semantics" and "OWL 2 Profiles".
//!
//! Each is a name, its reason in a few words, and `schema premises | data premises => conclusion`.
//!
//! - `?x` is any term, and `$x` any but a literal. No rule concludes anything about a literal.
//! - `~>` marks a *shortcut*, whose conclusion a chain of other statements already carries. A
//!   `direct` premise takes no shortcut's conclusion, so a chain of *n* links has one derivation
//!   and not exponentially many.
//! - A `witness` premise needs only its first match when the whole closure is computed: things
//!   that all equal one of them equal each other.

/// A name, a reason, and the rule.
pub(super) type Row = [&'static str; 3];

#[rustfmt::skip]
pub(super) const RDFS: &[Row] = &[
    ["rdfs2", "domain", "?p rdfs:domain ?c | ?x ?p ?y => ?x a ?c"],
    ["rdfs3", "range", "?p rdfs:range ?c | ?x ?p ?y => ?y a ?c"],
    ["rdfs5", "subproperty", "direct ?p rdfs:subPropertyOf ?q | ?q rdfs:subPropertyOf ?r ~> ?p rdfs:subPropertyOf ?r"],
    ["rdfs7", "subproperty", "direct ?p rdfs:subPropertyOf ?q | ?x ?p ?y => ?x ?q ?y"],
    ["rdfs9", "subclass", "direct ?c rdfs:subClassOf ?d | ?x a ?c => ?x a ?d"],
    ["rdfs11", "subclass", "direct ?c rdfs:subClassOf ?d | ?d rdfs:subClassOf ?e ~> ?c rdfs:subClassOf ?e"],
];

/// What holds of everything. It is never stored.
#[rustfmt::skip]
pub(super) const TRIVIA: &[Row] = &[
    ["rdfD2", "a predicate is a property", "| ?x ?p ?y => ?p a rdf:Property"],
    ["rdfs4", "everything is a resource", "| => ?x a rdfs:Resource"],
    ["rdfs6", "a property is its own subproperty", "| ?p a rdf:Property ~> ?p rdfs:subPropertyOf ?p"],
    ["rdfs8", "everything is a resource", "| ?c a rdfs:Class ~> ?c rdfs:subClassOf rdfs:Resource"],
    ["rdfs10", "a class is its own subclass", "| ?c a rdfs:Class ~> ?c rdfs:subClassOf ?c"],
    // Its first premise may come from rdfs8, and so not be direct.
    ["rdfs11", "subclass", "rdfs:Resource rdfs:subClassOf ?e | ?c rdfs:subClassOf rdfs:Resource ~> ?c rdfs:subClassOf ?e"],
    ["rdfs12", "container membership", "?p a rdfs:ContainerMembershipProperty | => ?p rdfs:subPropertyOf rdfs:member"],
    ["rdfs13", "a datatype holds literals", "?c a rdfs:Datatype | => ?c rdfs:subClassOf rdfs:Literal"],
    ["axiom", "RDFS itself", "| => rdf:nil a rdf:List"],
    ["axiom", "RDFS itself", "| => xsd:string a rdfs:Datatype"],
    ["axiom", "RDFS itself", "| => rdf:langString a rdfs:Datatype"],
];

#[rustfmt::skip]
pub(super) const OWL: &[Row] = &[
    ["prp-inv1", "inverse", "?p owl:inverseOf ?q | ?x ?p ?y => ?y ?q ?x"],
    ["prp-inv2", "inverse", "?p owl:inverseOf ?q | ?x ?q ?y => ?y ?p ?x"],
    ["prp-symp", "symmetric", "?p a owl:SymmetricProperty | ?x ?p ?y => ?y ?p ?x"],
    ["prp-trp", "transitive", "?p a owl:TransitiveProperty | direct ?x ?p ?y, ?y ?p ?z ~> ?x ?p ?z"],
    ["prp-fp", "functional", "?p a owl:FunctionalProperty | ?x ?p $y, witness ?x ?p $z => $y owl:sameAs $z"],
    ["prp-ifp", "inverse functional", "?p a owl:InverseFunctionalProperty | ?x ?p ?z, witness ?y ?p ?z => ?x owl:sameAs ?y"],

    ["scm-eqc1", "equivalent class", "direct ?c owl:equivalentClass ?d | => ?c rdfs:subClassOf ?d"],
    ["scm-eqc1", "equivalent class", "direct ?c owl:equivalentClass ?d | => ?d rdfs:subClassOf ?c"],
    ["scm-eqc2", "subclass both ways", "| ?c rdfs:subClassOf ?d, ?d rdfs:subClassOf ?c ~> ?c owl:equivalentClass ?d"],
    ["scm-eqp1", "equivalent property", "direct ?p owl:equivalentProperty ?q | => ?p rdfs:subPropertyOf ?q"],
    ["scm-eqp1", "equivalent property", "direct ?p owl:equivalentProperty ?q | => ?q rdfs:subPropertyOf ?p"],
    ["scm-eqp2", "subproperty both ways", "| ?p rdfs:subPropertyOf ?q, ?q rdfs:subPropertyOf ?p ~> ?p owl:equivalentProperty ?q"],

    ["cls-svf1", "some values from", "?r owl:someValuesFrom ?c, ?r owl:onProperty ?p | ?x ?p ?y, ?y a ?c => ?x a ?r"],
    ["cls-svf2", "some value", "?r owl:someValuesFrom owl:Thing, ?r owl:onProperty ?p | ?x ?p ?y => ?x a ?r"],
    ["cls-avf", "all values from", "?r owl:allValuesFrom ?c, ?r owl:onProperty ?p | ?x a ?r, ?x ?p ?y => ?y a ?c"],
    ["cls-hv1", "has value", "?r owl:hasValue ?y, ?r owl:onProperty ?p | ?x a ?r => ?x ?p ?y"],
    ["cls-hv2", "has value", "?r owl:hasValue ?y, ?r owl:onProperty ?p | ?x ?p ?y => ?x a ?r"],
];

/// They read `owl:sameAs` either way round, which spares a proof a step of symmetry at each link.
/// The closure does not run them, since they give every statement under every name.
#[rustfmt::skip]
pub(super) const EQUALITY: &[Row] = &[
    ["eq-sym", "same as", "direct ?x owl:sameAs $y | ~> $y owl:sameAs ?x"],
    ["eq-trans", "same as", "direct ?x owl:sameAs $y | $y owl:sameAs ?z ~> ?x owl:sameAs ?z"],
    ["eq-trans", "same as", "direct ?y owl:sameAs $x | ?y owl:sameAs ?z ~> $x owl:sameAs ?z"],
    ["eq-rep-s", "same as", "direct ?s owl:sameAs $t | ?s ?p ?o, ?p != owl:sameAs => $t ?p ?o"],
    ["eq-rep-s", "same as", "direct ?t owl:sameAs $s | $s ?p ?o, ?p != owl:sameAs => ?t ?p ?o"],
    ["eq-rep-p", "same as", "direct ?p owl:sameAs $q | ?s ?p ?o => ?s $q ?o"],
    ["eq-rep-p", "same as", "direct ?q owl:sameAs $p | ?s $p ?o => ?s ?q ?o"],
    ["eq-rep-o", "same as", "direct ?o owl:sameAs $t | ?s ?p ?o, ?p != owl:sameAs => ?s ?p $t"],
    ["eq-rep-o", "same as", "direct ?t owl:sameAs $o | ?s ?p $o, ?p != owl:sameAs => ?s ?p ?t"],
];

#[rustfmt::skip]
pub(super) const OWL_TRIVIA: &[Row] = &[
    ["eq-ref", "everything is itself", "| ~> ?x owl:sameAs ?x"],
    ["cls-thing", "everything is a thing", "| => ?x a owl:Thing"],
];

#[rustfmt::skip]
pub(super) const CONTRADICTIONS: &[Row] = &[
    ["cax-dw", "disjoint classes", "?c owl:disjointWith ?d | ?x a ?c, ?x a ?d => false"],
    ["cls-com", "a class and its complement", "?c owl:complementOf ?d | ?x a ?c, ?x a ?d => false"],
    ["cls-nothing2", "an instance of owl:Nothing", "?x a owl:Nothing | => false"],
    ["eq-diff1", "the same and different", "?x owl:differentFrom ?y | ?x owl:sameAs ?y, ?x != ?y => false"],
    ["eq-diff1", "different from itself", "?x owl:differentFrom ?x | => false"],
    ["prp-irp", "irreflexive property", "?p a owl:IrreflexiveProperty | ?x ?p ?x => false"],
    ["prp-asyp", "asymmetric property", "?p a owl:AsymmetricProperty | ?x ?p ?y, ?y ?p ?x => false"],
    ["prp-pdw", "disjoint properties", "?p owl:propertyDisjointWith ?q | ?x ?p ?y, ?x ?q ?y => false"],
];
