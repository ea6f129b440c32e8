//! The matrices of the generators, or of one element.

use std::collections::BTreeSet;

use serde_json::json;

use super::format::{About, FOR_AMSMATH, Format, about};
use crate::algebra::poly::{Names, Scalar};
use crate::base::index::Gen;
use crate::formats::preset::Preset;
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

impl Format for MatrixFormat {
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
        let (dimension, title) = (self.representation.dimension, self.preset.comment());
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
                let (open, close) = if dimension > 12 {
                    ("\\left(\\begin{smallmatrix}", "\\end{smallmatrix}\\right)")
                } else {
                    ("\\begin{pmatrix}", "\\end{pmatrix}")
                };
                let matrix = |(label, cells): (String, Cells)| {
                    format!(
                        "\\[ {label}{open}\n{}\n{close} \\]\n",
                        cells
                            .iter()
                            .map(|row| row.join(" & "))
                            .collect::<Vec<_>>()
                            .join(" \\\\\n")
                    )
                };
                format!(
                    "% {title}\n% Needs amsmath.\n\\setcounter{{MaxMatrixCols}}{{12}}\n{}",
                    self.labelled(Dialect::Latex)
                        .into_iter()
                        .map(matrix)
                        .collect::<String>()
                )
            }
            MatrixFormat::Gap | MatrixFormat::Python => {
                format!("# {title}\n{}", self.program(format == MatrixFormat::Gap))
            }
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

    /// An element with indeterminates becomes a function of them, which computes in integers.
    fn program(&self, is_gap: bool) -> String {
        let (dialect, speller) = (
            if is_gap {
                Dialect::Ascii
            } else {
                Dialect::Python
            },
            Speller::naming(self.names),
        );
        let list = |cells: &Cells| {
            format!(
                "[{}]",
                cells
                    .iter()
                    .map(|row| format!("[{}]", row.join(", ")))
                    .collect::<Vec<_>>()
                    .join(",\n     ")
            )
        };
        let Some(cells) = self.element_cells(|x| dialect.write(&speller.fraction(x))) else {
            let all = self
                .generator_cells()
                .iter()
                .map(list)
                .collect::<Vec<_>>()
                .join(",\n    ");
            return if is_gap {
                format!("generators := [\n    {all}];;\nG := Group(generators);;\n")
            } else {
                format!("generators = [\n    {all}]\n")
            };
        };
        let terms = self
            .element
            .into_iter()
            .flatten()
            .flatten()
            .flat_map(|x| x.numerator.terms());
        let factors: BTreeSet<_> = terms.flat_map(|term| term.monomial.factors()).collect();
        let vars: BTreeSet<_> = factors
            .iter()
            .map(|factor| dialect.write(&speller.polynomial(&factor.var().into())))
            .collect();
        let parameters = Vec::from_iter(vars).join(", ");
        let degrees = 2..=factors
            .iter()
            .map(|factor| factor.degree())
            .max()
            .unwrap_or(0);
        let helper = |k: usize| {
            if is_gap {
                format!("s{k} := n -> Binomial(n, {k});;\n")
            } else {
                format!(
                    "s{k} = lambda n: {}(n) * (n - {}) // {k}\n",
                    if k == 2 {
                        String::new()
                    } else {
                        format!("s{}", k - 1)
                    },
                    k - 1
                )
            }
        };
        let (helpers, matrix) = (degrees.map(helper).collect::<String>(), list(&cells));
        match (is_gap, parameters.is_empty()) {
            (true, true) => format!("matrix := {matrix};;\n"),
            (false, true) => format!("matrix = {matrix}\n"),
            (true, false) => {
                format!("{helpers}matrix := function({parameters})\n    return {matrix};\nend;;\n")
            }
            (false, false) => {
                format!("{helpers}\n\ndef matrix({parameters}):\n    return {matrix}\n")
            }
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
