//! The polynomials of all groups of one length at once, in the symbols t_ijk.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use super::{Constants, Formula, Operation, Tower, derive, formulas};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair, Triple};
use crate::base::limits::{Budget, Halt, MAX_GENERIC_LENGTH};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GenericError {
    #[error(
        "generic polynomials stop at the limit of length {MAX_GENERIC_LENGTH}, \
         where they have thousands of terms and the published results end"
    )]
    TooLong,
    #[error(transparent)]
    Halted(#[from] Halt),
}

impl From<GenericError> for crate::base::problem::Problem {
    fn from(error: GenericError) -> Self {
        match error {
            GenericError::Halted(halt) => halt.into(),
            GenericError::TooLong => Self::new(error),
        }
    }
}

type PerLength<T> = [T; MAX_GENERIC_LENGTH];

static TOWERS: PerLength<OnceLock<Tower>> = [const { OnceLock::new() }; MAX_GENERIC_LENGTH];
static FORMULAS: PerLength<[OnceLock<Arc<[Formula]>>; Operation::ALL.len()]> =
    [const { [const { OnceLock::new() }; Operation::ALL.len()] }; MAX_GENERIC_LENGTH];

/// Computes the value of the cell on first use. A computation that halts leaves the cell empty.
fn remembered<T>(
    cell: &OnceLock<T>,
    compute: impl FnOnce() -> Result<T, Halt>,
) -> Result<&T, Halt> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// The symbols t_ijk as the constants of the subgroup ⟨g_top, …, gn⟩.
struct Symbols {
    top: Gen,
    length: usize,
}

impl Constants for Symbols {
    fn length(&self) -> usize {
        self.length
    }

    fn relation(&self, pair: Pair) -> Option<Vec<Poly>> {
        (pair.i >= self.top).then(|| symbolic_commutator(pair, self.length))
    }
}

/// The exponents of [gj, gi] in symbols.
pub(super) fn symbolic_commutator(pair: Pair, length: usize) -> Vec<Poly> {
    let mut word = vec![Poly::ZERO; length];
    for k in pair.j.later(length) {
        word[k.index()] = Var::T(pair.with(k)).into();
    }
    word
}

/// The law of every consistent group of this length, derived once per run.
pub fn generic_tower(length: usize, budget: &Budget) -> Result<&'static Tower, GenericError> {
    let cell = TOWERS.get(length - 1).ok_or(GenericError::TooLong)?;
    Ok(remembered(cell, || {
        let mut tower = tower_up_to(Gen::FIRST, length, budget)?;
        zero_product(Gen::FIRST, length)
            .into_iter()
            .for_each(|product| tower.assume_zero(product));
        Ok(tower)
    })?)
}

/// The law of ⟨g_top, …, gn⟩, which assumes the consistency of the subgroup below only.
pub(super) fn tower_up_to(top: Gen, length: usize, budget: &Budget) -> Result<Tower, Halt> {
    derive(&Symbols { top, length }, budget, |tower, i| {
        if let Some(product) = zero_product(i, length).filter(|_| i > top) {
            tower.assume_zero(product);
        }
        Ok(ControlFlow::Continue(()))
    })
}

/// The paper's condition t123 t345 = 0, for the five generators from gi on. Dropping its multiples
/// gives the paper's form at length 5, and keeps the longer ones a fraction of the size.
pub(super) fn zero_product(i: Gen, length: usize) -> Option<[Var; 2]> {
    let run = |first| Triple::numbered([first, first + 1, first + 2], length).map(Var::T);
    Some([run(i.number())?, run(i.number() + 2)?])
}

pub fn generic_formulas(
    length: usize,
    kind: Operation,
    budget: &Budget,
) -> Result<Arc<[Formula]>, GenericError> {
    let tower = generic_tower(length, budget)?;
    let cell = &FORMULAS[length - 1][kind as usize];
    Ok(remembered(cell, || {
        Ok(formulas(tower, kind, &budget.unlimited())?.into())
    })?
    .clone())
}
