//! Polynomials measured for the screen. With the widths known, breaking thousands of terms into
//! lines is arithmetic, and a frame writes out only the terms that it shows.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::algebra::poly::{Name, Var};
use crate::base::limits::{Budget, Halt};
use crate::formats::preset::Preset;
use crate::groups::group::Element;
use crate::language::notation::{Atom, GroupedTerm, Mark, Math, Piece, Speller, Table};
use crate::tui::theme::Theme;
use crate::tui::widgets::flow::Flow;

pub struct Sheet {
    pub table: Arc<Table>,
    pub items: Vec<Item>,
    pub hides_vanishing: bool,
    pub has_binomials: bool,
}

/// The cells that the terms have.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: usize,
    pub height: usize,
}

/// A term on the sheet, the 0 of a row that shows none, or the sum of a row's contributions.
pub struct Item {
    pub row: usize,
    pub term: Option<usize>,
    pub starts_row: bool,
    /// Of the pieces between which a long term may break.
    widths: SmallVec<[u16; 4]>,
    /// What it adds to a product from the calculator. Such an item has a line to itself.
    pub contribution: Option<Box<Math>>,
}

/// One of the pieces of an item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub item: usize,
    pub chunk: usize,
}

/// A sum may break before each sign, and a long product after every few factors.
pub fn chunks(math: &Math) -> impl Iterator<Item = &[Piece]> {
    const FACTORS: usize = 4;
    let (mut factors, mut pieces) = (0, math.0.as_slice());
    std::iter::from_fn(move || {
        let breaks = |piece: &Piece| {
            factors += usize::from(matches!(piece.atom, Atom::Beside | Atom::Gap));
            let is_due = factors >= FACTORS || factors > 1 && piece.atom == Atom::Gap;
            (is_due || matches!(piece.atom, Atom::Plus | Atom::Minus))
                .then(|| factors = 0)
                .is_some()
        };
        let length = pieces
            .get(1..)?
            .iter()
            .position(breaks)
            .map_or(pieces.len(), |place| place + 1);
        pieces.split_off(..length)
    })
}

pub fn flow(theme: Theme) -> Flow<'static> {
    Flow {
        digits: 18,
        ..Flow::new(theme, u16::MAX)
    }
}

impl Sheet {
    /// With `live_under`, only the terms that are live there; with `factors` too, their values.
    pub fn new(
        table: Arc<Table>,
        live_under: Option<&Preset>,
        factors: Option<&[Element; 3]>,
        theme: Theme,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let mut sheet = Sheet {
            table: table.clone(),
            items: Vec::new(),
            hides_vanishing: live_under.is_some(),
            has_binomials: false,
        };
        let family = live_under.and_then(|preset| preset.family.as_ref());
        let live_under = live_under.map(|preset| &preset.presentation);
        let speller = Speller {
            under: live_under,
            family,
            ..table.speller()
        };
        let values = family.map(|family| family.values()).unwrap_or_default();
        for (row, terms) in table.rows.iter().map(|row| &row.terms).enumerate() {
            let live = |term: &usize| !speller.is_dead(&terms[*term]);
            let mut shown: Vec<_> = (0..terms.len()).filter(live).map(Some).collect();
            shown.resize(shown.len().max(1) + usize::from(factors.is_some()), None);
            for (place, term) in shown.into_iter().enumerate() {
                budget.poll()?;
                let contribution = factors.zip(live_under).map(|([a, b, product], t)| {
                    let at = |var| match var {
                        Var::A(g) => a.exponent(g),
                        Var::B(g) => b.exponent(g),
                        Var::Named(Name(place)) => values[usize::from(place)].clone(),
                        _ => t.value_of(var),
                    };
                    Box::new(match term {
                        Some(term) => terms[term].contribution(table.basis, &at),
                        None => {
                            Math::integer(&product.exponent(table.rows[row].k)).marked(Mark::Fresh)
                        }
                    })
                });
                let mut item = Item {
                    row,
                    term,
                    starts_row: place == 0,
                    widths: SmallVec::new(),
                    contribution,
                };
                let width =
                    |chunk| crate::tui::widgets::canvas::cells(flow(theme).unbroken(chunk).width());
                let written = sheet.written(&item, speller);
                let is_binomial = |piece: &Piece| matches!(piece.atom, Atom::Symbol("s", _));
                sheet.has_binomials |= written.0.iter().any(is_binomial);
                item.widths = chunks(&written).map(width).collect();
                sheet.items.push(item);
            }
        }
        Ok(sheet)
    }

    pub fn term(&self, item: &Item) -> Option<&GroupedTerm> {
        item.term.map(|term| &self.table.rows[item.row].terms[term])
    }

    pub fn written(&self, item: &Item, speller: Speller) -> Math {
        let speller = Speller {
            basis: self.table.basis,
            names: &self.table.parameters,
            letters: &self.table.letters,
            hide_vanishing: self.hides_vanishing,
            ..speller
        };
        match self.term(item) {
            Some(term) => speller.term(term, item.starts_row),
            None if item.starts_row => speller.sum([]),
            None => Math::text(" in all").marked(Mark::Fresh),
        }
    }

    /// The room that a row's count of live terms takes at the end of its first line.
    fn count_width(&self, row: usize) -> usize {
        2 * self.table.rows[row].terms.len().to_string().len() + "  of  ".len()
    }

    /// Where up and down can take the cursor. Each stop selects another term, or else scrolls a
    /// term that is taller than the room, so every key changes what is seen.
    pub fn stops(&self, room: Room) -> Vec<Spot> {
        let starts = self.lines(room.width);
        let stop = |(line, &start): (usize, &Spot)| {
            let is_of_this_term =
                |line: usize| starts.get(line).is_some_and(|s| s.item == start.item);
            let next = Spot {
                item: start.item + 1,
                chunk: 0,
            };
            if start.chunk == 0 || is_of_this_term(line + room.height.max(1) - 1) {
                Some(start)
            } else {
                let begins_here = starts.get(line + 1).is_none_or(|later| next < *later);
                (begins_here && next.item < self.items.len()).then_some(next)
            }
        };
        starts.iter().enumerate().filter_map(stop).collect()
    }

    /// Where each line starts, if the terms have this much room.
    pub fn lines(&self, room: usize) -> Vec<Spot> {
        let (mut starts, mut left) = (Vec::new(), 0);
        for (index, item) in self.items.iter().enumerate() {
            let whole: usize = item.widths.iter().copied().map(usize::from).sum();
            for (chunk, width) in item.widths.iter().copied().map(usize::from).enumerate() {
                let opens =
                    chunk == 0 && (item.starts_row || item.contribution.is_some() || whole > left);
                if opens || width > left {
                    starts.push(Spot { item: index, chunk });
                    left = room.saturating_sub(if opens && item.starts_row {
                        self.count_width(item.row)
                    } else {
                        0
                    });
                }
                left = left.saturating_sub(width);
            }
        }
        starts
    }
}
