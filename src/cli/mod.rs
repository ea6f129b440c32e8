//! The command line.

mod arguments;
mod commands;
mod eval;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::limits::{Budget, Halt};
use crate::notation::Dialect;
use crate::preset::Store;
use crate::problem::Problem;
use arguments::{Arguments, Command};
use commands::Commands;

enum Failure {
    /// With what there is still to say about it.
    Inconsistent(Option<Problem>),
    Input(Problem),
    Output(io::Error),
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        Failure::Input(problem)
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Failure::Input(halt.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

/// Runs the `nilscope` program on the arguments of this process, and gives its exit status.
pub fn run() -> ExitCode {
    let Arguments {
        command,
        group,
        ascii,
    } = Arguments::parse();
    let outcome = match (command, group) {
        (Some(_), Some(group)) => {
            Err(Problem::new(format!("the command comes first, and `{group}` after it")).into())
        }
        (Some(command), None) => perform(command, ascii),
        (None, group) => explore(group.as_deref(), ascii),
    };
    let (status, problem) = match outcome {
        Ok(()) => (0, None),
        Err(Failure::Inconsistent(problem)) => (1, problem),
        Err(Failure::Input(problem)) => (2, Some(problem)),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => (0, None),
        Err(Failure::Output(error)) => (2, Some(Problem::new(error))),
    };
    if let Some(problem) = problem {
        // If standard error is gone too, there is nobody left to tell.
        let _ = writeln!(io::stderr(), "error: {problem}");
    }
    ExitCode::from(status)
}

fn explore(group: Option<&str>, ascii: bool) -> Result<(), Failure> {
    let store = Store::of_user();
    let loaded = store.load(
        group.unwrap_or(crate::tui::FIRST_PRESET),
        &Budget::default(),
    )?;
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let problem = Problem::new("the explorer needs a terminal");
        return Err(problem.help("in a script use `nilscope eval`, `check`, `polys`, `trace` or `info`; see `nilscope --help`").into());
    }
    Ok(crate::tui::explore(loaded, store, ascii)?)
}

fn perform(command: Command, ascii: bool) -> Result<(), Failure> {
    let dialect = if ascii || !io::stdout().is_terminal() {
        Dialect::Ascii
    } else {
        Dialect::Unicode
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut commands = Commands {
        store: Store::of_user(),
        dialect,
        out: &mut out,
        budget: Budget::default(),
    };
    let outcome = match command {
        Command::List => commands.list(),
        Command::Check { group, format } => commands.check(&group.name, format),
        Command::Eval {
            group,
            expressions,
            format,
        } => commands.eval(&group.name, &expressions, format),
        Command::Polys(arguments) => commands.polys(&arguments),
        Command::Trace(arguments) => commands.trace(&arguments),
        Command::Info { group, format } => commands.info(&group.name, format),
        Command::Export { group, format } => commands.export(&group.name, format),
        Command::Completions { shell } => {
            // `generate` panics when it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "nilscope", &mut script);
            out.write_all(&script).map_err(Failure::from)
        }
    };
    let flushed = out.flush();
    outcome.and(flushed.map_err(Failure::from))
}
