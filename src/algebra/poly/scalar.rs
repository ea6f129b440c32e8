//! Fractions whose numerator may have indeterminates in it.

use ibig::IBig;
use ibig::ops::Abs;

use crate::algebra::poly::Poly;
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;

/// A polynomial over an integer. It is in lowest terms, and the denominator is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scalar {
    pub numerator: Poly,
    pub denominator: IBig,
}

#[derive(Debug, thiserror::Error)]
pub enum ScalarError {
    #[error("division by zero")]
    ByZero,
    #[error("only a number can be divided by, not a polynomial")]
    ByPolynomial,
    #[error("the exponent of a number must be an integer")]
    Exponent,
    #[error(transparent)]
    Halted(#[from] Halt),
}

impl From<ScalarError> for Problem {
    fn from(error: ScalarError) -> Self {
        match error {
            ScalarError::Halted(halt) => halt.into(),
            other => Problem::new(other),
        }
    }
}

impl Scalar {
    fn reduced(numerator: Poly, denominator: IBig, budget: &Budget) -> Result<Self, Halt> {
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        let mut common = denominator.clone();
        for term in numerator.terms() {
            common = paid_gcd(common, (&term.coefficient).abs(), budget)?;
        }
        Ok(Scalar {
            numerator: numerator.divided(&common).unwrap_or_default(),
            denominator: denominator / common,
        })
    }

    pub fn zero() -> Self {
        Poly::ZERO.into()
    }

    /// 1/k, for k > 0.
    pub fn unit_fraction(k: usize) -> Self {
        Scalar {
            numerator: Poly::one(),
            denominator: k.into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Adds the product of these two.
    pub fn add_product(&mut self, a: &Scalar, b: &Scalar, budget: &Budget) -> Result<(), Halt> {
        if !a.is_zero() && !b.is_zero() {
            *self = self.plus(&a.times(b, budget)?, budget)?;
        }
        Ok(())
    }

    /// s_k(self), given s_(k−1)(self).
    pub fn next_binomial(
        &self,
        previous: &Scalar,
        k: usize,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let factor = self.plus(&Scalar::from(1 - IBig::from(k)), budget)?;
        previous
            .times(&factor, budget)?
            .times(&Scalar::unit_fraction(k), budget)
    }

    /// The polynomial, if it takes integer values.
    pub fn whole(self) -> Option<Poly> {
        self.denominator.is_one().then_some(self.numerator)
    }

    pub fn as_integer(&self) -> Option<IBig> {
        self.numerator
            .as_integer()
            .filter(|_| self.denominator.is_one())
    }

    /// Clones and spends the budget for it, so that many copies of a long value cannot fill the memory.
    pub fn copy(&self, budget: &Budget) -> Result<Self, Halt> {
        budget.spend(self.numerator.terms().len())?;
        let numbers = self
            .numerator
            .terms()
            .iter()
            .map(|term| &term.coefficient)
            .chain([&self.denominator]);
        budget.spend_on_number(numbers.map(Integer::bits).sum())?;
        Ok(self.clone())
    }

    pub fn negated(&self) -> Self {
        Scalar {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }

    pub fn plus(&self, other: &Scalar, budget: &Budget) -> Result<Self, Halt> {
        budget.spend(self.numerator.terms().len() + other.numerator.terms().len())?;
        admit_bits(self.denominator.bits() + other.denominator.bits())?;
        let mut sum = self.numerator.scaled(&other.denominator);
        sum += other.numerator.scaled(&self.denominator);
        Scalar::reduced(sum, &self.denominator * &other.denominator, budget)
    }

    pub fn times(&self, other: &Scalar, budget: &Budget) -> Result<Self, Halt> {
        admit_bits(self.denominator.bits() + other.denominator.bits())?;
        let numerator = self.numerator.times(&other.numerator, budget)?;
        Scalar::reduced(numerator, &self.denominator * &other.denominator, budget)
    }

    pub fn reciprocal(&self) -> Result<Self, ScalarError> {
        let value = self
            .numerator
            .as_integer()
            .ok_or(ScalarError::ByPolynomial)?;
        if value.is_zero() {
            return Err(ScalarError::ByZero);
        }
        Ok(Scalar {
            numerator: (&self.denominator * value.signum()).into(),
            denominator: value.abs(),
        })
    }

    pub fn power(&self, exponent: &Scalar, budget: &Budget) -> Result<Self, ScalarError> {
        let exponent = exponent.as_integer().ok_or(ScalarError::Exponent)?;
        let base = if exponent.is_negative() {
            self.reciprocal()?
        } else {
            self.clone()
        };
        let exponent = exponent.abs();
        let numerator = match base.numerator.as_integer() {
            Some(value) => integer_power(&value, &exponent, budget)?.into(),
            None => {
                let count = usize::try_from(&exponent).unwrap_or(usize::MAX);
                (0..count).try_fold(Poly::one(), |power, _| power.times(&base.numerator, budget))?
            }
        };
        Ok(Scalar::reduced(
            numerator,
            integer_power(&base.denominator, &exponent, budget)?,
            budget,
        )?)
    }
}

/// A gcd that spends the budget. Long numbers with a long common factor need only a few
/// divisions, so those are tried before the full quadratic price is charged.
fn paid_gcd(mut a: IBig, mut b: IBig, budget: &Budget) -> Result<IBig, Halt> {
    const DIVISIONS: usize = 32;
    for _ in 0..DIVISIONS {
        if b.bits() <= 128 {
            break;
        }
        budget.spend((1 + a.bits().saturating_sub(b.bits()) / 64).isqrt() * b.bits() / 256)?;
        (a, b) = (b.clone(), a % b);
    }
    budget.spend((a.bits().min(b.bits()) / 48).pow(2))?;
    Ok(gcd(&a, &b))
}

/// The size is estimated first, so that 9^(9^9) is refused and not attempted.
fn integer_power(base: &IBig, exponent: &IBig, budget: &Budget) -> Result<IBig, Halt> {
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(base.pow(if (exponent % 2i8) == 0 { 2 } else { 1 }));
    }
    let logarithm = if base.bits() < 1000 {
        base.abs().to_f64().log2()
    } else {
        (base.bits() - 1) as f64
    };
    let exponent = usize::try_from(exponent).map_err(|_| Halt::Digits)?;
    let bits = (logarithm * exponent as f64) as usize;
    admit_bits(bits)?;
    // A power costs about as much as four products of its size.
    budget.spend_on_number(4 * bits)?;
    Ok(base.pow(exponent))
}

impl From<Poly> for Scalar {
    fn from(numerator: Poly) -> Self {
        Scalar {
            numerator,
            denominator: IBig::from(1),
        }
    }
}

impl From<IBig> for Scalar {
    fn from(value: IBig) -> Self {
        Poly::from(value).into()
    }
}
