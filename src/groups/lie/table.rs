//! The nilpotent Lie algebras over the rationals up to dimension 6, as Cicalò, de Graaf and
//! Schneider list them (Linear Algebra and its Applications 436, 2012).

use ibig::IBig;

use super::names::LieName;
use super::ring::{LieAlgebra, LieRing};
use crate::algebra::sparse::SparseRow;
use crate::base::index::{Pair, Triple};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::Budget;
use crate::groups::presentation::Presentation;

pub const LARGEST: usize = 6;

/// The algebras of one number. In a larger dimension they gain an abelian summand.
struct Listed {
    from: usize,
    /// 123 stands for \[x1, x2\] = x3.
    plain: &'static [usize],
    other: Other,
}

/// A bracket with another coefficient than 1.
#[derive(Clone, Copy)]
enum Other {
    None,
    Minus(usize),
    Epsilon(usize),
}

#[rustfmt::skip]
const LIST: [Listed; 28] = {
    use Other::*;
    [
        Listed { from: 1, plain: &[], other: None },
        Listed { from: 3, plain: &[123], other: None },
        Listed { from: 4, plain: &[123, 134], other: None },
        Listed { from: 5, plain: &[125, 345], other: None },
        Listed { from: 5, plain: &[123, 135, 245], other: None },
        Listed { from: 5, plain: &[123, 134, 145, 235], other: None },
        Listed { from: 5, plain: &[123, 134, 145], other: None },
        Listed { from: 5, plain: &[124, 135], other: None },
        Listed { from: 5, plain: &[123, 134, 235], other: None },
        Listed { from: 6, plain: &[123, 136, 456], other: None },
        Listed { from: 6, plain: &[123, 134, 146, 236, 256], other: None },
        Listed { from: 6, plain: &[123, 134, 146, 256], other: None },
        Listed { from: 6, plain: &[123, 135, 156, 245, 346], other: None },
        Listed { from: 6, plain: &[123, 134, 145, 235, 256], other: Minus(346) },
        Listed { from: 6, plain: &[123, 134, 145, 156, 235, 246], other: None },
        Listed { from: 6, plain: &[123, 134, 145, 256], other: Minus(346) },
        Listed { from: 6, plain: &[123, 134, 145, 156, 236], other: None },
        Listed { from: 6, plain: &[123, 134, 145, 156], other: None },
        Listed { from: 6, plain: &[124, 135, 156, 246], other: Epsilon(356) },
        Listed { from: 6, plain: &[124, 135, 156, 246], other: None },
        Listed { from: 6, plain: &[123, 134, 146, 235], other: Epsilon(256) },
        Listed { from: 6, plain: &[125, 136, 345], other: Epsilon(246) },
        Listed { from: 6, plain: &[123, 135, 146, 245], other: None },
        Listed { from: 6, plain: &[123, 135, 236, 245], other: Epsilon(146) },
        Listed { from: 6, plain: &[123, 135, 146], other: None },
        Listed { from: 6, plain: &[124, 135, 236], other: None },
        Listed { from: 6, plain: &[123, 135, 246], other: None },
        Listed { from: 6, plain: &[123, 134, 145, 236], other: None },
    ]
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    #[error("the list of Lie algebras has the dimensions 1 to {LARGEST}")]
    Dimension,
    #[error("in this dimension the Lie algebras have the numbers 1 to {0}")]
    Number(usize),
    #[error("this is a family, so give its parameter too, as in lie:6,22,-1")]
    NeedsEpsilon,
    #[error("only the numbers 19, 21, 22 and 24 take a parameter")]
    TakesNoEpsilon,
}

fn count(dimension: usize) -> usize {
    LIST.iter()
        .filter(|listed| listed.from <= dimension)
        .count()
}

/// One name for each set of invariants.
pub(super) fn representatives(dimension: usize) -> Vec<LieName> {
    let epsilons =
        |number| [None, Some(1), Some(0)].map(|epsilon| (number, epsilon.map(IBig::from)));
    let names = (1..=count(dimension)).flat_map(epsilons);
    names
        .filter_map(|(number, epsilon)| {
            LieName::new(dimension, number, epsilon)
                .ok()
                .filter(|name| name.number == number)
        })
        .collect()
}

impl LieName {
    /// De Graaf's older names L6,19(0) and L6,21(0) give L6,27 and L6,28.
    pub fn new(dimension: usize, number: usize, epsilon: Option<IBig>) -> Result<Self, NameError> {
        if !(1..=LARGEST).contains(&dimension) {
            return Err(NameError::Dimension);
        } else if !(1..=count(dimension)).contains(&number) {
            return Err(NameError::Number(count(dimension)));
        }
        let is_family = matches!(LIST[number - 1].other, Other::Epsilon(_));
        match (number, &epsilon) {
            (19, Some(zero)) if zero.is_zero() => LieName::new(dimension, 27, None),
            (21, Some(zero)) if zero.is_zero() => LieName::new(dimension, 28, None),
            (_, None) if is_family => Err(NameError::NeedsEpsilon),
            (_, Some(_)) if !is_family => Err(NameError::TakesNoEpsilon),
            _ => Ok(LieName {
                dimension,
                number,
                epsilon,
            }),
        }
    }

    /// The group that the exponentials of the listed basis generate. It is far within every limit.
    pub fn presentation(&self) -> Option<Presentation> {
        let algebra = LieAlgebra {
            ring: self.ring(),
            denominator: 1.into(),
        };
        Some(algebra.group(&Budget::default()).ok()?.ok()?.presentation)
    }

    /// Its brackets in words.
    pub fn brackets(&self) -> String {
        let ring = self.ring();
        let bracket = |(pair, row): (Pair, &SparseRow)| {
            let multiple = match (-&row[0].1).to_string().as_str() {
                "1" => String::new(),
                "-1" => "-".into(),
                other => format!("{other}*"),
            };
            format!(
                "[x{},x{}] = {multiple}x{}, ",
                pair.i.number(),
                pair.j.number(),
                row[0].0 + 1
            )
        };
        match ring.constants().map(bracket).collect::<String>() {
            none if none.is_empty() => "all brackets are 0".into(),
            listed => listed + "and the other brackets are 0",
        }
    }

    /// The brackets as the list gives them.
    pub fn ring(&self) -> LieRing {
        let Listed { plain, other, .. } = LIST[self.number - 1];
        let other = match other {
            Other::None => None,
            Other::Minus(ijk) => Some((ijk, IBig::from(-1))),
            Other::Epsilon(ijk) => self.epsilon.clone().map(|epsilon| (ijk, epsilon)),
        };
        let bracket = |(ijk, coefficient): (usize, IBig)| {
            let (triple, mut row) = (Triple::digits(ijk), zeros(self.dimension));
            row[triple.k.index()] = -coefficient;
            (triple.pair(), row)
        };
        let all = plain.iter().map(|ijk| (*ijk, IBig::from(1))).chain(other);
        LieRing::new(self.dimension, all.map(bracket))
    }
}
