//! Making polynomial equations simpler. No step changes their common zeros in the integers.

use std::cmp::Reverse;

use ibig::IBig;

use crate::algebra::poly::{Factor, Monomial, Poly, Term, Var};
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Budget, Halt};

/// Equations with the same common zeros, or `None` if it has become plain that there are none.
pub(super) fn simplified(equations: &[Poly], budget: &Budget) -> Result<Option<Vec<Poly>>, Halt> {
    if equations.iter().any(has_no_zero) {
        return Ok(None);
    }
    let mut waiting = Vec::new();
    for equation in equations {
        waiting.push(Powers(equation.in_powers(budget)?.numerator).primitive());
    }
    waiting.sort_by_cached_key(|equation| Reverse(equation.size()));
    waiting.dedup();
    let mut kept: Vec<Powers> = Vec::new();
    while let Some(next) = waiting.pop() {
        let next = next.shortened_by(&kept, budget)?;
        if next.0.is_zero() {
            continue;
        } else if next.is_positive() {
            return Ok(None);
        }
        // Those that the new one shortens take their turn again.
        for earlier in std::mem::take(&mut kept) {
            match earlier.shorter(&next, budget)? {
                Some(shorter) => waiting.push(shorter),
                None => kept.push(earlier),
            }
        }
        kept.push(next);
    }
    kept.sort_by_cached_key(Powers::size);
    let conditions = kept.iter().map(|equation| equation.in_binomials(budget));
    let conditions = conditions.collect::<Result<Vec<_>, _>>()?;
    Ok((!conditions.iter().any(has_no_zero)).then_some(conditions))
}

/// Whether all its values leave the same remainder, and not 0, on division by some number.
pub(super) fn has_no_zero(poly: &Poly) -> bool {
    let varying = poly.terms().iter().filter(|term| !term.monomial.is_one());
    let (step, start) = (content(varying), poly.evaluate(&|_| IBig::from(0)));
    !start.is_zero() && (step.is_zero() || !(start % step).is_zero())
}

fn content<'t>(terms: impl IntoIterator<Item = &'t Term>) -> IBig {
    terms.into_iter().fold(IBig::from(0), |common, term| {
        gcd(&common, &term.coefficient)
    })
}

/// By degree and then as in a dictionary, which is an order that multiplication keeps.
fn rank(monomial: &Monomial) -> (usize, Vec<(Reverse<Var>, usize)>) {
    let factors = monomial.factors().iter();
    (
        monomial.degree(),
        factors.map(|f| (Reverse(f.var()), f.degree())).collect(),
    )
}

fn quotient(monomial: &Monomial, by: &Monomial) -> Option<Monomial> {
    by.factors()
        .iter()
        .try_fold(monomial.clone(), |rest, factor| {
            let degree = rest.degree_in(factor.var()).checked_sub(factor.degree())?;
            Some(rest.with_degree_in(factor.var(), degree))
        })
}

/// A polynomial in which a factor of degree k in v means v^k.
#[derive(Clone, PartialEq)]
struct Powers(Poly);

/// Some non-zero multiple of the dividend is `quotient · divisor + remainder`.
struct Division {
    quotient: Powers,
    remainder: Powers,
}

impl Powers {
    fn leading(&self) -> Option<&Term> {
        self.0
            .terms()
            .iter()
            .max_by_key(|term| rank(&term.monomial))
    }

    fn degree(&self) -> usize {
        self.leading().map_or(0, |term| term.monomial.degree())
    }

    fn size(&self) -> (usize, usize, Vec<Monomial>) {
        let monomials = self.0.terms().iter().map(|term| term.monomial.clone());
        (self.degree(), self.0.terms().len(), monomials.collect())
    }

    /// Without its content, and with a positive leading term.
    fn primitive(self) -> Powers {
        let sign = self
            .leading()
            .map_or(IBig::from(1), |term| term.coefficient.signum());
        Powers(
            self.0
                .divided(&(content(self.0.terms()) * sign))
                .unwrap_or_default(),
        )
    }

    /// Whether it is a positive number plus squares.
    fn is_positive(&self) -> bool {
        let is_a_square = |term: &Term| {
            !term.coefficient.is_negative()
                && term.monomial.factors().iter().all(|f| f.degree() % 2 == 0)
        };
        self.0.terms().iter().all(is_a_square)
            && self.0.terms().iter().any(|term| term.monomial.is_one())
    }

    fn times(&self, by: &Term) -> Poly {
        let raised = |monomial: Monomial, factor: &Factor| {
            monomial.with_degree_in(
                factor.var(),
                monomial.degree_in(factor.var()) + factor.degree(),
            )
        };
        let product = |term: &Term| Term {
            monomial: by
                .monomial
                .factors()
                .iter()
                .fold(term.monomial.clone(), raised),
            coefficient: &term.coefficient * &by.coefficient,
        };
        self.0.terms().iter().map(product).collect()
    }

