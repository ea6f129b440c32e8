//! Integer linear algebra on small matrices. Always dividing by the smallest entry, with the
//! nearest quotient, keeps the numbers close to the size of the answer.

use ibig::IBig;
use ibig::ops::Abs;

use crate::integer::{Integer, gcd, nearest_quotient};

pub type Row = Vec<IBig>;

pub fn subtract_multiple(row: &mut [IBig], other: &[IBig], multiple: &IBig) {
    row.iter_mut()
        .zip(other)
        .for_each(|(entry, o)| *entry -= o * multiple);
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

/// The non-zero diagonal of the Smith normal form, each entry dividing the next.
pub fn smith_diagonal(mut rows: Vec<Row>) -> Vec<IBig> {
    let mut diagonal = Vec::new();
    while let Some(column) = column_of_smallest(&rows) {
        let Some(mut pivot) = take_pivot(&mut rows, column) else {
            break;
        };
        // The column is clear elsewhere, so column operations change this row alone.
        let entry = pivot[column].clone();
        pivot
            .iter_mut()
            .for_each(|e| *e -= nearest_quotient(e, &entry) * &entry);
        if pivot.iter().all(Integer::is_zero) {
            diagonal.push(entry.abs());
        } else {
            pivot[column] = entry;
            rows.push(pivot);
        }
    }
    for i in 0..diagonal.len() {
        for j in i + 1..diagonal.len() {
            let divisor = gcd(&diagonal[i], &diagonal[j]);
            diagonal[j] = &diagonal[i] / &divisor * &diagonal[j];
            diagonal[i] = divisor;
        }
    }
    diagonal
}

fn column_of_smallest(rows: &[Row]) -> Option<usize> {
    let entries = rows.iter().flat_map(|row| row.iter().enumerate());
    entries
        .filter(|(_, e)| !e.is_zero())
        .min_by_key(|(_, e)| (*e).abs())
        .map(|(column, _)| column)
}

/// Shortens independent rows against each other until no pair improves (Gauss's reduction).
pub fn shorten(rows: &mut [Row]) {
    let dot = |u: &Row, v: &Row| {
        u.iter()
            .zip(v)
            .fold(IBig::from(0), |sum, (a, b)| sum + a * b)
    };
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smith_form_agrees_with_gap() {
        // ElementaryDivisorsMat in GAP.
        let rows = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]].map(|row| row.map(IBig::from).to_vec());
        assert_eq!(smith_diagonal(rows.to_vec()), [2, 6, 12].map(IBig::from));
        let rows = [[4, 0], [0, 6], [0, 0]].map(|row| row.map(IBig::from).to_vec());
        assert_eq!(smith_diagonal(rows.to_vec()), [2, 12].map(IBig::from));
    }
}
