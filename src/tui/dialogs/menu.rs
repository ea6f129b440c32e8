//! A list to choose from.

use ratatui::layout::Rect;

use super::{NARROW, list_hints, window};
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::{Hint, Key, Motion};
use crate::tui::theme::PLAIN;
use crate::tui::widgets::canvas::{Canvas, Target};
use crate::tui::widgets::selection::Selection;

type Choose = Box<dyn Fn(usize) -> Effects + Send>;

const SAVE: Key = Key::Ctrl('s');

pub struct Menu {
    title: String,
    labels: Vec<String>,
    /// The footer's word for Enter.
    verb: &'static str,
    choose: Choose,
    save: Option<Choose>,
    selection: Selection,
}

impl Menu {
    /// There must be something to choose.
    pub fn new(
        title: String,
        labels: Vec<String>,
        verb: &'static str,
        choose: impl Fn(usize) -> Effects + Send + 'static,
    ) -> Self {
        Menu {
            title,
            labels,
            verb,
            choose: Box::new(choose),
            save: None,
            selection: Selection::default(),
        }
    }

    /// Lets Ctrl-S save the chosen thing to a file.
    pub fn saving(self, save: impl Fn(usize) -> Effects + Send + 'static) -> Self {
        Menu {
            save: Some(Box::new(save)),
            ..self
        }
    }

    fn close_and(&self, choose: &Choose) -> Effects {
        let chosen = choose(self.selection.place);
        [Effect::Close].into_iter().chain(chosen).collect()
    }
}

impl Component for Menu {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let (theme, count) = (canvas.theme, self.labels.len());
        let inner = window(canvas, area, &self.title, NARROW + 8, count);
        self.selection.draw(canvas, inner, count, |place| {
            theme
                .span(&format!(" {}", self.labels[place]), PLAIN)
                .into()
        });
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        let mut hints = list_hints(self.verb);
        hints.splice(
            2..2,
            self.save
                .as_ref()
                .map(|_| Hint::key(SAVE, "save to a file")),
        );
        hints
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selection.travel(motion, self.labels.len());
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        self.close_and(&self.choose)
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match self.selection.click(target) {
            true => self.enter(context),
            false => Vec::new(),
        }
    }
}

impl Dialog for Menu {
    fn press(&mut self, key: Key, _: &Context) -> Option<Effects> {
        let save = self.save.as_ref().filter(|_| key == SAVE)?;
        Some(self.close_and(save))
    }
}
