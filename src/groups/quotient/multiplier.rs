//! The relations among the tails of a central extension, which give Schur's multiplier.

use std::collections::BTreeMap;

use super::sure_weights;
use super::tails::{forms, unknown};
use crate::algebra::poly::Poly;
use crate::algebra::sparse::{Divisors, divisors};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::CentralExtension;
use crate::groups::presentation::Presentation;

/// Smith's form of what the overlaps demand of a tail on each commutator. That is the boundary
/// from degree 3 to degree 2.
pub fn demands_on_tails(t: &Presentation, budget: &Budget) -> Result<Divisors, Halt> {
    let (n, weights) = (t.length(), sure_weights(t, vec![1; t.length()]));
    let weight = |factors: &[Gen]| factors.iter().map(|g| weights[g.index()]).sum::<usize>();
    let is_graded = t
        .non_zero()
        .all(|(c, _)| weight(&[c.k]) >= weight(&[c.i, c.j]));
    // A central extension raises the class by 1 at most, so heavier commutators get no tail.
    let heaviest = weights
        .iter()
        .max()
        .filter(|_| is_graded)
        .map_or(usize::MAX, |class| class + 1);
    let light = Pair::all(n).filter(|pair| weight(&[pair.i, pair.j]) <= heaviest);
    let places: BTreeMap<Pair, usize> = light.zip(0..).collect();
    let tail = |pair| {
        places
            .get(&pair)
            .map_or(Poly::ZERO, |place| unknown(*place))
    };
    let extension = CentralExtension { base: t, tail };
    let (tower, mut rows) = (extension.tower(budget)?, Vec::new());
    for pair in places.keys() {
        for k in pair
            .j
            .later(n)
            .filter(|k| weight(&[pair.i, pair.j, *k]) <= heaviest)
        {
            budget.spend(n)?;
            let gap = extension.gap(&tower, pair.with(k), budget)?;
            rows.extend(forms(&gap, places.len()).map(Vec::from_iter));
        }
    }
    let mut found = divisors(rows, budget)?;
    found.rank += Pair::all(n).count() - places.len();
    Ok(found)
}
