use hg2_rdf::Source;
use hg2_rdf::ask::{AskError, Layers, NameError, Naming, PathOptions, Scope, read_pairs};

use crate::datasets::{input, turtle};

/// The end of the IRI that a name means, and the notes on it.
fn meaning(
    source: &Source,
    name: &str,
    naming: &Naming,
) -> Result<(String, Vec<String>), NameError> {
    match source.show(name, 0, naming) {
        Ok(it) => Ok((it.resource.term.replace("http://example.org/", ""), it.notes)),
        Err(AskError::Name(error)) => Err(error),
        Err(other) => panic!("{other}"),
    }
}

fn means(source: &Source, name: &str) -> String {
    meaning(source, name, &Naming::default()).unwrap_or_else(|error| panic!("{error}")).0
}

#[test]
fn every_form_of_a_name_finds_its_resource() {
    let source = turtle(
        r#"<http://example.org/people/Q1> rdfs:label "Émile Straße"@fr ; skos:altLabel "Milo" .
           :Q2 :p <http://example.org/band/AC%2FDC>, <http://example.org/New_York/>, 1879, _:x, "loose" ."#,
    );
    let forms = [
        "<http://example.org/people/Q1>",
        "http://example.org/people/Q1",
        "Q1",
        "people/Q1",
        "PEOPLE/q1",
        "Émile Straße",
        "E\u{301}mile Straße",
        "  emile   STRASSE ",
        "Milo",
    ];
    forms.iter().for_each(|name| assert_eq!(means(&source, name), "<people/Q1>"));
    [":Q2", ":q2", "Ｑ２"].iter().for_each(|name| assert_eq!(means(&source, name), "<Q2>"));
    assert_eq!(means(&source, "AC/DC"), "<band/AC%2FDC>");
    assert_eq!(means(&source, "new york"), "<New_York/>");
    assert!(means(&source, "\"1879\"^^xsd:integer").starts_with("\"1879"));
    assert_eq!(means(&source, "_:x"), "_:x");
    assert_eq!(means(&source, "\"loose\""), "\"loose\"");
    assert!(
        means(&source, "\"1879\"^^<http://www.w3.org/2001/XMLSchema#integer>")
            .starts_with("\"1879")
    );
    assert!(meaning(&source, "ople/Q1", &Naming::default()).is_err());
}

