//! A one-line text field.

use crossterm::event::{Event, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::text::escape_controls;
use crate::tui::widgets::canvas::{Canvas, cells};

#[derive(Clone, Debug, Default)]
pub struct Field(Input);

impl Field {
    pub fn new(text: &str) -> Self {
        Field(Input::new(escape_controls(text)))
    }

    pub fn text(&self) -> &str {
        self.0.value()
    }

    pub fn cursor_is_at_end(&self) -> bool {
        self.0.cursor() == self.text().chars().count()
    }

    pub fn press(&mut self, key: KeyEvent) {
        self.0.handle_event(&Event::Key(key));
    }

    pub fn insert(&mut self, text: &str) {
        let (text, cursor) = (escape_controls(text), self.0.cursor());
        let mut value = self.text().to_string();
        value.insert_str(
            value
                .char_indices()
                .nth(cursor)
                .map_or(value.len(), |(at, _)| at),
            &text,
        );
        self.0 = Input::new(value).with_cursor(cursor + text.chars().count());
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
        let cursor = if focused { self.0.cursor() } else { 0 };
        let mut before_cursor = cursor.min(room);
        let near = self
            .text()
            .char_indices()
            .skip(cursor - before_cursor)
            .take(2 * room);
        let mut spans: Vec<_> = near
            .map(|(at, c)| theme.span(&c.to_string(), style_at(at)))
            .collect();
        let mut column: usize = spans[..before_cursor].iter().map(|span| span.width()).sum();
        while column >= room && before_cursor > 0 {
            column -= spans.remove(0).width();
            before_cursor -= 1;
        }
        if focused && !area.is_empty() {
            canvas.cursor = Some(Position::new(area.x + cells(column), area.y));
        }
        canvas.line(area, &Line::from(spans))
    }
}
