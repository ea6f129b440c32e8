//! Another basis of the same group.
//!
//! For x in ⟨hk, …, hn⟩ the exponent of hk is linear in the logarithm of x.

use ibig::IBig;

use super::{BudgetedGroup, Filtered};
use crate::algebra::lattice::{Row, hermite_with_transform, transposed};
use crate::algebra::sparse::{SparseRow, sparse};
use crate::base::index::{Gen, Pair};
use crate::base::integer::Integer;
use crate::base::limits::Halt;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;

pub struct Basis<'b> {
    on: BudgetedGroup<'b>,
    elements: &'b [Element],
    /// For each element, a linear form that vanishes on the later ones, and its value on this one.
    forms: Vec<(SparseRow, IBig)>,
}

impl<'b> Basis<'b> {
    /// `None` unless the logarithms are a basis over the rationals.
    pub fn new(on: BudgetedGroup<'b>, elements: &'b [Element]) -> Result<Option<Self>, Halt> {
        if elements.len() != on.height() {
            return Ok(None);
        }
        let logarithms: Vec<Row> = elements
            .iter()
            .rev()
            .map(|h| on.logarithm(h))
            .collect::<Result<_, _>>()?;

        let (echelon, transform) = hermite_with_transform(transposed(&logarithms), on.budget)?;
        let forms: Vec<_> = transform
            .into_iter()
            .enumerate()
            .map(|(k, form)| (sparse(form), echelon[k][k].clone()))
            .rev()
            .collect();
        Ok(forms
            .iter()
            .all(|(_, unit)| !unit.is_zero())
            .then_some(Basis {
                on,
                elements,
                forms,
            }))
    }

    /// The e with x = h1^e1 … hn^en, if there are any.
    pub fn coordinates(&self, x: &Element) -> Result<Option<Vec<IBig>>, Halt> {
        let (on, mut rest, mut exponents) = (&self.on, x.clone(), Vec::new());
        let mut logarithm = on.logarithm(&rest)?;
        for (h, (form, unit)) in self.elements.iter().zip(&self.forms) {
            let exponent = if rest.is_identity() {
                IBig::from(0)
            } else {
                form.iter()
                    .map(|(k, entry)| entry * &logarithm[*k])
                    .fold(IBig::from(0), |sum, term| sum + term)
                    / unit
            };
            if !exponent.is_zero() {
                rest = on.left_quotient(&on.power(h, &exponent)?, &rest)?;
                logarithm = on.logarithm(&rest)?;
            }
            exponents.push(exponent);
        }
        Ok(rest.is_identity().then_some(exponents))
    }

    /// The group's old generators in this basis, if it reaches them all.
    pub fn old_generators(&self) -> Result<Option<Vec<Element>>, Halt> {
        let written = |g| {
            Ok(self
                .coordinates(&self.on.group.generator(g))?
                .map(Element::new))
        };
        Gen::all(self.elements.len()).map(written).collect()
    }

    /// The constants, if the elements are a basis through a central series of the whole group.
    pub fn presentation(&self) -> Result<Option<Presentation>, Halt> {
        let mut t = self.on.group.presentation().cleared();
        for pair in Pair::all(t.length()) {
            let commutator = self.on.commutator(
                &self.elements[pair.j.index()],
                &self.elements[pair.i.index()],
            )?;
            if !commutator.is_identity() {
                match self.coordinates(&commutator)? {
                    Some(exponents)
                        if exponents[..pair.j.number()].iter().all(Integer::is_zero) =>
                    {
                        t.set_commutator(pair, &exponents)
                    }
                    _ => return Ok(None),
                }
            }
        }
        Ok(self.old_generators()?.map(|_| t))
    }
}

impl BudgetedGroup<'_> {
    /// The constants on these elements, if they are a basis.
    pub fn rebased(self, elements: &[Element]) -> Result<Option<Presentation>, Halt> {
        if elements == self.group.generators() {
            return Ok(Some(self.group.presentation().clone()));
        }
        Basis::new(self, elements)?.map_or(Ok(None), |basis| basis.presentation())
    }
}
