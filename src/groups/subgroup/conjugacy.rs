//! Whether two elements or subgroups are conjugate, by the descent that gives the centraliser.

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

pub enum SubgroupConjugacy {
    By(Element),
    /// Conjugation keeps the exponents that members can start with.
    LeadsDiffer(Gen),
    /// The members that start later can be matched, but not those that start here as well.
    FailsAt(Gen),
}

impl Subgroup {
    /// A conjugator is given only once a^x has been computed and is b.
    pub fn conjugacy(&self, a: &Element, b: &Element, budget: &Budget) -> Result<Conjugacy, Halt> {
        Ok(self
            .conjugacy_modulo(&self.group.kernel_sequence(), [a, b], budget)?
            .0)
    }

    /// An x in this subgroup with H^x = K. Their rows are matched from the last up, each modulo
    /// those after it, within the normaliser of those.
    pub fn subgroup_conjugacy(
        &self,
        h: &Subgroup,
        k: &Subgroup,
        budget: &Budget,
    ) -> Result<SubgroupConjugacy, Halt> {
        let (on, mut allowed, mut x) = (&self.on(budget), self.clone(), self.group.identity());
        let lead = |of: &Subgroup, depth| of.sequence.row(depth).map(|row| row.lead.clone());
        if let Some(depth) = (0..on.height()).find(|depth| lead(h, *depth) != lead(k, *depth)) {
            return Ok(SubgroupConjugacy::LeadsDiffer(Gen::at(depth)));
        }
        let mut below = Sequence::empty(on.height());
        for ((depth, ours), (_, theirs)) in h.sequence.rows().rev().zip(k.sequence.rows().rev()) {
            if !self.group.vanishes_at(depth, &ours.lead) {
                let pair = [
                    &on.conjugate(&ours.element, &x)?,
                    &self.group.reduced(&theirs.element)?,
                ];
                let (Conjugacy::By(further), stabiliser) =
                    allowed.conjugacy_modulo(&below, pair, budget)?
                else {
                    return Ok(SubgroupConjugacy::FailsAt(Gen::at(depth)));
                };
                (x, allowed) = (on.multiply(&x, &further)?, Subgroup::of(on, stabiliser)?);
            }
            below.put(depth, theirs.clone());
        }
        Ok(SubgroupConjugacy::By(x))
    }

    /// With the centraliser of b. This subgroup, a and b must normalise `modulo`.
    fn conjugacy_modulo(
        &self,
        modulo: &Sequence<Element>,
        [a, b]: [&Element; 2],
        budget: &Budget,
    ) -> Result<(Conjugacy, Sequence<Element>), Halt> {
        let on = &self.on(budget);
        let descent = Sequence::clone(&self.sequence)
            .descend(on, |x| modulo.residue(on, on.commutator(b, x)?))?;
        let mut x = self.group.identity();
        loop {
            let nearest = on.conjugate(a, &x)?;
            let Some(difference) = modulo.residue(on, on.left_quotient(&nearest, b)?)? else {
                return Ok((Conjugacy::By(x), descent.kernel));
            };
            let (depth, gap) = (Gen::at(difference.depth), difference.numerator);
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
                    return Ok((
                        Conjugacy::Apart {
                            nearest,
                            depth,
                            gap,
                            modulus,
                        },
                        descent.kernel,
                    ));
                }
            }
        }
    }
}
