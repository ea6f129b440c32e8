//! What the views draw on. It also notes what the mouse can hit.

use std::cell::Cell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Clear, Widget};

use super::command::Command;
use super::flow::Flow;
use super::panels::Panel;
use super::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::index::Triple;

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Panel(Panel),
    Key(Command),
    Constant(Triple),
    Term(usize),
    Entry(usize),
    Step(usize),
    /// A line of the open dialog or of a menu, or a field of a form.
    Choice(usize),
}

/// Later ones lie on top.
pub type Targets = Vec<(Rect, Target)>;

pub struct Canvas<'b> {
    pub buffer: &'b mut Buffer,
    pub theme: Theme,
    pub targets: Targets,
    pub cursor: Option<Position>,
}

impl Canvas<'_> {
    pub fn flow(&self, area: Rect) -> Flow {
        Flow::new(self.theme, area.width)
    }

    /// Draws a frame and gives the room inside it.
    pub fn frame(&mut self, area: Rect, title: Line<'static>, remark: &str, focused: bool) -> Rect {
        let border = if focused {
            self.theme.accent().patch(STRONG)
        } else {
            FAINT
        };
        Clear.render(area, self.buffer);
        Block::bordered()
            .border_set(self.theme.border())
            .border_style(border)
            .render(area, self.buffer);
        let top = row(area, 0).inner(Margin::new(1, 0));
        let remark = Line::from(self.theme.span(&format!(" {remark} "), PLAIN));
        if remark.width() > 2 && title.width() + remark.width() <= usize::from(top.width) {
            self.right_aligned(top, &remark);
        }
        self.line(top, &title);
        area.inner(Margin::new(2, 1))
    }

    pub fn title(&self, name: &str, focused: bool) -> Line<'static> {
        self.theme
            .span(
                &format!(" {name} "),
                if focused {
                    self.theme.accent().patch(STRONG)
                } else {
                    STRONG
                },
            )
            .into()
    }

    /// Replaces what is there, style and all, and gives the cells that it covered.
    pub fn line(&mut self, area: Rect, line: &Line) -> Rect {
        let area = Rect {
            width: area.width.min(cells(line.width())),
            ..row(area, 0)
        }
        .intersection(self.buffer.area);
        if !area.is_empty() {
            Clear.render(area, self.buffer);
            self.buffer.set_line(area.x, area.y, line, area.width);
        }
        area
    }

    pub fn right_aligned(&mut self, area: Rect, line: &Line) -> Rect {
        self.line(
            shifted(area, usize::from(area.width).saturating_sub(line.width())),
            line,
        )
    }

    /// Draws from the top, and gives the room that is left.
    pub fn lines(&mut self, area: Rect, lines: &[Line]) -> Rect {
        for (y, line) in lines.iter().take(area.height.into()).enumerate() {
            self.line(row(area, y), line);
        }
        below(area, lines.len())
    }

    /// Draws at the bottom, and gives the room that is left.
    pub fn last_lines(&mut self, area: Rect, lines: &[Line]) -> Rect {
        let height = area.height.saturating_sub(cells(lines.len()));
        self.lines(below(area, height.into()), lines);
        Rect { height, ..area }
    }

    /// Marks on the frame that there is more, when the area shows `total` lines from `top` on.
    pub fn more(&mut self, area: Rect, top: usize, total: usize) {
        let height = usize::from(area.height);
        for (shown, sign, y) in [
            (top > 0, "↑", 0),
            (top + height < total, "↓", height.saturating_sub(1)),
        ] {
            if shown {
                let edge = Rect {
                    x: area.right() + 1,
                    width: 1,
                    ..row(area, y)
                };
                self.line(edge, &self.theme.span(sign, STRONG).into());
            }
        }
    }

    pub fn target(&mut self, area: Rect, target: Target) {
        self.targets.push((area, target));
    }
}

pub fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

/// Empty if the area is not that tall.
pub fn row(area: Rect, y: usize) -> Rect {
    let rest = below(area, y);
    Rect {
        height: rest.height.min(1),
        ..rest
    }
}

pub fn below(area: Rect, lines: usize) -> Rect {
    let lines = cells(lines).min(area.height);
    Rect {
        y: area.y + lines,
        height: area.height - lines,
        ..area
    }
}

pub fn shifted(area: Rect, columns: usize) -> Rect {
    let columns = cells(columns).min(area.width);
    Rect {
        x: area.x + columns,
        width: area.width - columns,
        ..area
    }
}

/// The first visible line of a list. It depends on the room, so drawing keeps it up to date.
#[derive(Debug, Default)]
pub struct Scroll(Cell<usize>);

impl Scroll {
    /// Moves as little as will keep `line` among the `room` that show.
    pub fn follow(&self, line: usize, total: usize, room: usize) -> usize {
        self.0
            .set(self.0.get().max((line + 1).saturating_sub(room)).min(line));
        self.within(total, room)
    }

    pub fn within(&self, total: usize, room: usize) -> usize {
        self.0.set(self.0.get().min(total.saturating_sub(room)));
        self.0.get()
    }

    pub fn get(&self) -> usize {
        self.0.get()
    }

    pub fn by(&self, lines: isize) {
        self.0.set(
            self.0
                .get()
                .saturating_add_signed(lines)
                .min(usize::MAX / 4),
        );
    }
}
