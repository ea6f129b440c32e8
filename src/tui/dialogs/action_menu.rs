//! The menu under Space: what can be done here, one letter each.

use std::cell::Cell;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::framed;
use crate::tui::action::Offer;
use crate::tui::component::{Component, Dialog, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::keys::{ENTER, ESCAPE, Hint, Key, Motion};
use crate::tui::theme::{FAINT, PLAIN, SELECTED};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target, below, cells, row, shifted};

const COLUMN: usize = 25;
const MOST_COLUMNS: usize = 4;

pub struct ActionMenu {
    /// Those that have a letter and work now.
    offers: Vec<Offer>,
    /// Until an arrow is pressed there is none, so that a stray Enter does nothing.
    selected: Option<usize>,
    /// The entries of a column, as last drawn.
    rows: Cell<usize>,
    scroll: Scroll,
}

impl ActionMenu {
    pub fn new(mut offers: Vec<Offer>) -> Self {
        offers.retain(|offer| offer.works && offer.wording.letter.is_some());
        ActionMenu {
            offers,
            selected: None,
            rows: Cell::new(1),
            scroll: Scroll::default(),
        }
    }

    fn choose(&self, place: usize) -> Effects {
        vec![Effect::Close, Effect::Perform(self.offers[place].id)]
    }
}

impl Component for ActionMenu {
    /// It rises from the lower edge, and leaves the top of the panels in view.
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let theme = canvas.theme;
        let columns = (usize::from(area.width.saturating_sub(4)) / COLUMN).clamp(1, MOST_COLUMNS);
        let rows = self.offers.len().div_ceil(columns);
        self.rows.set(rows);
        let window = Rect {
            width: area.width.min(cells(columns * COLUMN + 5)),
            ..below(area, usize::from(area.height).saturating_sub(rows + 4))
        };
        let inner = framed(
            canvas,
            window,
            &format!("Actions in {}", context.focus.name()),
        );
        let help = self.selected.map_or(
            "Press a letter. Ctrl-K finds the actions of every panel.".into(),
            |place| {
                let wording = self.offers[place].wording;
                let shortcut = wording.shortcut.map(|key| format!(" Also {key}."));
                format!("{}{}", wording.help, shortcut.unwrap_or_default())
            },
        );
        let mut help = canvas.flow(inner).at_most(2).styled(FAINT).prose(&help);
        help.splice(..0, (help.len() < 2).then(Line::default));
        let list = canvas.last_lines(inner, &help);
        let top = self
            .scroll
            .follow(self.selected.unwrap_or(0) % rows, rows, list.height.into());
        canvas.more(list, top, rows);
        for (place, Offer { wording, .. }) in self.offers.iter().enumerate() {
            let Some(y) = (place % rows).checked_sub(top) else {
                continue;
            };
            let cell = shifted(row(list, y), place / rows * COLUMN);
            let mut line = Line::from(vec![
                theme.span(&format!("{} ", wording.letter.unwrap_or(' ')), theme.key()),
                theme.span(wording.name, PLAIN),
            ]);
            let shortcut = wording
                .shortcut
                .map(|key| format!(" {key}").replace("Ctrl-", "^"));
            let fits = |text: &String| line.width() + text.len() < COLUMN;
            if let Some(text) = shortcut.filter(fits) {
                line.push_span(theme.span(&text, FAINT));
            }
            let covered = canvas.line(cell, &line);
            if self.selected == Some(place) {
                canvas.buffer.set_style(covered, SELECTED);
            }
            canvas.target(covered, Target::Item(place));
        }
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        let enter = self.selected.map(|_| Hint::key(ENTER, "do it"));
        let first = [
            Hint::keys("letter", "do it"),
            Hint::keys("↑/↓", "explain each"),
        ];
        first
            .into_iter()
            .chain(enter)
            .chain([Hint::key(ESCAPE, "close")])
            .collect()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        let (count, rows) = (self.offers.len(), self.rows.get());
        self.selected = Some(self.selected.map_or(0, |place| match motion {
            Motion::Left => place.checked_sub(rows).unwrap_or(place),
            Motion::Right => (place + rows).min(count - 1),
            _ => motion.from(place, count),
        }));
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        self.selected
            .map_or(vec![Effect::Close], |place| self.choose(place))
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        match target {
            Target::Item(place) => self.choose(place),
            _ => Vec::new(),
        }
    }
}

impl Dialog for ActionMenu {
    fn press(&mut self, key: Key, _: &Context) -> Option<Effects> {
        let is_meant = |offer: &Offer| {
            offer.wording.letter.map(Key::Char) == Some(key) || offer.wording.shortcut == Some(key)
        };
        match (self.offers.iter().position(is_meant), key) {
            (Some(place), _) => Some(self.choose(place)),
            (None, Key::Char(' ')) => Some(vec![Effect::Close]),
            (None, Key::Char(letter)) => Some(Effect::complain(format!(
                "No action here has the letter {letter}. Esc closes the menu."
            ))),
            (None, _) => None,
        }
    }
}
