//! What a reader is given and what it returns, and the choice of a reader for a text.

use super::relations::GivenGenerator;
use super::{gap, magma, matrices, nq, oscar};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::presentation::Presentation;
use crate::language::worksheet::NamedElement;

/// What the user has allowed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// A bound on the class of a quotient.
    pub class: Option<usize>,
    pub run_gap: bool,
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub presentation: Presentation,
    /// The author's names, if the author's generators are the basis.
    pub generators: Vec<String>,
    /// Otherwise these hold them.
    pub elements: Vec<NamedElement>,
    /// One for each of those elements.
    pub given: Vec<GivenGenerator>,
    pub notes: Vec<String>,
}

impl From<Presentation> for Imported {
    fn from(presentation: Presentation) -> Self {
        Imported {
            presentation,
            generators: Vec::new(),
            elements: Vec::new(),
            given: Vec::new(),
            notes: Vec::new(),
        }
    }
}

pub struct InputFormat {
    pub recognises: fn(&str) -> bool,
    pub read: fn(&str, Options, &Budget) -> Result<Imported, Problem>,
}

/// The more particular signs are looked for first.
const FORMATS: &[InputFormat] = &[
    oscar::FORMAT,
    magma::FORMAT,
    matrices::FORMAT,
    gap::FORMAT,
    nq::FORMAT,
    gap::printed::FORMAT,
];

/// `None` if the text is in no format that we know.
pub fn read(text: &str, options: Options, budget: &Budget) -> Option<Result<Imported, Problem>> {
    FORMATS
        .iter()
        .find(|format| (format.recognises)(text))
        .map(|format| (format.read)(text, options, budget))
}

pub fn recognises(text: &str) -> bool {
    FORMATS.iter().any(|format| (format.recognises)(text))
}
