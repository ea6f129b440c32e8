//! The group law on vectors of polynomials.

use crate::algebra::poly::{Poly, Substitution, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::arithmetic::differences;

/// Conjugation by gs^y on the subgroup ⟨g(s+1), …, gn⟩: it adds a polynomial in y and
/// a(s+1), …, a(k−1) to each exponent ak.
#[derive(Clone, Debug, Default)]
pub struct Conjugation {
    /// The increments that are not zero, by rising k.
    pub increments: Vec<Increment>,
}

#[derive(Clone, Debug)]
pub struct Increment {
    pub k: Gen,
    pub poly: Poly,
}

#[derive(Clone, Debug)]
pub struct Tower {
    levels: Vec<Conjugation>,
    /// Pairs of symbolic constants whose product is known to be zero.
    zero_products: Vec<[Var; 2]>,
}

impl Tower {
    /// The law of the free abelian group; the derivation fills it in from the last generator up.
    pub(super) fn abelian(length: usize) -> Self {
        Tower {
            levels: vec![Conjugation::default(); length],
            zero_products: Vec::new(),
        }
    }

    /// From now on, drops the multiples of this product.
    pub(super) fn assume_zero(&mut self, product: [Var; 2]) {
        self.zero_products.push(product);
        for increment in self
            .levels
            .iter_mut()
            .flat_map(|level| &mut level.increments)
        {
            increment.poly.drop_multiples_of(product);
        }
    }

    pub fn substitution<'b>(&'b self, budget: &'b Budget) -> Substitution<'b> {
        Substitution::modulo(&self.zero_products, budget)
    }

    fn reduced(&self, mut poly: Poly) -> Poly {
        self.zero_products
            .iter()
            .for_each(|product| poly.drop_multiples_of(*product));
        poly
    }

    pub(super) fn set_level(&mut self, s: Gen, conjugation: Conjugation) {
        self.levels[s.index()] = conjugation;
    }

    pub fn increments(&self, s: Gen) -> impl DoubleEndedIterator<Item = (Gen, &Poly)> {
        self.levels[s.index()]
            .increments
            .iter()
            .map(|increment| (increment.k, &increment.poly))
    }

    pub fn length(&self) -> usize {
        self.levels.len()
    }

    pub fn identity(&self) -> Vec<Poly> {
        vec![Poly::ZERO; self.length()]
    }

    pub fn syllable(&self, g: Gen, exponent: Poly) -> Vec<Poly> {
        let mut element = self.identity();
        element[g.index()] = exponent;
        element
    }

    /// The element whose exponents are the indeterminates a1, …, an or b1, …, bn.
    pub fn general(&self, var: fn(Gen) -> Var) -> Vec<Poly> {
        Gen::all(self.length()).map(|g| var(g).into()).collect()
    }

    /// v · gs^y = g1^v1 … gs^(vs + y) · (the tail of v, conjugated by gs^y).
    pub fn append(&self, v: &mut [Poly], s: Gen, y: &Poly, budget: &Budget) -> Result<(), Halt> {
        if y.is_zero() {
            return Ok(());
        }
        if let Some(first) = s.later(v.len()).find(|j| !v[j.index()].is_zero()) {
            let mut substitution = self.substitution(budget);
            // From the last exponent back, so that each increment still sees the old ones.
            let increments = self.levels[s.index()].increments.iter().rev();
            for Increment { k, poly } in increments.take_while(|increment| increment.k > first) {
                let increment = substitution.apply(poly, &|var| match var {
                    Var::A(j) => Some(&v[j.index()]),
                    Var::Y => Some(y),
                    _ => None,
                })?;
                v[k.index()] += increment;
            }
        }
        v[s.index()] += y.clone();
        Ok(())
    }

    pub fn multiply(
        &self,
        mut a: Vec<Poly>,
        b: &[Poly],
        budget: &Budget,
    ) -> Result<Vec<Poly>, Halt> {
        for (s, y) in Gen::all(self.length()).zip(b) {
            self.append(&mut a, s, y, budget)?;
        }
        budget.admit_terms(a.iter().map(|poly| poly.terms().len()).sum())?;
        Ok(a)
    }

    /// The z with a · z = b, found one exponent after another.
    pub fn solve(&self, mut a: Vec<Poly>, b: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
        let mut z = Vec::with_capacity(a.len());
        for s in Gen::all(self.length()) {
            let y = &b[s.index()] - &a[s.index()];
            self.append(&mut a, s, &y, budget)?;
            z.push(y);
        }
        Ok(z)
    }

    pub fn inverse(&self, a: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
        self.solve(a.to_vec(), &self.identity(), budget)
    }

    /// a^b is the z with b z = a b.
    pub fn conjugate(&self, a: &[Poly], b: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
        self.solve(b.to_vec(), &self.multiply(a.to_vec(), b, budget)?, budget)
    }

    /// \[a, b\] is the z with b a z = a b.
    pub fn commutator(&self, a: &[Poly], b: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
        let ab = self.multiply(a.to_vec(), b, budget)?;
        self.solve(self.multiply(b.to_vec(), a, budget)?, &ab, budget)
    }

    /// a^x. The recursion a^(x+1) = a^x a is summed by Newton's formula from its first values.
    pub fn power(&self, a: &[Poly], x: &Poly, budget: &Budget) -> Result<Vec<Poly>, Halt> {
        let degree = self.power_degree(|g| !a[g.index()].is_zero());
        let mut powers = vec![self.identity(), a.to_vec()];
        for m in 1..degree {
            powers.push(self.multiply(powers[m].clone(), a, budget)?);
        }
        differences(&mut powers, |later, earlier| {
            if !earlier.is_zero() {
                *later += -earlier;
            }
        });
        let (mut power, mut binomial) = (self.identity(), Poly::one());
        while powers
            .last()
            .is_some_and(|last| last.iter().all(Poly::is_zero))
        {
            powers.pop();
        }
        for (k, difference) in powers.iter().enumerate().skip(1) {
            binomial = x.next_binomial(&binomial, k, budget)?;
            for (sum, coefficient) in power.iter_mut().zip(difference) {
                if !coefficient.is_zero() {
                    *sum += self.reduced(coefficient.times(&binomial, budget)?);
                }
            }
        }
        Ok(power)
    }

    /// A bound on the degree in x of a^x, for any a whose exponents outside `support` are zero.
    ///
    /// An exponent's degree is one more than that of whatever a^x · a adds to it. The bound can
    /// exceed the class, which therefore must not stand in for it.
    pub fn power_degree(&self, support: impl Fn(Gen) -> bool) -> usize {
        let generators = Gen::all(self.length());
        let mut degrees: Vec<_> = generators
            .clone()
            .map(|g| support(g).then_some(1))
            .collect();
        let acting = generators.filter(|s| support(*s));
        let mut increments: Vec<_> = acting
            .flat_map(|s| &self.levels[s.index()].increments)
            .collect();
        increments.sort_by_key(|increment| increment.k);
        for Increment { k, poly } in increments {
            for term in poly.terms() {
                let of_factors = term
                    .monomial
                    .factors()
                    .iter()
                    .map(|factor| match factor.var() {
                        Var::A(j) => degrees[j.index()].map(|degree| degree * factor.degree()),
                        _ => Some(0),
                    });
                let degree: Option<usize> = of_factors.sum();
                degrees[k.index()] = degrees[k.index()].max(degree.map(|degree| degree + 1));
            }
        }
        degrees.into_iter().flatten().max().unwrap_or(1)
    }

    /// The exponents r of gj^x gi^y = gi^y gj^x g(j+1)^r(j+1) … gn^rn, with zeros up to gj.
    pub fn swap(&self, pair: Pair, x: &Poly, y: &Poly, budget: &Budget) -> Result<Vec<Poly>, Halt> {
        let mut swapped = self.syllable(pair.j, x.clone());
        self.append(&mut swapped, pair.i, y, budget)?;
        swapped[..=pair.j.index()].fill(Poly::ZERO);
        Ok(swapped)
    }
}
