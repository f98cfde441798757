//! The container keeps what it is given, and notices when it does not have it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use hg2_core::snapshot::{Appender, Kind, Replacement, Snapshot, SnapshotError, Writer};
use tempfile::TempDir;

fn write(path: &Path, content: &str) {
    let mut writer = Writer::new(Replacement::new(path).unwrap(), Kind(*b"TEST")).unwrap();
    writer.section("bulk", content.as_bytes()).unwrap();
    writer.encode("meta", &vec![1_u32, 2, 3]).unwrap();
    writer.finish().unwrap().commit().unwrap();
}

fn with_two_records() -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.hg2");
    write(&path, "first");
    let mut appender = Appender::lock(&path).unwrap();
    appender.append(&"one").unwrap();
    appender.append(&"two").unwrap();
    (folder, path)
}

fn records(snapshot: &Snapshot) -> Vec<String> {
    snapshot.records().unwrap()
}

#[test]
fn every_damaged_byte_is_noticed() {
    let (_folder, path) = with_two_records();
    let bytes = fs::read(path).unwrap();
    Snapshot::from_bytes(bytes.clone()).unwrap().verify().unwrap();
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x10;
        let checked = Snapshot::from_bytes(damaged).and_then(|snapshot| snapshot.verify());
        assert!(checked.is_err(), "byte {at}");
    }
}

#[test]
fn a_cut_off_file_is_an_error_wherever_it_ends() {
    let (_folder, path) = with_two_records();
    let bytes = fs::read(path).unwrap();
    for length in 8..bytes.len() {
        let opened = Snapshot::from_bytes(bytes[..length].to_vec());
        assert!(matches!(opened, Err(SnapshotError::CutOff { .. })), "length {length}");
    }
}

#[test]
fn a_torn_append_is_ignored_and_then_overwritten() {
    let (_folder, path) = with_two_records();
    fs::File::options().append(true).open(&path).unwrap().write_all(&[7; 100]).unwrap();
    assert_eq!(records(&Snapshot::open(&path).unwrap()), ["one", "two"]);

    Appender::lock(&path).unwrap().append(&"new").unwrap();
    let snapshot = Snapshot::open(&path).unwrap();
    assert_eq!(records(&snapshot), ["one", "two", "new"]);
    assert_eq!(snapshot.size(), fs::metadata(&path).unwrap().len());
}

#[test]
fn one_spoilt_slot_loses_no_record() {
    let (_folder, path) = with_two_records();
    for slot in [40, 56] {
        let mut bytes = fs::read(&path).unwrap();
        bytes[slot] ^= 1;
        assert_eq!(records(&Snapshot::from_bytes(bytes).unwrap()), ["one", "two"]);
    }
}

#[test]
fn a_newer_format_is_refused_by_name() {
    let (_folder, path) = with_two_records();
    let mut bytes = fs::read(path).unwrap();
    bytes[8] = 9;
    let error = Snapshot::from_bytes(bytes).unwrap_err();
    assert!(error.to_string().contains("format 9"), "{error}");
}

#[test]
fn replacing_a_file_does_not_disturb_its_reader() {
    let (_folder, path) = with_two_records();
    let old = Snapshot::open(&path).unwrap();
    write(&path, "second");
    assert_eq!(*old.section("bulk").unwrap(), *b"first");
    assert_eq!(*Snapshot::open(&path).unwrap().section("bulk").unwrap(), *b"second");
}

#[test]
fn an_abandoned_replacement_leaves_the_old_file_and_nothing_else() {
    let (folder, path) = with_two_records();
    Replacement::new(&path).unwrap().write_all(b"half of it").unwrap();
    Snapshot::open(&path).unwrap().verify().unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_writer_that_waited_appends_to_the_file_that_replaced_the_old_one() {
    let (_folder, path) = with_two_records();
    let holder = Appender::lock(&path).unwrap();
    std::thread::scope(|scope| {
        scope.spawn(|| Appender::lock(&path).unwrap().append(&"late").unwrap());
        write(&path, "compacted");
        drop(holder);
    });
    assert_eq!(records(&Snapshot::open(&path).unwrap()), ["late"]);
}

#[test]
fn a_snapshot_does_not_keep_its_writers_lock() {
    let (_folder, path) = with_two_records();
    let snapshot = Appender::lock(&path).unwrap().snapshot().unwrap();
    fs::File::open(&path).unwrap().try_lock().unwrap();
    assert_eq!(records(&snapshot), ["one", "two"]);
}
