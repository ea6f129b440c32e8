//! Torsion, and the questions about finite subgroups.

use ibig::IBig;

use super::{BudgetedGroup, Filtered, Subgroup};
use crate::algebra::primes::factorisation;
use crate::base::integer::{Integer, lcm};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::Element;

/// A generator of a lower central factor, and that factor's number.
struct Weighted {
    element: Element,
    weight: usize,
}

impl Subgroup {
    /// The number of members. `None` is infinite.
    pub fn size(&self) -> Option<IBig> {
        self.index(&Subgroup::trivial(&self.group))
    }

    pub fn torsion_subgroup(&self, budget: &Budget) -> Result<Subgroup, Halt> {
        if self.hirsch_length() == 0 {
            return Ok(self.clone());
        }
        self.isolator(&Subgroup::trivial(&self.group), budget)
    }

    /// The members whose order is a power of the prime p.
    pub fn sylow_subgroup(&self, p: &IBig, budget: &Budget) -> Result<Subgroup, Problem> {
        if *p < IBig::from(2) || factorisation(p, budget)? != [(p.clone(), 1)] {
            return Err(Problem::new("a Sylow subgroup needs a prime"));
        }
        Ok(self.torsion_subgroup(budget)?.primary_part(p, budget)?)
    }

    /// A finite nilpotent group is the product of its Sylow subgroups, so a power kills the others.
    pub(super) fn primary_part(&self, p: &IBig, budget: &Budget) -> Result<Subgroup, Halt> {
        let (on, mut others) = (&self.on(budget), self.size().unwrap_or(IBig::from(1)));
        while (&others % p).is_zero() {
            budget.spend(1 + others.bits() / 64)?;
            others /= p;
        }
        let powers = self.generators().into_iter().map(|u| on.power(&u, &others));
        let powers = powers.collect::<Result<Vec<_>, _>>()?;
        Subgroup::closure(on, powers.clone(), &powers)
    }

    /// The least common multiple of the members' orders. `None` if the subgroup is infinite.
    ///
    /// In class c, (u1^e1 … un^en)^m is a polynomial map of weighted degree at most c in the e. So
    /// it is trivial if it is so for the e ≥ 0 of weight at most c.
    pub fn exponent(&self, budget: &Budget) -> Result<Option<IBig>, Halt> {
        if self.hirsch_length() > 0 {
            return Ok(None);
        }
        let (series, trivial) = (
            self.lower_central_series(budget)?,
            Subgroup::trivial(&self.group),
        );
        let mut letters = Vec::new();
        for (place, term) in series.iter().enumerate() {
            let orders = term.relative_orders(series.get(place + 1).unwrap_or(&trivial));
            for (element, (_, order)) in term.sequence().zip(orders) {
                if order.is_some_and(|order| !order.is_one()) {
                    letters.push(Weighted {
                        element: element.clone(),
                        weight: place + 1,
                    });
                }
            }
        }
        let identity = self.group.identity();
        common_order(&self.on(budget), &identity, &letters, series.len()).map(Some)
    }

    /// All members, in the order of their exponents. `None` if the subgroup is infinite.
    pub fn elements(&self, budget: &Budget) -> Result<Option<Vec<Element>>, Halt> {
        self.right_transversal(&Subgroup::trivial(&self.group), budget)
    }
}

/// The least common multiple of the orders of `word` times each ordered word of at most this weight.
fn common_order(
    on: &BudgetedGroup,
    word: &Element,
    letters: &[Weighted],
    weight: usize,
) -> Result<IBig, Halt> {
    let mut common = on.group.order(word, on.budget)?.unwrap_or(IBig::from(1));
    for (place, letter) in letters.iter().enumerate() {
        let Some(left) = weight.checked_sub(letter.weight) else {
            break;
        };
        let longer = on.multiply(word, &letter.element)?;
        common = lcm([
            &common,
            &common_order(on, &longer, &letters[place..], left)?,
        ]);
    }
    Ok(common)
}
