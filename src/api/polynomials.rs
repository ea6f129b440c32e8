//! The Hall polynomials, as terms that can be read and evaluated.

use std::fmt;
use std::sync::Arc;

use ibig::IBig;

use super::{Error, ErrorKind, Group};
use crate::algebra::poly::{self, Poly, Var};
use crate::base::limits::MAX_GENERIC_LENGTH;
use crate::groups::hall::{self, Formula};
use crate::language::notation::{Dialect, Speller};

/// What a list of Hall polynomials computes, where a = g1^a1 … gn^an and b = g1^b1 … gn^bn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// The exponents of a b.
    Product,
    /// The exponents of a^x.
    Power,
    /// The exponents of a⁻¹.
    Inverse,
    /// The exponents of \[a, b\].
    Commutator,
    /// The r_ijk in gj^x gi^y = gi^y gj^x ∏ gk^r_ijk, where i < j < k. Those that are zero are left out.
    Swap,
}

/// An indeterminate of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// The constant t_ijk, in a generic polynomial.
    T(usize, usize, usize),
    /// The exponent of the generator with this number in a.
    A(usize),
    /// The exponent of the generator with this number in b.
    B(usize),
    /// The exponent of a power, or of gj in a swap.
    X,
    /// The exponent of gi in a swap.
    Y,
}

/// An integer times a product of binomial coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Term {
    /// The integer, which is not zero.
    pub coefficient: IBig,
    /// Each pair (v, k) stands for "v choose k", and not for v^k. No variable occurs twice.
    pub binomials: Vec<(Variable, usize)>,
}

/// A polynomial with integer values. It displays in ASCII, with `s2(v)` for "v choose 2".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial(Poly);

/// The exponent of one generator in the result of an [`Operation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HallPolynomial {
    /// The number k of that generator.
    pub generator: usize,
    /// For a swap of gj^x and gi^y, the numbers (i, j).
    pub swapped: Option<(usize, usize)>,
    /// The exponent.
    pub polynomial: Polynomial,
}

/// All the polynomials of one [`Operation`].
#[derive(Clone, Debug)]
pub struct HallPolynomials {
    pub(super) group: Group,
    pub(super) operation: hall::Operation,
    pub(super) is_generic: bool,
    pub(super) formulas: Arc<[Formula]>,
}

impl Group {
    /// The Hall polynomials of this group, with its constants substituted.
    ///
    /// ```
    /// use nilscope::{Group, IBig, Operation, Variable};
    ///
    /// // In class 2, (g1 g2)^x = g1^x g2^x [g2, g1]^(x choose 2).
    /// let power = Group::new(&"3:t123=1".parse()?)?.polynomials(Operation::Power)?;
    /// let at = |variable: &Variable| match variable {
    ///     Variable::A(1 | 2) => IBig::from(1),
    ///     Variable::X => IBig::from(10),
    ///     _ => IBig::from(0),
    /// };
    /// let exponents: Vec<IBig> = power.iter().map(|k| k.polynomial.evaluate(at)).collect();
    /// assert_eq!(exponents, [10, 10, 45].map(IBig::from));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn polynomials(&self, operation: Operation) -> Result<HallPolynomials, Error> {
        self.require_torsion_free("a Hall polynomial")?;
        let operation = operation.inner();
        let formulas = hall::formulas(self.inner.tower(), operation, &self.budget.allowance()?)
            .map_err(Error::of)?;
        Ok(HallPolynomials {
            group: self.clone(),
            operation,
            is_generic: false,
            formulas: formulas.into(),
        })
    }

    /// The polynomials in the symbols t_ijk, which hold in every consistent group of this length.
    /// Beyond length 7 it fails with [`ErrorKind::Unsupported`].
    ///
    /// ```
    /// use nilscope::{Group, Operation, Variable::{A, B, T}};
    ///
    /// // The theorem of Eick and Engel, arXiv 1605.01591.
    /// let product = Group::new(&"5:".parse()?)?.generic_polynomials(Operation::Product)?;
    /// let p3 = product.iter().nth(2).unwrap().polynomial;
    /// assert_eq!(p3.to_string(), "a3 + b3 + t123*a2*b1");
    /// assert!(p3.terms().any(|term| term.binomials == [(T(1, 2, 3), 1), (A(2), 1), (B(1), 1)]));
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn generic_polynomials(&self, operation: Operation) -> Result<HallPolynomials, Error> {
        self.require_torsion_free("a Hall polynomial")?;
        let (operation, length) = (operation.inner(), self.inner.length());
        let formulas = hall::generic_formulas(length, operation, &self.budget.allowance()?)
            .map_err(|error| {
                if length > MAX_GENERIC_LENGTH {
                    Error::new(ErrorKind::Unsupported, error)
                } else {
                    Error::of(error)
                }
            })?;
        Ok(HallPolynomials {
            group: self.clone(),
            operation,
            is_generic: true,
            formulas,
        })
    }
}

impl HallPolynomials {
    /// The polynomials by rising generator. Those of a swap come pair by pair.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = HallPolynomial> {
        self.formulas.iter().map(|formula| HallPolynomial {
            generator: formula.k.number(),
            swapped: formula.pair.map(|pair| (pair.i.number(), pair.j.number())),
            polynomial: Polynomial(formula.poly.clone()),
        })
    }
}

impl Polynomial {
    /// The terms whose sum this is. Their order may change between releases.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.0.terms().iter().map(Term::of)
    }

    /// The value at a point. The function gives the value of each variable that occurs.
    pub fn evaluate(&self, value: impl Fn(&Variable) -> IBig) -> IBig {
        self.0.evaluate(&|var| value(&Variable::of(var)))
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Dialect::Ascii.write(&Speller::PLAIN.polynomial(&self.0)))
    }
}

impl Operation {
    fn inner(self) -> hall::Operation {
        match self {
            Operation::Product => hall::Operation::Product,
            Operation::Power => hall::Operation::Power,
            Operation::Inverse => hall::Operation::Inverse,
            Operation::Commutator => hall::Operation::Commutator,
            Operation::Swap => hall::Operation::Swap,
        }
    }
}

impl Term {
    fn of(term: &poly::Term) -> Self {
        let factors = term.monomial.factors().iter();
        Term {
            coefficient: term.coefficient.clone(),
            binomials: factors
                .map(|factor| (Variable::of(factor.var()), factor.degree()))
                .collect(),
        }
    }
}

impl Variable {
    fn of(var: Var) -> Self {
        match var {
            Var::T(t) => Variable::T(t.i.number(), t.j.number(), t.k.number()),
            Var::A(g) => Variable::A(g.number()),
            Var::B(g) => Variable::B(g.number()),
            Var::X => Variable::X,
            Var::Y => Variable::Y,
            Var::Named(_) => unreachable!("only the calculator names indeterminates"),
        }
    }
}
