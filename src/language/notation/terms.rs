//! Polynomials as the paper writes them: one term per monomial in the exponents, with a
//! coefficient in the constants.

use std::collections::BTreeMap;

use ibig::IBig;

use super::{Atom, Math};
use crate::algebra::poly::{Factor, Monomial, Poly, Term, Var};
use crate::base::index::{Gen, Triple};
use crate::base::integer::{Integer, binomial, gcd};
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// What a factor of degree k in v means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Expansion {
    /// s_k(v)
    #[default]
    Binomial,
    /// s_k(v) for an exponent, as in the paper, and v^k for a constant or a parameter.
    Mixed,
    /// v^k
    Powers,
}

/// Whether, in a Hall polynomial, this belongs to the coefficients.
pub(super) fn is_of_the_group(var: Var) -> bool {
    var.is_constant() || var.is_named()
}

impl Expansion {
    pub(super) fn is_binomial_in(self, var: Var) -> bool {
        self == Expansion::Binomial || self == Expansion::Mixed && !is_of_the_group(var)
    }

    pub fn value(self, monomial: &Monomial, at: &impl Fn(Var) -> IBig) -> IBig {
        let of_factor = |factor: &Factor| match (self.is_binomial_in(factor.var()), factor.degree())
        {
            (_, 1) => at(factor.var()),
            (true, k) => binomial(&at(factor.var()), k),
            (false, k) => at(factor.var()).pow(k),
        };
        monomial
            .factors()
            .iter()
            .fold(IBig::from(1), |product, factor| product * of_factor(factor))
    }
}

/// `coefficient · monomial / denominator`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupedTerm {
    pub monomial: Monomial,
    /// Never empty.
    pub coefficient: Vec<Term>,
    pub denominator: IBig,
}

impl GroupedTerm {
    /// The constants in its coefficient. If they have been substituted, those that lead from its generators to gk.
    pub fn constants(&self, t: &Presentation, k: Gen) -> Vec<Triple> {
        let factors = self
            .coefficient
            .iter()
            .flat_map(|term| term.monomial.factors());
        let written: Vec<Triple> = factors
            .filter_map(|factor| {
                if let Var::T(triple) = factor.var() {
                    Some(triple)
                } else {
                    None
                }
            })
            .collect();
        if !written.is_empty() {
            return written;
        }
        let generators = self
            .monomial
            .factors()
            .iter()
            .filter_map(|factor| match factor.var() {
                Var::A(g) | Var::B(g) => Some(g),
                _ => None,
            });
        t.constants_reached_from(generators, k)
    }

    /// The terms of `poly / denominator`, by degree and then by their constants.
    pub fn all(poly: &Poly, denominator: &IBig) -> Vec<GroupedTerm> {
        GroupedTerm::grouped(poly, denominator, Var::is_constant)
    }

    pub(super) fn grouped(
        poly: &Poly,
        denominator: &IBig,
        is_coefficient: impl Fn(Var) -> bool + Copy,
    ) -> Vec<GroupedTerm> {
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        for Term {
            monomial,
            coefficient,
        } in poly.terms()
        {
            let summand = Term {
                monomial: monomial.part(is_coefficient),
                coefficient: coefficient.clone(),
            };
            groups
                .entry(monomial.part(|var| !is_coefficient(var)))
                .or_default()
                .push(summand);
        }
        let in_lowest_terms = |(monomial, mut coefficient): (Monomial, Vec<Term>)| {
            coefficient.sort_by(|s, t| {
                (s.monomial.degree(), &s.monomial).cmp(&(t.monomial.degree(), &t.monomial))
            });
            let common = coefficient
                .iter()
                .fold(denominator.clone(), |g, s| gcd(&g, &s.coefficient));
            coefficient
                .iter_mut()
                .for_each(|summand| summand.coefficient /= &common);
            coefficient.shrink_to_fit();
            GroupedTerm {
                monomial,
                coefficient,
                denominator: denominator / common,
            }
        };
        let mut terms: Vec<_> = groups.into_iter().map(in_lowest_terms).collect();
        terms.sort_by_cached_key(|term| {
            let right = term.monomial.part(|var| matches!(var, Var::B(_) | Var::Y));
            (
                term.monomial.is_one(),
                term.monomial.degree(),
                term.coefficient[0].monomial.clone(),
                right,
            )
        });
        terms
    }

    /// The same term with the constants in powers, as people write them, and not in binomials.
    pub fn with_constants_in_powers(self, budget: &Budget) -> Result<Self, Halt> {
        if self
            .coefficient
            .iter()
            .all(|summand| summand.monomial.degree() == summand.monomial.factors().len())
        {
            return Ok(self);
        }
        let expanded = Poly::from_iter(self.coefficient).in_powers(budget)?;
        let mut coefficient = expanded.numerator.terms().to_vec();
        coefficient.sort_by(|s, t| {
            (s.monomial.degree(), &s.monomial).cmp(&(t.monomial.degree(), &t.monomial))
        });
        Ok(GroupedTerm {
            coefficient,
            denominator: expanded.denominator * self.denominator,
            ..self
        })
    }

    pub fn vanishes_under(&self, t: &Presentation, basis: Expansion) -> bool {
        self.coefficient_under(t, basis).is_zero()
    }

    /// What the term adds to its polynomial at a point, in lowest terms.
    pub fn contribution(&self, basis: Expansion, at: &impl Fn(Var) -> IBig) -> Math {
        let summands = self.coefficient.iter();
        let coefficient = summands.fold(IBig::from(0), |sum, s| {
            sum + &s.coefficient * basis.value(&s.monomial, at)
        });
        let numerator = coefficient * basis.value(&self.monomial, at);
        let common = gcd(&numerator, &self.denominator);
        let (whole, denominator) = (
            Math::integer(&(numerator / &common)),
            &self.denominator / common,
        );
        if denominator.is_one() {
            whole
        } else {
            whole + Atom::Over + Math::integer(&denominator)
        }
    }

    /// The numerator of the coefficient.
    pub fn coefficient_under(&self, t: &Presentation, basis: Expansion) -> IBig {
        let values = self
            .coefficient
            .iter()
            .map(|summand| summand_value(summand, t, basis));
        values.fold(IBig::from(0), |sum, value| sum + value)
    }
}

pub(super) fn summand_value(summand: &Term, t: &Presentation, basis: Expansion) -> IBig {
    &summand.coefficient * basis.value(&summand.monomial, &|var| t.value_of(var))
}
