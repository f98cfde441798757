//! What `hg2 spark` does without Spark. `run`, beside this file, tests it on a cluster.

use std::path::Path;
use std::process::{Command, Output};

fn spark(home: &Path, arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hg2"));
    command.env("SPARK_HOME", home).arg("spark").args(arguments).output().unwrap()
}

#[test]
fn without_spark_the_error_says_how_to_install_it() {
    let empty = tempfile::tempdir().unwrap();
    for arguments in [["index", "a.nt", "-o", "tables"], ["path", "tables", "a", "b"]] {
        let ended = spark(empty.path(), &arguments);
        assert_eq!(ended.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("pip install 'pyspark>=4'"));
    }
}

#[test]
fn the_printed_job_is_one_whole_file() {
    let empty = tempfile::tempdir().unwrap();
    let job = String::from_utf8(spark(empty.path(), &["--print"]).stdout).unwrap();
    assert!(!job.contains("\nfrom ."));
    assert!(job.ends_with("    sys.exit(main())\n"));
    for command in ["index", "extract", "path"] {
        assert_eq!(spark(empty.path(), &[command, "--print"]).stdout, job.as_bytes());
    }
}

/// `spark-submit` exits with 1 when it fails, which from hg2 would mean that there is no path.
#[cfg(unix)]
#[test]
fn a_job_that_dies_is_an_error_and_not_an_answer() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("bin")).unwrap();
    std::os::unix::fs::symlink("/usr/bin/false", home.path().join("bin/spark-submit")).unwrap();
    let ended = spark(home.path(), &["path", "tables", "a", "b"]);
    assert_eq!((ended.status.code(), ended.stdout.len()), (Some(2), 0));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("the Spark job failed"));
}
