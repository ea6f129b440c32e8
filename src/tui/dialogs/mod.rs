//! Dialogs. Each is a file, and none knows the panels.

pub mod about;
pub mod diagnosis;
pub mod export;
pub mod form;
pub mod help;
pub mod menu;
pub mod open;
pub mod page;
pub mod palette;
pub mod question;
pub mod saving;
pub mod walkthroughs;

use ratatui::layout::{Constraint, Rect};

use super::keys::{Binding, ESCAPE, Key, bind};
use super::theme::{FAINT, PLAIN, STRONG};
use super::widgets::canvas::{Canvas, cells, row, shifted};
use super::widgets::field::Field;
use super::widgets::flow::Flow;

const NARROW: u16 = 68;
const WIDE: u16 = 104;

/// The commands of most dialogs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reply {
    Accept,
    /// The other way of accepting, where there are two.
    Alternative,
    Close,
}

const CANCEL: Binding<Reply> = bind("Esc", "cancel", "", &[(ESCAPE, Reply::Close)]);
const ACCEPT: &[(Key, Reply)] = &[(super::keys::ENTER, Reply::Accept)];

/// Draws a frame in the middle, and gives the room inside it.
fn window(canvas: &mut Canvas, area: Rect, title: &str, width: u16, lines: usize) -> Rect {
    let area = area.centered(Constraint::Max(width), Constraint::Max(cells(lines + 2)));
    canvas.frame(area, canvas.title(title, true), "", true)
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
    canvas.line(area, &theme.span(">", theme.accent().patch(STRONG)).into());
    filter.draw(canvas, shifted(row(area, 0), 2), true, |_| PLAIN);
    if filter.text().is_empty() {
        canvas.line(shifted(area, 2), &theme.span(hint, FAINT).into());
    }
}

/// Both are in lower case.
fn has_every_word(text: &str, wanted: &str) -> bool {
    wanted.split_whitespace().all(|word| text.contains(word))
}
