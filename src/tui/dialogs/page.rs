//! A page to read.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Reply, WIDE, flow_within, window};
use crate::notation::Math;
use crate::tui::component::{Component, Dialog, Effect, Effects, Keys};
use crate::tui::context::Context;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{Binding, ENTER, ESCAPE, Motion, PAGES, UP_DOWN, bind, moves};
use crate::tui::widgets::canvas::{Canvas, Scroll};
use crate::tui::widgets::flow::Flow;

type Content = Box<dyn Fn(Flow, &Context) -> Vec<Line<'static>> + Send>;

pub struct Page {
    title: String,
    content: Content,
    scroll: Scroll,
}

impl Page {
    pub fn new(
        title: &str,
        content: impl Fn(Flow, &Context) -> Vec<Line<'static>> + Send + 'static,
    ) -> Self {
        Page {
            title: title.into(),
            content: Box::new(content),
            scroll: Scroll::default(),
        }
    }

    pub fn of_lines(title: &str, lines: Vec<Math>) -> Self {
        Page::new(title, move |flow, _| {
            let flow = flow.hanging(4).in_full(true).at_most(200);
            lines.iter().flat_map(|line| flow.math(line)).collect()
        })
    }
}

#[rustfmt::skip]
const KEYS: &[Binding<Reply>] = &[
    moves("↑/↓", "scroll", UP_DOWN),
    moves("PgUp/PgDn", "page", PAGES),
    moves("Space", "", &[(Char(' '), Motion::PageDown)]),
    bind("Esc", "close", "", &[(ESCAPE, Reply::Close), (ENTER, Reply::Close), (Char('q'), Reply::Close), (Char('?'), Reply::Close), (Code(KeyCode::F(1)), Reply::Close)]),
];

impl Keys for Page {
    type Command = Reply;

    fn table(&self) -> &'static [Binding<Reply>] {
        KEYS
    }

    fn handle(&mut self, _: Reply, _: &Context) -> Effects {
        vec![Effect::Close]
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.scroll.by(motion.lines());
        Vec::new()
    }
}

impl Component for Page {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let lines = (self.content)(flow_within(canvas, area, WIDE), context);
        let inner = window(canvas, area, &self.title, WIDE, lines.len());
        canvas.scrolled(inner, &lines, &self.scroll);
    }
}

impl Dialog for Page {}
