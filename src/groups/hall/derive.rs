//! The derivation, as in the proof of Eick and Engel's theorem, which follows Sims.
//!
//! It climbs from gn to g1, and each step computes only in the subgroup below.

use super::Tower;
use super::overlap::{Inconsistency, OverlapCheck};
use super::tower::{Conjugation, Increment};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::arithmetic::Machine;
use crate::groups::presentation::Presentation;

/// The multiplication of a consistent presentation.
#[derive(Debug)]
pub struct Law {
    pub tower: Tower,
    pub machine: Machine,
    /// For the elements of each depth, found when first needed.
    power_degrees: Vec<std::sync::OnceLock<usize>>,
}

impl Law {
    /// A bound on the degree in x of a^x, for the elements a that start at this generator.
    pub fn power_degree(&self, depth: Gen) -> usize {
        *self.power_degrees[depth.index()].get_or_init(|| self.tower.power_degree(|g| g >= depth))
    }
}

pub enum Verdict {
    Consistent(Law),
    Inconsistent(Inconsistency),
}

pub fn derive(t: &Presentation, budget: &Budget) -> Result<Verdict, Halt> {
    let n = t.length();
    let (mut tower, mut machine) = (Tower::abelian(n), Machine::abelian(n));
    let check = OverlapCheck::new(t);
    let pairs = t.non_commuting();
    let mut done = 0;
    for acting in pairs.chunk_by(|p, q| p.i == q.i).rev() {
        let s = acting[0].i;
        let image = |pair: &Pair| {
            Image::new(
                pair.j,
                t.commutator_vector(*pair).into_iter().map(Poly::from),
            )
        };
        let conjugation = derive_level(
            &tower,
            s,
            &acting.iter().map(image).collect::<Vec<_>>(),
            budget,
        )?;
        machine.set_level(s, &conjugation);
        tower.set_level(s, conjugation);
        if let Some(inconsistency) = check.level(&machine, s, budget)? {
            return Ok(Verdict::Inconsistent(inconsistency));
        }
        done += acting.len();
        budget.report(done, pairs.len());
    }
    machine.finish(&tower);
    Ok(Verdict::Consistent(Law {
        tower,
        machine,
        power_degrees: vec![Default::default(); n],
    }))
}

/// The law with one more generator, which is central and follows each [gj, gi] with this exponent.
/// It holds for the exponents that keep the overlaps.
pub fn central_extension(
    t: &Presentation,
    tail: impl Fn(Pair) -> Poly,
    budget: &Budget,
) -> Result<Tower, Halt> {
    let mut tower = Tower::abelian(t.length() + 1);
    for i in Gen::all(t.length()).rev() {
        let image = |j| {
            let (pair, tail) = (Pair { i, j }, tail(Pair { i, j }));
            let moves = !tail.is_zero() || t.commutator(pair).next().is_some();
            moves.then(|| {
                Image::new(
                    j,
                    t.commutator_vector(pair)
                        .into_iter()
                        .map(Poly::from)
                        .chain([tail]),
                )
            })
        };
        let images: Vec<_> = i.later(t.length()).filter_map(image).collect();
        if !images.is_empty() {
            tower.set_level(i, derive_level(&tower, i, &images, budget)?);
        }
    }
    Ok(tower)
}

/// Where an automorphism sends gj.
pub(super) struct Image {
    j: Gen,
    element: Vec<Poly>,
}

impl Image {
    /// gj^gs = gj [gj, gs].
    pub fn new(j: Gen, commutator: impl Iterator<Item = Poly>) -> Self {
        let mut element: Vec<Poly> = commutator.collect();
        element[j.index()] = Poly::one();
        Image { j, element }
    }
}

/// Conjugation by gs^y, given the generators that gs moves.
pub(super) fn derive_level(
    below: &Tower,
    s: Gen,
    images: &[Image],
    budget: &Budget,
) -> Result<Conjugation, Halt> {
    let once = extend(below, s, images, budget)?;
    let orbits = images
        .iter()
        .map(|image| orbit(below, &once, image.j, budget));
    extend(below, s, &orbits.collect::<Result<Vec<_>, _>>()?, budget)
}

/// The automorphism with these images, on a general element: Π gj^aj ↦ Π image(gj)^aj.
fn extend(below: &Tower, s: Gen, images: &[Image], budget: &Budget) -> Result<Conjugation, Halt> {
    let mut product = below.identity();
    let mut images = images.iter().peekable();
    for j in s.later(below.length()) {
        let aj = Poly::from(Var::A(j));
        match images.next_if(|image| image.j == j) {
            Some(image) => {
                let power = below.power(&image.element, &aj, budget)?;
                product = below.multiply(product, &power, budget)?;
            }
            None => below.append(&mut product, j, &aj, budget)?,
        }
    }
    let increments = s.later(below.length()).filter_map(|k| {
        let mut poly = std::mem::take(&mut product[k.index()]);
        poly.retain(|monomial| !monomial.contains(Var::A(k)));
        (!poly.is_zero()).then_some(Increment { k, poly })
    });
    Ok(Conjugation {
        increments: increments.collect(),
    })
}

/// gj^(gs^y). Conjugating once more adds to each exponent something that the earlier exponents
/// determine, so the exponents follow one after another by summation over y.
fn orbit(below: &Tower, once: &Conjugation, j: Gen, budget: &Budget) -> Result<Image, Halt> {
    let mut element = below.syllable(j, Poly::one());
    let mut substitution = below.substitution(budget);
    for Increment { k, poly } in once.increments.iter().filter(|increment| increment.k > j) {
        let step = substitution.apply(poly, &|var| match var {
            Var::A(m) => Some(&element[m.index()]),
            _ => None,
        })?;
        element[k.index()] = step.summed_over(Var::Y);
    }
    Ok(Image { j, element })
}
