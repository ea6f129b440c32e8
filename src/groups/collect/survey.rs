//! How a whole collection goes, without its words.

use super::{Trace, Word};
use crate::base::limits::{Budget, Halt};

#[derive(Clone, Debug)]
pub struct Survey {
    /// The number of syllables at the start and after each step.
    pub lengths: Vec<usize>,
    /// The normal form, or the limit that was reached first.
    pub outcome: Result<Word, Halt>,
}

impl Survey {
    pub fn of(mut trace: Trace, budget: &Budget) -> Self {
        let mut lengths = vec![trace.word_length()];
        let outcome = loop {
            match trace.forward(budget) {
                Ok(true) => lengths.push(trace.word_length()),
                Ok(false) => break Ok(trace.word()),
                Err(halt) => break Err(halt),
            }
        };
        Survey { lengths, outcome }
    }

    pub fn steps(&self) -> usize {
        self.lengths.len() - 1
    }

    pub fn longest(&self) -> usize {
        self.lengths.iter().copied().max().unwrap_or(0)
    }
}
