//! Subgroups and homomorphisms in the public library.

use std::fmt;

use ibig::IBig;

use super::group::element_of;
use super::{Budget, Error, ErrorKind, Group};
use crate::algebra::poly::Names;
use crate::base::limits::{self, Halt};
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{self, Conjugacy, Series};
use crate::language::expr::{ElementStyle, Value, explain};
use crate::language::notation::Dialect;

/// A subgroup, held as its canonical generating sequence, so that `==` is equality.
///
/// An operation fails if its arguments belong to different groups, or if it passes the [`Budget`],
/// which a subgroup takes from the group or subgroup that made it.
///
/// ```
/// use nilscope::{Group, Presentation};
///
/// let group = Group::new(&Presentation::load("heisenberg")?)?;
/// let h = group.subgroup(&[group.evaluate("g1^2")?, group.evaluate("g2^3")?])?;
/// assert_eq!(h.to_string(), "<g1^2, g2^3, g3^6>");
/// assert_eq!(group.whole().index(&h)?, Some(36.into()));
/// assert_eq!(group.whole().normalizer(&h)?.to_string(), "<g1^2, g2^3, g3>");
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subgroup {
    pub(super) inner: subgroup::Subgroup,
    pub(super) budget: Budget,
}

/// A homomorphism between subgroups of one group or of two.
#[derive(Clone, Debug)]
pub struct Homomorphism {
    pub(super) inner: subgroup::Homomorphism,
    pub(super) budget: Budget,
}

impl PartialEq for Subgroup {
    fn eq(&self, other: &Self) -> bool {
        self.inner == other.inner
    }
}

impl Eq for Subgroup {}

impl PartialEq for Homomorphism {
    fn eq(&self, other: &Self) -> bool {
        self.inner == other.inner
    }
}

impl Eq for Homomorphism {}

type Operation<T> =
    fn(&subgroup::Subgroup, &subgroup::Subgroup, &limits::Budget) -> Result<T, Halt>;

impl Group {
    /// The group as a subgroup of itself.
    pub fn whole(&self) -> Subgroup {
        Subgroup::keeping(&self.budget)(subgroup::Subgroup::whole(&self.inner))
    }

    /// The subgroup that these elements generate.
    pub fn subgroup(&self, generators: &[Element]) -> Result<Subgroup, Error> {
        generators.iter().try_for_each(|a| self.own(a).map(drop))?;
        subgroup::Subgroup::generated(&self.inner, generators, &self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }
}

impl Subgroup {
    /// Wraps results, and hands the budget on to them.
    pub(super) fn keeping(budget: &Budget) -> impl Fn(subgroup::Subgroup) -> Subgroup {
        |inner| Subgroup {
            inner,
            budget: budget.clone(),
        }
    }

    fn trivial(&self) -> Subgroup {
        Subgroup::keeping(&self.budget)(subgroup::Subgroup::trivial(self.inner.group()))
    }

