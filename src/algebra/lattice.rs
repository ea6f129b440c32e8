//! Integer linear algebra. A matrix is a list of rows.

use ibig::IBig;
use ibig::ops::Abs;

use crate::base::integer::{Integer, gcd, nearest_quotient};
use crate::base::limits::{Budget, Halt};

pub type Row = Vec<IBig>;

pub fn subtract_multiple(row: &mut [IBig], other: &[IBig], multiple: &IBig) {
    let entries = row.iter_mut().zip(other).filter(|(_, o)| !o.is_zero());
    match i8::try_from(multiple) {
        Ok(1) => entries.for_each(|(entry, o)| *entry -= o),
        Ok(-1) => entries.for_each(|(entry, o)| *entry += o),
        _ => entries.for_each(|(entry, o)| *entry -= o * multiple),
    }
}

/// Euclid's algorithm on the rows until one alone has an entry in this column; that one is removed.
pub fn take_pivot(rows: &mut Vec<Row>, column: usize) -> Option<Row> {
    loop {
        let live = (0..rows.len()).filter(|&r| !rows[r][column].is_zero());
        let pivot = rows.remove(live.min_by_key(|&r| (&rows[r][column]).abs())?);
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let quotient = nearest_quotient(&row[column], &pivot[column]);
            subtract_multiple(row, &pivot, &quotient);
        }
        if rows.iter().all(|row| row[column].is_zero()) {
            return Some(pivot);
        }
        rows.push(pivot);
    }
}

pub fn leading(row: &[IBig]) -> Option<usize> {
    row.iter().position(|entry| !entry.is_zero())
}

pub fn transposed(rows: &[Row]) -> Vec<Row> {
    let width = rows.first().map_or(0, Vec::len);
    (0..width)
        .map(|column| rows.iter().map(|row| row[column].clone()).collect())
        .collect()
}

pub fn identity(size: usize) -> Vec<Row> {
    (0..size)
        .map(|r| (0..size).map(|c| IBig::from(r == c)).collect())
        .collect()
}

/// What it costs to add a multiple of this row to another.
fn cost(row: &[IBig], multiple: &IBig) -> usize {
    let words: usize = row.iter().map(|entry| entry.bits().div_ceil(64)).sum();
    1 + row.len() / 32 + words * multiple.bits().div_ceil(256) / 2
}

/// Makes the entries of a row above the pivots of these later rows small.
fn reduce(
    row: &mut Row,
    first: usize,
    pivots: &[Option<Row>],
    quotient: fn(&IBig, &IBig) -> IBig,
    budget: &Budget,
) -> Result<(), Halt> {
    for (column, pivot) in (first..).zip(pivots) {
        if let Some(pivot) = pivot.as_ref().filter(|_| !row[column].is_zero()) {
            let multiple = quotient(&row[column], &pivot[column]);
            if !multiple.is_zero() {
                budget.spend(cost(pivot, &multiple))?;
                subtract_multiple(row, pivot, &multiple);
            }
        }
    }
    Ok(())
}

/// Adds a row to an echelon form, and says whether the lattice grew. Each pivot row is reduced
/// whenever it changes, which keeps the entries small (Kannan and Bachem, 1979).
pub fn absorb(pivots: &mut [Option<Row>], mut row: Row, budget: &Budget) -> Result<bool, Halt> {
    let mut deepest_change = None;
    while let Some(column) = leading(&row) {
        let Some(pivot) = &mut pivots[column] else {
            let sign = row[column].signum();
            pivots[column] = Some(row.into_iter().map(|entry| entry * &sign).collect());
            deepest_change = Some(column);
            break;
        };
        if !(&row[column] % &pivot[column]).is_zero() {
            let (divisor, x, y) = pivot[column].extended_gcd(&row[column]);
            let (p, r) = (&pivot[column] / &divisor, &row[column] / &divisor);
            budget.spend(2 * (cost(pivot, &r) + cost(&row, &p)))?;
            for (a, b) in pivot.iter_mut().zip(&mut row) {
                (*a, *b) = (&x * &*a + &y * &*b, &p * &*b - &r * &*a);
            }
            deepest_change = Some(column);
        }
        reduce(
            &mut row,
            column,
            &pivots[column..],
            nearest_quotient,
            budget,
        )?;
    }
    if let Some(column) = deepest_change {
        reduce_all(pivots, column + 1, nearest_quotient, budget)?;
    }
    Ok(deepest_change.is_some())
}

