//! Whether two groups are isomorphic. A yes comes with a map that has been verified.

use super::frame::Found;
use super::search::{Tried, isomorphism};
use super::{Classified, classify};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};
use crate::groups::homology::Homology;
use crate::groups::lie::{Commensurability, LieDifference, commensurability};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{AbelianGroup, BudgetedGroup, Homomorphism, SeriesTerm, Subgroup};

pub enum Comparison {
    /// The images in the second group of the generators of the first.
    Isomorphic(Vec<Element>),
    Different(Difference),
    Undecided(Tried),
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
    LieAlgebras(LieDifference),
    /// The degree, and the homology groups.
    Homology(usize, [AbelianGroup; 2]),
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
    let (first, second) = (classify(a, budget)?, classify(b, budget)?);
    let on = BudgetedGroup { group: b, budget };
    let basis = if first.form.presentation == second.form.presentation {
        second.form.basis
    } else if first.is_canonical {
        let forms = [first.form.presentation, second.form.presentation];
        return Ok(Comparison::Different(Difference::CanonicalForms(forms)));
    } else {
        match without_a_canonical_form([&first, &second], budget)? {
            Comparison::Isomorphic(images) => in_words(on, &second.form.basis, &images)?,
            other => return Ok(other),
        }
    };
    let images = in_words(on, &basis, &first.form.inverse(a, budget)?)?;
    verified(&source, &target, images, budget)
}

fn in_words(
    on: BudgetedGroup,
    letters: &[Element],
    words: &[Element],
) -> Result<Vec<Element>, Halt> {
    words
        .iter()
        .map(|word| on.word(letters, word.exponents()))
        .collect()
}

/// A short search, then the dearer invariants, then a long search. The map is between the forms.
fn without_a_canonical_form(
    [first, second]: [&Classified; 2],
    budget: &Budget,
) -> Found<Comparison> {
    let groups = [
        Group::consistent(&first.form.presentation, budget)?,
        Group::consistent(&second.form.presentation, budget)?,
    ];
    let mut tried = Tried::default();
    let mut search = |allowance: Budget| {
        tried = Tried::default();
        isomorphism(groups.clone(), &first.ranks, &mut tried, &allowance)
    };
    if let Ok(images) = search(budget.tentative(4)) {
        return Ok(Comparison::Isomorphic(images));
    } else if let Commensurability::No(difference) =
        commensurability(&groups[0], &groups[1], budget)?
    {
        return Ok(Comparison::Different(Difference::LieAlgebras(difference)));
    }
    let [a, b] = groups
        .each_ref()
        .map(|group| Homology::of(group, &budget.tentative(8)).ok());
    let in_degree = |k: usize| Some((k, [a.as_ref()?.group(k)?, b.as_ref()?.group(k)?]));
    if let Some((k, both)) = (0..=groups[0].length())
        .filter_map(in_degree)
        .find(|(_, [a, b])| a != b)
    {
        return Ok(Comparison::Different(Difference::Homology(k, both)));
    }
    let found = search(budget.tentative(20));
    budget.poll()?;
    Ok(found.map_or(Comparison::Undecided(tried), Comparison::Isomorphic))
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
        _ => Comparison::Undecided(Tried::default()),
    })
}
