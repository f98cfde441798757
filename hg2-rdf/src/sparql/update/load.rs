//! `LOAD`, of local files only.

use std::path::PathBuf;

use oxrdf::{GraphName, NamedNode, Quad};
use percent_encoding::percent_decode_str;

use super::{Done, Relabelling, Updater};
use crate::Source;
use crate::sparql::SparqlError;

impl Updater<'_> {
    /// The file's default graph goes to `destination`, and its named graphs keep their names.
    pub(super) fn load(&mut self, iri: &NamedNode, destination: GraphName, silent: bool) -> Done {
        let source = match self.open(iri) {
            Ok(source) => source,
            Err(error) => return self.fail(error, silent),
        };
        let quads = match source.quads() {
            Ok(quads) => quads,
            Err(error) => return self.fail(error.into(), silent),
        };
        self.warnings.extend(source.warnings().iter().map(ToString::to_string));
        let mut labels = Relabelling::default();
        self.insert(quads.map(|quad| match labels.apply(quad) {
            quad if quad.graph_name.is_default_graph() => {
                Quad { graph_name: destination.clone(), ..quad }
            }
            quad => quad,
        }))
    }

    fn open(&self, iri: &NamedNode) -> Result<Source, SparqlError> {
        let refusal = |reason| SparqlError::LoadRefused { iri: iri.to_string(), reason };
        if !self.options.load_files {
            return Err(refusal("reading files is not allowed here"));
        }
        let path = local_path(iri.as_str());
        let reason = "hg2 makes no network calls; download it, and load its file: IRI";
        Ok(Source::open(path.ok_or_else(|| refusal(reason))?)?)
    }
}

fn local_path(iri: &str) -> Option<PathBuf> {
    let (scheme, rest) = iri.split('#').next()?.split_once(':')?;
    let path = match rest.strip_prefix("//") {
        Some(rest) => rest.strip_prefix("localhost").unwrap_or(rest),
        None => rest,
    };
    let path = percent_decode_str(path).decode_utf8().ok()?;
    // Two leading slashes would name another machine's share on Windows.
    let rest = path.strip_prefix('/').filter(|rest| !rest.starts_with(['/', '\\']))?;
    scheme.eq_ignore_ascii_case("file").then(|| if cfg!(windows) { rest } else { &path }.into())
}
