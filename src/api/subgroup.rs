//! Subgroups and homomorphisms in the public library.

use std::fmt;

use ibig::IBig;

use super::{Error, Group};
use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{self, Conjugacy};
use crate::language::expr::{ElementStyle, Value, explain};
use crate::language::notation::Dialect;

/// A subgroup, held as its canonical generating sequence, so that `==` is equality.
///
/// An operation fails if its arguments belong to different groups, or if it passes the limit on work.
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
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subgroup(subgroup::Subgroup);

/// A homomorphism between subgroups of one group or of two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homomorphism(subgroup::Homomorphism);

type Operation<T> = fn(&subgroup::Subgroup, &subgroup::Subgroup, &Budget) -> Result<T, Halt>;

impl Group {
    /// The group as a subgroup of itself.
    pub fn whole(&self) -> Subgroup {
        Subgroup(subgroup::Subgroup::whole(&self.0))
    }

    /// The subgroup that these elements generate.
    pub fn subgroup(&self, generators: &[Element]) -> Result<Subgroup, Error> {
        generators.iter().try_for_each(|a| self.own(a).map(drop))?;
        subgroup::Subgroup::generated(&self.0, generators, &Budget::default())
            .map(Subgroup)
            .map_err(Error::of)
    }
}

impl Subgroup {
    fn own<'e>(&self, a: &'e Element) -> Result<&'e Element, Error> {
        Group(self.0.group().clone()).own(a)
    }

    fn with<T>(&self, other: &Subgroup, operation: Operation<T>) -> Result<T, Error> {
        if self.0.group().presentation() != other.0.group().presentation() {
            return Err(Error::of(Problem::new(
                "these are subgroups of different groups",
            )));
        }
        operation(&self.0, &other.0, &Budget::default()).map_err(Error::of)
    }

    /// The canonical generating sequence, which is GAP's `Cgs`.
    pub fn generators(&self) -> Vec<Element> {
        self.0.sequence().cloned().collect()
    }

    /// The length of that sequence.
    pub fn hirsch_length(&self) -> usize {
        self.0.hirsch_length()
    }

    /// The nilpotency class.
    pub fn class(&self) -> Result<usize, Error> {
        Ok(self
            .0
            .lower_central_series(&Budget::default())
            .map_err(Error::of)?
            .len())
    }

    /// The invariant factors of the abelianisation: a 0 for each Z, then orders that divide each other.
    pub fn invariant_factors(&self) -> Result<Vec<IBig>, Error> {
        Ok(self
            .0
            .abelianisation(&Budget::default())
            .map_err(Error::of)?
            .invariant_factors()
            .collect())
    }

    /// Whether the element is a member.
    pub fn contains(&self, a: &Element) -> Result<bool, Error> {
        self.0
            .contains(self.own(a)?, &Budget::default())
            .map_err(Error::of)
    }

    /// Whether the other subgroup lies in this one.
    pub fn includes(&self, other: &Subgroup) -> Result<bool, Error> {
        Ok(self.with(other, subgroup::Subgroup::misses)?.is_none())
    }

    /// The index in this subgroup of one that lies in it, or `None` if that is infinite.
    pub fn index(&self, other: &Subgroup) -> Result<Option<IBig>, Error> {
        self.includes(other)?
            .then(|| self.0.index(&other.0))
            .ok_or_else(|| Error::of(Problem::new("the second is no subgroup of the first")))
    }

    /// Whether this subgroup normalises the other.
    pub fn normalizes(&self, other: &Subgroup) -> Result<bool, Error> {
        Ok(other.with(self, subgroup::Subgroup::escape)?.is_none())
    }

    /// H^x.
    pub fn conjugate(&self, x: &Element) -> Result<Subgroup, Error> {
        self.0
            .conjugated(self.own(x)?, &Budget::default())
            .map(Subgroup)
            .map_err(Error::of)
    }

    /// The members of both.
    pub fn intersection(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::intersection)
            .map(Subgroup)
    }

    /// The subgroup that both generate.
    pub fn closure(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::join).map(Subgroup)
    }

    /// \[H, K\]. With itself, the derived subgroup.
    pub fn commutator(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::commutator)
            .map(Subgroup)
    }

    /// The least subgroup that holds the other and is normalised by this one.
    pub fn normal_closure(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::normal_closure)
            .map(Subgroup)
    }

    /// The members that commute with all of the other. With itself, the centre.
    pub fn centralizer(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, |h, k, budget| h.centraliser(&k.generators(), budget))
            .map(Subgroup)
    }

    /// The members that normalise the other.
    pub fn normalizer(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::normaliser)
            .map(Subgroup)
    }

    /// The members that have a power in the other.
    pub fn isolator(&self, other: &Subgroup) -> Result<Subgroup, Error> {
        self.with(other, subgroup::Subgroup::isolator).map(Subgroup)
    }

    /// A member x with a^x = b, if there is one.
    pub fn conjugator(&self, a: &Element, b: &Element) -> Result<Option<Element>, Error> {
        let found = self
            .0
            .conjugacy(self.own(a)?, self.own(b)?, &Budget::default())
            .map_err(Error::of)?;
        Ok(if let Conjugacy::By(x) = found {
            Some(x)
        } else {
            None
        })
    }

    /// A presentation on its generators. It fails for the trivial subgroup.
    pub fn presentation(&self) -> Result<Presentation, Error> {
        self.quotient(&Subgroup(subgroup::Subgroup::trivial(self.0.group())))
    }

    /// H/N. It fails, with the reason, unless that is a torsion-free group other than the trivial one.
    pub fn quotient(&self, normal: &Subgroup) -> Result<Presentation, Error> {
        let section = self.with(normal, subgroup::Subgroup::section)?;
        section
            .map(|section| section.presentation)
            .map_err(|cause| Error::of(explain::no_section(&cause)))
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
        let map = subgroup::Homomorphism::new(&self.0, &target.0, &pairs, &Budget::default())
            .map_err(Error::of)?;
        map.map(Homomorphism).map_err(|defect| {
            Error::of(Problem::new(
                Dialect::Ascii.write(&explain::defect(&defect).line),
            ))
        })
    }
}

/// Writes the canonical sequence, such as `<g1*g3, g2^2>`.
impl fmt::Display for Subgroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Dialect::Ascii
                .write(&Value::Subgroup(self.0.clone()).written(ElementStyle::Word, Names::NONE)),
        )
    }
}

impl Homomorphism {
    /// The image of a member of the source.
    pub fn apply(&self, a: &Element) -> Result<Element, Error> {
        let image = self
            .0
            .apply(Subgroup(self.0.source.clone()).own(a)?, &Budget::default())
            .map_err(Error::of)?;
        image.ok_or_else(|| {
            Error::of(Problem::new(
                "this is not in the source of the homomorphism",
            ))
        })
    }

    /// The image of the whole source.
    pub fn image(&self) -> Result<Subgroup, Error> {
        self.0
            .image(&Budget::default())
            .map(Subgroup)
            .map_err(Error::of)
    }

    /// The members that go to the identity.
    pub fn kernel(&self) -> Result<Subgroup, Error> {
        self.0
            .kernel(&Budget::default())
            .map(Subgroup)
            .map_err(Error::of)
    }
}
