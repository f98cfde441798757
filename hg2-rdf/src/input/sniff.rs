//! Tells what an input is from its start, and its name.

use hg2_core::snapshot::MAGIC;

use super::job::Job;
use super::text::Stream;
use super::turtle::LineParser;
use super::{Content, Fault, Format};

pub(super) const WEB_PAGE: &str = "an HTML page, perhaps an error or login page saved in its place";

pub(super) fn content(stream: &Stream) -> Content {
    if stream.start().starts_with(&MAGIC) {
        Content::Snapshot
    } else if is_hif(&stream.start_text()) {
        Content::Hif
    } else {
        Content::Rdf
    }
}

fn is_hif(text: &str) -> bool {
    let Some(members) = text.trim_start().strip_prefix('{') else { return false };
    if !members.trim_start().starts_with('"') {
        return false;
    }
    // Long lists of nodes or edges may come before the one key that HIF requires.
    let first_key = members.split('"').nth(1).unwrap_or_default();
    let is_key = ["network-type", "metadata", "nodes", "edges", "incidences"].contains(&first_key);
    let is_json_ld = first_key.starts_with('@') || text.contains("\"@context\"");
    first_key == "incidences" || !is_json_ld && (is_key || text.contains("\"incidences\""))
}

/// Whether a file in a folder is RDF, though its name does not say so.
pub(super) fn is_clearly_rdf(stream: &Stream) -> bool {
    let text = stream.start_text();
    let is_statement = |line: &str| {
        (line.starts_with('<') || line.starts_with("_:"))
            && line.contains("> ")
            && line.contains(':')
            && line.trim_end().ends_with(['.', ';'])
    };
    foreign(stream.start(), &text).is_none()
        && match evident(&text) {
            Some(Format::RdfXml) => text.contains("<rdf:RDF") || text.contains("rdf:about"),
            Some(Format::JsonLd) => text.contains("\"@context\"") || text.contains("\"@id\""),
            Some(_) => text.contains(": <") || text.contains(":<"),
            None => after_comments(&text).lines().next().is_some_and(is_statement),
        }
}

/// The format to read in. Content counts for more than the name, unless reading is strict.
pub(super) fn format(job: &Job<'_>, stream: &Stream) -> Result<Format, Fault> {
    let text = stream.start_text();
    if let Some(what) = foreign(stream.start(), &text) {
        return Err(Fault::NotRdf(what));
    }
    let (options, named) = (job.options, Format::from_path(&job.name));
    let format = match options.format.or(named.filter(|_| options.strict)) {
        Some(format) => format,
        None => evident(&text).unwrap_or_else(|| lines_or_turtle(job, named, &text, stream)),
    };
    if format == Format::JsonLd && options.format.is_none() && named.is_none() && is_hif(&text) {
        return Err(Fault::NotRdf("a hypergraph in HIF"));
    }
    if options.strict && format != Format::RdfXml && !stream.is_bare_utf8() {
        return Err(Fault::Encoding(format!("{format} is UTF-8 with no byte-order mark")));
    }
    Ok(format)
}

/// What the input is, if it is one of the things that get mistaken for RDF.
fn foreign(bytes: &[u8], text: &str) -> Option<&'static str> {
    let signatures: [(usize, &[u8], _); 11] = [
        (0, &MAGIC, "an hg2 snapshot; to merge it with other inputs, export it first"),
        (0, b"PK\x03\x04", "a zip archive: unpack it, and load the folder"),
        (0, b"7z\xbc\xaf", "a 7-Zip archive: unpack it, and load the folder"),
        (257, b"ustar\0", "a tar archive: unpack it, and load the folder"),
        (257, b"ustar  \0", "a tar archive: unpack it, and load the folder"),
        (0, b"$HDT", "an HDT file: convert it to N-Triples"),
        (0, b"\x04\x22\x4d\x18", "an LZ4 stream: decompress it"),
        (0, b"%PDF-", "a PDF document"),
        (0, b"PAR1\x15", "a Parquet table"),
        (0, b"SQLite format 3\0", "an SQLite database"),
        (0, b"\x89PNG", "a PNG image"),
    ];
    let matches = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some((.., what)) = signatures.into_iter().find(|&(at, mark, _)| matches(at, mark)) {
        return Some(what);
    }
    let text = after_comments(text);
    let word = |word: &str| after_word(text, word);
    let is_call = |name| word(name).is_some_and(|rest| rest.trim_start().starts_with('('));
    let is_tag = |name| word(name).is_some_and(|rest| rest.starts_with([' ', '>', '\n', '\r']));
    if word("version https://git-lfs").is_some() {
        Some("a Git LFS pointer: fetch the real file with `git lfs pull`")
    } else if word("/annex/objects/").is_some() {
        Some("a git-annex pointer: fetch the real file with `git annex get`")
    } else if word("<!doctype html").is_some() || is_tag("<html") {
        Some(WEB_PAGE)
    } else if is_call("Prefix") || is_call("Ontology") {
        Some("OWL functional syntax: save it as Turtle or RDF/XML")
    } else if text.starts_with("Ontology: ")
        || text.starts_with("Prefix: ") && text.contains("\nOntology:")
    {
        Some("OWL Manchester syntax: save it as Turtle or RDF/XML")
    } else if text.starts_with("format-version: ") {
        Some("an OBO ontology: use its OWL release")
    } else {
        None
    }
}

