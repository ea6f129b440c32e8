//! What the coefficient of a term comes to in a whole family.

use ibig::IBig;

use super::{Atom, Expansion, GroupedTerm, Math, Speller};
use crate::algebra::poly::{Poly, Scalar, Term, Var};
use crate::base::limits::{Budget, Halt};
use crate::groups::parametric::Parametric;

/// The sum with the family's constants put in, as a polynomial in the parameters.
fn in_parameters(summands: &[Term], family: &Parametric, basis: Expansion) -> Result<Poly, Halt> {
    let (mut sum, budget) = (Poly::ZERO, &Budget::default().brief());
    let value = |var| match var {
        Var::T(triple) => family.get(triple),
        parameter => parameter.into(),
    };
    for summand in summands
        .iter()
        .filter(|summand| !has_a_zero_factor(summand, family))
    {
        let mut product = Poly::from(summand.coefficient.clone());
        for factor in summand.monomial.factors() {
            let base = value(factor.var());
            product = match basis.is_binomial_in(factor.var()) {
                true => product.times(&base.binomial(factor.degree(), budget)?, budget)?,
                false => (0..factor.degree())
                    .try_fold(product, |so_far, _| so_far.times(&base, budget))?,
            };
        }
        sum += product;
    }
    Ok(sum)
}

fn has_a_zero_factor(summand: &Term, family: &Parametric) -> bool {
    let mut vars = summand.monomial.factors().iter().map(|factor| factor.var());
    vars.any(|var| matches!(var, Var::T(triple) if family.get(triple).is_zero()))
}

/// A sum that is too large to multiply out is not claimed to vanish.
pub(super) fn vanishes_in(summands: &[Term], family: &Parametric, basis: Expansion) -> bool {
    in_parameters(summands, family, basis).is_ok_and(|sum| sum.is_zero())
}

impl Speller<'_> {
    /// Why a term vanishes for all values, or else what its coefficient comes to.
    pub(super) fn reason_in(&self, term: &GroupedTerm, family: &Parametric) -> Math {
        let Ok(numerator) = in_parameters(&term.coefficient, family, self.basis) else {
            return Math::text("its coefficient is too large to write out");
        };
        if numerator.is_zero() {
            let zero = Atom::Equals + Math::integer(&IBig::from(0));
            let mut constants = Vec::from_iter(term.coefficient.iter().flat_map(|summand| {
                summand
                    .monomial
                    .factors()
                    .iter()
                    .find_map(|factor| match factor.var() {
                        Var::T(triple) if family.get(triple).is_zero() => Some(triple),
                        _ => None,
                    })
            }));
            let has_one_in_each = constants.len() == term.coefficient.len();
            constants.sort();
            constants.dedup();
            let cause = match has_one_in_each {
                true => Math::joined(
                    constants.into_iter().map(|t| Atom::Constant(t).into()),
                    Atom::Equals,
                ),
                false => Speller {
                    under: None,
                    ..*self
                }
                .in_symbols(&term.coefficient),
            };
            return cause + zero + Math::text(" in the whole family");
        }
        let coefficient = Scalar {
            numerator,
            denominator: term.denominator.clone(),
        };
        Math::text("its coefficient is ") + Speller::naming(&family.names()).in_powers(&coefficient)
    }
}
