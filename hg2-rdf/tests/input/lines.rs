//! N-Triples and N-Quads on many threads, and skipping their bad lines.

use std::fs;

use hg2_rdf::input::ReadOptions;

use crate::reading::{input, load, read, read_with, refusal, with_threads};

const BAD_LINES: [&str; 7] = [
    "<urn:bad> <urn:p> \"unclosed .",
    "<urn:bad> <urn:p> <urn:o> . <urn:bad> <urn:p> <urn:o> .",
    "<urn:bad> <urn:p> <urn:a b> trailing .",
    "<urn:bad> <urn:p> <urn:o> <urn:g> .",
    "<urn:bad> <urn:p> <urn:o>",
    "\"bad\" <urn:p> <urn:o> .",
    "<urn:bad> _:p <urn:o> .",
];

/// Several blocks' worth, with a bad line after every 2,000 good ones.
fn flawed() -> String {
    let good = |i| format!("_:s{} <urn:p> \"line number {i} of many\"@en .\n", i / 3);
    let stretch = |(n, bad)| (n * 2000..n * 2000 + 2000).map(good).collect::<String>() + bad + "\n";
    BAD_LINES.into_iter().enumerate().map(stretch).collect()
}

#[test]
fn the_error_is_the_first_at_any_thread_count() {
    let text = flawed();
    for threads in [1, 2, 7] {
        let error = with_threads(threads, || refusal("a.nt", &text)).to_string();
        assert!(error.starts_with("a.nt:2001:19: ") && error.contains("--skip-errors"), "{error}");
        let inputs = vec![input("a.nt", &text), input("b.ttl", "?"), input("c.nt", "?")];
        let of_many = with_threads(threads, || load(inputs, ReadOptions::default()));
        assert_eq!(of_many.unwrap_err().to_string(), error);
    }
}

#[test]
fn skipping_drops_exactly_the_bad_lines_and_keeps_them_in_order() {
    let text = flawed();
    let good: Vec<_> = text.lines().filter(|line| !BAD_LINES.contains(line)).collect();
    let expected = read("a.nt", good.join("\n")).statements;
    assert_eq!(expected.len(), 14_000);
    for threads in [1, 5] {
        let rejects = tempfile::NamedTempFile::new().unwrap();
        let options = ReadOptions::default().skip_errors(true).rejects(rejects.path());
        let loaded = with_threads(threads, || read_with("a.nt", &text, options)).unwrap();
        assert!(loaded.statements == expected);
        let warning = "a.nt:2001:19: skipped 7 bad lines; this is the first: \
            a string is not closed on its line";
        assert_eq!(loaded.warnings, [warning]);
        assert_eq!(fs::read_to_string(rejects).unwrap(), BAD_LINES.join("\n") + "\n");
    }
}

#[test]
fn rejects_never_replace_an_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "precious").unwrap();
    let error = load(vec![file.path().into()], ReadOptions::default().rejects(file.path()));
    assert!(error.unwrap_err().to_string().ends_with("is an input"));
    assert_eq!(fs::read_to_string(file).unwrap(), "precious");
}

#[test]
fn skipping_does_not_apply_to_turtle_and_says_so() {
    let options = ReadOptions::default().skip_errors(true);
    let error = read_with("a.ttl", "<urn:s> <urn:p> ? .\n", options).unwrap_err();
    assert!(error.to_string().ends_with("--skip-errors works on N-Triples and N-Quads only"));
}
