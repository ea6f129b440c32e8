//! A search for an isomorphism where there is no canonical form.
//!
//! It tries the matrices on G/T2 between reduced bases, the smallest first and row by row. Each that
//! respects the commutator maps between the factors is lifted, or shown to have no lift.

mod graded;
mod lift;

use std::rc::Rc;

use ibig::IBig;
use rustc_hash::FxHashMap;

use crate::algebra::lattice::{Row, hermite, identity, product, transposed};
use crate::base::index::Gen;
use crate::base::integer::{Integer, gcd, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};
use crate::groups::subgroup::{AbelianGroup, Subgroup};
use graded::{Graded, Matrix};
use lift::Lifter;

/// How far a search came that found nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tried {
    /// Every matrix is ruled out whose squared entries add up to at most this.
    pub size: usize,
    /// How many respected the factors, and had no lift.
    pub lifts: usize,
}

/// A vector of the target that passes the tests for one row.
#[derive(Clone)]
struct Candidate {
    vector: Rc<Row>,
    /// It tells the vectors apart.
    number: usize,
    size: usize,
}

struct Search<'s> {
    source: &'s Graded<'s>,
    target: &'s Graded<'s>,
    lifter: Lifter<'s>,
    /// The source's reduced basis.
    rows: Matrix,
    /// For each row, by rising size.
    candidates: Vec<Vec<Candidate>>,
    /// The verdict on some rows with the numbers of their candidates.
    verdicts: FxHashMap<Vec<[usize; 2]>, bool>,
    tried: &'s mut Tried,
}

/// Both groups are on bases through their series, with these ranks. The search ends with the images
/// of the first one's generators, or else with the budget.
pub fn isomorphism(
    groups: [Group; 2],
    ranks: &[usize],
    tried: &mut Tried,
    budget: &Budget,
) -> Result<Vec<Element>, Halt> {
    let [source, target] = &groups.map(|group| Graded::new(group, ranks, budget));
    let (rows, frame) = (source.reduced_basis()?, target.reduced_basis()?);
    let wanted: Vec<Vec<Row>> = rows
        .iter()
        .map(|a| source.divisors(&[a]))
        .collect::<Result<_, _>>()?;
    let mut search = Search {
        source,
        target,
        lifter: Lifter::new(source),
        candidates: vec![Vec::new(); rows.len()],
        rows,
        verdicts: FxHashMap::default(),
        tried,
    };
    let (rank, mut listed, mut numbers) = (source.rank(), 0, 0..);
    loop {
        let limit = rank.max(search.tried.size + 1 + search.tried.size / 8);
        let least = search
            .candidates
            .iter()
            .map(|all| all.first().map_or(listed + 1, |first| first.size));
        let room = limit.saturating_sub(least.clone().sum::<usize>() - least.max().unwrap_or(0));
        for size in listed + 1..=room {
            for small in vectors_of_size(rank, size, budget)? {
                let vector = Rc::new(product(&[small], &frame).concat());
                let (divisors, number) =
                    (target.divisors(&[&vector])?, numbers.next().unwrap_or(0));
                for row in (0..rank).filter(|row| wanted[*row] == divisors) {
                    search.candidates[row].push(Candidate {
                        vector: vector.clone(),
                        number,
                        size,
                    });
                }
            }
        }
        listed = listed.max(room);
        let mut order: Vec<usize> = (0..rank).collect();
        order.sort_by_key(|row| search.candidates[*row].len());
        if let Some(images) = search.extend(&order, &mut Vec::new(), limit)? {
            return Ok(images);
        }
        search.tried.size = limit;
    }
}

/// The primitive vectors whose squared entries add up to `size`.
fn vectors_of_size(rank: usize, size: usize, budget: &Budget) -> Result<Vec<Row>, Halt> {
    let (mut waiting, mut found) = (vec![(Row::new(), size)], Vec::new());
    while let Some((start, left)) = waiting.pop() {
        budget.spend(4 + rank)?;
        let least = if start.len() + 1 == rank {
            left.isqrt()
        } else {
            0
        };
        if start.len() < rank {
            for x in (least..=left.isqrt()).rev() {
                let signed = [-IBig::from(x), IBig::from(x)]
                    .into_iter()
                    .skip(usize::from(x == 0));
                waiting.extend(signed.map(|entry| ([&start[..], &[entry]].concat(), left - x * x)));
            }
        } else if left == 0
            && start
                .iter()
                .fold(IBig::from(0), |common, x| gcd(&common, x))
                .is_one()
        {
            budget.spend_on_memory(8 * rank)?;
            found.push(start);
        }
    }
    Ok(found)
}

