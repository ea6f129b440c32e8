//! What wakes the explorer.

use crossterm::event::Event;

pub enum Message {
    Input(Event),
    JobDone,
    Signal(i32),
}
