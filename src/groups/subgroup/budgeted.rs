//! A group's arithmetic, paid for from a budget.

use ibig::IBig;

use super::sequence::Filtered;
use crate::base::index::{Gen, Pair};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};

#[derive(Clone, Copy)]
pub struct BudgetedGroup<'m> {
    pub group: &'m Group,
    pub budget: &'m Budget,
}

impl BudgetedGroup<'_> {
    /// The arithmetic of G(t), in which the rows of a preimage keep their leads.
    pub(super) fn cover(&self) -> Self {
        BudgetedGroup {
            group: self.group.as_cover(),
            budget: self.budget,
        }
    }

    fn paid(&self, products: usize, by: &Element, result: Element) -> Result<Element, Halt> {
        self.group.charge(products, by, &result, self.budget)?;
        Ok(result)
    }

    pub fn conjugate(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.paid(2, b, self.group.conjugate(a, b)?)
    }

    /// a⁻¹ b.
    pub fn left_quotient(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.paid(1, b, self.group.left_quotient(a, b)?)
    }

    /// A multiple of the logarithm, by a factor that depends on the group alone.
    pub fn logarithm(&self, a: &Element) -> Result<Vec<IBig>, Halt> {
        self.group
            .charge(self.group.power_degree(a), a, a, self.budget)?;
        self.group.scaled_logarithm(a)
    }

    /// u1^e1 u2^e2 ….
    pub fn word(&self, letters: &[Element], exponents: &[IBig]) -> Result<Element, Halt> {
        let mut syllables = letters
            .iter()
            .zip(exponents)
            .filter(|(_, exponent)| !exponent.is_zero());
        syllables.try_fold(self.group.identity(), |word, (letter, exponent)| {
            self.multiply(&word, &self.power(letter, exponent)?)
        })
    }
}

impl Filtered for BudgetedGroup<'_> {
    type Item = Element;

    fn height(&self) -> usize {
        self.group.length()
    }

    fn depth(&self, a: &Element) -> Option<usize> {
        a.depth().map(Gen::index)
    }

    fn coordinate(&self, a: &Element, depth: usize) -> IBig {
        a.exponent(Gen::at(depth))
    }

    fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        self.paid(1, b, self.group.multiply(a, b)?)
    }

    fn power(&self, a: &Element, x: &IBig) -> Result<Element, Halt> {
        self.paid(
            self.group.power_degree(a).min(2 * x.bits()),
            a,
            self.group.power(a, x)?,
        )
    }

    fn commutator(&self, a: &Element, b: &Element) -> Result<Element, Halt> {
        if let (Some(g), Some(h)) = (a.sole_generator(), b.sole_generator()) {
            let pair = Pair {
                i: g.min(h),
                j: g.max(h),
            };
            if g == h || self.group.presentation().commutator(pair).next().is_none() {
                return self.paid(0, a, self.group.identity());
            }
        }
        self.paid(3, a, self.group.commutator(a, b)?)
    }
}
