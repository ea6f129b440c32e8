//! Dialogs. Each is a file, and none knows the panels.

pub mod about;
pub mod action_menu;
pub mod diagnosis;
pub mod export;
pub mod finder;
pub mod form;
pub mod help;
pub mod menu;
pub mod open;
pub mod page;
pub mod question;
pub mod saving;
mod search;
pub mod walkthroughs;

use ratatui::layout::{Constraint, Margin, Rect};

use super::keys::{ENTER, ESCAPE, Hint};
use super::theme::{FAINT, PLAIN};
use super::widgets::canvas::{Canvas, cells, row, shifted};
use super::widgets::field::Field;
use super::widgets::flow::Flow;

const NARROW: u16 = 68;
const WIDE: u16 = 104;

/// Draws a frame in the middle, and gives the room inside it.
fn window(canvas: &mut Canvas, area: Rect, title: &str, width: u16, lines: usize) -> Rect {
    let area = area.centered(Constraint::Max(width), Constraint::Max(cells(lines + 2)));
    framed(canvas, area, title)
}

fn framed(canvas: &mut Canvas, area: Rect, title: &str) -> Rect {
    let inner = canvas.frame(area, true);
    let title = canvas.theme.span(&format!(" {title} "), canvas.theme.key());
    canvas.line(row(area, 0).inner(Margin::new(1, 0)), &title.into());
    inner
}

/// The footer of a list, where Enter does this.
fn list_hints(enter: &str) -> Vec<Hint> {
    vec![
        Hint::keys("↑/↓", "choose"),
        Hint::key(ENTER, enter),
        Hint::key(ESCAPE, "close"),
    ]
}

/// For the text in a window of this width.
fn flow_within<'b>(canvas: &Canvas<'b>, area: Rect, width: u16) -> Flow<'b> {
    const SIDES: u16 = 4;
    canvas.flow(Rect {
        width: width.min(area.width).saturating_sub(SIDES),
        ..area
    })
}

/// The first line of a list that filters as you type.
fn search_line(canvas: &mut Canvas, area: Rect, filter: &Field, hint: &str) {
    let theme = canvas.theme;
    canvas.line(area, &theme.span(">", theme.key()).into());
    filter.draw(canvas, shifted(row(area, 0), 2), true, |_| PLAIN);
    if filter.text().is_empty() {
        canvas.line(shifted(area, 2), &theme.span(hint, FAINT).into());
    }
}
