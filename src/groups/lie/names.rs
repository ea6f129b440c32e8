//! The name of a Lie algebra of dimension at most 6, from its invariants.

use std::fmt;
use std::sync::OnceLock;

use ibig::IBig;

use super::invariants::Invariant;
use super::ring::LieRing;
use super::table::{LARGEST, representatives};
use crate::algebra::lattice::{
    Row, complement, hermite, identity, kernel, leading, product, transposed,
};
use crate::algebra::primes::{factorisation, is_square};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;

/// Such as L6,22(−1), in the list of Cicalò, de Graaf and Schneider.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LieName {
    pub dimension: usize,
    pub number: usize,
    /// In the four families. It counts modulo squares.
    pub epsilon: Option<IBig>,
}

impl fmt::Display for LieName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.family())?;
        self.epsilon
            .iter()
            .try_for_each(|epsilon| write!(f, "({epsilon})"))
    }
}

type Signature = Vec<Vec<usize>>;

pub(super) fn signature(ring: &LieRing, budget: &Budget) -> Result<Signature, Halt> {
    Invariant::ALL
        .iter()
        .map(|invariant| invariant.of(ring, budget))
        .collect()
}

/// The listed algebras of one dimension, with their invariants.
fn listed(dimension: usize) -> &'static [(LieName, Signature)] {
    static LISTS: [OnceLock<Vec<(LieName, Signature)>>; LARGEST] =
        [const { OnceLock::new() }; LARGEST];
    let described = |name: LieName| {
        signature(&name.ring(), &Budget::default())
            .ok()
            .map(|found| (name, found))
    };
    LISTS[dimension - 1].get_or_init(|| {
        representatives(dimension)
            .into_iter()
            .filter_map(described)
            .collect()
    })
}

impl LieName {
    /// `None` above dimension 6. The ring must be nilpotent.
    pub fn of(ring: &LieRing, budget: &Budget) -> Result<Option<Self>, Halt> {
        if ring.dimension() > LARGEST {
            return Ok(None);
        }
        let own = signature(ring, budget)?;
        let Some((name, _)) = listed(ring.dimension())
            .iter()
            .find(|(_, other)| *other == own)
        else {
            return Ok(None);
        };
        let epsilon = match name.epsilon {
            Some(_) => Some(without_squares(
                epsilon(ring, name.number, budget)?,
                budget,
            )?),
            None => None,
        };
        Ok(Some(LieName { epsilon, ..*name }))
    }

    /// That of a group's Lie algebra. A group with power relations has none.
    pub fn of_group(group: &Group, budget: &Budget) -> Result<Option<Self>, Halt> {
        if group.has_kernel() || group.length() > LARGEST {
            return Ok(None);
        }
        LieName::of(&LieRing::of(group, budget)?, budget)
    }

    /// The name without its ε.
    pub fn family(&self) -> String {
        format!("L{},{}", self.dimension, self.number)
    }

    pub fn is_isomorphic_to(&self, other: &LieName, budget: &Budget) -> Result<bool, Halt> {
        Ok(self.family() == other.family()
            && match (&self.epsilon, &other.epsilon) {
                (Some(a), Some(b)) if a != b => !(a * b).is_zero() && is_square(&(a * b), budget)?,
                _ => true,
            })
    }
}

/// A number that is too hard to factorise keeps its squares.
fn without_squares(x: IBig, budget: &Budget) -> Result<IBig, Halt> {
    if x.is_zero() {
        return Ok(x);
    }
    let primes = factorisation(&x, &budget.tentative(1));
    budget.poll()?;
    Ok(primes.map_or(x.clone(), |primes| {
        let odd = primes.into_iter().filter(|(_, times)| times % 2 == 1);
        odd.fold(x.signum(), |product, (p, _)| product * p)
    }))
}

/// b² − 4ac, for a quadratic form on the plane of u and v.
fn discriminant(plane: &[Row], form: impl Fn(&Row) -> Result<IBig, Halt>) -> Result<IBig, Halt> {
    let sum = plane[0].iter().zip(&plane[1]).map(|(u, v)| u + v).collect();
    let (a, c) = (form(&plane[0])?, form(&plane[1])?);
    Ok((form(&sum)? - &a - &c).pow(2) - 4 * a * c)
}

/// Each family has a binary quadratic form that is defined up to a factor.
fn epsilon(ring: &LieRing, number: usize, budget: &Budget) -> Result<IBig, Halt> {
    let (lower, whole) = (ring.lower_central_series(budget)?, ring.whole());
    let over = |above: &[Row], below: &[Row]| {
        Ok::<_, Halt>(complement(above, &ring.annihilator(below, budget)?, budget)?[0].clone())
    };
    let bracket = |x: &Row, y: &Row| ring.bracket(x, y, budget);
    // These coordinates tell apart the members of the last term, which is a line or a plane.
    let last = hermite(lower[lower.len() - 2].clone(), budget)?;
    let places: Vec<usize> = last.iter().filter_map(|row| leading(row)).collect();
    let top = over(&whole, &lower[1])?;
    let twice = |u: &Row, x: &Row| Ok(bracket(u, &bracket(u, x)?)?.swap_remove(places[0]));
    match number {
        // u ↦ [u, [u, x]], on the plane whose brackets lie deeper than the others.
        19 => {
            // The one relation among the three brackets is the normal of that plane.
            let brackets = [
                bracket(&top[1], &top[2])?,
                bracket(&top[2], &top[0])?,
                bracket(&top[0], &top[1])?,
            ];
            let normal = kernel(
                product(
                    &brackets,
                    &transposed(&ring.annihilator(&lower[2], budget)?),
                ),
                budget,
            )?;
            let plane = product(&kernel(transposed(&normal), budget)?, &top);
            let outside = over(&whole, &[&plane[..], &lower[1]].concat())?;
            Ok(-discriminant(&plane, |u| twice(u, &outside[0]))?)
        }
        21 => {
            let derived = bracket(&top[0], &top[1])?;
            Ok(-discriminant(&top, |u| twice(u, &derived))?)
        }
        // The Pfaffian of the pencil of alternating forms.
        22 => discriminant(&identity(2), |form| {
            let value = |i: usize, j: usize| {
                let z = bracket(&top[i], &top[j])?;
                Ok::<_, Halt>(&form[0] * &z[places[0]] + &form[1] * &z[places[1]])
            };
            Ok(value(0, 1)? * value(2, 3)? - value(0, 2)? * value(1, 3)?
                + value(0, 3)? * value(1, 2)?)
        }),
        // The determinant of ad u from L/Z2 to the centre, for u in Z2.
        _ => {
            let upper = ring.upper_central_series(budget)?;
            let outer = over(&whole, &upper[1])?;
            discriminant(&over(&upper[1], &upper[0])?, |u| {
                let (x, y) = (bracket(u, &outer[0])?, bracket(u, &outer[1])?);
                Ok(&x[places[0]] * &y[places[1]] - &x[places[1]] * &y[places[0]])
            })
        }
    }
}
