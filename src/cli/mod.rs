//! The command line.

mod arguments;
mod commands;
mod completions;
mod eval;
mod man;
mod parameters;
mod source;
mod structure;
mod symbols;
mod table;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::base::limits::{Budget, Halt, Monitor, Progress};
use crate::base::problem::{Problem, Remedy};
use crate::formats::preset::Store;
use crate::language::notation::Dialect;
use arguments::{Arguments, Command};
use commands::Commands;

enum Failure {
    /// With what there is still to say about it.
    Inconsistent(Option<Problem>),
    /// An answer other than yes, which was asked for as this exit status.
    Answer(u8),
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
        budget,
        class,
        run_gap,
        torsion,
        names,
        set,
    } = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) => match error
            .use_stderr()
            .then(source::mistyped_in_arguments)
            .flatten()
        {
            Some(problem) => return conclude(Err(problem.into()), 1),
            None => error.exit(),
        },
    };
    let values = match parameters::values(&set) {
        Ok(values) => values.leak(),
        Err(problem) => return conclude(Err(problem.into()), 1),
    };
    let options = crate::formats::Options {
        class: class.map(usize::from),
        run_gap,
        values,
        torsion,
    };
    let store = Store {
        options,
        ..Store::of_user()
    };
    let factor = budget.get();
    let budget = Budget::watched(Monitor::with_listener(show_progress), factor).patient();
    let outcome = match (command, group) {
        (Some(_), Some(group)) => {
            let misplaced =
                Problem::new(format!("the command comes first, and `{group}` after it"));
            Err(source::mistyped_command(&group).unwrap_or(misplaced).into())
        }
        (Some(command), None) => perform(command, store, ascii, names, budget),
        (None, group) => explore(group.as_deref(), store, ascii, &budget),
    };
    conclude(outcome, factor)
}

/// Says what went wrong under a budget of this `factor`, and gives the exit status.
fn conclude(outcome: Result<(), Failure>, factor: usize) -> ExitCode {
    let (status, problem) = match outcome {
        Ok(()) => (0, None),
        Err(Failure::Inconsistent(problem)) => (1, problem),
        Err(Failure::Answer(status)) => (status, None),
        Err(Failure::Input(problem)) => (2, Some(problem)),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => (0, None),
        Err(Failure::Output(error)) => (2, Some(Problem::new(error))),
    };
    if let Some(problem) = problem {
        // If standard error is gone too, there is nobody left to tell.
        let _ = writeln!(io::stderr(), "error: {problem}");
        let way_on = problem.remedy.map(|remedy| match remedy {
            Remedy::Budget => format!("`--budget {}` raises this limit tenfold", factor.saturating_mul(10)),
            Remedy::ClassBound => "give a bound on the class, as in `--class 3`".into(),
            Remedy::Torsion => "`--torsion` opens the largest nilpotent quotient, with its torsion".into(),
            Remedy::RunGap => "if you trust the file, `--run-gap` runs it in your GAP and takes the group from there".into(),
        });
        let _ = way_on.map(|way_on| writeln!(io::stderr(), "  help: {way_on}"));
    }
    ExitCode::from(status)
}

/// Tells a terminal how a quotient grows, once it is long enough to be slow.
fn show_progress(progress: Progress) {
    if let Progress::Quotient { class, length } = progress
        && length >= 40
        && io::stderr().is_terminal()
    {
        let _ = writeln!(io::stderr(), "class {class}: Hirsch length {length}");
    }
}

fn explore(group: Option<&str>, store: Store, ascii: bool, budget: &Budget) -> Result<(), Failure> {
    let name = group.unwrap_or(crate::tui::FIRST_PRESET);
    source::keep_input_for(
        "the explorer's keys",
        name,
        "save the group in a file, and name that",
    )?;
    let mut loaded = store.load(name, budget).map_err(|problem| {
        // A problem with a place comes from a preset that has this name.
        let mistyped = source::mistyped_command(name).filter(|_| problem.span.is_none());
        mistyped.unwrap_or(problem)
    })?;
    parameters::set(store.options.values, &mut [&mut loaded])?;
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let problem = Problem::new("the explorer needs a terminal");
        return Err(problem.help("in a script use `nilscope eval`, `check`, `polys`, `trace` or `info`; see `nilscope --help`").into());
    }
    // The flags spoke of this group alone, and are no consent to run other files.
    Ok(crate::tui::explore(
        loaded,
        group.is_some(),
        Store::of_user(),
        ascii,
        budget.factor(),
    )?)
}

fn perform(
    command: Command,
    store: Store,
    ascii: bool,
    names: bool,
    budget: Budget,
) -> Result<(), Failure> {
    let dialect = if ascii || !io::stdout().is_terminal() {
        Dialect::Ascii
    } else {
        Dialect::Unicode
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut commands = Commands {
        store,
        dialect,
        names,
        out: &mut out,
        budget,
    };
    let outcome = match command {
        Command::List => commands.list(),
        Command::Check { group, format } => commands.check(&group.name, format),
        Command::Eval(arguments) => commands.eval(&arguments),
        Command::Canonical { group, format } => commands.canonical(&group.name, format),
        Command::Isomorphic {
            first,
            second,
            exit_code,
            format,
        } => commands.isomorphic([&first, &second], format, exit_code),
        Command::Matrices {
            group,
            element,
            format,
        } => commands.matrices(&group.name, element.as_deref(), format),
        Command::Homology { group, format } => commands.homology(&group.name, format),
        Command::Lie { group, format } => commands.lie(&group.name, format),
        Command::Handout {
            group,
            format,
            blanks,
        } => commands.handout(&group.name, format, blanks),
        Command::Polys(arguments) => commands.polys(&arguments),
        Command::Trace(arguments) => commands.trace(&arguments),
        Command::Table(arguments) => commands.table(arguments),
        Command::Info { group, format } => commands.info(&group.name, format),
        Command::Export { group, format } => commands.export(&group.name, format),
        Command::Man => Ok(man::write(&mut commands.out)?),
        Command::Completions { shell } => Ok(commands
            .out
            .write_all(completions::script(shell).as_bytes())?),
    };
    match (outcome, out.flush()) {
        // A verdict that could not be written is a failure, unless the reader just stopped listening.
        (Err(Failure::Inconsistent(_) | Failure::Answer(_)), Err(error))
            if error.kind() != io::ErrorKind::BrokenPipe =>
        {
            Err(error.into())
        }
        (outcome, flushed) => outcome.and(flushed.map_err(Failure::from)),
    }
}
