//! The power relations of a quotient, which bring the exponents of a word into their ranges.

use ibig::IBig;
use ibig::ops::DivRemEuclid;

use super::{Relations, Syllable, Word};
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;

/// `generator^order = value`, a reduced word in later generators.
#[derive(Clone, Debug)]
pub struct PowerRelation {
    generator: Gen,
    order: IBig,
    value: Vec<IBig>,
}

impl PowerRelation {
    /// None if the generator has infinite relative order.
    pub(super) fn of(generator: Gen, group: &Group) -> Result<Option<Self>, Halt> {
        let Some(order) = group.relative_order(generator) else {
            return Ok(None);
        };
        let power = group.cover().syllable(generator, order.clone());
        let value = group.reduced(&power)?.exponents().to_vec();
        Ok(Some(PowerRelation {
            generator,
            order,
            value,
        }))
    }

    pub fn power(&self) -> Syllable {
        Syllable::new(self.generator, self.order.clone())
    }

    pub fn value(&self) -> Word {
        Word::normal(&self.value)
    }

    pub(super) fn applies_to(&self, exponent: &IBig) -> bool {
        exponent.is_negative() || *exponent >= self.order
    }

    /// g^(r + q m) = g^r (g^m)^q.
    pub(super) fn applied_to(
        &self,
        exponent: &IBig,
        relations: &mut Relations,
        budget: &Budget,
    ) -> Result<Word, Halt> {
        let (times, rest) = exponent.div_rem_euclid(&self.order);
        let mut exponents = relations.power(&self.value, &times, budget)?;
        exponents[self.generator.index()] = rest;
        Ok(Word::normal(&exponents))
    }
}
