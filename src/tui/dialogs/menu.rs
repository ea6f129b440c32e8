//! A list to choose from.

use ratatui::layout::Rect;

use super::{NARROW, Reply, window};
use crate::tui::component::{Component, Dialog, Effect, Effects, Keys};
use crate::tui::context::Context;
use crate::tui::keys::{Binding, Motion};
use crate::tui::theme::PLAIN;
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};

pub struct Menu {
    title: String,
    labels: Vec<String>,
    keys: &'static [Binding<Reply>],
    choose: Box<dyn Fn(usize, Reply) -> Effects + Send>,
    selected: usize,
    scroll: Scroll,
}

impl Menu {
    /// There must be something to choose.
    pub fn new(
        title: String,
        labels: Vec<String>,
        keys: &'static [Binding<Reply>],
        choose: impl Fn(usize, Reply) -> Effects + Send + 'static,
    ) -> Self {
        Menu {
            title,
            labels,
            keys,
            choose: Box::new(choose),
            selected: 0,
            scroll: Scroll::default(),
        }
    }
}

impl Keys for Menu {
    type Command = Reply;

    fn table(&self) -> &'static [Binding<Reply>] {
        self.keys
    }

    fn handle(&mut self, reply: Reply, _: &Context) -> Effects {
        let chosen = (reply != Reply::Close).then(|| (self.choose)(self.selected, reply));
        [Effect::Close]
            .into_iter()
            .chain(chosen.unwrap_or_default())
            .collect()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selected = motion.from(self.selected, self.labels.len());
        Vec::new()
    }
}

impl Component for Menu {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inner = window(canvas, area, &self.title, NARROW + 8, self.labels.len());
        let lines = self
            .labels
            .iter()
            .map(|label| canvas.theme.span(&format!(" {label}"), PLAIN).into())
            .collect();
        let top = canvas.list(inner, lines, self.selected, &self.scroll);
        canvas.more(inner, top, self.labels.len());
    }

    /// A click selects, and a click on what is selected accepts.
    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match target {
            Target::Item(item) if item == self.selected => {
                return self.handle(Reply::Accept, context);
            }
            Target::Item(item) => self.selected = item.min(self.labels.len() - 1),
            _ => {}
        }
        Vec::new()
    }
}

impl Dialog for Menu {}
