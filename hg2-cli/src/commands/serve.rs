use std::env;
use std::ffi::OsString;
use std::io::{self, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener};
use std::path::Path;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::sparql::SparqlOptions;
use hg2_rdf::update::Transaction;

use crate::args::{SourceArgs, heading};
use crate::exit::{self, Failure, Outcome};
use crate::serve::{Data, Guard, Limits, Server, Updates};

const USUAL_PORT: u16 = 7878;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 serve examples/art.ttl")]
pub(crate) struct Serve {
    /// In SPARQL, match patterns outside GRAPH against all graphs together
    #[arg(long)]
    union: bool,
    /// Listen here; port 0 is any free one [default: 127.0.0.1:7878, or else a free port]
    #[arg(long, value_name = "HOST:PORT", help_heading = heading::ACCESS)]
    bind: Option<String>,
    #[command(flatten)]
    guard: Guard,
    /// Take SPARQL updates that show the bearer token: HG2_TOKEN, or else one that is printed
    #[arg(long, help_heading = heading::ACCESS, conflicts_with = "infer")]
    allow_update: bool,
    #[command(flatten)]
    limits: Limits,
}

impl Serve {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        // A port that is taken is found out before a long load, not after it.
        let listener = self.listen()?;
        let address = listener.local_addr()?;
        let updates = self.allow_update.then(|| updates(&source.path)).transpose()?;
        let sparql = SparqlOptions::default().union(self.union);
        let server = Server::new(Data::open(source)?, self.limits, sparql, updates);
        if !address.ip().is_loopback() {
            exit::warn(format!("anyone who can reach {address} can read this data"));
        }
        server.run(listener, self.guard, || {
            writeln!(io::stdout(), "http://{}/", reachable(address))?;
            exit::report("Open that address in a browser. Ctrl-C stops the server.");
            Ok(())
        })?;
        Ok(Status::Found)
    }

    fn listen(&self) -> Result<TcpListener, Failure> {
        let local = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        match &self.bind {
            Some(address) => TcpListener::bind(address.as_str())
                .map_err(|error| format!("cannot listen on {address}: {error}").into()),
            None => Ok(local(USUAL_PORT).or_else(|_| local(0))?),
        }
    }
}

fn updates(snapshot: &Path) -> Result<Updates, Failure> {
    // What cannot be updated, such as a Turtle file, is refused now and not at the first update.
    drop(Transaction::begin(snapshot)?);
    let token = match env::var_os("HG2_TOKEN").map(OsString::into_string) {
        Some(Ok(token)) if !token.is_empty() && token.chars().all(|c| c.is_ascii_graphic()) => {
            token
        }
        Some(_) => return Err("HG2_TOKEN must be ASCII, with no spaces, and not empty".into()),
        None => {
            let random = || getrandom::u64().map_err(|error| error.to_string());
            let token = format!("{:016x}{:016x}", random()?, random()?);
            exit::report(format!("Updates need the header Authorization: Bearer {token}"));
            token
        }
    };
    Ok(Updates::new(snapshot.into(), token))
}

/// An address that a browser on this machine can open.
fn reachable(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        let is_v4 = address.is_ipv4();
        address.set_ip(if is_v4 { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    address
}
