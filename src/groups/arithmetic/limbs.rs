//! Integers of a few machine words, for the registers of a compiled program.
//!
//! `ibig` allocates for every product, which at these sizes costs more than the arithmetic. Here
//! a product is added in place, by the schoolbook method, and a register keeps its storage.

use ibig::ops::UnsignedAbs;
use ibig::{IBig, UBig};
use smallvec::SmallVec;

use crate::base::integer::Integer;

#[derive(Clone, Debug, Default)]
pub struct Limbs {
    negative: bool,
    /// The absolute value in base 2^64, lowest first, without leading zeros.
    digits: Vec<u64>,
}

impl Limbs {
    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn clear(&mut self) {
        self.digits.clear();
    }

    pub fn assign(&mut self, value: &IBig) {
        self.clear();
        if let Ok(small) = i64::try_from(value) {
            self.negative = small < 0;
            self.digits.push(small.unsigned_abs());
        } else {
            self.negative = value.is_negative();
            let bytes = value.unsigned_abs().to_le_bytes();
            let (whole, rest) = bytes.as_chunks();
            self.digits
                .extend(whole.iter().copied().map(u64::from_le_bytes));
            self.digits.push(
                rest.iter()
                    .rfold(0, |digit, byte| digit << 8 | u64::from(*byte)),
            );
        }
        self.trim();
    }

    pub fn to_integer(&self) -> IBig {
        let size = integer(&self.digits);
        if self.negative { -size } else { size }
    }

    #[inline]
    pub fn add_product(&mut self, a: &Limbs, b: &Limbs) {
        let (short, long) = if a.digits.len() <= b.digits.len() {
            (a, b)
        } else {
            (b, a)
        };
        self.add_signed_product(a.negative != b.negative, &short.digits, &long.digits);
    }

    pub fn subtract_multiple(&mut self, a: &Limbs, factor: u64) {
        self.add_signed_product(!a.negative, &[factor], &a.digits);
    }

    pub fn divide_exactly(&mut self, divisor: u16) {
        divide(&mut self.digits, divisor);
        self.trim();
    }

    #[inline]
    fn add_signed_product(&mut self, negative: bool, short: &[u64], long: &[u64]) {
        if short.is_empty() {
            return;
        }
        if self.is_zero() {
            self.negative = negative;
        }
        // One digit to spare: it takes the last carry, or shows that a difference fell below zero.
        let length = self.digits.len().max(short.len() + long.len()) + 1;
        while self.digits.len() < length {
            self.digits.push(0);
        }
        if self.negative == negative {
            accumulate::<false>(&mut self.digits, short, long);
        } else {
            accumulate::<true>(&mut self.digits, short, long);
            if self.digits[length - 1] != 0 {
                self.negative = negative;
                negate(&mut self.digits);
            }
        }
        self.trim();
    }

    #[inline]
    fn trim(&mut self) {
        while self.digits.pop_if(|digit| *digit == 0).is_some() {}
    }
}

/// Builds a number from its digits, lowest first.
pub fn integer(digits: &[u64]) -> IBig {
    IBig::from(match *digits {
        [] => UBig::from(0u8),
        [low] => UBig::from(low),
        _ => {
            let bytes: SmallVec<[[u8; 8]; 64]> =
                digits.iter().map(|digit| digit.to_le_bytes()).collect();
            UBig::from_le_bytes(bytes.as_flattened())
        }
    })
}

/// Negates the digits in two's complement.
pub fn negate(digits: &mut [u64]) {
    let mut carry = true;
    for digit in digits {
        (*digit, carry) = (!*digit).overflowing_add(u64::from(carry));
    }
}

/// Divides half a digit at a time, so that each division fits one machine word.
pub fn divide(digits: &mut [u64], divisor: u16) {
    let (divisor, mut rest) = (u64::from(divisor), 0);
    for digit in digits.iter_mut().rev() {
        let high = rest << 32 | *digit >> 32;
        let low = (high % divisor) << 32 | *digit & 0xffff_ffff;
        (*digit, rest) = ((high / divisor) << 32 | (low / divisor), low % divisor);
    }
}

