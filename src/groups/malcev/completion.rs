//! The rational completion. The Hall polynomials hold unchanged for rational exponents.

use ibig::IBig;
use rustc_hash::FxHashMap;

use crate::algebra::poly::{Poly, Scalar, Var};
use crate::base::index::Gen;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::Group;

/// The exponents of an element, or the coordinates of a Lie element in the basis ei = Log(gi).
pub type Vector = Vec<Scalar>;

#[derive(Clone, Copy)]
pub struct Completion<'c> {
    pub group: &'c Group,
    pub budget: &'c Budget,
}

impl Completion<'_> {
    pub fn zero(&self) -> Vector {
        vec![Scalar::zero(); self.group.length()]
    }

    /// `sum += factor · v`
    pub fn add_multiple(
        &self,
        sum: &mut [Scalar],
        v: &[Scalar],
        factor: &Scalar,
    ) -> Result<(), Halt> {
        sum.iter_mut()
            .zip(v)
            .try_for_each(|(sum, entry)| sum.add_product(entry, factor, self.budget))
    }

    /// v ← v · gs^y
    fn append(&self, v: &mut [Scalar], s: Gen, y: &Scalar) -> Result<(), Halt> {
        let mut binomials = FxHashMap::<Var, Vec<Scalar>>::default();
        // From the last exponent back, so that each increment still sees the old ones.
        for (k, poly) in self
            .group
            .tower()
            .increments(s)
            .rev()
            .filter(|_| !y.is_zero())
        {
            let (value, mut increment) = (
                |var| {
                    if let Var::A(j) = var {
                        &v[j.index()]
                    } else {
                        y
                    }
                },
                v[k.index()].clone(),
            );
            for term in poly.terms().iter().filter(|term| {
                term.monomial
                    .factors()
                    .iter()
                    .all(|factor| !value(factor.var()).is_zero())
            }) {
                let mut product = Scalar::from(term.coefficient.clone());
                for factor in term.monomial.factors() {
                    let known = binomials
                        .entry(factor.var())
                        .or_insert_with(|| vec![Poly::one().into()]);
                    for degree in known.len()..=factor.degree() {
                        known.push(value(factor.var()).next_binomial(
                            &known[degree - 1],
                            degree,
                            self.budget,
                        )?);
                    }
                    product = product.times(&known[factor.degree()], self.budget)?;
                }
                increment = increment.plus(&product, self.budget)?;
            }
            v[k.index()] = increment;
        }
        v[s.index()] = v[s.index()].plus(y, self.budget)?;
        Ok(())
    }

    pub fn multiply(&self, a: &[Scalar], b: &[Scalar]) -> Result<Vector, Halt> {
        let mut product = a.to_vec();
        Gen::all(a.len())
            .zip(b)
            .try_for_each(|(s, y)| self.append(&mut product, s, y))?;
        Ok(product)
    }

    /// a⁻¹ b
    pub fn left_quotient(&self, a: &[Scalar], b: &[Scalar]) -> Result<Vector, Halt> {
        let mut reached = a.to_vec();
        let exponent = |s: Gen| {
            let y = b[s.index()].plus(&reached[s.index()].negated(), self.budget)?;
            self.append(&mut reached, s, &y).map(|()| y)
        };
        Gen::all(a.len()).map(exponent).collect()
    }

    pub fn conjugate(&self, a: &[Scalar], b: &[Scalar]) -> Result<Vector, Halt> {
        self.left_quotient(b, &self.multiply(a, b)?)
    }

    pub fn commutator(&self, a: &[Scalar], b: &[Scalar]) -> Result<Vector, Halt> {
        self.left_quotient(&self.multiply(b, a)?, &self.multiply(a, b)?)
    }

    /// Σ weight(k) Δ^k, over the forward differences of a^0, a^1, a^2, …, from k = 1.
    fn newton(
        &self,
        a: &[Scalar],
        mut weight: impl FnMut(usize) -> Result<Scalar, Halt>,
    ) -> Result<Vector, Halt> {
        let degree = self.group.tower().power_degree(|g| !a[g.index()].is_zero());
        let mut row = vec![self.zero(), a.to_vec()];
        for m in 1..degree {
            row.push(self.multiply(&row[m], a)?);
        }
        let (mut sum, minus_one) = (self.zero(), Scalar::from(IBig::from(-1)));
        for k in 1..=degree {
            for m in (k..=degree).rev() {
                let (earlier, later) = row.split_at_mut(m);
                self.add_multiple(&mut later[0], &earlier[m - 1], &minus_one)?;
            }
            self.add_multiple(&mut sum, &row[k], &weight(k)?)?;
        }
        Ok(sum)
    }

    pub fn power(&self, a: &[Scalar], x: &Scalar) -> Result<Vector, Halt> {
        let mut binomial = Scalar::from(Poly::one());
        self.newton(a, |k| {
            x.next_binomial(&binomial, k, self.budget)
                .inspect(|next| binomial = next.clone())
        })
    }

    /// The derivative of a^x at 0.
    pub fn log(&self, a: &[Scalar]) -> Result<Vector, Halt> {
        self.newton(a, |k| Ok(slope(k)))
    }

    /// Log is triangular, so each round of correction settles further exponents.
    pub fn exp(&self, x: &[Scalar]) -> Result<Vector, Halt> {
        let (mut a, one) = (x.to_vec(), Scalar::from(Poly::one()));
        loop {
            let log = self.log(&a)?;
            if log == x {
                return Ok(a);
            }
            self.add_multiple(&mut a, x, &one)?;
            self.add_multiple(&mut a, &log, &one.negated())?;
        }
    }
}

/// The derivative of s_k at 0.
pub(super) fn slope(k: usize) -> Scalar {
    if k % 2 == 1 {
        Scalar::unit_fraction(k)
    } else {
        Scalar::unit_fraction(k).negated()
    }
}
