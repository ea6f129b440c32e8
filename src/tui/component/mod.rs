//! What panels and dialogs are. Each reads a [`Context`], and asks for changes by [`Effect`]s.

mod effect;

use ratatui::layout::Rect;

use super::action::AnyActions;
use super::context::Context;
use super::jobs::JobPool;
use super::keys::{Hint, Key, Motion};
use super::widgets::canvas::{Canvas, Target};
use super::widgets::field::Field;
use super::widgets::flow::Flow;
use crate::base::problem::Problem;
use crate::language::notation::Math;

pub use effect::{Effect, Effects, Export, Exports, Intent, Request, Task};

pub trait Component {
    /// A panel is given the inside of its frame, and a dialog the room to centre itself in.
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context);

    /// The keys that the footer offers, the most important first.
    fn hints(&self, context: &Context) -> Vec<Hint>;

    /// The arrows, the other keys that move, and the wheel.
    fn travel(&mut self, motion: Motion, context: &Context) -> Effects;

    /// What Enter does. In a panel, that is when the prompt is empty.
    fn enter(&mut self, context: &Context) -> Effects;

    /// Collects finished work, and begins what the state now calls for.
    fn refresh(&mut self, _: &mut JobPool, _: &Context) -> Effects {
        Vec::new()
    }

    fn click(&mut self, _: Target, _: &Context) -> Effects {
        Vec::new()
    }
}

/// What a panel does with a word that is typed while it has the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordUse {
    Calculate,
    Collect,
    /// The next step, in practice.
    Answer,
    /// The reply to an exercise, which may be any value.
    Reply,
}

/// What stands on the lower edge of a panel's frame.
#[derive(Default)]
pub struct Edge {
    /// The panel's views, if a click may choose among them, and the place of the chosen one.
    pub views: Option<(Vec<&'static str>, usize)>,
    pub remark: String,
}

pub trait Panel: Component + AnyActions {
    /// The lines that its content would fill, when written with this flow.
    fn height(&self, flow: Flow, context: &Context) -> usize;

    /// What it shows or has selected, with nothing cut short.
    fn in_full(&self, context: &Context) -> Vec<Math>;

    fn edge(&self, _: &Context) -> Edge {
        Edge::default()
    }

    fn word_use(&self) -> WordUse {
        WordUse::Calculate
    }

    /// Whether there is nothing more to step through, so that a lesson may go on.
    fn is_finished(&self) -> bool {
        false
    }

    /// A panel that takes a request up comes into view.
    fn receive(&mut self, _: &Request, _: &Context) -> Option<Effects> {
        None
    }

    /// Leaves the innermost thing that can be left, and says whether there was one.
    fn escape(&mut self) -> bool {
        false
    }

    /// What the panel shows, ready to be written. Without any, the group is offered.
    fn exports(&self, _: &Context) -> Result<Option<Exports>, Problem> {
        Ok(None)
    }

    /// What "copy as LaTeX" chooses from, if that is not among the exports.
    fn latex(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        self.exports(context)
    }

    /// When it next wants to be refreshed, although no key comes.
    fn due(&self) -> Option<std::time::Instant> {
        None
    }
}

/// Esc closes any dialog. So does a character that it has no use for, which then goes to the prompt.
/// Work on another thread may end by opening one.
pub trait Dialog: Component + Send {
    /// A key of its own, besides Enter, Esc and those that move.
    fn press(&mut self, _: Key, _: &Context) -> Option<Effects> {
        None
    }

    fn has_field(&self) -> bool {
        false
    }

    /// The text field, which is about to be edited.
    fn field(&mut self) -> Option<&mut Field> {
        None
    }

    fn paste(&mut self, text: &str) {
        let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
        if let Some(field) = self.field() {
            field.insert(&lines.collect::<Vec<_>>().join(" "));
        }
    }

    /// Whether it asks about quitting, so that a second Ctrl-C is an answer.
    fn is_about_quitting(&self) -> bool {
        false
    }
}
