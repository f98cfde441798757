//! `why`, `--infer` and `--inferred`.

use crate::shell::Shell;

#[test]
fn why_says_by_its_exit_code_whether_a_statement_follows() {
    let shell = Shell::new();
    let why = |rest| shell.run(&format!("hg2 why examples/art.ttl {rest} --format json"));
    for (question, code, status) in [
        ("Kahlo a Person", 0, "found"),
        ("Rivera knew Kahlo", 1, "none"),
        ("Rivera knew Kahlo --infer owl", 0, "found"),
        ("Kahlo a Person --timeout 0", 3, "limit"),
        ("--contradictions", 1, "none"),
        ("Picasso rdfs:label 'Pablo Picasso'", 0, "found"),
        ("Guernica year 1937", 0, "found"),
        ("Guernica year -3", 1, "none"),
        ("Guernica year '\"7\"^^xsd:int'", 1, "none"),
    ] {
        let ran = why(question);
        assert_eq!((ran.code, ran.json()["status"].as_str()), (code, Some(status)), "{question}");
    }
    assert_eq!(why("Nobody a Person").code, 2);
    shell.write("belief.ttl", "PREFIX : <urn:x:> :Mona :believes <<( :Yasmine :likes :pets )>> .");
    assert_eq!(shell.run("hg2 why belief.ttl :Yasmine likes pets").code, 1);
}

#[test]
fn a_table_has_the_inferred_instances() {
    let table = |flags| Shell::new().run(&format!("hg2 table examples/art.ttl Place {flags}")).out;
    assert!(!table("").lines().any(|row| row.starts_with("Spain")));
    assert!(table("--infer rdfs").lines().any(|row| row.starts_with("Spain")));
}

#[test]
fn the_statements_that_a_proof_rests_on_prove_it_again() {
    let why = "Mona a Mother --infer owl";
    let ran = Shell::new().run(&format!(
        "hg2 why examples/family.ttl {why} --format ttl | hg2 why - {why} --format json"
    ));
    assert_eq!(ran.json()["status"], "found");
}

#[test]
fn a_load_warns_of_a_contradiction_with_its_proof_and_goes_on() {
    let shell = Shell::new();
    let ran = shell.run("hg2 load examples/family.ttl -o family.hg2 --infer owl");
    assert_eq!(ran.code, 0);
    assert!(ran.err.contains("1 contradiction") && ran.err.contains("Omar ── employs ──▶ Rex"));
    let ran = shell.run("hg2 info family.hg2 --format json");
    assert_eq!((ran.json()["contradictions"].as_u64(), ran.err.as_str()), (Some(1), ""));
    assert_eq!(shell.run("hg2 why family.hg2 Mona a Mother").code, 0, "the snapshot's rules");
}

#[test]
fn inferred_statements_need_rules() {
    for command in ["export examples/art.ttl", "path examples/art.ttl Kahlo Rivera"] {
        let ran = Shell::new().run(&format!("hg2 {command} --inferred"));
        assert!(ran.code == 2 && ran.err.contains("--infer rdfs"), "{}", ran.err);
    }
}

#[test]
fn a_deep_proof_is_printed_whole_and_narrow() {
    let shell = Shell::new();
    let link = |at| format!("<urn:c{at}> rdfs:subClassOf <urn:c{}> .\n", at + 1);
    let prefix = "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";
    shell.write("chain.ttl", &(0..500).map(link).fold(prefix.to_owned(), |all, it| all + &it));
    let ran = shell.run("hg2 why chain.ttl urn:c0 'subclass of' urn:c500");
    assert_eq!(ran.out.matches("[asserted]").count(), 500);
    assert!(ran.out.lines().all(|line| line.chars().count() < 120));
}
