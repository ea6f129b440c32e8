//! The same polynomial in ordinary powers, where it needs a denominator.

use ibig::IBig;

use super::{Monomial, Poly, Term};
use crate::base::integer::{Integer, gcd, lcm};
use crate::base::limits::{Budget, Halt};

/// `numerator / denominator` in lowest terms. Here a factor of degree k means v^k, not s_k(v).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InPowers {
    pub numerator: Poly,
    pub denominator: IBig,
}

impl Poly {
    pub fn in_powers(&self, budget: &Budget) -> Result<InPowers, Halt> {
        let denominators: Vec<IBig> = self
            .terms()
            .iter()
            .map(|t| factorials(&t.monomial))
            .collect();
        let common = lcm(&denominators);
        let mut terms = Vec::new();
        for (term, denominator) in self.terms().iter().zip(&denominators) {
            let coefficient = &term.coefficient * (&common / denominator);
            let mut expansion = vec![Term {
                monomial: Monomial::default(),
                coefficient,
            }];
            for factor in term.monomial.factors() {
                budget.spend((expansion.len() + factor.degree()) * factor.degree())?;
                budget.admit_terms(terms.len() / 4 + expansion.len() * factor.degree())?;
                let falling = falling_factorial(factor.degree());
                let multiples = |term: Term| {
                    falling
                        .iter()
                        .enumerate()
                        .skip(1)
                        .map(move |(power, c)| Term {
                            monomial: term.monomial.with_degree_in(factor.var(), power),
                            coefficient: &term.coefficient * c,
                        })
                };
                expansion = expansion.into_iter().flat_map(multiples).collect();
            }
            terms.extend(expansion);
        }
        let numerator = Poly::from_iter(terms);
        let content = numerator.terms().iter().fold(common.clone(), |g, term| {
            if g.is_one() {
                g
            } else {
                gcd(&g, &term.coefficient)
            }
        });
        Ok(InPowers {
            numerator: numerator.map_coefficients(|c| c / &content),
            denominator: common / content,
        })
    }
}

fn factorials(monomial: &Monomial) -> IBig {
    let factors = monomial
        .factors()
        .iter()
        .flat_map(|factor| 2..=factor.degree());
    factors.fold(IBig::from(1), |product, k| product * k)
}

/// The coefficients of v (v − 1) … (v − k + 1), which are Stirling numbers of the first kind.
fn falling_factorial(k: usize) -> Vec<IBig> {
    let mut coefficients = vec![IBig::from(1)];
    for root in 0..k {
        coefficients.insert(0, IBig::from(0));
        for power in 0..=root {
            let shift = &coefficients[power + 1] * root;
            coefficients[power] -= shift;
        }
    }
    coefficients
}