/// The format, if the first few characters settle it.
fn evident(text: &str) -> Option<Format> {
    let inside = |bracket| text.trim_start().strip_prefix(bracket).map(str::trim_start);
    if let Some(tag) = inside('<') {
        let name = tag.split('>').next().unwrap_or_default();
        let has_namespace = name.split_whitespace().skip(1).any(|word| word.starts_with("xmlns"));
        let is_prolog = ["?xml", "!--", "!DOCTYPE"].iter().any(|start| tag.starts_with(start));
        let is_closed = tag.contains(&format!("</{name}>"))
            && !name.is_empty()
            && text.trim_end().ends_with('>');
        let is_xml = is_prolog || has_namespace || is_closed || name.starts_with("rdf:RDF");
        return is_xml.then_some(Format::RdfXml);
    }
    if inside('{').is_some_and(|rest| rest.starts_with('"'))
        || inside('[').is_some_and(|rest| rest.starts_with('{') || rest.trim_end() == "]")
    {
        return Some(Format::JsonLd);
    }
    let is_directive = |word| {
        after_word(after_comments(text), word).is_some_and(|rest| rest.starts_with([' ', '\t']))
            && text.contains('<')
    };
    // TriG includes Turtle.
    ["@prefix", "@base", "prefix", "base"].into_iter().any(is_directive).then_some(Format::TriG)
}

/// Tries the first lines as N-Quads.
fn lines_or_turtle(job: &Job<'_>, named: Option<Format>, text: &str, stream: &Stream) -> Format {
    let whole_lines = match text.rfind(['\n', '\r']) {
        Some(end) if !stream.is_short() => &text[..end],
        _ => text,
    };
    let mut parser = LineParser::new(job, Format::NQuads);
    let (mut triples, mut quads, mut others, mut continued) = (0, 0, 0, false);
    for line in whole_lines.split(['\n', '\r']) {
        match parser.parse(line.as_bytes(), 0, false) {
            Ok(None) => {}
            Ok(Some([.., graph])) if graph.text().is_empty() => triples += 1,
            Ok(Some(_)) => quads += 1,
            Err(_) => {
                others += 1;
                continued |= line.trim_end().ends_with([';', ',', '{', '[']);
            }
        }
    }
    match named {
        _ if quads > triples.max(others) => Format::NQuads,
        Some(Format::NTriples | Format::NQuads) if continued && others > triples + quads => {
            Format::TriG
        }
        Some(format @ (Format::NTriples | Format::NQuads)) => format,
        Some(Format::Turtle | Format::TriG) => Format::TriG,
        _ if quads > 0 || triples > 0 && others == 0 => Format::NQuads,
        _ if job.options.skips_errors() && (triples > others || triples > 0 && !continued) => {
            Format::NQuads
        }
        _ => Format::TriG,
    }
}

fn after_comments(mut text: &str) -> &str {
    while let Some(comment) = text.trim_start().strip_prefix('#') {
        text = comment.split_once(['\n', '\r']).map_or("", |(_, rest)| rest);
    }
    text.trim_start()
}

/// What follows `word`, in any case, at the start of `text`.
fn after_word<'t>(text: &'t str, word: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}
