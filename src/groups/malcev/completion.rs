//! The rational completion. The Hall polynomials hold unchanged for rational exponents.

use crate::algebra::poly::{Poly, Scalar, Scalars};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;
use crate::groups::hall::TowerLaw;

/// The exponents of an element, or the coordinates of a Lie element in the basis ei = Log(gi).
pub type Vector = Vec<Scalar>;

#[derive(Clone, Copy)]
pub struct Completion<'c> {
    pub group: &'c Group,
    pub budget: &'c Budget,
}

impl Completion<'_> {
    pub fn zero(&self) -> Vector {
        vec![Scalar::zero(); self.group.length()]
    }

    /// `sum += factor · v`
    pub fn add_multiple(
        &self,
        sum: &mut [Scalar],
        v: &[Scalar],
        factor: &Scalar,
    ) -> Result<(), Halt> {
        sum.iter_mut()
            .zip(v)
            .try_for_each(|(sum, entry)| sum.add_product(entry, factor, self.budget))
    }

    /// The group law on vectors of fractions.
    pub fn law(&self) -> TowerLaw<'_, Scalars<'_>> {
        TowerLaw {
            tower: self.group.tower_in_symbols(),
            ring: Scalars(self.budget),
        }
    }

    /// The derivative of a^x at 0.
    pub fn log(&self, a: &[Scalar]) -> Result<Vector, Halt> {
        self.law()
            .powers_of(a)?
            .weighted_sum(Scalar::zero(), |_, k| Ok(slope(k)))
    }

    /// Log is triangular, so each round of correction settles further exponents.
    pub fn exp(&self, x: &[Scalar]) -> Result<Vector, Halt> {
        let (mut a, one) = (x.to_vec(), Scalar::from(Poly::one()));
        loop {
            let log = self.log(&a)?;
            if log == x {
                return Ok(a);
            }
            self.add_multiple(&mut a, x, &one)?;
            self.add_multiple(&mut a, &log, &one.negated())?;
        }
    }
}

/// The derivative of s_k at 0.
pub(super) fn slope(k: usize) -> Scalar {
    if k % 2 == 1 {
        Scalar::unit_fraction(k)
    } else {
        Scalar::unit_fraction(k).negated()
    }
}
