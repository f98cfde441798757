//! The endpoint's formats, and who may update. The W3C's protocol tests are in `../explorer`.

use std::io::{BufRead, BufReader, ErrorKind};
use std::net::TcpListener;

use tempfile::TempDir;

use crate::client::{ART, AS_QUERY, AS_UPDATE, Reply, Server, TOKEN, address, hg2};

const MEET: &str =
    "PREFIX : <http://example.org/art/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    INSERT DATA { :Hokusai :knew :Oi . :Oi rdfs:label 'Katsushika Ōi' }";

fn snapshot() -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("art.hg2").display().to_string();
    assert!(hg2().args(["load", ART, "-o", &path]).output().unwrap().status.success());
    (folder, path)
}

fn update(server: &Server, token: &str, text: &str) -> Reply {
    server.send("POST", "/sparql", &[AS_UPDATE, &format!("Authorization: Bearer {token}")], text)
}

fn knows_oi(server: &Server) -> bool {
    server.get("/api/path?from=Hokusai&to=Oi").code == 200
}

#[test]
fn the_accept_header_chooses_among_the_commands_formats() {
    let server = Server::start(ART, &[]);
    let (select, construct) = ("SELECT * { ?s ?p 1937 }", "CONSTRUCT WHERE { ?s ?p 1937 }");
    for (query, accept, sent, format) in [
        (select, "*/*", "application/sparql-results+json", "json"),
        (select, "text/html, application/xml;q=0.9, */*;q=0.8", "application/xml", "xml"),
        (select, "text/csv", "text/csv; charset=utf-8", "csv"),
        (select, "text/tab-separated-values", "text/tab-separated-values; charset=utf-8", "tsv"),
        (construct, "*/*", "text/turtle; charset=utf-8", "ttl"),
        (
            construct,
            "application/sparql-results+xml, application/rdf+xml",
            "application/rdf+xml",
            "rdf",
        ),
        (construct, "application/n-triples", "application/n-triples", "nt"),
    ] {
        let target = address("/sparql", &[("query", query), ("default-graph-uri", "")]);
        let reply = server.send("GET", &target, &[&format!("Accept: {accept}")], "");
        assert_eq!(reply.header("content-type"), Some(sent));
        let expected =
            hg2().args(["query", ART, query, "--format", format]).output().unwrap().stdout;
        assert!(reply.body.contains("Guernica"));
        assert_eq!(reply.body.trim(), String::from_utf8(expected).unwrap().trim());
    }
    let refused = server.send("POST", "/sparql", &[AS_QUERY, "Accept: image/png"], select);
    refused.assert_problem(406, "text/csv");
}

#[test]
fn a_query_that_is_nested_too_deeply_is_an_error_and_not_the_end() {
    let server = Server::start(ART, &[]);
    let deep = format!("ASK {{ FILTER({}1{}) }}", "(".repeat(50_000), ")".repeat(50_000));
    assert_eq!([server.query(&deep).code, server.query("ASK {}").code], [400, 200]);
}

#[test]
fn an_update_needs_the_flag_and_the_token_and_then_lasts() {
    let (_folder, snapshot) = snapshot();
    update(&Server::start(&snapshot, &[]), TOKEN, MEET).assert_problem(403, "--allow-update");

    let server = Server::start(&snapshot, &["--allow-update"]);
    server.send("POST", "/sparql", &[AS_UPDATE], MEET).assert_problem(401, "Bearer");
    for wrong in ["", &TOKEN[1..], &format!("{TOKEN}x")] {
        assert_eq!(update(&server, wrong, MEET).header("www-authenticate"), Some("Bearer"));
    }
    assert_eq!(server.query(MEET).code, 400);
    assert!(!knows_oi(&server));

    assert_eq!(update(&server, TOKEN, MEET).code, 204);
    assert!(knows_oi(&server));
    let completed = server.get("/api/complete?text=katsushika+oi").json();
    assert_eq!(completed["matches"][0]["label"], "Katsushika Ōi");
    drop(server);
    assert!(knows_oi(&Server::start(&snapshot, &[])));
}

