//! A page to read.

use ratatui::layout::Rect;

use super::{WIDE, flow_within, window};
use crate::language::notation::Math;
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::{ENTER, ESCAPE, Hint, Motion};
use crate::tui::widgets::canvas::{Canvas, Scroll};

/// A frame writes the whole page, so a number of a million digits has to end somewhere.
const MOST_LINES: usize = 1000;

pub struct Page {
    title: String,
    lines: Vec<Math>,
    /// What Enter does besides closing, and the footer's word for it.
    sequel: Option<(&'static str, Effects)>,
    scroll: Scroll,
}

impl Page {
    pub fn new(title: &str, lines: Vec<Math>) -> Self {
        Page {
            title: title.into(),
            lines,
            sequel: None,
            scroll: Scroll::default(),
        }
    }

    pub fn leading_to(self, word: &'static str, effects: Effects) -> Self {
        Page {
            sequel: Some((word, effects)),
            ..self
        }
    }
}

impl Component for Page {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let flow = flow_within(canvas, area, WIDE)
            .in_full(true)
            .at_most(MOST_LINES);
        let wrapped = |line: &Math| match line.0.len() {
            1 => flow.math(line),
            _ => flow.hanging(4).math(line),
        };
        let lines: Vec<_> = self.lines.iter().flat_map(wrapped).collect();
        let inner = window(canvas, area, &self.title, WIDE, lines.len());
        canvas.scrolled(inner, &lines, &self.scroll);
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        let sequel = self.sequel.as_ref().map(|(word, _)| Hint::key(ENTER, word));
        let usual = [Hint::key(ESCAPE, "close"), Hint::keys("↑/↓", "scroll")];
        sequel.into_iter().chain(usual).collect()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.scroll.by(motion.lines());
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        let sequel = self
            .sequel
            .take()
            .into_iter()
            .flat_map(|(_, effects)| effects);
        [Effect::Close].into_iter().chain(sequel).collect()
    }
}

impl Dialog for Page {}
