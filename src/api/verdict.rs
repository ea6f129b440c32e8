//! Whether a presentation is consistent, why not, and what would mend it.

use ibig::IBig;

use super::{Budget, Error, ErrorKind, Group, Word};
use crate::groups::presentation::Presentation;
use crate::groups::{collect, group, hall};
use crate::report::Diagnosis;

/// Whether every element of a presented group has exactly one normal form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// It has, and this is the group.
    Consistent(Group),
    /// Some word has two normal forms.
    Inconsistent(Inconsistency),
}

/// The evidence that a presentation is inconsistent.
#[derive(Clone, Debug)]
pub struct Inconsistency {
    inner: hall::Inconsistency,
    presentation: Presentation,
    budget: Budget,
}

/// A word that collects to two different normal forms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The word gk gj gi, where k > j > i.
    pub word: Word,
    /// The normal form of (gk gj) gi.
    pub left: Word,
    /// The normal form of gk (gj gi).
    pub right: Word,
}

/// Changes to the constants that together make a presentation consistent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repair {
    /// The constants that change.
    pub changes: Vec<Change>,
    /// The presentation after the changes. Its consistency has been checked.
    pub presentation: Presentation,
}

/// A new value for one constant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The numbers i, j and k of the constant t_ijk.
    pub constant: [usize; 3],
    /// Its value in the inconsistent presentation.
    pub from: IBig,
    /// Its value in the repaired presentation.
    pub to: IBig,
}

impl Presentation {
    /// Decides consistency. The group or the evidence that it returns keeps the budget.
    ///
    /// ```
    /// use nilscope::{Budget, Presentation, Verdict};
    ///
    /// // Eick and Engel's first condition at length 5 is t123 t345 = 0.
    /// let t: Presentation = "5:t123=2,t345=3".parse()?;
    /// let Verdict::Inconsistent(evidence) = t.verdict(&Budget::new())? else { panic!() };
    /// let overlap = &evidence.overlaps()[0];
    /// assert_eq!(overlap.word.to_string(), "g4*g2*g1");
    /// assert_ne!(overlap.left, overlap.right);
    ///
    /// let repair = &evidence.repairs()?[0];
    /// assert_eq!(repair.changes[0].constant, [1, 2, 3]);
    /// assert_eq!(repair.presentation.to_string(), "5:t345=3");
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn verdict(&self, budget: &Budget) -> Result<Verdict, Error> {
        let checked = group::Group::check(self, &budget.allowance()?).map_err(Error::of)?;
        let budget = budget.clone();
        Ok(match checked {
            Ok(inner) => Verdict::Consistent(Group { inner, budget }),
            Err(inner) => Verdict::Inconsistent(Inconsistency {
                inner,
                presentation: self.clone(),
                budget,
            }),
        })
    }
}

impl Inconsistency {
    /// The failing overlaps with the largest i. There is at least one. Those with a smaller i are
    /// left out, because they are collected in a subgroup that is itself inconsistent.
    pub fn overlaps(&self) -> Vec<Overlap> {
        let overlap = |hall::Overlap {
                           triple,
                           left,
                           right,
                       }: &hall::Overlap| Overlap {
            word: Word::of(&[triple.k, triple.j, triple.i].map(collect::Syllable::letter)),
            left: Word::of(collect::Word::normal(left).syllables()),
            right: Word::of(collect::Word::normal(right).syllables()),
        };
        self.inner.overlaps.iter().map(overlap).collect()
    }

    /// A few repairs, the smallest first. The search is bounded, so it may miss a smaller one.
    pub fn repairs(&self) -> Result<Vec<Repair>, Error> {
        let found = group::repairs(&self.presentation, &self.inner, &self.budget.allowance()?)
            .map_err(Error::of)?;
        let repair = |repair: group::Repair| Repair {
            presentation: repair.applied_to(&self.presentation),
            changes: repair
                .changes
                .into_iter()
                .map(|change| Change {
                    constant: change.triple.numbers(),
                    from: change.from,
                    to: change.to,
                })
                .collect(),
        };
        Ok(found.into_iter().map(repair).collect())
    }

    pub(super) fn to_error(&self) -> Error {
        Error::new(ErrorKind::Inconsistent, Diagnosis::in_brief(&self.inner))
    }
}
