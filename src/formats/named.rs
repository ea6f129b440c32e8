//! A group as the writers see it: a presentation with a title and names.

use ibig::IBig;

use super::identifiers::{Identifiers, Target};
use crate::base::index::{Gen, Pair};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::ascii;
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;

pub struct NamedGroup<'g> {
    pub title: String,
    pub presentation: &'g Presentation,
    /// The names of the generators. If it is empty they are g1, g2, ….
    pub generators: &'g [String],
}

impl NamedGroup<'_> {
    /// The title, made safe for a one-line comment in GAP, Python or LaTeX.
    pub fn comment(&self) -> String {
        // A backslash can continue a line in GAP, `^^` is an escape in TeX, and Python obeys `coding:`.
        ascii(&self.title)
            .replace('\\', "/")
            .replace("^^", "^ ")
            .replace("coding:", "coding :")
            .replace("coding=", "coding =")
    }

    /// The generators' own names, if they have any, as the target can read them.
    pub(super) fn own_names(&self, target: Target) -> Identifiers {
        Identifiers::new(self.generators, target, &[])
    }

    /// The same, with g1, g2, … where they have none.
    pub(super) fn names(&self, target: Target) -> Identifiers {
        let own = |g: Gen| self.generators.get(g.index()).cloned();
        let all = Gen::all(self.presentation.length()).map(|g| own(g).unwrap_or(g.to_string()));
        Identifiers::new(&Vec::from_iter(all), target, &[])
    }

    /// The exponents of gj^gi.
    pub(super) fn conjugate(&self, pair: Pair) -> Vec<IBig> {
        let mut exponents = self.presentation.commutator_vector(pair);
        exponents[pair.j.index()] = 1.into();
        exponents
    }

    /// The exponents of gj^(gi^-1), for each pair that does not commute.
    pub(super) fn conjugates_by_inverses(&self) -> Result<Vec<(Pair, Vec<IBig>)>, Problem> {
        let budget = Budget::default();
        let group = Group::consistent(self.presentation, &budget)?;
        let conjugate = |pair: Pair| {
            let inverse = group.syllable(pair.i, (-1).into());
            let conjugate = group.conjugate(&group.generator(pair.j), &inverse)?;
            Ok((pair, conjugate.exponents().to_vec()))
        };
        let pairs = self.presentation.non_commuting();
        pairs.into_iter().map(conjugate).collect()
    }
}

/// A normal form other than the identity, with each syllable written by `power`.
pub(super) fn product(
    names: &[String],
    exponents: &[IBig],
    power: fn(&str, &IBig) -> String,
) -> String {
    let syllables = names.iter().zip(exponents);
    let present = syllables.filter(|(_, exponent)| **exponent != IBig::from(0));
    Vec::from_iter(present.map(|(name, exponent)| power(name, exponent))).join("*")
}

pub(super) fn power(base: &str, exponent: &IBig) -> String {
    if *exponent == IBig::from(1) {
        base.into()
    } else {
        format!("{base}^{exponent}")
    }
}
