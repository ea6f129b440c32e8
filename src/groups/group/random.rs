//! Random consistent presentations, built by central extensions.
//!
//! Over a consistent quotient on g1, …, g(k−1), the constants t_ijk that keep consistency form a
//! lattice, because the overlaps' differences at gk are linear in them.

use std::collections::BTreeSet;

use fastrand::Rng;
use ibig::IBig;

use super::Group;
use crate::algebra::lattice::{Row, shorten, subtract_multiple, take_pivot};
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::Overlap;
use crate::groups::presentation::Presentation;

/// Beyond this length the lattices are slow to find and have only long vectors.
const LONGEST_BLOCK: usize = 8;
const ATTEMPTS: usize = 3;

/// A consistent presentation as long as `like`, with many small non-zero constants.
pub fn random_consistent(
    like: &Presentation,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Presentation, Halt> {
    let n = like.length();
    let blocks = n.div_ceil(LONGEST_BLOCK);
    let mut t = like.cleared();
    // A direct product of blocks, dealt out like cards, so that each block's first generator is early.
    for first in 0..blocks {
        budget.report(first, blocks);
        let places: Vec<Gen> = Gen::all(n).skip(first).step_by(blocks).collect();
        let attempts = (0..ATTEMPTS).map(|_| block(like, places.len(), rng, budget));
        let attempts = attempts.collect::<Result<Vec<_>, _>>()?;
        let small = |t: &&Presentation| t.non_zero().filter(|(_, value)| value.bits() <= 3).count();
        for (triple, value) in attempts
            .iter()
            .max_by_key(small)
            .iter()
            .flat_map(|t| t.non_zero())
        {
            let [i, j, k] = [triple.i, triple.j, triple.k].map(|g| places[g.index()]);
            t.set(Triple { i, j, k }, value.clone());
        }
    }
    // The first generators occur in no commutator, so any central commutators may link them.
    for pair in Pair::all(blocks) {
        t.set(pair.with(Gen::at(n - 1)), rng.i8(-2..=2).into());
    }
    Ok(t)
}

fn block(
    like: &Presentation,
    length: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Presentation, Halt> {
    let mut t = like.cleared();
    for k in Gen::all(length).skip(2) {
        t = t.resized(k.number()).unwrap_or(t);
        let lattice = extensions(&t, budget)?;
        let mut column = zeros(Pair::all(k.index()).count());
        for vector in &lattice {
            let choices: &[i8] = if k.number() <= 5 {
                &[-2, -1, -1, 0, 1, 1, 2, 3]
            } else {
                &[-1, 0, 1]
            };
            subtract_multiple(
                &mut column,
                vector,
                &(-choices[rng.usize(..choices.len())]).into(),
            );
        }
        t = with_last_column(&t, &column);
    }
    Ok(t)
}

fn with_last_column(t: &Presentation, column: &[IBig]) -> Presentation {
    let (mut t, last) = (t.clone(), Gen::at(t.length() - 1));
    for (pair, value) in Pair::all(last.index()).zip(column) {
        t.set(pair.with(last), value.clone());
    }
    t
}

/// A short basis of the last columns that make `t` consistent.
fn extensions(t: &Presentation, budget: &Budget) -> Result<Vec<Row>, Halt> {
    let last = t.length() - 1;
    let width = Pair::all(last).count();
    let mut basis = crate::algebra::lattice::identity(width);
    loop {
        let failing = basis.iter().map(|column| {
            let checked = Group::check(&with_last_column(t, column), &budget.for_a_trial())?;
            Ok(checked
                .err()
                .map_or(Vec::new(), |inconsistency| inconsistency.overlaps))
        });
        let failing: Vec<Vec<Overlap>> = failing.collect::<Result<_, Halt>>()?;
        // The overlaps with the largest i are the ones that every verdict has reached.
        let triples: BTreeSet<Triple> = failing
            .iter()
            .flatten()
            .map(|overlap| overlap.triple)
            .collect();
        let Some(&deepest) = triples.last() else {
            return Ok(basis);
        };
        for &triple in triples.iter().filter(|triple| triple.i == deepest.i) {
            for (column, overlaps) in basis.iter_mut().zip(&failing) {
                let overlap = overlaps.iter().find(|overlap| overlap.triple == triple);
                column.push(overlap.map_or(IBig::from(0), |o| &o.left[last] - &o.right[last]));
            }
        }
        for gap in width..basis[0].len() {
            take_pivot(&mut basis, gap);
        }
        basis.iter_mut().for_each(|column| column.truncate(width));
        shorten(&mut basis);
    }
}
