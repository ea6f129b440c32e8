use std::cmp::Ordering;
use std::ops::{AddAssign, Neg, Sub};

use ibig::IBig;

use super::{Factor, Monomial, Var};
use crate::base::integer::{Integer, binomial};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: Monomial,
    pub coefficient: IBig,
}

impl Term {
    pub fn evaluate(&self, value: &impl Fn(Var) -> IBig) -> IBig {
        let factors = self.monomial.factors().iter();
        factors.fold(self.coefficient.clone(), |product, factor| {
            product * binomial(&value(factor.var()), factor.degree())
        })
    }
}

/// Terms with distinct monomials, in their order, and no zero coefficient: so `==` is equality.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    pub(super) terms: Vec<Term>,
}

impl Poly {
    pub const ZERO: Poly = Poly { terms: Vec::new() };

    pub fn one() -> Self {
        Poly::from(IBig::from(1))
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if the polynomial has no variable.
    pub fn as_integer(&self) -> Option<IBig> {
        match self.terms.as_slice() {
            [] => Some(IBig::from(0)),
            [term] if term.monomial.is_one() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    pub fn contains(&self, var: Var) -> bool {
        self.terms.iter().any(|term| term.monomial.contains(var))
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.terms
            .iter()
            .flat_map(|term| term.monomial.factors())
            .map(|factor| factor.var())
    }

    pub fn evaluate(&self, value: &impl Fn(Var) -> IBig) -> IBig {
        self.terms
            .iter()
            .fold(IBig::from(0), |sum, term| sum + term.evaluate(value))
    }

    /// The polynomial with an integer in place of one variable.
    pub fn with_value(&self, var: Var, value: &IBig) -> Poly {
        let at_value = |term: &Term| Term {
            monomial: term.monomial.with_degree_in(var, 0),
            coefficient: &term.coefficient * binomial(value, term.monomial.degree_in(var)),
        };
        self.terms.iter().map(at_value).collect()
    }

    pub fn scaled(&self, factor: &IBig) -> Poly {
        if factor.is_zero() {
            Poly::ZERO
        } else {
            self.map_coefficients(|c| c * factor)
        }
    }

    /// The quotient, if it still takes integer values.
    pub fn divided(&self, divisor: &IBig) -> Option<Poly> {
        let divides = |term: &Term| (&term.coefficient % divisor).is_zero();
        (!divisor.is_zero() && self.terms.iter().all(divides))
            .then(|| self.map_coefficients(|c| c / divisor))
    }

    /// The F with F(0) = 0 and F(v + 1) = F(v) + f(v). Pascal's rule makes s_k into s_(k+1).
    pub fn summed_over(&self, var: Var) -> Poly {
        let raised = |term: &Term| Term {
            monomial: term
                .monomial
                .with_degree_in(var, term.monomial.degree_in(var) + 1),
            coefficient: term.coefficient.clone(),
        };
        self.terms.iter().map(raised).collect()
    }

    /// The polynomial with `new`, which it must not contain, in place of `old`.
    pub fn renamed(&self, old: Var, new: Var) -> Poly {
        let rename = |f: &Factor| {
            if f.var() == old {
                Factor::new(new, f.degree())
            } else {
                *f
            }
        };
        let renamed = |term: &Term| Term {
            monomial: term.monomial.factors().iter().map(rename).collect(),
            coefficient: term.coefficient.clone(),
        };
        self.terms.iter().map(renamed).collect()
    }

    pub fn retain(&mut self, keep: impl Fn(&Monomial) -> bool) {
        self.terms.retain(|term| keep(&term.monomial));
    }

    pub fn drop_multiples_of(&mut self, product: [Var; 2]) {
        self.retain(|monomial| !monomial.is_multiple_of(product));
    }

    pub(super) fn map_coefficients(&self, map: impl Fn(&IBig) -> IBig) -> Poly {
        let mapped = |t: &Term| Term {
            monomial: t.monomial.clone(),
            coefficient: map(&t.coefficient),
        };
        Poly {
            terms: self.terms.iter().map(mapped).collect(),
        }
    }
}

impl From<IBig> for Poly {
    fn from(coefficient: IBig) -> Self {
        Poly::from(Term {
            monomial: Monomial::default(),
            coefficient,
        })
    }
}

impl From<Var> for Poly {
    fn from(var: Var) -> Self {
        Poly::from(Factor::new(var, 1))
    }
}

impl From<Factor> for Poly {
    fn from(factor: Factor) -> Self {
        Poly::from(Term {
            monomial: Monomial::from_iter([factor]),
            coefficient: IBig::from(1),
        })
    }
}

impl From<Term> for Poly {
    fn from(term: Term) -> Self {
        if term.coefficient.is_zero() {
            Poly::ZERO
        } else {
            Poly { terms: vec![term] }
        }
    }
}

impl FromIterator<Term> for Poly {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        terms.sort_unstable_by(|s, t| s.monomial.cmp(&t.monomial));
        terms.dedup_by(|later, earlier| {
            let alike = later.monomial == earlier.monomial;
            if alike {
                earlier.coefficient += &later.coefficient;
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Poly { terms }
    }
}

impl AddAssign<Poly> for Poly {
    fn add_assign(&mut self, other: Poly) {
        if self.is_zero() {
            *self = other;
            return;
        }
        if other.is_zero() {
            return;
        }
        let mut sum = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut theirs = other.terms.into_iter().peekable();
        for mut ours in self.terms.drain(..) {
            while let Some(term) = theirs.next_if(|term| term.monomial <= ours.monomial) {
                match term.monomial.cmp(&ours.monomial) {
                    Ordering::Equal => ours.coefficient += term.coefficient,
                    _ => sum.push(term),
                }
            }
            if !ours.coefficient.is_zero() {
                sum.push(ours);
            }
        }
        sum.extend(theirs);
        self.terms = sum;
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        self.map_coefficients(|c| -c)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        let mut difference = -other;
        difference += self.clone();
        difference
    }
}
