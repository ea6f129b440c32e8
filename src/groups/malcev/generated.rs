//! A presentation of the group that some matrices or tuples generate.

use crate::base::index::Pair;
use crate::base::integer::zeros;
use crate::base::limits::{Halt, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{Filtered, Sequence};

pub struct Generated<T> {
    pub presentation: Presentation,
    /// What g1, …, gn stand for.
    pub basis: Vec<T>,
    /// The given generators, as elements of the presentation.
    pub generators: Vec<Element>,
}

impl<T: Clone> Generated<T> {
    /// `noun` says what the generators are, for an error.
    pub fn by(on: &impl Filtered<Item = T>, generators: &[T], noun: &str) -> Result<Self, Problem> {
        let sequence = Sequence::closure(on, generators.to_vec(), generators)?.canonical(on)?;
        let rows = sequence.rows();
        let (depths, basis): (Vec<usize>, Vec<T>) = rows
            .map(|(depth, row)| (depth, row.element.clone()))
            .unzip();
        let length = basis.len();
        let mut presentation = Presentation::abelian(length).map_err(|_| {
            Problem::new(format!(
                "these {noun} generate a group of Hirsch length {length}, but it must be from 1 to the limit of {MAX_LENGTH}"
            ))
        })?;
        let exponents = |member: T| {
            let mut exponents = zeros(length);
            for (depth, exponent) in sequence.sift(on, member, usize::MAX)?.exponents {
                exponents[depths.partition_point(|own| *own < depth)] = exponent;
            }
            Ok::<_, Halt>(exponents)
        };
        for pair in Pair::all(length) {
            let commutator = on.commutator(&basis[pair.j.index()], &basis[pair.i.index()])?;
            presentation.set_commutator(pair, &exponents(commutator)?);
        }
        let elements = generators
            .iter()
            .map(|g| exponents(g.clone()).map(Element::new));
        Ok(Generated {
            generators: elements.collect::<Result<_, _>>()?,
            presentation,
            basis,
        })
    }
}
