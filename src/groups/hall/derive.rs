//! The derivation, as in the proof of Eick and Engel's theorem, which follows Sims.
//!
//! It climbs from gn to g1, and each step computes only in the subgroup below.

use std::ops::ControlFlow;

use super::tower::{Conjugation, Increment, Tower};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

/// The constants of a presentation. They may be any integer-valued polynomials in `Var::T` and
/// `Var::Named`. The other variables belong to the derivation.
pub trait Constants {
    fn length(&self) -> usize;

    /// The exponents of [gj, gi], or `None` if the two commute.
    fn relation(&self, pair: Pair) -> Option<Vec<Poly>>;
}

impl Constants for Presentation {
    fn length(&self) -> usize {
        Presentation::length(self)
    }

    fn relation(&self, pair: Pair) -> Option<Vec<Poly>> {
        self.commutator(pair).next()?;
        Some(
            self.commutator_vector(pair)
                .into_iter()
                .map(Poly::from)
                .collect(),
        )
    }
}

/// Derives conjugation by gs^y for each generator gs that moves a later one, from the last up.
///
/// A level is only right if the subgroup below it is consistent. So `after_level` sees the tower
/// after each one, and may stop the derivation there.
pub fn derive(
    constants: &impl Constants,
    budget: &Budget,
    mut after_level: impl FnMut(&mut Tower, Gen) -> Result<ControlFlow<()>, Halt>,
) -> Result<Tower, Halt> {
    let n = constants.length();
    let mut tower = Tower::abelian(n);
    for s in Gen::all(n).rev() {
        // gj^gs = gj [gj, gs]
        let image = |j: Gen| {
            let mut element = constants.relation(Pair { i: s, j })?;
            element[j.index()] = Poly::one();
            Some(GeneratorImage { j, element })
        };
        let images: Vec<_> = s.later(n).filter_map(image).collect();
        if images.is_empty() {
            continue;
        }
        let once = extend(&tower, s, &images, budget)?;
        let orbits = images
            .iter()
            .map(|image| orbit(&tower, &once, image.j, budget));
        let orbits = orbits.collect::<Result<Vec<_>, _>>()?;
        tower.set_level(s, extend(&tower, s, &orbits, budget)?);
        if after_level(&mut tower, s)?.is_break() {
            break;
        }
    }
    Ok(tower)
}

/// Where an automorphism sends gj.
struct GeneratorImage {
    j: Gen,
    element: Vec<Poly>,
}

/// The automorphism with these images, on a general element: Π gj^aj ↦ Π image(gj)^aj.
fn extend(
    below: &Tower,
    s: Gen,
    images: &[GeneratorImage],
    budget: &Budget,
) -> Result<Conjugation, Halt> {
    let (law, mut product) = (below.law(budget), below.identity());
    let mut images = images.iter().peekable();
    for j in s.later(below.length()) {
        let aj = Poly::from(Var::A(j));
        match images.next_if(|image| image.j == j) {
            Some(image) => law.multiply_in_place(&mut product, &law.power(&image.element, &aj)?)?,
            None => law.append(&mut product, j, &aj)?,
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
fn orbit(
    below: &Tower,
    once: &Conjugation,
    j: Gen,
    budget: &Budget,
) -> Result<GeneratorImage, Halt> {
    let mut element = below.syllable(j, Poly::one());
    let mut substitution = below.substitution(budget);
    for Increment { k, poly } in once.increments.iter().filter(|increment| increment.k > j) {
        let step = substitution.apply(poly, &|var| match var {
            Var::A(m) => Some(&element[m.index()]),
            _ => None,
        })?;
        element[k.index()] = step.summed_over(Var::Y);
    }
    Ok(GeneratorImage { j, element })
}

#[cfg(test)]
mod tests {
    use ibig::IBig;

    use super::*;
    use crate::algebra::poly::{Factor, Name};
    use crate::base::index::Triple;
    use crate::groups::group::testing::{group_of, random_element};
    use crate::groups::hall::GroupLaw;

    /// Length 4, where any constants are consistent, with t_ijk = s_(k−j)(parameter).
    struct Family;

    fn constant(triple: Triple) -> Poly {
        Factor::new(Var::Named(Name(0)), triple.k.index() - triple.j.index()).into()
    }

    impl Constants for Family {
        fn length(&self) -> usize {
            4
        }

        fn relation(&self, pair: Pair) -> Option<Vec<Poly>> {
            let mut word = vec![Poly::ZERO; pair.j.number()];
            word.extend(pair.j.later(4).map(|k| constant(pair.with(k))));
            Some(word)
        }
    }

    #[test]
    fn deriving_commutes_with_setting_a_parameter() -> Result<(), Halt> {
        let (budget, rng) = (&Budget::default(), &mut fastrand::Rng::with_seed(1));
        let tower = derive(&Family, budget, |_, _| Ok(ControlFlow::Continue(())))?;
        for value in -3..=3 {
            let at_value = |poly: &Poly| poly.evaluate(&|_| IBig::from(value));
            let mut t = Presentation::abelian(4).unwrap();
            Triple::all(4).for_each(|triple| t.set(triple, at_value(&constant(triple))));
            let group = group_of(&t);
            let [a, b] = [(); 2].map(|_| random_element(&group, 9, rng));
            let product = tower.law(budget).multiply(&a.to_polys(), &b.to_polys())?;
            let product: Vec<_> = product.iter().map(at_value).collect();
            assert_eq!(product, group.multiply(&a, &b)?.exponents());
        }
        Ok(())
    }
}