#[test]
fn what_another_process_writes_is_served_at_once() {
    let (_folder, snapshot) = snapshot();
    let server = Server::start(&snapshot, &[]);
    let run =
        |arguments: &[&str]| assert!(hg2().args(arguments).output().unwrap().status.success());
    let knows = |name| server.query(&format!("ASK {{ ?s ?p :{name} }}")).json()["boolean"] == true;
    assert!(!knows_oi(&server));
    run(&["update", &snapshot, MEET]);
    assert!(knows_oi(&server) && knows("Oi"));

    // Another file, with the same content and a log of the same length.
    run(&["load", ART, "-o", &snapshot]);
    run(&["update", &snapshot, &MEET.replace(":Oi", ":Ei")]);
    assert!(knows("Ei") && !knows("Oi"));

    // As `cp` does it: the mapped file is cut to nothing, and filled again.
    let bytes = std::fs::read(&snapshot).unwrap();
    for length in [0, bytes.len() / 2] {
        std::fs::write(&snapshot, &bytes[..length]).unwrap();
        server.get("/api/show?name=Ei").assert_problem(503, "cannot be opened");
    }
    std::fs::write(&snapshot, bytes).unwrap();
    assert!(knows("Ei"));

    std::fs::remove_file(&snapshot).unwrap();
    assert!(knows("Ei"));
    run(&["load", ART, "-o", &snapshot]);
    assert!(!knows("Ei"));
}

#[test]
fn without_a_token_it_makes_one() {
    let (_folder, snapshot) = snapshot();
    let flags = ["serve", &snapshot, "--bind", "127.0.0.1:0", "--allow-update"];
    let mut server = Server::of(hg2().args(flags).env_remove("HG2_TOKEN"));
    let mut said = BufReader::new(server.process.stderr.take().unwrap()).lines();
    let line = said.find(|line| line.as_ref().unwrap().contains("Bearer")).unwrap().unwrap();
    assert_eq!(update(&server, line.rsplit(' ').next().unwrap(), MEET).code, 204);
}

#[test]
fn updates_are_refused_where_they_would_be_lost_or_open_to_all() {
    let (_folder, snapshot) = snapshot();
    for (source, token, says) in [(ART, TOKEN, "hg2 load"), (&snapshot, " ", "HG2_TOKEN")] {
        let flags = ["serve", source, "--bind", "127.0.0.1:0", "--allow-update"];
        let output = hg2().args(flags).env("HG2_TOKEN", token).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(says));
    }
}

#[test]
fn a_request_makes_it_read_no_file_and_open_no_connection() {
    let (folder, snapshot) = snapshot();
    let private = folder.path().join("private.nt");
    std::fs::write(&private, "<urn:private> <urn:p> <urn:o> .\n").unwrap();
    let bait = TcpListener::bind("127.0.0.1:0").unwrap();
    bait.set_nonblocking(true).unwrap();

    let server = Server::start(&snapshot, &["--allow-update"]);
    for iri in
        [format!("file://{}", private.display()), format!("http://{}/", bait.local_addr().unwrap())]
    {
        assert_eq!(update(&server, TOKEN, &format!("LOAD <{iri}>")).code, 400);
        assert_eq!(update(&server, TOKEN, &format!("LOAD SILENT <{iri}>")).code, 204);
        assert_eq!(server.query(&format!("ASK {{ SERVICE <{iri}> {{ ?s ?p ?o }} }}")).code, 400);
        assert_eq!(
            server.query(&format!("ASK FROM <{iri}> {{ ?s ?p ?o }}")).json()["boolean"],
            false
        );
    }
    assert_eq!(server.query("ASK { <urn:private> ?p ?o }").json()["boolean"], false);
    assert_eq!(bait.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}
