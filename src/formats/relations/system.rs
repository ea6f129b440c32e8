//! Generators and relations as their author gave them.

use crate::base::problem::Span;
use crate::groups::quotient::Term;

#[derive(Clone, Debug)]
pub struct Relation {
    pub left: Term,
    pub right: Term,
    /// Where the format says that it stands.
    pub span: Span,
}

/// What holds of two generators that no relation speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlisted {
    Free,
    /// They commute by the rule of the format.
    Commute,
    /// They commute by our own assumption, which has to be said.
    Assumed,
}

#[derive(Clone, Debug)]
pub struct System {
    pub names: Vec<String>,
    /// How many letters follow the generators that stand for every element.
    pub laws: usize,
    pub relations: Vec<Relation>,
    pub unlisted: Unlisted,
}

impl Relation {
    pub fn relator(&self) -> Term {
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
        }
    }

    /// g1, g2, ….
    pub fn numbered_names(count: usize) -> Vec<String> {
        (1..=count).map(|number| format!("g{number}")).collect()
    }
}
