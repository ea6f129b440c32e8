//! Generators and relations as their author gave them.

use crate::base::problem::Span;
use crate::groups::parametric::Parameter;
use crate::groups::quotient::FreeWord;

#[derive(Clone, Debug)]
pub struct Relation {
    pub left: FreeWord,
    pub right: FreeWord,
    /// Its position in the input.
    pub span: Span,
}

/// What is assumed about two generators whose commutator no relation gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlisted {
    Free,
    /// They commute by the rule of the format.
    Commute,
    /// We assume that they commute, and a note must tell the user so.
    Assumed,
}

#[derive(Clone, Debug)]
pub struct System {
    pub names: Vec<String>,
    /// The number of variables in laws. They range over all elements, and are numbered after the generators.
    pub laws: usize,
    pub relations: Vec<Relation>,
    pub unlisted: Unlisted,
    /// Those in the exponents. A preset gave values to the first `declared` of them.
    pub parameters: Vec<Parameter>,
    pub declared: usize,
}

impl Relation {
    pub fn relator(&self) -> FreeWord {
        self.left.clone().times(self.right.clone().power(-1))
    }
}

impl System {
    pub fn new(names: Vec<String>, unlisted: Unlisted) -> Self {
        System {
            names,
            laws: 0,
            relations: Vec::new(),
            unlisted,
            parameters: Vec::new(),
            declared: 0,
        }
    }

    /// g1, g2, ….
    pub fn numbered_names(count: usize) -> Vec<String> {
        (1..=count).map(|number| format!("g{number}")).collect()
    }
}