/// Adds or subtracts `short · long`, modulo the size of `sum`.
#[inline]
fn accumulate<const SUBTRACT: bool>(mut sum: &mut [u64], mut short: &[u64], long: &[u64]) {
    while let Some((rows, rest)) = short.split_first_chunk::<3>() {
        accumulate_rows::<3, SUBTRACT>(sum, *rows, long);
        (sum, short) = (&mut sum[3..], rest);
    }
    match *short {
        [a, b] => accumulate_rows::<2, SUBTRACT>(sum, [a, b], long),
        [a] => accumulate_rows::<1, SUBTRACT>(sum, [a], long),
        _ => {}
    }
}

/// Several rows of the schoolbook product in one pass over `sum`. It subtracts as s − p = !(!s + p).
#[inline(always)]
fn accumulate_rows<const ROWS: usize, const SUBTRACT: bool>(
    sum: &mut [u64],
    rows: [u64; ROWS],
    long: &[u64],
) {
    let flip = |digit: u64| if SUBTRACT { !digit } else { digit };
    let (window, above) = sum.split_at_mut(long.len());
    let mut carries = [0; ROWS];
    for (digit, &factor) in window.iter_mut().zip(long) {
        let mut carry = flip(*digit);
        for row in 0..ROWS {
            // At most (2^64 − 1)² + 2 (2^64 − 1), which fits.
            let column = u128::from(factor) * u128::from(rows[row])
                + u128::from(carries[row])
                + u128::from(carry);
            match row {
                0 => *digit = flip(column as u64),
                _ => carries[row - 1] = column as u64,
            }
            carry = (column >> 64) as u64;
        }
        carries[ROWS - 1] = carry;
    }
    let (next, beyond) = above.split_at_mut(ROWS);
    let mut carry = 0;
    for (digit, pending) in next.iter_mut().zip(carries) {
        let column = u128::from(flip(*digit)) + u128::from(pending) + carry;
        (*digit, carry) = (flip(column as u64), column >> 64);
    }
    for digit in beyond {
        if carry == 0 {
            break;
        }
        let column = u128::from(flip(*digit)) + carry;
        (*digit, carry) = (flip(column as u64), column >> 64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Digits of all zeros and all ones make the longest chains of carries.
    fn awkward(rng: &mut fastrand::Rng) -> IBig {
        let digit =
            |rng: &mut fastrand::Rng| [0, 1, u64::MAX, 1 << 63, rng.u64(..)][rng.usize(..5)];
        (0..rng.usize(..6)).fold(IBig::from(0), |value, _| (value << 64) + digit(rng))
            * if rng.bool() { 1 } else { -1 }
    }

    #[test]
    fn every_operation_agrees_with_ibig() {
        let mut rng = fastrand::Rng::with_seed(1);
        let limbs = |value: &IBig| {
            let mut limbs = Limbs::default();
            limbs.assign(value);
            limbs
        };
        for round in 0..50_000 {
            let [a, b, c] = [(); 3].map(|_| awkward(&mut rng));
            let c = if round % 4 == 0 { c % 3 - &a * &b } else { c };
            let (mut sum, k) = (limbs(&c), rng.u16(1..));
            sum.add_product(&limbs(&a), &limbs(&b));
            sum.subtract_multiple(&limbs(&a), k.into());
            let expected: IBig = &c + &a * &b - &a * k;
            assert_eq!(
                (sum.to_integer(), sum.is_zero()),
                (expected.clone(), expected.is_zero())
            );
            let mut multiple = limbs(&(&c * k));
            multiple.divide_exactly(k);
            assert_eq!(multiple.to_integer(), c);
        }
    }
}
