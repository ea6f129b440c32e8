//! From a conjugation's polynomials to a straight-line program.
//!
//! An increment is written Σ_d s_d(y) · (a linear combination of monomials in a), and all the
//! increments share their monomials and binomials. Few products then have two large factors.

use std::collections::BTreeMap;

use ibig::IBig;
use rustc_hash::FxHashMap;

use super::tower::{Conjugation, Increment};
use crate::index::Gen;
use crate::integer::Integer;
use crate::poly::{Factor, Monomial, Term, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(u32);

impl Register {
    pub const ZERO: Register = Register(0);
    pub const ONE: Register = Register(1);
    pub const MINUS_ONE: Register = Register(2);
    pub const Y: Register = Register(3);

    #[inline]
    pub fn exponent(g: Gen) -> Register {
        Register(4 + g.index() as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `target = s_k(of)`, where `previous` holds s_(k−1)(of).
#[derive(Clone, Copy, Debug)]
pub struct Binomial {
    pub target: Register,
    pub previous: Register,
    pub of: Register,
    pub k: u16,
}

/// `target = left · right + addend`, where the addend is the target itself or zero.
#[derive(Clone, Copy, Debug)]
pub struct MulAdd {
    pub target: Register,
    pub left: Register,
    pub right: Register,
    pub addend: Register,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub binomials: Vec<Binomial>,
    pub steps: Vec<MulAdd>,
}

/// The registers of all the programs of one group, which share constants and scratch space.
#[derive(Debug)]
pub struct Layout {
    pub initial: Vec<IBig>,
    constants: FxHashMap<IBig, Register>,
    scratch: Vec<Register>,
}

impl Layout {
    pub fn new(length: usize) -> Self {
        let mut layout =
            Layout { initial: Vec::new(), constants: FxHashMap::default(), scratch: Vec::new() };
        for value in [0, 1, -1] {
            layout.constant(&IBig::from(value));
        }
        layout.initial.resize(Register::exponent(Gen::FIRST).index() + length, IBig::from(0));
        layout
    }

    fn allocate(&mut self, value: IBig) -> Register {
        self.initial.push(value);
        Register(self.initial.len() as u32 - 1)
    }

    fn constant(&mut self, value: &IBig) -> Register {
        self.constants.get(value).copied().unwrap_or_else(|| {
            let register = self.allocate(value.clone());
            self.constants.insert(value.clone(), register);
            register
        })
    }

    pub fn compile(&mut self, conjugation: &Conjugation) -> Program {
        let mut compiler = Compiler {
            layout: self,
            program: Program::default(),
            known: FxHashMap::default(),
            used: 0,
        };
        let sum = compiler.scratch();
        // From the last exponent back, so that each increment still sees the old ones.
        for increment in conjugation.increments.iter().rev() {
            compiler.increment(increment, sum);
        }
        compiler.program
    }
}

struct Compiler<'l> {
    layout: &'l mut Layout,
    program: Program,
    known: FxHashMap<Monomial, Register>,
    used: usize,
}

impl Compiler<'_> {
    fn scratch(&mut self) -> Register {
        if self.used == self.layout.scratch.len() {
            let register = self.layout.allocate(IBig::from(0));
            self.layout.scratch.push(register);
        }
        self.used += 1;
        self.layout.scratch[self.used - 1]
    }

    fn increment(&mut self, Increment { k, poly }: &Increment, sum: Register) {
        let mut by_degree: BTreeMap<usize, Vec<&Term>> = BTreeMap::new();
        for term in poly.terms() {
            by_degree.entry(term.monomial.degree_in(Var::Y)).or_default().push(term);
        }
        for (degree, terms) in by_degree {
            let right = self.combination(&terms, sum);
            let mut left =
                self.monomial(Monomial::default().with_degree_in(Var::Y, degree).factors());
            if let [term] = terms[..] {
                left = self.scaled(left, &term.coefficient, sum);
            }
            let target = Register::exponent(*k);
            self.program.steps.push(MulAdd { target, left, right, addend: target });
        }
    }

    /// The terms without their factor in y, and a lone term without its coefficient too.
    fn combination(&mut self, terms: &[&Term], sum: Register) -> Register {
        let mut addend = Register::ZERO;
        for term in terms {
            let right = self.monomial(term.monomial.with_degree_in(Var::Y, 0).factors());
            if terms.len() == 1 {
                return right;
            }
            let left = self.layout.constant(&term.coefficient);
            self.program.steps.push(MulAdd { target: sum, left, right, addend });
            addend = sum;
        }
        sum
    }

    fn scaled(&mut self, right: Register, coefficient: &IBig, target: Register) -> Register {
        if coefficient.is_one() {
            return right;
        }
        let left = self.layout.constant(coefficient);
        self.program.steps.push(MulAdd { target, left, right, addend: Register::ZERO });
        target
    }

    fn monomial(&mut self, factors: &[Factor]) -> Register {
        let key: Monomial = factors.iter().copied().collect();
        if let Some(register) = self.known.get(&key) {
            return *register;
        }
        let register = match factors {
            [] => Register::ONE,
            [factor] => self.binomial(*factor),
            [front @ .., last] => {
                let (left, right) = (self.monomial(front), self.monomial(&[*last]));
                let target = self.scratch();
                self.program.steps.push(MulAdd { target, left, right, addend: Register::ZERO });
                target
            }
        };
        self.known.insert(key, register);
        register
    }

    fn binomial(&mut self, factor: Factor) -> Register {
        let of = match factor.var() {
            Var::A(g) => Register::exponent(g),
            _ => Register::Y,
        };
        let k = factor.degree();
        if k == 1 {
            return of;
        }
        let previous = self.monomial(&[factor.with_degree(k - 1)]);
        let target = self.scratch();
        self.program.binomials.push(Binomial { target, previous, of, k: k as u16 });
        target
    }
}
