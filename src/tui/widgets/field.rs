//! A one-line text field.

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::base::text::escape_controls;
use crate::tui::keys::Key;
use crate::tui::theme::SELECTED;
use crate::tui::widgets::canvas::{Canvas, cells};

#[derive(Clone, Debug, Default)]
pub struct Field {
    input: Input,
    /// From this byte on the text is only proposed: typing replaces it, and an arrow keeps it.
    proposal: Option<usize>,
}

impl Field {
    pub fn new(text: &str) -> Self {
        Field::proposing(text, "")
    }

    pub fn proposing(beginning: &str, proposal: &str) -> Self {
        let beginning = escape_controls(beginning);
        Field {
            proposal: (!proposal.is_empty()).then_some(beginning.len()),
            input: Input::new(beginning + &escape_controls(proposal)),
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    pub fn cursor_is_at_end(&self) -> bool {
        self.input.cursor() == self.text().chars().count()
    }

    pub fn press(&mut self, event: KeyEvent) {
        match Key::of(event) {
            Some(Key::Code(KeyCode::Backspace | KeyCode::Delete)) if self.proposal.is_some() => {
                return self.drop_the_proposal();
            }
            Some(Key::Char(_)) => self.drop_the_proposal(),
            _ => self.proposal = None,
        }
        self.input.handle_event(&Event::Key(event));
    }

    fn drop_the_proposal(&mut self) {
        if let Some(start) = self.proposal {
            *self = Field::new(&self.text()[..start]);
        }
    }

    pub fn insert(&mut self, text: &str) {
        self.drop_the_proposal();
        let (text, cursor) = (escape_controls(text), self.input.cursor());
        let mut value = self.text().to_string();
        value.insert_str(
            value
                .char_indices()
                .nth(cursor)
                .map_or(value.len(), |(at, _)| at),
            &text,
        );
        self.input = Input::new(value).with_cursor(cursor + text.chars().count());
    }

    /// Shows the part around the cursor, with `style_at` for the character at each byte. Gives
    /// the cells covered.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        focused: bool,
        style_at: impl Fn(usize) -> Style,
    ) -> Rect {
        let (theme, room) = (canvas.theme, usize::from(area.width));
        let cursor = if focused { self.input.cursor() } else { 0 };
        let mut before_cursor = cursor.min(room);
        let near = self
            .text()
            .char_indices()
            .skip(cursor - before_cursor)
            .take(2 * room);
        let style_at = |at| match self.proposal {
            Some(start) if focused && at >= start => SELECTED,
            _ => style_at(at),
        };
        let mut spans: Vec<_> = near
            .map(|(at, c)| theme.span(&c.to_string(), style_at(at)))
            .collect();
        let mut column: usize = spans[..before_cursor].iter().map(|span| span.width()).sum();
        while column >= room && before_cursor > 0 {
            column -= spans.remove(0).width();
            before_cursor -= 1;
        }
        if cursor > before_cursor && before_cursor > 1 && !theme.is_ascii() {
            spans[0].content = "…".into();
        }
        if focused && !area.is_empty() {
            canvas.cursor = Some(Position::new(area.x + cells(column), area.y));
        }
        canvas.line(area, &Line::from(spans))
    }
}
