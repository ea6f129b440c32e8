//! The ring of integer-valued polynomials, and that of polynomials with rational coefficients.

use rustc_hash::FxHashMap;

use super::{Factor, Poly, Scalar, Substitution, Var};
use crate::algebra::ring::{Evaluate, Ring};
use crate::base::limits::{Budget, Halt};

#[derive(Clone, Copy)]
pub struct Polynomials<'r> {
    /// The multiples of these products count as zero.
    pub zero_products: &'r [[Var; 2]],
    pub budget: &'r Budget,
}

impl Ring for Polynomials<'_> {
    type Element = Poly;

    fn is_zero(x: &Poly) -> bool {
        x.is_zero()
    }

    fn add(&self, sum: &mut Poly, x: Poly) -> Result<(), Halt> {
        *sum += x;
        Ok(())
    }

    fn negated(x: &Poly) -> Poly {
        -x
    }

    fn times(&self, x: &Poly, y: &Poly) -> Result<Poly, Halt> {
        let mut product = x.times(y, self.budget)?;
        for zero in self.zero_products {
            product.drop_multiples_of(*zero);
        }
        Ok(product)
    }

    fn next_binomial(&self, x: &Poly, previous: &Poly, k: usize) -> Result<Poly, Halt> {
        x.next_binomial(previous, k, self.budget)
    }

    fn admit(&self, polys: &[Poly]) -> Result<(), Halt> {
        self.budget
            .admit_terms(polys.iter().map(|poly| poly.terms().len()).sum())
    }
}

impl<'r> Evaluate for Polynomials<'r> {
    type Cache = Substitution<'r>;

    fn cache(&self) -> Substitution<'r> {
        Substitution::modulo(self.zero_products, self.budget)
    }

    fn evaluate<'v>(
        &self,
        cache: &mut Self::Cache,
        poly: &Poly,
        value: &impl Fn(Var) -> Option<&'v Poly>,
    ) -> Result<Poly, Halt> {
        cache.apply(poly, value)
    }
}

#[derive(Clone, Copy)]
pub struct Scalars<'r>(pub &'r Budget);

impl Ring for Scalars<'_> {
    type Element = Scalar;

    fn is_zero(x: &Scalar) -> bool {
        x.is_zero()
    }

    fn add(&self, sum: &mut Scalar, x: Scalar) -> Result<(), Halt> {
        sum.plus(&x, self.0).map(|total| *sum = total)
    }

    fn negated(x: &Scalar) -> Scalar {
        x.negated()
    }

    fn times(&self, x: &Scalar, y: &Scalar) -> Result<Scalar, Halt> {
        x.times(y, self.0)
    }

    fn next_binomial(&self, x: &Scalar, previous: &Scalar, k: usize) -> Result<Scalar, Halt> {
        x.next_binomial(previous, k, self.0)
    }
}

impl Evaluate for Scalars<'_> {
    /// The binomials s_0, s_1, … of each variable's value, as far as they were needed.
    type Cache = FxHashMap<Var, Vec<Scalar>>;

    fn cache(&self) -> Self::Cache {
        FxHashMap::default()
    }

    fn evaluate<'v>(
        &self,
        cache: &mut Self::Cache,
        poly: &Poly,
        value: &impl Fn(Var) -> Option<&'v Scalar>,
    ) -> Result<Scalar, Halt> {
        let vanishes = |factor: &Factor| value(factor.var()).is_some_and(Scalar::is_zero);
        let mut sum = Scalar::zero();
        for term in poly.terms() {
            if term.monomial.factors().iter().any(vanishes) {
                continue;
            }
            let mut product = Scalar::from(term.coefficient.clone());
            for factor in term.monomial.factors() {
                let Some(x) = value(factor.var()) else {
                    product = self.times(&product, &Poly::from(*factor).into())?;
                    continue;
                };
                let known = cache
                    .entry(factor.var())
                    .or_insert_with(|| vec![Poly::one().into()]);
                for k in known.len()..=factor.degree() {
                    known.push(self.next_binomial(x, &known[k - 1], k)?);
                }
                product = self.times(&product, &known[factor.degree()])?;
            }
            self.add(&mut sum, product)?;
        }
        Ok(sum)
    }
}
