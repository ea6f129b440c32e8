//! Lie algebras by their structure constants.

use std::collections::BTreeMap;

use ibig::IBig;

use crate::algebra::lattice::{Row, hermite, identity, kernel, product, transposed};
use crate::algebra::sparse::{SparseRow, sparse};
use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, lcm, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;
use crate::groups::malcev::{Bracket, Completion, brackets};

/// A bracket with integer constants on a basis e1, …, en.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LieRing {
    dimension: usize,
    /// \[ej, ei\], where it is not zero.
    table: BTreeMap<Pair, SparseRow>,
}

/// A bracket with rational constants: those of the ring, over the denominator. Scaling the basis
/// shows that the ring spans an isomorphic algebra.
pub struct LieAlgebra {
    pub ring: LieRing,
    pub denominator: IBig,
}

impl LieAlgebra {
    /// The brackets hold no indeterminates.
    pub fn new(dimension: usize, brackets: &[Bracket]) -> Self {
        let entries = brackets.iter().flat_map(|bracket| &bracket.value);
        let denominator = lcm(entries.map(|x| &x.denominator).filter(|d| !d.is_one()));
        let row = |Bracket { pair, value }: &Bracket| {
            let cleared = value.iter().map(|x| {
                x.numerator.as_integer().unwrap_or_default() * &denominator / &x.denominator
            });
            (*pair, cleared.collect())
        };
        LieAlgebra {
            ring: LieRing::new(dimension, brackets.iter().map(row)),
            denominator,
        }
    }
}

impl LieRing {
    /// From the coordinates of each \[ej, ei\].
    pub fn new(dimension: usize, brackets: impl IntoIterator<Item = (Pair, Row)>) -> Self {
        let table = brackets
            .into_iter()
            .map(|(pair, row)| (pair, sparse(row)))
            .filter(|(_, row)| !row.is_empty());
        LieRing {
            dimension,
            table: table.collect(),
        }
    }

    /// It spans the Lie algebra of a torsion-free group. In a family, that of the current member.
    pub fn of(group: &Group, budget: &Budget) -> Result<Self, Halt> {
        let table = brackets(Completion {
            group: &group.member(),
            budget,
        })?;
        Ok(LieAlgebra::new(group.length(), &table).ring)
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    pub fn constants(&self) -> impl Iterator<Item = (Pair, &SparseRow)> {
        self.table.iter().map(|(pair, row)| (*pair, row))
    }

    /// \[ej, ei\]
    pub fn of_pair(&self, pair: Pair) -> &[(usize, IBig)] {
        self.table.get(&pair).map_or(&[], Vec::as_slice)
    }

    pub fn bracket(&self, x: &[IBig], y: &[IBig], budget: &Budget) -> Result<Row, Halt> {
        let (mut sum, mut work) = (
            zeros(self.dimension),
            1 + (self.dimension + self.table.len()) / 4,
        );
        for (pair, value) in &self.table {
            let (i, j) = (pair.i.index(), pair.j.index());
            if (x[j].is_zero() || y[i].is_zero()) && (x[i].is_zero() || y[j].is_zero()) {
                continue;
            }
            let minor = &x[j] * &y[i] - &x[i] * &y[j];
            work += (1 + value.len()) * (1 + minor.bits() / 64).pow(2);
            value
                .iter()
                .for_each(|(k, constant)| sum[*k] += &minor * constant);
        }
        budget.spend(work)?;
        Ok(sum)
    }

    /// The whole algebra. Every subspace is held as a basis of rows.
    pub fn whole(&self) -> Vec<Row> {
        identity(self.dimension)
    }

    /// \[U, V\]
    pub fn commutator(&self, u: &[Row], v: &[Row], budget: &Budget) -> Result<Vec<Row>, Halt> {
        let mut rows = Vec::new();
        for (x, y) in u.iter().flat_map(|x| v.iter().map(move |y| (x, y))) {
            rows.extend(
                Some(self.bracket(x, y, budget)?).filter(|row| !row.iter().all(Integer::is_zero)),
            );
        }
        hermite(rows, budget)
    }

    /// The linear forms that vanish on a subspace.
    pub fn annihilator(&self, subspace: &[Row], budget: &Budget) -> Result<Vec<Row>, Halt> {
        match subspace {
            [] => Ok(self.whole()),
            _ => kernel(transposed(subspace), budget),
        }
    }

    /// The x whose bracket with all of `of` lies in `modulo`.
    pub fn centraliser(
        &self,
        of: &[Row],
        modulo: &[Row],
        budget: &Budget,
    ) -> Result<Vec<Row>, Halt> {
        let (forms, mut found) = (transposed(&self.annihilator(modulo, budget)?), self.whole());
        for y in of {
            let images = found.iter().map(|x| self.bracket(x, y, budget));
            let values = product(&images.collect::<Result<Vec<_>, _>>()?, &forms);
            budget.spend(self.dimension.pow(2))?;
            if !values.iter().flatten().all(Integer::is_zero) {
                found = product(&kernel(values, budget)?, &found);
            }
        }
        Ok(found)
    }

    /// The terms from the whole algebra down, until they stop falling. In a nilpotent algebra the
    /// last is zero.
    pub fn lower_central_series(&self, budget: &Budget) -> Result<Vec<Vec<Row>>, Halt> {
        let (whole, mut series) = (self.whole(), vec![self.whole()]);
        loop {
            let last = &series[series.len() - 1];
            let next = self.commutator(last, &whole, budget)?;
            if next.len() == last.len() {
                return Ok(series);
            }
            series.push(next);
        }
    }

    /// The same bracket on a unimodular basis, whose inverse is given too.
    pub(super) fn rebased(
        &self,
        basis: &[Row],
        inverse: &[Row],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let bracket = |pair: Pair| {
            let value = self.bracket(&basis[pair.j.index()], &basis[pair.i.index()], budget)?;
            Ok((pair, product(&[value], inverse).concat()))
        };
        let table: Result<Vec<_>, Halt> = Pair::all(self.dimension).map(bracket).collect();
        Ok(LieRing::new(self.dimension, table?))
    }

    /// The first three basis vectors that break Jacobi's identity, with the sum that should be zero.
    pub(super) fn jacobi_failure(&self, budget: &Budget) -> Result<Option<([Gen; 3], Row)>, Halt> {
        let (units, mut tried) = (self.whole(), std::collections::BTreeSet::new());
        for (Pair { i, j }, k) in self
            .table
            .keys()
            .flat_map(|pair| Gen::all(self.dimension).map(|k| (*pair, k)))
        {
            let mut triple = [i, j, k];
            triple.sort();
            if k == i || k == j || !tried.insert(triple) {
                continue;
            }
            let mut sum = zeros(self.dimension);
            for turn in 0..3 {
                let [x, y, z] = [0, 1, 2].map(|place| &units[triple[(place + turn) % 3].index()]);
                let term = self.bracket(&self.bracket(x, y, budget)?, z, budget)?;
                sum.iter_mut()
                    .zip(term)
                    .for_each(|(sum, term)| *sum += term);
            }
            if !sum.iter().all(Integer::is_zero) {
                return Ok(Some((triple, sum)));
            }
        }
        Ok(None)
    }
}
