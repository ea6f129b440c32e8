//! The stated limits, and the budget that long computations draw on.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

pub const MAX_LENGTH: usize = 256;
/// The published generic polynomials end here (Cant and Eick, arXiv 1801.02932).
pub const MAX_GENERIC_LENGTH: usize = 7;
pub const MAX_FILE_BYTES: usize = 16 << 20;
/// Keys, values and list entries in a YAML file.
pub const MAX_ENTRIES: usize = 600_000;
/// A text's format is told from so many tokens at most. Those of a whole file could fill memory.
pub const TELLING_TOKENS: usize = 1 << 19;
pub const MAX_NESTING: usize = 200;
pub const MAX_INDETERMINATES: usize = 1000;
/// Rows of a table, which allows a map of 141 by 141.
pub const MAX_POINTS: usize = 20_000;
/// Digits in an end of a table's range.
pub const MAX_RANGE_DIGITS: usize = 100;
pub const MAX_PARAMETERS: usize = 64;
/// The total degree of one constant.
pub const MAX_PARAMETER_DEGREE: usize = 32;
pub const MAX_PARAMETER_DIGITS: usize = 1000;
pub const GAP_SECONDS: u64 = 60;
pub const MAX_NAMES: usize = 100_000;
pub const MAX_DIGITS: usize = 1_000_000;
/// The bits of 10^`MAX_DIGITS`.
pub const MAX_BITS: usize = 3_321_929;
/// Terms in one polynomial, or in one list of polynomials.
pub const MAX_TERMS: usize = 250_000;
/// Operations on terms, syllables and machine words in one computation.
pub const MAX_WORK: u64 = 40_000_000;
/// The command line may work this many times as long, which is about ten seconds.
const PATIENCE: u64 = 10;
/// The limits on terms, work, steps and printing are multiplied by the budget's factor.
pub const MAX_STEPS: usize = 100_000;
/// Syllables in a word that is traced.
pub const MAX_WORD: usize = 200_000;
/// Syllables in all the words of a trace that is written out.
pub const MAX_PRINTED: usize = 3_000_000;

/// Why a computation stopped before its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error("cancelled")]
    Cancelled,
    #[error("too many terms: {reached} reached, and the limit is {limit} terms")]
    Terms { reached: usize, limit: usize },
    #[error(
        "too many terms: a polynomial of {largest} terms was still growing \
         at the limit of {limit} operations"
    )]
    Growth { largest: usize, limit: u64 },
    #[error("the work passes the limit of {limit} operations")]
    Work { limit: u64 },
    #[error("the result would pass the limit of {MAX_DIGITS} digits per number")]
    Digits,
    #[error("the collection passes the limit of {limit} steps")]
    Steps { limit: usize },
    #[error("the word passes the limit of {limit} syllables")]
    Word { limit: usize },
    #[error("written out, the steps pass the limit of {limit} syllables")]
    Printed { limit: usize },
}

impl Halt {
    /// Whether a larger budget would go on.
    pub fn can_be_raised(&self) -> bool {
        !matches!(self, Halt::Cancelled | Halt::Digits)
    }

    pub fn is_a_long_collection(&self) -> bool {
        matches!(
            self,
            Halt::Steps { .. } | Halt::Word { .. } | Halt::Printed { .. }
        )
    }
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Percent(usize),
    /// The last finished step of a nilpotent quotient, where the number of steps is not known.
    Quotient {
        class: usize,
        length: usize,
    },
}

/// Watches the work that a [`Budget`] pays for. It can cancel that work from another thread.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Signals>);

#[derive(Debug, Default)]
struct Signals {
    cancelled: AtomicBool,
    ran_out: AtomicBool,
    progress: Mutex<Option<Progress>>,
    listener: Option<fn(Progress)>,
}

impl Monitor {
    /// The working thread calls `listener` with each report of progress.
    pub fn with_listener(listener: fn(Progress)) -> Self {
        Monitor(Arc::new(Signals {
            listener: Some(listener),
            ..Signals::default()
        }))
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether some limit was reached that a larger budget would raise.
    pub fn ran_out(&self) -> bool {
        self.0.ran_out.load(Relaxed)
    }

    pub fn progress(&self) -> Option<Progress> {
        *self.0.progress.lock().ok()?
    }
}

/// What one computation may spend.
#[derive(Debug)]
pub struct Budget {
    monitor: Monitor,
    reports_progress: bool,
    /// Running out is then expected, and the monitor is not told.
    is_tentative: bool,
    factor: usize,
    /// Multiplies the limit on work alone.
    patience: u64,
    work_limit: u64,
    term_limit: usize,
    spent: Cell<u64>,
    reserve: Cell<u64>,
    largest: Cell<usize>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::watched(Monitor::default(), 1)
    }
}

impl Budget {
    /// `factor` times the usual allowance.
    pub fn watched(monitor: Monitor, factor: usize) -> Self {
        let work_limit = MAX_WORK.saturating_mul(factor as u64);
        Self {
            monitor,
            reports_progress: true,
            is_tentative: false,
            factor,
            patience: 1,
            work_limit,
            term_limit: MAX_TERMS.saturating_mul(factor),
            spent: Cell::new(0),
            reserve: Cell::new(work_limit),
            largest: Cell::new(0),
        }
    }

    /// For the command line, where no screen waits to be drawn.
    pub fn patient(self) -> Self {
        self.with_patience(PATIENCE)
    }

    fn with_patience(self, patience: u64) -> Self {
        let work_limit = self.usual_work().saturating_mul(patience);
        Self {
            patience,
            work_limit,
            reserve: Cell::new(work_limit),
            ..self
        }
    }

    fn usual_work(&self) -> u64 {
        MAX_WORK.saturating_mul(self.factor as u64)
    }

