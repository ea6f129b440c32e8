//! The factors T_k/T_(k+1) of the isolated lower central series, with the commutator maps between
//! them. A map on the first factor determines the maps on all the others.

use std::ops::Range;

use ibig::IBig;

use crate::algebra::lattice::{
    Row, determinant, hermite, hermite_with_transform, identity, product, smith_diagonal,
    subtract_multiple, transposed,
};
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;

pub type Matrix = Vec<Row>;

/// A group on a basis through that series.
pub struct Graded<'g> {
    pub group: Group,
    /// The places of each factor's generators.
    pub layers: Vec<Range<usize>>,
    /// For each factor but the last, and each generator gi of the first, the matrix of x ↦ \[x, gi\].
    actions: Vec<Vec<Matrix>>,
    pub budget: &'g Budget,
}

/// Bases of two lattices, which a map must take to each other.
struct Paired([Matrix; 2]);

impl<'g> Graded<'g> {
    pub fn new(group: Group, ranks: &[usize], budget: &'g Budget) -> Self {
        let ends = ranks.iter().scan(0, |end, rank| {
            Some(std::mem::replace(end, *end + rank)..*end)
        });
        let (layers, t): (Vec<Range<usize>>, _) = (ends.collect(), group.presentation());
        let constant = |i: Gen, j: Gen, k: usize| match i.cmp(&j) {
            std::cmp::Ordering::Less => t.get(Pair { i, j }.with(Gen::at(k))),
            _ => -t.get(Pair { i: j, j: i }.with(Gen::at(k))),
        };
        let action = |two: &[Range<usize>]| {
            let row = |i, j| two[1].clone().map(|k| constant(i, Gen::at(j), k)).collect();
            Gen::all(ranks[0])
                .map(|i| two[0].clone().map(|j| row(i, j)).collect())
                .collect()
        };
        Graded {
            actions: layers.windows(2).map(action).collect(),
            layers,
            group,
            budget,
        }
    }

    pub fn rank(&self) -> usize {
        self.layers[0].len()
    }

    /// The matrix of x ↦ \[x, a\] from this factor to the next.
    fn action(&self, layer: usize, a: &Row) -> Result<Matrix, Halt> {
        let mut sum = vec![zeros(self.layers[layer + 1].len()); self.layers[layer].len()];
        self.budget
            .spend(8 + a.len() * sum.len() * (2 + sum[0].len()) / 4)?;
        for (x, matrix) in a
            .iter()
            .zip(&self.actions[layer])
            .filter(|(x, _)| !x.is_zero())
        {
            sum.iter_mut()
                .zip(matrix)
                .for_each(|(row, own)| subtract_multiple(row, own, &-x));
        }
        Ok(sum)
    }

    /// Smith's form of the action of these vectors on each factor. Their images have the same.
    pub fn divisors(&self, vectors: &[&Row]) -> Result<Vec<Row>, Halt> {
        let of_layer = |layer| {
            let actions = vectors.iter().map(|a| self.action(layer, a));
            smith_diagonal(
                actions.collect::<Result<Vec<_>, _>>()?.concat(),
                self.budget,
            )
        };
        (0..self.actions.len()).map(of_layer).collect()
    }

    /// How large the commutators of this basis are, as the product of the squared volumes that they
    /// span in each factor. It does not depend on the bases of the later factors.
    fn height(&self, basis: &Matrix) -> Result<IBig, Halt> {
        let (mut gram, mut height) = (product(&transposed(basis), basis), IBig::from(1));
        for layer in 0..self.actions.len() {
            let size = self.layers[layer + 1].len();
            let mut next = vec![zeros(size); size];
            for a in basis {
                let action = self.action(layer, a)?;
                self.budget.spend(
                    size * gram.len() * (size + gram.len()) * (1 + height.bits() / 256) / 4,
                )?;
                let part = product(&transposed(&action), &product(&gram, &action));
                next.iter_mut()
                    .zip(&part)
                    .for_each(|(row, own)| subtract_multiple(row, own, &IBig::from(-1)));
            }
            height *= determinant(next.clone(), self.budget)?;
            gram = next;
        }
        Ok(height)
    }

    /// A basis of the first factor whose height no addition of one vector to another lowers.
    /// Between two such bases an isomorphism is likely to have small entries.
    pub fn reduced_basis(&self) -> Result<Matrix, Halt> {
        let mut basis = identity(self.rank());
        let (mut height, mut improved) = (self.height(&basis)?, true);
        while std::mem::take(&mut improved) {
            for Pair { i, j } in Pair::all(self.rank()) {
                for (moved, by, sign) in [(i, j, 1), (i, j, -1), (j, i, 1), (j, i, -1)] {
                    let mut times = IBig::from(sign);
                    loop {
                        let mut trial = basis.clone();
                        subtract_multiple(&mut trial[moved.index()], &basis[by.index()], &times);
                        let lower = self.height(&trial)?;
                        if lower >= height {
                            break;
                        }
                        (basis, height, improved, times) = (trial, lower, true, times * 2);
                    }
                }
            }
        }
        Ok(basis)
    }

    /// The commutators of `ours` in each factor beside those of `theirs`, if unimodular maps take
    /// the ones to the others.
    fn paired(
        &self,
        other: &Graded,
        [ours, theirs]: [&[&Row]; 2],
    ) -> Result<Option<Vec<Paired>>, Halt> {
        let owned = |rows: &[&Row]| rows.iter().copied().cloned().collect();
        let mut found = vec![Paired([owned(ours), owned(theirs)])];
        for layer in 0..self.actions.len() {
            let (Paired([p, q]), mut rows) = (&found[layer], Vec::new());
            for (a, b) in ours.iter().zip(theirs) {
                let (left, right) = (
                    product(p, &self.action(layer, a)?),
                    product(q, &other.action(layer, b)?),
                );
                rows.extend(
                    left.into_iter()
                        .zip(right)
                        .map(|(left, right)| [left, right].concat()),
                );
            }
            let size = self.layers[layer + 1].len();
            self.budget.spend(rows.len() * size * size)?;
            let split = |row: &Row| (row[..size].to_vec(), row[size..].to_vec());
            let (p, q): (Matrix, Matrix) = hermite(rows, self.budget)?.iter().map(split).unzip();
            if p.len() > size
                || hermite(transposed(&p), self.budget)? != hermite(transposed(&q), self.budget)?
            {
                return Ok(None);
            }
            found.push(Paired([p, q]));
        }
        Ok(Some(found))
    }

    /// A test that these vectors must pass, if an isomorphism takes the first to the second.
    pub fn may_correspond(&self, other: &Graded, vectors: [&[&Row]; 2]) -> Result<bool, Halt> {
        Ok(self.paired(other, vectors)?.is_some()
            && self.divisors(vectors[0])? == other.divisors(vectors[1])?)
    }

    /// The matrix on each factor, if the map between these two bases extends to them all.
    pub fn induced(
        &self,
        other: &Graded,
        bases: [&[&Row]; 2],
    ) -> Result<Option<Vec<Matrix>>, Halt> {
        let solved = |Paired([p, q]): Paired| {
            let [from, to] =
                [p, q].map(|side| hermite_with_transform(transposed(&side), self.budget));
            Ok(transposed(&product(&self.inverse(to?.1)?, &from?.1)))
        };
        self.paired(other, bases)?
            .map(|all| all.into_iter().map(solved).collect())
            .transpose()
    }

    /// Of a unimodular matrix.
    pub fn inverse(&self, matrix: Matrix) -> Result<Matrix, Halt> {
        Ok(hermite_with_transform(matrix, self.budget)?.1)
    }
}
