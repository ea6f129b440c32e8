//! The public library. It wraps the private modules, so that they stay free to change.

mod structure;
mod subgroup;

use std::fmt;
use std::str::FromStr;

use ibig::IBig;

use crate::algebra::poly::Names;
use crate::base::index::Triple;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::formats::preset::Store;
use crate::groups::group::{self, Element};
use crate::groups::presentation::Presentation;
use crate::language::expr::{Environment, Member, Scope};
use crate::language::notation::{Dialect, normal_form};
use crate::report::Diagnosis;

pub use structure::{Canonical, Comparison, Fraction};
pub use subgroup::{Homomorphism, Subgroup};

/// Why something could not be done. It displays as a message for people, whose wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Boxed, so that a `Result` is no larger than the element in it.
    problem: Box<Problem>,
    inconsistent: bool,
}

impl Error {
    fn of(problem: impl Into<Problem>) -> Self {
        Error {
            problem: Box::new(problem.into()),
            inconsistent: false,
        }
    }

    /// Whether the cause is an inconsistent presentation, and not bad input or a limit.
    pub fn is_inconsistency(&self) -> bool {
        self.inconsistent
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)
    }
}

impl std::error::Error for Error {}

impl Presentation {
    /// Reads a group as the command line does: a preset's name, a path, a share code or a family.
    ///
    /// ```
    /// let t = nilscope::Presentation::load("ut:3")?;
    /// assert_eq!(t.to_string(), "3:t123=-1");
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn load(group: &str) -> Result<Self, Error> {
        Self::load_within(group, None)
    }

    /// Like [`Self::load`], with a bound on the class of the quotient that a finite presentation opens as.
    ///
    /// ```
    /// let t = nilscope::Presentation::load_with_class("< a, b | >", 3)?;
    /// assert_eq!(t.length(), 5);
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn load_with_class(group: &str, class: usize) -> Result<Self, Error> {
        Self::load_within(group, Some(class))
    }

    fn load_within(group: &str, class: Option<usize>) -> Result<Self, Error> {
        let store = Store {
            options: crate::formats::Options {
                class,
                ..Default::default()
            },
            ..Store::of_user()
        };
        Ok(store
            .load(group, &Budget::default())
            .map_err(Error::of)?
            .preset
            .presentation)
    }

    /// The constant t_ijk, or `None` unless 1 ≤ i < j < k ≤ n.
    pub fn constant(&self, i: usize, j: usize, k: usize) -> Option<IBig> {
        Triple::numbered([i, j, k], self.length()).map(|triple| self.get(triple))
    }

    /// Changes the constant t_ijk, where 1 ≤ i < j < k ≤ n.
    ///
    /// ```
    /// let mut t: nilscope::Presentation = "5:t123=2".parse()?;
    /// t.set_constant(3, 4, 5, 3)?;
    /// assert!(nilscope::Group::new(&t).unwrap_err().is_inconsistency());
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn set_constant(
        &mut self,
        i: usize,
        j: usize,
        k: usize,
        value: impl Into<IBig>,
    ) -> Result<(), Error> {
        let unordered = || {
            Error::of(Problem::new(format!(
                "t({i},{j},{k}) needs 1 <= i < j < k <= {}",
                self.length()
            )))
        };
        let triple = Triple::numbered([i, j, k], self.length()).ok_or_else(unordered)?;
        self.set(triple, value.into());
        Ok(())
    }
}

/// Reads a share code, such as `5:t123=1,t134=2`.
impl FromStr for Presentation {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self, Error> {
        Presentation::from_share_code(code)
            .map_err(|problem| Error::of(problem.located("the share code", code, 1)))
    }
}

/// Writes the share code.
impl fmt::Display for Presentation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.share_code())
    }
}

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
pub struct Group(group::Group);

type Operation = fn(&group::Group, &Element, &Element) -> Result<Element, Halt>;

impl Group {
    /// Checks consistency and derives the Hall polynomials.
    pub fn new(presentation: &Presentation) -> Result<Self, Error> {
        let checked = group::Group::check(presentation, &Budget::default()).map_err(Error::of)?;
        checked.map(Group).map_err(|found| Error {
            problem: Diagnosis::in_brief(&found).into(),
            inconsistent: true,
        })
    }

    /// The presentation that defines the group.
    pub fn presentation(&self) -> &Presentation {
        self.0.presentation()
    }

    /// The element g1^a1 … gn^an.
    pub fn element(
        &self,
        exponents: impl IntoIterator<Item: Into<IBig>>,
    ) -> Result<Element, Error> {
        let element = Element::new(exponents.into_iter().map(Into::into).collect());
        self.own(&element)?;
        Ok(element)
    }

    /// The value of an expression with integer exponents, such as `[g2, g1^5]^-1`.
    pub fn evaluate(&self, expression: &str) -> Result<Element, Error> {
        let budget = Budget::default();
        match Scope::new(self.0.length(), &[])
            .element(expression, Environment::elements(&self.0, &budget))
        {
            Ok(Member::Numeric(element)) => Ok(element),
            Ok(Member::Symbolic(_)) => {
                Err(Error::of(Problem::new("the value has symbolic exponents")))
            }
            Err(problem) => Err(Error::of(problem.located("the expression", expression, 1))),
        }
    }

    /// a b.
    pub fn multiply(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::multiply, a, b)
    }

    /// a⁻¹.
    pub fn inverse(&self, a: &Element) -> Result<Element, Error> {
        self.0.inverse(self.own(a)?).map_err(Error::of)
    }

    /// a^b = b⁻¹ a b.
    pub fn conjugate(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::conjugate, a, b)
    }

    /// \[a, b\] = a⁻¹ b⁻¹ a b.
    pub fn commutator(&self, a: &Element, b: &Element) -> Result<Element, Error> {
        self.apply(group::Group::commutator, a, b)
    }

    /// a^x, in a few products however large x is.
    pub fn power(&self, a: &Element, x: &IBig) -> Result<Element, Error> {
        self.0.power(self.own(a)?, x).map_err(Error::of)
    }

    /// The one element whose q-th power is a, for q > 0. It fails if the group has none.
    pub fn root(&self, a: &Element, q: &IBig) -> Result<Element, Error> {
        if q.is_zero() || q.is_negative() {
            return Err(Error::of(Problem::new("a q-th root needs q > 0")));
        }
        self.0
            .root(self.own(a)?, q)
            .map_err(Error::of)?
            .map_err(|missing| Error::of(Problem::new(missing)))
    }

    #[inline]
    fn apply(&self, operation: Operation, a: &Element, b: &Element) -> Result<Element, Error> {
        operation(&self.0, self.own(a)?, self.own(b)?).map_err(Error::of)
    }

    #[inline]
    fn own<'e>(&self, element: &'e Element) -> Result<&'e Element, Error> {
        let (found, length) = (element.0.length(), self.0.length());
        if found != length {
            return Err(Error::of(Problem::new(format!(
                "the element has {found} exponents, but the group has length {length}"
            ))));
        }
        Ok(element)
    }
}
