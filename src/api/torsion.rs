//! Groups with torsion in the public library.

use ibig::IBig;

use super::{Error, ErrorKind, Group, Subgroup};
use crate::groups::group::{self, Element};
use crate::groups::subgroup;
use crate::language::expr::explain;

impl Group {
    /// The quotient by the normal closure of these elements, on the same generators. It may have
    /// torsion, and its elements have their exponents reduced.
    ///
    /// Roots, logarithms, matrices, Hall polynomials and isomorphism fail there with
    /// [`ErrorKind::Unsupported`].
    ///
    /// ```
    /// use nilscope::Group;
    ///
    /// // The quaternion group.
    /// let cover = Group::new(&"3:t123=1".parse()?)?;
    /// let group = cover.modulo(&[cover.evaluate("g1^2*g3")?, cover.evaluate("g2^2*g3")?])?;
    /// assert_eq!(group.evaluate("g1^2")?.to_string(), "g3");
    /// assert_eq!(group.order(&group.evaluate("g1*g2")?)?, Some(4.into()));
    /// assert_eq!(group.whole().size(), Some(8.into()));
    /// assert_eq!(group.whole().conjugacy_class_count()?, Some(5.into()));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn modulo(&self, relators: &[Element]) -> Result<Group, Error> {
        relators.iter().try_for_each(|a| self.own(a).map(drop))?;
        let inner = self.inner.modulo(relators, &self.budget.allowance()?);
        Ok(Group {
            inner: inner.map_err(Error::of)?,
            budget: self.budget.clone(),
        })
    }

    /// The torsion-free group of [`Self::presentation`], of which this one is a quotient.
    #[must_use]
    pub fn cover(&self) -> Group {
        Group {
            inner: self.inner.cover(),
            budget: self.budget.clone(),
        }
    }

    /// The canonical sequence of what is factored out of the cover, as elements of the cover.
    pub fn relators(&self) -> &[Element] {
        self.inner.kernel()
    }

    /// The order of an element, or `None` if that is infinite.
    pub fn order(&self, a: &Element) -> Result<Option<IBig>, Error> {
        self.inner
            .order(self.own(a)?, &self.budget.allowance()?)
            .map_err(Error::of)
    }

    pub(super) fn require_torsion_free(&self, what: &str) -> Result<(), Error> {
        self.inner
            .require_torsion_free(what)
            .map_err(|problem| Error::new(ErrorKind::Unsupported, problem))
    }
}

impl Subgroup {
    /// The number of members, or `None` if that is infinite.
    pub fn size(&self) -> Option<IBig> {
        self.inner.size()
    }

    /// The members of finite order.
    pub fn torsion_subgroup(&self) -> Result<Subgroup, Error> {
        self.inner
            .torsion_subgroup(&self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// The members whose order is a power of p. It fails unless p is a prime.
    pub fn sylow_subgroup(&self, p: &IBig) -> Result<Subgroup, Error> {
        self.inner
            .sylow_subgroup(p, &self.budget.allowance()?)
            .map(Subgroup::keeping(&self.budget))
            .map_err(Error::of)
    }

    /// The least common multiple of the members' orders, or `None` if the subgroup is infinite.
    pub fn exponent(&self) -> Result<Option<IBig>, Error> {
        self.inner
            .exponent(&self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// All members in the order of their exponents, or `None` if the subgroup is infinite.
    pub fn elements(&self) -> Result<Option<Vec<Element>>, Error> {
        self.inner
            .elements(&self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// The number of conjugacy classes, or `None` if the subgroup is infinite.
    pub fn conjugacy_class_count(&self) -> Result<Option<IBig>, Error> {
        self.inner
            .nr_conjugacy_classes(&self.budget.allowance()?)
            .map_err(Error::of)
    }

    /// The quotient H/N whatever its torsion, and the members of H whose cosets are its generators.
    /// It fails, with the reason, unless N is a proper normal subgroup of H.
    pub fn quotient_with_torsion(&self, normal: &Subgroup) -> Result<(Group, Vec<Element>), Error> {
        let subgroup::CoveredSection {
            cover: section,
            kernel,
        } = self
            .with(normal, subgroup::Subgroup::quotient_with_torsion)?
            .map_err(|cause| Error::new(ErrorKind::NoSolution, explain::no_section(&cause)))?;
        let cover = group::Group::consistent(&section.presentation, &self.budget.allowance()?);
        let cover = Group {
            inner: cover.map_err(Error::of)?,
            budget: self.budget.clone(),
        };
        Ok((cover.modulo(&kernel)?, section.basis))
    }
}
