//! Isomorphism, matrices and logarithms in the public library.

use ibig::IBig;

use super::{Error, Group};
use crate::algebra::poly::Scalar;
use crate::base::limits::Budget;
use crate::groups::classify::{self, classify, compare};
use crate::groups::group::Element;
use crate::groups::malcev::{Completion, Representation};
use crate::groups::presentation::Presentation;
use crate::language::notation::Dialect;
use crate::report;

/// What isomorphic groups have in common, and only they.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Canonical {
    /// The type: the ranks of the lower central factors.
    pub ranks: Vec<usize>,
    /// The canonical constants.
    pub presentation: Presentation,
    /// The generators of that presentation, as elements of the group.
    pub basis: Vec<Element>,
}

/// Whether two groups are isomorphic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// The verified images in the second group of the generators of the first.
    Isomorphic(Vec<Element>),
    /// The invariant that differs, in words that may change.
    Different(String),
    /// No invariant differs, and no map was found.
    Undecided,
}

/// A rational number in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fraction {
    /// It carries the sign.
    pub numerator: IBig,
    /// It is positive.
    pub denominator: IBig,
}

impl Group {
    /// It fails beyond length 5, unless the type is (n) or (n − 1, 1).
    ///
    /// ```
    /// use nilscope::{Group, Presentation};
    ///
    /// let group = Group::new(&Presentation::load("ut:3")?)?;
    /// assert_eq!(group.canonical()?.presentation.to_string(), "3:t123=1");
    /// assert_eq!(group.matrices()?[0].len(), 3);
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn canonical(&self) -> Result<Canonical, Error> {
        let found = classify(&self.0, &Budget::default()).map_err(Error::of)?;
        if !found.is_canonical {
            return Err(Error::of(report::no_canonical_form(&found)));
        }
        Ok(Canonical {
            ranks: found.ranks,
            presentation: found.form.presentation,
            basis: found.form.basis,
        })
    }

    /// Up to length 5 the answer is never undecided.
    pub fn compare(&self, other: &Group) -> Result<Comparison, Error> {
        Ok(
            match compare(&self.0, &other.0, &Budget::default()).map_err(Error::of)? {
                classify::Comparison::Isomorphic(images) => Comparison::Isomorphic(images),
                classify::Comparison::Undecided => Comparison::Undecided,
                different => Comparison::Different(
                    Dialect::Ascii.write(&report::comparison_lines(&different, [&[], &[]])[0]),
                ),
            },
        )
    }

    /// For each generator, the rows of its upper unitriangular matrix in a faithful representation.
    pub fn matrices(&self) -> Result<Vec<Vec<Vec<IBig>>>, Error> {
        let Representation {
            dimension,
            generators,
        } = Representation::of(&self.0, &Budget::default()).map_err(Error::of)?;
        Ok(generators
            .iter()
            .map(|matrix| matrix.rows(dimension))
            .collect())
    }

    /// The coordinates of Log(a) in the basis ei = Log(gi) of the Lie algebra.
    pub fn log(&self, a: &Element) -> Result<Vec<Fraction>, Error> {
        let exponents: Vec<Scalar> = self
            .own(a)?
            .exponents()
            .iter()
            .cloned()
            .map(Scalar::from)
            .collect();
        let log = Completion {
            group: &self.0,
            budget: &Budget::default(),
        }
        .log(&exponents)
        .map_err(Error::of)?;
        Ok(log
            .into_iter()
            .map(|x| Fraction {
                numerator: x.numerator.as_integer().unwrap_or_default(),
                denominator: x.denominator,
            })
            .collect())
    }
}
