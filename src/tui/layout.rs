//! Which panels show, and where, as the size allows.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::component::Slot;
use super::context::Context;
use super::widgets::canvas::cells;

pub const SMALLEST: Size = Size::new(40, 12);
const GUEST_SHARE: u16 = 24;
const TWO_PANELS: u16 = 76;
const FOUR_PANELS: Size = Size::new(110, 30);

/// Places in the list of panels.
#[derive(Clone, Copy)]
pub struct Focus {
    pub panel: usize,
    /// The panel beside the constants when there is room for only one.
    pub companion: usize,
    /// The guest panel, while it is open.
    pub guest: Option<usize>,
}

/// The area of each panel, if it shows.
pub fn arrange(slots: &[Slot], focus: Focus, body: Rect, context: &Context) -> Vec<Option<Rect>> {
    let alone = || {
        (0..slots.len())
            .map(|panel| (panel == focus.panel).then_some(body))
            .collect()
    };
    let is_large = body.width >= FOUR_PANELS.width && body.height >= FOUR_PANELS.height;
    if context.zoomed
        || body.width < TWO_PANELS
        || !is_large && matches!(slots[focus.panel], Slot::Wide { .. })
    {
        return alone();
    }
    let grid = cells(5 * context.t().length() + 5);
    let least = if context.theme.is_ascii() { 42 } else { 36 };
    let left = Constraint::Length(grid.min(body.width * 2 / 5).max(least));
    let [left, right] = Layout::horizontal([left, Constraint::Fill(1)]).areas(body);
    let share = |panel: usize| match slots[panel] {
        Slot::Editor => None,
        Slot::Guest => {
            (focus.guest.is_some() && (is_large || panel == focus.companion)).then_some(GUEST_SHARE)
        }
        Slot::Column { usual, focused } | Slot::Wide { usual, focused } => {
            // A guest leaves room for one more, at first the panel before it.
            let has_room = is_large
                && focus
                    .guest
                    .is_none_or(|guest| guest == focus.companion && guest == panel + 1);
            (has_room || panel == focus.companion).then_some(if panel == focus.panel {
                focused
            } else {
                usual
            })
        }
    };
    let column =
        Layout::vertical((0..slots.len()).filter_map(share).map(Constraint::Fill)).split(right);
    let mut column = column.iter().copied();
    let area = |panel| {
        if slots[panel] == Slot::Editor {
            Some(left)
        } else {
            share(panel).and_then(|_| column.next())
        }
    };
    (0..slots.len()).map(area).collect()
}
