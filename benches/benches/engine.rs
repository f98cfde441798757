//! Criterion benchmarks of loading, paths and name look-up, on a generated graph.

use std::hint::black_box;
use std::io::Write;

use criterion::{Criterion, Throughput};
use hg2_benches::ScaleFree;
use hg2_rdf::ask::{Layers, Naming, PathOptions, Scope, Select, Weighting};
use hg2_rdf::{Loader, Source};
use tempfile::NamedTempFile;

const STATEMENTS: u64 = 200_000;
const NAMES: usize = 1_000;

fn main() {
    let graph = ScaleFree::new(STATEMENTS, 1);
    let mut text = Vec::new();
    graph.write(&mut text).unwrap();
    let source = Source::open(file_of(&text, ".nt").path()).unwrap();
    let labels: Vec<_> = graph.labels().take(NAMES).collect();

    let mut criterion = Criterion::default().configure_from_args();
    load(&mut criterion, &text);
    paths(&mut criterion, &source, &labels);
    names(&mut criterion, &source, &labels);
    criterion.final_summary();
}

fn file_of(text: &[u8], extension: &str) -> NamedTempFile {
    let mut file = NamedTempFile::with_suffix(extension).unwrap();
    file.write_all(text).unwrap();
    file
}

fn load(criterion: &mut Criterion, text: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let snapshot = folder.path().join("graph.hg2");
    let mut group = criterion.benchmark_group("load");
    group.sample_size(10).throughput(Throughput::Elements(STATEMENTS));
    // N-Triples is Turtle too, and the extension picks the reader.
    for (name, extension) in [("N-Triples", ".nt"), ("Turtle", ".ttl")] {
        let file = file_of(text, extension);
        group.bench_function(name, |bencher| {
            bencher.iter(|| Loader::default().save([file.path()], &snapshot).unwrap());
        });
    }
}

fn paths(criterion: &mut Criterion, source: &Source, labels: &[String]) {
    let data = || Scope::default().layers(Layers::Data);
    let mut group = criterion.benchmark_group("path");
    for (name, scope, select) in [
        ("any", data(), Select::Any),
        ("most telling", data(), Select::Best),
        ("auto", Scope::default(), Select::Best),
        ("rarity", data().weighting(Weighting::Rarity), Select::Best),
    ] {
        let options = PathOptions::default().scope(scope).select(select);
        let finder = source.paths(&options).unwrap();
        let stops: Vec<_> = labels.iter().map(|label| finder.stop(label).unwrap()).collect();
        let mut pairs = stops.iter().zip(&stops[1..]).cycle();
        group.bench_function(name, |bencher| {
            bencher.iter(|| pairs.next().map(|(&from, &to)| finder.route(from, to).unwrap()));
        });
    }

    let mut pairs = labels.iter().zip(&labels[1..]).cycle();
    group.bench_function("by labels", |bencher| {
        bencher.iter(|| pairs.next().map(|(from, to)| source.path(from, to).unwrap()));
    });
}

fn names(criterion: &mut Criterion, source: &Source, labels: &[String]) {
    let options = PathOptions::default();
    let finder = source.paths(&options).unwrap();
    let iri_of = |label: &String| source.path(label, label).unwrap().from;
    let iris: Vec<_> = labels.iter().map(iri_of).collect();
    let end_of = |iri: &String| iri.trim_end_matches('>').rsplit('/').next().unwrap().to_owned();

    let mut group = criterion.benchmark_group("name");
    for (name, spellings) in [
        ("label", labels.to_vec()),
        ("label in another case", labels.iter().map(|label| label.to_uppercase()).collect()),
        ("end of an IRI", iris.iter().map(end_of).collect()),
        ("IRI", iris),
    ] {
        let mut spellings = spellings.iter().cycle();
        group.bench_function(name, |bencher| {
            bencher.iter(|| spellings.next().map(|name| finder.stop(name).unwrap()));
        });
    }

    let misspelt = format!("{}x", labels[0]);
    group.bench_function("nearest to a misspelling", |bencher| {
        bencher.iter(|| source.find(black_box(&misspelt), 5, &Naming::default()).unwrap());
    });
}
