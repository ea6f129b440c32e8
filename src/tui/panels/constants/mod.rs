//! The constants, as a grid or as a list of relations, and under them the verdict.

mod find;
mod grid;
mod keys;
mod relations;
mod view;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::index::{Pair, Triple};
use crate::text::counted;
use crate::tui::component::{Component, Effect, Effects, Panel, Request, Slot};
use crate::tui::context::Context;
use crate::tui::global::Global;
use crate::tui::theme::{SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};

/// A longer group starts with its relations, as its grid is mostly zeros.
const LONGEST_GRID: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Grid,
    Relations,
}

#[derive(Default)]
pub struct Constants {
    /// `-` lowers the value at once, and turns out to be a sign if a digit follows.
    typing: Option<Typing>,
    /// Until one is chosen, the length decides.
    view: Option<View>,
    /// What a search or a jump has found, sorted.
    marked: Vec<Triple>,
    rows: Scroll,
    columns: Scroll,
}

#[derive(Default)]
struct Typing {
    negative: bool,
    digits: String,
}

impl Constants {
    fn is_typing(&self) -> bool {
        self.typing
            .as_ref()
            .is_some_and(|typing| !typing.digits.is_empty())
    }

    fn view(&self, context: &Context) -> View {
        let is_long = context.t().length() > LONGEST_GRID;
        self.view
            .unwrap_or(if is_long { View::Relations } else { View::Grid })
    }

    /// The sign and the style of these constants, if some are marked or else in a failing overlap.
    fn flag(
        &self,
        mut triples: impl Iterator<Item = Triple> + Clone,
        context: &Context,
    ) -> Option<(char, Style)> {
        if triples
            .clone()
            .any(|triple| self.marked.binary_search(&triple).is_ok())
        {
            return Some(('*', context.theme.accent().patch(STRONG)));
        }
        let is_involved = triples.any(|triple| context.analysis.is_involved(triple));
        is_involved.then(|| ('!', context.theme.bad().patch(STRONG)))
    }

    fn visible_rows(&self, context: &Context) -> Vec<Pair> {
        if self.view(context) == View::Grid {
            return Pair::all(context.t().length() - 1).collect();
        }
        let mut rows = context.t().non_commuting();
        rows.extend(context.selected().map(Triple::pair));
        rows.sort();
        rows.dedup();
        rows
    }
}

fn with_cursor(style: Style, is_under_it: bool, context: &Context) -> Style {
    match (is_under_it, context.focused) {
        (true, true) => style.patch(SELECTED),
        (true, false) => style.underlined(),
        (false, _) => style,
    }
}

impl Component for Constants {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        view::draw(self, context, canvas, area);
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        if let Target::Constant(triple) = target {
            vec![Effect::Select(triple)]
        } else {
            Vec::new()
        }
    }
}

impl Panel for Constants {
    fn name(&self) -> &'static str {
        "Constants"
    }

    fn slot(&self) -> Slot {
        Slot::Editor
    }

    fn escape(&mut self, _: &Context) -> Option<Effects> {
        let was_typing = self.is_typing();
        self.typing = None;
        if was_typing {
            return Some(vec![Effect::Global(Global::Undo)]);
        }
        (!std::mem::take(&mut self.marked).is_empty()).then(Vec::new)
    }

    fn receive(&mut self, request: &Request, _: &Context) -> Option<Effects> {
        let Request::Show(triples) = request else {
            return None;
        };
        self.marked.clone_from(triples);
        self.marked.sort();
        self.marked.dedup();
        let first = Effect::Select(*self.marked.first()?);
        if self.marked.len() == 1 {
            self.marked.clear();
            return Some(vec![first]);
        }
        let count = counted(self.marked.len(), "constant");
        Some(vec![
            first,
            Effect::Say(format!(
                "Marked {count} with *. ] and [ go through them; Esc unmarks."
            )),
        ])
    }

    fn interrupt(&mut self) {
        self.typing = None;
    }
}
