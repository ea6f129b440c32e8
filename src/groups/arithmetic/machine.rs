//! The group law on vectors of integers: one evaluator, run on the narrowest numbers that are exact.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread::LocalKey;

use ibig::IBig;

use super::compile::{Layout, MulAdd, Program, Register, Task};
use super::exponents::{Exponents, SmallExponents};
use super::limbs::Limbs;
use super::number::{Number, Size};
use super::short::Short;
use super::wide::Wide;
use crate::base::index::Gen;
use crate::base::limits::Halt;
use crate::groups::hall::{GroupLaw, Tower};

/// Up to this size of operands and constants the schoolbook method is the fastest, and no degree
/// that can be derived reaches the limit on digits.
const SCHOOLBOOK_BITS: usize = 1536;

#[derive(Debug)]
pub struct Machine {
    programs: Vec<Program>,
    layout: Layout,
    /// No two layouts have the same.
    stamp: u64,
    constant_bits: usize,
    short: Option<Box<Short>>,
}

/// A thread's registers. They keep the constants of the layout with this stamp.
#[derive(Default)]
struct Bank<N> {
    stamp: Option<u64>,
    registers: Vec<N>,
}

thread_local! {
    static WORDS: RefCell<Bank<i64>> = RefCell::default();
    static DOUBLE_WORDS: RefCell<Bank<i128>> = RefCell::default();
    static WIDE: RefCell<Bank<Wide>> = RefCell::default();
    static LIMBS: RefCell<Bank<Limbs>> = RefCell::default();
}

fn new_stamp() -> u64 {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    COUNT.fetch_add(1, Relaxed)
}

impl GroupLaw for Machine {
    type Exponent = IBig;
    type Element = Exponents;

    #[inline]
    fn identity(&self) -> Exponents {
        Exponents::zeros(self.programs.len())
    }

    fn generator(&self, g: Gen) -> Exponents {
        Exponents::syllable(self.programs.len(), g, 1.into())
    }

    fn element(&self, exponents: Vec<IBig>) -> Exponents {
        exponents.into()
    }

    fn exponents(&self, a: &Exponents) -> Vec<IBig> {
        (0..a.length()).map(|place| a.get(place)).collect()
    }

    #[inline]
    fn multiply(&self, a: &Exponents, b: &Exponents) -> Result<Exponents, Halt> {
        self.perform(Task::Multiply, a, b)
    }

    fn left_quotient(&self, a: &Exponents, b: &Exponents) -> Result<Exponents, Halt> {
        self.perform(Task::Solve, a, b)
    }
}

impl Machine {
    pub(super) fn abelian(length: usize) -> Self {
        Machine {
            programs: vec![Program::default(); length],
            layout: Layout::new(length),
            stamp: new_stamp(),
            constant_bits: 1,
            short: None,
        }
    }

    pub(super) fn compile_level(&mut self, tower: &Tower, s: Gen) {
        self.programs[s.index()] = self.layout.compile(tower, s);
        (self.stamp, self.constant_bits) = (new_stamp(), self.layout.largest_constant_bits());
    }

    /// Once every level is set.
    pub(super) fn finish(&mut self, tower: &Tower) {
        self.short = Short::of(tower).map(Box::new);
    }

    /// How many steps a product with this right factor runs.
    pub fn steps(&self, b: &Exponents) -> usize {
        b.support().map(|s| self.programs[s].steps.len()).sum()
    }

    #[inline]
    fn perform(&self, task: Task, a: &Exponents, b: &Exponents) -> Result<Exponents, Halt> {
        if let (Some(short), Some(a), Some(b)) = (&self.short, a.words(), b.words()) {
            if let Some(words) = short.run::<i64>(task, a, b) {
                return Ok(SmallExponents::from_buf_and_len(words, a.len()).into());
            }
            if let Some(result) = Self::in_double_words(short, task, a, b) {
                return Ok(result);
            }
        }
        self.interpret(task, a, b).ok_or(Halt::Digits)
    }

    #[inline(never)]
    fn in_double_words(short: &Short, task: Task, a: &[i64], b: &[i64]) -> Option<Exponents> {
        Some(Exponents::of_double_words(
            &short.run::<i128>(task, a, b)?[..a.len()],
        ))
    }

    #[inline(never)]
    fn interpret(&self, task: Task, a: &Exponents, b: &Exponents) -> Option<Exponents> {
        let bits = a.bits().max(b.bits()).max(self.constant_bits);
        let long = |values: Vec<IBig>| Exponents::from(values);
        if bits < 64
            && let Some(result) = self.in_bank(&WORDS, task, [a, b], |r| {
                SmallExponents::from_slice(r).into()
            })
        {
            return Some(result);
        }
        if bits < 128 {
            let result = self.in_bank(&DOUBLE_WORDS, task, [a, b], Exponents::of_double_words);
            let result = result.or_else(|| {
                self.in_bank(&WIDE, task, [a, b], |r| {
                    long(r.iter().map(|&wide| wide.into()).collect())
                })
            });
            if result.is_some() {
                return result;
            }
        }
        if bits <= SCHOOLBOOK_BITS {
            return self.in_bank(&LIMBS, task, [a, b], |r| {
                long(r.iter().map(Limbs::to_integer).collect())
            });
        }
        let (mut sizes, mut integers) = (Vec::<Size>::new(), Vec::<IBig>::new());
        self.layout.load(&mut sizes)?;
        self.run(&mut sizes, task, a, b)?;
        self.layout.load(&mut integers)?;
        Some(long(self.run(&mut integers, task, a, b)?.to_vec()))
    }

    #[inline]
    fn in_bank<N: Number>(
        &self,
        bank: &'static LocalKey<RefCell<Bank<N>>>,
        task: Task,
        [a, b]: [&Exponents; 2],
        read: impl FnOnce(&[N]) -> Exponents,
    ) -> Option<Exponents> {
        bank.with_borrow_mut(|Bank { stamp, registers }| {
            if *stamp != Some(self.stamp) {
                *stamp = None;
                self.layout.load(registers)?;
                *stamp = Some(self.stamp);
            }
            self.run(registers, task, a, b).map(read)
        })
    }

    /// The result takes the place of a, since no later level reads the exponent of gs.
    #[inline(never)]
    fn run<'r, N: Number>(
        &self,
        r: &'r mut [N],
        task: Task,
        a: &Exponents,
        b: &Exponents,
    ) -> Option<&'r [N]> {
        let (y, first, length) = (
            Register::Y,
            Register::exponent(Gen::FIRST).index(),
            a.length(),
        );
        for (place, register) in r[first..first + length].iter_mut().enumerate() {
            register.load_from(a, place)?;
        }
        for (g, program) in Gen::all(length).zip(&self.programs) {
            let s = Register::exponent(g);
            r[y.index()].load_from(b, g.index())?;
            match task {
                Task::Multiply if r[y.index()].vanishes() => continue,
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
                    .then(|| program.pruned(length, r.iter().map(N::vanishes).collect()));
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
        Some(&r[first..first + length])
    }
}
