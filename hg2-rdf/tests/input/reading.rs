//! Reads inputs with hg2, and with the parsers that it is held to.

use std::io::Cursor;

use hg2_rdf::input::{Fault, Format, Input, ReadError, ReadOptions};
use hg2_rdf::{LoadError, Loader};
use oxrdf::Dataset;
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdfio::{RdfFormat, RdfParser};

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

#[derive(Debug, PartialEq)]
pub(crate) struct Loaded {
    /// Distinct lines of N-Quads, sorted, without their dots.
    pub(crate) statements: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Loaded {
    /// Parsed again by oxttl, which shows that every term is valid.
    pub(crate) fn dataset(&self) -> Dataset {
        let text: String = self.statements.iter().map(|line| format!("{line} .\n")).collect();
        oracle(RdfFormat::NQuads, None, text.as_bytes()).expect("the statements are valid RDF")
    }
}

pub(crate) fn load(inputs: Vec<Input>, options: ReadOptions) -> Result<Loaded, ReadError> {
    // The least budget makes for small batches, so that longer texts fill several.
    let source = match Loader::default().reading(options).memory(1 << 20).read(inputs) {
        Ok(source) => source,
        Err(LoadError::Read(error)) => return Err(error),
        Err(other) => panic!("{other}"),
    };
    let mut text = Vec::new();
    source.export(Format::NQuads, &mut text).unwrap();
    let lines = str::from_utf8(&text).unwrap().split_terminator(" .\n");
    let mut statements: Vec<_> = lines.map(str::to_owned).collect();
    statements.sort_unstable();
    Ok(Loaded { statements, warnings: source.warnings().iter().map(ToString::to_string).collect() })
}

pub(crate) fn input(name: &str, bytes: impl AsRef<[u8]>) -> Input {
    Input::reader(name, Cursor::new(bytes.as_ref().to_vec()))
}

pub(crate) fn read_with(
    name: &str,
    bytes: impl AsRef<[u8]>,
    options: ReadOptions,
) -> Result<Loaded, ReadError> {
    load(vec![input(name, bytes)], options)
}

#[track_caller]
pub(crate) fn read(name: &str, bytes: impl AsRef<[u8]>) -> Loaded {
    match read_with(name, bytes, ReadOptions::default()) {
        Ok(loaded) => loaded,
        Err(error) => panic!("{error}"),
    }
}

#[track_caller]
pub(crate) fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> ReadError {
    read_with(name, bytes, ReadOptions::default()).expect_err(name)
}

pub(crate) fn strict() -> ReadOptions {
    ReadOptions::default().strict(true)
}

#[track_caller]
pub(crate) fn fault(error: &ReadError) -> &Fault {
    match error {
        ReadError::Invalid { fault, .. } => fault,
        other => panic!("not a fault of the content: {other}"),
    }
}

pub(crate) fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// What Oxigraph's parser reads, with canonical labels for the blank nodes.
pub(crate) fn oracle(
    format: RdfFormat,
    base: Option<&str>,
    text: &[u8],
) -> Result<Dataset, String> {
    let mut parser = RdfParser::from_format(format);
    if let Some(base) = base {
        parser = parser.with_base_iri(base).unwrap();
    }
    let dataset: Result<Dataset, _> = parser.for_slice(text).collect();
    let mut dataset = dataset.map_err(|error| error.to_string())?;
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    Ok(dataset)
}

/// RDF/XML that says `properties` of `<urn:s>`, with `e:` for `urn:e:`.
pub(crate) fn xml(prolog: &str, properties: &str) -> String {
    format!(
        "{prolog}<rdf:RDF xmlns:rdf=\"{RDF}\" xmlns:e=\"urn:e:\">\n\
         <rdf:Description rdf:about=\"urn:s\">\n{properties}\n</rdf:Description>\n</rdf:RDF>\n"
    )
}