/// The lower central factors of the subgroup that these vectors generate with T2. Unlike the
/// commutator maps, they see the constants of higher defect.
fn factors_above(graded: &Graded, vectors: &[&Row]) -> Result<Vec<AbelianGroup>, Halt> {
    let (group, budget) = (&graded.group, graded.budget);
    let lifted = vectors
        .iter()
        .map(|a| Element::new([a, &zeros(group.length() - a.len())[..]].concat()));
    let later = Gen::all(group.length())
        .skip(graded.rank())
        .map(|g| group.generator(g));
    let mut series = Subgroup::generated(group, &Vec::from_iter(lifted.chain(later)), budget)?
        .lower_central_series(budget)?;
    series.push(Subgroup::trivial(group));
    series
        .windows(2)
        .map(|two| two[0].over(&two[1], budget))
        .collect()
}

impl Search<'_> {
    /// Chooses the remaining rows in this order, for a size up to `limit` that was not tried yet.
    fn extend(
        &mut self,
        order: &[usize],
        chosen: &mut Vec<(usize, Candidate)>,
        limit: usize,
    ) -> Result<Option<Vec<Element>>, Halt> {
        let used: usize = chosen.iter().map(|(_, candidate)| candidate.size).sum();
        let Some((&row, later)) = order.split_first() else {
            return self.attempt(chosen);
        };
        let least = later.iter().map(|row| {
            self.candidates[*row]
                .first()
                .map_or(limit, |first| first.size)
        });
        let room = limit.saturating_sub(used + least.sum::<usize>());
        let is_old =
            |candidate: &Candidate| later.is_empty() && used + candidate.size <= self.tried.size;
        let first = self.candidates[row].partition_point(is_old);
        for place in first..self.candidates[row].partition_point(|candidate| candidate.size <= room)
        {
            self.source.budget.spend(4 * chosen.len() + 1)?;
            chosen.push((row, self.candidates[row][place].clone()));
            if self.admits(chosen, later.is_empty())?
                && let Some(images) = self.extend(later, chosen, limit)?
            {
                return Ok(Some(images));
            }
            chosen.pop();
        }
        Ok(None)
    }

    /// Tests the last choice alone, with each earlier one, and with them all.
    fn admits(&mut self, chosen: &[(usize, Candidate)], is_complete: bool) -> Result<bool, Halt> {
        let Some((last, earlier)) = chosen.split_last() else {
            return Ok(true);
        };
        let mut parts = vec![vec![last]];
        parts.extend(
            earlier
                .iter()
                .map(|other| vec![other, last])
                .filter(|_| self.rows.len() > 2),
        );
        parts.extend((earlier.len() > 1 && !is_complete).then(|| chosen.iter().collect()));
        for part in parts {
            let key: Vec<_> = part
                .iter()
                .map(|(row, candidate)| [*row, candidate.number])
                .collect();
            let verdict = match self.verdicts.get(&key) {
                Some(verdict) => *verdict,
                None => self.judge(&part)?,
            };
            self.verdicts.insert(key, verdict);
            if !verdict {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn judge(&self, part: &[&(usize, Candidate)]) -> Result<bool, Halt> {
        let (ours, theirs): (Vec<&Row>, Vec<&Row>) = part
            .iter()
            .map(|(row, candidate)| (&self.rows[*row], &*candidate.vector))
            .unzip();
        self.source.budget.spend_on_memory(8)?;
        Ok(self.begins_a_basis(&theirs)?
            && self.source.may_correspond(self.target, [&ours, &theirs])?
            && (self.source.layers.len() < 3
                || factors_above(self.source, &ours)? == factors_above(self.target, &theirs)?))
    }

    fn begins_a_basis(&self, vectors: &[&Row]) -> Result<bool, Halt> {
        self.source
            .budget
            .spend(4 * vectors.len() * self.rows.len())?;
        let rows: Matrix = vectors.iter().copied().cloned().collect();
        Ok(hermite(transposed(&rows), self.source.budget)? == identity(rows.len()))
    }

    fn attempt(&mut self, chosen: &[(usize, Candidate)]) -> Result<Option<Vec<Element>>, Halt> {
        let (ours, theirs): (Vec<&Row>, Vec<&Row>) = chosen
            .iter()
            .map(|(row, candidate)| (&self.rows[*row], &*candidate.vector))
            .unzip();
        if !self.begins_a_basis(&theirs)? {
            return Ok(None);
        }
        let Some(maps) = self.source.induced(self.target, [&ours, &theirs])? else {
            return Ok(None);
        };
        let images = self.lifter.lift(self.target, maps)?;
        self.tried.lifts += usize::from(images.is_none());
        Ok(images)
    }
}