    fn own<'e>(&self, a: &'e Element) -> Result<&'e Element, Error> {
        element_of(self.inner.group(), a)
    }

    pub(super) fn with<T>(&self, other: &Subgroup, operation: Operation<T>) -> Result<T, Error> {
        if self.inner.group() != other.inner.group() {
            return Err(Error::input("these are subgroups of different groups"));
        }
        operation(&self.inner, &other.inner, &self.budget.allowance()?).map_err(Error::of)
    }

    /// The canonical generating sequence, which is GAP's `Cgs`.
    pub fn generators(&self) -> Vec<Element> {
        self.inner.sequence().cloned().collect()
    }

    /// The Hirsch length. Without torsion it is the length of the canonical sequence.
    pub fn hirsch_length(&self) -> usize {
        self.inner.hirsch_length()
    }

    /// The nilpotency class.
    pub fn class(&self) -> Result<usize, Error> {
        Ok(self
            .inner
            .lower_central_series(&self.budget.allowance()?)
            .map_err(Error::of)?
            .len())
    }

    /// The lower central series, from this subgroup down to the trivial one, as GAP lists it.
    ///
    /// ```
    /// use nilscope::{Group, Subgroup};
    ///
    /// // Here [g2, g1] = g3^2, and g4 is a direct factor.
    /// let whole = Group::new(&"4:t123=2".parse()?)?.whole();
    /// let (lower, upper) = (whole.lower_central_series()?, whole.upper_central_series()?);
    /// assert_eq!(lower.iter().map(Subgroup::hirsch_length).collect::<Vec<_>>(), [4, 1, 0]);
    /// assert_eq!(upper.iter().map(Subgroup::hirsch_length).collect::<Vec<_>>(), [4, 2, 0]);
    /// assert_eq!(lower[1].to_string(), "<g3^2>");
    /// assert_eq!(upper[1].to_string(), "<g3, g4>");
    /// assert_eq!(lower[2].upper_central_series()?, lower[2..]);
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn lower_central_series(&self) -> Result<Vec<Subgroup>, Error> {
        self.series(Series::Lower)
    }

    /// The upper central series, from this subgroup down to the trivial one, as GAP lists it.
    pub fn upper_central_series(&self) -> Result<Vec<Subgroup>, Error> {
        self.series(Series::Upper)
    }

    /// The invariant factors of the abelianisation: a 0 for each Z, then orders that divide each other.
    pub fn invariant_factors(&self) -> Result<Vec<IBig>, Error> {
        Ok(self
            .inner
            .abelianisation(&self.budget.allowance()?)
            .map_err(Error::of)?
            .invariant_factors()
            .collect())
    }

    /// Whether the element is a member.
    pub fn contains(&self, a: &Element) -> Result<bool, Error> {
        self.inner
            .contains(self.own(a)?, &self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// Whether the other subgroup lies in this one.
    pub fn includes(&self, other: &Subgroup) -> Result<bool, Error> {
        Ok(self.with(other, subgroup::Subgroup::misses)?.is_none())
    }

    /// The index in this subgroup of one that lies in it, or `None` if that is infinite.
    pub fn index(&self, other: &Subgroup) -> Result<Option<IBig>, Error> {
        self.includes(other)?
            .then(|| self.inner.index(&other.inner))
            .ok_or_else(|| Error::input("the second is no subgroup of the first"))
    }

    /// Whether this subgroup normalises the other.
    pub fn normalizes(&self, other: &Subgroup) -> Result<bool, Error> {
        Ok(other.with(self, subgroup::Subgroup::escape)?.is_none())
    }

    /// The conjugate H^x = x⁻¹ H x.
    pub fn conjugate(&self, x: &Element) -> Result<Subgroup, Error> {
        self.inner
            .conjugated(self.own(x)?, &self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// The intersection of the two subgroups.
    pub fn intersection(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::intersection)
            .map(Subgroup::keeping(&self.budget))
    }

    /// The subgroup that both generate.
    pub fn closure(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::join)
            .map(Subgroup::keeping(&self.budget))
    }

    /// The commutator subgroup \[H, K\]. For K = H it is the derived subgroup.
    pub fn commutator(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::commutator)
            .map(Subgroup::keeping(&self.budget))
    }

    /// The least subgroup that contains the other and is normalised by this one.
    pub fn normal_closure(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::normal_closure)
            .map(Subgroup::keeping(&self.budget))
    }

    /// The members that commute with every member of the other subgroup. If the two are equal, this is the centre.
    pub fn centralizer(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, |h, k, budget| h.centraliser(&k.generators(), budget))
            .map(Subgroup::keeping(&self.budget))
    }

    /// The members that normalise the other.
    pub fn normalizer(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::normaliser)
            .map(Subgroup::keeping(&self.budget))
    }

    /// The members that have a power in the other.
    pub fn isolator(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::isolator)
            .map(Subgroup::keeping(&self.budget))
    }

    /// A member x with a^x = b, if there is one.
    pub fn conjugator(&self, a: &Element, b: &Element) -> Result<Option<Element>, Error> {
        let found = self
            .inner
            .conjugacy(self.own(a)?, self.own(b)?, &self.budget.allowance()?)
            .map_err(Error::of)?;
        Ok(if let Conjugacy::By(x) = found {
            Some(x)
        } else {
            None
        })
    }

    /// A presentation on its generators. It fails for the trivial subgroup, and for one with torsion.
    pub fn presentation(&self) -> Result<Presentation, Error> {
        self.quotient(&self.trivial())
    }

    /// The quotient H/N. It fails, with the reason, unless that is a torsion-free group other than the trivial one.
    pub fn quotient(&self, normal: &Subgroup) -> Result<Presentation, Error> {
        let section = self.with(normal, subgroup::Subgroup::section)?;
        section
            .map(|section| section.presentation)
            .map_err(|cause| Error::new(ErrorKind::NoSolution, explain::no_section(&cause)))
    }

    /// The map that sends each of these generators to its image. It fails, naming a relation that
    /// does not hold, if there is none.
    pub fn homomorphism(
        &self,
        target: &Subgroup,
        images: &[(Element, Element)],
    ) -> Result<Homomorphism, Error> {
        let pairs = images
            .iter()
            .map(|(a, image)| Ok([self.own(a)?.clone(), target.own(image)?.clone()]))
            .collect::<Result<Vec<_>, Error>>()?;
        let map = subgroup::Homomorphism::new(
            &self.inner,
            &target.inner,
            &pairs,
            &self.budget.allowance()?,
        )
        .map_err(Error::of)?;
        let budget = self.budget.clone();
        map.map(|inner| Homomorphism { inner, budget })
            .map_err(|defect| {
                Error::new(
                    ErrorKind::NoSolution,
                    Problem::new(Dialect::Ascii.write(&explain::defect(&defect).line)),
                )
            })
    }
}

/// Writes the canonical sequence, such as `<g1*g3, g2^2>`.
impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Dialect::Ascii.write(
                &Value::Subgroup(self.inner.clone()).written(ElementStyle::Word, Names::NONE),
            ),
        )
    }
}

impl Homomorphism {
    /// The image of a member of the source.
    pub fn apply(&self, a: &Element) -> Result<Element, Error> {
        let image = self
            .inner
            .apply(
                element_of(self.inner.source.group(), a)?,
                &self.budget.allowance()?,
            )
            .map_err(Error::of)?;
        image.ok_or_else(|| Error::input("this is not in the source of the homomorphism"))
    }

    /// The image of the whole source.
    pub fn image(&self) -> Result<Subgroup, Error> {
        self.inner
            .image(&self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// The members that go to the identity.
    pub fn kernel(&self) -> Result<Subgroup, Error> {
        self.inner
            .kernel(&self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }
}
