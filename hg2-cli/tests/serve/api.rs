//! The API gives what the command line gives.

use serde_json::Value;

use crate::client::{ART, Server, address, hg2};

/// Each is a route, its query string, and the same question as arguments.
const QUESTIONS: &[(&str, &str, &[&str])] = &[
    ("path", "from=Frida+Kahlo&to=Guernica", &["Frida Kahlo", "Guernica"]),
    ("path", "to=Guernica&from=Hokusai&layers=data", &["Hokusai", "Guernica", "--layers=data"]),
    ("path", "from=Kahlo&to=MoMA&directed&k=3", &["Kahlo", "MoMA", "--directed", "-k3"]),
    ("path", "from=MoMA&to=Kahlo&directed=false&count=true", &["MoMA", "Kahlo", "--count"]),
    ("path", "from=Kahlo&to-class=Museum&lang=es", &["Kahlo", "--to-class=Museum", "--lang=es"]),
    (
        "path",
        "from=Kahlo&to=Guernica&avoid=Rivera&avoid=Breton&cost=painted%3D3",
        &["Kahlo", "Guernica", "--avoid=Rivera", "--avoid=Breton", "--cost=painted=3"],
    ),
    ("connect", "name=Kahlo&name=Guernica&name=Braque", &["Kahlo", "Guernica", "Braque"]),
    ("search", "word=kahlo&word=new+york&k=2", &["kahlo", "new york", "-k2"]),
    ("why", "subject=Kahlo&predicate=rdf:type&object=Person", &["Kahlo", "rdf:type", "Person"]),
    ("find", "text=dal%C3%AD&limit=2", &["dalí", "--limit=2"]),
    ("show", "name=Guernica", &["Guernica"]),
    ("info", "", &[]),
];

