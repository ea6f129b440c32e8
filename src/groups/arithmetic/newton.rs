//! Powers and roots from a few products: a^x = Σ s_k(x) Δ^k, where Δ^k is the k-th forward
//! difference of the exponent vectors of a^0, a^1, a^2, ….

use ibig::IBig;

use super::Exponents;
use crate::base::index::Gen;
use crate::base::integer::{Integer, binomials, gcd, zeros};
use crate::base::limits::{Halt, admit_bits};

/// Turns the values f(0), f(1), … of a vector function into f(0), Δf(0), Δ²f(0), ….
pub fn differences<T>(values: &mut [Vec<T>], subtract: impl Fn(&mut T, &T)) {
    for order in 1..values.len() {
        for m in (order..values.len()).rev() {
            let (earlier, later) = values.split_at_mut(m);
            later[0]
                .iter_mut()
                .zip(&earlier[m - 1])
                .for_each(|(l, e)| subtract(l, e));
        }
    }
}

/// x ↦ a^x for one element a.
pub struct Newton {
    length: usize,
    differences: Vec<Vec<IBig>>,
}

/// The exponent that keeps a root out of the group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "this root is not in the group: the exponent of {generator} would be {fraction}, which is not an integer"
)]
pub struct NoRoot {
    generator: Gen,
    fraction: String,
}

/// In lowest terms, if that is quick to find and short enough to read.
fn fraction(numerator: &IBig, denominator: &IBig) -> String {
    const REDUCIBLE_BITS: usize = 20_000;
    const READABLE_BITS: usize = 200;
    let divisor = if denominator.bits() <= REDUCIBLE_BITS {
        gcd(numerator, denominator)
    } else {
        IBig::from(1)
    };
    match [numerator, denominator].map(|part| part / &divisor) {
        [p, q] if p.bits().max(q.bits()) <= READABLE_BITS => format!("{p}/{q}"),
        _ => "a long fraction".into(),
    }
}

impl Newton {
    /// From a^0, …, a^d, where d bounds the degree.
    pub fn through(powers: &[Exponents]) -> Self {
        let mut powers: Vec<Vec<IBig>> = powers
            .iter()
            .map(|power| (0..power.length()).map(|k| power.get(k)).collect())
            .collect();
        let length = powers[0].len();
        differences(&mut powers, |later, earlier| *later -= earlier);
        while powers
            .last()
            .is_some_and(|last| last.iter().all(Integer::is_zero))
        {
            powers.pop();
        }
        Newton {
            length,
            differences: powers,
        }
    }

    fn admit(&self, exponent_bits: usize) -> Result<(), Halt> {
        self.differences
            .iter()
            .enumerate()
            .try_for_each(|(k, difference)| {
                let bits = difference.iter().map(Integer::bits).max().unwrap_or(0);
                admit_bits((k * exponent_bits.saturating_sub(1) + bits).saturating_sub(1))
            })
    }

    fn combine(&self, weights: impl Iterator<Item = IBig>) -> Vec<IBig> {
        let mut sum = zeros(self.length);
        for (difference, weight) in self.differences.iter().zip(weights) {
            for (exponent, coefficient) in sum.iter_mut().zip(difference) {
                if !coefficient.is_zero() {
                    *exponent += coefficient * &weight;
                }
            }
        }
        sum
    }

    pub fn at(&self, x: &IBig) -> Result<Vec<IBig>, Halt> {
        self.admit(x.bits())?;
        Ok(self.combine(binomials(x)))
    }

    /// `scale` times Δ − Δ²/2 + Δ³/3 − …, which is the derivative at 0.
    pub fn slope(&self, scale: &IBig) -> Vec<IBig> {
        self.combine((0usize..).map(|k| match k {
            0 => IBig::from(0),
            _ if k % 2 == 1 => scale / k,
            _ => -scale / k,
        }))
    }

    /// The q-th root, for q > 0. It is unique, and exists if every exponent is an integer.
    pub fn root(&self, q: &IBig) -> Result<Result<Vec<IBig>, NoRoot>, Halt> {
        self.admit(q.bits())?;
        let degree = self.differences.len().saturating_sub(1);
        let common = (1..=degree).fold(IBig::from(1), |product, k| product * k * q);
        let mut weight = common.clone();
        let weights = (0usize..).map(|k| {
            if k > 0 {
                weight = &weight / (q * k) * (1 - q * (k - 1));
            }
            weight.clone()
        });
        let divided = self
            .combine(weights)
            .into_iter()
            .enumerate()
            .map(|(place, numerator)| {
                if (&numerator % &common).is_zero() {
                    return Ok(numerator / &common);
                }
                Err(NoRoot {
                    generator: Gen::at(place),
                    fraction: fraction(&numerator, &common),
                })
            });
        Ok(divided.collect())
    }
}
