//! Evaluation without collecting: an expression is written out as a word for the tracer.

use ibig::IBig;
use ibig::ops::Abs;

use super::context::{Computed, Environment};
use super::elements::Elements;
use crate::base::integer::Integer;
use crate::groups::collect::{Syllable, Word};

use crate::algebra::poly::Scalar;

const SYLLABLE_WORDS: usize = size_of::<Syllable>() / size_of::<u64>();

pub struct WordArithmetic<'c>(pub Environment<'c>);

impl WordArithmetic<'_> {
    pub fn multiply(&self, mut a: Word, b: &Word) -> Computed<Word> {
        let words =
            |s: &Syllable| SYLLABLE_WORDS + s.exponent.as_integer().map_or(0, |e| e.bits() / 64);
        self.0
            .budget
            .spend_on_memory(b.syllables().iter().map(words).sum())?;
        self.0
            .budget
            .admit_word(a.syllables().len() + b.syllables().len())?;
        a.append(b);
        Ok(a)
    }

    pub fn joined(&self, parts: &[&Word]) -> Computed<Word> {
        parts
            .iter()
            .try_fold(Word::default(), |word, part| self.multiply(word, part))
    }

    fn repeated(&self, word: &Word, times: &IBig) -> Computed<Word> {
        let word = if times.is_negative() {
            word.inverse()
        } else {
            word.clone()
        };
        let times = usize::try_from(times.abs()).unwrap_or(usize::MAX);
        (0..times).try_fold(Word::default(), |power, _| self.multiply(power, &word))
    }

    /// A root or a symbolic power of a longer word cannot be written out, and is computed.
    pub fn power(&self, a: &Word, x: Scalar) -> Computed<Word> {
        match (a.syllables(), x.as_integer()) {
            ([], _) => return Ok(Word::default()),
            (
                [
                    Syllable {
                        generator,
                        exponent,
                    },
                ],
                _,
            ) => {
                if let Some(product) = x.times(&exponent.to_poly().into(), self.0.budget)?.whole() {
                    return Ok(Word::from_iter([Syllable::new(*generator, product)]));
                }
            }
            (_, Some(times)) => return self.repeated(a, &times),
            _ => {}
        }
        let elements = Elements::of(self.0)?;
        Ok(Word::normal(
            &elements.power(&elements.value_of(a)?, x)?.exponents(),
        ))
    }
}
