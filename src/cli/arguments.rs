//! The flags, made from the tables of options that every interface shares.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::analysis::{Command, Request};
use crate::import::ReadOptions;
use crate::options::{BadInput, OptionSpec, whole};

pub struct Arguments {
    pub file: PathBuf,
    pub nodes: Option<PathBuf>,
    pub reading: ReadOptions,
    pub request: Request,
    pub threads: Option<usize>,
    pub json: bool,
    pub timings: bool,
}

#[rustfmt::skip]
const OWN_OPTIONS: &[OptionSpec] = &[
    OptionSpec { name: "json", value: None, help: "Print the report as JSON" },
    OptionSpec { name: "threads", value: Some("N"), help: "The number of threads, which never changes a report [default: all cores]" },
    OptionSpec { name: "timings", value: None, help: "Print the seconds for loading and analysing to standard error, as JSON" },
];

/// Whether an option of the request bears on a command. The others are taken, but not advertised,
/// so that a script can pass the same flags to each.
fn bears_on(option: &str, command: Command) -> bool {
    use Command::{Advise, Compare, Explain, Inspect, Select, Spread};
    match option {
        "seeds" => matches!(command, Spread | Explain | Advise),
        "k" | "factor" | "refine" => matches!(command, Select | Compare),
        "method" | "candidates" => command == Select,
        "methods" => command == Compare,
        "fixed" | "barred" => matches!(command, Select | Compare | Advise),
        _ => command != Inspect,
    }
}

fn argument(option: &OptionSpec, heading: &'static str) -> Arg {
    let arg = Arg::new(option.name).help(option.help).help_heading(heading);
    let arg = if option.name == "k" {
        arg.short('k').alias("k")
    } else {
        arg.long(option.name.replace('_', "-"))
    };
    match option.value {
        Some(value) => arg.value_name(value).allow_hyphen_values(true),
        None => arg.action(ArgAction::SetTrue),
    }
}

fn interface() -> clap::Command {
    let subcommand = |&command: &Command| {
        let path = |name| Arg::new(name).value_name("FILE").value_parser(value_parser!(PathBuf));
        clap::Command::new(command.word())
            .about(command.help())
            .args_override_self(true)
            .arg(path("file").required(true).help("The network, or - for standard input"))
            .args(
                Request::OPTIONS
                    .iter()
                    .map(|o| argument(o, "Analysis").hide(!bears_on(o.name, command))),
            )
            .arg(
                path("nodes")
                    .long("nodes")
                    .help("A table of the nodes' labels")
                    .help_heading("Reading the file"),
            )
            .args(ReadOptions::OPTIONS.iter().map(|option| argument(option, "Reading the file")))
            .args(OWN_OPTIONS.iter().map(|option| argument(option, "Output and speed")))
    };
    clap::Command::new("seedscope")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(Command::ALL.iter().map(subcommand))
}

/// The text given for an option; "true" for a switch that is on.
fn given<'a>(matches: &'a ArgMatches, option: &OptionSpec) -> Option<&'a str> {
    match option.value {
        Some(_) => matches.get_one::<String>(option.name).map(String::as_str),
        None => matches.get_flag(option.name).then_some("true"),
    }
}

impl Arguments {
    /// Exits by itself for `--help` and for flags that do not exist.
    pub fn parse() -> Result<Self, BadInput> {
        let (command, matches) = interface().get_matches().remove_subcommand().unwrap_or_default();
        let (mut reading, mut request) =
            (ReadOptions::default(), Request { command: command.parse()?, ..Request::default() });
        for option in Request::OPTIONS.iter().chain(ReadOptions::OPTIONS) {
            if let Some(value) = given(&matches, option)
                && !request.set(option.name, value)?
            {
                reading.set(option.name, value)?;
            }
        }
        Ok(Self {
            file: matches.get_one("file").cloned().unwrap_or_default(),
            nodes: matches.get_one("nodes").cloned(),
            threads: matches
                .get_one::<String>("threads")
                .map(|n| whole("threads", n, 1..=1024))
                .transpose()?,
            json: matches.get_flag("json"),
            timings: matches.get_flag("timings"),
            reading,
            request,
        })
    }
}
