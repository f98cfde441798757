//! The server's routes and their parameters.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::listing::hold;

fn description() -> Value {
    let mut hg2 = Command::new(env!("CARGO_BIN_EXE_hg2"));
    hg2.args(["serve", "../examples/art.ttl", "--bind", "127.0.0.1:0"]);
    let mut server = hg2.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut address, mut reply) = (String::new(), String::new());
    let fetched =
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut address).and_then(|_| {
            let host = address.trim_start_matches("http://").trim_end_matches("/\n");
            let mut stream = TcpStream::connect(host)?;
            write!(stream, "GET /openapi.json HTTP/1.0\r\nHost: {host}\r\n\r\n")?;
            stream.read_to_string(&mut reply)
        });
    server.kill().and(server.wait()).and(fetched).unwrap();
    serde_json::from_str(reply.split_once("\r\n\r\n").unwrap().1).unwrap()
}

#[test]
fn every_route_is_as_listed() {
    let mut listing = String::new();
    for (route, methods) in description()["paths"].as_object().unwrap() {
        for (method, operation) in methods.as_object().unwrap() {
            listing += &format!("{} {route}\n", method.to_uppercase());
            for it in operation["parameters"].as_array().into_iter().flatten() {
                let need = if it["required"] == true { ", required" } else { "" };
                listing += &format!("  {}: {}{need}\n", it["name"].as_str().unwrap(), it["schema"]);
            }
        }
    }
    hold("routes.txt", &listing);
}
