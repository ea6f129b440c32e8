//! Smith's form and the rank of large matrices with few entries.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ibig::IBig;
use ibig::ops::Abs;

use super::lattice::divisor_chain;
use crate::base::integer::{Integer, gcd, nearest_quotient};
use crate::base::limits::{Budget, Halt};

/// The entries that are not zero, by rising column.
pub type SparseRow = Vec<(usize, IBig)>;

/// What Smith's form says of a matrix.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Divisors {
    pub rank: usize,
    /// The diagonal entries above 1, each dividing the next.
    pub torsion: Vec<IBig>,
}

pub fn sparse(row: Vec<IBig>) -> SparseRow {
    let entries = row.into_iter().enumerate();
    entries.filter(|(_, entry)| !entry.is_zero()).collect()
}

/// Adds up the entries that share a column.
pub fn gathered(mut entries: Vec<(usize, IBig)>) -> SparseRow {
    entries.sort_by_key(|(column, _)| *column);
    entries.dedup_by(|(column, value), (kept, sum)| {
        (column == kept).then(|| *sum += &*value).is_some()
    });
    entries.retain(|(_, value)| !value.is_zero());
    entries
}

pub fn divisors(rows: Vec<SparseRow>, budget: &Budget) -> Result<Divisors, Halt> {
    let (mut matrix, mut found) = (Elimination::new(rows, budget), Divisors::default());
    while let Some(pivot) = matrix.take_pivot() {
        let lead = pivot.entry().clone();
        let mut is_alone = true;
        for other in matrix.rows_in(pivot.column()) {
            let times = nearest_quotient(&matrix.entry(other, pivot.column()), &lead);
            matrix.subtract(other, &times, &pivot.row)?;
            is_alone &= matrix.entry(other, pivot.column()).is_zero();
        }
        let (column, mut row) = (pivot.column(), pivot.row);
        if is_alone {
            // Operations on columns now change this row alone.
            for (_, entry) in row.iter_mut().filter(|(own, _)| *own != column) {
                *entry -= nearest_quotient(entry, &lead) * &lead;
            }
            row.retain(|(_, entry)| !entry.is_zero());
        }
        if is_alone && row.len() == 1 {
            found.rank += 1;
            found.torsion.extend((lead.bits() > 1).then(|| lead.abs()));
        } else {
            matrix.put(pivot.place, row);
        }
    }
    budget.spend(found.torsion.len().pow(2) / 8)?;
    divisor_chain(&mut found.torsion);
    found.torsion.retain(|order| !order.is_one());
    Ok(found)
}

/// The rank over the rationals.
pub fn rank(rows: Vec<SparseRow>, budget: &Budget) -> Result<usize, Halt> {
    let (mut matrix, mut rank) = (Elimination::new(rows, budget), 0);
    while let Some(pivot) = matrix.take_pivot() {
        for other in matrix.rows_in(pivot.column()) {
            let entry = matrix.entry(other, pivot.column());
            let common = gcd(&entry, pivot.entry());
            let stretch = pivot.entry() / &common;
            matrix.rows[other]
                .iter_mut()
                .for_each(|(_, own)| *own *= &stretch);
            matrix.subtract(other, &(entry / common), &pivot.row)?;
            if stretch.bits() > 1 {
                matrix.divide_by_content(other)?;
            }
        }
        rank += 1;
    }
    Ok(rank)
}

/// Short rows with a small entry make the best pivots: they cause the least fill and growth.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    least_entry: IBig,
    length: usize,
}

impl Merit {
    fn of(row: &SparseRow) -> Option<Merit> {
        let unit = row
            .iter()
            .any(|(_, entry)| entry.bits() == 1)
            .then(|| IBig::from(1));
        Some(Merit {
            least_entry: unit.or_else(|| row.iter().map(|(_, entry)| entry.abs()).min())?,
            length: row.len(),
        })
    }
}

struct Pivot {
    place: usize,
    row: SparseRow,
    position: usize,
}

impl Pivot {
    fn column(&self) -> usize {
        self.row[self.position].0
    }

    fn entry(&self) -> &IBig {
        &self.row[self.position].1
    }
}

struct Elimination<'b> {
    rows: Vec<SparseRow>,
    /// For each column, the rows that have had an entry in it.
    columns: Vec<Vec<usize>>,
    /// It keeps the merits that rows had earlier, and those are passed over.
    waiting: BinaryHeap<Reverse<(Merit, usize)>>,
    budget: &'b Budget,
}

