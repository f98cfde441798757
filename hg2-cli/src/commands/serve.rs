use std::io::{self, Write};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener};

use clap::Args;
use hg2_rdf::answer::Status;

use crate::args::SourceArgs;
use crate::exit::{self, Failure, Outcome};
use crate::serve::{Guard, Limits, Server};

const USUAL_PORT: u16 = 7878;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 serve examples/art.ttl")]
pub(crate) struct Serve {
    #[command(flatten)]
    source: SourceArgs,
    /// Listen here; port 0 is any free one [default: 127.0.0.1:7878, or a free port if that is taken]
    #[arg(long, value_name = "HOST:PORT", help_heading = "Access")]
    bind: Option<String>,
    #[command(flatten)]
    guard: Guard,
    #[command(flatten)]
    limits: Limits,
}

impl Serve {
    pub(crate) fn run(self) -> Outcome {
        // A port that is taken is found out before a long load, not after it.
        let listener = self.listen()?;
        let address = listener.local_addr()?;
        let server = Server::new(self.source.open()?, self.limits);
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

/// An address that a browser on this machine can open.
fn reachable(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        let is_v4 = address.is_ipv4();
        address.set_ip(if is_v4 { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    address
}
