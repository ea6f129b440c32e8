//! The cursor in the grid of constants, and the editing of one value.

use ibig::IBig;

use crate::index::{Gen, Pair, Triple};
use crate::presentation::Presentation;
use crate::tui::canvas::Scroll;
use crate::tui::command::Motion;
use crate::tui::document::Document;

#[derive(Default)]
pub struct Constants {
    /// As last placed; the length may have shrunk since.
    place: Option<Triple>,
    /// `-` lowers the value at once, and turns out to be a sign if a digit follows.
    typing: Option<Typing>,
    pub only_non_zero: bool,
    pub rows: Scroll,
    pub columns: Scroll,
}

struct Typing {
    negative: bool,
    digits: String,
}

impl Constants {
    /// A group shorter than 3 has no constant.
    pub fn cursor(&self, t: &Presentation) -> Option<Triple> {
        let [i, j, k] = self.place.unwrap_or(Triple::FIRST).numbers();
        let n = t.length();
        Triple::numbered([i.min(n.checked_sub(2)?), j.min(n - 1), k.min(n)], n)
    }

    pub fn select(&mut self, triple: Triple) {
        (self.place, self.typing) = (Some(triple), None);
    }

    pub fn is_typing(&self) -> bool {
        self.typing.as_ref().is_some_and(|typing| !typing.digits.is_empty())
    }

    pub fn stop_typing(&mut self) {
        self.typing = None;
    }

    pub fn visible_rows(&self, t: &Presentation) -> Vec<Pair> {
        if !self.only_non_zero {
            return Pair::all(t.length() - 1).collect();
        }
        let mut rows = t.non_commuting();
        rows.extend(self.cursor(t).map(Triple::pair));
        rows.sort();
        rows.dedup();
        rows
    }

    pub fn travel(&mut self, motion: Motion, t: &Presentation) {
        let Some(cursor) = self.cursor(t) else { return };
        let (pair, k) = if let Motion::Left | Motion::Right = motion {
            (cursor.pair(), motion.from(cursor.k.index(), t.length()))
        } else {
            let rows = self.visible_rows(t);
            (
                rows[motion.from(rows.binary_search(&cursor.pair()).unwrap_or(0), rows.len())],
                cursor.k.index(),
            )
        };
        self.select(pair.with(Gen::at(k.max(pair.j.index() + 1))));
    }

    pub fn set(&mut self, document: &mut Document, value: impl FnOnce(IBig) -> IBig) {
        if let Some(t) = self.with_value(document.t(), value) {
            document.edit(t);
        }
        self.typing = None;
    }

    pub fn decrease(&mut self, document: &mut Document) {
        self.set(document, |value| value - 1);
        self.typing = Some(Typing { negative: true, digits: String::new() });
    }

    pub fn type_digit(&mut self, document: &mut Document, digit: char) {
        self.retype(document, |typing| typing.digits.push(digit));
    }

    pub fn erase_digit(&mut self, document: &mut Document) {
        if self.is_typing() {
            self.retype(document, |typing| typing.digits.truncate(typing.digits.len() - 1));
        } else {
            self.set(document, |value| value / 10);
        }
    }

    fn retype(&mut self, document: &mut Document, change: impl FnOnce(&mut Typing)) {
        let continues = self.typing.is_some();
        let mut typing =
            self.typing.take().unwrap_or(Typing { negative: false, digits: String::new() });
        change(&mut typing);
        let size: IBig = typing.digits.parse().unwrap_or_default();
        let Some(t) = self.with_value(document.t(), |_| if typing.negative { -size } else { size })
        else {
            return;
        };
        if continues {
            document.amend(t)
        } else {
            document.edit(t)
        }
        self.typing = Some(typing);
    }

    fn with_value(
        &self,
        t: &Presentation,
        value: impl FnOnce(IBig) -> IBig,
    ) -> Option<Presentation> {
        let (cursor, mut changed) = (self.cursor(t)?, t.clone());
        changed.set(cursor, value(t.get(cursor)));
        Some(changed)
    }
}
