//! Groups and polynomials as text for other programs.

use super::{Error, ErrorKind, HallPolynomials, Opened};
use crate::base::problem::Problem;
use crate::formats::preset::Preset;
use crate::groups::presentation::Presentation;
use crate::language::notation::{Dialect, Table};
use crate::report::{self, GroupReport, OutputFormat, PolyFormat, PolyReport};

/// The formats of `nilscope export`. The share code is what a [`Presentation`] displays as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GroupFormat {
    /// A preset file.
    Yaml,
    /// GAP input that defines the collector `coll` and the group `G`.
    Gap,
    /// The relations, for a document that uses amsmath.
    Latex,
    /// Input for nq.
    Nq,
    /// Magma input that defines the group `G`.
    Magma,
    /// OSCAR input that defines the collector `c` and the group `G`.
    Oscar,
}

/// The formats of `nilscope polys`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PolynomialFormat {
    /// One polynomial on each line, in ASCII.
    Text,
    /// Equations for a document that uses amsmath.
    Latex,
    /// A GAP function.
    Gap,
    /// A Python module without imports.
    Python,
    /// JSON that lists the terms.
    Json,
}

impl GroupFormat {
    fn write(self, preset: &Preset) -> Result<String, Error> {
        let name = match self {
            GroupFormat::Yaml => "yaml",
            GroupFormat::Gap => "gap",
            GroupFormat::Latex => "latex",
            GroupFormat::Nq => "nq",
            GroupFormat::Magma => "magma",
            GroupFormat::Oscar => "oscar",
        };
        let missing = || {
            Error::new(
                ErrorKind::Unsupported,
                Problem::new(format!("there is no writer for {name}")),
            )
        };
        let format = report::GroupFormat::ALL
            .iter()
            .find(|format| format.about().name == name)
            .ok_or_else(missing)?;
        format
            .written(
                &GroupReport {
                    preset,
                    in_ascii: true,
                    generators: &preset.generators,
                },
                &crate::base::limits::Budget::default(),
            )
            .map_err(Error::of)
    }
}

impl Presentation {
    /// Writes the presentation for another program, on the generators g1, …, gn.
    ///
    /// ```
    /// use nilscope::{GroupFormat, Presentation};
    ///
    /// let t: Presentation = "3:t123=5".parse()?;
    /// assert!(t.export(GroupFormat::Gap)?.contains("FromTheLeftCollector(3)"));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn export(&self, format: GroupFormat) -> Result<String, Error> {
        format.write(&Preset::bare(self.clone()))
    }
}

impl Opened {
    /// Like [`Presentation::export`], with the source's title and its names for the generators.
    pub fn export(&self, format: GroupFormat) -> Result<String, Error> {
        format.write(&self.preset)
    }
}

impl HallPolynomials {
    /// Writes the polynomials as `nilscope polys` does.
    ///
    /// ```
    /// use nilscope::{Group, Operation, PolynomialFormat};
    ///
    /// let product = Group::new(&"3:t123=5".parse()?)?.polynomials(Operation::Product)?;
    /// assert!(product.export(PolynomialFormat::Text)?.contains("p3 = a3 + b3 + 5*a2*b1"));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn export(&self, format: PolynomialFormat) -> Result<String, Error> {
        let format = match format {
            PolynomialFormat::Text => PolyFormat::Text,
            PolynomialFormat::Latex => PolyFormat::Latex,
            PolynomialFormat::Gap => PolyFormat::Gap,
            PolynomialFormat::Python => PolyFormat::Python,
            PolynomialFormat::Json => PolyFormat::Json,
        };
        let budget = &self.group.budget.allowance()?;
        let table = Table::new(self.operation, &self.formulas, format.basis(), budget)
            .map_err(Error::of)?;
        let report = PolyReport {
            preset: &Preset::bare(self.group.presentation().clone()),
            table: &table,
            generic: self.is_generic,
            hide_vanishing: false,
        };
        Ok(report.write(format, Dialect::Ascii))
    }
}
