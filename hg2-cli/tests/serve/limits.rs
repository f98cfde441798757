//! Size, time, work in progress, and stopping.

use std::io::ErrorKind;
use std::net::TcpStream;

use crate::client::{ART, AS_QUERY, Reply, Server};

/// Some 10¹⁴ rows on the example, none of which can be skipped.
const ENDLESS: &str = "ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r \
    FILTER(CONCAT(STR(?c), STR(?f), STR(?i), STR(?l), STR(?o), STR(?r)) = '') }";

/// Starts the endless query on a server with one worker, and waits until that is known to be taken.
fn occupy(server: &Server) -> TcpStream {
    let stream = server.open("POST", "/sparql", &[AS_QUERY], ENDLESS);
    let mut replies = (0..1000).map(|_| server.get("/api/info"));
    let refusal = replies.find(|reply| reply.code != 200).unwrap();
    refusal.assert_problem(429, "--max-concurrent");
    assert_eq!(refusal.header("retry-after"), Some("1"));
    stream
}

#[test]
fn requests_and_results_are_bounded() {
    let server = Server::start(ART, &["--max-request", "1K", "--max-result", "2K"]);
    assert_eq!(server.query(&format!("{:1024}", "ASK {}")).code, 200);
    server.query(&format!("{:1025}", "ASK {}")).assert_problem(413, "--max-request");
    server.query("SELECT * { ?s ?p ?o }").assert_problem(422, "--max-result");
    server.get("/api/path?from=Kahlo&to=MoMA&k=20").assert_problem(422, "--max-result");
}

#[test]
fn a_request_can_shorten_the_time_limit_but_not_lengthen_it() {
    let status = |server: &Server, timeout: &str| {
        server.get(&format!("/api/path?from=Kahlo&to=Guernica&timeout={timeout}")).json()["status"]
            .take()
    };
    let (patient, hasty) = (Server::start(ART, &[]), Server::start(ART, &["--timeout", "0"]));
    assert_eq!([status(&patient, "1h"), status(&patient, "0")], ["found", "limit"]);
    assert_eq!(status(&hasty, "1h"), "limit");
    hasty.query(ENDLESS).assert_problem(503, "time limit");
}

#[test]
fn a_slow_query_holds_up_no_other() {
    let server = Server::start(ART, &["--timeout", "1h", "--threads", "1"]);
    let slow = server.open("POST", "/sparql", &[AS_QUERY], ENDLESS);
    for _ in 0..20 {
        assert_eq!(server.get("/api/path?from=Kahlo&to=Guernica").json()["status"], "found");
    }
    slow.set_nonblocking(true).unwrap();
    assert_eq!(slow.peek(&mut [0]).unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn work_stops_when_its_client_leaves() {
    let server = Server::start(ART, &["--timeout", "1h", "--max-concurrent", "1"]);
    let client = occupy(&server);
    assert_eq!(server.get("/health").code, 200);
    drop(client);
    assert!((0..10).any(|_| server.get("/api/info").code == 200));
}

#[cfg(unix)]
#[test]
fn ctrl_c_answers_those_who_wait_and_exits_cleanly() {
    let mut server = Server::start(ART, &["--timeout", "1h", "--max-concurrent", "1"]);
    let (waiting, _idle) = (occupy(&server), TcpStream::connect(&server.host).unwrap());
    let signal = format!("kill -INT {}", server.process.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    Reply::read(waiting).assert_problem(503, "cancelled");
    assert_eq!(server.process.wait().unwrap().code(), Some(0));
}
