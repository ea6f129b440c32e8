//! From a conjugation's polynomials to a straight-line program.
//!
//! Each increment is nested by Horner's rule, and all of them share their binomials and whatever
//! inner polynomials they have in common.

use std::collections::BTreeMap;

use ibig::IBig;
use rustc_hash::FxHashMap;

use crate::algebra::poly::{Factor, Poly, Term, Var};
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::groups::hall::Tower;

/// The result that a run of the programs computes from a and b.
#[derive(Clone, Copy)]
pub enum Wanted {
    /// a · b
    Product,
    /// The z with a · z = b.
    LeftQuotient,
}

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

impl MulAdd {
    #[inline(always)]
    pub fn new(target: Register, left: Register, right: Register, addend: Register) -> Self {
        MulAdd {
            target,
            left,
            right,
            addend,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub binomials: Vec<Binomial>,
    pub steps: Vec<MulAdd>,
}

impl Program {
    /// Puts independent steps side by side, so that the processor need not wait for each result.
    fn interleave(&mut self, registers: usize) {
        // For each register, the rounds in which it was last written and last read.
        let (mut written, mut read) = (vec![0; registers], vec![0; registers]);
        let mut round_of = |step: &MulAdd| {
            let sources = [step.left, step.right, step.addend].map(Register::index);
            let target = step.target.index();
            let ready = sources
                .iter()
                .map(|&source| written[source])
                .fold(written[target], u32::max);
            let round = 1 + ready.max(read[target]);
            sources
                .iter()
                .for_each(|&source| read[source] = read[source].max(round));
            written[target] = round;
            round
        };
        let mut rounds: Vec<_> = self
            .steps
            .iter()
            .map(|step| (round_of(step), *step))
            .collect();
        rounds.sort_by_key(|(round, _)| *round);
        self.steps = rounds.into_iter().map(|(_, step)| step).collect();
    }

    /// The program for a run in which the registers marked in `zero` start at zero. It leaves out
    /// the products by zero, and the steps whose results only those would have used.
    pub fn pruned(&self, length: usize, mut zero: Vec<bool>) -> Program {
        let exponents = Register::exponent(Gen::FIRST).index()
            ..=Register::exponent(Gen::at(length - 1)).index();
        for step in &self.binomials {
            zero[step.target.index()] = zero[step.of.index()];
        }
        let mut steps = self.steps.clone();
        steps.retain_mut(|step| {
            let adds = !zero[step.left.index()] && !zero[step.right.index()];
            if zero[step.addend.index()] {
                step.addend = Register::ZERO;
            }
            zero[step.target.index()] = !adds && step.addend == Register::ZERO;
            adds
        });
        let mut needed: Vec<bool> = (0..zero.len())
            .map(|register| exponents.contains(&register))
            .collect();
        let mut keep = |target: Register, sources: [Register; 2]| {
            sources
                .iter()
                .for_each(|source| needed[source.index()] |= needed[target.index()]);
            needed[target.index()]
        };
        let mut steps: Vec<_> = steps
            .into_iter()
            .rev()
            .filter(|s| keep(s.target, [s.left, s.right]))
            .collect();
        let mut binomials: Vec<_> = self
            .binomials
            .iter()
            .rev()
            .filter(|s| keep(s.target, [s.previous, s.of]))
            .copied()
            .collect();
        steps.reverse();
        binomials.reverse();
        Program { binomials, steps }
    }
}

/// The registers of all the programs of one group, which share constants and scratch space.
#[derive(Debug)]
pub struct RegisterLayout {
    registers: u32,
    constants: FxHashMap<IBig, Register>,
    scratch: Vec<Register>,
}

impl RegisterLayout {
    pub fn new(length: usize) -> Self {
        let constants = [
            (0, Register::ZERO),
            (1, Register::ONE),
            (-1, Register::MINUS_ONE),
        ];
        RegisterLayout {
            registers: Register::exponent(Gen::at(length - 1)).0 + 1,
            constants: constants
                .into_iter()
                .map(|(value, register)| (value.into(), register))
                .collect(),
            scratch: Vec::new(),
        }
    }

    pub fn registers(&self) -> usize {
        self.registers as usize
    }

    pub fn constants(&self) -> impl Iterator<Item = (&IBig, Register)> {
        self.constants
            .iter()
            .map(|(value, register)| (value, *register))
    }

    pub fn largest_constant_bits(&self) -> usize {
        self.constants.keys().map(Integer::bits).max().unwrap_or(0)
    }

    fn allocate(&mut self) -> Register {
        self.registers += 1;
        Register(self.registers - 1)
    }

    fn constant(&mut self, value: IBig) -> Register {
        self.constants.get(&value).copied().unwrap_or_else(|| {
            let register = self.allocate();
            self.constants.insert(value, register);
            register
        })
    }

    pub fn compile(&mut self, tower: &Tower, s: Gen) -> Program {
        let mut compiler = Compiler {
            layout: self,
            program: Program::default(),
            known: FxHashMap::default(),
            used: 0,
        };
        // Go from the last exponent back, so that each increment still sees the old ones.
        for (k, poly) in tower.increments(s).rev() {
            let target = Register::exponent(k);
            compiler.add(poly, target, target);
        }
        let mut program = compiler.program;
        program.interleave(self.registers());
        program
    }
}

struct Compiler<'l> {
    layout: &'l mut RegisterLayout,
    program: Program,
    known: FxHashMap<Poly, Register>,
    used: usize,
}

impl Compiler<'_> {
    fn scratch(&mut self) -> Register {
        if self.used == self.layout.scratch.len() {
            let register = self.layout.allocate();
            self.layout.scratch.push(register);
        }
        self.used += 1;
        self.layout.scratch[self.used - 1]
    }

