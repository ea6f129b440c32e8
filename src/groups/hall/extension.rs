//! Central extensions by one generator, whose exponents in the relations are unknowns.

use std::ops::ControlFlow;

use super::overlap::overlap_sides;
use super::{Constants, Tower, derive};
use crate::algebra::poly::Poly;
use crate::base::index::{Pair, Triple};
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// A consistent presentation with one more generator, which is central.
pub struct CentralExtension<'t, F> {
    pub base: &'t Presentation,
    /// The exponent of the new generator in each [gj, gi].
    pub tail: F,
}

impl<F: Fn(Pair) -> Poly> CentralExtension<'_, F> {
    /// The tower is right for those values of the tails at which every gap is zero.
    pub fn tower(&self, budget: &Budget) -> Result<Tower, Halt> {
        derive(self, budget, |_, _| Ok(ControlFlow::Continue(())))
    }

    /// How far (gk gj) gi and gk (gj gi) differ at the new generator. It is linear in the tails.
    pub fn gap(&self, tower: &Tower, overlap: Triple, budget: &Budget) -> Result<Poly, Halt> {
        let commutator = |pair| self.relation(pair).unwrap_or_else(|| tower.identity());
        let [left, right] = overlap_sides(&tower.law(budget), overlap, commutator)?;
        Ok(&left[self.base.length()] - &right[self.base.length()])
    }
}

impl<F: Fn(Pair) -> Poly> Constants for CentralExtension<'_, F> {
    fn length(&self) -> usize {
        self.base.length() + 1
    }

    fn relation(&self, pair: Pair) -> Option<Vec<Poly>> {
        let n = self.base.length();
        let tail = (pair.j.index() < n).then(|| (self.tail)(pair))?;
        let word = self.base.relation(pair);
        let mut word = word.or_else(|| (!tail.is_zero()).then(|| vec![Poly::ZERO; n]))?;
        word.push(tail);
        Some(word)
    }
}
