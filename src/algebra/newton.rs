//! Newton's forward difference formula: f(x) = Σ s_k(x) Δ^k f(0), for a polynomial f.

use ibig::IBig;

use super::ring::Ring;
use crate::base::limits::Halt;

/// A vector of polynomials f with f(0) = 0, held as its forward differences at 0.
pub struct Newton<R: Ring> {
    ring: R,
    /// Δ^k f(0) for k = 0, 1, …, up to the degree.
    differences: Vec<Vec<R::Element>>,
}

impl<R: Ring> Newton<R> {
    /// From f(0), …, f(d), where d is at least the degree.
    pub fn through(ring: R, mut values: Vec<Vec<R::Element>>) -> Result<Self, Halt> {
        for order in 1..values.len() {
            for m in (order..values.len()).rev() {
                let (earlier, later) = values.split_at_mut(m);
                for (entry, before) in later[0].iter_mut().zip(&earlier[m - 1]) {
                    ring.subtract(entry, before)?;
                }
            }
        }
        let degree = values.iter().rposition(|row| !row.iter().all(R::is_zero));
        values.truncate(degree.unwrap_or(0) + 1);
        Ok(Newton {
            ring,
            differences: values,
        })
    }

    pub fn differences(&self) -> &[Vec<R::Element>] {
        &self.differences
    }

    /// Σ w_k Δ^k f(0) over k ≥ 1. Each weight w_k is `next(w_(k−1), k)`, and w_0 is `weight`.
    pub fn weighted_sum(
        &self,
        mut weight: R::Element,
        next: impl Fn(&R::Element, usize) -> Result<R::Element, Halt>,
    ) -> Result<Vec<R::Element>, Halt> {
        let mut sum = self.differences[0].clone();
        for (k, difference) in self.differences.iter().enumerate().skip(1) {
            weight = next(&weight, k)?;
            for (entry, coefficient) in sum.iter_mut().zip(difference) {
                if !R::is_zero(coefficient) {
                    self.ring
                        .add(entry, self.ring.times(coefficient, &weight)?)?;
                }
            }
        }
        Ok(sum)
    }

    /// f(x)
    pub fn at(&self, x: &R::Element) -> Result<Vec<R::Element>, Halt> {
        let binomial = |previous: &R::Element, k| self.ring.next_binomial(x, previous, k);
        self.weighted_sum(IBig::from(1).into(), binomial)
    }
}
