//! Upper unitriangular integer matrices, and the group that some of them generate.

use std::collections::BTreeMap;

use ibig::IBig;

use super::generated::Generated;
use crate::base::integer::{Integer, binomials};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;
use crate::groups::subgroup::Filtered;

/// The identity plus these entries above the diagonal, which are mostly few.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix(BTreeMap<[usize; 2], IBig>);

impl Matrix {
    /// From entries with their row and column, above the diagonal.
    pub fn new(entries: impl IntoIterator<Item = ([usize; 2], IBig)>) -> Self {
        Matrix(
            entries
                .into_iter()
                .filter(|(_, entry)| !entry.is_zero())
                .collect(),
        )
    }

    pub fn entry(&self, place: [usize; 2]) -> IBig {
        self.0
            .get(&place)
            .cloned()
            .unwrap_or_else(|| IBig::from(place[0] == place[1]))
    }

    pub fn rows(&self, size: usize) -> Vec<Vec<IBig>> {
        let row = |r| (0..size).map(|c| self.entry([r, c])).collect();
        (0..size).map(row).collect()
    }

    pub fn above_the_diagonal(&self) -> impl Iterator<Item = ([usize; 2], &IBig)> {
        self.0.iter().map(|(place, entry)| (*place, entry))
    }

    fn add(&mut self, place: [usize; 2], value: IBig) {
        let entry = self.0.entry(place).or_default();
        *entry += value;
        if entry.is_zero() {
            self.0.remove(&place);
        }
    }

    /// (self − 1)(other − 1) + 1
    fn nilpotent_product(&self, other: &Matrix, budget: &Budget) -> Result<Matrix, Halt> {
        let mut product = Matrix::default();
        for (&[row, middle], a) in &self.0 {
            for (&[_, column], b) in other.0.range([middle, 0]..[middle + 1, 0]) {
                admit_bits(a.bits() + b.bits())?;
                budget.spend(1 + (a.bits() / 64) * (b.bits() / 64) / 16)?;
                product.add([row, column], a * b);
            }
        }
        Ok(product)
    }

    /// 1 + (self − 1)^k for k = 1, 2, …, as long as that is not the identity.
    pub fn nilpotent_powers(&self, budget: &Budget) -> Result<Vec<Matrix>, Halt> {
        let (mut powers, mut power) = (Vec::new(), self.clone());
        while !power.0.is_empty() {
            let next = power.nilpotent_product(self, budget)?;
            powers.push(std::mem::replace(&mut power, next));
        }
        Ok(powers)
    }
}

/// The group of all those of one size. Its depths run along one superdiagonal after another.
pub struct Unitriangular<'b> {
    pub size: usize,
    pub budget: &'b Budget,
}

impl Filtered for Unitriangular<'_> {
    type Item = Matrix;

    fn height(&self) -> usize {
        self.size * self.size
    }

    fn depth(&self, a: &Matrix) -> Option<usize> {
        a.0.keys()
            .map(|[row, column]| (column - row) * self.size + row)
            .min()
    }

    fn coordinate(&self, a: &Matrix, depth: usize) -> IBig {
        a.entry([depth % self.size, depth % self.size + depth / self.size])
    }

    fn multiply(&self, a: &Matrix, b: &Matrix) -> Result<Matrix, Halt> {
        self.budget.spend(1 + a.0.len() + b.0.len())?;
        let mut product = a.nilpotent_product(b, self.budget)?;
        a.0.iter()
            .chain(&b.0)
            .for_each(|(place, entry)| product.add(*place, entry.clone()));
        Ok(product)
    }

    fn power(&self, a: &Matrix, x: &IBig) -> Result<Matrix, Halt> {
        if x.is_one() {
            return Ok(a.clone());
        }
        let mut power = Matrix::default();
        for (term, binomial) in a
            .nilpotent_powers(self.budget)?
            .iter()
            .zip(binomials(x).skip(1))
        {
            admit_bits(binomial.bits())?;
            term.0
                .iter()
                .for_each(|(place, entry)| power.add(*place, entry * &binomial));
        }
        Ok(power)
    }

    fn commutator(&self, a: &Matrix, b: &Matrix) -> Result<Matrix, Halt> {
        let (ab, ba) = (self.multiply(a, b)?, self.multiply(b, a)?);
        if ab == ba {
            Ok(Matrix::default())
        } else {
            self.multiply(&self.power(&ba, &IBig::from(-1))?, &ab)
        }
    }
}

pub fn generated_by(
    matrices: &[Matrix],
    size: usize,
    budget: &Budget,
) -> Result<Generated<Matrix>, Problem> {
    Generated::by(&Unitriangular { size, budget }, matrices, "matrices")
}
