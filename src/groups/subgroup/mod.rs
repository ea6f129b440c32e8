//! Subgroups, held as induced polycyclic sequences in Hermite's form.
//!
//! A subgroup of G(t)/N is held as its preimage in G(t).

mod abelian;
mod basis;
mod budgeted;
mod classes;
mod conjugacy;
mod descent;
mod endomorphism;
mod finite;
mod homomorphism;
mod low_index;
mod operations;
mod relations;
mod section;
mod sequence;
mod series;

use std::sync::Arc;

use ibig::IBig;

use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};

pub use abelian::AbelianGroup;
pub use basis::Basis;
pub use budgeted::BudgetedGroup;
pub use conjugacy::{Conjugacy, SubgroupConjugacy};
pub use endomorphism::Inner;
pub use homomorphism::{Defect, Homomorphism};
pub use low_index::Sought;
pub use operations::{Escape, Membership};
pub use relations::CommutatorPower;
pub use section::{CoveredSection, NoSection, Section};
pub use sequence::{Filtered, Sequence, SequenceEntry};
pub use series::{Series, SeriesTerm, Structure};

#[derive(Clone, Debug)]
pub struct Subgroup {
    group: Group,
    sequence: Arc<Sequence<Element>>,
    /// The generators as they were given, if it was made from any.
    given: Option<Arc<[Element]>>,
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.sequence == other.sequence && self.group == other.group
    }
}

impl Eq for Subgroup {}

impl Subgroup {
    fn of(on: &BudgetedGroup, sequence: Sequence<Element>) -> Result<Self, Halt> {
        Ok(Subgroup {
            group: on.group.clone(),
            sequence: sequence.canonical(&on.cover())?.into(),
            given: None,
        })
    }

    /// The least subgroup that holds `members` and is normalised by `conjugators`. These must
    /// generate a group that holds the members.
    fn closure(
        on: &BudgetedGroup,
        members: Vec<Element>,
        conjugators: &[Element],
    ) -> Result<Self, Halt> {
        let kernel = Arc::unwrap_or_clone(on.group.kernel_sequence());
        Subgroup::of(on, kernel.closed(&on.cover(), members, conjugators)?)
    }

    pub fn trivial(group: &Group) -> Self {
        Subgroup {
            group: group.clone(),
            sequence: group.kernel_sequence(),
            given: None,
        }
    }

    pub fn whole(group: &Group) -> Self {
        let mut sequence = Sequence::empty(group.length());
        for g in Gen::all(group.length()) {
            sequence.put(
                g.index(),
                SequenceEntry {
                    element: group.as_cover().generator(g),
                    lead: IBig::from(1),
                },
            );
        }
        Subgroup {
            group: group.clone(),
            sequence: sequence.into(),
            given: None,
        }
    }

    pub fn generated(group: &Group, generators: &[Element], budget: &Budget) -> Result<Self, Halt> {
        let on = &BudgetedGroup { group, budget };
        let reduced = generators.iter().map(|a| group.reduced(a));
        let given: Arc<[Element]> = reduced.collect::<Result<_, _>>()?;
        Ok(Subgroup {
            given: Some(given.clone()),
            ..Subgroup::closure(on, given.to_vec(), &given)?
        })
    }

    /// The generators as they were given, or else the canonical sequence.
    pub fn given_generators(&self) -> Vec<Element> {
        match &self.given {
            Some(given) => given.to_vec(),
            None => self.sequence().cloned().collect(),
        }
    }

    pub fn group(&self) -> &Group {
        &self.group
    }

    fn on<'m>(&'m self, budget: &'m Budget) -> BudgetedGroup<'m> {
        BudgetedGroup {
            group: &self.group,
            budget,
        }
    }

    /// The canonical generating sequence, which is GAP's `Cgs`.
    pub fn sequence(&self) -> impl DoubleEndedIterator<Item = &Element> {
        self.rows().map(|(_, row)| &row.element)
    }

    /// The rows of the preimage, but for those where N has the same lead.
    fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, &SequenceEntry<Element>)> {
        let rows = self.sequence.rows();
        rows.filter(|(depth, row)| !self.group.vanishes_at(*depth, &row.lead))
    }

    pub fn is_trivial(&self) -> bool {
        self.rows().next().is_none()
    }

    pub fn hirsch_length(&self) -> usize {
        self.sequence.rows().count() - self.group.kernel().len()
    }

    pub fn is_whole(&self) -> bool {
        self.sequence.holds_everything_from(0)
    }

    /// The sequence without some members that are not needed to generate. A gk that starts some
    /// [gj, gi] with exponent ±1 is, modulo the derived subgroup, a word in later generators.
    pub fn generators(&self) -> Vec<Element> {
        let t = self.group.presentation();
        let is_unit = |g: Gen| {
            self.sequence
                .row(g.index())
                .is_some_and(|row| row.element.as_generator().is_some())
        };
        let units: Vec<bool> = Gen::all(t.length()).map(is_unit).collect();
        let mut needed = vec![true; t.length()];
        for pair in t
            .non_commuting()
            .into_iter()
            .filter(|pair| units[pair.i.index()] && units[pair.j.index()])
        {
            t.commutator(pair)
                .take(1)
                .for_each(|(k, exponent)| needed[k.index()] &= exponent.bits() != 1);
        }
        self.rows()
            .filter(|(depth, _)| needed[*depth])
            .map(|(_, row)| row.element.clone())
            .collect()
    }

    /// [H, K], where H and K generate the group that `conjugators` generate.
    fn commutator_within(
        &self,
        others: &[Element],
        conjugators: &[Element],
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let (on, mut commutators) = (&self.on(budget), Vec::new());
        for h in self.generators() {
            for k in others {
                commutators.extend(Some(on.commutator(&h, k)?).filter(|c| !c.is_identity()));
            }
        }
        Subgroup::closure(on, commutators, conjugators)
    }

    /// The members x for which [x, a] lies in `modulo` for each of these a.
    fn centraliser_modulo(
        &self,
        elements: &[Element],
        modulo: &Subgroup,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let (on, mut kernel) = (&self.on(budget), Sequence::clone(&self.sequence));
        for a in elements {
            kernel = kernel
                .descend(on, |x| modulo.sequence.residue(on, on.commutator(x, a)?))?
                .kernel;
        }
        Subgroup::of(on, kernel)
    }
}

#[cfg(test)]
mod counting_tests;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod torsion_tests;
