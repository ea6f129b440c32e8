//! The kinds of number that a compiled program runs on.

use ibig::IBig;

use super::compile::{Binomial, MulAdd, Register, RegisterLayout};
use super::exponents::Exponents;
use super::int256::Int256;
use super::limbs::Limbs;
use crate::base::integer::Integer;
use crate::base::limits::MAX_BITS;

/// The contents of a register. An operation that cannot give the exact result gives `None`.
pub trait Number: Default {
    /// Whether an operation costs so much that it pays to find out first which ones are needed.
    const SKIPS_ZEROS: bool = false;
    fn load(&mut self, value: &IBig) -> Option<()>;
    fn vanishes(&self) -> bool;
    fn binomial(registers: &mut [Self], step: Binomial) -> Option<()>;
    fn mul_add(registers: &mut [Self], step: MulAdd) -> Option<()>;

    #[inline]
    fn load_word(&mut self, word: i64) -> Option<()> {
        self.load(&word.into())
    }

    #[inline]
    fn load_from(&mut self, exponents: &Exponents, place: usize) -> Option<()> {
        match exponents.words() {
            Some(words) => self.load_word(words[place]),
            None => self.load(&exponents.integers()[place]),
        }
    }
}

impl RegisterLayout {
    /// Makes room for the registers and loads the constants, or gives `None` if one does not fit.
    /// The other registers need no clearing, since a program writes them before it reads them.
    pub fn load<N: Number>(&self, registers: &mut Vec<N>) -> Option<()> {
        registers.resize_with(registers.len().max(self.registers()), N::default);
        self.constants()
            .try_for_each(|(value, register)| registers[register.index()].load(value))
    }
}

macro_rules! machine_word {
    ($word:ty, $multiply:expr) => {
        impl Number for $word {
            #[inline]
            fn load(&mut self, value: &IBig) -> Option<()> {
                *self = Self::try_from(value).ok()?;
                Some(())
            }

            #[inline]
            fn load_word(&mut self, word: i64) -> Option<()> {
                *self = word.into();
                Some(())
            }

            #[inline]
            fn vanishes(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn binomial(r: &mut [Self], step: Binomial) -> Option<()> {
                let product = $multiply(
                    r[step.previous.index()],
                    r[step.of.index()].checked_sub(Self::from(step.k - 1))?,
                )?;
                // Division by a variable is slow, and most binomials are s2 or s3.
                r[step.target.index()] = match (step.k, i64::try_from(product)) {
                    (2, _) => product >> 1,
                    (3, Ok(word)) => Self::from(word / 3),
                    _ => product / Self::from(step.k),
                };
                Some(())
            }

            #[inline]
            fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
                let product = $multiply(r[step.left.index()], r[step.right.index()])?;
                r[step.target.index()] = product.checked_add(r[step.addend.index()])?;
                Some(())
            }
        }
    };
}

machine_word!(i64, i64::checked_mul);
machine_word!(i128, double_word_product);

/// A checked product. Most factors fit a single word, and then it cannot overflow.
#[inline(always)]
pub fn double_word_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

impl Number for Int256 {
    fn load_word(&mut self, word: i64) -> Option<()> {
        *self = i128::from(word).into();
        Some(())
    }
    fn load(&mut self, value: &IBig) -> Option<()> {
        *self = i128::try_from(value).ok()?.into();
        Some(())
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn binomial(r: &mut [Self], step: Binomial) -> Option<()> {
        let factor = r[step.of.index()].mul_add(&1.into(), &(1 - i128::from(step.k)).into())?;
        r[step.target.index()] = r[step.previous.index()]
            .mul_add(&factor, &0.into())?
            .divided_exactly(step.k);
        Some(())
    }

    #[inline(always)]
    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        r[step.target.index()] =
            r[step.left.index()].mul_add(&r[step.right.index()], &r[step.addend.index()])?;
        Some(())
    }
}

impl Number for Limbs {
    fn load(&mut self, value: &IBig) -> Option<()> {
        self.assign(value);
        Some(())
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn binomial(r: &mut [Self], step: Binomial) -> Option<()> {
        let mut value = std::mem::take(&mut r[step.target.index()]);
        value.clear();
        value.add_product(&r[step.previous.index()], &r[step.of.index()]);
        value.subtract_multiple(&r[step.previous.index()], u64::from(step.k - 1));
        value.divide_exactly(step.k);
        r[step.target.index()] = value;
        Some(())
    }

    #[inline]
    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        let mut sum = std::mem::take(&mut r[step.target.index()]);
        if step.addend == Register::ZERO {
            sum.clear();
        }
        sum.add_product(&r[step.left.index()], &r[step.right.index()]);
        r[step.target.index()] = sum;
        Some(())
    }
}

impl Number for IBig {
    const SKIPS_ZEROS: bool = true;
    fn load(&mut self, value: &IBig) -> Option<()> {
        self.clone_from(value);
        Some(())
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn binomial(r: &mut [Self], step: Binomial) -> Option<()> {
        r[step.target.index()] =
            (&r[step.of.index()] - (step.k - 1)) * &r[step.previous.index()] / step.k;
        Some(())
    }

    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        r[step.target.index()] =
            &r[step.left.index()] * &r[step.right.index()] + &r[step.addend.index()];
        Some(())
    }
}

/// Roughly the logarithm of a number, or `None` for zero. A run on these finds out quickly whether
/// a run on the numbers themselves would pass the limit on digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BitLength(Option<usize>);

impl BitLength {
    fn times(self, other: BitLength) -> Option<BitLength> {
        let bits = self.0.zip(other.0).map(|(a, b)| a + b);
        (bits <= Some(MAX_BITS)).then_some(BitLength(bits))
    }
}

impl Number for BitLength {
    const SKIPS_ZEROS: bool = true;
    fn load(&mut self, value: &IBig) -> Option<()> {
        self.0 = value.bits().checked_sub(1);
        Some(())
    }

    fn vanishes(&self) -> bool {
        self.0.is_none()
    }

    fn binomial(r: &mut [Self], step: Binomial) -> Option<()> {
        r[step.target.index()] = r[step.previous.index()].times(r[step.of.index()])?;
        Some(())
    }

    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        r[step.target.index()] = r[step.left.index()]
            .times(r[step.right.index()])?
            .max(r[step.addend.index()]);
        Some(())
    }
}
