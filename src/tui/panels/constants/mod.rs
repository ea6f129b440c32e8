//! The constants: a grid with a cursor, and under it the verdict.

mod grid;
mod keys;
mod view;

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use crate::index::{Gen, Pair, Triple};
use crate::tui::component::{Component, Effect, Effects, Panel, Slot};
use crate::tui::context::Context;
use crate::tui::global::Global;
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};

#[derive(Default)]
pub struct Constants {
    /// `-` lowers the value at once, and turns out to be a sign if a digit follows.
    typing: Option<Typing>,
    only_non_zero: bool,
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

    fn visible_rows(&self, context: &Context) -> Vec<Pair> {
        if !self.only_non_zero {
            return Pair::all(context.t().length() - 1).collect();
        }
        let mut rows = context.t().non_commuting();
        rows.extend(context.selected().map(Triple::pair));
        rows.sort();
        rows.dedup();
        rows
    }

    fn visible_columns(&self, context: &Context) -> Vec<Gen> {
        if !self.only_non_zero {
            return Gen::all(context.t().length()).skip(2).collect();
        }
        let triples = context
            .t()
            .non_zero()
            .map(|(triple, _)| triple)
            .chain(context.selected());
        triples
            .map(|triple| triple.k)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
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
        was_typing.then(|| vec![Effect::Global(Global::Undo)])
    }

    fn interrupt(&mut self) {
        self.typing = None;
    }
}
