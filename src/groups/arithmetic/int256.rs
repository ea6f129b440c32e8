//! Integers of four machine words, which multiply without a branch.
//!
//! The arithmetic is modulo 2^256. Beside it runs a floating-point bound on the absolute value,
//! and while that stays below 2^254 the residue is the integer. Each operation can make the bound
//! too small by a factor of 1 − 2^−52 at most, and the spare bit covers that many times over.

use ibig::IBig;

const WORDS: usize = 4;
/// 2^254
const LIMIT: f64 = f64::from_bits((1023 + 254) << 52);

/// 2^62
const ONE_WORD: f64 = f64::from_bits((1023 + 62) << 52);

#[derive(Clone, Copy, Debug, Default)]
pub struct Int256 {
    /// In two's complement, lowest first.
    words: [u64; WORDS],
    bound: f64,
}

impl From<i128> for Int256 {
    fn from(value: i128) -> Self {
        let sign = (value >> 127) as u64;
        Int256 {
            words: [value as u64, (value >> 64) as u64, sign, sign],
            bound: match i64::try_from(value) {
                Ok(word) => (word as f64).abs(),
                Err(_) => value.unsigned_abs() as f64,
            },
        }
    }
}

impl From<Int256> for IBig {
    fn from(value: Int256) -> IBig {
        let (negative, size) = value.sign_and_size();
        let size = super::limbs::integer(
            &size[..WORDS - size.iter().rev().take_while(|word| **word == 0).count()],
        );
        if negative { -size } else { size }
    }
}

impl Int256 {
    pub fn is_zero(&self) -> bool {
        self.words == [0; WORDS]
    }

    /// `self · other + addend`, if the bound proves it exact.
    #[inline(always)]
    pub fn mul_add(&self, other: &Int256, addend: &Int256) -> Option<Int256> {
        let mut words = addend.words;
        // Most left factors are one word. The product then takes one row, in place of four.
        if self.bound < ONE_WORD {
            let left = self.words[0] as i64;
            let flip = (left >> 63) as u64;
            let mut carry = 0;
            // For a negative factor, s − p = !(!s + p).
            for (word, right) in words.iter_mut().zip(other.words) {
                let column = u128::from(left.unsigned_abs()) * u128::from(right)
                    + u128::from(*word ^ flip)
                    + carry;
                (*word, carry) = (column as u64 ^ flip, column >> 64);
            }
        } else {
            for i in 0..WORDS {
                let mut carry = 0;
                for j in 0..WORDS - i {
                    let column = u128::from(self.words[i]) * u128::from(other.words[j])
                        + u128::from(words[i + j])
                        + carry;
                    (words[i + j], carry) = (column as u64, column >> 64);
                }
            }
        }
        let bound = self.bound * other.bound + addend.bound;
        (bound < LIMIT).then_some(Int256 { words, bound })
    }

    pub fn divided_exactly(&self, divisor: u16) -> Int256 {
        let (negative, mut words) = self.sign_and_size();
        super::limbs::divide(&mut words, divisor);
        Int256 {
            words: if negative { negated(words) } else { words },
            bound: self.bound / f64::from(divisor),
        }
    }

    fn sign_and_size(&self) -> (bool, [u64; WORDS]) {
        let negative = self.words[WORDS - 1] >> 63 == 1;
        (
            negative,
            if negative {
                negated(self.words)
            } else {
                self.words
            },
        )
    }
}

fn negated(mut words: [u64; WORDS]) -> [u64; WORDS] {
    super::limbs::negate(&mut words);
    words
}
