//! The rings that exponents come from. Each has binomial coefficients, so an integer-valued
//! polynomial has a value at any of its elements.

use ibig::IBig;

use super::poly::{Poly, Var};
use crate::base::integer::Integer;
use crate::base::limits::Halt;

/// A value of this type is the ring itself. It carries what its operations need, such as a budget.
pub trait Ring {
    type Element: Clone + From<IBig>;

    fn is_zero(x: &Self::Element) -> bool;
    fn add(&self, sum: &mut Self::Element, x: Self::Element) -> Result<(), Halt>;
    fn negated(x: &Self::Element) -> Self::Element;
    fn times(&self, x: &Self::Element, y: &Self::Element) -> Result<Self::Element, Halt>;

    /// s_k(x), given s_(k−1)(x).
    fn next_binomial(
        &self,
        x: &Self::Element,
        previous: &Self::Element,
        k: usize,
    ) -> Result<Self::Element, Halt>;

    fn subtract(&self, difference: &mut Self::Element, x: &Self::Element) -> Result<(), Halt> {
        if Self::is_zero(x) {
            return Ok(());
        }
        self.add(difference, Self::negated(x))
    }

    /// Refuses a result that is too large to keep.
    fn admit(&self, _: &[Self::Element]) -> Result<(), Halt> {
        Ok(())
    }
}

/// A ring whose elements can be put in place of a polynomial's variables.
pub trait Evaluate: Ring {
    /// What several evaluations at the same point share.
    type Cache;

    fn cache(&self) -> Self::Cache;

    /// A variable for which `value` gives `None` stays a symbol.
    fn evaluate<'v>(
        &self,
        cache: &mut Self::Cache,
        poly: &Poly,
        value: &impl Fn(Var) -> Option<&'v Self::Element>,
    ) -> Result<Self::Element, Halt>
    where
        Self::Element: 'v;
}

pub struct Integers;

impl Ring for Integers {
    type Element = IBig;

    #[inline]
    fn is_zero(x: &IBig) -> bool {
        x.is_zero()
    }

    #[inline]
    fn add(&self, sum: &mut IBig, x: IBig) -> Result<(), Halt> {
        *sum += x;
        Ok(())
    }

    fn negated(x: &IBig) -> IBig {
        -x
    }

    #[inline]
    fn times(&self, x: &IBig, y: &IBig) -> Result<IBig, Halt> {
        Ok(x * y)
    }

    #[inline]
    fn next_binomial(&self, x: &IBig, previous: &IBig, k: usize) -> Result<IBig, Halt> {
        Ok(previous * (x - (k - 1)) / k)
    }

    #[inline]
    fn subtract(&self, difference: &mut IBig, x: &IBig) -> Result<(), Halt> {
        *difference -= x;
        Ok(())
    }
}