impl<'b> Elimination<'b> {
    fn new(rows: Vec<SparseRow>, budget: &'b Budget) -> Self {
        let last_columns = rows.iter().filter_map(|row| Some(row.last()?.0 + 1));
        let mut matrix = Elimination {
            columns: vec![Vec::new(); last_columns.max().unwrap_or(0)],
            rows: vec![Vec::new(); rows.len()],
            waiting: BinaryHeap::new(),
            budget,
        };
        for (place, row) in rows.into_iter().enumerate() {
            matrix.put(place, row);
        }
        matrix
    }

    fn put(&mut self, place: usize, row: SparseRow) {
        row.iter()
            .for_each(|(column, _)| self.columns[*column].push(place));
        self.replace(place, row);
    }

    fn replace(&mut self, place: usize, row: SparseRow) {
        self.waiting
            .extend(Merit::of(&row).map(|merit| Reverse((merit, place))));
        self.rows[place] = row;
    }

    fn take_pivot(&mut self) -> Option<Pivot> {
        loop {
            let Reverse((merit, place)) = self.waiting.pop()?;
            if self.rows[place].len() == merit.length
                && Merit::of(&self.rows[place]).as_ref() == Some(&merit)
            {
                let row = std::mem::take(&mut self.rows[place]);
                let least = (0..row.len()).filter(|&at| (&row[at].1).abs() == merit.least_entry);
                let position = least.min_by_key(|&at| self.columns[row[at].0].len())?;
                return Some(Pivot {
                    place,
                    row,
                    position,
                });
            }
        }
    }

    fn entry(&self, place: usize, column: usize) -> IBig {
        let row = &self.rows[place];
        let found = row.binary_search_by_key(&column, |(own, _)| *own);
        found.map_or_else(|_| IBig::from(0), |at| row[at].1.clone())
    }

    fn rows_in(&mut self, column: usize) -> Vec<usize> {
        let mut places = std::mem::take(&mut self.columns[column]);
        places.sort_unstable();
        places.dedup();
        places.retain(|&place| !self.entry(place, column).is_zero());
        self.columns[column].clone_from(&places);
        places
    }

    fn subtract(&mut self, place: usize, times: &IBig, pivot: &SparseRow) -> Result<(), Halt> {
        let old = std::mem::take(&mut self.rows[place]);
        let (length, mut words) = (old.len(), 0);
        let (mut old, mut new) = (
            old.into_iter().peekable(),
            Vec::with_capacity(length + pivot.len()),
        );
        for (column, entry) in pivot {
            new.extend(std::iter::from_fn(|| old.next_if(|(own, _)| own < column)));
            let value = match old.next_if(|(own, _)| own == column) {
                Some((_, own)) => own - entry * times,
                None => {
                    self.columns[*column].push(place);
                    -(entry * times)
                }
            };
            words += 1 + (value.bits() / 64).pow(2);
            if !value.is_zero() {
                new.push((*column, value));
            }
        }
        new.extend(old);
        self.budget.spend(1 + words / 2 + length / 4)?;
        self.budget
            .spend_on_memory(new.len().saturating_sub(length))?;
        self.replace(place, new);
        Ok(())
    }

    fn divide_by_content(&mut self, place: usize) -> Result<(), Halt> {
        let mut content = IBig::from(0);
        for (_, entry) in &self.rows[place] {
            self.budget.spend(1 + (entry.bits() / 48).pow(2))?;
            content = gcd(&content, entry);
            if content.is_one() {
                return Ok(());
            }
        }
        let mut row = std::mem::take(&mut self.rows[place]);
        row.iter_mut().for_each(|(_, entry)| *entry /= &content);
        self.replace(place, row);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::lattice::{Row, smith_diagonal};

    #[test]
    fn the_sparse_methods_agree_with_the_dense_one() -> Result<(), Halt> {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        for _ in 0..200 {
            let (height, width, scale) = (rng.usize(1..8), rng.usize(1..8), rng.i32(1..4));
            let mut entry = |_| IBig::from(rng.i32(0..2) * rng.i32(-6..7) * scale);
            let dense: Vec<Row> = (0..height)
                .map(|_| (0..width).map(&mut entry).collect())
                .collect();
            let sparse = |row: &Row| gathered(row.iter().cloned().enumerate().collect());
            let rows: Vec<_> = dense.iter().map(sparse).collect();
            let mut torsion = smith_diagonal(dense, budget)?;
            let length = torsion.len();
            torsion.retain(|order| !order.is_one());
            assert_eq!(rank(rows.clone(), budget)?, length);
            assert_eq!(
                divisors(rows, budget)?,
                Divisors {
                    rank: length,
                    torsion
                }
            );
        }
        Ok(())
    }
}
