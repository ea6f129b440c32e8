//! The group law on vectors of integers: one evaluator, run on the narrowest numbers that are exact.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread::LocalKey;

use ibig::IBig;

use super::compile::{MulAdd, Program, Register, RegisterLayout, Wanted};
use super::exponents::{Exponents, SmallExponents};
use super::int256::Int256;
use super::limbs::Limbs;
use super::number::{BitLength, Number};
use super::unrolled::UnrolledLaw;
use crate::base::index::Gen;
use crate::base::limits::Halt;
use crate::groups::hall::{GroupLaw, Tower};

/// While operands and constants have at most this many bits, schoolbook multiplication is the
/// fastest. No result can then reach the limit on digits, so its size need not be estimated first.
const SCHOOLBOOK_BITS: usize = 1536;

#[derive(Debug)]
pub struct Machine {
    programs: Vec<Program>,
    layout: RegisterLayout,
    /// Identifies this layout, so that a thread knows whether its registers hold our constants.
    stamp: u64,
    constant_bits: usize,
    unrolled: Option<Box<UnrolledLaw>>,
}

/// A thread's registers. They keep the constants of the layout with this stamp.
#[derive(Default)]
struct RegisterBank<N> {
    stamp: Option<u64>,
    registers: Vec<N>,
}

thread_local! {
    static WORDS: RefCell<RegisterBank<i64>> = RefCell::default();
    static DOUBLE_WORDS: RefCell<RegisterBank<i128>> = RefCell::default();
    static INT256: RefCell<RegisterBank<Int256>> = RefCell::default();
    static LIMBS: RefCell<RegisterBank<Limbs>> = RefCell::default();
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
        self.perform(Wanted::Product, a, b)
    }

    fn left_quotient(&self, a: &Exponents, b: &Exponents) -> Result<Exponents, Halt> {
        self.perform(Wanted::LeftQuotient, a, b)
    }
}

impl Machine {
    pub(super) fn abelian(length: usize) -> Self {
        Machine {
            programs: vec![Program::default(); length],
            layout: RegisterLayout::new(length),
            stamp: new_stamp(),
            constant_bits: 1,
            unrolled: None,
        }
    }

    pub(super) fn compile_level(&mut self, tower: &Tower, s: Gen) {
        self.programs[s.index()] = self.layout.compile(tower, s);
        (self.stamp, self.constant_bits) = (new_stamp(), self.layout.largest_constant_bits());
    }

    /// Prepares the unrolled law. Call it once every level is compiled.
    pub(super) fn finish(&mut self, tower: &Tower) {
        self.unrolled = UnrolledLaw::of(tower).map(Box::new);
    }

    /// How many steps a product with this right factor runs.
    pub fn steps(&self, b: &Exponents) -> usize {
        b.support().map(|s| self.programs[s].steps.len()).sum()
    }

    #[inline]
    fn perform(&self, wanted: Wanted, a: &Exponents, b: &Exponents) -> Result<Exponents, Halt> {
        if let (Some(unrolled), Some(a), Some(b)) = (&self.unrolled, a.words(), b.words()) {
            if let Some(words) = unrolled.run::<i64>(wanted, a, b) {
                return Ok(SmallExponents::from_buf_and_len(words, a.len()).into());
            }
            if let Some(result) = Self::in_double_words(unrolled, wanted, a, b) {
                return Ok(result);
            }
        }
        self.interpret(wanted, a, b).ok_or(Halt::Digits)
    }

    #[inline(never)]
    fn in_double_words(
        unrolled: &UnrolledLaw,
        wanted: Wanted,
        a: &[i64],
        b: &[i64],
    ) -> Option<Exponents> {
        Some(Exponents::of_double_words(
            &unrolled.run::<i128>(wanted, a, b)?[..a.len()],
        ))
    }

    /// Tries ever wider numbers. `None` means that the result passes the limit on digits.
    #[inline(never)]
    fn interpret(&self, wanted: Wanted, a: &Exponents, b: &Exponents) -> Option<Exponents> {
        let bits = a.bits().max(b.bits()).max(self.constant_bits);
        let long = |values: Vec<IBig>| Exponents::from(values);
        if bits < 64
            && let Some(result) = self.in_bank(&WORDS, wanted, [a, b], |r| {
                SmallExponents::from_slice(r).into()
            })
        {
            return Some(result);
        }
        if bits < 128 {
            let result = self.in_bank(&DOUBLE_WORDS, wanted, [a, b], Exponents::of_double_words);
            let result = result.or_else(|| {
                self.in_bank(&INT256, wanted, [a, b], |r| {
                    long(r.iter().map(|&wide| wide.into()).collect())
                })
            });
            if result.is_some() {
                return result;
            }
        }
        if bits <= SCHOOLBOOK_BITS {
            return self.in_bank(&LIMBS, wanted, [a, b], |r| {
                long(r.iter().map(Limbs::to_integer).collect())
            });
        }
        let (mut sizes, mut integers) = (Vec::<BitLength>::new(), Vec::<IBig>::new());
        self.layout.load(&mut sizes)?;
        self.run(&mut sizes, wanted, a, b)?;
        self.layout.load(&mut integers)?;
        Some(long(self.run(&mut integers, wanted, a, b)?.to_vec()))
    }

    #[inline]
    fn in_bank<N: Number>(
        &self,
        bank: &'static LocalKey<RefCell<RegisterBank<N>>>,
        wanted: Wanted,
        [a, b]: [&Exponents; 2],
        read: impl FnOnce(&[N]) -> Exponents,
    ) -> Option<Exponents> {
        bank.with_borrow_mut(|RegisterBank { stamp, registers }| {
            if *stamp != Some(self.stamp) {
                *stamp = None;
                self.layout.load(registers)?;
                *stamp = Some(self.stamp);
            }
            self.run(registers, wanted, a, b).map(read)
        })
    }

    /// Appends one power of each generator gs to a, as `TowerLaw` does. The result overwrites a in
    /// the registers, which is safe because no later level reads the exponent of gs.
    #[inline(never)]
    fn run<'r, N: Number>(
        &self,
        r: &'r mut [N],
        wanted: Wanted,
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
            match wanted {
                Wanted::Product if r[y.index()].vanishes() => continue,
                Wanted::Product => N::mul_add(r, MulAdd::new(s, Register::ONE, y, s))?,
                Wanted::LeftQuotient => {
                    N::mul_add(r, MulAdd::new(y, Register::MINUS_ONE, s, y))?;
                    N::mul_add(r, MulAdd::new(s, Register::ONE, y, Register::ZERO))?;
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
