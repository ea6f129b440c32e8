//! The real program in a pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub const DOWN: &str = "\x1b[B";
pub const RIGHT: &str = "\x1b[C";
pub const END: &str = "\x1b[F";
pub const BACK_TAB: &str = "\x1b[Z";

pub fn ctrl(letter: char) -> String {
    char::from(letter as u8 & 0x1f).to_string()
}

pub struct Explorer {
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    pub parser: vt100::Parser,
    /// Everything that the program has written.
    pub raw: Vec<u8>,
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        ..PtySize::default()
    }
}

pub fn command(home: &Path, arguments: &[&str]) -> CommandBuilder {
    let mut command = CommandBuilder::new(super::NILSCOPE);
    command.args(arguments);
    command.env_clear();
    command.env("HOME", home);
    command.env("TERM", "xterm-256color");
    command.cwd(std::env::temp_dir());
    command
}

impl Explorer {
    pub fn start(home: &Path, arguments: &[&str]) -> Self {
        Explorer::of(command(home, arguments))
    }

    pub fn of(command: CommandBuilder) -> Self {
        let mut explorer = Explorer::spawn(command);
        explorer.expect("consistent").until("a footer", |explorer| {
            ["? help", "Esc close"]
                .iter()
                .any(|hint| explorer.text().contains(hint))
        });
        explorer.leave_the_lesson();
        explorer
    }

    /// A preset with walkthroughs opens on its cover.
    pub fn leave_the_lesson(&mut self) -> &mut Self {
        if self.text().contains("leave the lesson") {
            self.send("\x1b").expect("Tab panel");
        }
        self
    }

    /// An interactive shell that finds the program.
    pub fn shell(home: &Path, shell: &str, arguments: &[&str]) -> Self {
        let mut command = command(home, &[]);
        *command.get_argv_mut() = [shell].iter().chain(arguments).map(Into::into).collect();
        let folder = Path::new(super::NILSCOPE).parent().unwrap();
        command.env(
            "PATH",
            format!("{}:{}", folder.display(), std::env::var("PATH").unwrap()),
        );
        command.cwd(home);
        Explorer::spawn(command)
    }

    fn spawn(command: CommandBuilder) -> Self {
        let pair = native_pty_system().openpty(size(120, 36)).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer)
                && sender.send(buffer[..count].to_vec()).is_ok()
            {}
        });
        let keyboard = pair.master.take_writer().unwrap();
        let parser = vt100::Parser::new(36.try_into().unwrap(), 120.try_into().unwrap(), 0);
        Explorer {
            child,
            master: pair.master,
            keyboard,
            output,
            parser,
            raw: Vec::new(),
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(&format!("\x1b[200~{text}\x1b[201~"))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser
            .screen_mut()
            .set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(size(cols, rows)).unwrap();
        self
    }

    /// Takes in more output, and says whether any came in time.
    pub fn read(&mut self, patience: Duration) -> bool {
        let Ok(bytes) = self.output.recv_timeout(patience) else {
            return false;
        };
        self.parser.process(&bytes);
        self.raw.extend(bytes);
        true
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + PATIENCE;
        while !holds(self) {
            assert!(
                self.read(deadline.saturating_duration_since(Instant::now())),
                "no {what} in\n{}",
                self.text()
            );
        }
        self
    }

    pub fn text(&self) -> String {
        self.parser.screen().contents()
    }

    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.until(text, |explorer| explorer.text().contains(text))
    }

    pub fn wrote(&self, text: &str) -> bool {
        String::from_utf8_lossy(&self.raw).contains(text)
    }

    /// Whether the terminal edits and echoes lines again.
    #[cfg(unix)]
    pub fn is_cooked(&self) -> bool {
        self.master
            .get_termios()
            .is_some_and(|settings| format!("{:?}", settings.local_flags).contains("ICANON"))
    }

    /// Waits for the end, and gives the exit status.
    pub fn finish(&mut self) -> u32 {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let wrote_more = self.read(Duration::from_millis(200));
            match self.child.try_wait().unwrap() {
                Some(status) if !wrote_more => return status.exit_code(),
                _ => assert!(Instant::now() < deadline, "still running:\n{}", self.text()),
            }
        }
    }
}

impl Drop for Explorer {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
