//! The one descent of the central series G_k = ⟨gk, …, gn⟩.
//!
//! A question assigns to each element x the first depth at which it fails, with a value there. On
//! the elements that do not fail before k, the value at k is a homomorphism to a cyclic group.
//! Passing to its kernel, depth after depth, leaves the elements that never fail.

use ibig::IBig;

use super::budgeted::BudgetedGroup;
use super::sequence::{Filtered, Sequence};
use crate::base::integer::{Integer, gcd, lcm, nearest_quotient};
use crate::base::limits::Halt;
use crate::groups::group::Element;

/// `numerator / denominator` modulo `modulus`, at a depth. The modulus 0 leaves it as it is.
#[derive(Clone, Debug)]
pub struct Residue {
    pub depth: usize,
    pub numerator: IBig,
    pub denominator: IBig,
    pub modulus: IBig,
}

/// An element whose value generates all the values at one depth.
pub struct Pivot {
    pub element: Element,
    pub value: Residue,
}

pub struct Descent {
    pub kernel: Sequence<Element>,
    pub pivots: Vec<Pivot>,
}

impl Sequence<Element> {
    /// Where an element leaves this subgroup.
    pub fn residue(&self, on: &BudgetedGroup, element: Element) -> Result<Option<Residue>, Halt> {
        Ok(self.remainder(on, element)?.map(|(depth, rest)| Residue {
            depth,
            numerator: on.coordinate(&rest, depth),
            denominator: IBig::from(1),
            modulus: self
                .row(depth)
                .map_or(IBig::from(0), |row| row.lead.clone()),
        }))
    }

    /// Where all the powers of an element leave this subgroup. The value is a fraction when only
    /// a power of the element can be cleared down to that depth.
    pub fn rational_residue(
        &self,
        on: &BudgetedGroup,
        mut element: Element,
    ) -> Result<Option<Residue>, Halt> {
        let mut denominator = IBig::from(1);
        while let Some(depth) = on
            .depth(&element)
            .filter(|depth| !self.holds_everything_from(*depth))
        {
            let numerator = on.coordinate(&element, depth);
            let Some(row) = self.row(depth) else {
                return Ok(Some(Residue {
                    depth,
                    numerator,
                    denominator,
                    modulus: IBig::from(0),
                }));
            };
            let divisor = gcd(&numerator, &row.lead);
            let stretch = &row.lead / &divisor;
            element = on.combine(&element, &stretch, &row.element, &(-numerator / divisor))?;
            denominator *= stretch;
        }
        Ok(None)
    }

    pub fn descend(
        mut self,
        on: &BudgetedGroup,
        residue: impl Fn(&Element) -> Result<Option<Residue>, Halt>,
    ) -> Result<Descent, Halt> {
        let (mut failing, mut pivots) = (Vec::new(), Vec::new());
        for (depth, row) in self.rows() {
            failing.extend(residue(&row.element)?.map(|value| (depth, value)));
        }
        while let Some(level) = failing.iter().map(|(_, value)| value.depth).min() {
            let mut cut: Vec<_> = failing
                .extract_if(.., |(_, value)| value.depth == level)
                .collect();
            cut.sort_by_key(|(depth, _)| std::cmp::Reverse(*depth));
            pivots.push(self.cut_to_kernel(on, &cut)?);
            for (depth, _) in cut {
                if let Some(row) = self.row(depth) {
                    failing.extend(residue(&row.element)?.map(|value| (depth, value)));
                }
            }
        }
        Ok(Descent {
            kernel: self,
            pivots,
        })
    }

    /// Replaces the rows with a non-zero value, given from the deepest up, by rows with the value zero.
    fn cut_to_kernel(
        &mut self,
        on: &BudgetedGroup,
        values: &[(usize, Residue)],
    ) -> Result<Pivot, Halt> {
        let denominator = lcm(values.iter().map(|(_, value)| &value.denominator));
        let rows: Vec<_> = values
            .iter()
            .filter_map(|(depth, _)| self.remove(*depth))
            .collect();
        // The pivot's value generates the values of all the rows seen so far.
        let (mut pivot, mut unit) = (on.group.identity(), values[0].1.modulus.clone());
        for ((depth, value), row) in values.iter().zip(rows) {
            let value = &value.numerator * (&denominator / &value.denominator);
            if unit.is_zero() {
                (pivot, unit) = (row.element, value);
                continue;
            }
            let (divisor, x, y) = value.extended_gcd(&unit);
            let (mut stretch, mut back) = (&unit / &divisor, -&value / &divisor);
            let of_kernel = on.group.kernel_row(*depth);
            if of_kernel.is_some() && stretch.is_negative() {
                // A negative lead would wrap round.
                (stretch, back) = (-stretch, -back);
            }
            match of_kernel.filter(|of_kernel| of_kernel.lead == &row.lead * &stretch) {
                // Every question has the value zero on N.
                Some(of_kernel) => self.put(*depth, of_kernel.clone()),
                None => {
                    self.set(
                        on,
                        *depth,
                        on.combine(&row.element, &stretch, &pivot, &back)?,
                    )?;
                }
            }
            if !(value % &unit).is_zero() {
                pivot = self.reduced(
                    on,
                    0,
                    on.combine(&row.element, &x, &pivot, &y)?,
                    nearest_quotient,
                )?;
                unit = divisor;
            }
        }
        Ok(Pivot {
            element: pivot,
            value: Residue {
                numerator: unit,
                denominator,
                ..values[0].1.clone()
            },
        })
    }
}
