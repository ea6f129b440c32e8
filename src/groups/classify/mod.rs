//! Canonical forms, which decide isomorphism up to length 5. Each type has a file.

mod alternating;
mod census;
mod chain;
mod compare;
mod frame;
mod free_top;
mod scramble;
mod search;
mod shears;
mod two_commutators;

use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{Basis, BudgetedGroup, Subgroup};
use frame::{Found, Frame};

pub use census::{Census, Class};
pub use compare::{Comparison, Difference, compare};
pub use scramble::scrambled;
pub use search::Tried;

/// The same group on another basis.
#[derive(Clone, Debug)]
pub struct Rebased {
    pub presentation: Presentation,
    /// The new generators in the old ones.
    pub basis: Vec<Element>,
}

#[derive(Clone, Debug)]
pub struct Classified {
    /// The type: the ranks of the factors of the isolated lower central series.
    pub ranks: Vec<usize>,
    /// On a basis through that series.
    pub form: Rebased,
    /// Whether isomorphic groups all have this form.
    pub is_canonical: bool,
}

impl Rebased {
    /// The old generators in the new ones.
    pub fn inverse(&self, old: &Group, budget: &Budget) -> Found<Vec<Element>> {
        let basis = Basis::new(BudgetedGroup { group: old, budget }, &self.basis)?;
        basis
            .map(|basis| basis.old_generators())
            .transpose()?
            .flatten()
            .ok_or_else(|| Problem::new("these elements are no basis"))
    }
}

/// The group on a basis through the isolated lower central series.
pub fn adapted(group: &Group, budget: &Budget) -> Found<Classified> {
    group.require_torsion_free("a basis through the lower central series")?;
    let layers = Subgroup::whole(group).layers(budget)?;
    let Frame { t, basis, .. } = Frame::new(BudgetedGroup { group, budget }, layers.concat())?;
    Ok(Classified {
        ranks: layers.iter().map(Vec::len).collect(),
        form: Rebased {
            presentation: t,
            basis,
        },
        is_canonical: false,
    })
}

pub fn classify(group: &Group, budget: &Budget) -> Found<Classified> {
    group.require_torsion_free("a canonical form")?;
    let adapted = adapted(group, budget)?;
    let normalise: for<'f> fn(&Frame<'f>) -> Found<Frame<'f>> = match adapted.ranks[..] {
        [_] => |frame| Ok(frame.clone()),
        [_, 1] => |frame| alternating::paired(frame, frame.basis.len() - 1),
        [3, 2] => two_commutators::canonical,
        [2, 1, 1] => chain::length_four,
        [3, 1, 1] => chain::three_generators,
        [2, 1, 1, 1] => chain::maximal_class,
        [2, 1, 2] => free_top::canonical,
        _ => return Ok(adapted),
    };
    // The work is done in the adapted group, where the exponents are short.
    let inner = Group::consistent(&adapted.form.presentation, budget)?;
    let start = Frame {
        on: BudgetedGroup {
            group: &inner,
            budget,
        },
        basis: Subgroup::whole(&inner).sequence().cloned().collect(),
        t: adapted.form.presentation,
    };
    let (end, on) = (normalise(&start)?, BudgetedGroup { group, budget });
    let basis = end
        .basis
        .iter()
        .map(|h| on.word(&adapted.form.basis, h.exponents()))
        .collect::<Result<_, Halt>>()?;
    Ok(Classified {
        ranks: adapted.ranks,
        form: Rebased {
            presentation: end.t,
            basis,
        },
        is_canonical: true,
    })
}

#[cfg(test)]
mod tests;
