//! A vector of exponents, held in machine words whenever they all fit.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use ibig::IBig;
use smallvec::SmallVec;

use crate::base::index::Gen;
use crate::base::integer::{Integer, zeros};

/// Up to length 5 these need no allocation.
pub type SmallExponents = SmallVec<[i64; 5]>;

pub enum Exponents {
    /// With the same as integers, once somebody has asked for them.
    Short(SmallExponents, OnceLock<Box<[IBig]>>),
    /// At least one does not fit a word, so that equal vectors are held alike.
    Long(Vec<IBig>),
}

use Exponents::{Long, Short};

impl Exponents {
    pub fn zeros(length: usize) -> Self {
        SmallExponents::from_elem(0, length).into()
    }

    /// Those of one generator's power.
    pub fn syllable(length: usize, g: Gen, exponent: IBig) -> Self {
        if let Ok(word) = i64::try_from(&exponent) {
            let mut words = SmallExponents::from_elem(0, length);
            words[g.index()] = word;
            return words.into();
        }
        let mut integers = zeros(length);
        integers[g.index()] = exponent;
        Long(integers)
    }

    #[inline]
    pub fn words(&self) -> Option<&[i64]> {
        match self {
            Short(words, _) => Some(words),
            Long(_) => None,
        }
    }

    pub fn integers(&self) -> &[IBig] {
        match self {
            Short(words, integers) => {
                integers.get_or_init(|| words.iter().map(|&word| word.into()).collect())
            }
            Long(integers) => integers,
        }
    }

    #[inline]
    pub fn length(&self) -> usize {
        self.words()
            .map_or_else(|| self.integers().len(), <[_]>::len)
    }

    #[inline]
    pub fn get(&self, place: usize) -> IBig {
        self.words().map_or_else(
            || self.integers()[place].clone(),
            |words| words[place].into(),
        )
    }

    /// The first place from this one on whose exponent is not zero.
    #[inline]
    pub fn next_non_zero(&self, from: usize) -> Option<usize> {
        let further = match self {
            Short(words, _) => words[from..].iter().position(|&word| word != 0),
            Long(integers) => integers[from..]
                .iter()
                .position(|exponent| !exponent.is_zero()),
        };
        Some(from + further?)
    }

    pub fn support(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.next_non_zero(0), |place| self.next_non_zero(place + 1))
    }

    /// Of the largest exponent.
    pub fn bits(&self) -> usize {
        match self {
            Short(words, _) => {
                (u64::BITS
                    - words
                        .iter()
                        .fold(0, |all, word| all | word.unsigned_abs())
                        .leading_zeros()) as usize
            }
            Long(integers) => integers.iter().map(Integer::bits).max().unwrap_or(0),
        }
    }

    pub fn of_double_words(values: &[i128]) -> Self {
        if values.iter().all(|&value| i64::try_from(value).is_ok()) {
            return SmallExponents::from_iter(values.iter().map(|&value| value as i64)).into();
        }
        let integer =
            |&value: &i128| i64::try_from(value).map_or_else(|_| value.into(), IBig::from);
        Long(values.iter().map(integer).collect())
    }
}

impl From<SmallExponents> for Exponents {
    #[inline]
    fn from(words: SmallExponents) -> Self {
        Short(words, OnceLock::new())
    }
}

impl From<Vec<IBig>> for Exponents {
    /// The last exponents are the likeliest to be long.
    fn from(integers: Vec<IBig>) -> Self {
        let mut words = SmallExponents::from_elem(0, integers.len());
        for (word, exponent) in words.iter_mut().zip(&integers).rev() {
            match i64::try_from(exponent) {
                Ok(fitting) => *word = fitting,
                Err(_) => return Long(integers),
            }
        }
        words.into()
    }
}

impl Clone for Exponents {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Short(words, _) => SmallExponents::from_slice(words).into(),
            Long(integers) => Long(integers.clone()),
        }
    }
}

impl PartialEq for Exponents {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Long(a), Long(b)) => a == b,
            _ => self.words() == other.words(),
        }
    }
}

impl Eq for Exponents {}

impl Hash for Exponents {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Short(words, _) => words.hash(state),
            Long(integers) => integers.hash(state),
        }
    }
}

impl fmt::Debug for Exponents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.integers().fmt(f)
    }
}
