//! What wakes the explorer.

use crossterm::event::Event;

#[cfg_attr(not(unix), expect(dead_code, reason = "only Unix stops programs"))]
pub enum Message {
    Input(Event),
    JobDone,
    Signal(i32),
    /// The program is asked to stop until `fg`.
    Suspend,
    /// It runs again, perhaps after a stop that it never saw.
    Continued,
}
