//! What the views draw on. It also notes what the mouse can hit.

use std::cell::Cell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{
    Block, Clear, Scrollbar, ScrollbarOrientation, ScrollbarState, StatefulWidget, Widget,
};

use super::flow::Flow;
use crate::base::index::Triple;
use crate::tui::keys::Key;
use crate::tui::layout::PanelId;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Panel(PanelId),
    Key(Key),
    /// A key, and then another.
    Keys(Key, Key),
    Constant(Triple),
    /// A relation w = 1, by its place.
    Relator(usize),
    /// One of a panel's views.
    View(usize),
    /// A term, step, line or choice of the panel or dialog that drew it.
    Item(usize),
}

/// A name on a strip.
#[derive(Clone, Copy)]
pub struct Tab {
    pub name: &'static str,
    pub style: Style,
    pub target: Target,
}

/// Later ones lie on top.
pub type Targets = Vec<(Rect, Target)>;

pub struct Canvas<'b> {
    pub buffer: &'b mut Buffer,
    pub theme: Theme,
    pub generators: &'b [String],
    pub targets: Targets,
    pub cursor: Option<Position>,
    /// Whether anything has been cut short since this was last cleared.
    pub cut: &'b Cell<bool>,
}

impl<'b> Canvas<'b> {
    pub fn flow(&self, area: Rect) -> Flow<'b> {
        Flow {
            generators: self.generators,
            cut: Some(self.cut),
            ..Flow::new(self.theme, area.width)
        }
    }

    /// Draws a frame and gives the room inside it.
    pub fn frame(&mut self, area: Rect, focused: bool) -> Rect {
        Clear.render(area, self.buffer);
        Block::bordered()
            .border_set(self.theme.border())
            .border_style(self.theme.frame(focused))
            .render(area, self.buffer);
        area.inner(Margin::new(2, 1))
    }

    /// Replaces what is there, style and all, and gives the cells that it covered.
    pub fn line(&mut self, area: Rect, line: &Line) -> Rect {
        let is_cut = line.width() > usize::from(area.width);
        let area = Rect {
            width: area.width.min(cells(line.width())),
            ..row(area, 0)
        }
        .intersection(self.buffer.area);
        if !area.is_empty() {
            Clear.render(area, self.buffer);
            self.buffer.set_line(area.x, area.y, line, area.width);
            if is_cut {
                self.mark_the_cut(area);
            }
        }
        area
    }

    /// Ends this row with an ellipsis.
    fn mark_the_cut(&mut self, row: Rect) {
        self.cut.set(true);
        let ellipsis = self.theme.span("…", PLAIN);
        if ellipsis.width() <= usize::from(row.width) {
            self.right_aligned(row, &ellipsis.into());
        }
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
        if lines.len() > area.height.into() {
            self.mark_the_cut(row(area, usize::from(area.height.max(1)) - 1));
        }
        below(area, lines.len())
    }

    /// Draws at the bottom, and gives the room that is left.
    pub fn last_lines(&mut self, area: Rect, lines: &[Line]) -> Rect {
        let height = area.height.saturating_sub(cells(lines.len()));
        self.lines(below(area, height.into()), lines);
        Rect { height, ..area }
    }

    /// A scroll bar on the frame, when the area shows only some of `total` lines from `top` on.
    pub fn more(&mut self, area: Rect, top: usize, total: usize) {
        let height = usize::from(area.height);
        let edge = Rect {
            x: area.right() + 1,
            width: 1,
            ..area
        }
        .intersection(self.buffer.area);
        if total > height && !edge.is_empty() {
            let mut state = ScrollbarState::new(total - height + 1)
                .position(top)
                .viewport_content_length(height);
            Scrollbar::new(ScrollbarOrientation::VerticalRight)
                .begin_symbol(None)
                .end_symbol(None)
                .track_symbol(None)
                .thumb_symbol(if self.theme.is_ascii() { "#" } else { "┃" })
                .thumb_style(STRONG.not_dim())
                .render(edge, self.buffer, &mut state);
        }
    }

    pub fn scrolled(&mut self, area: Rect, lines: &[Line], scroll: &Scroll) {
        let top = scroll.within(lines.len(), area.height.into());
        self.more(area, top, lines.len());
        self.lines(
            area,
            &lines[top..lines.len().min(top + usize::from(area.height))],
        );
    }

    /// Names side by side, as widely spaced as the room allows. Gives the cells covered, or `None`
    /// if they do not fit.
    pub fn strip(&mut self, room: Rect, tabs: &[Tab], divider: &str) -> Option<Rect> {
        let names: usize = tabs.iter().map(|tab| tab.name.len()).sum();
        let roomy = if divider == " " {
            "  ".into()
        } else {
            format!(" {divider} ")
        };
        let between = [roomy.as_str(), divider].into_iter().find(|between| {
            names + 2 + between.chars().count() * (tabs.len() - 1) <= usize::from(room.width)
        })?;
        let mut rest = room;
        let mut put = |canvas: &mut Self, text: &str, style| {
            let covered = canvas.line(rest, &canvas.theme.span(text, style).into());
            rest = shifted(rest, covered.width.into());
            covered
        };
        for (place, tab) in tabs.iter().enumerate() {
            put(self, if place == 0 { " " } else { between }, FAINT);
            let covered = put(self, tab.name, tab.style);
            self.target(covered, tab.target);
        }
        put(self, " ", PLAIN);
        Some(Rect {
            width: room.width - rest.width,
            ..room
        })
    }

    /// A panel's views. Where not all fit, signs stand for those on either side.
    pub fn views(&mut self, room: Rect, names: &[&'static str], chosen: usize) -> Rect {
        let tab = |(place, name): (usize, &&'static str)| Tab {
            name,
            style: if place == chosen {
                STRONG.underlined()
            } else {
                FAINT
            },
            target: Target::View(place),
        };
        let all: Vec<Tab> = names.iter().enumerate().map(tab).collect();
        let more = |name, place| Tab {
            name,
            style: FAINT,
            target: Target::View(place),
        };
        let mut window = |count: usize| {
            let first = (chosen + 1).saturating_sub(count);
            let before = first.checked_sub(1).map(|place| more("<", place));
            let after = Some(more(">", first + count)).filter(|_| first + count < all.len());
            let shown = before
                .into_iter()
                .chain(all[first..first + count].iter().copied())
                .chain(after);
            self.strip(room, &Vec::from_iter(shown), " ")
        };
        (1..=all.len())
            .rev()
            .find_map(&mut window)
            .unwrap_or_default()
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
