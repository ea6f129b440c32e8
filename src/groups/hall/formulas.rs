//! The five kinds of polynomial, expanded from a tower for display.

use super::{GroupLaw, Tower};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Product,
    Power,
    Inverse,
    Commutator,
    Swap,
}

impl Operation {
    pub const ALL: [Operation; 5] = [
        Operation::Product,
        Operation::Power,
        Operation::Inverse,
        Operation::Commutator,
        Operation::Swap,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Operation::Product => "product",
            Operation::Power => "power",
            Operation::Inverse => "inverse",
            Operation::Commutator => "commutator",
            Operation::Swap => "swap",
        }
    }

    /// The letter of its polynomials; p, k and r are the paper's.
    pub fn letter(self) -> &'static str {
        match self {
            Operation::Product => "p",
            Operation::Power => "k",
            Operation::Inverse => "q",
            Operation::Commutator => "c",
            Operation::Swap => "r",
        }
    }
}

/// The exponent of gk in a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    /// For a swap gj^x gi^y, the two generators.
    pub pair: Option<Pair>,
    pub k: Gen,
    pub poly: Poly,
}

/// Every polynomial of one kind. Of the swap polynomials, those that are zero are left out.
pub fn formulas(tower: &Tower, kind: Operation, budget: &Budget) -> Result<Vec<Formula>, Halt> {
    let (a, b) = (tower.general(Var::A), tower.general(Var::B));
    let polys = match kind {
        Operation::Product => product(tower, a, &b, budget)?,
        Operation::Power => power(tower, &a, &product(tower, a.clone(), &b, budget)?, budget)?,
        Operation::Inverse => tower.law(budget).inverse(&a)?,
        Operation::Commutator => tower.law(budget).commutator(&a, &b)?,
        Operation::Swap => return swaps(tower, budget),
    };
    budget.admit_terms(polys.iter().map(|poly| poly.terms().len()).sum())?;
    Ok(Gen::all(tower.length())
        .zip(polys)
        .map(|(k, poly)| Formula {
            pair: None,
            k,
            poly,
        })
        .collect())
}

fn product(
    tower: &Tower,
    mut a: Vec<Poly>,
    b: &[Poly],
    budget: &Budget,
) -> Result<Vec<Poly>, Halt> {
    for s in Gen::all(tower.length()) {
        tower.law(budget).append(&mut a, s, &b[s.index()])?;
        budget.admit_terms(a.iter().map(|poly| poly.terms().len()).sum())?;
        budget.report(s.number(), tower.length());
    }
    Ok(a)
}

/// k(x + 1) = p(k(x), a), solved by summation over x for one exponent after another.
fn power(tower: &Tower, a: &[Poly], product: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
    let mut power = tower.identity();
    for (k, p) in product.iter().enumerate() {
        let step = tower
            .substitution(budget)
            .apply(&(p - &a[k]), &|var| match var {
                Var::A(j) => Some(&power[j.index()]),
                Var::B(j) => Some(&a[j.index()]),
                _ => None,
            })?;
        power[k] = step.summed_over(Var::X);
    }
    Ok(power)
}

fn swaps(tower: &Tower, budget: &Budget) -> Result<Vec<Formula>, Halt> {
    let mut formulas = Vec::new();
    for pair in Pair::all(tower.length()) {
        let polys = tower.swap(pair, &Var::X.into(), &Var::Y.into(), budget)?;
        let live = Gen::all(tower.length())
            .zip(polys)
            .filter(|(_, poly)| !poly.is_zero());
        formulas.extend(live.map(|(k, poly)| Formula {
            pair: Some(pair),
            k,
            poly,
        }));
        budget.admit_terms(formulas.len())?;
    }
    Ok(formulas)
}
