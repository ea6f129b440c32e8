//! The matrices of the generators, or of one element.

use std::cell::Cell;

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::algebra::poly::{Names, Scalar};
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt};
use crate::formats::cells::Cells;
use crate::formats::gap::write::Gap;
use crate::formats::latex;
use crate::formats::preset::Preset;
use crate::formats::program::{self, ProgramSyntax};
use crate::formats::python::Python;
use crate::groups::malcev::{MatrixGroup, Vector};
use crate::language::notation::{Atom, Dialect, Math, Speller};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixFormat {
    Text,
    Latex,
    Gap,
    Python,
    Json,
}

impl OutputFormat for MatrixFormat {
    const ALL: &[Self] = &[Self::Text, Self::Latex, Self::Gap, Self::Python, Self::Json];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "Matrices in aligned columns"),
            Self::Latex => FOR_AMSMATH,
            Self::Gap => about(
                "gap",
                "g",
                "GAP input that defines `generators`, or `matrix` for an element",
            ),
            Self::Python => about("python", "py", "The same as Python lists"),
            Self::Json => about("json", "json", "Each matrix as rows"),
        }
    }
}

pub struct MatrixReport<'r> {
    pub preset: &'r Preset,
    pub generators: &'r [String],
    pub representation: &'r MatrixGroup,
    /// The rows of the one matrix to show.
    pub element: Option<&'r [Vector]>,
    pub names: &'r Names,
}

fn cells(rows: &[Vector], write: impl Fn(&Scalar) -> String) -> Cells {
    let entries = rows
        .iter()
        .enumerate()
        .flat_map(|(r, row)| row.iter().enumerate().map(move |(c, x)| ([r, c], x)));
    let written = entries
        .filter(|(_, x)| !x.is_zero())
        .map(|(place, x)| (place, write(x)));
    Cells::new(rows.len(), written)
}

/// Rows of strings. A tree of JSON values would not fit in memory for the largest groups.
fn json_rows(cells: &Cells) -> String {
    let rows = cells
        .rows()
        .map(|row| serde_json::to_string(&row).unwrap_or_default());
    format!("[{}]", Vec::from_iter(rows).join(","))
}

/// An entry without indeterminates, as GAP and JSON have it.
fn number(x: &Scalar) -> String {
    match x.as_integer() {
        Some(integer) => integer.to_string(),
        None => format!(
            "{}/{}",
            x.numerator.as_integer().unwrap_or_default(),
            x.denominator
        ),
    }
}

impl MatrixReport<'_> {
    fn generator_cells(
        &self,
        write: impl Fn(&Scalar) -> String,
        budget: &Budget,
    ) -> Result<Vec<Cells>, Halt> {
        let generators = self.representation.generators(budget);
        let written = |(place, x)| (place, write(&x));
        let size = self.representation.dimension();
        generators
            .map(|entries| Ok(Cells::new(size, entries?.into_iter().map(written))))
            .collect()
    }

    /// The matrices that the group was opened from, with their names.
    fn given(&self, budget: &Budget) -> Result<Vec<(&str, Vec<Vector>)>, Halt> {
        let given = self.representation.given.iter().map(|(name, element)| {
            let exponents = Vec::from_iter(element.to_polys().into_iter().map(Scalar::from));
            Ok((&**name, self.representation.of_element(&exponents, budget)?))
        });
        given.collect()
    }

    /// Each matrix to show, with what it is the matrix of.
    fn labelled(&self, dialect: Dialect, budget: &Budget) -> Result<Vec<(String, Cells)>, Halt> {
        let write = |x: &Scalar| dialect.write(&Speller::naming(self.names).in_powers(x));
        if let Some(rows) = self.element {
            return Ok(vec![(String::new(), cells(rows, write))]);
        }
        let label = |g, names: &[String]| {
            dialect.write(&(Math::from(Atom::Generator(g)).named(names) + Atom::Equals))
        };
        let write = |x: &Scalar| x.as_integer().map_or_else(|| write(x), |x| x.to_string());
        let labels = Gen::all(self.preset.presentation.length()).map(|g| label(g, self.generators));
        let mut labelled = Vec::from_iter(labels.zip(self.generator_cells(write, budget)?));
        for (name, rows) in self.given(budget)? {
            if !self.generators.iter().any(|own| own == name) {
                labelled.push((label(Gen::FIRST, &[name.into()]), cells(&rows, write)));
            }
        }
        Ok(labelled)
    }

    pub fn write(
        &self,
        format: MatrixFormat,
        dialect: Dialect,
        budget: &Budget,
    ) -> Result<String, Halt> {
        let (dimension, group) = (self.representation.dimension(), &self.preset.named(&[]));
        Ok(match (format, self.element) {
            (MatrixFormat::Text, _) => {
                let matrices = self
                    .labelled(dialect, budget)?
                    .into_iter()
                    .map(|(label, cells)| format!("{}\n{}", label.trim_end(), cells.aligned()));
                format!(
                    "# dimension {dimension}, faithful\n{}",
                    matrices
                        .collect::<Vec<_>>()
                        .join("\n")
                        .trim_start_matches('\n')
                )
            }
            (MatrixFormat::Latex, _) => {
                latex::matrices(group, &self.labelled(Dialect::Latex, budget)?)
            }
            (MatrixFormat::Gap, Some(rows)) => {
                program::element_matrix::<Gap>(group, rows, self.names)
            }
            (MatrixFormat::Gap, None) => {
                program::generator_matrices::<Gap>(group, &self.generator_cells(number, budget)?)
            }
            (MatrixFormat::Python, Some(rows)) => {
                program::element_matrix::<Python>(group, rows, self.names)
            }
            (MatrixFormat::Python, None) => {
                let needs_fractions = Cell::new(false);
                let write = |x: &Scalar| {
                    needs_fractions.set(needs_fractions.get() || x.as_integer().is_none());
                    Python::entry(x, &Speller::naming(self.names))
                };
                let text = program::generator_matrices::<Python>(
                    group,
                    &self.generator_cells(write, budget)?,
                );
                match needs_fractions.get() {
                    true => Python::FRACTIONS.to_string() + &text,
                    false => text,
                }
            }
            (MatrixFormat::Json, element) => {
                let generators =
                    Vec::from_iter(self.generator_cells(number, budget)?.iter().map(json_rows))
                        .join(",");
                let mut text = format!(r#"{{"dimension":{dimension},"generators":[{generators}]"#);
                let field = |(name, rows): &(&str, Vec<Vector>)| {
                    format!("{}:{}", json!(name), json_rows(&cells(rows, number)))
                };
                let given = Vec::from_iter(self.given(budget)?.iter().map(field));
                if !given.is_empty() {
                    text += &format!(r#","given":{{{}}}"#, given.join(","));
                }
                if let Some(rows) = element {
                    let write =
                        |x: &Scalar| Dialect::Ascii.write(&Speller::naming(self.names).fraction(x));
                    text += &format!(r#","element":{}"#, json_rows(&cells(rows, write)));
                }
                text + "}\n"
            }
        })
    }
}
