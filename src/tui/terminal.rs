//! Taking over the terminal, listening to it, and giving it back.

mod paste;

use std::io::{self, BufWriter, Stdout, Write};
use std::mem::ManuallyDrop;
use std::sync::Mutex;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    Event,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::message::Message;

const HANG_UP: i32 = 1;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

pub struct Session {
    /// Its own `drop` prints when the terminal has gone, and printing then panics.
    pub terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
}

impl Session {
    pub fn start(sender: &Sender<Message>) -> io::Result<Self> {
        // On the alternate screen the usual report would be lost, so it waits for `last_panic`.
        std::panic::set_hook(Box::new(|info| {
            drop(LAST_PANIC.lock().map(|mut last| *last = info.to_string()))
        }));
        #[cfg(unix)]
        watch_for_the_end(sender)?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut session = Session {
            terminal: ManuallyDrop::new(Terminal::new(backend)?),
        };
        session.take_over()?;
        let sender = sender.clone();
        thread::spawn(move || {
            let send = |event| sender.send(Message::Input(event));
            if cfg!(windows) {
                paste::Gathered::new(read_within).try_for_each(send)?;
            } else {
                std::iter::from_fn(|| event::read().ok()).try_for_each(send)?;
            }
            sender.send(Message::Signal(HANG_UP))
        });
        Ok(session)
    }

    /// Whatever was on the screen is forgotten, so that the next frame is drawn whole.
    pub fn take_over(&mut self) -> io::Result<()> {
        // A shell resets the mode when a program stops, and crossterm still thinks it raw.
        disable_raw_mode()?;
        enable_raw_mode()?;
        execute!(
            io::stdout(),
            EnterAlternateScreen,
            EnableMouseCapture,
            EnableBracketedPaste
        )?;
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    /// Returns when the program is continued.
    pub fn suspend(&mut self) -> io::Result<()> {
        give_back();
        #[cfg(unix)]
        signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        self.take_over()
    }

    /// Through OSC 52, which also works over SSH.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        give_back();
    }
}

/// The next event, or `None` if the time passes first.
fn read_within(patience: Option<Duration>) -> io::Result<Option<Event>> {
    let is_ready = patience.map_or(Ok(true), event::poll)?;
    is_ready.then(event::read).transpose()
}

fn give_back() {
    // After a hang-up these fail, and there is nothing left to restore.
    let _ = execute!(
        io::stdout(),
        DisableBracketedPaste,
        DisableMouseCapture,
        LeaveAlternateScreen,
        cursor::Show
    );
    let _ = disable_raw_mode();
}

/// After a hang-up crossterm's reader spins and never returns, and SIGHUP does not always come.
/// So signals and the hang-up each have a thread of their own.
#[cfg(unix)]
fn watch_for_the_end(sender: &Sender<Message>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    let (on_signal, on_hang_up) = (sender.clone(), sender.clone());
    thread::spawn(move || {
        signals.forever().try_for_each(|signal| {
            on_signal.send(match signal {
                SIGTSTP => Message::Suspend,
                SIGCONT => Message::Continued,
                _ => Message::Signal(signal),
            })
        })
    });
    thread::spawn(move || {
        let input = io::stdin();
        let mut watched = [PollFd::new(&input, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        let gone = watched[0]
            .revents()
            .intersects(PollFlags::HUP | PollFlags::ERR);
        gone.then(|| on_hang_up.send(Message::Signal(HANG_UP)))
    });
    Ok(())
}

pub fn last_panic() -> String {
    LAST_PANIC
        .lock()
        .map(|last| last.clone())
        .unwrap_or_default()
}

/// A last word on standard error, if that still exists.
pub fn say(words: Option<&str>) {
    if let Some(words) = words {
        let _ = writeln!(io::stderr(), "{words}");
    }
}
