//! What the first word of a command line names: a group, standard input, or a mistyped command.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::CommandFactory;

use super::arguments::Arguments;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};
use crate::formats::preset::{Loaded, Store};

pub const STANDARD_INPUT: &str = "-";

pub fn load(store: &Store, name: &str, budget: &Budget) -> Result<Loaded, Problem> {
    if name != STANDARD_INPUT {
        return store.load(name, budget);
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        let _ = writeln!(io::stderr(), "note: type the group, and end with {end}");
    }
    store.load_stream(io::stdin(), "standard input", budget)
}

/// Refuses `-` where standard input is needed for `other_use`.
pub fn keep_input_for(other_use: &str, name: &str, way_on: &str) -> Result<(), Problem> {
    if name != STANDARD_INPUT {
        return Ok(());
    }
    let cause = format!("standard input cannot give both the group `-` and {other_use}");
    Err(Problem::new(cause).help(way_on))
}

/// The complaint about a word that is no file, and is nearly a command.
pub fn mistyped_command(word: &str) -> Option<Problem> {
    let program = Arguments::command();
    let commands = program.get_subcommands().map(clap::Command::get_name);
    let meant = nearest(word, commands.chain(["help"]))
        .filter(|meant| *meant != word && !word.contains(['.', '/']))
        .filter(|_| !Path::new(word).exists())?;
    let problem = Problem::new(format!("there is no command {}", quoted(word)));
    Some(problem.help(format!("did you mean `{meant}`?")))
}

/// The same for a command line that was refused, where the word was taken for a group.
pub fn mistyped_in_arguments() -> Option<Problem> {
    let lenient = Arguments::command().ignore_errors(true);
    let matches = lenient.try_get_matches().ok()?;
    mistyped_command(matches.get_one::<String>("group")?)
}