    fn divided(&self, divisor: &Powers, budget: &Budget) -> Result<Division, Halt> {
        let (mut whole, mut rest) = (Poly::ZERO, self.0.clone());
        let lead = divisor.leading();
        while let Some(lead) = lead {
            let words = rest
                .terms()
                .iter()
                .map(|term| 1 + term.coefficient.bits() / 64);
            budget.spend(4 * (words.sum::<usize>() + divisor.0.terms().len()))?;
            let multiples = rest
                .terms()
                .iter()
                .filter_map(|term| Some((quotient(&term.monomial, &lead.monomial)?, term)));
            let Some((monomial, term)) = multiples.max_by_key(|(monomial, _)| rank(monomial))
            else {
                break;
            };
            let common = gcd(&term.coefficient, &lead.coefficient);
            let (scale, coefficient) = (&lead.coefficient / &common, &term.coefficient / &common);
            let step = Term {
                monomial,
                coefficient,
            };
            rest = &rest.scaled(&scale) - &divisor.times(&step);
            whole = whole.scaled(&scale);
            whole += step.into();
        }
        Ok(Division {
            quotient: Powers(whole),
            remainder: Powers(rest),
        })
    }

    /// The remainder by another equation, if that is simpler.
    fn shorter(&self, other: &Powers, budget: &Budget) -> Result<Option<Powers>, Halt> {
        let Division {
            quotient,
            remainder,
        } = self.divided(other, budget)?;
        let is_simpler =
            remainder.0.terms().len() <= self.0.terms().len() || remainder.degree() < self.degree();
        Ok((is_simpler && !quotient.0.is_zero()).then(|| remainder.primitive()))
    }

    /// Each step lowers the terms in the order of `rank`, so this ends.
    fn shortened_by(self, others: &[Powers], budget: &Budget) -> Result<Powers, Halt> {
        let mut shortest = self.without_repeats(budget)?;
        loop {
            let mut attempts = others.iter().map(|other| shortest.shorter(other, budget));
            match attempts.find_map(Result::transpose).transpose()? {
                Some(shorter) => shortest = shorter.without_repeats(budget)?,
                None => return Ok(shortest),
            }
        }
    }

    /// A parameter divides it at most once. In one parameter, no factor at all is repeated.
    fn without_repeats(self, budget: &Budget) -> Result<Powers, Halt> {
        let Some(lead) = self.leading() else {
            return Ok(self);
        };
        let surplus = |factor: &Factor| {
            let least = self
                .0
                .terms()
                .iter()
                .map(|term| term.monomial.degree_in(factor.var()))
                .min()?;
            (least > 1).then(|| factor.with_degree(least - 1))
        };
        let repeated = match lead.monomial.factors() {
            [only] if self.0.vars().all(|var| var == only.var()) => {
                self.shared_with_derivative(only.var(), budget)?
            }
            factors => {
                let monomial = factors.iter().filter_map(surplus).collect();
                Powers(
                    Term {
                        monomial,
                        coefficient: 1.into(),
                    }
                    .into(),
                )
            }
        };
        if repeated.degree() == 0 {
            return Ok(self);
        }
        Ok(self.divided(&repeated, budget)?.quotient.primitive())
    }

    /// By Euclid's algorithm, for a polynomial in `var` alone.
    fn shared_with_derivative(&self, var: Var, budget: &Budget) -> Result<Powers, Halt> {
        let derived = |term: &Term| {
            let degree = term.monomial.degree();
            let monomial = term.monomial.with_degree_in(var, degree.checked_sub(1)?);
            Some(Term {
                monomial,
                coefficient: &term.coefficient * degree,
            })
        };
        let (mut a, mut b) = (
            self.clone(),
            Powers(self.0.terms().iter().filter_map(derived).collect()),
        );
        while !b.0.is_zero() {
            let remainder = a.divided(&b, budget)?.remainder.primitive();
            (a, b) = (b, remainder);
        }
        Ok(a)
    }

    fn in_binomials(&self, budget: &Budget) -> Result<Poly, Halt> {
        let mut terms = Vec::new();
        for term in self.0.terms() {
            let mut product = Poly::from(term.coefficient.clone());
            for factor in term.monomial.factors() {
                for _ in 0..factor.degree() {
                    product = product.times(&factor.var().into(), budget)?;
                }
            }
            terms.extend_from_slice(product.terms());
        }
        Ok(terms.into_iter().collect())
    }
}
