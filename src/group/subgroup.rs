//! Subgroups by induced polycyclic sequences: generators in echelon form.

use ibig::IBig;
use ibig::ops::RemEuclid;

use super::{AbelianGroup, Element, Group};
use crate::index::Gen;
use crate::integer::{Integer, nearest_quotient, zeros};
use crate::limits::{Budget, Halt};

#[derive(Clone, Debug)]
pub(super) struct Subgroup<'g> {
    pub group: &'g Group,
    /// At each depth, the generator with that depth, if there is one. Its first exponent is positive.
    rows: Vec<Option<Element>>,
}

impl<'g> Subgroup<'g> {
    pub fn trivial(group: &'g Group) -> Self {
        Subgroup {
            group,
            rows: vec![None; group.length()],
        }
    }

    pub fn whole(group: &'g Group) -> Self {
        Subgroup {
            group,
            rows: Gen::all(group.length())
                .map(|g| Some(group.generator(g)))
                .collect(),
        }
    }

    pub fn generators(&self) -> impl DoubleEndedIterator<Item = &Element> {
        self.rows.iter().flatten()
    }

    pub fn hirsch_length(&self) -> usize {
        self.generators().count()
    }

    pub fn row(&self, depth: Gen) -> Option<&Element> {
        self.rows[depth.index()].as_ref()
    }

    pub fn remove_row(&mut self, depth: Gen) -> Option<Element> {
        self.rows[depth.index()].take()
    }

    /// Puts a generator at its depth, in place of any other.
    pub fn set_row(&mut self, depth: Gen, element: Element) -> Result<(), Halt> {
        let positive = if element.exponent(depth).is_negative() {
            self.group.inverse(&element)?
        } else {
            element
        };
        self.rows[depth.index()] = Some(self.reduced_below(depth, positive)?);
        Ok(())
    }

    /// The element times deeper generators, chosen to make its exponents small.
    pub fn reduced_below(&self, depth: Gen, mut element: Element) -> Result<Element, Halt> {
        for g in depth.later(self.rows.len()) {
            if let Some(row) = self.row(g).filter(|_| !element.exponent(g).is_zero()) {
                // Flooring after this shift makes the result the same for every member of the coset.
                let (exponent, lead) = (element.exponent(g), row.exponent(g));
                let shifted: IBig = exponent + (lead - 1) / 2;
                let quotient = (&shifted - (&shifted).rem_euclid(lead)) / lead;
                element = self.divided(element, row, &quotient)?;
            }
        }
        Ok(element)
    }

    fn divided(&self, element: Element, by: &Element, times: &IBig) -> Result<Element, Halt> {
        if times.is_zero() {
            return Ok(element);
        }
        self.group
            .multiply(&element, &self.group.power(by, &-times)?)
    }

    /// Hermite's normal form, which depends on the subgroup alone.
    pub fn normalise(&mut self) -> Result<(), Halt> {
        for depth in Gen::all(self.rows.len()).rev() {
            if let Some(row) = self.remove_row(depth) {
                self.set_row(depth, row)?;
            }
        }
        Ok(())
    }

    /// Adds a generator by Euclid's algorithm at each depth, and says whether any row changed.
    fn insert(&mut self, mut element: Element, budget: &Budget) -> Result<bool, Halt> {
        let mut changed = false;
        while let Some(depth) = element.depth() {
            budget.poll()?;
            let Some(row) = self.row(depth) else {
                self.set_row(depth, element)?;
                return Ok(true);
            };
            let quotient = nearest_quotient(element.exponent(depth), row.exponent(depth));
            element = self.divided(element, row, &quotient)?;
            if !element.exponent(depth).is_zero() {
                let displaced = row.clone();
                self.set_row(depth, element)?;
                (element, changed) = (displaced, true);
            }
        }
        Ok(changed)
    }

    fn insert_commutators(
        &mut self,
        of: &Subgroup,
        with: &[Element],
        budget: &Budget,
    ) -> Result<bool, Halt> {
        let mut changed = false;
        // Deep rows first: they keep the exponents of the shallow ones small.
        for u in of.generators().rev() {
            budget.poll()?;
            for g in with {
                changed |= self.insert(self.group.commutator(u, g)?, budget)?;
            }
        }
        Ok(changed)
    }

    /// [H, G] for a normal subgroup H, given generators of G.
    pub fn commutator_with(&self, generators: &[Element], budget: &Budget) -> Result<Self, Halt> {
        let mut result = Subgroup::trivial(self.group);
        let mut changed = result.insert_commutators(self, generators, budget)?;
        // Rows whose commutators with G sift away are an induced sequence of a normal subgroup.
        while changed {
            result.normalise()?;
            changed = result.insert_commutators(&result.clone(), generators, budget)?;
        }
        Ok(result)
    }

    /// The quotient by a normal subgroup that contains the derived subgroup of this one.
    pub fn over(&self, normal: &Subgroup) -> Result<AbelianGroup, Halt> {
        let lead = |subgroup: &Subgroup, g: Gen| subgroup.row(g).map(|row| row.exponent(g).clone());
        let depths: Vec<Gen> = Gen::all(self.rows.len())
            .filter(|&g| lead(self, g) != lead(normal, g))
            .collect();
        let mut relations = Vec::new();
        for member in depths.iter().filter_map(|&g| normal.row(g)) {
            let (mut rest, mut relation) = (member.clone(), zeros(depths.len()));
            while let Some(depth) = rest.depth() {
                let place = depths.binary_search(&depth).ok();
                let Some(row) = if place.is_some() { self } else { normal }.row(depth) else {
                    break;
                };
                let exponent = rest.exponent(depth) / row.exponent(depth);
                rest = self.divided(rest, row, &exponent)?;
                if let Some(place) = place {
                    relation[place] = exponent;
                }
            }
            relations.push(relation);
        }
        Ok(AbelianGroup::presented(depths.len(), relations))
    }
}
