//! What the views draw on. It also notes what the mouse can hit.

use std::cell::Cell;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{
    Block, Clear, List, ListState, Scrollbar, ScrollbarOrientation, ScrollbarState, StatefulWidget,
    Tabs, Widget,
};

use super::flow::Flow;
use crate::tui::keys::Key;

use crate::index::Triple;
use crate::tui::theme::{FAINT, PLAIN, SELECTED, STRONG, Theme};

#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// By its place in the list of panels.
    Panel(usize),
    Key(Key),
    Constant(Triple),
    Tab(usize),
    /// A term, step, line or choice of the panel or dialog that drew it.
    Item(usize),
}

/// Later ones lie on top.
pub type Targets = Vec<(Rect, Target)>;

pub struct Canvas<'b> {
    pub buffer: &'b mut Buffer,
    pub theme: Theme,
    pub generators: &'b [String],
    pub targets: Targets,
    pub cursor: Option<Position>,
}

impl<'b> Canvas<'b> {
    pub fn flow(&self, area: Rect) -> Flow<'b> {
        Flow {
            generators: self.generators,
            ..Flow::new(self.theme, area.width)
        }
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
        self.lines(area, &lines[top..]);
    }

    /// A list that scrolls with its selection. Gives the first line in view.
    pub fn list(
        &mut self,
        area: Rect,
        items: Vec<Line<'static>>,
        selected: usize,
        scroll: &Scroll,
    ) -> usize {
        let (count, height) = (items.len(), usize::from(area.height));
        let top = scroll.follow(selected, count, height);
        let mut state = ListState::default()
            .with_offset(top)
            .with_selected(Some(selected));
        StatefulWidget::render(
            List::new(items).highlight_style(SELECTED),
            area,
            self.buffer,
            &mut state,
        );
        (top..count.min(top + height))
            .for_each(|item| self.target(row(area, item - top), Target::Item(item)));
        top
    }

    /// Tabs on a frame's top edge, after its title.
    pub fn tabs(
        &mut self,
        frame: Rect,
        title: &str,
        remark: &str,
        names: &[&'static str],
        chosen: usize,
    ) {
        let room = Rect {
            width: frame
                .width
                .saturating_sub(cells(title.len() + remark.len() + 7)),
            ..shifted(row(frame, 0), title.len() + 3)
        };
        self.tab_row(room, frame, names, chosen);
    }

    /// Where not all fit in the room, the chosen one stands alone, and may reach to the edge of `bounds`.
    pub fn tab_row(&mut self, room: Rect, bounds: Rect, names: &[&'static str], chosen: usize) {
        let width = |names: &[&str]| names.iter().map(|name| name.len() + 2).sum::<usize>();
        let all_fit = width(names) <= usize::from(room.width);
        let shown = if all_fit {
            names
        } else {
            &names[chosen..=chosen]
        };
        let mut rest = Rect {
            width: cells(width(shown)),
            ..room
        }
        .intersection(bounds);
        Clear.render(rest, self.buffer);
        Tabs::new(shown.iter().copied())
            .divider("")
            .style(FAINT)
            .highlight_style(STRONG.not_dim().underlined())
            .select(if all_fit { chosen } else { 0 })
            .render(rest, self.buffer);
        for (tab, name) in shown.iter().enumerate() {
            let target = Target::Tab(if all_fit {
                tab
            } else {
                (chosen + 1) % names.len()
            });
            self.target(
                Rect {
                    width: cells(name.len() + 2),
                    ..rest
                },
                target,
            );
            rest = shifted(rest, name.len() + 2);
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
