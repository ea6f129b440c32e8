//! Evaluation without collecting: an expression is written out as a word for the tracer.

use ibig::IBig;
use ibig::ops::Abs;

use super::algebra::{Algebra, Computed};
use super::scalar::Scalar;
use super::{Elements, Member};
use crate::collect::{Syllable, Word};
use crate::group::Group;
use crate::index::Gen;
use crate::integer::Integer;
use crate::limits::{Budget, Halt, MAX_WORD};
use crate::poly::Poly;
use crate::presentation::Presentation;
use crate::problem::Problem;

const SYLLABLE_WORDS: usize = size_of::<Syllable>() / size_of::<u64>();

pub struct Words<'g> {
    pub presentation: &'g Presentation,
    /// For roots and symbolic powers of longer words, which cannot be written out.
    pub group: Option<&'g Group>,
    pub budget: &'g Budget,
}

impl Words<'_> {
    fn joined(&self, parts: &[&Word]) -> Computed<Word> {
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
        let times = usize::try_from(times.abs())
            .ok()
            .filter(|times| *times <= MAX_WORD)
            .ok_or(Halt::Word)?;
        self.joined(&vec![&word; times])
    }
}

impl Elements<'_> {
    /// What a word comes to, by the polynomials.
    pub fn value_of(&self, word: &Word) -> Result<Member, Problem> {
        word.syllables().iter().try_fold(
            self.identity(),
            |product,
             Syllable {
                 generator,
                 exponent,
             }| {
                self.multiply(
                    product,
                    &self.vector(self.group.tower().syllable(*generator, exponent.to_poly())),
                )
            },
        )
    }
}

impl Algebra for Words<'_> {
    type Item = Word;

    fn presentation(&self) -> &Presentation {
        self.presentation
    }

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn vector(&self, exponents: Vec<Poly>) -> Word {
        Word::normal(&exponents)
    }

    fn generator(&self, g: Gen) -> Word {
        Word::from_iter([Syllable::letter(g)])
    }

    fn multiply(&self, mut a: Word, b: &Word) -> Computed<Word> {
        let words =
            |s: &Syllable| SYLLABLE_WORDS + s.exponent.as_integer().map_or(0, |e| e.bits() / 64);
        self.budget.spend(b.syllables().iter().map(words).sum())?;
        if a.syllables().len() + b.syllables().len() > MAX_WORD {
            return Err(Halt::Word.into());
        }
        a.append(b);
        Ok(a)
    }

    fn inverse(&self, a: &Word) -> Computed<Word> {
        Ok(a.inverse())
    }

    fn power(&self, a: &Word, x: Scalar) -> Computed<Word> {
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
                if let Some(product) = x.times(&exponent.to_poly().into(), self.budget)?.whole() {
                    return Ok(Word::from_iter([Syllable::new(*generator, product)]));
                }
            }
            (_, Some(times)) => return self.repeated(a, &times),
            _ => {}
        }
        let needs = || {
            Problem::new(
                "this power cannot be written out, and the polynomials need a consistent presentation",
            )
        };
        let elements = Elements {
            group: self.group.ok_or_else(needs)?,
            budget: self.budget,
        };
        Ok(Word::normal(
            &elements.power(&elements.value_of(a)?, x)?.exponents(),
        ))
    }

    fn conjugate(&self, a: &Word, b: &Word) -> Computed<Word> {
        self.joined(&[&b.inverse(), a, b])
    }

    fn commutator(&self, a: &Word, b: &Word) -> Computed<Word> {
        self.joined(&[&a.inverse(), &b.inverse(), a, b])
    }

    fn copy(&self, a: &Word) -> Computed<Word> {
        self.joined(&[a])
    }

    fn equal(&self, _: &Word, _: &Word) -> Computed<bool> {
        Err(Problem::new("a comparison is not a word").help("trace one side at a time"))
    }
}
