//! The kinds of number that a compiled program runs on.

use ibig::IBig;

use super::compile::{MulAdd, Register};
use crate::integer::Integer;
use crate::limits::MAX_BITS;

/// An operation that cannot give the exact result gives `None`.
pub trait Number: Clone {
    fn from_integer(value: &IBig) -> Option<Self>;
    fn vanishes(&self) -> bool;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn minus(&self, other: &Self) -> Option<Self>;
    /// s_k(x), where `self` is s_(k−1)(x).
    fn next_binomial(&self, x: &Self, k: u16) -> Option<Self>;
    fn mul_add(registers: &mut [Self], step: MulAdd) -> Option<()>;
}

macro_rules! machine_word {
    ($word:ty) => {
        impl Number for $word {
            #[inline]
            fn from_integer(value: &IBig) -> Option<Self> {
                Self::try_from(value).ok()
            }

            #[inline]
            fn vanishes(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn plus(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn minus(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }

            #[inline]
            fn next_binomial(&self, x: &Self, k: u16) -> Option<Self> {
                let product = self.checked_mul(x.checked_sub(Self::from(k - 1))?)?;
                // Division is slow, and most binomials are s2.
                Some(if k == 2 { product / 2 } else { product / Self::from(k) })
            }

            #[inline]
            fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
                let product = r[step.left.index()].checked_mul(r[step.right.index()])?;
                r[step.target.index()] = product.checked_add(r[step.addend.index()])?;
                Some(())
            }
        }
    };
}

machine_word!(i64);
machine_word!(i128);

impl Number for IBig {
    fn from_integer(value: &IBig) -> Option<Self> {
        Some(value.clone())
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        Some(self - other)
    }

    fn next_binomial(&self, x: &Self, k: u16) -> Option<Self> {
        Some((x - (k - 1)) * self / k)
    }

    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        let mut sum = match step.addend {
            Register::ZERO => IBig::from(0u8),
            addend => std::mem::take(&mut r[addend.index()]),
        };
        let right = &r[step.right.index()];
        match step.left {
            Register::ONE => sum += right,
            Register::MINUS_ONE => sum -= right,
            left => sum += &r[left.index()] * right,
        }
        r[step.target.index()] = sum;
        Some(())
    }
}

/// Roughly the logarithm of a number, or `None` for zero. A run on these finds out quickly whether
/// a run on the numbers themselves would pass the limit on digits.
#[derive(Clone, Copy, Debug)]
pub struct Size(Option<usize>);

impl Size {
    fn times(self, other: Size) -> Option<Size> {
        let bits = self.0.zip(other.0).map(|(a, b)| a + b);
        (bits <= Some(MAX_BITS)).then_some(Size(bits))
    }
}

impl Number for Size {
    fn from_integer(value: &IBig) -> Option<Self> {
        Some(Size(value.bits().checked_sub(1)))
    }

    fn vanishes(&self) -> bool {
        self.0.is_none()
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(Size(self.0.max(other.0)))
    }

    fn minus(&self, other: &Self) -> Option<Self> {
        self.plus(other)
    }

    fn next_binomial(&self, x: &Self, _: u16) -> Option<Self> {
        self.times(*x)
    }

    fn mul_add(r: &mut [Self], step: MulAdd) -> Option<()> {
        let product = r[step.left.index()].times(r[step.right.index()])?;
        r[step.target.index()] = product.plus(&r[step.addend.index()])?;
        Some(())
    }
}
