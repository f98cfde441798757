//! Streams a scale-free RDF graph, or questions about it, to standard output.

use std::io::{self, BufWriter, ErrorKind, Write};

use clap::Parser;
use hg2_benches::ScaleFree;

/// Writes a scale-free graph with labels, types and a small schema, as N-Triples
#[derive(Parser)]
struct Arguments {
    /// How many statements
    statements: u64,
    /// The same seed gives the same graph
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// In place of the graph, write this many pairs of its labels, for `hg2 path --pairs`
    #[arg(long, value_name = "COUNT")]
    pairs: Option<usize>,
}

fn main() -> io::Result<()> {
    let Arguments { statements, seed, pairs } = Arguments::parse();
    let graph = ScaleFree::new(statements, seed);
    let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = match pairs {
        Some(count) => write_pairs(graph, count, out),
        None => graph.write(out),
    };
    match written {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

fn write_pairs(graph: ScaleFree, count: usize, mut out: impl Write) -> io::Result<()> {
    let mut labels = graph.labels();
    for _ in 0..count {
        let (from, to) = labels.next().zip(labels.next()).ok_or_else(|| {
            io::Error::other("the graph is too small to hold entities: ask for more statements")
        })?;
        writeln!(out, "{from}\t{to}")?;
    }
    out.flush()
}
