//! Random consistent presentations, built by central extensions.
//!
//! Over a consistent quotient on g1, …, g(k−1), the constants t_ijk that keep consistency form a
//! lattice, because the overlaps' differences at gk are linear in them.

use fastrand::Rng;

use crate::algebra::lattice::{Row, shorten, subtract_multiple, take_pivot};
use crate::algebra::poly::Var;
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::hall::CentralExtension;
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
    // Build a direct product of blocks. Their generators are interleaved, so that the first
    // generators of all the blocks come first.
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
        t = t.resized(k.index()).unwrap_or(t);
        let lattice = extensions(&t, budget)?;
        t = t.resized(k.number()).unwrap_or(t);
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
        for (pair, value) in Pair::all(k.index()).zip(column) {
            t.set(pair.with(k), value);
        }
    }
    Ok(t)
}

/// A short basis of the columns of constants with which a new central generator extends `base`.
fn extensions(base: &Presentation, budget: &Budget) -> Result<Vec<Row>, Halt> {
    let (n, budget) = (base.length(), &budget.for_a_trial());
    let pairs: Vec<Pair> = Pair::all(n).collect();
    let width = pairs.len();
    let unknown = |pair: Pair| Var::T(pair.with(Gen::at(n)));
    let extension = CentralExtension {
        base,
        tail: |pair| unknown(pair).into(),
    };
    let tower = extension.tower(budget)?;
    let mut basis = crate::algebra::lattice::identity(width);
    for i in Gen::all(n).rev() {
        // Each overlap that some column fails adds an entry to the columns, which is then cleared.
        let mut failing = 0;
        for overlap in Triple::all(n).filter(|overlap| overlap.i == i) {
            let gap = extension.gap(&tower, overlap, budget)?;
            let gap_of = |column: &Row| {
                let place = |var| pairs.iter().position(|pair| unknown(*pair) == var);
                gap.evaluate(&|var| place(var).map_or(0.into(), |place| column[place].clone()))
            };
            if basis.iter().any(|column| !gap_of(column).is_zero()) {
                basis
                    .iter_mut()
                    .for_each(|column| column.push(gap_of(column)));
                failing += 1;
            }
        }
        if failing == 0 {
            continue;
        }
        for gap in width..width + failing {
            take_pivot(&mut basis, gap);
        }
        basis.iter_mut().for_each(|column| column.truncate(width));
        shorten(&mut basis);
    }
    Ok(basis)
}