/// Hermite's normal form, without its zero rows.
pub fn hermite(rows: Vec<Row>, budget: &Budget) -> Result<Vec<Row>, Halt> {
    let mut pivots: Vec<Option<Row>> = vec![None; rows.first().map_or(0, Vec::len)];
    for row in rows {
        absorb(&mut pivots, row, budget)?;
    }
    let width = pivots.len();
    reduce_all(
        &mut pivots,
        width,
        crate::base::integer::floor_quotient,
        budget,
    )?;
    Ok(pivots.into_iter().flatten().collect())
}

/// H and a unimodular U with U · rows = H in Hermite's form. The zero rows of H come last.
pub fn hermite_with_transform(
    rows: Vec<Row>,
    budget: &Budget,
) -> Result<(Vec<Row>, Vec<Row>), Halt> {
    let width = rows.first().map_or(0, Vec::len);
    let augmented = identity(rows.len())
        .into_iter()
        .zip(rows)
        .map(|(unit, row)| [row, unit].concat());
    let split = |mut row: Row| {
        let transform = row.split_off(width);
        (row, transform)
    };
    // From the last row up, a new pivot lies left of the others, and so leaves them alone.
    Ok(hermite(augmented.rev().collect(), budget)?
        .into_iter()
        .map(split)
        .unzip())
}

/// A basis of the integer x with x · rows = 0.
pub fn kernel(rows: Vec<Row>, budget: &Budget) -> Result<Vec<Row>, Halt> {
    let (echelon, mut transform) = hermite_with_transform(rows, budget)?;
    Ok(transform.split_off(echelon.iter().filter(|row| leading(row).is_some()).count()))
}

pub fn dot(u: &[IBig], v: &[IBig]) -> IBig {
    u.iter()
        .zip(v)
        .filter(|(a, _)| !a.is_zero())
        .fold(IBig::from(0), |sum, (a, b)| sum + a * b)
}

fn reduce_all(
    pivots: &mut [Option<Row>],
    before: usize,
    quotient: fn(&IBig, &IBig) -> IBig,
    budget: &Budget,
) -> Result<(), Halt> {
    for column in (0..before).rev() {
        if let [Some(row), later @ ..] = &mut pivots[column..] {
            budget.spend(later.len() / 32)?;
            reduce(row, column + 1, later, quotient, budget)?;
        }
    }
    Ok(())
}

/// The non-zero diagonal of the Smith normal form, each entry dividing the next.
pub fn smith_diagonal(rows: Vec<Row>, budget: &Budget) -> Result<Vec<IBig>, Halt> {
    let mut rows = hermite(rows, budget)?;
    while rows
        .iter()
        .any(|row| row.iter().filter(|entry| !entry.is_zero()).count() > 1)
    {
        rows = hermite(transposed(&rows), budget)?;
    }
    let mut diagonal: Vec<IBig> = rows
        .into_iter()
        .flatten()
        .filter(|entry| !entry.is_zero())
        .collect();
    divisor_chain(&mut diagonal);
    Ok(diagonal)
}

