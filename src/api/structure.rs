//! Isomorphism, matrices and logarithms in the public library.

use ibig::IBig;

use super::group::admit_length;
use super::{Error, ErrorKind, Group};
use crate::algebra::poly::Scalar;
use crate::base::integer::{Integer, gcd};
use crate::base::problem::Problem;
use crate::groups::classify::{self, classify, compare};
use crate::groups::group::Element;
use crate::groups::malcev::{Completion, Representation};
use crate::groups::presentation::Presentation;
use crate::language::notation::Dialect;
use crate::report;

/// A canonical form. Two groups are isomorphic exactly when their canonical constants are equal.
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
    /// They are isomorphic. These are the images of the first group's generators under a verified map.
    Isomorphic(Vec<Element>),
    /// They are not isomorphic. The text names an invariant that differs, and its wording may change.
    Different(String),
    /// No invariant differs, and no map was found.
    Undecided,
}

/// A rational number in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fraction {
    /// The numerator, which carries the sign.
    pub numerator: IBig,
    /// The denominator, which is positive.
    pub denominator: IBig,
}

impl Fraction {
    /// Reduces a fraction to lowest terms. It fails if the denominator is zero.
    pub fn new(numerator: impl Into<IBig>, denominator: impl Into<IBig>) -> Result<Self, Error> {
        let (numerator, denominator): (IBig, IBig) = (numerator.into(), denominator.into());
        if denominator.is_zero() {
            return Err(Error::input("the denominator is zero"));
        }
        let common = gcd(&numerator, &denominator) * denominator.signum();
        Ok(Fraction {
            numerator: numerator / &common,
            denominator: denominator / common,
        })
    }
}

impl Group {
    /// The canonical form. It fails beyond length 5, unless the type is (n) or (n − 1, 1).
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
        self.require_torsion_free("a canonical form")?;
        let found = classify(&self.inner, &self.budget.allowance()?).map_err(Error::of)?;
        if !found.is_canonical {
            return Err(Error::new(
                ErrorKind::Unsupported,
                report::no_canonical_form(&found),
            ));
        }
        Ok(Canonical {
            ranks: found.ranks,
            presentation: found.form.presentation,
            basis: found.form.basis,
        })
    }

    /// Decides whether the groups are isomorphic. Up to length 5 the answer is never undecided.
    pub fn compare(&self, other: &Group) -> Result<Comparison, Error> {
        for group in [self, other] {
            group.require_torsion_free("the test for isomorphism")?;
        }
        Ok(
            match compare(&self.inner, &other.inner, &self.budget.allowance()?)
                .map_err(Error::of)?
            {
                classify::Comparison::Isomorphic(images) => Comparison::Isomorphic(images),
                classify::Comparison::Undecided(_) => Comparison::Undecided,
                different => Comparison::Different(
                    Dialect::Ascii.write(&report::comparison_lines(&different, [&[], &[]])[0]),
                ),
            },
        )
    }

    /// For each generator, the rows of its upper unitriangular matrix in a faithful representation.
    pub fn matrices(&self) -> Result<Vec<Vec<Vec<IBig>>>, Error> {
        self.require_torsion_free("a representation by unitriangular matrices")?;
        let Representation {
            dimension,
            generators,
        } = Representation::of(&self.inner, &self.budget.allowance()?).map_err(Error::of)?;
        Ok(generators
            .iter()
            .map(|matrix| matrix.rows(dimension))
            .collect())
    }

    /// The coordinates of Log(a) in the basis ei = Log(gi) of the Lie algebra.
    pub fn log(&self, a: &Element) -> Result<Vec<Fraction>, Error> {
        self.require_torsion_free("a logarithm")?;
        let exponents: Vec<Scalar> = self
            .own(a)?
            .exponents()
            .iter()
            .cloned()
            .map(Scalar::from)
            .collect();
        let log = Completion {
            group: &self.inner,
            budget: &self.budget.allowance()?,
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

    /// The element whose logarithm has these coordinates. It fails with [`ErrorKind::NoSolution`]
    /// if that element lies in the rational completion only.
    ///
    /// ```
    /// use nilscope::{ErrorKind, Fraction, Group};
    ///
    /// // By Baker, Campbell and Hausdorff, Log(g1 g2) = e1 + e2 + [e1, e2]/2, and [e1, e2] = −e3.
    /// let group = Group::new(&"3:t123=1".parse()?)?;
    /// let (zero, one) = (Fraction::new(0, 1)?, Fraction::new(1, 1)?);
    /// let log = [one.clone(), one.clone(), Fraction::new(2, -4)?];
    /// assert_eq!(group.exp(&log)?.to_string(), "g1*g2");
    /// assert_eq!(group.log(&group.exp(&log)?)?, log);
    /// assert_eq!(group.exp(&[one.clone(), one, zero]).unwrap_err().kind(), ErrorKind::NoSolution);
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn exp(&self, coordinates: &[Fraction]) -> Result<Element, Error> {
        self.require_torsion_free("an exponential")?;
        admit_length(&self.inner, coordinates.len(), "coordinates")?;
        let budget = &self.budget.allowance()?;
        let scalar = |x: &Fraction| {
            // The fields are public, so they may have been changed since they were reduced.
            let Fraction {
                numerator,
                denominator,
            } = Fraction::new(x.numerator.clone(), x.denominator.clone())?;
            Ok(Scalar {
                numerator: numerator.into(),
                denominator,
            })
        };
        let log = coordinates
            .iter()
            .map(scalar)
            .collect::<Result<Vec<_>, Error>>()?;
        let exponents = Completion {
            group: &self.inner,
            budget,
        }
        .exp(&log)
        .map_err(Error::of)?;
        let integers: Option<_> = exponents.iter().map(Scalar::as_integer).collect();
        integers.map(Element::new).ok_or_else(|| {
            let cause = "this exponential has fractional exponents, so it is not in the group";
            Error::new(ErrorKind::NoSolution, Problem::new(cause))
        })
    }
}
