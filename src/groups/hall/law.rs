//! The group law on vectors of exponents, over any ring.

use std::borrow::Borrow;

use ibig::IBig;

use super::Tower;
use crate::algebra::newton::Newton;
use crate::algebra::poly::Var;
use crate::algebra::ring::Evaluate;
use crate::base::index::Gen;
use crate::base::limits::Halt;

/// An element that a law returns.
pub type Owned<L> = <<L as GroupLaw>::Element as ToOwned>::Owned;

/// A way to multiply and divide normal forms. The other operations follow from those two.
pub trait GroupLaw {
    type Exponent: From<IBig>;
    type Element: ToOwned + ?Sized;

    fn identity(&self) -> Owned<Self>;
    fn generator(&self, g: Gen) -> Owned<Self>;
    fn element(&self, exponents: Vec<Self::Exponent>) -> Owned<Self>;
    fn exponents(&self, a: &Self::Element) -> Vec<Self::Exponent>;
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Result<Owned<Self>, Halt>;

    /// a⁻¹ b, which is the z with a z = b.
    fn left_quotient(&self, a: &Self::Element, b: &Self::Element) -> Result<Owned<Self>, Halt>;

    #[inline]
    fn inverse(&self, a: &Self::Element) -> Result<Owned<Self>, Halt> {
        self.left_quotient(a, self.identity().borrow())
    }

    /// a^b = b⁻¹ a b.
    #[inline]
    fn conjugate(&self, a: &Self::Element, b: &Self::Element) -> Result<Owned<Self>, Halt> {
        self.left_quotient(b, self.multiply(a, b)?.borrow())
    }

    /// \[a, b\] = (b a)⁻¹ a b.
    #[inline]
    fn commutator(&self, a: &Self::Element, b: &Self::Element) -> Result<Owned<Self>, Halt> {
        let ab = self.multiply(a, b)?;
        self.left_quotient(self.multiply(b, a)?.borrow(), ab.borrow())
    }

    /// The exponents of a^0, a^1, …, a^last, where `last` is at least 1.
    fn first_powers(
        &self,
        a: &Self::Element,
        last: usize,
    ) -> Result<Vec<Vec<Self::Exponent>>, Halt> {
        let mut powers = vec![self.exponents(self.identity().borrow()), self.exponents(a)];
        let mut power = a.to_owned();
        for _ in 1..last {
            power = self.multiply(power.borrow(), a)?;
            powers.push(self.exponents(power.borrow()));
        }
        Ok(powers)
    }
}

/// The law that evaluates a tower's polynomials in a ring.
pub struct TowerLaw<'t, R> {
    pub tower: &'t Tower,
    pub ring: R,
}

impl<R: Evaluate + Copy> TowerLaw<'_, R> {
    /// v · gs^y = g1^v1 … gs^(vs + y) · (the rest of v, conjugated by gs^y).
    pub fn append(&self, v: &mut [R::Element], s: Gen, y: &R::Element) -> Result<(), Halt> {
        if R::is_zero(y) {
            return Ok(());
        }
        if let Some(first) = s.later(v.len()).find(|j| !R::is_zero(&v[j.index()])) {
            let mut cache = self.ring.cache();
            // Go from the last exponent back, so that each increment still sees the old ones.
            let increments = self.tower.increments(s).rev();
            for (k, poly) in increments.take_while(|(k, _)| *k > first) {
                let increment = self.ring.evaluate(&mut cache, poly, &|var| match var {
                    Var::A(j) => Some(&v[j.index()]),
                    Var::Y => Some(y),
                    _ => None,
                })?;
                self.ring.add(&mut v[k.index()], increment)?;
            }
        }
        self.ring.add(&mut v[s.index()], y.clone())
    }

    /// Replaces a by a · b, by appending the syllables of b in turn.
    pub fn multiply_in_place(&self, a: &mut [R::Element], b: &[R::Element]) -> Result<(), Halt> {
        for (s, y) in Gen::all(a.len()).zip(b) {
            self.append(a, s, y)?;
        }
        self.ring.admit(a)
    }

    /// The function x ↦ a^x. Its exponents are polynomials in x, so its first values determine it.
    pub fn powers_of(&self, a: &[R::Element]) -> Result<Newton<R>, Halt> {
        let degree = self.tower.power_degree(|g| !R::is_zero(&a[g.index()]));
        Newton::through(self.ring, self.first_powers(a, degree)?)
    }

    pub fn power(&self, a: &[R::Element], x: &R::Element) -> Result<Vec<R::Element>, Halt> {
        self.powers_of(a)?.at(x)
    }
}

impl<R: Evaluate + Copy> GroupLaw for TowerLaw<'_, R> {
    type Exponent = R::Element;
    type Element = [R::Element];

    fn identity(&self) -> Vec<R::Element> {
        vec![IBig::from(0).into(); self.tower.length()]
    }

    fn generator(&self, g: Gen) -> Vec<R::Element> {
        let mut generator = self.identity();
        generator[g.index()] = IBig::from(1).into();
        generator
    }

    fn element(&self, exponents: Vec<R::Element>) -> Vec<R::Element> {
        exponents
    }

    fn exponents(&self, a: &[R::Element]) -> Vec<R::Element> {
        a.to_vec()
    }

    fn multiply(&self, a: &[R::Element], b: &[R::Element]) -> Result<Vec<R::Element>, Halt> {
        let mut product = a.to_vec();
        self.multiply_in_place(&mut product, b)?;
        Ok(product)
    }

    /// Each exponent of z is whatever the product so far lacks of b at that place.
    fn left_quotient(&self, a: &[R::Element], b: &[R::Element]) -> Result<Vec<R::Element>, Halt> {
        let (mut reached, mut z) = (a.to_vec(), b.to_vec());
        for (s, y) in Gen::all(a.len()).zip(&mut z) {
            self.ring.subtract(y, &reached[s.index()])?;
            self.append(&mut reached, s, y)?;
        }
        Ok(z)
    }
}
