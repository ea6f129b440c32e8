//! A list with one entry selected.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::canvas::{Canvas, Scroll, Target};
use crate::tui::keys::Motion;

#[derive(Default)]
pub struct Selection {
    pub place: usize,
    scroll: Scroll,
}

impl Selection {
    pub fn travel(&mut self, motion: Motion, count: usize) {
        self.place = motion.from(self.place, count);
    }

    /// A click selects. Says whether it was on what was selected already, which accepts it.
    pub fn click(&mut self, target: Target) -> bool {
        matches!(target, Target::Item(place) if std::mem::replace(&mut self.place, place) == place)
    }

    /// `line` is asked only for the entries that are in view.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        count: usize,
        line: impl Fn(usize) -> Line<'static>,
    ) {
        let top = self.scroll.follow(self.place, count, area.height.into());
        for (row, place) in area.rows().zip(top..count) {
            canvas.line(row, &line(place));
            if place == self.place {
                canvas.buffer.set_style(row, crate::tui::theme::SELECTED);
            }
            canvas.target(row, Target::Item(place));
        }
        canvas.more(area, top, count);
    }
}
