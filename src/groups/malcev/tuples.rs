//! The group that a polynomial law makes of the tuples of integers.
//!
//! Write the law as a b = a + b + q(a, b). It is triangular if there are linear forms, in an order
//! and enough to tell all tuples apart, such that each form of q depends only on the earlier forms
//! of a and b. Their kernels are then a central series, so an associative law is a nilpotent group.

use std::collections::BTreeMap;

use ibig::IBig;

use super::completion::Vector;
use super::generated::Generated;
use crate::algebra::lattice::{Row, dot, identity, kernel, transposed};
use crate::algebra::poly::{Poly, Scalar, Scalars, Substitution, Var};
use crate::algebra::ring::Evaluate;
use crate::base::index::Gen;
use crate::base::integer::{Integer, zeros};
use crate::base::limits::{Budget, Halt, admit_bits};
use crate::base::problem::Problem;
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::Filtered;

/// The coordinates of a product, in those of the left factor, `Var::A`, and of the right, `Var::B`.
#[derive(Clone, Debug)]
pub struct TupleLaw(pub Vec<Poly>);

impl TupleLaw {
    pub(super) fn general(&self, var: impl Fn(Gen) -> Var) -> Vec<Poly> {
        Gen::all(self.0.len()).map(|g| var(g).into()).collect()
    }

    /// The polynomials, with these in place of the two factors.
    pub(super) fn at(&self, a: &[Poly], b: &[Poly], budget: &Budget) -> Result<Vec<Poly>, Halt> {
        budget.spend(self.0.iter().map(|p| 1 + p.terms().len()).sum())?;
        let mut substitution = Substitution::modulo(&[], budget);
        let value = |var| factor_entry(var, a, b);
        let values = self.0.iter().map(|p| substitution.apply(p, &value));
        values.collect()
    }

    pub(super) fn of_integers(&self, a: &[IBig], b: &[IBig], budget: &Budget) -> Result<Row, Halt> {
        Ok(at_zero(&self.at(&constant(a), &constant(b), budget)?))
    }

    fn of_scalars(&self, a: &[Scalar], b: &[Scalar], budget: &Budget) -> Result<Vector, Halt> {
        evaluated(&self.0, &|var| factor_entry(var, a, b), budget)
    }

    /// q(a, b) = a b − a − b
    fn twist(&self) -> TupleLaw {
        let coordinates = Gen::all(self.0.len()).zip(&self.0);
        let rest = |(g, p): (Gen, &Poly)| &(p - &Var::A(g).into()) - &Var::B(g).into();
        TupleLaw(coordinates.map(rest).collect())
    }
}

fn factor_entry<'v, T>(var: Var, a: &'v [T], b: &'v [T]) -> Option<&'v T> {
    match var {
        Var::A(g) => a.get(g.index()),
        Var::B(g) => b.get(g.index()),
        _ => None,
    }
}

fn constant(tuple: &[IBig]) -> Vec<Poly> {
    tuple.iter().cloned().map(Poly::from).collect()
}

fn at_zero(polys: &[Poly]) -> Row {
    polys.iter().map(|p| p.evaluate(&|_| 0.into())).collect()
}

fn sum(a: &[Poly], b: Vec<Poly>) -> Vec<Poly> {
    let add = |(a, mut b): (&Poly, Poly)| {
        b += a.clone();
        b
    };
    a.iter().zip(b).map(add).collect()
}

fn evaluated<'v>(
    polys: &[Poly],
    value: &impl Fn(Var) -> Option<&'v Scalar>,
    budget: &Budget,
) -> Result<Vector, Halt> {
    let ring = Scalars(budget);
    let mut cache = ring.cache();
    let values = polys.iter().map(|p| ring.evaluate(&mut cache, p, value));
    values.collect()
}

/// A triangular law, as a group with a central series.
struct Triangular<'l> {
    law: &'l TupleLaw,
    twist: TupleLaw,
    forms: Vec<Row>,
    /// Tuples that generate the group.
    generators: Vec<Row>,
    budget: &'l Budget,
}

