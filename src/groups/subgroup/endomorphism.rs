//! Maps that compose and invert, inner automorphisms, fixed points and Reidemeister numbers.

use ibig::IBig;
use ibig::ops::UnsignedAbs;

use super::{Conjugacy, Homomorphism, Sequence, Subgroup};
use crate::algebra::lattice::{Row, hermite};
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Element;

/// Whether conjugation by a member of the source gives the map.
pub enum Inner {
    By(Element),
    /// No conjugation that agrees with the map on the generators before this one does so on it.
    FailsAt(Element),
}

impl Homomorphism {
    /// Conjugation by a, which must normalise the subgroup.
    pub fn conjugation(of: &Subgroup, a: &Element, budget: &Budget) -> Result<Self, Halt> {
        let images = of.sequence().map(|u| of.on(budget).conjugate(u, a));
        Ok(Homomorphism {
            source: of.clone(),
            target: of.clone(),
            images: images.collect::<Result<_, _>>()?,
        })
    }

    /// This map, and then the other. `None` unless the other's source holds the image.
    pub fn then(&self, other: &Homomorphism, budget: &Budget) -> Result<Option<Self>, Halt> {
        if self.target.group() != other.source.group() {
            return Ok(None);
        }
        let images = self.images.iter().map(|a| other.apply(a, budget));
        let images: Option<Vec<Element>> = images.collect::<Result<_, _>>()?;
        Ok(images.map(|images| Homomorphism {
            source: self.source.clone(),
            target: other.target.clone(),
            images,
        }))
    }

    /// `None` unless it is bijective.
    pub fn inverse(&self, budget: &Budget) -> Result<Option<Self>, Halt> {
        let swapped = self
            .images
            .iter()
            .zip(self.source.sequence())
            .map(|(b, a)| [b.clone(), a.clone()]);
        Ok(Homomorphism::new(&self.target, &self.source, &Vec::from_iter(swapped), budget)?.ok())
    }

    /// Whether the source holds the image.
    pub fn is_endomorphism(&self, budget: &Budget) -> Result<bool, Halt> {
        Ok(self.then(self, budget)?.is_some())
    }

    /// `None` unless it is an endomorphism, or for a negative exponent unless its inverse is one.
    pub fn power(&self, x: &IBig, budget: &Budget) -> Result<Option<Self>, Halt> {
        let base = if x.is_negative() {
            self.inverse(budget)?
        } else {
            Some(self.clone())
        };
        let (Some(base), 1..) = (&base, x.bits()) else {
            let is_identity = x.is_zero() && self.is_endomorphism(budget)?;
            return is_identity
                .then(|| Self::conjugation(&self.source, &self.source.group().identity(), budget))
                .transpose();
        };
        let (size, mut power) = (x.unsigned_abs(), base.clone());
        for bit in (0..x.bits() - 1).rev() {
            budget.spend(1)?;
            let Some(square) = power.then(&power, budget)? else {
                return Ok(None);
            };
            power = if size.bit(bit) {
                square.then(base, budget)?.unwrap_or(square)
            } else {
                square
            };
        }
        Ok(Some(power))
    }

    /// For a map into the source's own group. The first exponent of x⁻¹ f(x) adds under products.
    pub fn fixed_points(&self, budget: &Budget) -> Result<Subgroup, Halt> {
        let (on, trivial) = (
            &self.source.on(budget),
            self.source.group().kernel_sequence(),
        );
        let moved =
            |x: &Element| trivial.residue(on, on.left_quotient(x, &self.of_member(x, budget)?)?);
        Subgroup::of(
            on,
            Sequence::clone(&self.source.sequence)
                .descend(on, moved)?
                .kernel,
        )
    }

    /// For a map into the source's own group.
    pub fn inner(&self, budget: &Budget) -> Result<Inner, Halt> {
        let on = self.source.on(budget);
        let (mut x, mut allowed) = (on.group.identity(), self.source.clone());
        for g in self.source.generators() {
            let image = self.of_member(&g, budget)?;
            match allowed.conjugacy(&on.conjugate(&g, &x)?, &image, budget)? {
                Conjugacy::By(further) => x = super::Filtered::multiply(&on, &x, &further)?,
                Conjugacy::Apart { .. } => return Ok(Inner::FailsAt(g)),
            }
            allowed = allowed.centraliser(&[image], budget)?;
        }
        Ok(Inner::By(x))
    }

    /// The number of twisted conjugacy classes of an endomorphism of a torsion-free group, or `None`
    /// for infinity. It is |det(1 − f)| on the Lie algebra.
    pub fn reidemeister_number(&self, budget: &Budget) -> Result<Option<IBig>, Halt> {
        let (on, depths) = (
            self.source.on(budget),
            Vec::from_iter(self.source.rows().map(|(depth, _)| depth)),
        );
        let (mut rows, mut volume) = (Vec::<Row>::new(), IBig::from(1));
        for ((depth, row), image) in self.source.rows().zip(&self.images) {
            let (before, after) = (on.logarithm(&row.element)?, on.logarithm(image)?);
            rows.push(depths.iter().map(|at| &before[*at] - &after[*at]).collect());
            volume *= &before[depth];
        }
        let echelon = hermite(rows, budget)?;
        let determinant = || {
            echelon
                .iter()
                .enumerate()
                .fold(IBig::from(1), |product, (k, row)| product * &row[k])
        };
        Ok((echelon.len() == depths.len()).then(|| determinant() / volume))
    }
}
