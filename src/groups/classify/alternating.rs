//! Type (n − 1, 1): Frobenius' form of the alternating form into the last generator.

use ibig::IBig;
use ibig::ops::Abs;

use super::frame::{Found, Frame};
use crate::algebra::lattice::{Row, identity, subtract_multiple};
use crate::base::index::Gen;
use crate::base::integer::{Integer, nearest_quotient, zeros};
use crate::base::limits::{Budget, Halt};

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

    /// Euclid's algorithm along one row, which leaves its gcd between `first` and the next. A new
    /// pivot at each of the many steps of long numbers would make the basis longer each time.
    fn gather(&mut self, first: usize, budget: &Budget) -> Result<(), Halt> {
        let second = first + 1;
        for k in second + 1..self.gram.len() {
            while !self.gram[first][k].is_zero() {
                let entries = self.gram[k].iter().chain(&self.basis[k]);
                budget.spend(entries.map(|entry| 1 + entry.bits() / 512).sum())?;
                let times = nearest_quotient(&self.gram[first][second], &self.gram[first][k]);
                self.subtract(second, k, &times);
                self.swap(second, k);
            }
        }
        if self.gram[first][second].is_negative() {
            self.swap(first, second);
        }
        Ok(())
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
        if form.gram[first][second].bits() > 64 {
            form.gather(first, frame.on.budget)?;
        }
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