impl<'l> Triangular<'l> {
    /// The inner error is a coordinate that the forms do not reach.
    fn of(law: &'l TupleLaw, budget: &'l Budget) -> Result<Result<Self, usize>, Halt> {
        let (n, twist) = (law.0.len(), law.twist());
        let (units, mut is_placed, mut forms) = (identity(n), vec![false; n], Vec::new());
        // The coordinates themselves come first, and as far as possible in the author's order.
        while let Some(k) = (0..n).find(|&k| {
            let is_known = |var| factor_entry(var, &is_placed, &is_placed) == Some(&true);
            !is_placed[k] && twist.0[k].vars().all(is_known)
        }) {
            is_placed[k] = true;
            forms.push(units[k].clone());
        }
        let unplaced = units.iter().zip(&is_placed).filter(|(_, placed)| !**placed);
        let mut unseen: Vec<Row> = unplaced.map(|(unit, _)| unit.clone()).collect();
        let mut generators = units;
        while let Some(direction) = unseen.first() {
            let found = forms_blind_to(&twist, &unseen, budget)?;
            let sees = |form: &Row| unseen.iter().any(|v| !dot(form, v).is_zero());
            if !found.iter().any(sees) {
                let moved = direction.iter().position(|x| !x.is_zero());
                return Ok(Err(moved.unwrap_or(0)));
            }
            forms.extend(found.into_iter().filter(sees));
            unseen = kernel(transposed(&forms), budget)?;
            generators.extend(unseen.iter().cloned());
        }
        Ok(Ok(Triangular {
            law,
            twist,
            forms,
            generators,
            budget,
        }))
    }

    /// a^x as polynomials in `Var::X`. It solves f(x + 1) = f(x) + a + q(f(x), a), and each round
    /// settles at least one more form.
    fn powers(&self, a: &[IBig]) -> Result<Vec<Poly>, Halt> {
        let (a, mut powers) = (constant(a), vec![Poly::ZERO; a.len()]);
        loop {
            let step = sum(&a, self.twist.at(&powers, &a, self.budget)?);
            let next: Vec<Poly> = step.iter().map(|p| p.summed_over(Var::X)).collect();
            if next == powers {
                return Ok(powers);
            }
            powers = next;
        }
    }
}

/// The linear forms of q that stay the same when either factor moves in one of these directions.
fn forms_blind_to(twist: &TupleLaw, directions: &[Row], budget: &Budget) -> Result<Vec<Row>, Halt> {
    let (a, b, n) = (twist.general(Var::A), twist.general(Var::B), twist.0.len());
    let mut conditions = vec![zeros(n)];
    for direction in directions {
        let moved = |general| sum(general, constant(direction));
        for after in [
            twist.at(&moved(&a), &b, budget)?,
            twist.at(&a, &moved(&b), budget)?,
        ] {
            let mut by_monomial = BTreeMap::new();
            for (k, (after, before)) in after.iter().zip(&twist.0).enumerate() {
                for term in (after - before).terms() {
                    budget.spend(n)?;
                    let row = by_monomial.entry(term.monomial.clone());
                    row.or_insert_with(|| zeros(n))[k] = term.coefficient.clone();
                }
            }
            conditions.extend(by_monomial.into_values());
        }
    }
    kernel(transposed(&conditions), budget)
}

