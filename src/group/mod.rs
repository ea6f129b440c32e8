//! A consistent group, its elements and its structure.

mod abelian;
mod element;
mod lattice;
mod random;
mod repair;
mod series;
mod subgroup;

use std::sync::Arc;

use ibig::IBig;

use crate::hall::{Inconsistency, Law, NoRoot, Tower, Verdict, derive};
use crate::index::Gen;
use crate::integer::{Integer, zeros};
use crate::limits::{Budget, Halt};
use crate::presentation::Presentation;

pub use abelian::AbelianGroup;
pub use element::Element;
pub use random::random_consistent;
pub use repair::{Repair, repairs};
pub use series::{SeriesTerm, Structure};

/// The group of a consistent presentation. Clones share the derived law.
#[derive(Clone, Debug)]
pub struct Group {
    presentation: Arc<Presentation>,
    law: Arc<Law>,
}

/// What a presentation turns out to be.
pub type Checked = Result<Group, Inconsistency>;

impl Group {
    pub fn check(presentation: &Presentation, budget: &Budget) -> Result<Checked, Halt> {
        Ok(match derive(presentation, budget)? {
            Verdict::Consistent(law) => Ok(Group {
                presentation: Arc::new(presentation.clone()),
                law: Arc::new(law),
            }),
            Verdict::Inconsistent(inconsistency) => Err(inconsistency),
        })
    }

    pub fn presentation(&self) -> &Presentation {
        &self.presentation
    }

    pub fn length(&self) -> usize {
        self.presentation.length()
    }

    /// The law on symbolic exponents.
    pub fn tower(&self) -> &Tower {
        &self.law.tower
    }

    pub fn identity(&self) -> Element {
        Element(zeros(self.length()))
    }

    pub fn syllable(&self, g: Gen, exponent: IBig) -> Element {
        let mut element = self.identity();
        element.0[g.index()] = exponent;
        element
    }

    pub fn generator(&self, g: Gen) -> Element {
        self.syllable(g, IBig::from(1))
    }

    #[inline]
    pub fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.law.machine.multiply(&a.0, &b.0).map(Element)
    }

    /// a⁻¹ b, for the price of one product.
    fn left_quotient(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.law.machine.solve(&a.0, &b.0).map(Element)
    }

    pub fn inverse(&self, a: &Element) -> Result<Element, Halt> {
        self.left_quotient(a, &self.identity())
    }

    /// a^b = b⁻¹ a b.
    pub fn conjugate(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.left_quotient(b, &self.multiply(a, b)?)
    }

    /// \[a, b\] = a⁻¹ b⁻¹ a b.
    pub fn commutator(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.left_quotient(&self.multiply(b, a)?, &self.multiply(a, b)?)
    }

    pub fn power(&self, a: &Element, x: &IBig) -> Result<Element, Halt> {
        match i8::try_from(x) {
            Ok(0) => Ok(self.identity()),
            Ok(1) => Ok(a.clone()),
            Ok(-1) => self.inverse(a),
            Ok(2) => self.multiply(a, a),
            _ => self.law.machine.powers_of(&a.0)?.at(x).map(Element),
        }
    }

    /// The element whose q-th power is a, for q > 0.
    pub fn root(&self, a: &Element, q: &IBig) -> Result<Result<Element, NoRoot>, Halt> {
        debug_assert!(!q.is_zero() && !q.is_negative());
        Ok(self.law.machine.powers_of(&a.0)?.root(q)?.map(Element))
    }

    /// a^x b^y.
    fn combine(&self, a: &Element, x: &IBig, b: &Element, y: &IBig) -> Result<Element, Halt> {
        self.multiply(&self.power(a, x)?, &self.power(b, y)?)
    }
}

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
