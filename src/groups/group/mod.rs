//! A consistent group and its elements.

mod element;
mod family;
mod kernel;
mod random;
mod repair;

use std::sync::Arc;

use ibig::IBig;

use crate::algebra::newton::Newton;
use crate::algebra::ring::Integers;
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, by_squaring};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;
use crate::groups::arithmetic::{CompiledLaw, Exponents, NoRoot, Powers};
use crate::groups::hall::{GroupLaw, Inconsistency, Tower};
use crate::groups::presentation::Presentation;

pub use element::Element;
use kernel::Kernel;
pub use random::random_consistent;
pub use repair::{Repair, repairs};

/// The group G(t) of a consistent presentation, or its quotient by a normal subgroup N. The
/// presentation, the length and the tower are those of G(t). Clones share the derived law.
#[derive(Clone, Debug)]
pub struct Group {
    presentation: Arc<Presentation>,
    law: Arc<CompiledLaw>,
    family: Option<Arc<family::FamilyLaw>>,
    kernel: Option<Arc<Kernel>>,
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.presentation == other.presentation && self.kernel() == other.kernel()
    }
}

impl Eq for Group {}

/// What a presentation turns out to be.
pub type Checked = Result<Group, Inconsistency>;

impl Group {
    pub fn check(presentation: &Presentation, budget: &Budget) -> Result<Checked, Halt> {
        Ok(CompiledLaw::derive(presentation, budget)?.map(|law| Group {
            presentation: Arc::new(presentation.clone()),
            law: Arc::new(law),
            family: None,
            kernel: None,
        }))
    }

    /// The group of a presentation that should be consistent, because it was computed from a group.
    pub fn consistent(presentation: &Presentation, budget: &Budget) -> Result<Group, Problem> {
        Group::check(presentation, &budget.for_a_trial())?
            .map_err(|_| Problem::new("this presentation is inconsistent"))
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
        Element(Exponents::zeros(self.length()))
    }

    /// g1, …, gn.
    pub fn generators(&self) -> Vec<Element> {
        Gen::all(self.length()).map(|g| self.generator(g)).collect()
    }

    pub fn syllable(&self, g: Gen, exponent: IBig) -> Element {
        let syllable = Element(Exponents::syllable(self.length(), g, exponent));
        match &self.kernel {
            None => syllable,
            // Past the limit on digits it stays as it is, and the next operation reports that.
            Some(kernel) => kernel.reduce(syllable.clone()).unwrap_or(syllable),
        }
    }

    #[inline]
    fn normal_form(&self, in_cover: Exponents) -> Result<Element, Halt> {
        match &self.kernel {
            None => Ok(Element(in_cover)),
            Some(kernel) => kernel.reduce(Element(in_cover)),
        }
    }

    pub fn generator(&self, g: Gen) -> Element {
        self.syllable(g, IBig::from(1))
    }

    #[inline]
    pub fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        match &self.kernel {
            None => self.law.machine.multiply(&a.0, &b.0).map(Element),
            Some(kernel) => kernel.multiply(a, b),
        }
    }

    /// a⁻¹ b. It costs as much as one product.
    pub fn left_quotient(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.normal_form(self.law.machine.left_quotient(&a.0, &b.0)?)
    }

    pub fn inverse(&self, a: &Element) -> Result<Element, Halt> {
        self.normal_form(self.law.machine.inverse(&a.0)?)
    }

    /// a^b = b⁻¹ a b.
    pub fn conjugate(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.normal_form(self.law.machine.conjugate(&a.0, &b.0)?)
    }

    /// \[a, b\] = a⁻¹ b⁻¹ a b.
    pub fn commutator(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        if let Some(i) = b.as_generator()
            && let Some(j) = a.as_generator().filter(|j| *j >= i)
        {
            return self.normal_form(self.presentation.commutator_vector(Pair { i, j }).into());
        }
        self.normal_form(self.law.machine.commutator(&a.0, &b.0)?)
    }

    pub fn power(&self, a: &Element, x: &IBig) -> Result<Element, Halt> {
        if let Some(kernel) = &self.kernel {
            return kernel.power(self, a, x);
        }
        if let Some(g) = a.sole_generator() {
            let exponent = a.exponent(g);
            admit_bits((exponent.bits() + x.bits()).saturating_sub(2))?;
            return Ok(self.syllable(g, exponent * x));
        }
        match i8::try_from(x) {
            Ok(0) => Ok(self.identity()),
            Ok(1) => Ok(a.clone()),
            Ok(-1) => self.inverse(a),
            Ok(2) => self.multiply(a, a),
            _ if 2 * x.bits() < self.power_degree(a) => self.power_by_squaring(a, x),
            _ => self.powers_of(a)?.at(x).map(Element::new),
        }
    }

    /// For x ≠ 0.
    fn power_by_squaring(&self, a: &Element, x: &IBig) -> Result<Element, Halt> {
        let base = if x.is_negative() {
            self.inverse(a)?
        } else {
            a.clone()
        };
        by_squaring(&base, x, |a, b| self.multiply(a, b))
    }

    /// A bound on the degree in x of a^x, which is the number of products that a power takes.
    pub fn power_degree(&self, a: &Element) -> usize {
        a.depth()
            .filter(|_| a.sole_generator().is_none())
            .map_or(1, |depth| self.law.power_degree(depth))
    }

    fn powers_of(&self, a: &Element) -> Result<Powers, Halt> {
        let values = self.law.machine.first_powers(&a.0, self.power_degree(a))?;
        Newton::through(Integers, values).map(Powers)
    }

    /// The derivative of a^x at 0, times a number that clears its denominators for every a.
    pub fn scaled_logarithm(&self, a: &Element) -> Result<Vec<IBig>, Halt> {
        let degrees: Vec<IBig> = (1..=self.law.power_degree(Gen::FIRST))
            .map(IBig::from)
            .collect();
        self.powers_of(a)?
            .slope(&crate::base::integer::lcm(&degrees))
    }

    /// Spends the budget for this many products with the right factor `by`. The size of their
    /// `result` tells how long the numbers were.
    pub fn charge(
        &self,
        products: usize,
        by: &Element,
        result: &Element,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let words = result.0.bits() / 64;
        // Most exponents are shorter than the longest, so a third of its price is charged.
        let reduction = self.kernel.as_ref().map_or(0, |kernel| kernel.steps);
        let steps = self.length() + self.law.machine.steps(&by.0) + reduction;
        budget.spend(1 + products * steps * (1 + words * words.isqrt() / 3) / 64 + words)
    }

    /// The element whose q-th power is a, for q > 0.
    pub fn root(&self, a: &Element, q: &IBig) -> Result<Result<Element, NoRoot>, Problem> {
        self.require_torsion_free("a root")?;
        debug_assert!(!q.is_zero() && !q.is_negative());
        Ok(self.powers_of(a)?.root(q)?.map(Element::new))
    }
}

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
