//! Powers, roots and logarithms of an element with integer exponents, by Newton's formula.

use ibig::IBig;

use crate::algebra::newton::Newton;
use crate::algebra::ring::Integers;
use crate::base::index::Gen;
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Halt, admit_bits};

/// The function x ↦ a^x for one element a.
pub struct Powers(pub Newton<Integers>);

/// The exponent that keeps a root out of the group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "this root is not in the group: the exponent of {generator} would be {fraction}, which is not an integer"
)]
pub struct NoRoot {
    generator: Gen,
    fraction: String,
}

/// Writes a fraction in lowest terms, unless it is too long to reduce quickly or to read.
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

impl Powers {
    /// Refuses an exponent at which the result would pass the limit on digits.
    fn admit(&self, exponent_bits: usize) -> Result<(), Halt> {
        for (k, difference) in self.0.differences().iter().enumerate() {
            let bits = difference.iter().map(Integer::bits).max().unwrap_or(0);
            admit_bits((k * exponent_bits.saturating_sub(1) + bits).saturating_sub(1))?;
        }
        Ok(())
    }

    pub fn at(&self, x: &IBig) -> Result<Vec<IBig>, Halt> {
        self.admit(x.bits())?;
        self.0.at(x)
    }

    /// `scale` times Δ − Δ²/2 + Δ³/3 − …, which is the derivative at 0.
    pub fn slope(&self, scale: &IBig) -> Result<Vec<IBig>, Halt> {
        let weight = |k: usize| if k % 2 == 1 { scale / k } else { -scale / k };
        self.0.weighted_sum(0.into(), |_, k| Ok(weight(k)))
    }

    /// The q-th root, for q > 0. It is unique, and exists if every exponent is an integer.
    pub fn root(&self, q: &IBig) -> Result<Result<Vec<IBig>, NoRoot>, Halt> {
        self.admit(q.bits())?;
        // The weights are the binomials of 1/q, brought to this common denominator.
        let common =
            (1..self.0.differences().len()).fold(IBig::from(1), |product, k| product * k * q);
        let next = |weight: &IBig, k: usize| Ok(weight / (q * k) * (1 - q * (k - 1)));
        let divided = self
            .0
            .weighted_sum(common.clone(), next)?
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
