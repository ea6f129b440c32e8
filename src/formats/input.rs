//! Choosing the reader for a text.

use super::relations::{Imported, Options};
use super::{brackets, gap, law, lie, magma, matrices, oscar, sage};
use crate::base::limits::Budget;
use crate::base::problem::Problem;

struct InputFormat {
    recognises: fn(&str) -> bool,
    read: fn(&str, Options, &Budget) -> Result<Imported, Problem>,
}

/// The first format that recognises a text reads it, so those with the surest signs come first.
#[rustfmt::skip]
const FORMATS: &[InputFormat] = &[
    InputFormat { recognises: brackets::begins, read: brackets::read },
    InputFormat { recognises: law::recognises, read: law::read },
    InputFormat { recognises: oscar::recognises, read: oscar::read },
    InputFormat { recognises: sage::recognises, read: sage::read },
    InputFormat { recognises: magma::recognises, read: magma::read },
    InputFormat { recognises: matrices::recognises, read: matrices::read },
    InputFormat { recognises: gap::recognises, read: gap::read },
    InputFormat { recognises: brackets::recognises, read: brackets::read },
    InputFormat { recognises: gap::printed::recognises, read: gap::printed::read },
    InputFormat { recognises: lie::recognises, read: lie::read },
];

/// `None` if the text is in no format that we know.
pub fn read(text: &str, options: Options, budget: &Budget) -> Option<Result<Imported, Problem>> {
    FORMATS
        .iter()
        .find(|format| (format.recognises)(text))
        .map(|format| (format.read)(text, options, budget))
}

/// A Lie algebra does not count, since it looks like a vector or like relations.
pub fn recognises(text: &str) -> bool {
    FORMATS[..FORMATS.len() - 1]
        .iter()
        .any(|format| (format.recognises)(text))
}
