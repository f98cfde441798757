use std::fs;
use std::io::Cursor;
use std::path::PathBuf;

use fastrand::Rng;
use hg2_core::hif::{Hif, Item};
use hg2_core::read::{Hyperedges, Stop};
use hg2_core::snapshot::Snapshot;
use serde_json::{Value, json};

use crate::random::structure;

fn text(hif: &Hif) -> String {
    let mut bytes = Vec::new();
    hif.write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn parse(json: &Value) -> Hif {
    Hif::parse(json.to_string().as_bytes()).unwrap()
}

fn error(text: &str) -> String {
    Hif::parse(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn figure_1_is_written_as_it_is_shipped_from_any_encoding() {
    let shipped = include_str!("../../../examples/figure1.hif.json").replace('\r', "");
    let marked = format!("\u{feff}{shipped}");
    let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    let plain = [&shipped, &marked].map(|text| text.as_bytes().to_vec());
    for bytes in plain.into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
        assert_eq!(text(&Hif::parse(&bytes).unwrap()), shipped);
    }
}

#[test]
fn a_structure_survives_a_file() {
    for seed in 0..100 {
        let hif = Hif::new(structure(&mut Rng::with_seed(seed))).unwrap();
        let read = Hif::parse(text(&hif).as_bytes()).unwrap();
        let edges = |hif: &Hif| -> Vec<_> {
            let ids =
                |keys: &[_]| Vec::from_iter(keys.iter().map(|&k| hif.hg2().hypernode(k).cloned()));
            hif.hg2().hyperedges().map(|(_, e)| (ids(e.head()), ids(e.tail()), e.weight)).collect()
        };
        assert_eq!(edges(&read), edges(&hif));
        assert_eq!(read.hg2().elements().count(), hif.hg2().elements().count());
        assert_eq!(text(&read), text(&hif));
    }
}

#[test]
fn attributes_survive_a_snapshot_digit_for_digit() {
    let file = json!({
        "network-type": "asc",
        "metadata": {"by": ["x", {"y": null}]},
        "nodes": [{"node": 1, "weight": -0.1, "attrs": {"n": "BIG"}}, {"node": "1"}],
        "edges": [{"edge": "e\"", "weight": 0.3, "attrs": {"label": "é"}}],
        "incidences": [{"edge": "e\"", "node": "1", "weight": -2.5, "attrs": {"role": "PI"}}]
    });
    let big = "123456789012345678901234567890.10";
    let hif = Hif::parse(file.to_string().replace("\"BIG\"", big).as_bytes()).unwrap();
    let bytes = hif.write_snapshot(Cursor::new(Vec::new())).unwrap().into_inner();
    let opened = Hif::from_snapshot(&Snapshot::from_bytes(bytes).unwrap()).unwrap();
    assert_eq!(text(&opened).replace(big, "\"BIG\"").parse::<Value>().unwrap(), file);
}

#[test]
fn errors_name_their_place() {
    let with = |rest: &str| error(&format!("{{\"incidences\": [],\n{rest}}}"));
    for (rest, expected) in [
        (r#""nodes": [{"node": 1.5}]"#, "line 2 column 22"),
        (r#""nodes": [[1]]"#, "expected an object at line 2"),
        (r#""nodes": [{"node": 1, "attrs": 3}]"#, "`attrs` must be an object at line 2"),
        (r#""edges": [{"edge": 1}, {"edge": 2, "weight": -1}]"#, "edges[1]: a weight must"),
        (
            r#""edges": [{"edge": 1, "weight": 2}, {"edge": 1, "weight": 3}]"#,
            "edges[1]: 1 is listed",
        ),
        (r#""metadata": {"hg2": {"graph-node": []}}"#, "unknown field `graph-node`"),
        (
            r#""metadata": {"hg2": {"node-connectors": [{"node": "x", "to": "a"}]}}"#,
            r#"metadata.hg2.node-connectors[0]: there is no node "x""#,
        ),
    ] {
        assert!(with(rest).contains(expected), "{}", with(rest));
    }
    assert!(error(r#"{"incidences": ["#).contains("EOF"));
    let latin_1 = Hif::parse(b"{\n\"\xE9\"").unwrap_err().to_string();
    assert!(latin_1.starts_with("line 2: this is not UTF-8"), "{latin_1}");
}

#[test]
fn deep_attributes_need_no_stack() {
    let deep = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    let file =
        format!(r#"{{"incidences":[],"nodes":[{{"node":1,"attrs":{{"a":{deep},"name":"x"}}}}]}}"#);
    assert_eq!(Hif::parse(file.as_bytes()).unwrap().stop("x"), Some(Stop(0)));
}

#[test]
fn every_stop_has_a_name_of_its_own() {
    let hif = parse(&json!({
        "metadata": {"hg2": {"graph-nodes": [{"node": 1}, {"node": "1"}, {"node": "Acid"}]}},
        "nodes": [{"node": "1"}, {"node": 1}, {"node": "graph:1"}, {"node": "\"1\""},
                  {"node": "c", "attrs": {"name": "Malate"}}, {"node": "e", "attrs": {"label": "Malate"}}],
        "incidences": []
    }));
    for stop in (0..hif.frozen().stop_count() as u32).map(Stop) {
        assert_eq!(hif.stop(hif.name(stop)), Some(stop));
    }
    assert_eq!(
        [hif.stop("1"), hif.stop("ACID"), hif.stop("graph:Acid")],
        [1, 8, 8].map(|s| Some(Stop(s)))
    );
    assert_eq!((hif.stop("malate"), hif.candidates("malate")), (None, &[4, 5].map(Stop)[..]));
}

#[test]
fn attributes_are_given_as_one_json_object() {
    let with = |json| Item::new("a").with_attrs(json);
    assert_eq!(with(r#" {"label": "é"} "#).unwrap().label().as_deref(), Some("é"));
    assert_eq!(with("{ }"), Ok(Item::new("a")));
    assert!(["[1]", "{} {}", "{", ""].into_iter().all(|json| with(json).is_err()));
}

fn suite(folder: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let data = PathBuf::from(std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA is not set"));
    let paths =
        fs::read_dir(data.join("suites/hif").join(folder)).unwrap().map(|e| e.unwrap().path());
    paths.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn the_standards_valid_files_load_and_keep_their_incidences() {
    let files = [suite("tests/test_files/HIF-compliant"), suite("tutorials/data")].concat();
    assert_eq!(files.len(), 18);
    let plain = |file: &[u8]| -> Vec<_> {
        let file: Value = serde_json::from_slice(file).unwrap();
        let incidences = file["incidences"].as_array().unwrap().iter();
        let fields = |i: &Value| [&i["edge"], &i["node"], &i["direction"]].map(Value::clone);
        incidences.map(|incidence| (fields(incidence), incidence["weight"].as_f64())).collect()
    };
    for (path, bytes) in files {
        let written = text(&Hif::parse(&bytes).unwrap_or_else(|error| panic!("{path:?}: {error}")));
        assert_eq!(plain(written.as_bytes()), plain(&bytes), "{path:?}");
        assert_eq!(text(&Hif::parse(written.as_bytes()).unwrap()), written, "{path:?}");
    }
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn the_standards_invalid_files_are_refused() {
    let files = suite("tests/test_files/HIF-non-compliant");
    assert_eq!(files.len(), 16);
    for (path, bytes) in files {
        assert!(Hif::parse(&bytes).is_err_and(|e| e.to_string().contains("line")), "{path:?}");
    }
}
