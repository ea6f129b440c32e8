//! The explorer: key → prompt or action → effects → state → view.
//!
//! Whatever takes mathematics is a [`jobs::Job`] on another thread, so drawing only reads.

mod action;
mod analysis;
mod app;
mod bars;
mod change;
mod component;
mod context;
mod dialogs;
mod document;
mod event_loop;
mod global;
mod jobs;
mod keys;
mod knob;
mod layout;
mod lesson;
mod memory;
mod message;
mod panels;
mod prompt;
mod relators;
mod tasks;
mod terminal;
mod theme;
mod tour;
mod widgets;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use crate::formats::preset::{Loaded, Store};
use app::{App, Ending};
use theme::Theme;

pub const FIRST_PRESET: &str = "maximal-class-5";

/// However the explorer ends, the terminal is restored and unsaved work is kept.
/// `was_named` says that the user asked for this group.
pub fn explore(
    loaded: Loaded,
    was_named: bool,
    store: Store,
    ascii: bool,
    budget: usize,
) -> io::Result<()> {
    let (sender, messages) = mpsc::channel();
    let mut app = App::new(
        loaded,
        was_named,
        store,
        Theme::from_environment(ascii),
        jobs::JobPool::new(sender.clone(), budget),
    );
    let mut session = terminal::Session::start(&sender)?;
    let ending = catch_unwind(AssertUnwindSafe(|| {
        event_loop::run(&mut app, &mut session, &messages)
    }));
    let farewell = if matches!(ending, Ok(Ok(Ending::Quit))) {
        None
    } else {
        app.rescue()
    };
    drop(session);
    terminal::say(farewell.as_deref());
    match ending {
        Ok(Ok(Ending::Quit | Ending::Abandoned)) => Ok(()),
        Ok(Ok(Ending::Signal(number))) => std::process::exit(128 + number),
        Ok(Err(error)) => Err(error),
        Err(_) => Err(io::Error::other(format!(
            "nilscope has a fault; please report it: {}",
            terminal::last_panic()
        ))),
    }
}

#[cfg(test)]
mod tests;
