//! A random other basis.

use fastrand::Rng;
use ibig::IBig;

use super::frame::{Found, Frame};
use super::{Rebased, adapted};
use crate::algebra::lattice::{identity, subtract_multiple};
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::groups::subgroup::BudgetedGroup;

/// Mixes the generators within each factor of the lower central series, and multiplies them by
/// later ones. No multiplier is larger than `size`.
pub fn scrambled(group: &Group, size: i64, rng: &mut Rng, budget: &Budget) -> Found<Rebased> {
    group.require_torsion_free("a change of basis")?;
    let start = adapted(group, budget)?;
    let (n, mut first) = (group.length(), 0);
    let mut rows = identity(n);
    for rank in start.ranks {
        let layer = first..first + rank;
        rng.shuffle(&mut rows[layer.clone()]);
        for place in layer.clone() {
            for other in [
                rng.usize(layer.clone()),
                rng.usize(first..n),
                rng.usize(first..n),
            ]
            .into_iter()
            .filter(|other| *other != place)
            {
                let other = rows[other].clone();
                subtract_multiple(&mut rows[place], &other, &rng.i64(-size..=size).into());
            }
            let sign = IBig::from(if rng.bool() { 1 } else { -1 });
            rows[place].iter_mut().for_each(|entry| *entry *= &sign);
        }
        first += rank;
    }
    let frame = Frame {
        on: BudgetedGroup { group, budget },
        basis: start.form.basis,
        t: start.form.presentation,
    }
    .changed(&rows)?;
    Ok(Rebased {
        presentation: frame.t,
        basis: frame.basis,
    })
}