fn command_line(command: &str, arguments: &[&str], format: &str) -> String {
    let output = hg2().args([command, ART, "--format", format]).args(arguments).output().unwrap();
    assert!(output.status.code() < Some(2), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_route_gives_its_commands_json() {
    let server = Server::start(ART, &[]);
    for (command, parameters, arguments) in QUESTIONS {
        let reply = server.get(&format!("/api/{command}?{parameters}"));
        assert_eq!(reply.header("content-type"), Some("application/json"));
        assert_eq!(reply.body, command_line(command, arguments, "json"), "{command} {parameters}");
    }
}

#[test]
fn graphs_come_in_the_commands_other_formats_too() {
    let server = Server::start(ART, &[]);
    let is_drawn = |command| ["connect", "search", "why"].contains(&command);
    for (command, parameters, arguments) in
        QUESTIONS[..1].iter().chain(QUESTIONS.iter().filter(|question| is_drawn(question.0)))
    {
        for format in ["ttl", "dot", "mermaid", "svg"] {
            let reply = server.get(&format!("/api/{command}?{parameters}&format={format}"));
            assert_eq!(reply.header("hg2-status"), Some("found"));
            assert_eq!(reply.body, command_line(command, arguments, format), "{command} {format}");
        }
        let illustrated = server.get(&format!("/api/{command}?{parameters}&picture")).json();
        assert_eq!(illustrated["svg"], command_line(command, arguments, "svg"));
    }
}

#[test]
fn the_statements_of_a_proof_have_the_lists_that_it_reads() {
    let file = tempfile::Builder::new().suffix(".ttl").tempfile().unwrap();
    let data = "PREFIX : <urn:x:> PREFIX owl: <http://www.w3.org/2002/07/owl#>
        :Parent owl:unionOf (:Mother :Father) . :Mona a :Mother .";
    std::fs::write(&file, data).unwrap();
    let server = Server::start(file.path().to_str().unwrap(), &[]);
    let reply = server.get("/api/why?subject=Mona&predicate=a&object=Parent&infer=owl&format=ttl");
    assert!(reply.body.contains("Father"), "{}", reply.body);
}

#[test]
fn the_description_requires_only_what_nothing_can_stand_in_for() {
    let document = Server::start(ART, &[]).get("/openapi.json").json();
    for (route, expected) in [("path", &["from"][..]), ("connect", &["name"]), ("why", &[])] {
        let parameters = &document["paths"][format!("/api/{route}")]["get"]["parameters"];
        let required = parameters.as_array().unwrap().iter().filter(|it| it["required"] == true);
        assert_eq!(required.map(|it| it["name"].as_str().unwrap()).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_bad_request_is_told_what_is_wrong() {
    let server = Server::start(ART, &[]);
    for (target, code, says) in [
        ("/api/path?to=Kahlo", 400, "`from` is missing"),
        ("/api/path?from=Kahlo", 400, "`to` is missing"),
        ("/api/path?from=a&from=b&to=c", 400, "`from` is given more than once"),
        ("/api/path?from=a&to=b&layers=up", 400, "possible values"),
        ("/api/path?from=a&to=b&k=0", 400, "invalid value '0'"),
        ("/api/path?from=a&to=b&k=2&all", 400, "cannot be used with"),
        ("/api/path?from=a&to=b&directed=perhaps", 400, "true or false"),
        ("/api/path?from=%FF&to=b", 400, "not UTF-8"),
        ("/api/path?from=--all&to=--help", 404, "called \"--all\""),
        ("/api/show?name=Kahlo&limit=99999999", 400, "at most"),
        ("/api/why?subject=Kahlo&object=Person", 400, "`predicate` is missing"),
        ("/api/connect", 400, "`name` is missing"),
        ("/api/path?from=Kahlo&to=MoMA&format=dot&picture", 400, "only with JSON"),
        ("/api/path?from=Kahlo&to=MoMA&format=svg&count", 400, "written as JSON"),
        ("/api/nothing", 404, "/openapi.json"),
    ] {
        server.get(target).assert_problem(code, says);
    }
    server.send("DELETE", "/api/info", &[], "").assert_problem(405, "DELETE");
    let unknown = server.get("/api/show?name=Guernika").json();
    assert_eq!(unknown["candidates"][0]["label"], "Guernica");
}

#[test]
fn no_parameter_names_a_file() {
    let server = Server::start(ART, &[]);
    let document = server.get("/openapi.json").json();
    for (command, parameters, _) in QUESTIONS {
        let help = hg2().args([command, "--help"]).output().unwrap().stdout;
        let help = String::from_utf8(help).unwrap();
        let about_files =
            help.lines().filter(|line| line.contains("FILE>") || line.contains("FOLDER>"));
        let flags = about_files.filter_map(|line| line.split_once("--")?.1.split(' ').next());
        let flags: Vec<&str> = flags.chain(["source", "o"]).collect();
        assert!(flags.contains(&"output"));
        let described = &document["paths"][format!("/api/{command}")]["get"]["parameters"];
        for flag in flags {
            let target = address(&format!("/api/{command}"), &[(flag, ART)]);
            server.get(&format!("{target}&{parameters}")).assert_problem(400, "no parameter");
            assert!(described.as_array().unwrap().iter().all(|it| it["name"] != flag));
        }
    }
}

#[test]
fn every_option_of_a_command_is_a_parameter_unless_it_is_about_files() {
    let document = Server::start(ART, &[]).get("/openapi.json").json();
    let flags = |command: &str| -> Vec<String> {
        let help = String::from_utf8(hg2().args([command, "-h"]).output().unwrap().stdout).unwrap();
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let name = |line: &str| {
            line.split_whitespace().find(|word| !word.ends_with(',')).map(String::from)
        };
        options.filter(|line| !line.contains("FILE>")).filter_map(name).collect()
    };
    let of_loading = flags("load");
    for (command, _, _) in QUESTIONS {
        let described = &document["paths"][format!("/api/{command}")]["get"]["parameters"];
        let names: Vec<&Value> =
            described.as_array().unwrap().iter().map(|it| &it["name"]).collect();
        for flag in flags(command).iter().filter(|&it| !of_loading.contains(it) && it != "--format")
        {
            assert!(
                names.iter().any(|&name| name == flag.trim_start_matches('-')),
                "{command} {flag}"
            );
        }
    }
}

#[test]
fn every_file_of_the_page_is_served() {
    let server = Server::start(ART, &[]);
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/serve/page")).unwrap() {
        let (path, name) = file.map(|it| (it.path(), it.file_name())).unwrap();
        let target = format!("/page/{}", name.display()).replace("/page/index.html", "/");
        assert_eq!(server.get(&target).body, std::fs::read_to_string(path).unwrap(), "{target}");
    }
    assert_eq!(server.get("/page/../../Cargo.toml").code, 404);
}
