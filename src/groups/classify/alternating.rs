//! Type (n − 1, 1): Frobenius' form of the alternating form into the last generator.

use ibig::IBig;
use ibig::ops::Abs;

use super::frame::{Found, Frame};
use crate::algebra::lattice::{Row, identity, subtract_multiple};
use crate::base::index::Gen;
use crate::base::integer::{Integer, nearest_quotient, zeros};

/// The form's matrix on a basis, and that basis.
struct AlternatingForm {
    gram: Vec<Row>,
    basis: Vec<Row>,
}

impl AlternatingForm {
    fn swap(&mut self, a: usize, b: usize) {
        self.basis.swap(a, b);
        self.gram.swap(a, b);
        self.gram.iter_mut().for_each(|row| row.swap(a, b));
    }

    fn subtract(&mut self, from: usize, other: usize, times: &IBig) {
        for rows in [&mut self.basis, &mut self.gram]
            .into_iter()
            .filter(|_| !times.is_zero())
        {
            let other = rows[other].clone();
            subtract_multiple(&mut rows[from], &other, times);
        }
        self.gram
            .iter_mut()
            .for_each(|row| row[from] = &row[from] - &row[other] * times);
    }
}

/// Pairs off the first `rank` generators by the exponent of the next one in their commutators, so
/// that each pair's exponent divides the next pair's.
pub fn paired<'f>(frame: &Frame<'f>, rank: usize) -> Found<Frame<'f>> {
    let mut form = AlternatingForm {
        gram: vec![zeros(rank); rank],
        basis: identity(rank),
    };
    for (triple, value) in frame
        .t
        .non_zero()
        .filter(|(triple, _)| triple.k == Gen::at(rank))
    {
        (
            form.gram[triple.i.index()][triple.j.index()],
            form.gram[triple.j.index()][triple.i.index()],
        ) = (value.clone(), -value);
    }
    let mut first = 0;
    loop {
        let places = || (first..rank).flat_map(|i| (first..rank).map(move |j| (i, j)));
        let words = form
            .gram
            .iter()
            .flatten()
            .chain(form.basis.iter().flatten())
            .map(|entry| entry.bits() / 64)
            .sum::<usize>();
        frame.on.budget.spend(rank * rank / 4 + words)?;
        let positive = places().filter(|&(i, j)| form.gram[i][j].signum().is_one());
        let Some((i, j)) = positive.min_by_key(|&(i, j)| (&form.gram[i][j]).abs()) else {
            break;
        };
        let second = first + 1;
        form.swap(first, i);
        form.swap(second, if j == first { i } else { j });
        let least = form.gram[first][second].clone();
        for k in second + 1..rank {
            form.subtract(k, second, &nearest_quotient(&form.gram[first][k], &least));
            form.subtract(k, first, &-nearest_quotient(&form.gram[second][k], &least));
        }
        match places().find(|&(i, j)| !(&form.gram[i][j] % &least).is_zero()) {
            Some((i, _)) if i > second => form.subtract(first, i, &IBig::from(-1)),
            Some(_) => {}
            None => first += 2,
        }
    }
    frame.with_blocks(&[(0, form.basis)])
}
