use std::cmp::Reverse;
use std::io;

use clap::{Arg, Args, Command, CommandFactory};
use clap_mangen::roff::{Roff, bold, roman};

use crate::Cli;
use crate::exit::Outcome;
use crate::output::Output;

/// An option that so many commands have is described once, after them all.
const SHARED_BY: usize = 3;
/// A flag that is broken across lines cannot be searched for.
const UNHYPHENATED: &str = ".nr HY 0\n.ds AD l\n";

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 man > hg2.1")]
pub(crate) struct Man {}

/// An argument of one command, as the page describes it.
struct Entry<'a> {
    argument: &'a Arg,
    roff: String,
}

impl Man {
    pub(crate) fn run(self) -> Outcome {
        let mut hg2 = Cli::command().disable_help_subcommand(true);
        hg2.build();
        let commands = leaves(&hg2).into_iter().map(|it| Ok((it, entries(it)?)));
        let commands = commands.collect::<io::Result<Vec<_>>>()?;
        let shared = shared(&commands.iter().flat_map(|(_, entries)| entries).collect::<Vec<_>>());

        let mut page = opening(&hg2)?;
        page += ".SH COMMANDS\n";
        page.extend(commands.iter().map(|(command, entries)| section(command, entries, &shared)));
        page += ".SH \"SHARED OPTIONS\"\n";
        for group in shared.chunk_by(|a, b| a.heading() == b.heading()) {
            page += &Roff::new().control("SS", [group[0].heading()]).to_roff();
            page.extend(group.iter().map(|entry| entry.roff.as_str()));
        }
        Output::print(page.as_bytes())
    }
}

impl Entry<'_> {
    fn heading(&self) -> &str {
        self.argument.get_help_heading().unwrap_or("General")
    }
}

/// The commands that have none below them.
fn leaves(command: &Command) -> Vec<&Command> {
    match command.has_subcommands() {
        true => command.get_subcommands().flat_map(leaves).collect(),
        false => vec![command],
    }
}

/// The operands, and then the options. clap_mangen describes a whole command under headings of a
/// page's size, so it is shown one argument at a time, and its heading is dropped.
fn entries(command: &Command) -> io::Result<Vec<Entry<'_>>> {
    let options = command.get_arguments().filter(|it| !it.is_positional() && !it.is_hide_set());
    let options = options.filter(|it| it.get_id() != "help");
    let entry = |argument: &Arg| {
        let alone = command.clone().mut_args(|other| {
            let is_other = other.get_id() != argument.get_id();
            other.hide(is_other)
        });
        let mut roff = Vec::new();
        clap_mangen::Man::new(alone).render_options_section(&mut roff)?;
        let roff = String::from_utf8_lossy(&roff);
        io::Result::Ok(roff[roff.find(".TP").unwrap_or(0)..].to_owned())
    };
    let arguments = command.get_positionals().chain(options);
    arguments.map(|argument| Ok(Entry { argument, roff: entry(argument)? })).collect()
}

/// Of each option its commonest description, if that is common enough, grouped by heading.
fn shared<'a>(all: &[&'a Entry<'a>]) -> Vec<&'a Entry<'a>> {
    let uses = |entry: &Entry<'_>| all.iter().filter(|it| it.roff == entry.roff).count();
    let commonest = |entry: &Entry<'_>| {
        let namesakes = all.iter().filter(|it| it.argument.get_id() == entry.argument.get_id());
        namesakes.copied().min_by_key(|it| Reverse(uses(it)))
    };
    let mut shared = all.to_vec();
    shared.retain(|&entry| {
        !entry.argument.is_positional()
            && uses(entry) >= SHARED_BY
            && commonest(entry).is_some_and(|it| std::ptr::eq(it, entry))
    });
    shared.sort_by_key(|entry| all.iter().position(|it| it.heading() == entry.heading()));
    shared
}

fn opening(hg2: &Command) -> io::Result<String> {
    let (man, mut name) = (clap_mangen::Man::new(hg2.clone()), Vec::new());
    man.render_name_section(&mut name)?;
    let source = format!("hg2 {}", hg2.get_version().unwrap_or_default());
    let title = format!("{UNHYPHENATED}.TH HG2 1 \"\" \"{source}\"\n");
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).text([bold(usage(hg2))]);
    roff.control("SH", ["DESCRIPTION"]);
    roff.text([roman("Answers go to standard output; notes and progress go to standard error.")]);
    after_help(&mut roff, hg2);
    Ok(title + &String::from_utf8_lossy(&name) + &roff.to_roff())
}

fn section(command: &Command, entries: &[Entry<'_>], shared: &[&Entry<'_>]) -> String {
    let (elsewhere, own): (Vec<_>, Vec<_>) =
        entries.iter().partition(|entry| shared.iter().any(|it| it.roff == entry.roff));
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    let mut head = Roff::new();
    head.control("SS", [usage(command).as_str()]).text([roman(about + ".")]);

    let flags = elsewhere.iter().filter_map(|it| Some(format!("--{}", it.argument.get_long()?)));
    let flags = format!("Shared options: {}.", flags.collect::<Vec<_>>().join(", "));
    let mut foot = Roff::new();
    foot.control("PP", []).text([roman(flags)]);
    after_help(&mut foot, command);
    head.to_roff() + &own.iter().map(|it| it.roff.as_str()).collect::<String>() + &foot.to_roff()
}

fn usage(command: &Command) -> String {
    command.clone().render_usage().to_string().trim_start_matches("Usage: ").to_owned()
}

/// Keeps its lines as they are, since they hold the examples.
fn after_help(roff: &mut Roff, command: &Command) {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    roff.control("PP", []).control("nf", []).text([roman(text)]).control("fi", []);
}
