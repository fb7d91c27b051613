//! `regrade completions`, `man`, `schema` and `licences`: what the program can say about itself.

use std::path::PathBuf;

use clap::CommandFactory;
use schemars::generate::SchemaSettings;

use super::{Cli, Exit, tell, write_out};
use crate::diagnostic::{quoted, suggestion};
use crate::error::Error;
use crate::{assignment, grading};

/// Goes wherever the binary does.
pub const NOTICE: &str = include_str!("../../NOTICE");

#[derive(clap::Subcommand, Debug)]
pub enum Command {
    /// Print a script that makes a shell complete regrade's commands and flags
    #[command(after_help = "Example:\n  regrade completions bash > ~/.local/share/bash-completion/completions/regrade")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print a manual page, or write them all
    #[command(after_help = "Examples:\n  regrade man grade | man -l -\n  regrade man -o ~/.local/share/man/man1")]
    Man {
        /// The command whose page to print [default: the overview]
        command: Option<String>,
        /// Write every page into this folder
        #[arg(short, long, value_name = "DIR", conflicts_with = "command")]
        output: Option<PathBuf>,
    },
    /// Print a JSON Schema
    #[command(after_help = "Example:\n  regrade schema spec > spec.schema.json")]
    Schema {
        /// The kind of file that it describes
        #[arg(value_enum)]
        of: Described,
    },
    /// Print the licences of regrade and of the code built into it
    #[command(alias = "licenses")]
    Licences,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Described {
    /// An assignment
    Spec,
    /// The results.json that `grade` writes
    Results,
}

pub fn run(command: Command) -> Result<Exit, Error> {
    match command {
        Command::Completions { shell } => write_out(&completions(shell)),
        Command::Man { output: Some(folder), .. } => std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder))
            .map(|()| tell(&format!("wrote the manual pages into {}", folder.display())))
            .map_err(|cause| Error::io("write into", &folder, &cause)),
        Command::Man { command, .. } => write_out(&man_page(command.as_deref())?),
        Command::Schema { of } => write_out(&format!("{:#}\n", schema(of).as_value())),
        Command::Licences => write_out(NOTICE),
    }
    .map(|()| Exit::Success)
}

fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "regrade", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn man_page(name: Option<&str>) -> Result<String, Error> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let command = name.map_or(Ok(&program), |name| {
        program.find_subcommand(name).ok_or_else(|| {
            let known: Vec<&str> = program.get_subcommands().map(clap::Command::get_name).collect();
            Error::usage(format!("there is no command {}", quoted(name))).help(suggestion(name, &known))
        })
    })?;
    let mut page = Vec::new();
    clap_mangen::Man::new(command.clone()).render(&mut page).expect("a vector takes any bytes");
    Ok(String::from_utf8_lossy(&page).into_owned())
}

fn schema(of: Described) -> schemars::Schema {
    match of {
        Described::Spec => assignment::schema(),
        Described::Results => {
            SchemaSettings::draft07().for_serialize().into_generator().into_root_schema_for::<grading::Results>()
        }
    }
}
