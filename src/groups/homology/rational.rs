//! The complex of Chevalley and Eilenberg. By Nomizu's theorem it has the group's Betti numbers.

use ibig::IBig;
use rustc_hash::FxHashMap;

use super::cells::{cells, count};
use crate::algebra::sparse::{SparseRow, gathered};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::lie::LieRing;

/// The matrix from the exterior power of this degree, which is at least 1, to the one below.
pub fn matrix(ring: &LieRing, degree: usize, budget: &Budget) -> Result<Vec<SparseRow>, Halt> {
    let n = ring.dimension();
    budget.spend_on_memory(count(n, degree).saturating_mul(16))?;
    let columns: FxHashMap<Vec<Gen>, usize> = cells(n, degree - 1).zip(0..).collect();
    let row = |cell: Vec<Gen>| {
        let mut entries: Vec<(usize, IBig)> = Vec::new();
        for Pair {
            i: first,
            j: second,
        } in Pair::all(degree)
        {
            let (i, j) = (cell[first.index()], cell[second.index()]);
            for (k, constant) in ring.of_pair(Pair { i, j }) {
                let mut face: Vec<Gen> = cell
                    .iter()
                    .copied()
                    .filter(|g| ![i, j].contains(g))
                    .collect();
                if let Err(place) = face.binary_search(&Gen::at(*k)) {
                    face.insert(place, Gen::at(*k));
                    let is_even = (first.index() + second.index() + place).is_multiple_of(2);
                    entries.push((
                        columns[&face],
                        if is_even { constant.clone() } else { -constant },
                    ));
                }
            }
        }
        budget.spend(degree * degree / 2)?;
        budget.spend_on_memory(4 * entries.len())?;
        Ok(gathered(entries))
    };
    cells(n, degree).map(row).collect()
}
