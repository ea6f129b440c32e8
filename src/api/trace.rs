//! The collection of a word, one step at a time.

use std::fmt;
use std::sync::Arc;

use ibig::IBig;

use super::{Budget, Error, Group, Verdict};
use crate::algebra::poly::Names;
use crate::base::limits;
use crate::groups::collect::{self, Rules};
use crate::groups::presentation::Presentation;
use crate::language::expr::{Environment, Scope};
use crate::language::notation::{self, Dialect};

/// Which pair of neighbours is rewritten next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The leftmost pair that is out of order.
    FromLeft,
    /// The rightmost pair that is out of order.
    FromRight,
    /// Philip Hall's strategy: every g1 moves to the left, then every g2, and so on.
    ToLeft,
}

/// How much one step moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepSize {
    /// One letter passes another, by the relations. The presentation may be inconsistent.
    Letter,
    /// One power passes another, by the swap polynomials. The presentation must be consistent.
    Syllable,
}

/// The equation that a step applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Two powers of one generator merge: g^x g^y = g^(x+y).
    Merge,
    /// Two powers of one generator with opposite signs merge.
    Cancel,
    /// Powers of two commuting generators change places.
    Commute,
    /// A defining relation is applied: gj gi = gi gj \[gj, gi\].
    Relation,
    /// The consequence of a defining relation for gj⁻¹ or gi⁻¹ is applied.
    InverseRelation,
    /// The swap polynomials rewrite gj^x gi^y.
    Swap,
    /// A power relation of a group with torsion rewrites one syllable.
    Power,
}

/// A power of one generator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Syllable {
    /// The number of the generator.
    pub generator: usize,
    /// The exponent, which is not zero.
    pub exponent: IBig,
}

/// A product of syllables in any order. It displays as `g2*g1^-3`, or as `id` if it is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word(collect::Word);

/// The rewriting of two neighbouring syllables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many syllables stand before the two.
    pub position: usize,
    /// The equation that was applied.
    pub rule: Rule,
    /// The two syllables.
    pub replaced: Word,
    /// What stands in their place afterwards.
    pub replacement: Word,
}

/// A collection in progress. As an iterator it takes the steps, and ends at the normal form or
/// after its first error.
#[derive(Debug)]
pub struct Trace {
    inner: collect::Trace,
    /// All the steps share one allowance. After an error there is none.
    allowance: Option<limits::Budget>,
}

impl Presentation {
    /// Begins to collect a word with integer exponents, such as `(g1*g2)^3`.
    ///
    /// ```
    /// use nilscope::{Budget, Presentation, Rule, StepSize, Strategy};
    ///
    /// let t: Presentation = "3:t123=1".parse()?;
    /// let mut trace = t.trace("g2^2*g1", Strategy::FromLeft, StepSize::Letter, &Budget::new())?;
    /// let first = trace.next().unwrap()?;
    /// assert_eq!((first.position, first.rule), (0, Rule::Relation));
    /// assert_eq!(trace.word().to_string(), "g2*g1*g2*g3");
    ///
    /// trace.try_for_each(|step| step.map(drop))?;
    /// assert_eq!(trace.word().to_string(), "g1*g2^2*g3^2");
    /// # Ok::<(), nilscope::Error>(())
    /// ```
    pub fn trace(
        &self,
        word: &str,
        strategy: Strategy,
        size: StepSize,
        budget: &Budget,
    ) -> Result<Trace, Error> {
        let verdict = self.verdict(budget)?;
        let rules = match (size, &verdict) {
            (StepSize::Letter, _) => Rules::letters(Arc::new(self.clone())),
            (StepSize::Syllable, Verdict::Consistent(group)) => Rules::syllables(&group.inner),
            (StepSize::Syllable, Verdict::Inconsistent(evidence)) => {
                return Err(evidence.to_error());
            }
        };
        let group = match &verdict {
            Verdict::Consistent(Group { inner, .. }) => Some(inner),
            Verdict::Inconsistent(_) => None,
        };
        let start = Scope::new(self.length(), &[])
            .word(word, Environment::words(self, group, &budget.allowance()?))
            .map_err(|problem| Error::of(problem.located("the word", word, 1)))?;
        if start.is_symbolic() {
            return Err(Error::input("the word has symbolic exponents"));
        }
        let strategy = match strategy {
            Strategy::FromLeft => collect::Strategy::FromLeft,
            Strategy::FromRight => collect::Strategy::FromRight,
            Strategy::ToLeft => collect::Strategy::ToLeft,
        };
        Ok(Trace {
            inner: collect::Trace::new(&start, rules, strategy),
            allowance: Some(budget.allowance()?),
        })
    }
}

impl Trace {
    /// The word after the steps that have been taken.
    pub fn word(&self) -> Word {
        Word(self.inner.word())
    }
}

impl Iterator for Trace {
    type Item = Result<Step, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.inner.forward(self.allowance.as_ref()?) {
            Ok(true) => self.inner.last_step().map(Step::of).map(Ok),
            Ok(false) => None,
            Err(halt) => {
                self.allowance = None;
                Some(Err(Error::of(halt)))
            }
        }
    }
}

impl Step {
    fn of(step: &collect::Step) -> Self {
        Step {
            position: step.position,
            rule: match step.rule {
                collect::Rule::Merge => Rule::Merge,
                collect::Rule::Cancel => Rule::Cancel,
                collect::Rule::Commute => Rule::Commute,
                collect::Rule::Relation => Rule::Relation,
                collect::Rule::InverseRelation => Rule::InverseRelation,
                collect::Rule::Swap => Rule::Swap,
                collect::Rule::Power => Rule::Power,
            },
            replaced: Word::of(&step.replaced),
            replacement: Word(step.replacement()),
        }
    }
}

impl Word {
    /// The exponents must be integers.
    pub(super) fn of(syllables: &[collect::Syllable]) -> Self {
        Word(syllables.iter().cloned().collect())
    }

    /// The syllables from left to right.
    pub fn syllables(&self) -> Vec<Syllable> {
        let syllable = |syllable: &collect::Syllable| Syllable {
            generator: syllable.generator.number(),
            exponent: syllable.exponent.as_integer().cloned().unwrap_or_default(),
        };
        self.0.syllables().iter().map(syllable).collect()
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Dialect::Ascii.write(&notation::word(self.0.syllables(), Names::NONE)))
    }
}
