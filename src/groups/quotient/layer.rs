//! One factor of the lower central series with its torsion, and a free abelian group that covers it.

use super::equations::{Equations, LinearForm, Solution};
use crate::algebra::lattice::{Row, hermite, leading, smith_diagonal, subtract_multiple};
use crate::base::integer::{Integer, balanced_quotient, zeros};
use crate::base::limits::{Budget, Halt};

pub struct Layer {
    /// The tails in the new generators of the cover.
    pub solution: Solution,
    /// The part of the kernel in the new generators, in echelon form.
    pub kernel: Vec<Row>,
}

pub enum Step {
    Layer(Layer),
    /// The factor is trivial.
    End,
    /// No torsion-free central extension of this cover reaches the factor.
    CoverTooShort,
}

/// The factor is the group of the tails in which both `consistency` and `demands` hold. Tails that
/// the earlier ones generate in it get no generator, unless they are among the `spared` first ones.
pub fn step(
    consistency: Equations,
    demands: Vec<LinearForm>,
    spared: usize,
    budget: &Budget,
) -> Result<Step, Halt> {
    let free = consistency.clone().solve(budget)?;
    // The columns are reversed, so that Hermite's form solves for the last tails.
    let column = |place: usize| free.rank - 1 - place;
    let dense = |form: &LinearForm| {
        let mut row = zeros(free.rank);
        for (tail, multiple) in form {
            for (place, value) in &free.values[*tail] {
                row[column(*place)] += value * multiple;
            }
        }
        row
    };
    budget.spend(demands.len() * free.rank / 4)?;
    let relations = hermite(demands.iter().map(dense).collect(), budget)?;
    if !free.torsion.is_empty() {
        let mut all = consistency;
        demands
            .into_iter()
            .try_for_each(|form| all.add(form, budget))?;
        let mut reached = smith_diagonal(relations.clone(), budget)?;
        reached.retain(|order| !order.is_one());
        if all.solve(budget)?.torsion != reached {
            return Ok(Step::CoverTooShort);
        }
    }
    let pivots = relations
        .iter()
        .filter_map(|row| Some((leading(row)?, row)));
    let pivots: Vec<(usize, &Row)> = pivots.collect();
    let mut is_kept = vec![true; free.rank];
    for (at, row) in &pivots {
        is_kept[*at] = !row[*at].is_one();
    }
    if !is_kept.contains(&true) {
        return Ok(Step::End);
    }
    for place in free.values[..spared].iter().flat_map(LinearForm::keys) {
        is_kept[column(*place)] = true;
    }
    let kept: Vec<usize> = (0..free.rank).rev().filter(|at| is_kept[*at]).collect();
    // Small residues make it likelier that the next step can use this cover.
    let residue = |at: usize| {
        let mut row = zeros(free.rank);
        row[at] = 1.into();
        for (pivot, relation) in pivots.iter().filter(|_| !is_kept[at]) {
            let times = balanced_quotient(&row[*pivot], &relation[*pivot]);
            if !times.is_zero() {
                subtract_multiple(&mut row, relation, &times);
            }
        }
        Row::from_iter(kept.iter().map(|at| row[*at].clone()))
    };
    budget.spend(free.rank * (free.rank + free.values.len()) / 4)?;
    let residues: Vec<Row> = (0..free.rank).map(residue).collect();
    let image = |row: &Row| {
        let mut sum = zeros(kept.len());
        for (entry, residue) in row.iter().zip(&residues).filter(|(e, _)| !e.is_zero()) {
            subtract_multiple(&mut sum, residue, &-entry);
        }
        sum
    };
    let value = |tail: usize| {
        let entries = image(&dense(&LinearForm::from([(tail, 1.into())]))).into_iter();
        entries.enumerate().filter(|(_, e)| !e.is_zero()).collect()
    };
    Ok(Step::Layer(Layer {
        solution: Solution {
            rank: kept.len(),
            values: (0..free.values.len()).map(value).collect(),
            torsion: Vec::new(),
        },
        kernel: hermite(relations.iter().map(image).collect(), budget)?,
    }))
}
