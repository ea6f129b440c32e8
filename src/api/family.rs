//! Presentations whose constants are polynomials in parameters.

use std::fmt;
use std::str::FromStr;

use ibig::IBig;

use super::{Budget, Error, OpenOptions};
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::language::parameters::{admitted, from_share_code, share_code};
use crate::report::family_conditions;

/// A presentation for each choice of integers for some parameters.
///
/// ```
/// use nilscope::{Budget, Family, Group};
///
/// // Eick and Engel's first condition at length 5 is t123 t345 = 0.
/// let family: Family = "5:t123=k,t345=m-1".parse()?;
/// assert_eq!(family.parameters(), ["k", "m"]);
/// assert_eq!(family.conditions(&Budget::new())?, ["k*(m - 1)"]);
///
/// let member = family.at([7, 1])?;
/// assert_eq!(Group::new(&member)?.evaluate("[g2, g1]")?.to_string(), "g3^7");
/// # Ok::<(), nilscope::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family(pub(super) Parametric);

impl Family {
    /// Reads a family as the command line does. A group without parameters is a family of one.
    pub fn load(family: &str) -> Result<Self, Error> {
        Ok(OpenOptions::new().open_family(family)?.0)
    }

    /// The number of generators.
    pub fn length(&self) -> usize {
        self.0.length()
    }

    /// The names, in the order of their declaration or first use.
    pub fn parameters(&self) -> Vec<&str> {
        self.0.parameters().iter().map(|own| &*own.name).collect()
    }

    /// The member for these values, one for each of [`Self::parameters`].
    pub fn at(
        &self,
        values: impl IntoIterator<Item = impl Into<IBig>>,
    ) -> Result<Presentation, Error> {
        let count = self.0.parameters().len();
        let values = values
            .into_iter()
            .take(count + 1)
            .map(|value| admitted(value.into()));
        let values = values.collect::<Result<Vec<_>, _>>().map_err(Error::of)?;
        if values.len() != count {
            return Err(Error::input(format!(
                "give one value for each of the {count} parameters"
            )));
        }
        Ok(self.0.at(&values))
    }

    /// Polynomials, in the syntax of expressions, whose common zeros are exactly the consistent
    /// values. There are none if every member is consistent. A later release may simplify them further.
    pub fn conditions(&self, budget: &Budget) -> Result<Vec<String>, Error> {
        let verdict = self.0.verdict(&budget.allowance()?).map_err(Error::of)?;
        Ok(family_conditions(&self.0, &verdict))
    }
}

/// Reads a share code, such as `4:t123=k,t234=k-m`.
impl FromStr for Family {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self, Error> {
        let read = from_share_code(code, &Budget::new().allowance()?);
        read.map(Family)
            .map_err(|problem| Error::of(problem.located("the share code", code, 1)))
    }
}

/// Writes the share code.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&share_code(&self.0))
    }
}
