//! The result of the derivation: for each generator, how its powers conjugate the later ones.

use super::TowerLaw;
use crate::algebra::poly::{Poly, Polynomials, Substitution, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};

/// Conjugation by gs^y on the subgroup ⟨g(s+1), …, gn⟩: it adds a polynomial in y and
/// a(s+1), …, a(k−1) to each exponent ak.
#[derive(Clone, Debug, Default)]
pub(super) struct Conjugation {
    /// The increments that are not zero, by rising k.
    pub increments: Vec<Increment>,
}

#[derive(Clone, Debug)]
pub(super) struct Increment {
    pub k: Gen,
    pub poly: Poly,
}

/// One [`Conjugation`] for each generator. Together they determine the group law.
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

    /// Drops the multiples of this product from the tower, and from all that it computes later.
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

    /// The group law on vectors of polynomials.
    pub fn law<'b>(&'b self, budget: &'b Budget) -> TowerLaw<'b, Polynomials<'b>> {
        let zero_products = &self.zero_products;
        TowerLaw {
            tower: self,
            ring: Polynomials {
                zero_products,
                budget,
            },
        }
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
        self.law(budget).append(&mut swapped, pair.i, y)?;
        swapped[..=pair.j.index()].fill(Poly::ZERO);
        Ok(swapped)
    }
}
