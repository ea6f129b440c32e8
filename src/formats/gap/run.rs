//! Running a file in the user's own GAP, which happens only with their consent.

use std::fs::{self, File};
use std::io::{self, Read};
use std::process::Command;
use std::time::{Duration, Instant};

use super::child::GapProcess;
use crate::base::limits::{Budget, GAP_SECONDS, MAX_FILE_BYTES};
use crate::base::problem::{Problem, Remedy};

pub struct GapOutput {
    pub variable: String,
    /// Statements that build the group.
    pub source: String,
}

/// The paths come through the environment, where no character needs quoting.
const PRELUDE: &str = "LoadPackage(\"polycyclic\");;
NILSCOPE := rec(input := GAPInfo.SystemEnvironment.NILSCOPE_INPUT,
                output := GAPInfo.SystemEnvironment.NILSCOPE_OUTPUT);;
";

/// A folder that other users cannot look into.
fn private_folder() -> io::Result<tempfile::TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("nilscope").tempdir()
}

/// Runs the file, and gives what `report.g` wrote about it.
fn report_on(source: &str, budget: &Budget) -> Result<String, Problem> {
    let failed = |error: io::Error| Problem::new(format!("cannot run GAP: {error}"));
    let folder = private_folder().map_err(failed)?;
    let [input, output, script] =
        ["file.g", "group.g", "report.g"].map(|name| folder.path().join(name));
    fs::write(&input, source)
        .and(fs::write(
            &script,
            [PRELUDE, include_str!("report.g")].concat(),
        ))
        .map_err(failed)?;
    let mut gap = Command::new(if cfg!(windows) { "gap.bat" } else { "gap" });
    // GAP skips its exit handlers if it ends within a file from its command line.
    gap.args(["-q", "-b", "--quitonbreak"])
        .envs([("NILSCOPE_INPUT", &input), ("NILSCOPE_OUTPUT", &output)])
        .stdin(File::open(&script).map_err(failed)?);
    let mut child = GapProcess::start(gap, folder.path()).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => {
            Problem::new("GAP is not installed, or `gap` is not on the path")
                .help("see https://www.gap-system.org")
        }
        _ => failed(error),
    })?;
    let (start, seconds) = (
        Instant::now(),
        GAP_SECONDS.saturating_mul(budget.factor() as u64),
    );
    let status = loop {
        if let Some(status) = child.status().map_err(failed)? {
            break status;
        }
        budget.poll()?;
        if start.elapsed().as_secs() >= seconds {
            return Err(
                Problem::new(format!("GAP passed the limit of {seconds} seconds"))
                    .remedy(Remedy::Budget),
            );
        }
        std::thread::sleep(Duration::from_millis(20));
    };
    let mut report = Vec::new();
    if let Ok(file) = File::open(&output) {
        let mut file = file.take(MAX_FILE_BYTES as u64 + 1);
        file.read_to_end(&mut report).map_err(failed)?;
    }
    let complaints = child.finish();
    let failure = (!status.success()).then_some(complaints.last);
    if let Some(error) = complaints.syntax_error.or(failure) {
        let error = error.replace(&*input.to_string_lossy(), "the file");
        return Err(Problem::new(match error.trim() {
            "" => format!("GAP stopped with {status}"),
            error => format!("GAP stopped with an error: {error:.300}"),
        }));
    }
    if report.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(Problem::new(format!(
            "GAP's group passes the limit of {limit} MiB"
        )));
    }
    Ok(String::from_utf8_lossy(&report).into())
}

pub fn group_of(source: &str, budget: &Budget) -> Result<GapOutput, Problem> {
    let source = report_on(source, budget)?;
    match source
        .lines()
        .next()
        .and_then(|line| line.strip_prefix('#'))
        .unwrap_or("")
    {
        "" => Err(
            Problem::new("GAP ran the file, but it left no group in a variable")
                .help("end it with a line such as G := MyGroup(3);"),
        ),
        variable => Ok(GapOutput {
            variable: variable.into(),
            source: source.clone(),
        }),
    }
}
