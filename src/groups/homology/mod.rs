//! The homology of a torsion-free group, which is that of its nilmanifold.
//!
//! The complex has one cell for each set of generators. By Poincaré duality the boundaries from
//! the degrees k and n + 1 − k have the same Smith form, so only the lower half is computed.

mod cells;
mod monomials;
mod rational;
mod resolution;

use ibig::IBig;

use crate::algebra::sparse::{Divisors, divisors, rank};
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::classify::adapted;
use crate::groups::group::Group;
use crate::groups::lie::LieRing;
use crate::groups::presentation::Presentation;
use crate::groups::quotient::demands_on_tails;
use crate::groups::subgroup::AbelianGroup;
use cells::count;
use monomials::weights;
use resolution::Resolution;

/// As far as it was reached. Each list has an entry for each degree from 0 to the Hirsch length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homology {
    pub betti: Vec<Option<usize>>,
    /// The invariant factors, each dividing the next.
    pub torsion: Vec<Option<Vec<IBig>>>,
    /// Why some entries are missing.
    pub halt: Option<Halt>,
}

/// The boundaries from the lowest degrees, starting at that from degree 0.
struct Boundaries<T> {
    length: usize,
    lowest: Vec<T>,
}

impl<T: Default> Boundaries<T> {
    /// In a nilpotent group the boundaries from degrees 0 and 1 are zero.
    fn new(length: usize) -> Self {
        Boundaries {
            length,
            lowest: vec![T::default(), T::default()],
        }
    }

    fn mirrored(&self, degree: usize) -> usize {
        degree.min((self.length + 1).saturating_sub(degree))
    }

    fn of(&self, degree: usize) -> Option<&T> {
        self.lowest.get(self.mirrored(degree))
    }

    fn extend_to(
        &mut self,
        last: usize,
        mut boundary: impl FnMut(usize) -> Result<T, Halt>,
    ) -> Result<(), Halt> {
        for degree in self.lowest.len()..=last.min(self.length.div_ceil(2)) {
            self.lowest.push(boundary(degree)?);
        }
        Ok(())
    }
}

impl Boundaries<usize> {
    fn betti(&self, degree: usize) -> Option<usize> {
        Some(count(self.length, degree) - self.of(degree)? - self.of(degree + 1)?)
    }
}

/// The constants on which the resolution is shortest: the group's own, or those of an adapted basis.
fn lightest(group: &Group, budget: &Budget) -> Result<Presentation, Problem> {
    group.require_torsion_free("homology")?;
    let total = |t: &Presentation| weights(t).into_iter().fold(0, usize::saturating_add);
    let (own, other) = (
        group.presentation(),
        adapted(group, &budget.for_a_trial())?.form.presentation,
    );
    Ok(if total(&other) < total(own) {
        other
    } else {
        own.clone()
    })
}

/// Degrees 2 and 3 have methods of their own, which reach long groups.
fn integral(
    t: &Presentation,
    found: &mut Boundaries<Divisors>,
    last: usize,
    budget: &Budget,
) -> Result<(), Halt> {
    let mut resolution = Resolution::new(t, budget);
    found.extend_to(last, |degree| {
        budget.report(degree - 2, t.length().div_ceil(2));
        match degree {
            2 => {
                let relation = |pair| {
                    t.commutator(pair)
                        .map(|(k, x)| (k.index(), x.clone()))
                        .collect()
                };
                divisors(
                    t.non_commuting().into_iter().map(relation).collect(),
                    budget,
                )
            }
            3 => demands_on_tails(t, &budget.for_a_trial()),
            _ => divisors(resolution.matrix(degree)?, budget),
        }
    })
}

fn rational(
    ring: &LieRing,
    ranks: &mut Boundaries<usize>,
    last: usize,
    budget: &Budget,
) -> Result<(), Halt> {
    ranks.extend_to(last, |degree| {
        rank(rational::matrix(ring, degree, budget)?, budget)
    })
}

impl Homology {
    /// All that the budget reaches, the low degrees first.
    pub fn of(group: &Group, budget: &Budget) -> Result<Self, Problem> {
        let (n, t) = (group.length(), lightest(group, budget)?);
        let mut found = Boundaries::new(n);
        let halt = integral(&t, &mut found, n, budget).err();
        let lowest = found.lowest.iter().map(|divisors| divisors.rank).collect();
        let mut ranks = Boundaries { length: n, lowest };
        if halt.is_some() {
            let budget = &budget.for_one_of(2);
            let ring = LieRing::of(&Group::consistent(&t, budget)?, budget);
            // The Betti numbers cost less, and get as far as they can.
            drop(ring.and_then(|ring| rational(&ring, &mut ranks, n, budget)));
        }
        budget.poll()?;
        Ok(Homology {
            betti: (0..=n).map(|degree| ranks.betti(degree)).collect(),
            torsion: (0..=n)
                .map(|degree| Some(found.of(degree + 1)?.torsion.clone()))
                .collect(),
            halt,
        })
    }

    pub fn group(&self, degree: usize) -> Option<AbelianGroup> {
        Some(AbelianGroup {
            rank: self.betti[degree]?,
            torsion: self.torsion[degree].clone()?,
        })
    }
}

/// One degree alone. It is trivial above the Hirsch length.
pub fn homology_group(
    group: &Group,
    degree: usize,
    budget: &Budget,
) -> Result<AbelianGroup, Problem> {
    let (n, t) = (group.length(), lightest(group, budget)?);
    if degree > n {
        return Ok(AbelianGroup {
            rank: 0,
            torsion: Vec::new(),
        });
    }
    let mut found = Boundaries::new(n);
    let [from, to] = [degree, degree + 1].map(|degree| found.mirrored(degree));
    integral(&t, &mut found, from.max(to), budget)?;
    let (from, to) = (&found.lowest[from], &found.lowest[to]);
    Ok(AbelianGroup {
        rank: count(n, degree) - from.rank - to.rank,
        torsion: to.torsion.clone(),
    })
}

/// The Betti numbers up to this degree, or all of them.
pub fn betti_numbers(ring: &LieRing, last: usize, budget: &Budget) -> Result<Vec<usize>, Halt> {
    let (mut ranks, last) = (
        Boundaries::new(ring.dimension()),
        last.min(ring.dimension()),
    );
    rational(ring, &mut ranks, last + 1, budget)?;
    Ok((0..=last)
        .filter_map(|degree| ranks.betti(degree))
        .collect())
}

#[cfg(test)]
mod tests;
