//! What the public suites leave out of updates.

use hg2_rdf::infer::Inference;
use hg2_rdf::sparql::{SparqlError, SparqlOptions};
use hg2_rdf::update::Transaction;
use hg2_rdf::{Loader, Source};

use crate::fixture::{input, rows, sorted, source};

const EVERYTHING: &str = "SELECT ?s ?p ?o ?g { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }";

fn updated_with(
    source: &Source,
    text: &str,
    options: &SparqlOptions,
) -> Result<Source, SparqlError> {
    let mut transaction = Transaction::in_memory(source)?;
    transaction.update(text, options)?;
    Ok(transaction.commit()?.source)
}

fn updated(source: &Source, text: &str) -> Result<Source, SparqlError> {
    updated_with(source, text, &SparqlOptions::default())
}

#[test]
fn a_request_that_fails_leaves_the_transaction_as_it_was() {
    let (folder, options) = (tempfile::tempdir().unwrap(), SparqlOptions::default());
    let path = folder.path().join("data.hg2");
    Loader::default().save([input(":a :p 1 . :g { :a :p 2 }")], &path).unwrap();
    let mut transaction = Transaction::begin(&path).unwrap();
    transaction.update("INSERT DATA { :a :p 3 }", &options).unwrap();
    let failed =
        transaction.update("CLEAR DEFAULT; INSERT DATA { :new :p 4 }; CREATE GRAPH :g", &options);
    assert!(matches!(failed, Err(SparqlError::GraphExists(_))));
    transaction.commit().unwrap();
    assert_eq!(
        sorted(&Source::open(&path).unwrap(), EVERYTHING),
        [":a :p 1 -", ":a :p 2 :g", ":a :p 3 -"]
    );
}

#[test]
fn each_operation_sees_those_before_it_and_may_declare_prefixes() {
    let text = "BASE <http://x/> PREFIX a: <a/> INSERT DATA { a:s :p 1 };
        PREFIX b: <b/> INSERT { b:s :p ?next } WHERE { a:s :p ?n BIND(?n + 1 AS ?next) };
        DELETE WHERE { a:s :p ?n }";
    assert_eq!(rows(&updated(&source(""), text).unwrap(), EVERYTHING), ["<http://x/b/s> :p 2 -"]);
}

#[test]
fn a_blank_node_is_new_whatever_its_label() {
    let twice = updated(
        &updated(&source("_:b :p 1 ."), "INSERT DATA { _:b :p 1 }").unwrap(),
        "INSERT DATA { _:b :p 1 }",
    );
    assert_eq!(twice.unwrap().statement_count(), 3);
    let bound = updated(
        &source("_:b :p 1 ."),
        "DELETE { ?s :p ?o } INSERT { ?s :q ?o } WHERE { ?s :p ?o }",
    );
    assert_eq!(rows(&bound.unwrap(), EVERYTHING), ["_:b :q 1 -"]);
}

#[test]
fn a_mistyped_source_does_not_wipe_the_target() {
    let data = source(":g { :a :p 1 }");
    for verb in ["COPY", "MOVE", "ADD"] {
        assert!(matches!(
            updated(&data, &format!("{verb} :typo TO :g")),
            Err(SparqlError::NoSuchGraph(_))
        ));
        assert_eq!(
            updated(&data, &format!("{verb} SILENT :typo TO :g")).unwrap().statement_count(),
            1
        );
    }
}

#[test]
fn a_pattern_sees_what_is_inferred_and_a_move_takes_only_what_is_asserted() {
    let data = input(":a a :Cat . :Cat rdfs:subClassOf :Animal .");
    let data = Loader::default().infer(Inference::Rdfs).open(data).unwrap();
    assert_eq!(updated(&data, "MOVE DEFAULT TO :g").unwrap().statement_count(), 2);
    let after =
        updated(&data, "DELETE { ?x a :Cat } INSERT { ?x :was :Animal } WHERE { ?x a :Animal }")
            .unwrap();
    assert_eq!(rows(&after, "SELECT ?p { :a ?p :Animal }"), [":was"]);
}

#[test]
fn load_reads_local_files_only_and_only_if_it_may() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("more data.ttl"), "<urn:x:a> <urn:x:p> 1 .").unwrap();
    let (empty, refusing) = (source(""), SparqlOptions::default().base_file(folder.path()));
    let (text, allowing) =
        ("LOAD <more%20data.ttl> INTO GRAPH :g", refusing.clone().load_files(true));
    assert_eq!(rows(&updated_with(&empty, text, &allowing).unwrap(), EVERYTHING), [":a :p 1 :g"]);
    assert!(matches!(updated_with(&empty, text, &refusing), Err(SparqlError::LoadRefused { .. })));
    assert!(matches!(
        updated_with(&empty, "LOAD <urn:x:a>", &allowing),
        Err(SparqlError::LoadRefused { .. })
    ));
    assert!(matches!(
        updated_with(&empty, "LOAD <absent.ttl>", &allowing),
        Err(SparqlError::Load(_))
    ));
    assert_eq!(
        updated_with(&empty, "LOAD SILENT <absent.ttl>", &allowing).unwrap().statement_count(),
        0
    );
}

#[test]
fn silent_passes_over_a_file_that_holds_no_rdf() {
    let folder = tempfile::tempdir().unwrap();
    let hif = r#"{"incidences": [{"edge": "e", "node": "a"}]}"#;
    std::fs::write(folder.path().join("graph.hif"), hif).unwrap();
    let options = SparqlOptions::default().base_file(folder.path()).load_files(true);
    let load = |text| updated_with(&source(""), text, &options).map(|it| it.statement_count());
    assert!(matches!(load("LOAD <graph.hif>"), Err(SparqlError::Export(_))));
    assert_eq!(load("LOAD SILENT <graph.hif>").unwrap(), 0);
}

#[test]
fn graphs_that_are_given_beside_an_update_act_as_using() {
    let (data, options) =
        (source(":g { :a :p 1 }"), SparqlOptions::default().default_graph("urn:x:g"));
    let after = updated_with(&data, "INSERT { ?s :q ?o } WHERE { ?s :p ?o }", &options).unwrap();
    assert_eq!(rows(&after, "SELECT ?o { :a :q ?o }"), ["1"]);
    let both = updated_with(&data, "WITH :g DELETE { ?s :p ?o } WHERE { ?s :p ?o }", &options);
    assert!(matches!(both, Err(SparqlError::TwoDatasets)));
}

#[test]
fn the_old_modify_gets_a_hint() {
    let error =
        updated(&source(""), "MODIFY :g DELETE { ?s :p 1 } INSERT { ?s :p 2 } WHERE { ?s :p 1 }");
    assert!(error.err().unwrap().to_string().contains("WITH <graph> DELETE"));
}
