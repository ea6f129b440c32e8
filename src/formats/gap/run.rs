//! Running a file in the user's own GAP, which happens only with their consent.

use std::fs::{self, File};
use std::io;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::base::limits::{Budget, GAP_SECONDS};
use crate::base::problem::{Problem, Remedy};

pub struct GapOutput {
    pub variable: String,
    /// Statements that build the group.
    pub source: String,
}

pub fn group_of(source: &str, budget: &Budget) -> Result<GapOutput, Problem> {
    let failed = |error: io::Error| Problem::new(format!("cannot run GAP: {error}"));
    let folder = tempfile::tempdir().map_err(failed)?;
    let [input, output, errors, script] =
        ["file.g", "group.g", "errors", "report.g"].map(|name| folder.path().join(name));
    let paths = format!(
        "LoadPackage(\"polycyclic\");; NILSCOPE := rec(input := {input:?}, output := {output:?});;\n"
    );
    fs::write(&input, source)
        .and(fs::write(&script, paths + include_str!("report.g")))
        .map_err(failed)?;
    let log = File::create(&errors).map_err(failed)?;
    let mut gap = Command::new("gap");
    // GAP skips its exit handlers if it ends within a file from its command line.
    gap.args(["-q", "-b", "--quitonbreak"])
        .stdin(File::open(&script).map_err(failed)?)
        .stdout(Stdio::null())
        .stderr(log);
    let mut child = gap.spawn().map_err(|error| match error.kind() {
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
        if let Some(status) = child.try_wait().map_err(failed)? {
            break status;
        }
        if budget.poll().is_err() || start.elapsed().as_secs() >= seconds {
            child.kill().and_then(|()| child.wait()).map_err(failed)?;
            budget.poll()?;
            return Err(
                Problem::new(format!("GAP passed the limit of {seconds} seconds"))
                    .remedy(Remedy::Budget),
            );
        }
        std::thread::sleep(Duration::from_millis(20));
    };
    let read = |path| String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
    let errors = read(&errors).replace(&*input.to_string_lossy(), "the file");
    if let Some(start) = errors
        .find("Error,")
        .into_iter()
        .chain(errors.find("Syntax error"))
        .min()
        .or((!status.success()).then_some(0))
    {
        return Err(Problem::new(format!(
            "GAP stopped with an error: {:.300}",
            errors[start..].trim()
        )));
    }
    let source = read(&output);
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
        several if several.contains(',') => Err(Problem::new(format!(
            "GAP ran the file, and it left several groups: {several:.200}"
        ))
        .help("Unbind all but one at its end")),
        variable => Ok(GapOutput {
            variable: variable.into(),
            source: source.clone(),
        }),
    }
}
