//! GAP as a child process, which ends when we do, and what it says on standard error.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// Dropping it ends GAP.
pub struct GapProcess {
    gap: Child,
    complaints: Receiver<Complaints>,
    keeper: Keeper,
}

impl GapProcess {
    /// `folder` is ours alone, and may be removed when the process ends.
    pub fn start(mut command: Command, folder: &Path) -> io::Result<Self> {
        let keeper = Keeper::of(&mut command, folder).map_err(io::Error::other)?;
        let mut gap = command
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()?;
        let ((sender, complaints), errors) = (mpsc::channel(), gap.stderr.take());
        std::thread::spawn(move || errors.map(|errors| sender.send(Complaints::among(errors))));
        Ok(GapProcess {
            gap,
            complaints,
            keeper,
        })
    }

    pub fn status(&mut self) -> io::Result<Option<ExitStatus>> {
        self.gap.try_wait()
    }

    pub fn finish(mut self) -> Complaints {
        self.keeper.release();
        // A program that GAP started may have left its process group and kept the pipe open.
        let patience = Duration::from_secs(5);
        self.complaints.recv_timeout(patience).unwrap_or_default()
    }
}

impl Drop for GapProcess {
    fn drop(&mut self) {
        // These fail only if it has ended already.
        let _ = self.gap.kill().and_then(|()| self.gap.wait());
    }
}

/// On Unix, a shell that leads GAP's process group and waits for a pipe from us to close. Then it
/// removes the folder and kills the group. Unlike a signal handler this works however we end, and
/// leaves alone the signals of a program that uses the library.
struct Keeper(Option<Child>);

impl Keeper {
    #[cfg(unix)]
    fn of(gap: &mut Command, folder: &Path) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;

        const SCRIPT: &str = r#"read -r line; command -p rm -rf -- "$1"; kill -s KILL 0"#;
        let shell = Command::new("/bin/sh")
            .args(["-c", SCRIPT, "nilscope"])
            .arg(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        gap.process_group(shell.id() as i32);
        Ok(Keeper(Some(shell)))
    }

    #[cfg(not(unix))]
    fn of(_: &mut Command, _: &Path) -> io::Result<Self> {
        Ok(Keeper(None))
    }

    fn release(&mut self) {
        // Waiting closes the pipe first.
        let _ = self.0.take().map(|mut shell| shell.wait());
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.release();
    }
}

/// The little of standard error that is worth keeping.
#[derive(Default)]
pub struct Complaints {
    /// The first one. GAP gives up the file there, but does not show it in its exit status.
    pub syntax_error: Option<String>,
    /// The last error, or else the last lines.
    pub last: String,
}

impl Complaints {
    const MOST_BYTES: usize = 2000;

    fn among(errors: impl Read) -> Self {
        let (mut errors, mut found) = (BufReader::new(errors), Complaints::default());
        let mut bytes = Vec::new();
        loop {
            bytes.clear();
            let mut piece = errors.by_ref().take(Self::MOST_BYTES as u64);
            if !matches!(piece.read_until(b'\n', &mut bytes), Ok(1..)) {
                return found;
            }
            found.add(&String::from_utf8_lossy(&bytes));
        }
    }

    fn add(&mut self, line: &str) {
        let has_room = |text: &str| text.len() < Self::MOST_BYTES;
        match &mut self.syntax_error {
            Some(report) if has_room(report) => report.push_str(line),
            None if line.starts_with("Syntax error: ") => self.syntax_error = Some(line.into()),
            _ => {}
        }
        if let Some(start) = line.find("Error, ") {
            self.last = line[start..].into();
        } else if has_room(&self.last) {
            self.last.push_str(line);
        } else if !self.last.starts_with("Error, ") {
            self.last = line.into();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_is_not_kept_and_does_not_hide_the_error() {
        let flood = || io::repeat(b'x').take(1 << 20);
        let found = Complaints::among(flood().chain(&b"\nError, no\n"[..]).chain(flood()));
        assert!(found.last.starts_with("Error, no\n") && found.last.len() < 5000);
        assert_eq!(found.syntax_error, None);
    }
}
