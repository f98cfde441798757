//! A snapshot survives whatever stops a load, and a damaged one harms no command.
//!
//! `HG2_FUZZ_CASES=10000` makes a fuzzing run of the last test.

use std::fs;

use crate::shell::Shell;

/// A folder with `art.hg2`, and `big.nt` to load over it.
fn before_a_load() -> Shell {
    let shell = Shell::new();
    let line = |n| format!("<urn:s{n}> <urn:p> \"value {}\" .\n", n * 7919);
    shell.write("big.nt", &(0..12_000).map(line).collect::<String>());
    assert_eq!(shell.run("hg2 load examples/art.ttl -o art.hg2").code, 0);
    shell
}

#[test]
fn a_killed_load_leaves_the_old_snapshot_or_the_new_one_and_nothing_else() {
    let shell = before_a_load();
    let started = std::time::Instant::now();
    let new = shell.run("hg2 load big.nt --memory 1M -o new.hg2 && cksum < new.hg2").out;
    let whole_load = started.elapsed().as_secs_f64();
    let old = shell.run("cp art.hg2 old.hg2 && cksum < art.hg2").out;
    let (files, mut interrupted) = (shell.run("ls -A").out, 0);
    for (tenths, signal) in (0..12).zip(["KILL", "INT", "TERM"].iter().cycle()) {
        let delay = whole_load * f64::from(tenths) / 10.0;
        // Without job control, a background job would ignore Ctrl-C.
        let left = shell.run(&format!(
            "set -m; cp old.hg2 art.hg2; hg2 load big.nt --memory 1M -o art.hg2 &
            sleep {delay:.3}; kill -{signal} $!; wait; cksum < art.hg2"
        ));
        assert!(left.out == old || left.out == new, "after {delay} s");
        interrupted += usize::from(left.out == old);
    }
    assert!(interrupted > 0);
    // Where a file cannot be nameless, it is the next load that clears up.
    shell.run("hg2 load examples/art.ttl -o art.hg2");
    assert_eq!(shell.run("ls -A").out, files);
}

#[test]
fn a_full_disk_is_an_error_that_leaves_everything_as_it_was() {
    let shell = before_a_load();
    let state = || shell.run("ls -A; cksum art.hg2").out;
    let before = state();
    for (options, message) in [("", "cannot write art.hg2"), ("--memory 1M", "--temp-dir")] {
        // With the signal ignored, a limit on a file's size fails a write as a full disk does.
        let line = format!("trap '' XFSZ; ulimit -f 40; hg2 load big.nt -o art.hg2 {options}");
        let ran = shell.run(&line);
        assert!(ran.code == 2 && ran.err.contains(message), "{}", ran.err);
        assert_eq!(state(), before);
    }
}

#[test]
fn a_load_replaces_only_a_snapshot_unless_forced() {
    let shell = Shell::new();
    shell.run("echo kept > notes.txt; cp examples/art.ttl a.ttl; ln -s a.ttl link; ln a.ttl hard");
    let before = shell.run("cksum notes.txt a.ttl").out;
    for rest in ["a.ttl -o notes.txt", "a.ttl -o a.ttl", ". -o link", "a.ttl -o hard", "- -o a.ttl"]
    {
        let ran = shell.run(&format!("hg2 load {rest} < a.ttl"));
        assert!(ran.code == 2 && ran.err.contains("--force"), "{rest}: {}", ran.err);
    }
    assert_eq!(shell.run("cksum notes.txt a.ttl").out, before);
    assert_eq!(shell.run("hg2 load a.ttl -o notes.txt --force && hg2 verify notes.txt").code, 0);
}

/// What is asked of the snapshot. The last ones may change it.
const COMMANDS: &str = "
    info bad.hg2 --models
    find bad.hg2 Kahlo
    show bad.hg2 Guernica
    path bad.hg2 Kahlo Guernica
    path bad.hg2 Kahlo Guernica --layers both -k 3 --format svg
    path bad.hg2 Kahlo Guernica --layers flat --all --weight rarity --format json
    connect bad.hg2 Kahlo Guernica Rivera
    search bad.hg2 Kahlo protest
    tree bad.hg2
    tree bad.hg2 --root Kahlo --format ttl
    reach bad.hg2 Kahlo
    export bad.hg2
    export bad.hg2 --format graphml
    query bad.hg2 'SELECT * { ?s ?p ?o . ?o ?q ?r } ORDER BY ?r'
    why bad.hg2 Picasso created Guernica
    table bad.hg2 Painting
    load bad.hg2 -o copy.hg2
    update bad.hg2 'DELETE WHERE { ?s a ?o }'
    compact bad.hg2";

fn damage(bytes: &mut Vec<u8>, random: &mut fastrand::Rng) {
    let (at, fill) = (random.usize(..bytes.len()), random.u8(..5));
    if random.u8(..12) == 0 {
        return bytes.truncate(at.max(1));
    }
    let length = 1 << random.u8(..9);
    for byte in bytes[at..].iter_mut().take(length) {
        *byte =
            [0, 0xff, random.u8(..), random.u8(..), *byte ^ 1 << random.u8(..8)][usize::from(fill)];
    }
}

#[test]
fn no_command_panics_or_hangs_on_a_damaged_snapshot_and_verify_notices() {
    let shell = Shell::new();
    shell.run("hg2 load examples/art.ttl -o art.hg2");
    let whole = fs::read(shell.path("art.hg2")).unwrap();
    let commands = || COMMANDS.trim().lines().map(str::trim);
    // The limits on processor time and memory turn a hang or a runaway into a failure.
    let run = |command| shell.run(&format!("ulimit -t 20 -d 2000000; hg2 --threads 2 {command}"));
    fs::write(shell.path("bad.hg2"), &whole).unwrap();
    for command in commands() {
        let ran = run(command);
        assert_eq!(ran.code, 0, "{command}: {}", ran.err);
    }

    let cases = std::env::var("HG2_FUZZ_CASES").map_or(12, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let (mut bytes, mut random) = (whole.clone(), fastrand::Rng::with_seed(seed));
        while bytes == whole {
            damage(&mut bytes, &mut random);
        }
        fs::write(shell.path("bad.hg2"), bytes).unwrap();
        assert_eq!(run("verify bad.hg2").code, 2, "seed {seed}");
        for command in commands() {
            let ran = run(command);
            assert!((0..=3).contains(&ran.code), "seed {seed}, {command}: {}", ran.err);
        }
    }
}
