//! A group, and the arithmetic of its elements.

use std::fmt;

use ibig::IBig;

use super::{Budget, Error, ErrorKind, Verdict};
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::groups::group::{self, Element};
use crate::groups::presentation::Presentation;
use crate::language::expr::{Environment, Member, Scope};
use crate::language::notation::{Dialect, normal_form};

/// Writes the normal form, such as `g1^2*g3^-1` or `id`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Dialect::Ascii.write(&normal_form(self.exponents(), Names::NONE)))
    }
}

/// The group of a consistent presentation, ready to multiply. Cloning it is cheap.
///
/// An operation fails if an element has another length than the group, or if an exponent would
/// pass a million digits.
///
/// ```
/// use nilscope::{Group, IBig, Presentation};
///
/// let group = Group::new(&Presentation::load("heisenberg")?)?;
/// let (a, b) = (group.element([0, 1, 0])?, group.element([1, 0, 0])?);
/// assert_eq!(group.multiply(&a, &b)?.to_string(), "g1*g2*g3");
/// assert_eq!(group.commutator(&a, &b)?, group.evaluate("g3")?);
///
/// let huge = IBig::from(10).pow(100);
/// assert_eq!(group.root(&group.power(&a, &huge)?, &huge)?, a);
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group {
    pub(super) inner: group::Group,
    pub(super) budget: Budget,
}

type BinaryOperation = fn(&group::Group, &Element, &Element) -> Result<Element, Halt>;

impl Group {
    /// Checks consistency and derives the Hall polynomials.
    pub fn new(presentation: &Presentation) -> Result<Self, Error> {
        Self::within(presentation, &Budget::new())
    }

    /// Like [`Self::new`], within a budget. The group and its subgroups keep that budget.
    pub fn within(presentation: &Presentation, budget: &Budget) -> Result<Self, Error> {
        match presentation.verdict(budget)? {
            Verdict::Consistent(group) => Ok(group),
            Verdict::Inconsistent(inconsistency) => Err(inconsistency.to_error()),
        }
    }

    /// The same group with another budget. Nothing is derived again.
    #[must_use]
    pub fn with_budget(&self, budget: &Budget) -> Self {
        Group {
            inner: self.inner.clone(),
            budget: budget.clone(),
        }
    }

    /// The element whose exponents are all zero.
    pub fn identity(&self) -> Element {
        self.inner.identity()
    }

    /// The generators g1, …, gn.
    ///
    /// ```
    /// let group = nilscope::Group::new(&"3:t123=1".parse()?)?;
    /// let g = group.generators();
    /// assert_eq!(group.commutator(&g[1], &g[0])?, g[2]);
    /// assert_eq!(group.commutator(&g[2], &g[0])?, group.identity());
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn generators(&self) -> Vec<Element> {
        Gen::all(self.inner.length())
            .map(|g| self.inner.generator(g))
            .collect()
    }

    /// The presentation that defines the group, or its [cover](Self::cover) if it has [relators](Self::relators).
    pub fn presentation(&self) -> &Presentation {
        self.inner.presentation()
    }

    /// The element g1^a1 … gn^an.
    pub fn element(
        &self,
        exponents: impl IntoIterator<Item: Into<IBig>>,
    ) -> Result<Element, Error> {
        let element = Element::new(exponents.into_iter().map(Into::into).collect());
        self.inner.reduced(self.own(&element)?).map_err(Error::of)
    }

    /// The value of an expression with integer exponents, such as `[g2, g1^5]^-1`.
    pub fn evaluate(&self, expression: &str) -> Result<Element, Error> {
        let budget = self.budget.allowance()?;
        match Scope::new(self.inner.length(), &[])
            .element(expression, Environment::elements(&self.inner, &budget))
        {
            Ok(Member::Numeric(element)) => self.inner.reduced(&element).map_err(Error::of),
            Ok(Member::Symbolic(_)) => Err(Error::input("the value has symbolic exponents")),
            Err(problem) => Err(Error::of(problem.located("the expression", expression, 1))),
        }
    }

    /// The product a b.
    pub fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::multiply, a, b)
    }

    /// The inverse a⁻¹.
    pub fn inverse(&self, a: &Element) -> Result<Element, Error> {
        self.inner.inverse(self.own(a)?).map_err(Error::of)
    }

    /// The conjugate a^b = b⁻¹ a b.
    pub fn conjugate(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::conjugate, a, b)
    }

    /// The commutator \[a, b\] = a⁻¹ b⁻¹ a b.
    pub fn commutator(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::commutator, a, b)
    }

    /// The power a^x. It takes a few products however large x is.
    pub fn power(&self, a: &Element, x: &IBig) -> Result<Element, Error> {
        self.inner.power(self.own(a)?, x).map_err(Error::of)
    }

    /// The one element whose q-th power is a, for q > 0. It fails if the group has none.
    pub fn root(&self, a: &Element, q: &IBig) -> Result<Element, Error> {
        self.require_torsion_free("a root")?;
        if q.is_zero() || q.is_negative() {
            return Err(Error::input("a q-th root needs q > 0"));
        }
        self.inner
            .root(self.own(a)?, q)
            .map_err(Error::of)?
            .map_err(|missing| Error::new(ErrorKind::NoSolution, Problem::new(missing)))
    }

    #[inline]
    fn apply(
        &self,
        operation: BinaryOperation,
        a: &Element,
        b: &Element,
    ) -> Result<Element, Error> {
        operation(&self.inner, self.own(a)?, self.own(b)?).map_err(Error::of)
    }

    #[inline]
    pub(super) fn own<'e>(&self, element: &'e Element) -> Result<&'e Element, Error> {
        element_of(&self.inner, element)
    }
}

/// Refuses an element whose length is not the group's.
#[inline]
pub(super) fn element_of<'e>(
    group: &group::Group,
    element: &'e Element,
) -> Result<&'e Element, Error> {
    admit_length(group, element.0.length(), "exponents")?;
    Ok(element)
}

#[inline]
pub(super) fn admit_length(group: &group::Group, found: usize, entries: &str) -> Result<(), Error> {
    let length = group.length();
    if found != length {
        return Err(Error::input(format!(
            "the element has {found} {entries}, but the group has length {length}"
        )));
    }
    Ok(())
}
