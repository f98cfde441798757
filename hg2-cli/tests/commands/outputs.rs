//! What `-o` writes, and what it leaves alone.

use crate::shell::Shell;

#[test]
fn an_answer_replaces_neither_its_source_nor_a_snapshot_nor_anything_on_failure() {
    let shell = Shell::new();
    shell.run("hg2 load examples/art.ttl -o art.hg2; echo kept > old.txt");
    let sums = || shell.run("cksum art.hg2 old.txt examples/*").out;
    let before = sums();
    for rest in ["Rivera -o examples/art.ttl", "Rivera -o art.hg2", "Nobody -o old.txt"] {
        assert_eq!(shell.run(&format!("hg2 path examples/art.ttl Kahlo {rest}")).code, 2);
    }
    assert_eq!(sums(), before);
    let ran = shell.run("hg2 path art.hg2 Kahlo Rivera -o answer.json && cat answer.json");
    assert_eq!(ran.json()["status"], "found");
}

#[test]
fn an_answer_replaces_no_file_that_is_read_through_a_folder_or_a_pipe() {
    let shell = Shell::new();
    shell.run(
        "mkdir data; cp examples/art.ttl data; cp examples/family.ttl .; ln -s ../family.ttl data",
    );
    for rest in ["data -o data/art.ttl", "data -o family.ttl", "- -o family.ttl < family.ttl"] {
        let ran = shell.run(&format!("hg2 export {rest}"));
        assert!(ran.code == 2 && ran.err.contains("is an input"), "{rest}: {}", ran.err);
    }
    assert_eq!(shell.run("for _ in 1 2; do hg2 info data -o data/info.txt || exit; done").code, 0);
}

#[test]
fn a_file_never_holds_another_format_than_its_name_says() {
    let shell = Shell::new();
    for (command, file) in [
        ("load examples/art.ttl", "a.ttl"),
        ("load examples/art.ttl", "-"),
        ("export examples/art.ttl", "a.hg2"),
        ("export examples/art.ttl --format nt", "a.nt.gz"),
        ("path examples/art.ttl Kahlo Rivera", "a.PNG"),
        ("table examples/art.ttl Painter", "a.tsv"),
        ("table examples/art.ttl Painter", "a.xlsx"),
    ] {
        let ran = shell.run(&format!("hg2 {command} -o {file}"));
        assert!(ran.code == 2 && !shell.path(file).exists(), "{command} -o {file}");
    }
    let start = |file: &str, flags: &str| {
        shell
            .run(&format!(
                "hg2 path examples/art.ttl Kahlo Rivera -o {file} {flags} && head -c5 {file}"
            ))
            .out
    };
    assert_eq!(
        [start("a.gv", ""), start("a.log", ""), start("a.csv", "--format text")],
        ["digra", "Frida", "Frida"]
    );
    shell.run("printf 'Kahlo\\tRivera' | hg2 path examples/art.ttl --pairs - -o a.tsv");
    assert_eq!(shell.run("cut -f1,2 a.tsv").out, "found\t1\n");
}

#[test]
fn a_list_of_names_is_neither_replaced_nor_read_from_the_source_s_pipe() {
    let shell = Shell::new();
    shell.write("list", "Kahlo\tRivera\n");
    for flag in ["path --pairs", "connect --names"] {
        assert_eq!(shell.run(&format!("hg2 {flag} list examples/art.ttl -o list")).code, 2);
        assert!(shell.run(&format!("hg2 {flag} - - < examples/art.ttl")).err.contains("only once"));
    }
    assert_eq!(shell.run("cat list").out, "Kahlo\tRivera\n");
}
