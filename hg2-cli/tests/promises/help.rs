//! The commands and their flags.
#![cfg(all(unix, feature = "sql"))]

use std::process::Command;

use crate::listing::hold;

/// The `--help` of `command`, and then of each command below it.
fn listing(command: &[&str]) -> String {
    let mut hg2 = Command::new(env!("CARGO_BIN_EXE_hg2"));
    hg2.args(&command[1..]).arg("--help").env("COLUMNS", "100").env_remove("CLICOLOR_FORCE");
    let help = String::from_utf8(hg2.output().unwrap().stdout).unwrap();
    let lines = help.lines().map(|line| format!("{}\n", line.trim_end()));
    let own = format!("$ {} --help\n{}\n", command.join(" "), lines.collect::<String>());

    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = (listed.take_while(|line| !line.is_empty()))
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|&name| !matches!(name, "" | "help"));
    names.fold(own, |all, name| all + &listing(&[command, &[name]].concat()))
}

#[test]
fn every_commands_help_is_as_listed() {
    hold("help.txt", &format!("{}\n", listing(&["hg2"]).trim_end()));
}
