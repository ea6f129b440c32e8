//! The group law on vectors of integers: one evaluator, run on the narrowest numbers that are exact.

use std::cell::RefCell;

use ibig::IBig;
use smallvec::SmallVec;

use super::Newton;
use super::compile::{Layout, MulAdd, Program, Register};
use super::limbs::Limbs;
use super::number::{Number, Size};
use super::tower::Conjugation;
use super::wide::Wide;
use crate::index::Gen;
use crate::integer::{Integer, zeros};
use crate::limits::Halt;

/// Up to this size of operands and constants the schoolbook method is the fastest, and no degree
/// that can be derived reaches the limit on digits.
const SCHOOLBOOK_BITS: usize = 1536;

#[derive(Debug)]
pub struct Machine {
    programs: Vec<Program>,
    layout: Layout,
    /// The first values of the registers in each kind of number, if the constants fit.
    words: Option<Vec<i64>>,
    double_words: Option<Vec<i128>>,
    wide_words: Option<Vec<Wide>>,
    constant_bits: usize,
}

#[derive(Clone, Copy)]
enum Task {
    /// a · b
    Multiply,
    /// The z with a · z = b.
    Solve,
}

impl Machine {
    pub(super) fn abelian(length: usize) -> Self {
        let mut machine = Machine {
            programs: vec![Program::default(); length],
            layout: Layout::new(length),
            words: Some(Vec::new()),
            double_words: Some(Vec::new()),
            wide_words: Some(Vec::new()),
            constant_bits: 0,
        };
        machine.load_constants();
        machine
    }

    pub(super) fn set_level(&mut self, s: Gen, conjugation: &Conjugation) {
        self.programs[s.index()] = self.layout.compile(conjugation);
        self.load_constants();
    }

    /// How many steps a product with this right factor runs.
    pub fn steps(&self, b: &[IBig]) -> usize {
        let running = self
            .programs
            .iter()
            .zip(b)
            .filter(|(_, exponent)| !exponent.is_zero());
        running.map(|(program, _)| program.steps.len()).sum()
    }

    fn load_constants(&mut self) {
        self.words
            .take_if(|words| self.layout.load(words).is_none());
        self.double_words
            .take_if(|words| self.layout.load(words).is_none());
        self.wide_words
            .take_if(|words| self.layout.load(words).is_none());
        self.constant_bits = self.layout.largest_constant_bits();
    }

    #[inline]
    pub fn multiply(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        self.perform(Task::Multiply, a, b)
    }

    /// The z with a · z = b.
    pub fn solve(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        self.perform(Task::Solve, a, b)
    }

    pub fn powers_of(&self, a: &[IBig], degree: usize) -> Result<Newton, Halt> {
        let mut powers = vec![zeros(a.len()), a.to_vec()];
        for m in 1..degree {
            powers.push(self.multiply(&powers[m], a)?);
        }
        Ok(Newton::through(powers))
    }

    #[inline]
    fn perform(&self, task: Task, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        let narrow = self.in_words(self.words.as_deref(), task, a, b);
        match narrow.or_else(|| self.in_words(self.double_words.as_deref(), task, a, b)) {
            Some(result) => Ok(result),
            None => self.in_long_numbers(task, a, b).ok_or(Halt::Digits),
        }
    }

    #[inline]
    fn in_words<N>(
        &self,
        initial: Option<&[N]>,
        task: Task,
        a: &[IBig],
        b: &[IBig],
    ) -> Option<Vec<IBig>>
    where
        N: Number + Copy + Into<IBig>,
    {
        let registers = &mut SmallVec::<[N; 32]>::from_slice(initial?);
        Some(
            self.run(registers, task, a, b)?
                .iter()
                .map(|&word| word.into())
                .collect(),
        )
    }

    #[inline(never)]
    fn in_long_numbers(&self, task: Task, a: &[IBig], b: &[IBig]) -> Option<Vec<IBig>> {
        thread_local!(static REGISTERS: RefCell<Vec<Limbs>> = RefCell::default());
        let bits = a
            .iter()
            .chain(b)
            .map(Integer::bits)
            .fold(self.constant_bits, usize::max);
        let wide_words = self
            .wide_words
            .as_deref()
            .filter(|_| bits < i128::BITS as usize);
        if let Some(result) = self.in_words(wide_words, task, a, b) {
            return Some(result);
        }
        if bits <= SCHOOLBOOK_BITS {
            return REGISTERS.with_borrow_mut(|registers| {
                self.layout.load(registers)?;
                Some(
                    self.run(registers, task, a, b)?
                        .iter()
                        .map(Limbs::to_integer)
                        .collect(),
                )
            });
        }
        let (mut sizes, mut integers) = (Vec::<Size>::new(), Vec::<IBig>::new());
        self.layout.load(&mut sizes)?;
        self.run(&mut sizes, task, a, b)?;
        self.layout.load(&mut integers)?;
        Some(self.run(&mut integers, task, a, b)?.to_vec())
    }

    /// The result takes the place of a, since no later level reads the exponent of gs.
    #[inline]
    fn run<'r, N: Number>(
        &self,
        r: &'r mut [N],
        task: Task,
        a: &[IBig],
        b: &[IBig],
    ) -> Option<&'r [N]> {
        let (y, first) = (Register::Y, Register::exponent(Gen::FIRST).index());
        for (register, exponent) in r[first..].iter_mut().zip(a) {
            register.load(exponent)?;
        }
        for ((s, program), bs) in Gen::all(a.len())
            .map(Register::exponent)
            .zip(&self.programs)
            .zip(b)
        {
            r[y.index()].load(bs)?;
            match task {
                Task::Multiply => N::mul_add(
                    r,
                    MulAdd {
                        target: s,
                        left: Register::ONE,
                        right: y,
                        addend: s,
                    },
                )?,
                Task::Solve => {
                    N::mul_add(
                        r,
                        MulAdd {
                            target: y,
                            left: Register::MINUS_ONE,
                            right: s,
                            addend: y,
                        },
                    )?;
                    N::mul_add(
                        r,
                        MulAdd {
                            target: s,
                            left: Register::ONE,
                            right: y,
                            addend: Register::ZERO,
                        },
                    )?;
                }
            }
            if !r[y.index()].vanishes() {
                let pruned = N::SKIPS_ZEROS
                    .then(|| program.pruned(a.len(), r.iter().map(N::vanishes).collect()));
                let program = pruned.as_ref().unwrap_or(program);
                program
                    .binomials
                    .iter()
                    .try_for_each(|step| N::binomial(r, *step))?;
                program
                    .steps
                    .iter()
                    .try_for_each(|step| N::mul_add(r, *step))?;
            }
        }
        Some(&r[first..first + a.len()])
    }
}
