//! Linear equations in the tails. They are many and sparse, and most have an entry ±1.

use std::collections::{BTreeMap, BTreeSet};

use ibig::IBig;

use crate::algebra::lattice::{hermite, identity, kernel, smith_diagonal, transposed};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};

/// The coefficient of each unknown, where it is not zero.
pub type LinearForm = BTreeMap<usize, IBig>;

#[derive(Clone)]
pub struct Equations {
    /// An unknown that has been solved for, in terms of those that have not.
    solved: Vec<Option<LinearForm>>,
    /// Those without an entry ±1.
    hard: BTreeSet<LinearForm>,
}

/// The largest torsion-free abelian group in which the equations hold.
pub struct Solution {
    pub rank: usize,
    /// Each unknown in a basis of it.
    pub values: Vec<LinearForm>,
    /// The invariant factors of what was dropped.
    pub torsion: Vec<IBig>,
}

fn add_multiple(sum: &mut LinearForm, form: &LinearForm, multiple: &IBig) {
    for (unknown, coefficient) in form {
        let entry = sum.entry(*unknown).or_default();
        *entry += coefficient * multiple;
        if entry.is_zero() {
            sum.remove(unknown);
        }
    }
}

impl Equations {
    pub fn new(unknowns: usize) -> Self {
        Equations {
            solved: vec![None; unknowns],
            hard: BTreeSet::new(),
        }
    }

    /// It is solved for the last unknown that it can be, so that the first ones stay.
    pub fn add(&mut self, form: LinearForm, budget: &Budget) -> Result<(), Halt> {
        let mut reduced = LinearForm::new();
        for (unknown, coefficient) in form {
            match &self.solved[unknown] {
                Some(value) => add_multiple(&mut reduced, value, &coefficient),
                None => add_multiple(
                    &mut reduced,
                    &LinearForm::from([(unknown, IBig::from(1))]),
                    &coefficient,
                ),
            }
            budget.spend(1 + reduced.len() * (1 + coefficient.bits() / 64) / 4)?;
        }
        let Some((&unknown, sign)) = reduced
            .iter()
            .rfind(|(_, coefficient)| coefficient.bits() == 1)
        else {
            self.hard.extend((!reduced.is_empty()).then_some(reduced));
            return Ok(());
        };
        let value: LinearForm = reduced
            .iter()
            .filter(|(other, _)| **other != unknown)
            .map(|(other, c)| (*other, -c * sign))
            .collect();
        budget.spend(self.solved.len() / 16)?;
        for earlier in self.solved.iter_mut().flatten() {
            if let Some(multiple) = earlier.remove(&unknown) {
                budget.spend(value.len() * (1 + multiple.bits() / 64))?;
                add_multiple(earlier, &value, &multiple);
            }
        }
        self.solved[unknown] = Some(value);
        Ok(())
    }

    pub fn solve(mut self, budget: &Budget) -> Result<Solution, Halt> {
        let count = |equations: &Equations| equations.solved.iter().flatten().count();
        loop {
            let before = count(&self);
            std::mem::take(&mut self.hard)
                .into_iter()
                .try_for_each(|form| self.add(form, budget))?;
            if count(&self) == before {
                break;
            }
        }
        let free: Vec<usize> = (0..self.solved.len())
            .filter(|unknown| self.solved[*unknown].is_none())
            .collect();
        let dense = |form: &LinearForm| {
            free.iter()
                .map(|unknown| form.get(unknown).cloned().unwrap_or_default())
                .collect()
        };
        // Small rows first keep the echelon form small while it grows.
        let mut hard = Vec::from_iter(&self.hard);
        hard.sort_by_cached_key(|form| form.values().map(IBig::bits).sum::<usize>());
        let rows = hermite(hard.into_iter().map(dense).collect(), budget)?;
        let basis = if rows.is_empty() {
            identity(free.len())
        } else {
            kernel(transposed(&rows), budget)?
        };
        let mut values = vec![LinearForm::new(); self.solved.len()];
        for (place, solution) in basis.iter().enumerate() {
            for (unknown, value) in free
                .iter()
                .zip(solution)
                .filter(|(_, value)| !value.is_zero())
            {
                values[*unknown].insert(place, value.clone());
            }
        }
        for (unknown, form) in self.solved.iter().enumerate() {
            let mut value = std::mem::take(&mut values[unknown]);
            form.iter()
                .flatten()
                .for_each(|(other, multiple)| add_multiple(&mut value, &values[*other], multiple));
            values[unknown] = value;
        }
        let torsion = smith_diagonal(rows, budget)?
            .into_iter()
            .filter(|order| !order.is_one())
            .collect();
        Ok(Solution {
            rank: basis.len(),
            values,
            torsion,
        })
    }
}
