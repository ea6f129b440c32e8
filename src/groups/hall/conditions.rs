//! Consistency as equations in the t_ijk, derived as in the paper's first lemma: collect both
//! sides of an overlap in symbols, and compare the exponents.

use std::sync::OnceLock;

use ibig::IBig;

use super::Overlap;
use super::generic::{symbolic_commutator, tower_up_to, zero_product};
use super::overlap::overlap_sides;
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Triple};
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Budget, Halt, MAX_GENERIC_LENGTH};
use crate::groups::presentation::Presentation;

/// A polynomial in the t_ijk that is 0 in every consistent presentation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub overlap: Triple,
    pub poly: Poly,
}

impl Condition {
    /// The constants in the terms that are not zero, which are the ones that upset the equation.
    pub fn constants_at_fault(&self, t: &Presentation) -> impl Iterator<Item = Triple> {
        let live = self
            .poly
            .terms()
            .iter()
            .filter(|term| !term.evaluate(&|var| t.value_of(var)).is_zero());
        live.flat_map(|term| term.monomial.factors())
            .filter_map(|factor| match factor.var() {
                Var::T(triple) => Some(triple),
                _ => None,
            })
    }

    pub fn value(&self, t: &Presentation) -> IBig {
        self.poly.evaluate(&|var| t.value_of(var))
    }
}

/// The difference of an overlap's two sides at the exponent of one generator.
fn condition(overlap: Triple, at: Gen, budget: &Budget) -> Result<Condition, Halt> {
    let tower = tower_up_to(overlap.i, at.number(), budget)?;
    let commutator = |pair| symbolic_commutator(pair, at.number());
    let [left, right] = overlap_sides(&tower.law(budget), overlap, commutator)?;
    Ok(Condition {
        overlap,
        poly: &right[at.index()] - &left[at.index()],
    })
}

impl Condition {
    /// Drops the multiples of t123 t345, shifted to start at this overlap, if `holds` says that
    /// the product is zero. Then makes the first term positive.
    fn tidied(mut self, length: usize, holds: impl Fn([Var; 2]) -> bool) -> Self {
        if let Some(product) = zero_product(self.overlap.i, length).filter(|p| holds(*p)) {
            self.poly.drop_multiples_of(product);
        }
        if self
            .poly
            .terms()
            .first()
            .is_some_and(|term| term.coefficient.is_negative())
        {
            self.poly = -&self.poly;
        }
        self
    }
}

/// The two conditions for length 5, from the overlaps (g4 g2) g1 and (g3 g2) g1.
pub fn paper_conditions() -> &'static [Condition] {
    static CONDITIONS: OnceLock<Vec<Condition>> = OnceLock::new();
    CONDITIONS.get_or_init(|| {
        let derived = |(ijk, given_the_first)| {
            let condition = condition(Triple::digits(ijk), Gen::at(4), &Budget::default());
            Some(condition.ok()?.tidied(5, |_| given_the_first))
        };
        [(124, false), (123, true)]
            .into_iter()
            .filter_map(derived)
            .collect()
    })
}

/// The equation that a failing overlap violates, if it shows within the first seven generators.
pub fn violated_condition(
    overlap: &Overlap,
    t: &Presentation,
    budget: &Budget,
) -> Result<Option<Condition>, Halt> {
    let at = overlap.first_difference();
    if at.number() > MAX_GENERIC_LENGTH {
        return Ok(None);
    }
    let holds = |product: [Var; 2]| product.iter().any(|var| t.value_of(*var).is_zero());
    Ok(Some(
        condition(overlap.triple, at, budget)?.tidied(at.number(), holds),
    ))
}

/// The order of g5 in the group that an inconsistent presentation of length 5 really defines.
pub fn collapse(t: &Presentation) -> Option<IBig> {
    let conditions = if t.length() == 5 {
        paper_conditions()
    } else {
        &[]
    };
    let order = conditions
        .iter()
        .fold(IBig::from(0), |order, c| gcd(&order, &c.value(t)));
    (!order.is_zero()).then_some(order)
}
