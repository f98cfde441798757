//! Runs every `console` block of the README and the docs, and compares what it prints.

use std::fs;
use std::path::Path;

use crate::shell::{Shell, repository};

/// Each command of a page, with the lines that are shown for it.
fn examples(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut examples: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        let mut lines = block.lines().take_while(|&line| line != "```");
        while let Some(line) = lines.next() {
            let Some(mut command) = line.strip_prefix("$ ").map(String::from) else {
                examples.last_mut().expect("a block begins with a command").1.push(line.trim_end());
                continue;
            };
            while is_unfinished(&command) {
                command = format!("{command}\n{}", lines.next().expect("the command ends"));
            }
            examples.push((command, Vec::new()));
        }
    }
    examples
}

/// Whether the shell would ask for another line.
fn is_unfinished(command: &str) -> bool {
    let open_quote = command.chars().fold(None, |open, char| match (open, char) {
        (None, '"' | '\'') => Some(char),
        (Some(quote), _) if quote == char => None,
        _ => open,
    });
    open_quote.is_some() || command.ends_with('\\')
}

/// A shown line of just `…` stands for any lines, and how long something took may differ.
fn fits(shown: &[&str], printed: &[&str]) -> bool {
    fn untimed(line: &str) -> &str {
        line.strip_suffix(" s").and_then(|it| it.rsplit_once(" in ")).map_or(line, |it| it.0)
    }
    match (shown, printed) {
        (["…", rest @ ..], _) => (0..=printed.len()).any(|skip| fits(rest, &printed[skip..])),
        ([a, shown @ ..], [b, printed @ ..]) => untimed(a) == untimed(b) && fits(shown, printed),
        _ => shown.is_empty() && printed.is_empty(),
    }
}

/// How many commands the page has, and what is wrong with them.
fn replay(path: &Path) -> (usize, Vec<String>) {
    let (page, shell) = (fs::read_to_string(path).unwrap(), Shell::new());
    let examples = examples(&page);
    let faults = examples.iter().filter_map(|(command, shown)| {
        let printed = shell.run(&format!("exec 2>&1\n{command}")).out;
        let lines: Vec<_> = printed.lines().map(str::trim_end).collect();
        (!fits(shown, &lines)).then(|| format!("{}:\n$ {command}\n{printed}", path.display()))
    });
    (examples.len(), faults.collect())
}

#[test]
fn every_command_in_the_manual_prints_what_is_shown() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|file| file.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    let replays = pages.chain([repository().join("README.md")]).map(|path| replay(&path));
    let (counts, faults): (Vec<_>, Vec<_>) = replays.unzip();
    assert!(counts.iter().sum::<usize>() > 0);
    assert!(faults.concat().is_empty(), "these print otherwise:\n{}", faults.concat().join("\n"));
}
