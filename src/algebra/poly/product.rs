//! Multiplication in the binomial basis.

use ibig::IBig;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Factor, Monomial, Poly, Term, Var};
use crate::base::integer::{Integer, binomial};
use crate::base::limits::{Budget, Halt, admit_bits};

impl Poly {
    pub fn times(&self, other: &Poly, budget: &Budget) -> Result<Poly, Halt> {
        let mut sum = Sum::modulo(&[]);
        sum.add_product(self, other, budget)?;
        Ok(sum.finish())
    }

    /// s_k(self), given s_(k−1)(self).
    pub fn next_binomial(&self, previous: &Poly, k: usize, budget: &Budget) -> Result<Poly, Halt> {
        let product = previous.times(&(self - &Poly::from(IBig::from(k - 1))), budget)?;
        Ok(product.map_coefficients(|c| c / k))
    }

    pub fn binomial(&self, k: usize, budget: &Budget) -> Result<Poly, Halt> {
        let mut binomial = Poly::one();
        for step in 1..=k {
            binomial = self.next_binomial(&binomial, step, budget)?;
            if binomial.is_zero() {
                break;
            }
        }
        Ok(binomial)
    }

    fn largest_coefficient_bits(&self) -> usize {
        self.terms
            .iter()
            .map(|term| term.coefficient.bits())
            .max()
            .unwrap_or(0)
    }
}

/// A sum under construction, which gathers like terms as they arrive.
pub(super) struct Sum<'z> {
    terms: FxHashMap<Monomial, IBig>,
    zero_products: &'z [[Var; 2]],
}

/// A variable that occurs in both monomials of a product.
#[derive(Clone, Copy)]
struct Clash {
    place: usize,
    left: usize,
    right: usize,
}

impl<'z> Sum<'z> {
    pub fn modulo(zero_products: &'z [[Var; 2]]) -> Self {
        Sum {
            terms: FxHashMap::default(),
            zero_products,
        }
    }

    pub fn add_product(&mut self, f: &Poly, g: &Poly, budget: &Budget) -> Result<(), Halt> {
        let bits = f.largest_coefficient_bits() + g.largest_coefficient_bits();
        admit_bits(bits)?;
        // Even a product with 0 costs something, so that no loop of them is free.
        budget.spend(1)?;
        let words = bits / 64;
        let cost_of_term = 1 + words * words.isqrt() / 16;
        for left in &f.terms {
            for right in &g.terms {
                let (mut monomial, clashes) = merge(&left.monomial, &right.monomial);
                if self
                    .zero_products
                    .iter()
                    .any(|product| monomial.is_multiple_of(*product))
                {
                    continue;
                }
                let count = clashes.iter().fold(cost_of_term, |count, clash| {
                    // Past degree 60 the coefficients of s_i s_j no longer fit a word, and cost more.
                    let (degree, least) = (clash.left + clash.right, clash.left.min(clash.right));
                    count.saturating_mul(
                        (least + 1)
                            * (1 + if degree < 60 {
                                least / 8
                            } else {
                                degree * least / 64
                            }),
                    )
                });
                budget.spend(count)?;
                self.add_linearised(
                    &mut monomial,
                    &clashes,
                    &left.coefficient * &right.coefficient,
                );
            }
            budget.admit_terms(self.terms.len())?;
        }
        Ok(())
    }

    /// Resolves each clash by s_i s_j = Σ_m C(m, i) C(i, m − j) s_m, for max(i, j) ≤ m ≤ i + j.
    fn add_linearised(&mut self, monomial: &mut Monomial, clashes: &[Clash], coefficient: IBig) {
        let Some((
            &Clash {
                place,
                left: i,
                right: j,
            },
            rest,
        )) = clashes.split_first()
        else {
            match self.terms.get_mut(monomial) {
                Some(sum) => *sum += coefficient,
                None => drop(self.terms.insert(monomial.clone(), coefficient)),
            }
            return;
        };
        for m in i.max(j)..=i + j {
            monomial.0[place] = monomial.0[place].with_degree(m);
            self.add_linearised(
                monomial,
                rest,
                &coefficient * choose(m, i) * choose(i, m - j),
            );
        }
    }

    pub fn finish(self) -> Poly {
        self.terms
            .into_iter()
            .map(|(monomial, coefficient)| Term {
                monomial,
                coefficient,
            })
            .collect()
    }
}

fn choose(n: usize, k: usize) -> IBig {
    let k = k.min(n - k);
    if n < 60 || k < 3 {
        IBig::from((0..k as u64).fold(1, |c, i| c * (n as u64 - i) / (i + 1)))
    } else {
        binomial(&IBig::from(n), k)
    }
}

fn merge(left: &Monomial, right: &Monomial) -> (Monomial, SmallVec<[Clash; 4]>) {
    let mut factors = SmallVec::<[Factor; 10]>::new();
    let mut clashes = SmallVec::new();
    let mut others = right.0.iter().copied().peekable();
    for &factor in &left.0 {
        while let Some(other) = others.next_if(|other| other.var_code() <= factor.var_code()) {
            if other.var_code() == factor.var_code() {
                let place = factors.len();
                clashes.push(Clash {
                    place,
                    left: factor.degree(),
                    right: other.degree(),
                });
            } else {
                factors.push(other);
            }
        }
        factors.push(factor);
    }
    factors.extend(others);
    (Monomial(factors), clashes)
}
