//! Untyped relations.

use std::collections::BTreeSet;

use hg2_rdf::Source;
use hg2_rdf::input::Input;
use hg2_rdf::relation::{Relation, TableError, TableOptions, Tuple};
use oxrdf::{Literal, NamedNode, Term};

const NO_ORDER: [&str; 0] = [];

fn suppliers() -> Relation {
    let source = Source::open("../examples/suppliers.ttl").unwrap();
    source.table("Supplier", &TableOptions::default()).unwrap().relation
}

fn source(turtle: &str) -> Source {
    let prefixes = "@prefix : <urn:a:>. @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>.";
    Source::open(Input::reader("test.ttl", std::io::Cursor::new(format!("{prefixes} {turtle}"))))
        .unwrap()
}

fn columns(names: &[&str]) -> TableOptions {
    names.iter().copied().fold(TableOptions::default(), TableOptions::column)
}

fn typed_projections(suppliers: &Relation) -> [Relation; 3] {
    [4, 3, 2].map(|width| suppliers.typed(&["id", "name", "status", "city"][..width]))
}

#[test]
fn suppliers_need_no_null() {
    let suppliers = suppliers();
    let widths = suppliers.tuples().iter().map(|tuple| tuple.attributes().len());
    assert_eq!(widths.collect::<Vec<_>>(), [4, 3, 2]);
    let [one, two, three] = typed_projections(&suppliers);
    assert_eq!([&one, &two, &three].map(|typed| typed.tuples().len()), [1, 2, 3]);
    assert_eq!(one.merge(&two).merge(&three), suppliers);
    assert_eq!(suppliers.project(&["status", "city"]).tuples().len(), 2);
}

#[test]
fn one_join_gives_what_the_three_typed_joins_give_together() {
    let part = |supplier: &str, part: &str| -> Tuple {
        let supplier = NamedNode::new(format!("http://example.com/suppliers/{supplier}")).unwrap();
        [("id", Term::from(supplier)), ("part", Literal::from(part).into())].into_iter().collect()
    };
    let parts = [("S1", "nut"), ("S1", "bolt"), ("S2", "nut"), ("S3", "cam"), ("S4", "cog")];
    let (suppliers, parts) = (suppliers(), Relation::new(NO_ORDER, parts.map(|(s, p)| part(s, p))));
    let [one, two, three] = typed_projections(&suppliers).map(|typed| typed.join(&parts));
    assert_eq!(suppliers.join(&parts), one.merge(&two).merge(&three));
    assert_eq!(suppliers.join(&parts).tuples().len(), 4);
}

#[test]
fn join_and_merge_agree_with_their_definitions() {
    type Pairs = BTreeSet<(&'static str, i32)>;
    let tuple =
        |pairs: &Pairs| pairs.iter().map(|&(name, value)| (name, Literal::from(value))).collect();
    let relation = |tuples: &[Pairs]| Relation::new(NO_ORDER, tuples.iter().map(tuple));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [left, right] = [["a", "b", "c"], ["b", "c", "d"]].map(|names| {
            let mut draw = || {
                names
                    .map(|name| (name, random.i32(0..3)))
                    .into_iter()
                    .filter(|it| it.1 > 0)
                    .collect()
            };
            (0..4).map(|_| draw()).collect::<Vec<Pairs>>()
        });
        let unions = left.iter().flat_map(|a| right.iter().map(move |b| a | b));
        let agree =
            |both: &Pairs| both.iter().map(|it| it.0).collect::<BTreeSet<_>>().len() == both.len();
        let joined: Vec<_> = unions.filter(agree).collect();
        assert_eq!(relation(&left).join(&relation(&right)), relation(&joined));

        let all = [&left[..], &right[..]].concat();
        let is_whole = |a: &&Pairs| !all.iter().any(|b| a.is_subset(b) && a.len() < b.len());
        let merged: Vec<_> = all.iter().filter(is_whole).cloned().collect();
        assert_eq!(relation(&left).merge(&relation(&right)), relation(&merged));
    }
}

#[test]
fn repeated_values_subclasses_and_shared_names() {
    let source = source(
        ":Cat rdfs:subClassOf :Pet. :P9 rdfs:label \"eats\".
        :tom a :Cat; :P9 :fish, :mice; :name 1; <urn:b:name> 2; :id 3. :rex a :Pet; :P9 :meat.",
    );
    let table = |names| source.table("Pet", &columns(names));
    let pets = table(&[]).unwrap().relation;
    assert_eq!(
        pets.attributes(),
        ["id", "eats", "type", "<urn:a:id>", "<urn:a:name>", "<urn:b:name>"]
    );
    assert_eq!(pets.tuples()[1].get("eats").len(), 2);
    assert_eq!(table(&["id", "type"]).unwrap().relation.tuples().len(), 2);
    assert_eq!(table(&["id", ":P9"]).unwrap().relation.tuples().len(), 3);
    assert_eq!(pets.join(&pets.typed(&["eats"])).tuples().len(), 3);
    assert!(matches!(table(&["name"]), Err(TableError::UnknownColumn { .. })));
}

#[test]
fn a_product_too_large_to_hold_is_refused() {
    let values = (0..200).map(|n| n.to_string()).collect::<Vec<_>>().join(",");
    let source = source(&format!(":x a :C; :a {values}; :b {values}; :c {values}."));
    let refused = source.table("C", &columns(&["a", "b", "c"]));
    assert!(matches!(refused, Err(TableError::TooLarge { .. })));
}

#[test]
fn csv_holds_no_formula_and_tells_absent_from_empty() {
    let source = source(
        r#":a a :C; :p "=1+1"; :q "". :b a :C; :p -5; :r "@x,\"y\"". :c a :C; :p " +1+A1"."#,
    );
    let mut csv = Vec::new();
    source.table("C", &TableOptions::default()).unwrap().relation.write_csv(&mut csv).unwrap();
    let expected =
        ["id,p,q,r", "urn:a:a,'=1+1,\"\",", "urn:a:b,-5,,\"'@x,\"\"y\"\"\"", "urn:a:c,' +1+A1,,"];
    assert_eq!(String::from_utf8(csv).unwrap(), expected.join("\r\n") + "\r\n");
}
