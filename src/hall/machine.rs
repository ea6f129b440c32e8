//! The group law on vectors of integers: one evaluator, run on the narrowest numbers that are exact.

use ibig::IBig;

use super::Newton;
use super::compile::{Layout, Program, Register};
use super::number::{Number, Size};
use super::tower::Conjugation;
use crate::index::Gen;
use crate::integer::{Integer, zeros};
use crate::limits::Halt;

/// With operands and constants below this size, no degree that can be derived reaches the limit.
const HARMLESS_BITS: usize = 2048;

#[derive(Debug)]
pub struct Machine {
    programs: Vec<Program>,
    layout: Layout,
    /// The first values of the registers in each kind of number, if the constants fit.
    words: Option<Vec<i64>>,
    double_words: Option<Vec<i128>>,
    constant_bits: usize,
    power_degree: usize,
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
            constant_bits: 0,
            power_degree: 1,
        };
        machine.load_constants(0);
        machine
    }

    pub(super) fn set_level(&mut self, s: Gen, conjugation: &Conjugation) {
        let loaded = self.layout.initial.len();
        self.programs[s.index()] = self.layout.compile(conjugation);
        self.load_constants(loaded);
    }

    pub(super) fn set_power_degree(&mut self, degree: usize) {
        self.power_degree = degree;
    }

    fn load_constants(&mut self, from: usize) {
        fn extended<N: Number>(registers: Option<Vec<N>>, new: &[IBig]) -> Option<Vec<N>> {
            let mut registers = registers?;
            registers.extend(converted::<N>(new)?);
            Some(registers)
        }
        let new = &self.layout.initial[from..];
        self.words = extended(self.words.take(), new);
        self.double_words = extended(self.double_words.take(), new);
        self.constant_bits = new.iter().map(Integer::bits).fold(self.constant_bits, usize::max);
    }

    pub fn multiply(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        self.perform(Task::Multiply, a, b)
    }

    /// The z with a · z = b.
    pub fn solve(&self, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        self.perform(Task::Solve, a, b)
    }

    pub fn powers_of(&self, a: &[IBig]) -> Result<Newton, Halt> {
        let is_syllable = a.iter().filter(|exponent| !exponent.is_zero()).count() <= 1;
        let mut powers = vec![zeros(a.len()), a.to_vec()];
        for m in 1..if is_syllable { 1 } else { self.power_degree } {
            powers.push(self.multiply(&powers[m], a)?);
        }
        Ok(Newton::through(powers))
    }

    fn perform(&self, task: Task, a: &[IBig], b: &[IBig]) -> Result<Vec<IBig>, Halt> {
        let in_words = self.words.as_ref().and_then(|r| self.exactly(r, task, a, b));
        let narrow = in_words.or_else(|| self.exactly(self.double_words.as_ref()?, task, a, b));
        if let Some(result) = narrow {
            return Ok(result);
        }
        if a.iter().chain(b).map(Integer::bits).fold(self.constant_bits, usize::max) > HARMLESS_BITS
        {
            let sizes = converted::<Size>(&self.layout.initial);
            sizes.and_then(|mut r| self.run(&mut r, task, a, b)).ok_or(Halt::Digits)?;
        }
        self.exactly(&self.layout.initial, task, a, b).ok_or(Halt::Digits)
    }

    fn exactly<N>(&self, initial: &[N], task: Task, a: &[IBig], b: &[IBig]) -> Option<Vec<IBig>>
    where
        N: Number + Into<IBig>,
    {
        let mut registers = initial.to_vec();
        self.run(&mut registers, task, a, b)?;
        let first = Register::exponent(Gen::FIRST).index();
        Some(registers.drain(first..first + a.len()).map(Into::into).collect())
    }

    /// Leaves the result in the exponent registers. No later level reads the exponent of gs.
    fn run<N: Number>(&self, r: &mut [N], task: Task, a: &[IBig], b: &[IBig]) -> Option<()> {
        let first = Register::exponent(Gen::FIRST).index();
        for (register, exponent) in r[first..].iter_mut().zip(a) {
            *register = N::from_integer(exponent)?;
        }
        for ((s, program), bs) in (first..).zip(&self.programs).zip(b) {
            let bs = N::from_integer(bs)?;
            let y = match task {
                Task::Multiply if bs.vanishes() => continue,
                Task::Multiply => {
                    r[s] = r[s].plus(&bs)?;
                    bs
                }
                Task::Solve => {
                    r[s] = bs.minus(&r[s])?;
                    r[s].clone()
                }
            };
            if !program.steps.is_empty() && !y.vanishes() {
                r[Register::Y.index()] = y;
                conjugate_tail(r, program)?;
            }
        }
        Some(())
    }
}

#[inline]
fn conjugate_tail<N: Number>(r: &mut [N], program: &Program) -> Option<()> {
    for binomial in &program.binomials {
        let (previous, x) = (&r[binomial.previous.index()], &r[binomial.of.index()]);
        r[binomial.target.index()] = previous.next_binomial(x, binomial.k)?;
    }
    program.steps.iter().try_for_each(|step| N::mul_add(r, *step))
}

fn converted<N: Number>(values: &[IBig]) -> Option<Vec<N>> {
    values.iter().map(N::from_integer).collect()
}