#[test]
fn a_label_comes_before_the_end_of_an_iri_and_case_counts_first() {
    let source = turtle(r#":a rdfs:label "Rome" . :Rome :p :rome . :b rdfs:label "ROME" ."#);
    assert_eq!(["Rome", "rome", "ROME"].map(|name| means(&source, name)), ["<a>", "<rome>", "<b>"]);
}

#[test]
fn a_label_in_another_language_hides_neither_a_label_nor_the_end_of_an_iri() {
    let source = turtle(
        r#":Stadium a rdfs:Class ; rdfs:label "stadium"@en . :stage rdfs:label "Stadium"@de .
           :present rdfs:label "Gift"@en . :poison rdfs:label "Gift"@de . :Gift :p :o ."#,
    );
    let (term, notes) = meaning(&source, "Stadium", &Naming::default()).unwrap();
    assert!(term == "<Stadium>" && notes[0].contains(":stage"), "{term} {notes:?}");
    assert_eq!(meaning(&source, "Stadium", &Naming::default().lang("de")).unwrap().0, "<stage>");
    let shared = meaning(&source, "Gift", &Naming::default());
    assert!(matches!(shared, Err(NameError::Ambiguous { count: 2, .. })));
}

#[test]
fn a_hyphen_is_a_space_only_between_letters() {
    let source = turtle(r#":jean-émile :p :b . :b rdfs:label "1", "type A" ."#);
    assert_eq!(["Jean Emile", "type-a"].map(|name| means(&source, name)), ["<jean-émile>", "<b>"]);
    for name in ["-1", "type A-"] {
        assert!(meaning(&source, name, &Naming::default()).is_err(), "{name}");
    }
}

#[test]
fn a_bare_name_that_is_only_a_literal_gets_a_note() {
    let source = turtle(r#":cooper :givenName "Sheldon" ."#);
    let notes = |name| meaning(&source, name, &Naming::default()).unwrap().1;
    assert!(notes("Sheldon")[0].ends_with("the givenName of :cooper"), "{:?}", notes("Sheldon"));
    assert!(notes("\"Sheldon\"").is_empty());
}

#[test]
fn an_obo_term_is_found_by_its_synonym_and_told_by_its_definition() {
    let source = turtle(
        r#"PREFIX obo: <http://www.geneontology.org/formats/oboInOwl#>
           :t1 rdfs:label "Folding" ; obo:hasExactSynonym "Bending" ; obo:hasDefinition "To fold" ."#,
    );
    let found = source.show("Bending", 0, &Naming::default()).unwrap().resource;
    assert_eq!((found.name.as_str(), found.description.as_deref()), (":t1", Some("To fold")));
}

#[test]
fn class_expressions_and_foreign_texts_are_spelled_out() {
    let source = turtle(
        r#"PREFIX owl: <http://www.w3.org/2002/07/owl#>
           :A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom [ owl:unionOf (:B :C) ] ],
               [ owl:onProperty :p ; owl:minQualifiedCardinality 2 ; owl:onClass :B ], _:x,
               [ <http://www.w3.org/ns/shacl#path> :p ] ;
             :says "yes"@en, "ja"@de .
           _:x owl:complementOf _:x ."#,
    );
    let shown = source.show("A", 9, &Naming::default()).unwrap();
    let objects = shown.as_subject.statements.iter().map(|terms| shown.labels.name(&terms[2]));
    let mut objects: Vec<_> = objects.collect();
    objects.sort_unstable();
    let texts = [r#""ja"@de"#, r#""yes""#];
    let expressions =
        ["(not (not (not _:x)))", "(p min 2 B)", "(p some (B or C))", "(values of p)"];
    assert_eq!(objects, [&texts[..], &expressions].concat());
    assert_eq!(shown.labels.label("_:x"), Some(expressions[0]));
}

#[test]
fn a_clear_favourite_is_taken_with_a_note_unless_exact() {
    let source = turtle(
        r#":city rdfs:label "Paris" ; :p :a, :b, :c, :d . :hero rdfs:label "Paris" ; a :Myth .
           :class rdfs:label "Bank" . :a a :class . :word rdfs:label "Bank" ; :p :a ."#,
    );
    let (term, notes) = meaning(&source, "Paris", &Naming::default()).unwrap();
    assert_eq!(term, "<city>");
    assert!(notes[0].contains(":hero (Myth)"), "{notes:?}");
    assert_eq!(means(&source, "Bank"), "<class>");
    let refusal = meaning(&source, "Paris", &Naming::default().exact(true));
    assert!(matches!(refusal, Err(NameError::Ambiguous { count: 2, .. })));
}

#[test]
fn a_class_is_preferred_to_a_busier_namesake() {
    let source = turtle(
        r#":tag rdfs:label "Room" ; :on :a, :b, :c, :d, :e, :f, :g, :h, :i, :j .
           :used rdfs:label "Room" . :a a :used . :b a :used . :c a :used .
           :unused rdfs:label "Room" ; a rdfs:Class ."#,
    );
    assert_eq!(means(&source, "Room"), "<used>");
}

#[test]
fn of_equals_the_only_one_that_is_described_is_the_favourite() {
    let data =
        r#":word rdfs:label "oak" ; :means :tree . :tree rdfs:label "oak" ; :gloss "A tree" ."#;
    assert_eq!(means(&turtle(data), "oak"), "<tree>");
    let both = turtle(&format!("{data} :word rdfs:comment 'A word' ."));
    assert!(meaning(&both, "oak", &Naming::default()).is_err());
}

#[test]
fn a_long_way_round_the_schema_gives_way_to_a_short_one_through_the_data() {
    let layers = |depth: usize| {
        let up = |side| {
            (0..depth).map(move |n| format!(":{side}{n} rdfs:subClassOf :{side}{} .", n + 1))
        };
        let ladder: String = up("a").chain(up("b")).collect();
        let top = format!(":a{depth} rdfs:subClassOf :top . :b{depth} rdfs:subClassOf :top .");
        turtle(&format!("{ladder} {top} :x :p :a0, :b0 .")).path("a0", "b0").unwrap().layers
    };
    assert_eq!([2, 3].map(layers), [Layers::Schema, Layers::Data]);
}

#[test]
fn each_candidate_comes_with_a_name_that_means_it() {
    let source = turtle(
        r#"<http://a.example/x/1> :p <http://b.example/y/1>, <urn:z:1> . <urn:z:1> :p <http://b.example/y/1> ."#,
    );
    let Err(NameError::Ambiguous { candidates, .. }) = meaning(&source, "1", &Naming::default())
    else {
        panic!("three resources have that name");
    };
    assert_eq!(candidates.len(), 3);
    candidates.iter().for_each(|it| assert_eq!(means(&source, &it.name), it.term));
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    let art = Source::open("../examples/art.ttl").unwrap();
    for name in ["Guernika", "uernica", "http://example.org/wrong/Guernica"] {
        let error = meaning(&art, name, &Naming::default()).unwrap_err().to_string();
        assert!(error.contains(":Guernica"), "{error}");
    }
}

#[test]
fn find_ranks_by_likeness_and_forgives_a_typo_only_when_it_must() {
    let source = turtle(
        r#":a rdfs:label "Oscar" ; :p :b, :c, :d . :b rdfs:label "Cargo" ; :p :c .
           :c rdfs:label "Blue CÄR" . :d skos:altLabel "car" . :e rdfs:label "cat" ; :note "car" ."#,
    );
    let find = |text| -> Vec<String> {
        let found = source.find(text, 9, &Naming::default()).unwrap().matches;
        found.into_iter().map(|resource| resource.name).collect()
    };
    assert_eq!(find("car"), [":d", ":c", ":b", ":a"]);
    assert_eq!([find("Oskar"), find("cagro"), find("ca blu")], [[":a"], [":b"], [":c"]]);
    assert!(find(" ").is_empty());
}

#[test]
fn a_name_of_the_wrong_kind_hides_no_suggestion() {
    let source = turtle(r#":a :spouse :b ; rdfs:label "The spuse" ."#);
    let options = PathOptions::default().scope(Scope::default().via("spuse"));
    let error = source.paths(&options).err().unwrap().to_string();
    assert!(error.contains(":spouse"), "{error}");
}

#[test]
fn only_what_fits_the_argument_counts() {
    let source = turtle(r#":a :spouse :b . :Spouse rdfs:label "spouse" ; :p :a, :b ."#);
    let via = |name| PathOptions::default().scope(Scope::default().via(name));
    assert_eq!(source.paths(&via("spouse")).unwrap().find("a", "b").unwrap().paths[0].cost, 1.0);
    let refusal = source.paths(&via("b")).err();
    assert!(matches!(refusal, Some(AskError::Name(NameError::WrongKind { .. }))));
}

#[test]
fn labels_follow_the_chosen_language() {
    let source = turtle(r#":a rdfs:label "Wien"@de-AT, "Vienna"@en, "Vienne"@fr ."#);
    let label = |naming| source.show("a", 0, &naming).unwrap().resource.label.unwrap();
    assert_eq!(label(Naming::default()), "Vienna");
    assert_eq!(
        ["FR", "de", "ja"].map(|tag| label(Naming::default().lang(tag))),
        ["Vienne", "Wien", "Vienna"]
    );
}

#[test]
fn terms_that_would_look_alike_are_told_apart() {
    let answer =
        turtle(r#":a rdfs:label "x" ; :p :b . :b rdfs:label "x" ."#).path("a", "b").unwrap();
    let names: Vec<_> = answer.paths[0].nodes.iter().map(|term| answer.labels.name(term)).collect();
    assert_eq!(names, ["x (:a)", "x (:b)"]);
}

#[test]
fn pair_lists_are_read_as_spreadsheets_save_them() {
    let text = "\u{feff}a\tb\t\r\n\r\n\"say \"\"hi\"\"\"\t\"x\"\r\nalone\r\n";
    let read = |text| {
        let lines = read_pairs(input("pairs.tsv", text)).unwrap().0.into_iter();
        Vec::from_iter(lines.map(|line| format!("{} {}", line.number, line.names.join("|"))))
    };
    assert_eq!(read(text), ["1 a|b", "3 say \"hi\"|\"x\"", "4 alone"]);
    assert_eq!(read("\"a\"\t\t\"b\"\n"), ["1 a|b"]);
}
