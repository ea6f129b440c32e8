//! The matrices of the generators, or of one element.

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::algebra::poly::{Names, Scalar};
use crate::base::index::Gen;
use crate::formats::gap::write::Gap;
use crate::formats::latex;
use crate::formats::preset::Preset;
use crate::formats::program::{self, ProgramSyntax};
use crate::formats::python::Python;
use crate::groups::malcev::{Representation, Vector};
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
    pub representation: &'r Representation,
    /// The rows of the one matrix to show.
    pub element: Option<&'r [Vector]>,
    pub names: &'r Names,
}

type Cells = Vec<Vec<String>>;

impl MatrixReport<'_> {
    fn generator_cells(&self) -> Vec<Cells> {
        let cells = |matrix: &crate::groups::malcev::Matrix| {
            let rows = matrix.rows(self.representation.dimension);
            rows.iter().map(|row| super::strings(row)).collect()
        };
        self.representation.generators.iter().map(cells).collect()
    }

    fn element_cells(&self, write: impl Fn(&Scalar) -> String) -> Option<Cells> {
        self.element.map(|rows| {
            rows.iter()
                .map(|row| row.iter().map(&write).collect())
                .collect()
        })
    }

    /// Each matrix to show, with what it is the matrix of.
    fn labelled(&self, dialect: Dialect) -> Vec<(String, Cells)> {
        let label = |g| {
            dialect.write(&(Math::from(Atom::Generator(g)).named(self.generators) + Atom::Equals))
        };
        match self.element_cells(|x| dialect.write(&Speller::naming(self.names).in_powers(x))) {
            Some(cells) => vec![(String::new(), cells)],
            None => Gen::all(self.representation.generators.len())
                .map(label)
                .zip(self.generator_cells())
                .collect(),
        }
    }

    pub fn write(&self, format: MatrixFormat, dialect: Dialect) -> String {
        let dimension = self.representation.dimension;
        match format {
            MatrixFormat::Text => {
                let matrices = self
                    .labelled(dialect)
                    .into_iter()
                    .map(|(label, cells)| format!("{}\n{}", label.trim_end(), aligned(&cells)));
                format!(
                    "# dimension {dimension}, faithful\n{}",
                    matrices
                        .collect::<Vec<_>>()
                        .join("\n")
                        .trim_start_matches('\n')
                )
            }
            MatrixFormat::Latex => {
                latex::matrices(&self.preset.named(&[]), &self.labelled(Dialect::Latex))
            }
            MatrixFormat::Gap => self.program::<Gap>(),
            MatrixFormat::Python => self.program::<Python>(),
            MatrixFormat::Json => {
                let mut json =
                    json!({ "dimension": dimension, "generators": self.generator_cells() });
                self.element_cells(|x| {
                    Dialect::Ascii.write(&Speller::naming(self.names).fraction(x))
                })
                .into_iter()
                .for_each(|cells| json["element"] = json!(cells));
                format!("{json}\n")
            }
        }
    }

    fn program<S: ProgramSyntax>(&self) -> String {
        let group = self.preset.named(&[]);
        match self.element {
            Some(rows) => program::element_matrix::<S>(&group, rows, self.names),
            None => program::generator_matrices::<S>(&group, &self.generator_cells()),
        }
    }
}

fn aligned(cells: &Cells) -> String {
    let widths: Vec<usize> = (0..cells.len())
        .map(|c| {
            cells
                .iter()
                .map(|row| row[c].chars().count())
                .max()
                .unwrap_or(0)
        })
        .collect();
    cells
        .iter()
        .map(|row| {
            row.iter()
                .zip(&widths)
                .map(|(cell, width)| format!("  {cell:>width$}"))
                .collect::<String>()
                + "\n"
        })
        .collect()
}
