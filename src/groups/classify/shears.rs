//! The last step for every type: gi becomes gi gj^x, and the remaining constants move by lattices.

use ibig::IBig;

use super::frame::{Found, Frame};
use crate::algebra::lattice::{Row, hermite_with_transform, identity, leading, subtract_multiple};
use crate::base::index::Triple;
use crate::base::integer::{floor_quotient, zeros};

/// Constants that move together, and the shears that move them. Both are numbered as in the paper:
/// the shear 13 makes g1 into g1 g3.
pub struct Level {
    pub constants: &'static [usize],
    pub shears: &'static [usize],
}

/// The amount of every shear at once, as a square matrix in one row.
type Move = Row;

impl Frame<'_> {
    fn sheared(&self, amounts: &Move) -> Found<Self> {
        let rows = identity(self.basis.len())
            .into_iter()
            .zip(amounts.chunks(self.basis.len()));
        self.changed(
            &rows
                .map(|(unit, amounts)| unit.iter().zip(amounts).map(|(u, a)| u + a).collect())
                .collect::<Vec<_>>(),
        )
    }

    fn plain_moves(&self, level: &Level) -> Vec<Move> {
        let n = self.basis.len();
        level
            .shears
            .iter()
            .map(|ij| {
                (0..n * n)
                    .map(|place| IBig::from(place == (ij / 10 - 1) * n + ij % 10 - 1))
                    .collect()
            })
            .collect()
    }

    fn values(&self, level: &Level) -> Row {
        level.constants.iter().map(|&ijk| self.t(ijk)).collect()
    }

    /// Hermite's form of what these moves do to a level, with the move that gives each row.
    fn lattice(&self, level: &Level, moves: &[Move]) -> Found<Vec<(Row, Move)>> {
        let effect = |step: &Move| {
            Ok(self
                .sheared(step)?
                .values(level)
                .iter()
                .zip(self.values(level))
                .map(|(after, before)| after - before)
                .collect())
        };
        let (echelon, transform) = hermite_with_transform(
            moves.iter().map(effect).collect::<Found<_>>()?,
            self.on.budget,
        )?;
        Ok(echelon
            .into_iter()
            .zip(crate::algebra::lattice::product(&transform, moves))
            .collect())
    }

    /// Reduces each level by Hermite's form, and hands the moves that fix it on to the next.
    pub fn reduced(&self, levels: &[Level]) -> Found<Self> {
        let (mut frame, mut fixing) = (self.clone(), Vec::new());
        for level in levels {
            let plain = frame.plain_moves(level);
            let lattice = frame.lattice(level, &[&fixing[..], &plain].concat())?;
            let (least, step) = reduction(frame.values(level), &lattice);
            frame = frame.sheared(&step)?;
            if frame.values(level) != least {
                // A multiple of a move is its power only up to this level's own shears.
                let excess = frame
                    .values(level)
                    .iter()
                    .zip(&least)
                    .map(|(value, least)| value - least)
                    .collect();
                frame = frame.sheared(&reduction(excess, &frame.lattice(level, &plain)?).1)?;
            }
            fixing = lattice
                .into_iter()
                .filter(|(row, _)| leading(row).is_none())
                .map(|(_, step)| step)
                .collect();
        }
        Ok(frame)
    }

    /// The least reduced form over the signs that leave no other constant negative.
    pub fn least_over_signs(&self, levels: &[Level]) -> Found<Self> {
        let n = self.basis.len();
        let moves = |triple: Triple| {
            levels
                .iter()
                .flat_map(|level| level.constants)
                .any(|ijk| Triple::digits(*ijk) == triple)
        };
        let mut forms = Vec::new();
        for bits in 0..1 << n {
            let sign = |place: usize| if bits >> place & 1 == 1 { -1 } else { 1 };
            let stays_positive = |(triple, value): (Triple, &IBig)| {
                moves(triple)
                    || value.signum()
                        * sign(triple.i.index())
                        * sign(triple.j.index())
                        * sign(triple.k.index())
                        == IBig::from(1)
            };
            if self.t.non_zero().all(stays_positive) {
                let signs: Vec<_> = (0..n)
                    .map(|place| (place, vec![vec![IBig::from(sign(place))]]))
                    .collect();
                forms.push(self.with_blocks(&signs)?.reduced(levels)?);
            }
        }
        let constants = |frame: &Frame| {
            Triple::all(n)
                .map(|triple| frame.t.get(triple))
                .collect::<Vec<_>>()
        };
        Ok(forms
            .into_iter()
            .min_by_key(constants)
            .unwrap_or_else(|| self.clone()))
    }
}

/// The least values in their coset of the lattice, and the move that leads there.
fn reduction(mut values: Row, lattice: &[(Row, Move)]) -> (Row, Move) {
    let mut total = zeros(lattice[0].1.len());
    for (row, step) in lattice {
        if let Some(pivot) = leading(row) {
            let times = floor_quotient(&values[pivot], &row[pivot]);
            subtract_multiple(&mut values, row, &times);
            subtract_multiple(&mut total, step, &times);
        }
    }
    (values, total)
}
