use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use hg2_rdf::update::{Transaction, compact};
use hg2_rdf::{Loader, Source};

use crate::datasets::{input, quad};

const WRITER: &str = "HG2_TEST_WRITER";
const PARTS: usize = 5;

/// Commits the statements of one numbered update together.
fn commit(path: &Path, update: usize) {
    let mut transaction = Transaction::begin(path).unwrap();
    for part in 0..PARTS {
        transaction
            .insert(&quad(&format!("<urn:update:{update}> <urn:x:p> \"{part}\" .")))
            .unwrap();
    }
    transaction.commit().unwrap();
}

/// How many statements of each update the snapshot holds.
fn parts_found(path: &Path) -> BTreeMap<String, usize> {
    let mut found = BTreeMap::new();
    for quad in Source::open(path).unwrap().quads().unwrap() {
        *found.entry(quad.subject.to_string()).or_default() += 1;
    }
    found
}

fn empty_snapshot(folder: &Path) -> std::path::PathBuf {
    Loader::default().save([input("empty.nt", "")], folder.join("data.hg2")).unwrap();
    folder.join("data.hg2")
}

/// The test runs itself as the writer, which updates and compacts until it is killed.
#[test]
fn a_killed_writer_loses_no_acknowledged_update_and_leaves_no_half_one() {
    if let Some(path) = std::env::var_os(WRITER) {
        for update in parts_found(path.as_ref()).len()..100_000 {
            commit(path.as_ref(), update);
            println!("\nacknowledged <urn:update:{update}>");
            if update % 7 == 0 {
                compact(&path, &Loader::default()).unwrap();
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let (path, mut random) = (empty_snapshot(folder.path()), fastrand::Rng::with_seed(7));
    for _ in 0..25 {
        let mut writer = Command::new(std::env::current_exe().unwrap())
            .args(["a_killed_writer_loses_no", "--nocapture"])
            .env(WRITER, &path)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let lines = BufReader::new(writer.stdout.take().unwrap()).lines().map(Result::unwrap);
        let mut updates =
            lines.filter_map(|line| Some(line.strip_prefix("acknowledged ")?.to_owned()));
        let first = updates.next().expect("the writer commits at least once");
        std::thread::sleep(Duration::from_micros(random.u64(..40_000)));
        writer.kill().unwrap();
        writer.wait().unwrap();

        let found = parts_found(&path);
        assert!(found.values().all(|&parts| parts == PARTS), "{found:?}");
        for update in updates.chain([first]) {
            assert!(found.contains_key(&update), "{update} was lost");
        }
    }
}

#[test]
fn writers_and_compaction_take_turns() {
    let folder = tempfile::tempdir().unwrap();
    let path = &empty_snapshot(folder.path());
    std::thread::scope(|scope| {
        for writer in 0..3 {
            scope.spawn(move || {
                for update in 10 * writer..10 * (writer + 1) {
                    commit(path, update);
                    (update % 4 == 0).then(|| compact(path, &Loader::default()).unwrap());
                }
            });
        }
    });
    assert_eq!(parts_found(path).into_values().collect::<Vec<_>>(), [PARTS; 30]);
}

#[test]
fn a_torn_last_record_is_ignored_and_damage_before_it_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = empty_snapshot(folder.path());
    commit(&path, 0);
    let committed = std::fs::read(&path).unwrap();
    commit(&path, 1);
    let record = std::fs::read(&path).unwrap().split_off(committed.len());

    for torn in [1, record.len() / 2, record.len()] {
        std::fs::write(&path, [&committed, &record[..torn]].concat()).unwrap();
        assert_eq!(parts_found(&path).len(), 1);
    }
    commit(&path, 2);
    assert_eq!(parts_found(&path).len(), 2);

    let mut damaged = std::fs::read(&path).unwrap();
    damaged[committed.len() - 3] ^= 1;
    std::fs::write(&path, damaged).unwrap();
    let error = Source::open(&path).err().unwrap().to_string();
    assert!(error.contains("record 1 of its log"), "{error}");
}
