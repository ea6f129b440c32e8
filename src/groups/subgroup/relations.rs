//! A subgroup made abelian, in the exponents of its rows, and what can be read from that.

use ibig::IBig;

use super::{Filtered, Subgroup};
use crate::algebra::lattice::{
    Row, hermite, hermite_with_transform, leading, smith_basis, subtract_multiple,
};
use crate::base::integer::{Integer, nearest_quotient, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

/// A power of a left-normed commutator of given generators, which are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommutatorPower {
    pub letters: Vec<usize>,
    pub exponent: IBig,
}

struct Commutator {
    letters: Vec<usize>,
    value: Element,
}

impl Subgroup {
    /// For a member, the exponent of the row at each depth.
    pub(super) fn exponents(&self, a: Element, budget: &Budget) -> Result<Row, Halt> {
        let mut exponents = zeros(self.group.length());
        for (depth, exponent) in self
            .sequence
            .sift(&self.on(budget).cover(), a, usize::MAX)?
            .exponents
        {
            exponents[depth] = exponent;
        }
        Ok(exponents)
    }

    /// What a homomorphism to an abelian group must kill if it does not change under conjugation by
    /// `by`. Those must normalise this subgroup, and generate a group that holds it.
    pub(super) fn relations(&self, by: &[Element], budget: &Budget) -> Result<Vec<Row>, Halt> {
        let (on, mut members) = (self.on(budget).cover(), self.group.kernel().to_vec());
        for (row, x) in self
            .sequence
            .elements()
            .flat_map(|row| by.iter().map(move |x| (row, x)))
        {
            members.extend(Some(on.commutator(row, x)?).filter(|c| !c.is_identity()));
        }
        let rows = members.into_iter().map(|a| self.exponents(a, budget));
        hermite(rows.collect::<Result<_, _>>()?, budget)
    }

    /// Whatever generates the abelianisation generates a nilpotent group.
    pub fn minimal_generating_set(&self, budget: &Budget) -> Result<Vec<Element>, Halt> {
        let (usual, depths) = (
            self.generators(),
            Vec::from_iter(self.sequence.rows().map(|(depth, _)| depth)),
        );
        let narrowed = |row: Row| depths.iter().map(|depth| row[*depth].clone()).collect();
        let relations = self
            .relations(&usual, budget)?
            .into_iter()
            .map(narrowed)
            .collect();
        let least = smith_basis(relations, depths.len(), budget)?;
        if least.len() == usual.len() {
            return Ok(usual);
        }
        let rows: Vec<Element> = self.sequence.elements().cloned().collect();
        least
            .iter()
            .map(|exponents| {
                self.group
                    .reduced(&self.on(budget).cover().word(&rows, exponents)?)
            })
            .collect()
    }

    /// A member as a word in the given generators: first their powers, then those of their
    /// commutators by rising weight. Each weight settles one factor of the lower central series.
    pub fn factorisation(
        &self,
        a: &Element,
        budget: &Budget,
    ) -> Result<Option<Vec<CommutatorPower>>, Halt> {
        if !self.contains(a, budget)? {
            return Ok(None);
        }
        let (on, given, n) = (
            self.on(budget),
            self.given_generators(),
            self.group.length(),
        );
        let letter = |(place, value): (usize, &Element)| Commutator {
            letters: vec![place],
            value: value.clone(),
        };
        let mut level: Vec<Commutator> = given.iter().enumerate().map(letter).collect();
        let (mut rest, mut word) = (self.group.reduced(a)?, Vec::new());
        for term in self.lower_central_series(budget)? {
            let relations = term.relations(&given, budget)?;
            let (mut span, mut kept, mut rows) = (relations.clone(), Vec::new(), Vec::new());
            for commutator in level {
                let row = term.exponents(commutator.value.clone(), budget)?;
                let wider = hermite([&span[..], std::slice::from_ref(&row)].concat(), budget)?;
                if wider != std::mem::replace(&mut span, wider.clone()) {
                    kept.push(commutator);
                    rows.push(row);
                }
            }
            let (echelon, recipes) = hermite_with_transform([rows, relations].concat(), budget)?;
            let mut left = term.exponents(rest.clone(), budget)?;
            left.extend(zeros(kept.len()));
            // The rows that are 0 on the left make the exponents small.
            for row in echelon
                .into_iter()
                .zip(recipes)
                .map(|(row, recipe)| [&row, &recipe[..kept.len()]].concat())
            {
                if let Some(pivot) = leading(&row) {
                    let times = nearest_quotient(&left[pivot], &row[pivot]);
                    subtract_multiple(&mut left, &row, &times);
                }
            }
            level = Vec::new();
            for (Commutator { letters, value }, negated) in kept.into_iter().zip(&left[n..]) {
                for (place, x) in given.iter().enumerate() {
                    level.push(Commutator {
                        letters: [&letters[..], &[place]].concat(),
                        value: on.commutator(&value, x)?,
                    });
                }
                if !negated.is_zero() {
                    rest = on.multiply(&on.power(&value, negated)?, &rest)?;
                    word.push(CommutatorPower {
                        letters,
                        exponent: -negated,
                    });
                }
            }
            // Prefer [x2, x1] to [x1, x2], as the relations do.
            level.sort_by_key(|own| own.letters[0] < own.letters[1]);
        }
        Ok(Some(word))
    }
}
