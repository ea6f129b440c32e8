//! A word in abstract generators, as a tree that keeps its powers, conjugates and commutators.

use ibig::IBig;

use crate::algebra::poly::Poly;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{GroupLaw, Tower};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A generator, numbered from 0.
    Letter(usize),
    Product(Vec<Term>),
    Power(Box<Term>, IBig),
    Conjugate(Box<[Term; 2]>),
    Commutator(Box<[Term; 2]>),
}

impl Term {
    pub const IDENTITY: Term = Term::Product(Vec::new());

    pub fn power(self, exponent: impl Into<IBig>) -> Term {
        let exponent = exponent.into();
        if exponent.is_one() {
            self
        } else {
            Term::Power(self.into(), exponent)
        }
    }

    pub fn conjugate(self, by: Term) -> Term {
        Term::Conjugate([self, by].into())
    }

    pub fn commutator(self, with: Term) -> Term {
        Term::Commutator([self, with].into())
    }

    pub fn times(self, other: Term) -> Term {
        let mut factors = if let Term::Product(factors) = self {
            factors
        } else {
            vec![self]
        };
        factors.push(other);
        Term::Product(factors)
    }

    fn parts(&self) -> &[Term] {
        match self {
            Term::Letter(_) => &[],
            Term::Product(factors) => factors,
            Term::Power(base, _) => std::slice::from_ref(base),
            Term::Conjugate(pair) | Term::Commutator(pair) => &**pair,
        }
    }

    /// The letters in order, with their repeats.
    pub fn letters(&self) -> Vec<usize> {
        if let Term::Letter(letter) = self {
            vec![*letter]
        } else {
            self.parts().iter().flat_map(Term::letters).collect()
        }
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().iter().map(Term::depth).max().unwrap_or(0)
    }

    /// The length of the longest commutator in it.
    pub fn weight(&self) -> usize {
        let weights = self.parts().iter().map(Term::weight);
        match self {
            Term::Conjugate(_) | Term::Commutator(_) => weights.sum(),
            _ => weights.max().unwrap_or(1),
        }
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Term::size).sum::<usize>()
    }

    pub fn renumbered(&self, new: &impl Fn(usize) -> usize) -> Term {
        let both = |pair: &[Term; 2]| Box::new(pair.each_ref().map(|term| term.renumbered(new)));
        match self {
            Term::Letter(letter) => Term::Letter(new(*letter)),
            Term::Product(factors) => {
                Term::Product(factors.iter().map(|term| term.renumbered(new)).collect())
            }
            Term::Power(base, exponent) => base.renumbered(new).power(exponent.clone()),
            Term::Conjugate(pair) => Term::Conjugate(both(pair)),
            Term::Commutator(pair) => Term::Commutator(both(pair)),
        }
    }

    /// Writes the word as an expression of the calculator.
    pub fn written(&self, names: &[String]) -> String {
        let bracketed = |term: &Term| {
            if let Term::Letter(_) = term {
                term.written(names)
            } else {
                format!("({})", term.written(names))
            }
        };
        match self {
            Term::Letter(letter) => names[*letter].clone(),
            Term::Product(factors) if factors.is_empty() => "id".into(),
            Term::Product(factors) => factors
                .iter()
                .map(|term| term.written(names))
                .collect::<Vec<_>>()
                .join("*"),
            Term::Power(base, exponent) => format!("{}^{exponent}", bracketed(base)),
            Term::Conjugate(pair) => format!("{}^{}", bracketed(&pair[0]), bracketed(&pair[1])),
            Term::Commutator(pair) => {
                format!("[{}, {}]", pair[0].written(names), pair[1].written(names))
            }
        }
    }

    pub fn value(
        &self,
        tower: &Tower,
        letters: &[Vec<Poly>],
        budget: &Budget,
    ) -> Result<Vec<Poly>, Halt> {
        let value = |term: &Term| term.value(tower, letters, budget);
        let law = tower.law(budget);
        budget.spend(1 + tower.length() / 8)?;
        match self {
            Term::Letter(letter) => Ok(letters[*letter].clone()),
            Term::Product(factors) => {
                let mut product = tower.identity();
                for factor in factors {
                    law.multiply_in_place(&mut product, &value(factor)?)?;
                }
                Ok(product)
            }
            Term::Power(base, exponent) if *exponent == IBig::from(-1) => {
                law.inverse(&value(base)?)
            }
            Term::Power(base, exponent) => law.power(&value(base)?, &exponent.clone().into()),
            Term::Conjugate(pair) => law.conjugate(&value(&pair[0])?, &value(&pair[1])?),
            Term::Commutator(pair) => law.commutator(&value(&pair[0])?, &value(&pair[1])?),
        }
    }
}
