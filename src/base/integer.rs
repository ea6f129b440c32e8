//! The few things the mathematics asks of an integer beyond what `ibig` offers.

use std::cell::RefCell;
use std::collections::VecDeque;

use ibig::ops::{Abs, UnsignedAbs};
use ibig::{IBig, UBig};

pub trait Integer {
    fn is_zero(&self) -> bool;
    fn is_one(&self) -> bool;
    fn is_negative(&self) -> bool;
    fn bits(&self) -> usize;
}

impl Integer for IBig {
    #[inline]
    fn is_zero(&self) -> bool {
        matches!(u8::try_from(self), Ok(0))
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(u8::try_from(self), Ok(1))
    }

    #[inline]
    fn is_negative(&self) -> bool {
        *self < IBig::from(0u8)
    }

    #[inline]
    fn bits(&self) -> usize {
        match i128::try_from(self) {
            Ok(small) => (u128::BITS - small.unsigned_abs().leading_zeros()) as usize,
            Err(_) => UBig::bit_len(&self.unsigned_abs()),
        }
    }
}

/// The digits without the sign. A million of them take a good part of a second, and a screen asks
/// for the same ones again and again, so the last few long results are kept.
pub fn decimal(value: &IBig) -> String {
    const LONG: usize = 10_000;
    const KEPT: usize = 16;
    thread_local!(static RECENT: RefCell<VecDeque<(UBig, String)>> = RefCell::default());
    let size = value.unsigned_abs();
    if size.bit_len() < LONG {
        return size.to_string();
    }
    RECENT.with_borrow_mut(|recent| {
        if let Some((_, digits)) = recent.iter().find(|(known, _)| *known == size) {
            return digits.clone();
        }
        let digits = size.to_string();
        recent.truncate(KEPT - 1);
        recent.push_front((size, digits.clone()));
        digits
    })
}

pub fn zeros(length: usize) -> Vec<IBig> {
    vec![IBig::from(0u8); length]
}

/// The greatest common divisor, with gcd(0, 0) = 0, where `ibig` panics. Its time grows with the
/// square of the shorter number's length.
pub fn gcd(a: &IBig, b: &IBig) -> IBig {
    let (short, long) = if a.bits() <= b.bits() { (a, b) } else { (b, a) };
    if short.is_zero() {
        long.abs()
    } else {
        short.gcd(&(long % short))
    }
}

/// The least common multiple of positive numbers.
pub fn lcm<'n>(numbers: impl IntoIterator<Item = &'n IBig>) -> IBig {
    numbers.into_iter().fold(IBig::from(1), |multiple, n| {
        n / gcd(&multiple, n) * multiple
    })
}

/// The integer nearest to `a / b`, which leaves the smallest remainder.
pub fn nearest_quotient(a: &IBig, b: &IBig) -> IBig {
    let quotient = a / b;
    let remainder = a - &quotient * b;
    if (&remainder).abs() * 2 > b.abs() {
        quotient + remainder.signum() * b.signum()
    } else {
        quotient
    }
}

/// The quotient that leaves a remainder above −m/2 and at most m/2.
pub fn balanced_quotient(a: &IBig, m: &IBig) -> IBig {
    floor_quotient(&(a + (m - 1) / 2), m)
}

/// base^|x| for x ≠ 0, by squaring.
pub fn by_squaring<T: Clone, E>(
    base: &T,
    x: &IBig,
    multiply: impl Fn(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let size = x.unsigned_abs();
    (0..x.bits() - 1)
        .rev()
        .try_fold(base.clone(), |power, bit| {
            let square = multiply(&power, &power)?;
            if size.bit(bit) {
                multiply(&square, base)
            } else {
                Ok(square)
            }
        })
}

/// The integer at or below `a / b`, for b > 0.
pub fn floor_quotient(a: &IBig, b: &IBig) -> IBig {
    ibig::ops::DivEuclid::div_euclid(a, b)
}

/// s_0(x), s_1(x), …: the binomial coefficients "x choose k", for negative x too.
pub fn binomials(x: &IBig) -> impl Iterator<Item = IBig> {
    let mut previous = IBig::from(1);
    (0usize..).map(move |k| {
        if k > 0 {
            previous = &previous * (x - (k - 1)) / k;
        }
        previous.clone()
    })
}

pub fn binomial(x: &IBig, k: usize) -> IBig {
    binomials(x).nth(k).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomials_extend_to_negative_numbers() {
        let of_minus_two: Vec<_> = binomials(&IBig::from(-2)).take(4).collect();
        assert_eq!(of_minus_two, [1, -2, 3, -4].map(IBig::from));
        assert_eq!(binomial(&IBig::from(2), 3), IBig::from(0));
    }

    #[test]
    fn gcd_of_zeros_is_zero() {
        for (a, b, expected) in [(0, 0, 0), (0, -4, 4), (-4, 0, 4), (-6, 9, 3)] {
            assert_eq!(gcd(&a.into(), &b.into()), IBig::from(expected));
        }
    }

    #[test]
    fn nearest_quotient_leaves_at_most_half() {
        for a in -20..20 {
            for b in [-7, -2, 1, 4] {
                let rest: IBig = a - nearest_quotient(&a.into(), &b.into()) * b;
                assert!(rest.abs() * 2 <= IBig::from(b).abs());
            }
        }
    }
}