/// As few rows as generate Z^width modulo the relations.
pub fn smith_basis(
    mut relations: Vec<Row>,
    width: usize,
    budget: &Budget,
) -> Result<Vec<Row>, Halt> {
    // The relations are always the given ones, times this.
    let mut change = identity(width);
    loop {
        relations = hermite(relations, budget)?;
        if relations.is_empty() {
            return Ok(identity(width));
        }
        let (columns, transform) = hermite_with_transform(transposed(&relations), budget)?;
        (relations, change) = (
            transposed(&columns),
            product(&change, &transposed(&transform)),
        );
        budget.spend(width * width)?;
        if relations
            .iter()
            .enumerate()
            .any(|(k, row)| leading(row) != Some(k))
        {
            continue;
        }
        let order = |k: usize| &relations[k][k];
        let Some(k) = (1..relations.len()).find(|k| !(order(*k) % order(k - 1)).is_zero()) else {
            let units = (0..relations.len())
                .take_while(|k| order(*k).is_one())
                .count();
            return Ok(hermite_with_transform(change, budget)?.1.split_off(units));
        };
        for row in relations.iter_mut().chain(&mut change) {
            row[k - 1] = &row[k - 1] + &row[k];
        }
    }
}

/// Brings a positive diagonal into Smith's form.
pub fn divisor_chain(diagonal: &mut [IBig]) {
    for i in 0..diagonal.len() {
        for j in i + 1..diagonal.len() {
            let divisor = gcd(&diagonal[i], &diagonal[j]);
            diagonal[j] = &diagonal[i] / &divisor * &diagonal[j];
            diagonal[i] = divisor;
        }
    }
}

/// Splits a lattice into a complement, and the part on which these forms vanish.
pub fn complement(basis: &[Row], forms: &[Row], budget: &Budget) -> Result<[Vec<Row>; 2], Halt> {
    let (echelon, transform) = hermite_with_transform(product(basis, &transposed(forms)), budget)?;
    let mut outside = product(&transform, basis);
    let inside = outside.split_off(echelon.iter().filter(|row| leading(row).is_some()).count());
    Ok([outside, inside])
}

/// Of a positive definite matrix, by Bareiss's elimination.
pub fn determinant(mut rows: Vec<Row>, budget: &Budget) -> Result<IBig, Halt> {
    let mut previous = IBig::from(1);
    while let Some(mut pivot) = rows.pop() {
        let corner = pivot.pop().unwrap_or_default();
        for row in &mut rows {
            budget.spend(2 * cost(&pivot, &corner))?;
            let last = row.pop().unwrap_or_default();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, p)| *x = (&*x * &corner - p * &last) / &previous);
        }
        previous = corner;
    }
    Ok(previous)
}

/// Shortens independent rows against each other until no pair improves (Gauss's reduction).
pub fn shorten(rows: &mut [Row]) {
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for j in 0..rows.len() {
            let other = rows[j].clone();
            let norm = dot(&other, &other);
            for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != j) {
                let quotient = nearest_quotient(&dot(row, &other), &norm);
                improved |= !quotient.is_zero();
                subtract_multiple(row, &other, &quotient);
            }
        }
    }
}

pub fn product(a: &[Row], b: &[Row]) -> Vec<Row> {
    let row = |row: &Row| {
        let mut sum = crate::base::integer::zeros(b.first().map_or(0, Vec::len));
        row.iter()
            .zip(b)
            .filter(|(entry, _)| !entry.is_zero())
            .for_each(|(entry, other)| subtract_multiple(&mut sum, other, &-entry));
        sum
    };
    a.iter().map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smith_form_agrees_with_gap() {
        // ElementaryDivisorsMat in GAP.
        let rows = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]].map(|row| row.map(IBig::from).to_vec());
        assert_eq!(
            smith_diagonal(rows.to_vec(), &Budget::default()).unwrap(),
            [2, 6, 12].map(IBig::from)
        );
        let rows = [[4, 0], [0, 6], [0, 0]].map(|row| row.map(IBig::from).to_vec());
        assert_eq!(
            smith_diagonal(rows.to_vec(), &Budget::default()).unwrap(),
            [2, 12].map(IBig::from)
        );
    }
}
