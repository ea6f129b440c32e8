//! Groups as other programs and books write them. Each format yields a [`System`] of relations.

mod amend;
mod brackets;
mod collector;
mod direct;
mod gap;
mod generators;
mod given;
mod magma;
mod matrices;
mod oscar;
mod pairs;
mod printed;
mod reader;
mod solve;
mod system;

use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::presentation::Presentation;

pub use amend::amended;
pub use given::{GivenGenerator, named_elements_note};
pub use reader::{Reader, Style};
pub use system::{Relation, System, Unlisted};

/// What the user has allowed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// A bound on the class of a quotient.
    pub class: Option<usize>,
    pub run_gap: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedElement {
    pub name: String,
    pub expression: String,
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

struct Format {
    recognises: fn(&str) -> bool,
    read: fn(&str, Options, &Budget) -> Result<Imported, Problem>,
}

/// The more particular signs are looked for first.
const FORMATS: &[Format] = &[
    oscar::FORMAT,
    magma::FORMAT,
    matrices::FORMAT,
    gap::FORMAT,
    brackets::FORMAT,
    printed::FORMAT,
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

pub use gap::read as read_gap;

/// The text with spaces from each `opening` to its `closing`, so that every place stays.
fn blanked(text: &str, opening: &str, closing: &str) -> String {
    let (mut kept, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(opening) {
        let inside = start + opening.len();
        let end = rest[inside..]
            .find(closing)
            .map_or(rest.len(), |end| inside + end + closing.len());
        kept.push_str(&rest[..start]);
        kept.extend(
            rest[start..end]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
        );
        rest = &rest[end..];
    }
    kept + rest
}

/// Where a slice stands in the text that it was cut from.
fn span_in(text: &str, part: &str) -> crate::base::problem::Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// Cuts at the separators that stand outside all brackets.
fn split_outside<'t>(text: &'t str, separators: &[char]) -> Vec<&'t str> {
    let mut depth = 0isize;
    let parts = text.split(|c| {
        depth +=
            isize::from(matches!(c, '(' | '[' | '{')) - isize::from(matches!(c, ')' | ']' | '}'));
        depth <= 0 && separators.contains(&c)
    });
    parts
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect()
}
