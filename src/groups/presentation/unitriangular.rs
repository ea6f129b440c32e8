//! The elementary matrices as a basis of the upper unitriangular group.

use std::fmt;

use super::Presentation;
use crate::base::index::{Gen, Triple};

/// A place above the diagonal, counted from 1. Its generator is the identity with a 1 there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MatrixEntry {
    pub row: usize,
    pub column: usize,
}

impl fmt::Display for MatrixEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.row, self.column)
    }
}

/// The entries of g1, g2, …: one superdiagonal after another, each from the top.
pub fn entries(size: usize) -> impl Iterator<Item = MatrixEntry> {
    (1..size).flat_map(move |distance| {
        (1..=size - distance).map(move |row| MatrixEntry {
            row,
            column: row + distance,
        })
    })
}

/// The constants that are not zero, from [e_ab, e_bc] = e_ac.
pub fn constants(size: usize) -> impl Iterator<Item = (Triple, i8)> {
    let e = move |row: usize, column: usize| {
        Gen::at(row + (1..column - row).map(|d| size - d).sum::<usize>())
    };
    Triple::all(size).map(move |abc| {
        let [a, b, c] = [abc.i, abc.j, abc.k].map(Gen::index);
        let (ab, bc) = (e(a, b), e(b, c));
        let triple = Triple {
            i: ab.min(bc),
            j: ab.max(bc),
            k: e(a, c),
        };
        (triple, if ab > bc { 1 } else { -1 })
    })
}

/// The entry of each generator, if these are exactly the constants of `ut:M` for some M from 3 up.
pub fn matrix_entries(t: &Presentation) -> Option<Vec<MatrixEntry>> {
    let size = (3..=t.length()).find(|size| size * (size - 1) / 2 == t.length())?;
    let is_same = t.constants.len() == size * (size - 1) * (size - 2) / 6
        && constants(size).all(|(triple, value)| t.constants.get(&triple) == Some(&value.into()));
    is_same.then(|| entries(size).collect())
}

/// Every generator up to size 4, and beyond that where the superdiagonals start and end.
pub fn description(size: usize) -> String {
    let all: Vec<String> = (1..)
        .zip(entries(size))
        .map(|(number, entry)| format!("g{number} {entry}"))
        .collect();
    let places = match size {
        ..=4 => all.join(", "),
        _ => format!(
            "{}, {}, ..., {}; {}, ..., {}; and so on to {}",
            all[0],
            all[1],
            all[size - 2],
            all[size - 1],
            all[2 * size - 4],
            all[all.len() - 1]
        ),
    };
    let rule = match size {
        ..=2 => "",
        _ => {
            " If u is the one at (i,j) and v the one at (j,k), then [u,v] = u^-1 v^-1 u v is the one at (i,k)."
        }
    };
    format!(
        "Each generator is the identity matrix with one more 1, at (row,column), superdiagonal by superdiagonal: {places}.{rule}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::index::Pair;
    use crate::groups::presentation::Family;

    fn ut(size: usize) -> Presentation {
        Family::Unitriangular { size }.presentation().unwrap()
    }

    /// The product of powers of elementary matrices, by column operations.
    fn product(
        size: usize,
        factors: impl IntoIterator<Item = (MatrixEntry, i64)>,
    ) -> Vec<Vec<i64>> {
        let mut matrix: Vec<Vec<i64>> = (0..size)
            .map(|row| (0..size).map(|column| (row == column).into()).collect())
            .collect();
        for (entry, exponent) in factors {
            for row in &mut matrix {
                row[entry.column - 1] += exponent * row[entry.row - 1];
            }
        }
        matrix
    }

    #[test]
    fn the_matrices_satisfy_the_relations() {
        for size in 3..=8 {
            let t = ut(size);
            let entries = matrix_entries(&t).unwrap();
            for pair in Pair::all(t.length()) {
                let (u, v) = (entries[pair.j.index()], entries[pair.i.index()]);
                let commutator = |u, v| product(size, [(u, -1), (v, -1), (u, 1), (v, 1)]);
                let tail = t
                    .commutator(pair)
                    .map(|(k, exponent)| (entries[k.index()], exponent.try_into().unwrap()));
                assert_eq!(commutator(u, v), product(size, tail));
                // The rule that the description states.
                for (u, v) in [(u, v), (v, u)]
                    .into_iter()
                    .filter(|(u, v)| u.column == v.row)
                {
                    let entry = MatrixEntry {
                        row: u.row,
                        column: v.column,
                    };
                    assert_eq!(commutator(u, v), product(size, [(entry, 1)]));
                }
            }
        }
    }

    #[test]
    fn only_the_very_constants_are_recognised() {
        assert_eq!(matrix_entries(&ut(23)).unwrap().len(), 253);
        for t in [
            ut(2),
            ut(4).cleared(),
            ut(4).resized(7).unwrap(),
            ut(4).with(Triple::digits(124), 1.into()),
            ut(4).with(Triple::digits(126), 1.into()),
        ] {
            assert_eq!(matrix_entries(&t), None);
        }
    }

    #[test]
    fn the_description_names_the_entries() {
        assert!(description(3).contains(": g1 (1,2), g2 (2,3), g3 (1,3)."));
        assert!(description(20).contains(
            "g1 (1,2), g2 (2,3), ..., g19 (19,20); g20 (1,3), ..., g37 (18,20); and so on to g190 (1,20)."
        ));
    }
}
