//! The RDF syntaxes, and their names.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use oxrdfio::{JsonLdProfileSet, RdfFormat};

/// An RDF syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// N-Triples, `nt`.
    NTriples,
    /// N-Quads, `nq`.
    NQuads,
    /// Turtle, `ttl`.
    Turtle,
    /// TriG, `trig`.
    TriG,
    /// RDF/XML, `rdf`.
    RdfXml,
    /// JSON-LD, `jsonld`.
    JsonLd,
}

/// A name that is not one of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown RDF format {0:?}: use nt, nq, ttl, trig, rdf or jsonld")]
pub struct UnknownFormat(String);

impl Format {
    /// The format that a file's extension names, in any case, and under that of a compression.
    ///
    /// ```
    /// use hg2_rdf::input::Format;
    ///
    /// assert_eq!(Format::from_path("DUMP.NT.gz"), Some(Format::NTriples));
    /// assert_eq!(Format::from_path("notes.txt"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        extension(path.as_ref())?.parse().ok()
    }

    pub(crate) fn to_oxrdfio(self) -> RdfFormat {
        match self {
            Self::NTriples => RdfFormat::NTriples,
            Self::NQuads => RdfFormat::NQuads,
            Self::Turtle => RdfFormat::Turtle,
            Self::TriG => RdfFormat::TriG,
            Self::RdfXml => RdfFormat::RdfXml,
            Self::JsonLd => RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() },
        }
    }
}

/// A file's last extension that is not a compression's, in lower case.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let compression = ["gz", "gzip", "bgz", "zst", "zstd", "bz2", "bzip2", "xz"];
    let (_, extensions) = name.split_once('.')?;
    extensions.rsplit('.').find(|part| !compression.contains(part)).map(str::to_owned)
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        Ok(match name.to_ascii_lowercase().replace(['-', '/', '_'], "").as_str() {
            "nt" | "ntriples" | "nt11" => Self::NTriples,
            "nq" | "nquads" => Self::NQuads,
            "ttl" | "turtle" | "n3" => Self::Turtle,
            "trig" => Self::TriG,
            "rdf" | "rdfxml" | "xml" | "owl" | "rdfs" => Self::RdfXml,
            "jsonld" | "json" => Self::JsonLd,
            _ => return Err(UnknownFormat(name.to_owned())),
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_oxrdfio().name())
    }
}
