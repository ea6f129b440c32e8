//! The group axioms for a law on tuples, as identities of polynomials.

use ibig::IBig;

use super::tuples::TupleLaw;
use crate::algebra::lattice::Row;
use crate::algebra::poly::{Monomial, Name, Poly, Var};
use crate::base::index::Gen;
use crate::base::integer::zeros;
use crate::base::limits::{Budget, Halt};

/// Integers at which an axiom fails, and a coordinate in which it does.
pub struct Counterexample {
    pub coordinate: usize,
    pub failure: AxiomFailure,
}

pub enum AxiomFailure {
    /// One of the factors is 0, and the product is not the other.
    Identity { factors: [Row; 2], product: Row },
    /// The products are (a b) c and a (b c).
    Associativity {
        factors: [Row; 3],
        products: [Row; 2],
    },
}

/// A point at which a polynomial is not 0, unless it is 0 everywhere. In the binomial basis, the
/// degrees of a lowest term are such a point: every other term vanishes there.
pub struct NonZeroPoint(Monomial);

impl NonZeroPoint {
    /// Where the polynomial is no multiple of `modulus`. Only 0 is a multiple of 0.
    pub fn modulo(poly: &Poly, modulus: &IBig) -> Option<Self> {
        let zero = IBig::from(0);
        let terms = poly.terms().iter();
        let terms = terms.filter(|term| *modulus == zero || &term.coefficient % modulus != zero);
        let lowest = terms.min_by_key(|term| term.monomial.degree())?;
        Some(NonZeroPoint(lowest.monomial.clone()))
    }

    pub fn tuple(&self, var: fn(Gen) -> Var, length: usize) -> Row {
        let entries = Gen::all(length).map(|g| self.0.degree_in(var(g)).into());
        entries.collect()
    }
}

fn difference(left: &[Poly], right: &[Poly]) -> Option<(usize, NonZeroPoint)> {
    let mut pairs = left.iter().zip(right).enumerate();
    pairs.find_map(|(k, (l, r))| Some((k, NonZeroPoint::modulo(&(l - r), &0.into())?)))
}

fn third_factor(g: Gen) -> Var {
    Var::Named(Name(g.index() as u16))
}

impl TupleLaw {
    /// `None` if 0 is the identity and the law is associative.
    pub fn counterexample(&self, budget: &Budget) -> Result<Option<Counterexample>, Halt> {
        let n = self.0.len();
        let [a, b, c] = [Var::A, Var::B, third_factor].map(|var| self.general(var));
        let (zero, times) = (vec![Poly::ZERO; n], |x: &Row, y: &Row| {
            self.of_integers(x, y, budget)
        });
        for (zero_is_first, left, right) in [(false, &a, &zero), (true, &zero, &a)] {
            if let Some((coordinate, point)) = difference(&self.at(left, right, budget)?, &a) {
                let mut factors = [point.tuple(Var::A, n), zeros(n)];
                factors.rotate_left(usize::from(zero_is_first));
                let product = times(&factors[0], &factors[1])?;
                let failure = AxiomFailure::Identity { factors, product };
                return Ok(Some(Counterexample {
                    coordinate,
                    failure,
                }));
            }
        }
        let from_the_left = self.at(&self.0, &c, budget)?;
        let from_the_right = self.at(&a, &self.at(&b, &c, budget)?, budget)?;
        let Some((coordinate, point)) = difference(&from_the_left, &from_the_right) else {
            return Ok(None);
        };
        let factors = [Var::A, Var::B, third_factor].map(|var| point.tuple(var, n));
        let [a, b, c] = &factors;
        let products = [times(&times(a, b)?, c)?, times(a, &times(b, c)?)?];
        let failure = AxiomFailure::Associativity { factors, products };
        Ok(Some(Counterexample {
            coordinate,
            failure,
        }))
    }

    /// A tuple a, a coordinate k and a number m > 1, or 0, such that the k-th coordinate of a b is
    /// never 0 modulo m. Then a has no inverse. Only small multiples of unit tuples are tried.
    pub fn without_inverse(&self, budget: &Budget) -> Result<Option<(Row, usize, IBig)>, Halt> {
        let (n, b) = (self.0.len(), self.general(Var::B));
        for (place, entry) in (0..n).flat_map(|place| [1, -1, 2].map(|entry| (place, entry))) {
            let mut tuple = zeros(n);
            tuple[place] = entry.into();
            let a: Vec<Poly> = tuple.iter().cloned().map(Poly::from).collect();
            for (k, poly) in self.at(&a, &b, budget)?.iter().enumerate() {
                let varying = poly.terms().iter().filter(|term| !term.monomial.is_one());
                let modulus = varying.fold(IBig::from(0), |common, term| {
                    crate::base::integer::gcd(&common, &term.coefficient)
                });
                if NonZeroPoint::modulo(poly, &modulus).is_some() {
                    return Ok(Some((tuple, k, modulus)));
                }
            }
        }
        Ok(None)
    }
}
