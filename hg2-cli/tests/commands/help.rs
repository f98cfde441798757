//! What every command's `--help` has in common, read from the listing in `../promises`.

use std::collections::BTreeMap;

use crate::shell::Shell;

/// Each command, and its help.
fn commands() -> impl Iterator<Item = (&'static str, &'static str)> {
    let pages = include_str!("../promises/help.txt")["$ ".len()..].split("\n$ ");
    pages.map(|page| page.split_once(" --help\n").unwrap())
}

/// Each flag, with its heading and the name of its value.
fn flags(help: &str) -> Vec<(&str, [&str; 2])> {
    let (mut flags, mut heading) = (Vec::new(), "");
    for line in help.lines() {
        if !line.starts_with(' ') && line.ends_with(':') {
            heading = line;
        } else if line.starts_with("  -") || line.starts_with("      --") {
            let flag = line[line.find("--").unwrap_or(2)..].split("  ").next().unwrap();
            let (name, value) = flag.split_once(' ').unwrap_or((flag, ""));
            flags.push((name, [heading, value.trim_matches(['[', ']'])]));
        }
    }
    flags
}

#[test]
fn every_command_has_an_example_that_runs() {
    for (command, help) in commands() {
        let (_, example) = help.split_once("\nExample:\n").expect(command);
        let example = example.split("\n\n").next().unwrap();
        assert!(example.contains(&format!("  {command}")), "{command}");
        if command != "hg2 serve" && !command.starts_with("hg2 spark") {
            let ran = Shell::new().run(&format!("set -e\n{example}"));
            assert_eq!(ran.code, 0, "{example}: {}", ran.err);
        }
    }
}

#[test]
fn a_flag_has_one_heading_and_one_name_for_its_value() {
    let mut shapes = BTreeMap::new();
    for (command, help) in commands() {
        for (flag, [heading, value]) in flags(help) {
            let shape = match flag {
                // Its value says what kind of thing is written.
                "--output" => [heading, ""],
                // Only a search has enough options to give these a heading.
                "-k" | "--limit" | "--model" | "--inferred" => ["", value],
                _ => [heading, value],
            };
            assert_eq!(*shapes.entry(flag).or_insert(shape), shape, "{command} {flag}");
        }
    }
    assert_eq!(shapes["--timeout"], ["Limits:", "<TIME>"]);
}

#[test]
fn the_manual_page_has_every_command_with_its_flags() {
    let page = Shell::new().run("hg2 man").out.replace("\\-", "-");
    for (command, help) in commands().filter(|(_, help)| !help.contains("\nCommands:\n")) {
        let (_, rest) = page.split_once(&format!("\n.SS \"{command} ")).expect(command);
        let section = rest.split("\n.S").next().unwrap();
        for (flag, _) in flags(help).into_iter().filter(|&(flag, _)| flag != "--help") {
            assert!(section.contains(flag), "{command} {flag}");
            assert!(page.contains(&format!("\\fB{flag}\\fR")), "{flag} is not described");
        }
    }
}

#[test]
fn bash_completes_a_flag_and_its_values() {
    let complete = |before: &str, word: &str| {
        let last = before.rsplit(' ').next().unwrap();
        let script = format!(
            "eval \"$(hg2 completions bash)\"; COMP_WORDS=({before} {word})
            COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _hg2_complete hg2 {word} {last}
            echo ${{COMPREPLY[@]}}"
        );
        Shell::new().run(&script).out
    };
    assert_eq!(complete("hg2 path", "--lay"), "--layers\n");
    assert_eq!(complete("hg2 path --layers", "sc"), "schema\n");
    assert_eq!(complete("hg2 path --layers =", "sc"), "schema\n");
    assert_eq!(complete("hg2", "pa"), "path\n");
    // With no offer, the shell completes a file.
    assert_eq!([complete("hg2 path", "''"), complete("hg2 path -o", "exa")], ["\n"; 2]);
}
