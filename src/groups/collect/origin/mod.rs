//! Which swaps of a symbolic collection produce one term of a polynomial.
//!
//! The last exponent of gk is the sum of those that stood in the word and those that the swaps
//! wrote, so each has a share in each term. Exponents that the term does not contain are put to
//! zero first, which leaves the term as it is and the word short.

mod ledger;
mod stages;

pub use ledger::{Excerpt, Ledger, Link};
pub use stages::{Method, Purpose, Stage};

use ibig::IBig;

use crate::algebra::poly::{Monomial, Poly, Scalar, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::{Formula, Operation, Tower};

/// One term of one polynomial.
pub struct Target {
    pub kind: Operation,
    pub pair: Option<Pair>,
    pub k: Gen,
    /// In the exponents only; the constants belong to its coefficient.
    pub monomial: Monomial,
    /// Whether the monomial, and so every share, is in powers and not in binomials.
    pub in_powers: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The syllable at this place in the word, which only merges.
    Syllable(usize),
    /// The swap at this place in the ledger.
    Swap(usize),
}

pub struct Share {
    pub source: Source,
    /// The terms of the exponent of gk that lead to the target.
    pub written: Poly,
    /// What they add to it. Never zero.
    pub amount: Scalar,
}

/// One collection and its shares, in the order in which they arise.
pub struct Account {
    pub stage: Stage,
    pub ledger: Ledger,
    pub shares: Vec<Share>,
}

fn in_exponents(monomial: &Monomial) -> Monomial {
    monomial.part(|var| !var.is_constant())
}

fn divides(small: &Monomial, large: &Monomial) -> bool {
    let mut factors = small.factors().iter();
    factors.all(|factor| factor.degree() <= large.degree_in(factor.var()))
}

impl Target {
    /// The collections that add to this term. `known` saves deriving its kind of polynomial again.
    pub fn accounts(
        &self,
        tower: &Tower,
        known: Option<&[Formula]>,
        method: Method,
        budget: &Budget,
    ) -> Result<Vec<Account>, Halt> {
        let mut accounts = Vec::new();
        for stage in stages::stages(self, tower, known, method, budget)? {
            let ledger = Ledger::of(&stage.word, self, tower, budget)?;
            let standing = (stage.word.syllables().iter().enumerate())
                .skip(stage.counted_from)
                .filter(|(_, syllable)| syllable.generator == self.k)
                .map(|(place, syllable)| (Source::Syllable(place), syllable.exponent.to_poly()));
            let swapped = ledger
                .written(self.k)
                .map(|(place, poly)| (Source::Swap(place), poly.clone()));
            let mut shares = Vec::new();
            for (source, mut written) in standing.chain(swapped) {
                written.retain(|monomial| self.is_fed_by(monomial, stage.purpose));
                let amount = self.amount(&written, stage.purpose, budget)?;
                if !amount.is_zero() {
                    shares.push(Share {
                        source,
                        written,
                        amount,
                    });
                }
            }
            if !shares.is_empty() {
                accounts.push(Account {
                    stage,
                    ledger,
                    shares,
                });
            }
        }
        Ok(accounts)
    }

    /// Without the terms that cannot lead to this one: products and binomials never lower a degree
    /// in the binomial basis.
    pub fn relevant_part(&self, mut poly: Poly) -> Poly {
        if !self.in_powers {
            poly.retain(|monomial| divides(&in_exponents(monomial), &self.monomial));
        }
        poly
    }

    fn is_fed_by(&self, monomial: &Monomial, purpose: Purpose) -> bool {
        let raise = |m: Monomial, var: &Var| m.with_degree_in(*var, m.degree_in(*var) + 1);
        let summed = (purpose.summed_over().iter()).fold(in_exponents(monomial), raise);
        // s_k(v) expands into v, …, v^k.
        let expands_to_it = || {
            summed.factors().len() == self.monomial.factors().len()
                && divides(&self.monomial, &summed)
        };
        summed == self.monomial || self.in_powers && expands_to_it()
    }

    fn amount(&self, written: &Poly, purpose: Purpose, budget: &Budget) -> Result<Scalar, Halt> {
        let sign = IBig::from(if purpose.is_subtracted() { -1 } else { 1 });
        let summed = (purpose.summed_over().iter())
            .fold(written.scaled(&sign), |poly, var| poly.summed_over(*var));
        if !self.in_powers {
            return Ok(summed.into());
        }
        let mut expanded = summed.in_powers(budget)?;
        (expanded.numerator).retain(|monomial| in_exponents(monomial) == self.monomial);
        let divisor = Scalar {
            numerator: Poly::one(),
            denominator: expanded.denominator,
        };
        Scalar::from(expanded.numerator).times(&divisor, budget)
    }
}

pub fn total<'s>(
    shares: impl IntoIterator<Item = &'s Share>,
    budget: &Budget,
) -> Result<Scalar, Halt> {
    (shares.into_iter()).try_fold(Scalar::zero(), |sum, share| sum.plus(&share.amount, budget))
}
