//! What panels and dialogs are. Each reads a [`Context`], and asks for changes by [`Effect`]s.

mod effect;

use ratatui::layout::Rect;

use super::context::Context;
use super::jobs::JobPool;
use super::keys::{Binding, Hint, Key, Motion, usual_motion};
use super::widgets::canvas::{Canvas, Target};
use super::widgets::field::Field;
use crate::problem::Problem;

pub use effect::{Effect, Effects, Export, Exports, Intent, Request, Task};

/// A table of keys, and what their commands do.
pub trait Keys {
    type Command: Copy + 'static;

    fn table(&self) -> &'static [Binding<Self::Command>];

    /// Whether a command would do something now. The footer offers only those.
    fn can(&self, _: Self::Command, _: &Context) -> bool {
        true
    }

    fn handle(&mut self, command: Self::Command, context: &Context) -> Effects;

    fn travel(&mut self, _: Motion, _: &Context) -> Effects {
        Vec::new()
    }
}

/// [`Keys`] without the type of the commands, so that different panels fit in one list.
pub trait AnyKeys {
    fn hints(&self, context: &Context) -> Vec<Hint>;
    /// `None` if the key means nothing here.
    fn press(&mut self, key: Key, in_text: bool, context: &Context) -> Option<Effects>;
    fn go(&mut self, motion: Motion, context: &Context) -> Effects;
}

impl<T: Keys> AnyKeys for T {
    fn hints(&self, context: &Context) -> Vec<Hint> {
        self.table()
            .iter()
            .map(|binding| binding.hint(|command| self.can(command, context)))
            .collect()
    }

    fn press(&mut self, key: Key, in_text: bool, context: &Context) -> Option<Effects> {
        let mut commands = self
            .table()
            .iter()
            .filter_map(|binding| binding.command(key));
        if let Some(command) = commands.find(|command| self.can(*command, context)) {
            return Some(self.handle(command, context));
        }
        let listed = self.table().iter().find_map(|binding| binding.motion(key));
        Some(self.travel(listed.or(usual_motion(key).filter(|_| !in_text))?, context))
    }

    fn go(&mut self, motion: Motion, context: &Context) -> Effects {
        self.travel(motion, context)
    }
}

pub trait Component: AnyKeys {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context);

    /// Collects finished work, and begins what the state now calls for.
    fn refresh(&mut self, _: &mut JobPool, _: &Context) -> Effects {
        Vec::new()
    }

    /// Whether letters are text here.
    fn is_in_text(&self) -> bool {
        false
    }

    /// The text field, which is about to be edited.
    fn field(&mut self) -> Option<&mut Field> {
        None
    }

    fn paste(&mut self, text: &str) -> Effects {
        let lines: Vec<&str> = text
            .split(['\n', '\r'])
            .filter(|line| !line.is_empty())
            .collect();
        match self.field() {
            Some(field) => field.insert(&lines.join(" ")),
            None => {
                return Effect::complain("Paste into a text field: Enter edits a constant.");
            }
        }
        Vec::new()
    }

    fn click(&mut self, _: Target, _: &Context) -> Effects {
        Vec::new()
    }

    fn wheel(&mut self, motion: Motion, context: &Context) -> Effects {
        self.go(motion, context)
    }
}

/// Where a panel goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// On the left, always in view.
    Editor,
    /// On the right, with these shares of the height.
    Column { usual: u16, focused: u16 },
    /// In the column, but on a small screen it needs the whole width.
    Wide { usual: u16, focused: u16 },
    /// In the column, but only from when it is asked for until it is closed.
    Guest,
}

pub trait Panel: Component {
    fn name(&self) -> &'static str;

    fn slot(&self) -> Slot;

    /// What the help says besides the keys: terms and their meanings.
    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    /// A panel that takes a request up gets the focus.
    fn receive(&mut self, _: &Request, _: &Context) -> Option<Effects> {
        None
    }

    /// Leaves the innermost thing that can be left, if there is one.
    fn escape(&mut self, _: &Context) -> Option<Effects> {
        None
    }

    /// Something else than one of its own keys has happened.
    fn interrupt(&mut self) {}

    /// What the panel shows, ready to be written. Without any, the group is offered.
    fn exports(&self, _: &Context) -> Result<Option<Exports>, Problem> {
        Ok(None)
    }

    /// When it next wants to be refreshed, although no key comes.
    fn due(&self) -> Option<std::time::Instant> {
        None
    }
}

/// Work on another thread may end by opening one.
pub trait Dialog: Component + Send {
    /// Whether it asks about quitting, so that a second Ctrl-C is an answer.
    fn is_about_quitting(&self) -> bool {
        false
    }
}
