//! A basis on its way to the canonical one.

use ibig::IBig;

use crate::algebra::lattice::{Row, hermite_with_transform, identity, product, transposed};
use crate::base::index::Triple;
use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::BudgetedGroup;

pub type Found<T> = Result<T, Problem>;

#[derive(Clone)]
pub struct Frame<'f> {
    pub on: BudgetedGroup<'f>,
    pub basis: Vec<Element>,
    /// The constants on that basis.
    pub t: Presentation,
}

impl<'f> Frame<'f> {
    pub fn new(on: BudgetedGroup<'f>, basis: Vec<Element>) -> Found<Self> {
        let t = on
            .rebased(&basis)?
            .ok_or_else(|| Problem::new("a change of basis failed; please report this"))?;
        Ok(Frame { on, basis, t })
    }

    /// A constant as the paper numbers it.
    pub fn t(&self, ijk: usize) -> IBig {
        self.t.get(Triple::digits(ijk))
    }

    /// Each row holds the exponents of a new generator in the present ones.
    pub fn changed(&self, rows: &[Row]) -> Found<Self> {
        if rows == identity(rows.len()) {
            return Ok(self.clone());
        }
        let basis = rows
            .iter()
            .map(|row| self.on.word(&self.basis, row))
            .collect::<Result<_, Halt>>()?;
        Frame::new(self.on, basis)
    }

    /// Changes runs of generators among themselves. Each block comes with the place where it starts.
    pub fn with_blocks(&self, blocks: &[(usize, Vec<Row>)]) -> Found<Self> {
        let mut rows = identity(self.basis.len());
        for (start, block) in blocks {
            rows[*start..]
                .iter_mut()
                .zip(block)
                .for_each(|(row, own)| row[*start..][..own.len()].clone_from_slice(own));
        }
        self.changed(&rows)
    }

    /// Inverts the last generator of each of these constants where that makes it positive.
    pub fn with_positive(&self, constants: &[usize]) -> Found<Self> {
        constants.iter().try_fold(self.clone(), |frame, &ijk| {
            frame.with_blocks(&[(ijk % 10 - 1, vec![vec![frame.t(ijk).signum()]])])
        })
    }

    /// Of a unimodular matrix.
    pub fn inverse(&self, matrix: Vec<Row>) -> Found<Vec<Row>> {
        Ok(hermite_with_transform(matrix, self.on.budget)?.1)
    }

    /// P and Q for which P · matrix · Q is Smith's form. The matrix has two columns and rank 2.
    pub fn smith(&self, matrix: &[Row]) -> Found<[Vec<Row>; 2]> {
        let (mut p, mut q) = (identity(matrix.len()), identity(2));
        let both = |p: &[Row], q: &[Row]| product(&product(p, matrix), q);
        loop {
            p = product(&hermite_with_transform(both(&p, &q), self.on.budget)?.1, &p);
            q = product(
                &q,
                &transposed(&hermite_with_transform(transposed(&both(&p, &q)), self.on.budget)?.1),
            );
            let (form, zero) = (both(&p, &q), IBig::from(0));
            if form[0][1] == zero && form[1][0] == zero {
                if &form[1][1] % &form[0][0] == zero {
                    return Ok([p, q]);
                }
                q.iter_mut().for_each(|row| row[0] = &row[0] + &row[1]);
            }
        }
    }
}
