//! A free resolution of Z over the group ring, with one cell e(K) for each set K of generators.
//!
//! For j above all of K, the boundary of e(K + j) is xj e(K), less a chain with the same boundary.
//! That chain is found term by term, the lightest first. Homology needs only the constant terms,
//! so whatever is heavier than every cell is dropped.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use ibig::IBig;
use rustc_hash::FxHashMap;

use super::cells::{cells, count};
use super::monomials::{GroupRing, Monomial, Truncated};
use crate::algebra::sparse::{SparseRow, gathered};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// A monomial times a cell. They are ordered so that lifting one adds only later ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    weight: usize,
    length: Reverse<usize>,
    monomial: Monomial,
    cell: Monomial,
}

type Chain = Rc<[(Place, IBig)]>;

pub struct Resolution<'r> {
    ring: GroupRing<'r>,
    boundaries: FxHashMap<Monomial, Truncated<(Place, IBig)>>,
}

impl<'r> Resolution<'r> {
    pub fn new(t: &'r Presentation, budget: &'r Budget) -> Self {
        Resolution {
            ring: GroupRing::new(t, budget),
            boundaries: FxHashMap::default(),
        }
    }

    /// The matrix over Z from the cells of this degree, which is at least 1, to those below.
    pub fn matrix(&mut self, degree: usize) -> Result<Vec<SparseRow>, Halt> {
        let n = self.ring.weights.len();
        self.ring
            .budget
            .spend_on_memory(count(n, degree).saturating_mul(24))?;
        let faces = cells(n, degree - 1).map(|face| self.ring.monomial(&face));
        let columns: FxHashMap<Monomial, usize> = faces.zip(0..).collect();
        let weights = columns.keys().map(|face| self.ring.shape(*face).weight);
        let heaviest = weights.max().unwrap_or(0);
        let tops = cells(n, degree).map(|cell| self.ring.monomial(&cell));
        let mut tops: Vec<(usize, Monomial)> = tops.enumerate().collect();
        // The lightest need the most terms of their faces' boundaries, which then serve the others.
        tops.sort_by_key(|(_, cell)| self.ring.shape(*cell).weight);
        let mut rows = vec![Vec::new(); tops.len()];
        for (row, cell) in tops {
            if self.ring.shape(cell).weight <= heaviest {
                let terms = self.derived(cell, heaviest)?.into_iter();
                let constants = terms.filter(|(place, _)| place.monomial == Monomial::ONE);
                rows[row] = gathered(
                    constants
                        .map(|(place, x)| (columns[&place.cell], x))
                        .collect(),
                );
            }
        }
        Ok(rows)
    }

    fn place(&self, monomial: Monomial, cell: Monomial) -> Place {
        let shape = self.ring.shape(monomial);
        Place {
            weight: shape.weight + self.ring.shape(cell).weight,
            length: Reverse(shape.length),
            monomial,
            cell,
        }
    }

    fn boundary(&mut self, cell: Monomial, limit: usize) -> Result<Chain, Halt> {
        if let Some(known) = self
            .boundaries
            .get(&cell)
            .filter(|known| known.limit >= limit)
        {
            return Ok(known.terms.clone());
        }
        let terms: Chain = self.derived(cell, limit)?.into();
        self.ring.budget.spend_on_memory(8 + 6 * terms.len())?;
        self.boundaries.insert(
            cell,
            Truncated {
                limit,
                terms: terms.clone(),
            },
        );
        Ok(terms)
    }

    /// The boundary up to this weight, by rising weight.
    fn derived(&mut self, cell: Monomial, limit: usize) -> Result<Vec<(Place, IBig)>, Halt> {
        let shape = self.ring.shape(cell);
        let last = self.ring.monomial(shape.last.as_slice());
        let (mut terms, mut cycle) = (
            vec![(self.place(last, shape.prefix), IBig::from(1))],
            BTreeMap::new(),
        );
        if shape.prefix != Monomial::ONE {
            self.add_boundary(&mut cycle, &IBig::from(1), last, shape.prefix, limit)?;
        }
        while let Some((place, coefficient)) = cycle.first_key_value() {
            let (place, lifted): (Place, IBig) = (*place, -coefficient);
            let factors = self.ring.shape(place.monomial);
            if let Some(g) = factors.last.filter(|_| !lifted.is_zero()) {
                let above = self.ring.appended(place.cell, g);
                self.add_boundary(&mut cycle, &lifted, factors.prefix, above, limit)?;
                terms.push((self.place(factors.prefix, above), lifted));
            }
            cycle.remove(&place);
        }
        Ok(terms)
    }

    /// Adds a multiple of a cell's boundary. Only a term whose last factor lies above its cell can
    /// be lifted. The others cancel in the end, and are not kept.
    fn add_boundary(
        &mut self,
        cycle: &mut BTreeMap<Place, IBig>,
        multiple: &IBig,
        monomial: Monomial,
        cell: Monomial,
        limit: usize,
    ) -> Result<(), Halt> {
        let (room, mut work) = (limit - self.ring.shape(monomial).weight, 1);
        for (place, x) in self
            .boundary(cell, room)?
            .iter()
            .take_while(|(place, _)| place.weight <= room)
        {
            let face = self.ring.shape(place.cell);
            let room = limit - face.weight;
            for term in self
                .ring
                .times(monomial, place.monomial, room)?
                .iter()
                .take_while(|term| term.weight <= room)
            {
                work += 1;
                if self.ring.shape(term.monomial).last > face.last {
                    let product = multiple * x * &term.coefficient;
                    work += 2 + product.bits() / 32;
                    *cycle
                        .entry(self.place(term.monomial, place.cell))
                        .or_default() += product;
                }
            }
        }
        self.ring.budget.spend(work)
    }
}
