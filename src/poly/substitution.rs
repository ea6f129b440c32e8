//! Putting polynomials in place of variables.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::product::Sum;
use super::{Factor, Monomial, Poly, Term, Var};
use crate::limits::{Budget, Halt};

/// One assignment of values, applied to many polynomials, which share the images of monomials.
///
/// Each call is handed the assignment as a function, with `None` for a variable that stays.
/// A value may change before its first use and after its last, but not in between.
pub struct Substitution<'b> {
    budget: &'b Budget,
    images: FxHashMap<Monomial, Rc<Poly>>,
}

impl<'b> Substitution<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Self { budget, images: FxHashMap::default() }
    }

    pub fn apply<'v>(
        &mut self,
        poly: &Poly,
        value: &impl Fn(Var) -> Option<&'v Poly>,
    ) -> Result<Poly, Halt> {
        let vanishes = |factor: &Factor| value(factor.var()).is_some_and(Poly::is_zero);
        let mut cofactors: FxHashMap<Monomial, Vec<Term>> = FxHashMap::default();
        for Term { monomial, coefficient } in poly.terms() {
            if !monomial.factors().iter().any(vanishes) {
                let staying = monomial.part(|var| value(var).is_none());
                let cofactor = cofactors.entry(monomial.part(|var| value(var).is_some()));
                cofactor
                    .or_default()
                    .push(Term { monomial: staying, coefficient: coefficient.clone() });
            }
        }
        let mut sum = Sum::default();
        for (replaced, cofactor) in cofactors {
            let image = self.image(replaced.factors(), value)?;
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
        let image = Rc::new(match factors {
            [] => Poly::one(),
            [factor] => match (value(factor.var()), factor.degree()) {
                (None, _) => Poly::from(*factor),
                (Some(poly), 1) => poly.clone(),
                (Some(poly), k) => match lone_variable(poly) {
                    Some(var) => Poly::from(Factor::new(var, k)),
                    None => {
                        let previous = self.image(&[factor.with_degree(k - 1)], value)?;
                        poly.next_binomial(&previous, k, self.budget)?
                    }
                },
            },
            [front @ .., last] => {
                self.image(front, value)?.times(&*self.image(&[*last], value)?, self.budget)?
            }
        });
        self.images.insert(key, image.clone());
        Ok(image)
    }
}

fn lone_variable(poly: &Poly) -> Option<Var> {
    let var = poly.vars().next()?;
    (poly.terms().len() == 1 && *poly == Poly::from(var)).then_some(var)
}
