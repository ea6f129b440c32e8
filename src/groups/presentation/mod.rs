//! The constants t_ijk that present a group, and the families of presentations.

mod code;
mod family;
mod free;
mod unitriangular;

use std::collections::{BTreeMap, BTreeSet};

use ibig::IBig;

use crate::algebra::poly::Var;
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::MAX_LENGTH;

pub use code::{Keys, parse_integer, parse_length, read_share_code};
pub use family::{FAMILIES, Family, FamilyError};
pub use free::length as free_length;
pub use unitriangular::matrix_entries;

/// The presentation G(t) on g1, …, gn with the relations
/// \[gj, gi\] = g(j+1)^t(i,j,j+1) … gn^t(i,j,n) for i < j. It need not be consistent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Presentation {
    length: usize,
    /// Only the constants that are not zero.
    constants: BTreeMap<Triple, IBig>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the Hirsch length must be from 1 to the limit of {MAX_LENGTH}")]
pub struct LengthError;

impl Presentation {
    /// Where a quotient starts. It is no group of ours, since it has no generator.
    pub(crate) const TRIVIAL: Presentation = Presentation {
        length: 0,
        constants: BTreeMap::new(),
    };

    pub(crate) fn abelian(length: usize) -> Result<Self, LengthError> {
        if !(1..=MAX_LENGTH).contains(&length) {
            return Err(LengthError);
        }
        Ok(Self {
            length,
            constants: BTreeMap::new(),
        })
    }

    /// The number n of generators, which is the Hirsch length if the presentation is consistent.
    pub fn length(&self) -> usize {
        self.length
    }

    pub(crate) fn get(&self, triple: Triple) -> IBig {
        self.constants.get(&triple).cloned().unwrap_or_default()
    }

    /// The value of a symbolic constant. Other indeterminates count as 0.
    pub(crate) fn value_of(&self, var: Var) -> IBig {
        if let Var::T(triple) = var {
            self.get(triple)
        } else {
            IBig::from(0)
        }
    }

    pub(crate) fn set(&mut self, triple: Triple, value: IBig) {
        debug_assert!(triple.i < triple.j && triple.j < triple.k && triple.k.index() < self.length);
        if value.is_zero() {
            self.constants.remove(&triple);
        } else {
            self.constants.insert(triple, value);
        }
    }

    pub(crate) fn with(&self, triple: Triple, value: IBig) -> Self {
        let mut changed = self.clone();
        changed.set(triple, value);
        changed
    }

    pub(crate) fn non_zero(&self) -> impl Iterator<Item = (Triple, &IBig)> {
        self.constants
            .iter()
            .map(|(triple, value)| (*triple, value))
    }

    /// The syllables of [gj, gi], in order.
    pub(crate) fn commutator(&self, pair: Pair) -> impl Iterator<Item = (Gen, &IBig)> {
        let row = pair.with(Gen::FIRST)..=pair.with(Gen::at(self.length - 1));
        self.constants
            .range(row)
            .map(|(triple, value)| (triple.k, value))
    }

    pub(crate) fn commutator_vector(&self, pair: Pair) -> Vec<IBig> {
        let mut vector = zeros(self.length);
        for (k, value) in self.commutator(pair) {
            vector[k.index()] = value.clone();
        }
        vector
    }

    /// Sets [gj, gi] from the exponents of the generators after gj.
    pub(crate) fn set_commutator(&mut self, pair: Pair, exponents: &[IBig]) {
        for k in pair.j.later(self.length) {
            self.set(pair.with(k), exponents[k.index()].clone());
        }
    }

    /// The constants by which commutators of these generators, and of what they give, come to `last`,
    /// sorted.
    pub(crate) fn constants_reached_from(
        &self,
        generators: impl Iterator<Item = Gen>,
        last: Gen,
    ) -> Vec<Triple> {
        let (mut met, mut needed) = (BTreeSet::from_iter(generators), BTreeSet::from([last]));
        let mut constants: Vec<Triple> = self.constants.keys().copied().collect();
        constants.sort_by_key(|triple| triple.k);
        constants.retain(|c| {
            (met.contains(&c.i) && met.contains(&c.j))
                .then(|| met.insert(c.k))
                .is_some()
        });
        constants.reverse();
        constants.retain(|c| {
            needed
                .contains(&c.k)
                .then(|| needed.extend([c.i, c.j]))
                .is_some()
        });
        constants.sort();
        constants
    }

    /// The pairs of generators that do not commute.
    pub(crate) fn non_commuting(&self) -> Vec<Pair> {
        let mut pairs: Vec<Pair> = self.constants.keys().map(|triple| triple.pair()).collect();
        pairs.dedup();
        pairs
    }

    /// The quotient by the last generators, or the direct product with new central ones.
    pub(crate) fn resized(&self, length: usize) -> Result<Self, LengthError> {
        let mut resized = Self::abelian(length)?;
        resized.constants = self.constants.clone();
        resized
            .constants
            .retain(|triple, _| triple.k.index() < length);
        Ok(resized)
    }

    pub(crate) fn cleared(&self) -> Self {
        Self {
            length: self.length,
            constants: BTreeMap::new(),
        }
    }
}
