//! Whether two elements are conjugate, by the descent that gives the centraliser.

use ibig::IBig;
use ibig::ops::Abs;

use super::{Filtered, Sequence, Subgroup};
use crate::base::index::Gen;
use crate::base::integer::{Integer, nearest_quotient};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

pub enum Conjugacy {
    /// An x with a^x = b.
    By(Element),
    /// A conjugate of a agrees with b before this depth, and there falls short by `gap`. The other
    /// such conjugates differ from it by multiples of `modulus`, which does not divide the gap.
    Apart {
        nearest: Element,
        depth: Gen,
        gap: IBig,
        modulus: IBig,
    },
}

impl Subgroup {
    /// A conjugator is given only once a^x has been computed and is b.
    pub fn conjugacy(&self, a: &Element, b: &Element, budget: &Budget) -> Result<Conjugacy, Halt> {
        let (on, trivial) = (&self.on(budget), self.group.kernel_sequence());
        let descent = Sequence::clone(&self.sequence)
            .descend(on, |x| trivial.residue(on, on.commutator(b, x)?))?;
        let mut x = self.group.identity();
        loop {
            let nearest = on.conjugate(a, &x)?;
            let difference = on.left_quotient(&nearest, b)?;
            let Some(depth) = difference.depth() else {
                return Ok(Conjugacy::By(x));
            };
            let gap = difference.exponent(depth);
            match descent
                .pivots
                .iter()
                .find(|pivot| pivot.value.depth == depth.index())
            {
                Some(pivot) if (&gap % &pivot.value.numerator).is_zero() => {
                    let further = on.multiply(
                        &x,
                        &on.power(&pivot.element, &(gap / &pivot.value.numerator))?,
                    )?;
                    x = descent.kernel.reduced(on, 0, further, nearest_quotient)?;
                }
                pivot => {
                    let modulus =
                        pivot.map_or(IBig::from(0), |pivot| (&pivot.value.numerator).abs());
                    return Ok(Conjugacy::Apart {
                        nearest,
                        depth,
                        gap,
                        modulus,
                    });
                }
            }
        }
    }
}
