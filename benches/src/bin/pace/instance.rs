//! An instance of the challenge, read from its file and seen as a [`View`].

use std::error::Error;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::path::Path;

use hg2_core::read::{Step, StepKind, Stop, View, Way};
use liblzma::read::XzDecoder;

pub(crate) struct Instance {
    /// The neighbours of each node, and the costs. Nodes count from one.
    neighbours: Vec<Vec<(Stop, f64)>>,
    pub(crate) terminals: Vec<Stop>,
}

impl Instance {
    /// Reads a `.gr` file, which may be compressed as `.gr.xz`.
    pub(crate) fn read(path: &Path) -> Result<Self, Box<dyn Error>> {
        let file = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let is_packed = path.extension().is_some_and(|extension| extension == "xz");
        let text: Box<dyn Read> =
            if is_packed { Box::new(XzDecoder::new(file)) } else { Box::new(file) };
        let mut instance = Self { neighbours: Vec::new(), terminals: Vec::new() };
        for (line, number) in BufReader::new(text).lines().zip(1..) {
            let added = line.map_err(Box::from).and_then(|line| instance.add(&line));
            added.map_err(|error| format!("{}:{number}: {error}", path.display()))?;
        }
        Ok(instance)
    }

    fn add(&mut self, line: &str) -> Result<(), Box<dyn Error>> {
        match *line.split_whitespace().collect::<Vec<_>>() {
            ["Nodes", count] => {
                self.neighbours.resize(count.parse::<u32>()? as usize + 1, Vec::new())
            }
            ["E", a, b, cost] => {
                let (a, b, cost) = (self.node(a)?, self.node(b)?, cost.parse::<u32>()?.into());
                self.neighbours[a.index()].push((b, cost));
                self.neighbours[b.index()].push((a, cost));
            }
            ["T", terminal] => self.terminals.push(self.node(terminal)?),
            [] | ["SECTION" | "Edges" | "Terminals" | "END" | "EOF", ..] => {}
            _ => return Err(format!("cannot read {line:?}").into()),
        }
        Ok(())
    }

    fn node(&self, text: &str) -> Result<Stop, String> {
        let known = text.parse().map(Stop).ok().filter(|stop| stop.index() < self.stop_count());
        known.ok_or_else(|| format!("there is no node {text}"))
    }
}

impl View for Instance {
    type Link = ();

    fn stop_count(&self) -> usize {
        self.neighbours.len()
    }

    fn is_directed(&self) -> bool {
        false
    }

    fn steps(
        &self,
        from: Stop,
        way: Way,
        mut visit: impl FnMut(Step<()>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.neighbours[from.index()].iter().try_for_each(|&(to, cost)| {
            let step =
                Step { from, to, kind: StepKind::Hyperedge, cost, link: (), reversed: to < from };
            visit(if way == Way::Forward { step } else { step.flipped() })
        })
    }

    fn fan(&self, stop: Stop, _: Way) -> usize {
        self.neighbours[stop.index()].len()
    }
}
