//! The kinds of point that a colouring tells apart, each with its sign and its colour.

use std::collections::HashMap;

use ratatui::style::Style;

use crate::language::notation::{Dialect, Math};
use crate::report::table::{Entry, Row, Standing};
use crate::tui::theme::{FAINT, STRONG, Theme};

const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Colouring {
    #[default]
    Class,
    Consistency,
    Value,
}

pub struct Kind {
    pub sign: String,
    pub style: Style,
    pub meaning: Math,
    /// Whether it stands for the lack of a class or of a value.
    pub is_lack: bool,
}

pub struct Legend {
    /// By first appearance, so that no sign changes while the rows come in.
    pub kinds: Vec<Kind>,
    /// For each row, the place of its kind.
    places: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Inconsistent,
    Consistent,
    Undecided,
    Failed,
    Class(usize),
    Value(String),
}

fn identity(row: &Row, colouring: Colouring) -> Identity {
    match (colouring, &row.standing, row.entries.first()) {
        (Colouring::Value, _, Some(Entry::Value(value))) => {
            Identity::Value(Dialect::Ascii.write(value))
        }
        (Colouring::Value, _, Some(Entry::Failed(_))) => Identity::Failed,
        (_, Standing::Inconsistent, _) => Identity::Inconsistent,
        (Colouring::Class, Standing::In(class), _) => Identity::Class(class.number),
        (Colouring::Class, ..) => Identity::Undecided,
        _ => Identity::Consistent,
    }
}

/// a to Z, then aa, ab and so on.
fn letters(place: usize) -> String {
    let before = (place / LETTERS.len())
        .checked_sub(1)
        .map(letters)
        .unwrap_or_default();
    format!("{before}{}", char::from(LETTERS[place % LETTERS.len()]))
}

/// What is known of a point's isomorphism class.
pub fn class_of(row: &Row) -> Math {
    Math::text(match &row.standing {
        Standing::Inconsistent => "inconsistent".into(),
        Standing::Undecided => "undecided".into(),
        Standing::In(class) => match &class.canonical_form {
            Some(form) => form.to_string(),
            None => format!("class {}", class.number),
        },
    })
}

/// The value of the expression at a point, or why it has none.
pub fn value_of(row: &Row) -> Option<Math> {
    Some(match row.entries.first()? {
        Entry::Value(value) => value.clone(),
        Entry::NoGroup => Math::text("inconsistent"),
        Entry::Failed(problem) => Math::text(problem.on_one_line()),
    })
}

impl Legend {
    pub fn of(rows: &[Row], colouring: Colouring, theme: Theme) -> Self {
        let (mut kinds, mut known, mut lettered) = (Vec::new(), HashMap::new(), 0);
        let mut kind = |identity: &Identity, row: &Row, place: usize| {
            let lack = |sign: &str, style, meaning: &str| Kind {
                sign: sign.into(),
                style,
                meaning: Math::text(meaning),
                is_lack: true,
            };
            let value = || value_of(row).unwrap_or_default();
            let (sign, style, meaning) = match identity {
                Identity::Inconsistent if theme.is_ascii() => {
                    return lack(".", FAINT, "inconsistent");
                }
                Identity::Inconsistent => return lack("·", FAINT, "inconsistent"),
                Identity::Undecided => return lack("?", STRONG, "undecided"),
                Identity::Failed => return lack("!", theme.bad(), "no value"),
                Identity::Consistent => ("#".into(), theme.tile(0), Math::text("consistent")),
                Identity::Class(number @ ..10) => {
                    (number.to_string(), theme.tile(number - 1), class_of(row))
                }
                Identity::Class(number) => {
                    (letters(number - 10), theme.tile(number - 1), class_of(row))
                }
                // The zeros stand out as the only points without a colour.
                Identity::Value(text) if text == "0" => (text.clone(), STRONG, value()),
                Identity::Value(text) if matches!(text.as_bytes(), [b'1'..=b'9']) => {
                    (text.clone(), theme.tile(place), value())
                }
                Identity::Value(_) => {
                    lettered += 1;
                    (letters(lettered - 1), theme.tile(place), value())
                }
            };
            Kind {
                sign,
                style,
                meaning,
                is_lack: false,
            }
        };
        let place = |row: &Row| {
            *known
                .entry(identity(row, colouring))
                .or_insert_with_key(|identity| {
                    kinds.push(kind(identity, row, kinds.len()));
                    kinds.len() - 1
                })
        };
        let places = rows.iter().map(place).collect();
        Legend { kinds, places }
    }

    /// `None` while that row has not been computed.
    pub fn kind(&self, row: usize) -> Option<&Kind> {
        self.places.get(row).map(|place| &self.kinds[*place])
    }

    pub fn widest_sign(&self) -> usize {
        self.kinds
            .iter()
            .map(|kind| kind.sign.chars().count())
            .fold(1, usize::max)
    }
}
