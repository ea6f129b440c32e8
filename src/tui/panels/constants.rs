//! The cursor in the grid of constants, and the editing of one value.

use std::collections::BTreeSet;

use ibig::IBig;

use crate::index::{Gen, Pair, Triple};
use crate::presentation::Presentation;
use crate::tui::canvas::Scroll;
use crate::tui::command::Motion;
use crate::tui::document::Document;

#[derive(Default)]
pub struct Constants {
    /// As last placed. The length may have shrunk since, and the row may not reach this column.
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
        Triple::numbered(
            [i.min(n.checked_sub(2)?), j.min(n - 1), k.max(j + 1).min(n)],
            n,
        )
    }

    pub fn select(&mut self, triple: Triple) {
        (self.place, self.typing) = (Some(triple), None);
    }

    pub fn is_typing(&self) -> bool {
        self.typing
            .as_ref()
            .is_some_and(|typing| !typing.digits.is_empty())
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

    pub fn visible_columns(&self, t: &Presentation) -> Vec<Gen> {
        if !self.only_non_zero {
            return Gen::all(t.length()).skip(2).collect();
        }
        let triples = t.non_zero().map(|(triple, _)| triple).chain(self.cursor(t));
        triples
            .map(|triple| triple.k)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub fn travel(&mut self, motion: Motion, t: &Presentation) {
        fn moved<T: Ord + Copy>(motion: Motion, from: T, among: &[T]) -> T {
            among[motion.from(among.binary_search(&from).unwrap_or(0), among.len())]
        }
        let Some(cursor) = self.cursor(t) else { return };
        self.select(match motion {
            Motion::Left | Motion::Right => {
                cursor
                    .pair()
                    .with(moved(motion, cursor.k, &self.visible_columns(t)))
            }
            _ => moved(motion, cursor.pair(), &self.visible_rows(t))
                .with(self.place.unwrap_or(cursor).k),
        });
    }

    pub fn set(&mut self, document: &mut Document, value: impl FnOnce(IBig) -> IBig) {
        if let Some(t) = self.with_value(document.t(), value) {
            document.edit(t);
        }
        self.typing = None;
    }

    pub fn decrease(&mut self, document: &mut Document) {
        self.set(document, |value| value - 1);
        self.typing = Some(Typing {
            negative: true,
            digits: String::new(),
        });
    }

    pub fn type_digit(&mut self, document: &mut Document, digit: char) {
        self.retype(document, |typing| typing.digits.push(digit));
    }

    pub fn erase_digit(&mut self, document: &mut Document) {
        if self.is_typing() {
            self.retype(document, |typing| {
                typing.digits.truncate(typing.digits.len() - 1)
            });
        } else {
            self.set(document, |value| value / 10);
        }
    }

    fn retype(&mut self, document: &mut Document, change: impl FnOnce(&mut Typing)) {
        let continues = self.typing.is_some();
        let mut typing = self.typing.take().unwrap_or(Typing {
            negative: false,
            digits: String::new(),
        });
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
