//! Reading a presentation, and changing its constants.

use std::fmt;
use std::str::FromStr;

use ibig::IBig;

use super::{Error, OpenOptions};
use crate::base::index::Triple;
use crate::groups::presentation::Presentation;

impl Presentation {
    /// Reads a group as the command line does: a preset's name, a path, a share code or a family.
    /// [`OpenOptions`] also gives the notes on what was assumed or dropped.
    ///
    /// ```
    /// let t = nilscope::Presentation::load("ut:3")?;
    /// assert_eq!(t.to_string(), "3:t123=-1");
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn load(group: &str) -> Result<Self, Error> {
        Ok(OpenOptions::new().open(group)?.presentation().clone())
    }

    /// Like [`Self::load`], with a bound on the class of the quotient that a finite presentation opens as.
    ///
    /// ```
    /// let t = nilscope::Presentation::load_with_class("< a, b | >", 3)?;
    /// assert_eq!(t.length(), 5);
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn load_with_class(group: &str, class: usize) -> Result<Self, Error> {
        Ok(OpenOptions::new()
            .class(class)
            .open(group)?
            .presentation()
            .clone())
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
            Error::input(format!(
                "t({i},{j},{k}) needs 1 <= i < j < k <= {}",
                self.length()
            ))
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
