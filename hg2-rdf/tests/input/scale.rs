//! Loads that are long, wide, or larger than their memory.

use std::fs;
use std::sync::{Arc, Mutex};

use hg2_rdf::input::Format;
use hg2_rdf::{Loader, Phase, Progress, Source};

use crate::reading::{RDF, input, with_threads};

const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

/// Statements of every kind that the pipeline tells apart, with repeats far from each other.
fn varied(has_graphs: bool) -> String {
    let mut random = fastrand::Rng::with_seed(3);
    let mut line = |_| {
        let [s, o, n] = [(); 3].map(|()| random.u32(..6000));
        let rest = match n % 6 {
            0 => format!("<{RDF}type> <urn:class:{}>", o % 40),
            1 => format!("<{RDFS}label> \"the name of {o}\"@en"),
            2 => format!("<urn:p:{}> \"{o}\"^^<urn:type:{}>", n % 50, o % 7),
            3 => format!("<urn:p:0> _:b{}", o % 3),
            _ => format!("<urn:p:{}> <urn:a:rather:long:name:for:a:thing:{o}>", n % 50),
        };
        let graph = if has_graphs && s % 3 > 0 { format!("<urn:g:{}> ", n / 9) } else { "".into() };
        format!("<urn:a:rather:long:name:for:a:thing:{s}> {rest} {graph}.\n")
    };
    (0..14_000).map(&mut line).collect()
}

#[test]
fn a_snapshot_has_the_same_bytes_at_any_budget_and_thread_count() {
    let folder = tempfile::tempdir().unwrap();
    for has_graphs in [false, true] {
        let text = varied(has_graphs);
        let save = |memory, threads| {
            let path = folder.path().join("data.hg2");
            let loader = Loader::default().memory(memory);
            with_threads(threads, || loader.save([input("a.nq", &text)], &path)).unwrap();
            fs::read(path).unwrap()
        };
        // Five threads share the least budget in so many runs that merging them takes two rounds.
        assert!(save(1 << 30, 1) == save(1 << 20, 5));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn progress_goes_through_the_phases_and_never_back() {
    let folder = tempfile::tempdir().unwrap();
    let (file, text) = (folder.path().join("a.nt"), "<urn:s> <urn:p> <urn:o> .\n".repeat(12_000));
    fs::write(&file, &text).unwrap();
    let reports = Arc::new(Mutex::new(Vec::<Progress>::new()));
    let shared = reports.clone();
    let loader = Loader::default().on_progress(move |it| shared.lock().unwrap().push(it));
    loader.save([file], folder.path().join("a.hg2")).unwrap();

    let reports = reports.lock().unwrap();
    let phases: Vec<_> = reports.chunk_by(|a, b| a.phase == b.phase).collect();
    let order: Vec<_> = phases.iter().map(|reports| reports[0].phase).collect();
    assert_eq!(order, [Phase::Reading, Phase::Sorting, Phase::Indexing, Phase::Writing]);
    assert!(phases.iter().all(|reports| reports.is_sorted_by_key(|it| it.done)));
    assert_eq!(phases[0].last().unwrap().done, text.len() as u64);
    assert!(reports.iter().all(|it| Some(it.done) <= it.total));
}

#[test]
fn a_reader_keeps_its_snapshot_while_a_load_replaces_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data.hg2");
    let save = |text| Loader::default().save([input("a.nt", text)], &path).unwrap();
    let old = save("<urn:a> <urn:p> <urn:b> .");
    save("<urn:c> <urn:q> <urn:d> .");
    assert_eq!(old.path("urn:a", "urn:b").unwrap().paths.len(), 1);
    old.verify().unwrap();
    assert!(Source::open(&path).unwrap().path("urn:a", "urn:b").is_err());
}

#[test]
fn a_long_list_and_a_long_chain_of_classes_need_no_stack() {
    const LENGTH: usize = 10_000;
    let chain: String =
        (0..LENGTH).map(|i| format!(":c{i} rdfs:subClassOf :c{} .", i + 1)).collect();
    let list = "1 ".repeat(LENGTH);
    let text = format!("PREFIX : <urn:> PREFIX rdfs: <{RDFS}> {chain} :s :p ( {list} :last ) .");
    with_threads(1, || {
        let source = Source::open(input("a.ttl", text)).unwrap();
        let steps = |from, to: &str| source.path(from, to).unwrap().paths[0].steps.len();
        assert_eq!(steps("urn:c0", &format!("urn:c{LENGTH}")), LENGTH);
        assert_eq!(steps("urn:s", "urn:last"), LENGTH + 2);
    });
}

#[test]
fn a_literal_larger_than_the_budget_comes_back_whole() {
    let line = format!("<urn:s> <urn:p> \"{}\" .\n", "ten bytes ".repeat(1 << 17));
    for name in ["a.nt", "a.ttl"] {
        let source = Loader::default().memory(1 << 20).open(input(name, &line)).unwrap();
        let mut exported = Vec::new();
        source.export(Format::NTriples, &mut exported).unwrap();
        assert!(exported == line.as_bytes());
    }
}
