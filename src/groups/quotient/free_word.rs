//! A word in abstract generators, as a tree that keeps its powers, conjugates and commutators.

use ibig::IBig;

use crate::algebra::poly::{Poly, Var};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;
use crate::groups::hall::{GroupLaw, Tower};
use crate::groups::subgroup::{BudgetedGroup, Filtered};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FreeWord {
    /// A generator, numbered from 0.
    Letter(usize),
    Product(Vec<FreeWord>),
    Power(Box<FreeWord>, IBig),
    /// A power whose exponent holds a parameter. A quotient never sees one.
    Raised(Box<FreeWord>, Poly),
    Conjugate(Box<[FreeWord; 2]>),
    Commutator(Box<[FreeWord; 2]>),
}

impl FreeWord {
    pub const IDENTITY: FreeWord = FreeWord::Product(Vec::new());

    pub fn power(self, exponent: impl Into<IBig>) -> FreeWord {
        let exponent = exponent.into();
        if exponent.is_one() {
            self
        } else {
            FreeWord::Power(self.into(), exponent)
        }
    }

    pub fn raised(self, exponent: Poly) -> FreeWord {
        match exponent.as_integer() {
            Some(value) => self.power(value),
            None => FreeWord::Raised(self.into(), exponent),
        }
    }

    pub fn has_parameters(&self) -> bool {
        matches!(self, FreeWord::Raised(..)) || self.parts().iter().any(FreeWord::has_parameters)
    }

    /// Puts a value in place of a parameter.
    pub fn substitute(&mut self, var: Var, value: &IBig) {
        match self {
            FreeWord::Letter(_) => {}
            FreeWord::Product(factors) => factors
                .iter_mut()
                .for_each(|part| part.substitute(var, value)),
            FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => {
                pair.iter_mut().for_each(|part| part.substitute(var, value))
            }
            FreeWord::Power(base, _) => base.substitute(var, value),
            FreeWord::Raised(base, exponent) => {
                base.substitute(var, value);
                *self = std::mem::replace(&mut **base, FreeWord::IDENTITY)
                    .raised(exponent.with_value(var, value));
            }
        }
    }

    pub fn conjugate(self, by: FreeWord) -> FreeWord {
        FreeWord::Conjugate([self, by].into())
    }

    pub fn commutator(self, with: FreeWord) -> FreeWord {
        FreeWord::Commutator([self, with].into())
    }

    pub fn times(self, other: FreeWord) -> FreeWord {
        let mut factors = if let FreeWord::Product(factors) = self {
            factors
        } else {
            vec![self]
        };
        factors.push(other);
        FreeWord::Product(factors)
    }

    fn parts(&self) -> &[FreeWord] {
        match self {
            FreeWord::Letter(_) => &[],
            FreeWord::Product(factors) => factors,
            FreeWord::Power(base, _) | FreeWord::Raised(base, _) => std::slice::from_ref(base),
            FreeWord::Conjugate(pair) | FreeWord::Commutator(pair) => &**pair,
        }
    }

    /// The word is a product of commutators that each have this letter at least so often.
    pub(super) fn least_degree(&self, letter: usize) -> usize {
        let degree = |word: &FreeWord| word.least_degree(letter);
        match self {
            FreeWord::Letter(own) => usize::from(*own == letter),
            FreeWord::Product(factors) => factors.iter().map(degree).min().unwrap_or(0),
            FreeWord::Power(base, _) | FreeWord::Raised(base, _) => degree(base),
            FreeWord::Conjugate(pair) => degree(&pair[0]),
            FreeWord::Commutator(pair) => pair.iter().map(degree).sum(),
        }
    }

