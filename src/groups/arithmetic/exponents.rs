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
    /// Every exponent fits a word. The cell caches them as `IBig`s for callers that need those.
    Words(SmallExponents, OnceLock<Box<[IBig]>>),
    /// Used only if some exponent does not fit a word, so equal vectors have the same variant.
    Integers(Vec<IBig>),
}

use Exponents::{Integers, Words};

impl Exponents {
    pub fn zeros(length: usize) -> Self {
        SmallExponents::from_elem(0, length).into()
    }

    /// The exponents of a power of one generator.
    pub fn syllable(length: usize, g: Gen, exponent: IBig) -> Self {
        if let Ok(word) = i64::try_from(&exponent) {
            let mut words = SmallExponents::from_elem(0, length);
            words[g.index()] = word;
            return words.into();
        }
        let mut integers = zeros(length);
        integers[g.index()] = exponent;
        Integers(integers)
    }

    #[inline]
    pub fn words(&self) -> Option<&[i64]> {
        match self {
            Words(words, _) => Some(words),
            Integers(_) => None,
        }
    }

    #[inline]
    pub fn words_mut(&mut self) -> Option<&mut [i64]> {
        match self {
            Words(words, integers) => {
                integers.take();
                Some(words)
            }
            Integers(_) => None,
        }
    }

    pub fn set(&mut self, place: usize, exponent: IBig) {
        let mut integers = match std::mem::replace(self, Integers(Vec::new())) {
            Integers(integers) => integers,
            words => words.integers().to_vec(),
        };
        integers[place] = exponent;
        *self = integers.into();
    }

    /// These exponents before a place, and the other's from there on.
    pub fn spliced(&self, place: usize, other: &Exponents) -> Exponents {
        if let (Some(head), Some(tail)) = (self.words(), other.words()) {
            let mut words = SmallExponents::from_slice(tail);
            words[..place].copy_from_slice(&head[..place]);
            return words.into();
        }
        [&self.integers()[..place], &other.integers()[place..]]
            .concat()
            .into()
    }

    pub fn integers(&self) -> &[IBig] {
        match self {
            Words(words, integers) => {
                integers.get_or_init(|| words.iter().map(|&word| word.into()).collect())
            }
            Integers(integers) => integers,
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
            Words(words, _) => words[from..].iter().position(|&word| word != 0),
            Integers(integers) => integers[from..]
                .iter()
                .position(|exponent| !exponent.is_zero()),
        };
        Some(from + further?)
    }

    pub fn support(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.next_non_zero(0), |place| self.next_non_zero(place + 1))
    }

    /// The number of bits of the largest exponent.
    pub fn bits(&self) -> usize {
        match self {
            Words(words, _) => {
                (u64::BITS
                    - words
                        .iter()
                        .fold(0, |all, word| all | word.unsigned_abs())
                        .leading_zeros()) as usize
            }
            Integers(integers) => integers.iter().map(Integer::bits).max().unwrap_or(0),
        }
    }

    pub fn of_double_words(values: &[i128]) -> Self {
        if values.iter().all(|&value| i64::try_from(value).is_ok()) {
            return SmallExponents::from_iter(values.iter().map(|&value| value as i64)).into();
        }
        let integer =
            |&value: &i128| i64::try_from(value).map_or_else(|_| value.into(), IBig::from);
        Integers(values.iter().map(integer).collect())
    }
}

impl From<SmallExponents> for Exponents {
    #[inline]
    fn from(words: SmallExponents) -> Self {
        Words(words, OnceLock::new())
    }
}

impl From<Vec<IBig>> for Exponents {
    /// Tries the last exponents first, because they are the likeliest not to fit a word.
    fn from(integers: Vec<IBig>) -> Self {
        let mut words = SmallExponents::from_elem(0, integers.len());
        for (word, exponent) in words.iter_mut().zip(&integers).rev() {
            match i64::try_from(exponent) {
                Ok(fitting) => *word = fitting,
                Err(_) => return Integers(integers),
            }
        }
        words.into()
    }
}

impl Clone for Exponents {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Words(words, _) => SmallExponents::from_slice(words).into(),
            Integers(integers) => Integers(integers.clone()),
        }
    }
}

impl PartialEq for Exponents {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Integers(a), Integers(b)) => a == b,
            _ => self.words() == other.words(),
        }
    }
}

impl Eq for Exponents {}

impl Hash for Exponents {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Words(words, _) => words.hash(state),
            Integers(integers) => integers.hash(state),
        }
    }
}

impl fmt::Debug for Exponents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.integers().fmt(f)
    }
}
