//! The matrices or the tuples that a group was given by.

use std::sync::Arc;

use ibig::IBig;

use super::completion::Vector;
use super::matrices::Representation;
use super::tuples::TupleGroup;
use super::unitriangular::{Matrix, generated_by};
use crate::algebra::poly::Scalar;
use crate::base::integer::{Integer, lcm};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;

/// What the elements of a presentation are to its author. It holds for these constants only.
#[derive(Clone, Debug)]
pub struct Model {
    pub presentation: Presentation,
    /// The text that it was read from, which a preset saves.
    pub source: String,
    pub elements: ModelElements,
}

#[derive(Clone, Debug)]
pub enum ModelElements {
    Matrices(Arc<MatrixGroup>),
    Tuples(Arc<TupleGroup>),
}

/// All else is computed from the text.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}

impl Eq for Model {}

impl Model {
    pub fn noun(&self) -> &'static str {
        match self.elements {
            ModelElements::Matrices(_) => "matrices",
            ModelElements::Tuples(_) => "coordinates",
        }
    }

    pub fn tuples(&self) -> Option<&Arc<TupleGroup>> {
        match &self.elements {
            ModelElements::Tuples(tuples) => Some(tuples),
            ModelElements::Matrices(_) => None,
        }
    }
}

/// The side of the diagonal on which the entries stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    Upper,
    Lower,
}

impl Triangle {
    /// Reversing the basis exchanges the two triangles.
    fn place(self, index: usize, size: usize) -> usize {
        match self {
            Triangle::Upper => index,
            Triangle::Lower => size - 1 - index,
        }
    }
}

/// A faithful representation by rational unitriangular matrices. It is held as a conjugate that is
/// upper triangular and integral: the k-th superdiagonal is multiplied by the k-th power of `scale`.
#[derive(Debug)]
pub struct MatrixGroup {
    integral: Representation,
    triangle: Triangle,
    scale: IBig,
    /// The matrices that the author gave, as elements.
    pub given: Vec<(String, Element)>,
}

/// A row and a column, with what stands there.
type Entry = ([usize; 2], Scalar);

fn power_of(scale: &IBig, exponent: usize, budget: &Budget) -> Result<IBig, Halt> {
    let bits = (scale.bits() - 1) * exponent;
    admit_bits(bits)?;
    budget.spend_on_number(bits)?;
    Ok(scale.pow(exponent))
}

impl MatrixGroup {
    /// The author's matrices if there are any, and otherwise some that we find.
    pub fn of(group: &Group, model: Option<&Model>, budget: &Budget) -> Result<Arc<Self>, Problem> {
        group.require_torsion_free("a representation by unitriangular matrices")?;
        if let Some(ModelElements::Matrices(given)) = model.map(|model| &model.elements) {
            return Ok(given.clone());
        }
        Ok(Arc::new(MatrixGroup {
            integral: Representation::of(group, budget)?,
            triangle: Triangle::Upper,
            scale: 1.into(),
            given: Vec::new(),
        }))
    }

    /// The group that these generate. They are unitriangular, of one size, and hold only numbers.
    pub fn generated(
        matrices: &[(String, &[Vector])],
        triangle: Triangle,
        budget: &Budget,
    ) -> Result<(Presentation, Self), Problem> {
        let size = matrices.first().map_or(0, |(_, rows)| rows.len());
        let mut scale = IBig::from(1);
        for entry in matrices.iter().flat_map(|(_, rows)| *rows).flatten() {
            if !entry.denominator.is_one() {
                budget.spend((scale.bits().max(entry.denominator.bits()) / 48).pow(2))?;
                scale = lcm([&scale, &entry.denominator]);
            }
        }
        let integral = |rows: &[Vector]| {
            let mut entries = Vec::new();
            for (r, c) in (0..size).flat_map(|r| (r + 1..size).map(move |c| (r, c))) {
                let entry = &rows[triangle.place(r, size)][triangle.place(c, size)];
                if let Some(numerator) = entry.numerator.as_integer().filter(|x| !x.is_zero()) {
                    let factor = power_of(&scale, c - r, budget)? / &entry.denominator;
                    entries.push(([r, c], numerator * factor));
                }
            }
            Ok::<_, Halt>(Matrix::new(entries))
        };
        let generators = matrices.iter().map(|(_, rows)| integral(rows));
        let found = generated_by(&generators.collect::<Result<Vec<_>, _>>()?, size, budget)?;
        let names = matrices.iter().map(|(name, _)| name.clone());
        let group = MatrixGroup {
            integral: Representation {
                dimension: size,
                generators: found.basis,
            },
            triangle,
            scale,
            given: names.zip(found.generators).collect(),
        };
        Ok((found.presentation, group))
    }

    pub fn dimension(&self) -> usize {
        self.integral.dimension
    }

    /// Undoes the conjugation for one entry on or above the diagonal.
    fn as_given(&self, ([r, c], mut entry): Entry, budget: &Budget) -> Result<Entry, Halt> {
        if !self.scale.is_one() && !entry.is_zero() {
            let fraction = Scalar {
                denominator: power_of(&self.scale, c - r, budget)?,
                ..Scalar::unit_fraction(1)
            };
            entry = entry.times(&fraction, budget)?;
        }
        let place = [r, c].map(|index| self.triangle.place(index, self.dimension()));
        Ok((place, entry))
    }

    /// The rows of the matrix of g1^a1 … gn^an.
    pub fn of_element(&self, exponents: &[Scalar], budget: &Budget) -> Result<Vec<Vector>, Halt> {
        let size = self.dimension();
        let mut rows = vec![vec![Scalar::from(IBig::from(0)); size]; size];
        for (r, row) in self
            .integral
            .of_element(exponents, budget)?
            .into_iter()
            .enumerate()
        {
            for (c, entry) in row.into_iter().enumerate().skip(r) {
                let ([r, c], entry) = self.as_given(([r, c], entry), budget)?;
                rows[r][c] = entry;
            }
        }
        Ok(rows)
    }

    /// For each of g1, …, gn, the entries that are not zero.
    pub fn generators(&self, budget: &Budget) -> impl Iterator<Item = Result<Vec<Entry>, Halt>> {
        self.integral.generators.iter().map(move |matrix| {
            let diagonal = (0..self.dimension()).map(|k| ([k, k], IBig::from(1)));
            let above = matrix
                .above_the_diagonal()
                .map(|(place, x)| (place, x.clone()));
            let given = |(place, x): (_, IBig)| self.as_given((place, x.into()), budget);
            diagonal.chain(above).map(given).collect()
        })
    }
}
