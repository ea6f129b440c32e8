//! What a reader is given, and what it returns.

use std::sync::Arc;

use super::GivenGenerator;
use crate::base::problem::Span;
use crate::groups::malcev::Model;
use crate::groups::parametric::{Parameter, Parametric};
use crate::groups::presentation::Presentation;
use crate::language::worksheet::NamedElement;

/// The user's choices for opening a group.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// A bound on the class of a quotient.
    pub class: Option<usize>,
    pub run_gap: bool,
    /// Values for parameters, which come from the command line and last as long as the program.
    pub values: &'static [Parameter],
    /// Whether a finite presentation keeps its torsion.
    pub torsion: bool,
}

#[derive(Clone, Debug)]
pub struct Imported {
    pub presentation: Presentation,
    pub family: Option<Parametric>,
    /// The parameters whose values were put into the relations.
    pub settled: Vec<Parameter>,
    /// The names of the input's generators, if these generators are the basis.
    pub generators: Vec<String>,
    /// Named elements. If the basis was changed, they include the input's generators.
    pub elements: Vec<NamedElement>,
    /// The input's generators that became named elements.
    pub given: Vec<GivenGenerator>,
    pub notes: Vec<String>,
    /// The matrices or the law that the group was given by.
    pub model: Option<Arc<Model>>,
    pub questions: Vec<Question>,
    /// The group is the presentation's over the normal closure of these words.
    pub modulo: Vec<String>,
    /// Whether `Options::torsion` might give a larger group.
    pub dropped_torsion: bool,
}

/// A statement of a program, as a line of the calculator.
#[derive(Clone, Debug)]
pub struct Question {
    pub line: String,
    pub span: Span,
}

impl From<Presentation> for Imported {
    fn from(presentation: Presentation) -> Self {
        Imported {
            presentation,
            family: None,
            settled: Vec::new(),
            generators: Vec::new(),
            elements: Vec::new(),
            given: Vec::new(),
            notes: Vec::new(),
            model: None,
            questions: Vec::new(),
            modulo: Vec::new(),
            dropped_torsion: false,
        }
    }
}