    pub fn factor(&self) -> usize {
        self.factor
    }

    /// A new allowance for the next piece of work, cancelled together with this one.
    pub fn renewed(&self) -> Self {
        let usual = Self::watched(self.monitor.clone(), self.factor).with_patience(self.patience);
        match self.is_tentative {
            true => Self {
                work_limit: self.work_limit,
                is_tentative: true,
                ..usual
            },
            false => usual,
        }
    }

    /// For one of `count` ways to the same result, which share the patience between them.
    pub fn for_one_of(&self, count: usize) -> Self {
        let share = self.patience / count.max(1) as u64;
        match self.is_tentative {
            true => self.for_a_trial(),
            false => self.for_a_trial().with_patience(share.max(1)),
        }
    }

    /// For one of many trials, whose own progress would say nothing about the whole.
    pub fn for_a_trial(&self) -> Self {
        Self {
            reports_progress: false,
            ..self.renewed()
        }
    }

    /// A tenth of the usual allowance, for work that somebody waits for at a prompt.
    pub fn brief(&self) -> Self {
        let usual = self.renewed().with_patience(1);
        Self {
            work_limit: usual.work_limit / 10,
            reserve: Cell::new(usual.work_limit / 4),
            ..usual
        }
    }

    /// So many per cent of this allowance, for an attempt that may well use it up.
    pub fn tentative(&self, percent: u64) -> Self {
        Self {
            work_limit: self.work_limit / 100 * percent,
            is_tentative: true,
            ..self.for_a_trial()
        }
    }

    /// For the generic polynomials, whose size is known and has been found bearable.
    pub fn unlimited(&self) -> Self {
        Self {
            work_limit: u64::MAX,
            term_limit: usize::MAX,
            ..self.renewed()
        }
    }

    /// Forgets what has been spent, once a result has been handed on.
    pub fn restart(&self) {
        self.spent.set(0);
        self.largest.set(0);
    }

    /// Gives back what has been spent, for the next of many lines, until the reserve runs out.
    pub fn refill(&self) {
        let returned = self
            .spent
            .get()
            .min(self.work_limit)
            .min(self.reserve.get());
        self.reserve.set(self.reserve.get() - returned);
        self.spent
            .set(self.spent.get().min(self.work_limit) - returned);
        self.largest.set(0);
    }

    pub fn poll(&self) -> Result<(), Halt> {
        if self.monitor.0.cancelled.load(Relaxed) {
            Err(Halt::Cancelled)
        } else {
            Ok(())
        }
    }

    pub fn spend(&self, work: usize) -> Result<(), Halt> {
        self.spent.set(self.spent.get().saturating_add(work as u64));
        if self.spent.get() > self.work_limit {
            let (largest, limit) = (self.largest.get(), self.work_limit);
            return Err(self.run_out(if largest > 100 {
                Halt::Growth { largest, limit }
            } else {
                Halt::Work { limit }
            }));
        }
        self.poll()
    }

    /// Pays for something that is kept. Patience gives more time, and no more memory.
    pub fn spend_on_memory(&self, words: usize) -> Result<(), Halt> {
        self.spend(words.saturating_mul(self.patience as usize))
    }

    /// Pays for a long number by its words, so that the long numbers of one computation fit in memory.
    pub fn spend_on_number(&self, bits: usize) -> Result<(), Halt> {
        const FREE_BITS: usize = 16_384;
        if bits > FREE_BITS {
            self.spend_on_memory(bits / 64)
        } else {
            Ok(())
        }
    }

    pub fn admit_terms(&self, count: usize) -> Result<(), Halt> {
        self.largest.set(self.largest.get().max(count));
        if count > self.term_limit {
            return Err(self.run_out(Halt::Terms {
                reached: count,
                limit: self.term_limit,
            }));
        }
        Ok(())
    }

    fn run_out(&self, halt: Halt) -> Halt {
        self.monitor.0.ran_out.fetch_or(!self.is_tentative, Relaxed);
        halt
    }

    fn admit(&self, count: usize, usual: usize, halt: fn(usize) -> Halt) -> Result<(), Halt> {
        let limit = usual.saturating_mul(self.factor);
        if count > limit {
            Err(self.run_out(halt(limit)))
        } else {
            Ok(())
        }
    }

    pub fn admit_steps(&self, count: usize) -> Result<(), Halt> {
        self.admit(count, MAX_STEPS, |limit| Halt::Steps { limit })
    }

    pub fn admit_word(&self, syllables: usize) -> Result<(), Halt> {
        self.admit(syllables, MAX_WORD, |limit| Halt::Word { limit })
    }

    pub fn admit_printed(&self, syllables: usize) -> Result<(), Halt> {
        self.admit(syllables, MAX_PRINTED, |limit| Halt::Printed { limit })
    }

    pub fn report_progress(&self, progress: Progress) {
        let Ok(mut latest) = self.monitor.0.progress.lock() else {
            return;
        };
        // The percentages of the steps inside a quotient say nothing about the whole.
        if let (Some(Progress::Quotient { .. }), Progress::Percent(_)) = (*latest, progress) {
            return;
        }
        *latest = Some(progress);
        drop(latest);
        if let Some(listener) = self.monitor.0.listener {
            listener(progress);
        }
    }

    /// Reports that `done` of `total` equal parts are finished.
    pub fn report(&self, done: usize, total: usize) {
        if self.reports_progress {
            self.report_progress(Progress::Percent(100 * done / total.max(1)));
        }
    }
}

pub fn admit_bits(bits: usize) -> Result<(), Halt> {
    if bits > MAX_BITS {
        Err(Halt::Digits)
    } else {
        Ok(())
    }
}
