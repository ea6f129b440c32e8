//! When to draw. With nothing to do the loop sleeps, and uses no processor time.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use crossterm::event::{Event, MouseEventKind};

use super::app::{App, Ending};
use super::message::Message;
use super::terminal::Session;

/// How long a frame waits for the work that its key began. Quick work then shows no flicker, and
/// slow work still leaves time to draw within 16 ms.
const PATIENCE: Duration = Duration::from_millis(6);
/// While keys are queued, frames are skipped for at most this long.
const LONGEST_SKIP: Duration = Duration::from_millis(30);

pub fn run(
    app: &mut App,
    session: &mut Session,
    messages: &Receiver<Message>,
) -> io::Result<Ending> {
    let mut queue = VecDeque::new();
    let mut drawn = Instant::now();
    loop {
        app.resize(session.terminal.size()?);
        app.refresh();
        let deadline = Instant::now() + PATIENCE;
        let began_work = app.pool().take_began();
        while began_work && app.pool().is_busy() {
            match messages.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Message::JobDone) => app.refresh(),
                Ok(message) => queue.push_back(message),
                Err(_) => break,
            }
        }
        app.pool().take_began();
        if let Some(text) = app.take_clipboard() {
            session.copy(&text)?;
        }
        if app.take_suspension() {
            session.suspend()?;
        }
        if let Some(ending) = app.ending() {
            return Ok(ending);
        }
        queue.extend(messages.try_iter());
        if queue.is_empty() || drawn.elapsed() > LONGEST_SKIP {
            session.terminal.draw(|frame| app.draw(frame))?;
            drawn = Instant::now();
        }
        match queue
            .pop_front()
            .or_else(|| next(messages, app.next_tick()))
        {
            Some(Message::Input(event)) => app.handle(event),
            Some(Message::Signal(number)) => return Ok(Ending::Signal(number)),
            Some(Message::Suspend) => session.suspend()?,
            Some(Message::Continued) => session.take_over()?,
            Some(Message::JobDone) | None => {}
        }
    }
}

/// The next message that matters, or `None` at the tick.
fn next(messages: &Receiver<Message>, tick: Option<Instant>) -> Option<Message> {
    loop {
        let message = match tick {
            Some(tick) => messages
                .recv_timeout(tick.saturating_duration_since(Instant::now()))
                .ok(),
            None => messages.recv().ok(),
        };
        if !matches!(&message, Some(Message::Input(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved)
        {
            return message;
        }
    }
}
