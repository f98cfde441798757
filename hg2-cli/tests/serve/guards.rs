//! Another site's page can neither read nor write.

use crate::client::{ART, AS_QUERY, Server, hg2};

const ROUTES: [&str; 5] = ["/", "/page/main.js", "/health", "/api/info", "/sparql?query=ASK%7B%7D"];

#[test]
fn it_answers_only_to_names_that_a_stranger_cannot_own() {
    let server = Server::start(ART, &["--allow-host", "graph.example"]);
    for target in ROUTES {
        let code = |host| server.send("GET", target, &[&format!("Host: {host}")], "").code;
        for host in ["localhost:1", "LOCALHOST", "[::1]:80", "192.0.2.7", "Graph.Example:443"] {
            assert_eq!(code(host), 200, "{host}");
        }
        for host in ["evil.example", "localhost.evil.example", "127.0.0.1.evil.example:7878"] {
            assert_eq!(code(host), 403, "{host}");
        }
        for host in ["", "evil.example@localhost", "localhost\r\nHost: evil.example"] {
            assert_eq!(code(host), 400, "{host}");
        }
    }
}

#[test]
fn only_its_own_origin_gets_in() {
    let server = Server::start(ART, &[]);
    let own = format!("Origin: http://{}", server.host);
    assert_eq!(server.send("POST", "/sparql", &[&own, AS_QUERY], "ASK {}").code, 200);
    for origin in ["https://evil.example", "null", "http://127.0.0.1:1", "http://127.0.0.1"] {
        for (method, target) in
            ROUTES.map(|it| ("GET", it)).into_iter().chain([("OPTIONS", "/sparql")])
        {
            let reply = server.send(method, target, &[&format!("Origin: {origin}")], "");
            reply.assert_problem(403, "--cors");
            assert_eq!(reply.header("access-control-allow-origin"), None);
        }
    }
}

#[test]
fn another_site_may_link_to_it_but_not_embed_it() {
    let server = Server::start(ART, &[]);
    let from = |site: &str, destination: &str| {
        let headers = [format!("Sec-Fetch-Site: {site}"), format!("Sec-Fetch-Dest: {destination}")];
        server.send("GET", "/", &[&headers[0], &headers[1]], "").code
    };
    assert_eq!([from("cross-site", "document"), from("same-origin", "script")], [200, 200]);
    assert_eq!([from("cross-site", "image"), from("same-site", "iframe")], [403, 403]);
}

#[test]
fn cors_lets_in_the_origins_that_it_names() {
    let server = Server::start(ART, &["--cors", "https://Friend.example:443/"]);
    let friend = "Origin: https://friend.example";
    let preflight = server.send("OPTIONS", "/sparql", &[friend], "");
    assert_eq!(preflight.code, 204);
    assert!(preflight.header("access-control-allow-headers").unwrap().contains("content-type"));
    for reply in [preflight, server.send("GET", "/api/show?name=nobody", &[friend], "")] {
        assert_eq!(reply.header("access-control-allow-origin"), Some("https://friend.example"));
    }
    assert_eq!(server.send("GET", "/api/info", &["Origin: http://friend.example"], "").code, 403);

    let open = Server::start(ART, &["--cors", "*"]);
    assert_eq!(open.send("GET", "/api/info", &["Origin: https://any.example"], "").code, 200);
    let refused = hg2().args(["serve", ART, "--cors", "friend.example"]).output().unwrap();
    assert_eq!(refused.status.code(), Some(2));
}

#[test]
fn no_response_may_run_a_script_of_its_own() {
    let server = Server::start(ART, &[]);
    for target in ROUTES.into_iter().chain(["/nothing", "/api/path?from=Kahlo&to=MoMA&format=svg"])
    {
        let reply = server.get(target);
        let policy = reply.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none'"), "{target}");
        assert!(policy.contains("sandbox") || !policy.contains("unsafe"), "{target}");
        assert_eq!(reply.header("x-content-type-options"), Some("nosniff"));
    }
}

#[test]
fn a_taken_port_is_an_error_that_names_it() {
    let server = Server::start(ART, &[]);
    let second = hg2().args(["serve", ART, "--bind", &server.host]).output().unwrap();
    assert_eq!(second.status.code(), Some(2));
    assert!(String::from_utf8(second.stderr).unwrap().contains(&server.host));
}

#[test]
fn without_an_address_it_listens_on_loopback_even_twice() {
    let servers = [(); 2].map(|()| Server::of(hg2().args(["serve", ART])));
    assert_ne!(servers[0].host, servers[1].host);
    assert!(servers.iter().all(|server| server.get("/health").code == 200));
}
