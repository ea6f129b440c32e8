//! A polycyclic form means the group itself. These checks refuse a quotient that is less.

use super::system::System;
use crate::algebra::lattice::hermite;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::quotient::{Quotient, Torsion};
use crate::groups::subgroup::{BudgetedGroup, Subgroup};

const AS_A_QUOTIENT: &str =
    "written as < generators | relations >, its largest torsion-free nilpotent quotient opens";

/// The dimension of the span of their logarithms. A polycyclic sequence has the full one.
fn independent(on: BudgetedGroup, elements: &[Element]) -> Result<usize, Halt> {
    let logarithms = elements.iter().map(|element| on.logarithm(element));
    Ok(hermite(logarithms.collect::<Result<_, _>>()?, on.budget)?.len())
}

impl System {
    /// A class that no nilpotent group with a polycyclic presentation of this shape reaches.
    pub(super) fn impossible_class(&self) -> Option<usize> {
        let is_flat = self.relations.iter().all(|r| r.relator().weight() <= 2);
        (is_flat || self.relative_orders().is_some()).then_some(self.names.len() + 1)
    }

    pub(super) fn never_ends(&self, class: usize) -> Problem {
        Problem::new(format!(
            "the group is not nilpotent, or these relations are no polycyclic presentation of it: it has a quotient of class {class}, on {} generators",
            self.names.len()
        ))
        .help("two generators commute unless a relation has their commutator, a conjugate or a swap, even on its right side; give each such pair a relation of its own")
    }

    /// If unlisted pairs commute, the input means the group itself, so a proper quotient is not accepted.
    pub(super) fn check_nothing_is_lost(
        &self,
        group: Option<&Group>,
        images: &[Element],
        quotient: &Quotient,
        budget: &Budget,
    ) -> Result<(), Problem> {
        let blame = |letter: usize| {
            let about = self
                .relations
                .iter()
                .filter(|relation| relation.left.letters().contains(&letter));
            about
                .min_by_key(|relation| {
                    relation
                        .left
                        .letters()
                        .iter()
                        .max()
                        .map(|last| *last != letter)
                })
                .map(|relation| relation.span.clone())
        };
        if let Some(orders) = self.relative_orders() {
            let span = |first: usize| {
                group
                    .map(|group| Subgroup::generated(group, &images[first..], budget))
                    .transpose()
            };
            let mut below = span(images.len())?;
            for (letter, name) in self.names.iter().enumerate().rev() {
                let above = span(letter)?;
                let index = above
                    .as_ref()
                    .zip(below.as_ref())
                    .map_or(Some(1.into()), |(above, below)| above.index(below));
                match orders.get(&letter) {
                    Some((order, _)) if index.as_ref() == Some(order) => {}
                    Some((order, relation)) => {
                        let cause = format!(
                            "the group is not torsion-free nilpotent with this presentation: in such a group the relative order of {name} would be less than {order}"
                        );
                        return Err(Problem::at(&relation.span, cause));
                    }
                    None if index.is_some() => {
                        let cause = format!(
                            "the group is not nilpotent, or this presentation of it is inconsistent: in every nilpotent quotient {name} has a finite relative order"
                        );
                        return Err(Problem::new(cause).spanning(blame(letter)));
                    }
                    None => {}
                }
                below = above;
            }
            return Ok(());
        }
        if let Some(letter) = images.iter().position(Element::is_identity) {
            let cause = format!(
                "{} is trivial in every torsion-free nilpotent quotient, so the group is not one itself, or does not need it",
                self.names[letter]
            );
            return Err(Problem::new(cause)
                .spanning(blame(letter))
                .help(AS_A_QUOTIENT));
        }
        // [s,q] = [r,p]² leaves torsion in longer commutators, which its author means to be trivial.
        let is_stated = quotient.had_torsion_early
            || self
                .relations
                .iter()
                .any(|relation| relation.relator().weight().max(2) > quotient.stage.class);
        if let (Torsion::Dropped(orders), true) = (&quotient.torsion, is_stated) {
            let cause = format!(
                "the group is not torsion-free nilpotent: a nilpotent quotient of the same Hirsch length has an element of order {}",
                orders[0]
            );
            return Err(Problem::new(cause).help(AS_A_QUOTIENT));
        }
        let Some(group) = group else { return Ok(()) };
        let on = BudgetedGroup { group, budget };
        let (rank, count) = (independent(on, images)?, images.len());
        if rank + self.spare_relations(budget)? < count {
            let cause = format!(
                "the group is not nilpotent, or this presentation of it is inconsistent: in its nilpotent quotients at most {rank} of the {count} generators are independent"
            );
            return Err(Problem::new(cause).help(AS_A_QUOTIENT));
        }
        Ok(())
    }
}
