//! A server of one's own, and just enough HTTP to send it exactly the bytes that a test means.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;

pub(crate) const ART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/art.ttl");
pub(crate) const TOKEN: &str = "a-token-for-the-tests";
pub(crate) const AS_QUERY: &str = "Content-Type: application/sparql-query";
pub(crate) const AS_UPDATE: &str = "Content-Type: application/sparql-update";

pub(crate) fn hg2() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hg2"));
    command.env("HG2_TOKEN", TOKEN);
    command
}

/// `path` with a query string.
pub(crate) fn address(path: &str, parameters: &[(&str, &str)]) -> String {
    let pair = |(name, value): &(&str, &str)| {
        format!("{name}={}", utf8_percent_encode(value, NON_ALPHANUMERIC))
    };
    format!("{path}?{}", parameters.iter().map(pair).collect::<Vec<_>>().join("&"))
}

pub(crate) struct Server {
    pub(crate) process: Child,
    pub(crate) host: String,
}

impl Server {
    pub(crate) fn start(source: &str, flags: &[&str]) -> Self {
        Self::of(hg2().args(["serve", source, "--bind", "127.0.0.1:0"]).args(flags))
    }

    pub(crate) fn of(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let host = line.trim_start_matches("http://").trim_end_matches("/\n").to_owned();
        assert!(host.starts_with("127.0.0.1:"), "it printed {line:?}");
        Self { process, host }
    }

    /// Sends a request and leaves its reply unread. `headers` may replace the Host.
    pub(crate) fn open(
        &self,
        method: &str,
        target: &str,
        headers: &[&str],
        body: &str,
    ) -> TcpStream {
        let mut head = format!("{method} {target} HTTP/1.1\r\nConnection: close\r\n");
        if !headers.iter().any(|header| header.starts_with("Host:")) {
            head += &format!("Host: {}\r\n", self.host);
        }
        head.extend(headers.iter().map(|header| format!("{header}\r\n")));
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        let request = format!("{head}Content-Length: {}\r\n\r\n{body}", body.len());
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    pub(crate) fn send(&self, method: &str, target: &str, headers: &[&str], body: &str) -> Reply {
        Reply::read(self.open(method, target, headers, body))
    }

    pub(crate) fn get(&self, target: &str) -> Reply {
        self.send("GET", target, &[], "")
    }

    pub(crate) fn query(&self, query: &str) -> Reply {
        self.send("POST", "/sparql", &[AS_QUERY], query)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[derive(Debug)]
pub(crate) struct Reply {
    pub(crate) code: u16,
    head: String,
    pub(crate) body: String,
}

impl Reply {
    pub(crate) fn read(mut stream: TcpStream) -> Self {
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Self { code: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_problem(&self, code: u16, says: &str) {
        assert_eq!(self.code, code, "{}", self.body);
        assert!(self.json()["message"].as_str().unwrap().contains(says), "{}", self.body);
    }
}
