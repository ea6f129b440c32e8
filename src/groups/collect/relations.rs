//! Normal forms from the defining relations alone. They supply the relations for inverses.
//!
//! Conjugation by g^e is put together from conjugations by g^±1, g^±2, g^±4, …. Every step is a
//! consequence of the relations, so the results are true equations even if t is inconsistent.

use std::sync::Arc;

use ibig::IBig;
use ibig::ops::UnsignedAbs;
use rustc_hash::FxHashMap;

use crate::base::index::{Gen, Pair};
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt};
use crate::groups::presentation::Presentation;

type NormalForm = Vec<IBig>;

/// Conjugation by g^(2^doublings), or by its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Conjugator {
    g: Gen,
    inverted: bool,
    doublings: usize,
}

#[derive(Clone, Debug)]
pub struct Relations {
    t: Arc<Presentation>,
    images: FxHashMap<(Conjugator, Gen), NormalForm>,
}

impl Relations {
    pub fn new(t: Arc<Presentation>) -> Self {
        Relations {
            t,
            images: FxHashMap::default(),
        }
    }

    pub fn commute(&self, pair: Pair) -> bool {
        self.t.commutator(pair).next().is_none()
    }

    /// (gj^x)^(gi^y).
    pub fn conjugate(
        &mut self,
        pair: Pair,
        x: &IBig,
        y: &IBig,
        budget: &Budget,
    ) -> Result<NormalForm, Halt> {
        let mut v = zeros(self.t.length());
        v[pair.j.index()] = x.clone();
        self.append(&mut v, pair.i, y, budget)?;
        v[pair.i.index()] = IBig::from(0);
        Ok(v)
    }

    /// v ← v · g^e.
    pub fn append(
        &mut self,
        v: &mut NormalForm,
        g: Gen,
        e: &IBig,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let moved = |j: Gen| !v[j.index()].is_zero() && !self.commute(Pair { i: g, j });
        if !e.is_zero() && g.later(v.len()).any(moved) {
            let mut tail = zeros(g.number());
            tail.extend(v.drain(g.number()..));
            let magnitude = e.unsigned_abs();
            for doublings in (0..magnitude.bit_len()).filter(|bit| magnitude.bit(*bit)) {
                tail = self.apply(
                    Conjugator {
                        g,
                        inverted: e.is_negative(),
                        doublings,
                    },
                    &tail,
                    budget,
                )?;
            }
            v.extend(tail.drain(g.number()..));
        }
        v[g.index()] += e;
        Ok(())
    }

    fn multiply(
        &mut self,
        mut a: NormalForm,
        b: &[IBig],
        budget: &Budget,
    ) -> Result<NormalForm, Halt> {
        budget.spend(a.len() + b.iter().map(|e| e.bits() / 16).sum::<usize>())?;
        for (g, e) in Gen::all(a.len()).zip(b).filter(|(_, e)| !e.is_zero()) {
            self.append(&mut a, g, e, budget)?;
        }
        Ok(a)
    }

    pub fn inverse(&mut self, a: &[IBig], budget: &Budget) -> Result<NormalForm, Halt> {
        let mut inverse = zeros(a.len());
        for g in Gen::all(a.len()).rev().filter(|g| !a[g.index()].is_zero()) {
            self.append(&mut inverse, g, &-&a[g.index()], budget)?;
        }
        Ok(inverse)
    }

    pub(super) fn power(
        &mut self,
        a: &[IBig],
        e: &IBig,
        budget: &Budget,
    ) -> Result<NormalForm, Halt> {
        let support: Vec<Gen> = Gen::all(a.len())
            .filter(|g| !a[g.index()].is_zero())
            .collect();
        let commutes_with_later = |(place, &i): (usize, &Gen)| {
            support[place + 1..]
                .iter()
                .all(|&j| self.commute(Pair { i, j }))
        };
        if support.iter().enumerate().all(commutes_with_later) {
            return Ok(a.iter().map(|exponent| exponent * e).collect());
        }
        let base = if e.is_negative() {
            self.inverse(a, budget)?
        } else {
            a.to_vec()
        };
        let (magnitude, mut power) = (e.unsigned_abs(), zeros(a.len()));
        for bit in (0..magnitude.bit_len()).rev() {
            power = self.multiply(power.clone(), &power, budget)?;
            if magnitude.bit(bit) {
                power = self.multiply(power, &base, budget)?;
            }
        }
        Ok(power)
    }

    fn apply(&mut self, by: Conjugator, a: &[IBig], budget: &Budget) -> Result<NormalForm, Halt> {
        let mut product = zeros(a.len());
        for (j, e) in Gen::all(a.len()).zip(a).filter(|(_, e)| !e.is_zero()) {
            let image = self.image(by, j, budget)?;
            let power = self.power(&image, e, budget)?;
            product = self.multiply(product, &power, budget)?;
        }
        Ok(product)
    }

    fn image(&mut self, by: Conjugator, j: Gen, budget: &Budget) -> Result<NormalForm, Halt> {
        if let Some(image) = self.images.get(&(by, j)) {
            return Ok(image.clone());
        }
        // gj^g = gj w, and so gj^(g⁻¹) = gj (w⁻¹)^(g⁻¹).
        let once = Conjugator { doublings: 0, ..by };
        let mut image = self.t.commutator_vector(Pair { i: by.g, j });
        if by.inverted {
            let inverse = self.inverse(&image, budget)?;
            image = self.apply(once, &inverse, budget)?;
        }
        image[j.index()] = IBig::from(1);
        self.images.insert((once, j), image.clone());
        for doublings in 1..=by.doublings {
            let key = (Conjugator { doublings, ..by }, j);
            budget.spend(image.len())?;
            image = match self.images.get(&key) {
                Some(known) => known.clone(),
                None => self.apply(
                    Conjugator {
                        doublings: doublings - 1,
                        ..by
                    },
                    &image,
                    budget,
                )?,
            };
            self.images.insert(key, image.clone());
        }
        Ok(image)
    }
}
