//! What `hg2 spark` does without Spark. `../spark/run` tests it on a cluster.

use crate::shell::Shell;

#[test]
fn without_spark_the_error_says_how_to_install_it() {
    for command in ["index a.nt -o tables", "extract tables a b -o cut.nt", "path tables a b"] {
        let ran = Shell::new().run(&format!("SPARK_HOME=. hg2 spark {command}"));
        assert_eq!(ran.code, 2);
        assert!(ran.err.contains("pip install 'pyspark>=4'"), "{}", ran.err);
    }
}

#[test]
fn the_printed_job_is_one_whole_file() {
    let shell = Shell::new();
    let job = shell.run("hg2 spark --print").out;
    assert!(!job.contains("\nfrom ."));
    assert!(job.ends_with("    sys.exit(main())\n"));
    for command in ["index", "extract", "path"] {
        assert_eq!(shell.run(&format!("hg2 spark {command} --print")).out, job);
    }
}

/// `spark-submit` exits with 1 when it fails, which from hg2 would mean that there is no path.
#[test]
fn a_job_that_dies_is_an_error_and_its_log_is_no_answer() {
    let shell = Shell::new();
    shell.write("dies", "#!/bin/sh\necho a line of log\nexit 1\n");
    shell.run("mkdir bin && install dies bin/spark-submit");
    let ran = shell.run("SPARK_HOME=. hg2 spark path tables a b");
    assert_eq!((ran.code, ran.out.as_str()), (2, ""));
    assert!(ran.err.starts_with("a line of log\nerror: the Spark job failed"), "{}", ran.err);
}
