use ibig::IBig;

use crate::algebra::lattice::{Row, smith_diagonal};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};

/// Z^rank × Z/d1 × Z/d2 × …, where each d divides the next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AbelianGroup {
    pub rank: usize,
    pub torsion: Vec<IBig>,
}

impl AbelianGroup {
    pub fn presented(
        generators: usize,
        relations: Vec<Row>,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let mut torsion = smith_diagonal(relations, budget)?;
        let rank = generators - torsion.len();
        torsion.retain(|order| !order.is_one());
        Ok(AbelianGroup { rank, torsion })
    }

    /// The invariant factors, with 0 for Z.
    pub fn invariant_factors(&self) -> impl Iterator<Item = IBig> {
        std::iter::repeat_n(IBig::from(0), self.rank).chain(self.torsion.iter().cloned())
    }
}