    /// The letters in order, with their repeats.
    pub fn letters(&self) -> Vec<usize> {
        if let FreeWord::Letter(letter) = self {
            vec![*letter]
        } else {
            self.parts().iter().flat_map(FreeWord::letters).collect()
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(FreeWord::depth).max().unwrap_or(0)
    }

    /// The length of the longest commutator in it.
    pub fn weight(&self) -> usize {
        let weights = self.parts().iter().map(FreeWord::weight);
        match self {
            FreeWord::Conjugate(_) | FreeWord::Commutator(_) => weights.sum(),
            _ => weights.max().unwrap_or(1),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(FreeWord::size).sum::<usize>()
    }

    pub fn renumbered(&self, new: &impl Fn(usize) -> usize) -> FreeWord {
        let both =
            |pair: &[FreeWord; 2]| Box::new(pair.each_ref().map(|term| term.renumbered(new)));
        match self {
            FreeWord::Letter(letter) => FreeWord::Letter(new(*letter)),
            FreeWord::Product(factors) => {
                FreeWord::Product(factors.iter().map(|term| term.renumbered(new)).collect())
            }
            FreeWord::Power(base, exponent) => base.renumbered(new).power(exponent.clone()),
            FreeWord::Raised(base, exponent) => base.renumbered(new).raised(exponent.clone()),
            FreeWord::Conjugate(pair) => FreeWord::Conjugate(both(pair)),
            FreeWord::Commutator(pair) => FreeWord::Commutator(both(pair)),
        }
    }

    /// Writes the word as an expression of the calculator.
    pub fn written(&self, names: &[String]) -> String {
        let bracketed = |term: &FreeWord| {
            if let FreeWord::Letter(_) = term {
                term.written(names)
            } else {
                format!("({})", term.written(names))
            }
        };
        match self {
            FreeWord::Letter(letter) => names[*letter].clone(),
            FreeWord::Product(factors) if factors.is_empty() => "id".into(),
            FreeWord::Product(factors) => factors
                .iter()
                .map(|term| term.written(names))
                .collect::<Vec<_>>()
                .join("*"),
            FreeWord::Power(base, exponent) => format!("{}^{exponent}", bracketed(base)),
            FreeWord::Raised(base, _) => format!("{}^(…)", bracketed(base)),
            FreeWord::Conjugate(pair) => format!("{}^{}", bracketed(&pair[0]), bracketed(&pair[1])),
            FreeWord::Commutator(pair) => {
                format!("[{}, {}]", pair[0].written(names), pair[1].written(names))
            }
        }
    }

    /// Its value in a group, given that of each letter.
    pub fn element(&self, on: &BudgetedGroup, letters: &[Element]) -> Result<Element, Halt> {
        let value = |word: &FreeWord| word.element(on, letters);
        match self {
            FreeWord::Letter(letter) => Ok(letters[*letter].clone()),
            FreeWord::Product(factors) => {
                factors.iter().try_fold(on.group.identity(), |left, right| {
                    on.multiply(&left, &value(right)?)
                })
            }
            FreeWord::Power(base, exponent) => on.power(&value(base)?, exponent),
            FreeWord::Raised(..) => {
                unreachable!("parameters have their values before a group is made")
            }
            FreeWord::Conjugate(pair) => on.conjugate(&value(&pair[0])?, &value(&pair[1])?),
            FreeWord::Commutator(pair) => on.commutator(&value(&pair[0])?, &value(&pair[1])?),
        }
    }

    pub fn value(
        &self,
        tower: &Tower,
        letters: &[Vec<Poly>],
        budget: &Budget,
    ) -> Result<Vec<Poly>, Halt> {
        let value = |term: &FreeWord| term.value(tower, letters, budget);
        let law = tower.law(budget);
        budget.spend(1 + tower.length() / 8)?;
        match self {
            FreeWord::Letter(letter) => Ok(letters[*letter].clone()),
            FreeWord::Product(factors) => {
                let mut product = tower.identity();
                for factor in factors {
                    law.multiply_in_place(&mut product, &value(factor)?)?;
                }
                Ok(product)
            }
            FreeWord::Power(base, exponent) if *exponent == IBig::from(-1) => {
                law.inverse(&value(base)?)
            }
            FreeWord::Power(base, exponent) => law.power(&value(base)?, &exponent.clone().into()),
            FreeWord::Raised(base, exponent) => law.power(&value(base)?, exponent),
            FreeWord::Conjugate(pair) => law.conjugate(&value(&pair[0])?, &value(&pair[1])?),
            FreeWord::Commutator(pair) => law.commutator(&value(&pair[0])?, &value(&pair[1])?),
        }
    }
}
