//! Putting polynomials in place of variables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::product::Sum;
use super::{Factor, Monomial, Poly, Term, Var};
use crate::base::limits::{Budget, Halt};

/// One assignment of values, applied to many polynomials, which share the images of monomials.
///
/// Each call is handed the assignment as a function, with `None` for a variable that stays.
/// A value may change before its first use and after its last, but not in between.
pub struct Substitution<'b> {
    budget: &'b Budget,
    zero_products: &'b [[Var; 2]],
    images: FxHashMap<Monomial, Rc<Poly>>,
}

impl<'b> Substitution<'b> {
    /// Drops the multiples of these products as it goes.
    pub fn modulo(zero_products: &'b [[Var; 2]], budget: &'b Budget) -> Self {
        Self {
            budget,
            zero_products,
            images: FxHashMap::default(),
        }
    }

    pub fn apply<'v>(
        &mut self,
        poly: &Poly,
        value: &impl Fn(Var) -> Option<&'v Poly>,
    ) -> Result<Poly, Halt> {
        let vanishes = |factor: &Factor| value(factor.var()).is_some_and(Poly::is_zero);
        let mut cofactors: FxHashMap<Monomial, Vec<Term>> = FxHashMap::default();
        for Term {
            monomial,
            coefficient,
        } in poly.terms()
        {
            if !monomial.factors().iter().any(vanishes) {
                let staying = monomial.part(|var| value(var).is_none());
                let cofactor = cofactors.entry(monomial.part(|var| value(var).is_some()));
                cofactor.or_default().push(Term {
                    monomial: staying,
                    coefficient: coefficient.clone(),
                });
            }
        }
        let mut sum = Sum::modulo(self.zero_products);
        for (replaced, cofactor) in cofactors {
            // The image of a long monomial is large and seldom needed twice, so it is not cached.
            let image = match replaced.factors() {
                long @ [_, _, _, ..] => Rc::new(self.computed(long, value)?),
                short => self.image(short, value)?,
            };
            sum.add_product(&Poly::from_iter(cofactor), &image, self.budget)?;
        }
        Ok(sum.finish())
    }

    fn image<'v>(
        &mut self,
        factors: &[Factor],
        value: &impl Fn(Var) -> Option<&'v Poly>,
    ) -> Result<Rc<Poly>, Halt> {
        let key = Monomial(factors.into());
        if let Some(image) = self.images.get(&key) {
            return Ok(image.clone());
        }
        let image = Rc::new(self.computed(factors, value)?);
        self.images.insert(key, image.clone());
        Ok(image)
    }

    fn computed<'v>(
        &mut self,
        factors: &[Factor],
        value: &impl Fn(Var) -> Option<&'v Poly>,
    ) -> Result<Poly, Halt> {
        Ok(match factors {
            [] => Poly::one(),
            [factor] => match (value(factor.var()), factor.degree()) {
                (None, _) => Poly::from(*factor),
                (Some(poly), 1) => poly.clone(),
                (Some(poly), k) => match lone_variable(poly) {
                    Some(var) => Poly::from(Factor::new(var, k)),
                    None => poly.next_binomial(
                        &*self.image(&[factor.with_degree(k - 1)], value)?,
                        k,
                        self.budget,
                    )?,
                },
            },
            [front @ .., last] => {
                let mut product = Sum::modulo(self.zero_products);
                product.add_product(
                    &*self.image(front, value)?,
                    &*self.image(&[*last], value)?,
                    self.budget,
                )?;
                product.finish()
            }
        })
    }
}

fn lone_variable(poly: &Poly) -> Option<Var> {
    let var = poly.vars().next()?;
    (poly.terms().len() == 1 && *poly == Poly::from(var)).then_some(var)
}
