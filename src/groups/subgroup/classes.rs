//! Counting the conjugacy classes of a finite subgroup H.
//!
//! The count is the product of those of the Sylow subgroups. In each, only classes modulo the centre
//! Z are visited, down the central series, and of those only one among the powers prime to p.

use ibig::IBig;

use super::{BudgetedGroup, Filtered, Sequence, Subgroup};
use crate::algebra::primes::factorisation;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

/// A cyclic factor of the central series of H/Z.
struct Factor<'f> {
    depth: usize,
    generator: &'f Element,
    order: IBig,
}

struct Census<'c> {
    on: BudgetedGroup<'c>,
    centre: &'c Sequence<Element>,
    centre_size: IBig,
    trivial: &'c Sequence<Element>,
}

impl Subgroup {
    /// `None` if the subgroup is infinite.
    pub fn nr_conjugacy_classes(&self, budget: &Budget) -> Result<Option<IBig>, Halt> {
        let Some(size) = self.size() else {
            return Ok(None);
        };
        let centre = self.centraliser(&self.generators(), budget)?;
        // The Sylow subgroups for the other primes are abelian, so they need not be found.
        let (mut count, mut abelian_part) = (IBig::from(1), size);
        for (p, _) in factorisation(&self.index(&centre).unwrap_or(IBig::from(1)), budget)? {
            let sylow = self.primary_part(&p, budget)?;
            abelian_part /= sylow.size().unwrap_or(IBig::from(1));
            count *= sylow.classes_of_p_group(&centre.primary_part(&p, budget)?, &p, budget)?;
        }
        Ok(Some(count * abelian_part))
    }

    fn classes_of_p_group(
        &self,
        centre: &Subgroup,
        p: &IBig,
        budget: &Budget,
    ) -> Result<IBig, Halt> {
        let factors = self.sequence().zip(self.relative_orders(centre));
        let factors: Vec<Factor> = factors
            .filter_map(|(generator, (depth, order))| {
                Some(Factor {
                    depth: depth.index(),
                    generator,
                    order: order.filter(|order| !order.is_one())?,
                })
            })
            .collect();
        let census = Census {
            on: self.on(budget),
            centre: &centre.sequence,
            centre_size: centre.size().unwrap_or(IBig::from(1)),
            trivial: &self.group.kernel_sequence(),
        };
        let mut count = census.centre_size.clone();
        for (place, factor) in factors.iter().enumerate() {
            // Powers prime to p permute the classes, so one leading exponent of each order serves.
            let (mut a, mut order) = (factor.generator.clone(), factor.order.clone());
            while !order.is_one() {
                let alike = &order - &order / p;
                count += alike * census.classes_over(&a, &self.sequence, &factors[place + 1..])?;
                (a, order) = (census.on.power(&a, p)?, order / p);
            }
        }
        Ok(count)
    }
}

impl Census<'_> {
    /// How many classes meet the coset of a modulo these factors and Z. `stabiliser` fixes that coset.
    fn classes_over(
        &self,
        a: &Element,
        stabiliser: &Sequence<Element>,
        factors: &[Factor],
    ) -> Result<IBig, Halt> {
        let on = &self.on;
        // The classes that a descent fuses: the index of its kernel.
        let fused = |modulo: &Sequence<Element>, last: usize| {
            let descent = stabiliser.clone().descend(on, |x| {
                let residue = modulo.residue(on, on.commutator(a, x)?)?;
                Ok(residue.filter(|residue| residue.depth <= last))
            })?;
            let index = descent.pivots.iter().fold(IBig::from(1), |index, pivot| {
                index * (&pivot.value.modulus / &pivot.value.numerator)
            });
            Ok::<_, Halt>((descent.kernel, index))
        };
        on.budget.spend(on.height())?;
        let Some((factor, deeper)) = factors.split_first() else {
            return Ok(&self.centre_size / fused(self.trivial, usize::MAX)?.1);
        };
        let (stabiliser, index) = fused(self.centre, factor.depth)?;
        let (mut a, mut left, mut count) = (a.clone(), &factor.order / index, IBig::from(0));
        while !left.is_zero() {
            count += self.classes_over(&a, &stabiliser, deeper)?;
            a = on.multiply(&a, factor.generator)?;
            left -= 1;
        }
        Ok(count)
    }
}