impl Filtered for Triangular<'_> {
    type Item = Row;

    fn height(&self) -> usize {
        self.forms.len()
    }

    fn depth(&self, a: &Row) -> Option<usize> {
        if a.iter().all(Integer::is_zero) {
            return None;
        }
        self.forms.iter().position(|form| !dot(form, a).is_zero())
    }

    fn coordinate(&self, a: &Row, depth: usize) -> IBig {
        dot(&self.forms[depth], a)
    }

    fn multiply(&self, a: &Row, b: &Row) -> Result<Row, Halt> {
        self.law.of_integers(a, b, self.budget)
    }

    fn power(&self, a: &Row, x: &IBig) -> Result<Row, Halt> {
        let powers = self.powers(a)?;
        let degrees = powers.iter().flat_map(Poly::terms);
        let degree = degrees.map(|term| term.monomial.degree()).max();
        admit_bits(degree.unwrap_or(0) * x.bits())?;
        Ok(powers.iter().map(|p| p.evaluate(&|_| x.clone())).collect())
    }

    fn commutator(&self, a: &Row, b: &Row) -> Result<Row, Halt> {
        let (ab, ba) = (self.multiply(a, b)?, self.multiply(b, a)?);
        if ab == ba {
            return Ok(zeros(a.len()));
        }
        self.multiply(&self.power(&ba, &IBig::from(-1))?, &ab)
    }
}

/// One of g1, …, gn as a tuple.
#[derive(Debug)]
struct BasisTuple {
    tuple: Row,
    /// Its x-th power, in `Var::X`.
    powers: Vec<Poly>,
    /// A linear form that vanishes on the later generators, and is positive on this one.
    form: Row,
}

/// The isomorphism between a presentation and the tuples that it was made from.
#[derive(Debug)]
pub struct TupleGroup {
    law: TupleLaw,
    basis: Vec<BasisTuple>,
}

impl TupleGroup {
    /// The law must be associative, with the identity 0. If it is not triangular, the inner error
    /// is a coordinate that stands in the way.
    pub fn of(
        law: TupleLaw,
        budget: &Budget,
    ) -> Result<Result<(Presentation, Self), usize>, Problem> {
        let on = match Triangular::of(&law, budget)? {
            Ok(on) => on,
            Err(coordinate) => return Ok(Err(coordinate)),
        };
        let found = Generated::by(&on, &on.generators, "tuples")?;
        let with_powers = |tuple: Row| {
            Ok::<_, Halt>(BasisTuple {
                powers: on.powers(&tuple)?,
                form: on.forms[on.depth(&tuple).unwrap_or(0)].clone(),
                tuple,
            })
        };
        let basis = found.basis.into_iter().map(with_powers);
        let basis = basis.collect::<Result<_, _>>()?;
        Ok(Ok((found.presentation, TupleGroup { law, basis })))
    }

    pub fn generators(&self) -> impl Iterator<Item = &Row> {
        self.basis.iter().map(|g| &g.tuple)
    }

    /// The tuple of g1^a1 … gn^an.
    pub fn coordinates(&self, exponents: &[Scalar], budget: &Budget) -> Result<Vector, Halt> {
        let mut tuple = vec![Scalar::zero(); self.basis.len()];
        let syllables = self.basis.iter().zip(exponents);
        for (g, x) in syllables.filter(|(_, x)| !x.is_zero()) {
            let power = evaluated(&g.powers, &|_| Some(x), budget)?;
            tuple = self.law.of_scalars(&tuple, &power, budget)?;
        }
        Ok(tuple)
    }

    /// The exponents of the normal form of a tuple.
    pub fn exponents(&self, mut rest: Vector, budget: &Budget) -> Result<Vector, Halt> {
        let mut exponents = Vec::new();
        for g in &self.basis {
            let mut x = Scalar::zero();
            for (weight, entry) in g.form.iter().zip(&rest) {
                x.add_product(&weight.clone().into(), entry, budget)?;
            }
            let per_step = Scalar {
                denominator: dot(&g.form, &g.tuple),
                ..Scalar::unit_fraction(1)
            };
            let x = x.times(&per_step, budget)?;
            if !x.is_zero() {
                let back = x.negated();
                let inverse = evaluated(&g.powers, &|_| Some(&back), budget)?;
                rest = self.law.of_scalars(&inverse, &rest, budget)?;
            }
            exponents.push(x);
        }
        Ok(exponents)
    }
}