    /// Emits `target = addend + poly`.
    fn add(&mut self, poly: &Poly, target: Register, mut addend: Register) {
        for (factor, cofactor) in horner_parts(poly) {
            // Make the first coefficient positive, so that a cofactor and its negative share a register.
            let sign = if cofactor.as_integer().is_some() {
                IBig::from(1)
            } else {
                cofactor.terms()[0].coefficient.signum()
            };
            let left = self.value(factor.map_or_else(Poly::one, Poly::from).scaled(&sign));
            let right = self.value(cofactor.scaled(&sign));
            self.program
                .steps
                .push(MulAdd::new(target, left, right, addend));
            addend = target;
        }
    }

    fn value(&mut self, poly: Poly) -> Register {
        if let Some(constant) = poly.as_integer() {
            return self.layout.constant(constant);
        }
        if let Some(register) = self.known.get(&poly) {
            return *register;
        }
        let register = match poly.terms() {
            [term] if term.coefficient.is_one() && term.monomial.factors().len() == 1 => {
                self.binomial(term.monomial.factors()[0])
            }
            _ => {
                let target = self.scratch();
                self.add(&poly, target, Register::ZERO);
                target
            }
        };
        self.known.insert(poly, register);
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
        let previous = self.value(factor.with_degree(k - 1).into());
        let target = self.scratch();
        self.program.binomials.push(Binomial {
            target,
            previous,
            of,
            k: k as u16,
        });
        target
    }
}

/// The polynomial as Σ factor · cofactor. Taking y out first and then the latest exponent, which is
/// the largest, leaves the fewest products of two long numbers.
fn horner_parts(poly: &Poly) -> BTreeMap<Option<Factor>, Poly> {
    let mut parts: BTreeMap<Option<Factor>, Vec<Term>> = BTreeMap::new();
    for Term {
        monomial,
        coefficient,
    } in poly.terms()
    {
        let factor = monomial
            .factors()
            .iter()
            .copied()
            .max_by_key(|factor| (factor.var() == Var::Y, *factor));
        let monomial = monomial.part(|var| Some(var) != factor.map(Factor::var));
        parts.entry(factor).or_default().push(Term {
            monomial,
            coefficient: coefficient.clone(),
        });
    }
    parts
        .into_iter()
        .map(|(factor, terms)| (factor, terms.into_iter().collect()))
        .collect()
}
