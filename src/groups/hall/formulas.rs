//! The five kinds of polynomial, expanded from a tower for display.

use super::Tower;
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Product,
    Power,
    Inverse,
    Commutator,
    Swap,
}

impl Kind {
    pub const ALL: [Kind; 5] = [
        Kind::Product,
        Kind::Power,
        Kind::Inverse,
        Kind::Commutator,
        Kind::Swap,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Product => "product",
            Kind::Power => "power",
            Kind::Inverse => "inverse",
            Kind::Commutator => "commutator",
            Kind::Swap => "swap",
        }
    }

    /// The letter of its polynomials; p, k and r are the paper's.
    pub fn letter(self) -> &'static str {
        match self {
            Kind::Product => "p",
            Kind::Power => "k",
            Kind::Inverse => "q",
            Kind::Commutator => "c",
            Kind::Swap => "r",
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
pub fn formulas(tower: &Tower, kind: Kind, budget: &Budget) -> Result<Vec<Formula>, Halt> {
    let (a, b) = (tower.general(Var::A), tower.general(Var::B));
    let polys = match kind {
        Kind::Product => product(tower, a, &b, budget)?,
        Kind::Power => power(tower, &a, &product(tower, a.clone(), &b, budget)?, budget)?,
        Kind::Inverse => tower.inverse(&a, budget)?,
        Kind::Commutator => tower.commutator(&a, &b, budget)?,
        Kind::Swap => return swaps(tower, budget),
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
        tower.append(&mut a, s, &b[s.index()], budget)?;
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
