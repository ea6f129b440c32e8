//! Whether two groups are isomorphic. A yes comes with a map that has been verified.

use super::frame::Found;
use super::{Classified, classify};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{AbelianGroup, BudgetedGroup, Homomorphism, SeriesTerm, Subgroup};

pub enum Comparison {
    /// The images in the second group of the generators of the first.
    Isomorphic(Vec<Element>),
    Different(Difference),
    Undecided,
}

/// The first invariant that differs, with its value in each group.
pub enum Difference {
    Length([usize; 2]),
    Class([usize; 2]),
    /// Counted from 1, from the top.
    LowerFactor(usize, [AbelianGroup; 2]),
    /// Counted from 1, from the centre.
    UpperFactor(usize, [AbelianGroup; 2]),
    CanonicalForms([Presentation; 2]),
}

fn first_difference([a, b]: [&[SeriesTerm]; 2]) -> Option<(usize, [AbelianGroup; 2])> {
    let (number, (a, b)) = (1..)
        .zip(a.iter().zip(b))
        .find(|(_, (a, b))| a.factor != b.factor)?;
    Some((number, [a.factor.clone(), b.factor.clone()]))
}

pub fn compare(a: &Group, b: &Group, budget: &Budget) -> Found<Comparison> {
    for group in [a, b] {
        group.require_torsion_free("the test for isomorphism")?;
    }
    let (source, target) = (Subgroup::whole(a), Subgroup::whole(b));
    if a.length() != b.length() {
        return Ok(Comparison::Different(Difference::Length([
            a.length(),
            b.length(),
        ])));
    } else if a.presentation() == b.presentation() {
        return verified(
            &source,
            &target,
            source.sequence().cloned().collect(),
            budget,
        );
    }
    let (first, second) = (
        source.structure(&budget.renewed())?,
        target.structure(&budget.renewed())?,
    );
    let difference = (first.class() != second.class())
        .then(|| Difference::Class([first.class(), second.class()]))
        .or_else(|| {
            first_difference([&first.lower, &second.lower])
                .map(|(k, factors)| Difference::LowerFactor(k, factors))
        })
        .or_else(|| {
            first_difference([&first.upper, &second.upper])
                .map(|(k, factors)| Difference::UpperFactor(k, factors))
        });
    if let Some(difference) = difference {
        return Ok(Comparison::Different(difference));
    }
    let (
        Classified {
            form: first,
            is_canonical,
            ..
        },
        second,
    ) = (classify(a, budget)?, classify(b, budget)?.form);
    if first.presentation != second.presentation {
        let forms = Difference::CanonicalForms([first.presentation, second.presentation]);
        return Ok(if is_canonical {
            Comparison::Different(forms)
        } else {
            Comparison::Undecided
        });
    }
    let on = BudgetedGroup { group: b, budget };
    let images = first
        .inverse(a, budget)?
        .iter()
        .map(|g| on.word(&second.basis, g.exponents()))
        .collect::<Result<_, Halt>>()?;
    verified(&source, &target, images, budget)
}

/// Between groups of equal length, a homomorphism that is onto is an isomorphism.
fn verified(
    source: &Subgroup,
    target: &Subgroup,
    images: Vec<Element>,
    budget: &Budget,
) -> Found<Comparison> {
    let pairs: Vec<_> = source
        .sequence()
        .cloned()
        .zip(images)
        .map(<[Element; 2]>::from)
        .collect();
    Ok(match Homomorphism::new(source, target, &pairs, budget)? {
        Ok(map) if map.image(budget)?.is_whole() => Comparison::Isomorphic(map.images),
        _ => Comparison::Undecided,
    })
}
