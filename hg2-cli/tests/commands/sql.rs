//! What the command line adds to the relational bridge.

use crate::shell::Shell;

fn fails(shell: &Shell, line: &str, cause: &str) {
    let ran = shell.run(line);
    assert_eq!((ran.code, ran.out.as_str()), (2, ""), "{line}: {}", ran.err);
    assert!(ran.err.contains(cause) && !ran.err.contains("hunter2"), "{line}: {}", ran.err);
}

#[test]
fn an_import_never_replaces_its_database() {
    let shell = Shell::new();
    shell.run("cp examples/library.sqlite db.nt");
    fails(&shell, "hg2 sql import db.nt -o ./db.nt", "it is an input");
    fails(&shell, "ln db.nt db && hg2 sql import db.nt -o db --force", "database");
    assert_eq!(shell.run("cmp db.nt examples/library.sqlite").code, 0);
}

#[test]
fn a_failure_leaves_no_file() {
    let shell = Shell::new();
    fails(&shell, "hg2 sql import absent.sqlite -o out.nt", "absent.sqlite");
    fails(&shell, "hg2 sql import examples/library.sqlite -o out.nt.gz", "does not compress");
    fails(&shell, "hg2 sql import examples/library.sqlite -o out.hg2 --base nowhere", "base");
    fails(&shell, "hg2 sql import examples/library.sqlite -o out.nt --memory 1G", "snapshot");
    fails(&shell, "hg2 sql export absent.ttl out.sqlite", "absent.ttl");
    assert_eq!(shell.run("ls -A").out, "examples\n");
}

#[test]
fn a_database_in_the_wrong_place_is_explained_without_its_password() {
    let (shell, url) = (Shell::new(), "postgres://ann:hunter2@127.0.0.1/shop");
    fails(&shell, &format!("hg2 path {url} a b"), "hg2 sql import");
    fails(&shell, &format!("hg2 sql export {url} out.sqlite"), "hg2 sql import");
    fails(&shell, &format!("hg2 update {url} 'CLEAR ALL'"), "--sync");
    fails(&shell, "hg2 query examples/library.sqlite 'ASK {}'", "has no table rdf_resource");
}

#[test]
fn an_update_is_not_made_if_its_copy_cannot_follow() {
    let shell = Shell::new();
    let setup = "hg2 load examples/art.ttl -o art.hg2 && cp art.hg2 before.hg2 \
        && hg2 sql export examples/suppliers.ttl other.sqlite";
    assert_eq!(shell.run(setup).code, 0);
    fails(&shell, "hg2 update art.hg2 'CLEAR ALL' --sync other.sqlite", "not a copy");
    fails(&shell, "hg2 update art.hg2 'CLEAR ALL' --sync absent.sqlite", "Nothing was changed");
    assert_eq!(shell.run("cmp art.hg2 before.hg2").code, 0);
}

#[test]
fn a_database_and_its_source_write_the_same_results() {
    let shell = Shell::new();
    assert_eq!(shell.run("hg2 sql export examples/art.ttl art.sqlite").code, 0);
    for format in ["json", "xml", "csv", "tsv"] {
        let [own, translated] = ["examples/art.ttl", "art.sqlite"].map(|source| {
            let query = "SELECT ?s ?name { ?s rdfs:label ?name } ORDER BY ?s STR(?name)";
            shell.run(&format!("hg2 query {source} '{query}' --format {format}")).out
        });
        assert!(own.contains("Guernica"));
        assert_eq!(translated, own);
    }
}

#[test]
fn the_schema_is_a_source_for_the_other_commands() {
    let shell = Shell::new();
    let ran = shell.run(
        "hg2 sql schema examples/library.sqlite --fd 'branch: postcode -> town' -o schema.hif \
        && hg2 reach schema.hif branch.postcode",
    );
    assert!(ran.out.contains("branch.town") && !ran.out.contains("branch.name"), "{}", ran.out);
}

#[test]
fn no_path_passes_through_the_terms_that_describe_tables() {
    let shell = Shell::new();
    shell.run("hg2 sql import examples/library.sqlite -o library.hg2");
    let ask = "hg2 path library.hg2 base/author base/branch --layers both --via urn:hg2:sql:primaryKey \
        --via sh:targetClass";
    assert_eq!(shell.run(&format!("{ask} --through vocabulary")).code, 0);
    assert_eq!(shell.run(ask).code, 1);
}

#[test]
fn a_long_cell_keeps_the_next_under_its_heading() {
    let shell = Shell::new();
    let long = "word ".repeat(40);
    shell.write(
        "a.ttl",
        &format!("PREFIX : <urn:x:> :a a :C ; :first '{long}' ; :second 'ja'@de ."),
    );
    let ran = shell.run("hg2 table a.ttl C");
    let column =
        |line, text| ran.out.lines().nth(line).unwrap().split_once(text).unwrap().0.chars().count();
    assert_eq!(column(0, "second"), column(1, "\"ja\"@de"));
}

#[test]
fn a_database_is_not_written_under_the_name_of_something_else() {
    let shell = Shell::new();
    for file in ["-", "a.ttl", "a.db.gz"] {
        let ran = shell.run(&format!("hg2 sql export examples/art.ttl {file}"));
        assert!(ran.code == 2 && !shell.path(file).exists(), "{file}");
    }
}

#[test]
fn a_class_with_only_inferred_instances_has_a_table() {
    let shell = Shell::new();
    let equivalent = "<http://www.w3.org/2002/07/owl#equivalentClass>";
    shell.write("a.ttl", &format!("PREFIX : <urn:x:> :Q {equivalent} :P . :a a :P ."));
    let ran = shell.run("hg2 table a.ttl Q --infer owl --format json");
    assert_eq!(ran.json()["tuples"][0]["id"][0], "<urn:x:a>");
    assert_eq!(shell.run("hg2 table a.ttl Q").code, 2);
}
