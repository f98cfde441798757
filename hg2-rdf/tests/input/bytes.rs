//! Compression, encodings and line ends.

use std::io::Write;

use hg2_rdf::input::{Content, Fault};

use crate::reading::{fault, input, read, read_with, refusal, strict, with_threads, xml};

const STATEMENT: &str = "<urn:s> <urn:e:p> \"Dürer’s\"";

fn documents() -> [(&'static str, String); 4] {
    [
        ("a.nt", format!("# one\n{STATEMENT} .\n")),
        ("a.ttl", "@prefix e: <urn:e:> . # one\n<urn:s>\n e:p 'Dürer’s' .\n".into()),
        ("a.rdf", xml("", "<e:p>Dürer’s</e:p>")),
        ("a.jsonld", "{\n\"@id\": \"urn:s\",\n\"urn:e:p\": \"Dürer’s\"}\n".into()),
    ]
}

fn compressions(bytes: &[u8]) -> [(&'static str, Vec<u8>); 4] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(bytes).unwrap();
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    bzip2.write_all(bytes).unwrap();
    [
        ("gzip", gzip.finish().unwrap()),
        ("zstd", zstd::encode_all(bytes, 1).unwrap()),
        ("bzip2", bzip2.finish().unwrap()),
        ("xz", liblzma::encode_all(bytes, 0).unwrap()),
    ]
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_format_reads_the_same_however_it_was_saved_and_whatever_it_is_called() {
    for (name, text) in documents() {
        let marked = format!("\u{feff}{text}");
        let mut forms = vec![
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.trim_end().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ];
        forms.extend(compressions(marked.as_bytes()).map(|(_, bytes)| bytes));
        forms.push(zstd::encode_all(&forms[7][..], 1).unwrap());
        for (number, form) in forms.iter().enumerate() {
            for name in [name, "download", "A.NT.GZ", "a.rdf", "a.ttl", "a.jsonld"] {
                let loaded = read(name, form);
                assert_eq!(loaded.statements, [STATEMENT], "form {number} as {name}: {text}");
                assert_eq!(loaded.warnings, [""; 0]);
            }
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_warning_and_refused_when_strict() {
    for (name, text) in documents() {
        let bytes = encoding_rs::WINDOWS_1252.encode(&text).0;
        let loaded = read(name, &bytes);
        assert_eq!(loaded.statements, [STATEMENT]);
        assert!(loaded.warnings[0].contains("2 bytes as Windows-1252"), "{loaded:?}");
        let error = read_with(name, &bytes, strict()).unwrap_err();
        assert!(matches!(fault(&error), Fault::Encoding(_)), "{error}");
    }
    let mixed = read("a.nt", b"<urn:s> <urn:p> \"\xc3\xa9\" .\n<urn:s> <urn:p> \"\xe8\" .\n");
    assert_eq!(mixed.statements, ["<urn:s> <urn:p> \"è\"", "<urn:s> <urn:p> \"é\""]);
    assert!(mixed.warnings[0].starts_with("a.nt:2:18: "));
}

#[test]
fn xml_is_read_in_the_encoding_it_declares() {
    let cases =
        [("ISO-8859-2", "Dvořák"), ("Shift_JIS", "北斎"), ("koi8-r", "Шагал"), ("UTF-16", "é")];
    for (label, word) in cases {
        let prolog = format!("<?xml version='1.0' encoding='{label}'?>\n");
        let text = xml(&prolog, &format!("<e:p>{word}</e:p>"));
        let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
        assert_eq!(read("a", bytes).statements, [format!("<urn:s> <urn:e:p> \"{word}\"")]);
    }
    let unknown = refusal("a", xml("<?xml version='1.0' encoding='Klingon'?>", ""));
    assert_eq!(unknown.to_string(), "a: the declared encoding Klingon is unknown");
}

#[test]
fn broken_utf16_is_an_error_and_not_a_replacement_character() {
    let mut bytes = utf16("\u{feff}<urn:s> <urn:p> \"ab\" .\n", u16::to_le_bytes);
    assert_eq!(fault(&refusal("a.nt", &bytes[..bytes.len() - 1])), &Fault::CutOff("a character"));
    bytes[37] = 0xd8;
    assert!(matches!(fault(&refusal("a.nt", &bytes)), Fault::Encoding(_)));
}

#[test]
fn joined_streams_stray_marks_and_no_break_spaces_are_read_through() {
    let parts = ["\u{feff}<urn:a> <urn:p> <urn:b> .\n", "\u{feff}<urn:b>\u{a0}<urn:p> <urn:c> .\n"];
    let [first, second] = parts.map(|part| compressions(part.as_bytes()));
    for ((name, first), (_, second)) in first.into_iter().zip(second) {
        assert_eq!(read("a.nt", [first, second].concat()).statements.len(), 2, "{name}");
    }
}

#[test]
fn a_compressed_stream_that_is_cut_off_anywhere_says_so() {
    let text: String = (0..9000).map(|i| format!("<urn:s> <urn:p> \"{i}\" .\n")).collect();
    for (compression, bytes) in compressions(text.as_bytes()) {
        for length in [12, bytes.len() / 2, bytes.len() - 1] {
            for name in ["a.nt", "a.ttl"] {
                let error = with_threads(2, || refusal(name, &bytes[..length]));
                assert_eq!(
                    error.to_string(),
                    format!("{name}: the {compression} stream is cut off")
                );
            }
        }
        assert_eq!(with_threads(2, || read("a.ttl", &bytes)).statements.len(), 9000);
    }
}

#[test]
fn plain_text_gets_the_same_care() {
    let [(_, gzip), ..] = compressions(&utf16("\u{feff}é\tb\r\nc\rd", u16::to_be_bytes));
    assert_eq!(input("pairs", gzip).read_text().unwrap().0, "é\tb\nc\nd");
    let (text, warning) = input("pairs", b"a\nCaf\xe9").read_text().unwrap();
    assert_eq!(text, "a\nCafé");
    assert!(warning.unwrap().to_string().starts_with("pairs:2:4: read 1 byte as Windows-1252"));
}

#[test]
fn content_is_told_without_consuming_it() {
    let snapshot = [&hg2_core::snapshot::MAGIC[..], b"more"].concat();
    let cases: [(&[u8], _); 5] = [
        (&snapshot, Content::Snapshot),
        (b"\xef\xbb\xbf {\"incidences\": []}", Content::Hif),
        (b"{\"nodes\": [{\"node\": 1}", Content::Hif),
        (b"{\"nodes\": 1, \"@context\": {}}", Content::Rdf),
        (b"{ <urn:s> <urn:p> \"incidences\" }", Content::Rdf),
    ];
    for (bytes, content) in cases {
        let mut input = input("-", zstd::encode_all(bytes, 1).unwrap());
        assert_eq!(input.content().unwrap(), content);
        assert!(input.read_text().unwrap().0.ends_with(char::from(bytes[bytes.len() - 1])));
    }
}
