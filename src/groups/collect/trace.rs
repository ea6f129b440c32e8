//! A word under collection, which moves forward and back.

use std::ops::Range;

use super::{Rules, Step, Strategy, Syllable, Word};
use crate::base::index::Triple;
use crate::base::limits::{Budget, Halt};

/// Where a step is taken, and of which kind it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// The syllable at this position and the next.
    Pair(usize),
    /// A power relation, at this syllable.
    Power(usize),
}

impl Move {
    pub fn position(self) -> usize {
        let (Move::Pair(position) | Move::Power(position)) = self;
        position
    }

    /// How many syllables it takes.
    pub fn width(self) -> usize {
        match self {
            Move::Pair(_) => 2,
            Move::Power(_) => 1,
        }
    }
}

/// Steps are made on demand. Only the current word is kept, and of each step the pair it changed.
#[derive(Clone, Debug)]
pub struct Trace {
    rules: Rules,
    strategy: Strategy,
    /// The word is `front` followed by `back` reversed. The gap follows the action.
    front: Vec<Syllable>,
    back: Vec<Syllable>,
    /// The steps made so far, of which the first `done` have been applied.
    steps: Vec<Step>,
    done: usize,
    /// The steps before this one may have been chosen by somebody else than the strategy.
    chosen_freely: usize,
}

impl Trace {
    pub fn new(word: &Word, rules: Rules, strategy: Strategy) -> Self {
        let front = word.syllables().to_vec();
        Trace {
            rules,
            strategy,
            front,
            back: Vec::new(),
            steps: Vec::new(),
            done: 0,
            chosen_freely: 0,
        }
    }

    /// The two sides (gk gj) gi and gk (gj gi) of an overlap, with the bracket rewritten first.
    pub fn of_overlap(overlap: Triple, rules: &Rules, budget: &Budget) -> Result<[Trace; 2], Halt> {
        let word = Word::from_iter([overlap.k, overlap.j, overlap.i].map(Syllable::letter));
        let mut sides = [0, 1].map(|_| Trace::new(&word, rules.clone(), Strategy::FromLeft));
        for (bracket, side) in sides.iter_mut().enumerate() {
            side.take(Move::Pair(bracket), budget)?;
            side.back();
        }
        Ok(sides)
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    pub fn steps_done(&self) -> usize {
        self.done
    }

    pub fn word_length(&self) -> usize {
        self.front.len() + self.back.len()
    }

    pub fn syllable(&self, position: usize) -> &Syllable {
        self.front
            .get(position)
            .unwrap_or_else(|| &self.back[self.word_length() - 1 - position])
    }

    pub fn word(&self) -> Word {
        self.front
            .iter()
            .chain(self.back.iter().rev())
            .cloned()
            .collect()
    }

    pub fn last_step(&self) -> Option<&Step> {
        self.steps[..self.done].last()
    }

    /// The next step, if it has been made already.
    pub fn known_next_step(&self) -> Option<&Step> {
        self.steps.get(self.done)
    }

    /// Whether the syllables at `position` and after it cannot stand so in a normal form.
    pub fn is_out_of_order(&self, position: usize) -> bool {
        position + 1 < self.word_length()
            && self.syllable(position).generator >= self.syllable(position + 1).generator
    }

    pub fn allows(&self, next: Move) -> bool {
        match next {
            Move::Pair(position) => self.is_out_of_order(position),
            Move::Power(position) => {
                position < self.word_length()
                    && self.rules.power_relation(self.syllable(position)).is_some()
            }
        }
    }

    /// How the strategy would go on, or `None` at the normal form. Power relations wait until the word
    /// is in order, and the first comes first, since it changes only later exponents.
    pub fn suggestion(&self) -> Option<Move> {
        let pair = self.strategy.choose(self, self.done > self.chosen_freely);
        pair.map(Move::Pair).or_else(|| {
            (0..self.word_length())
                .map(Move::Power)
                .find(|next| self.allows(*next))
        })
    }

    /// The step that comes next, or `None` at the normal form.
    pub fn next_step(&mut self, budget: &Budget) -> Result<Option<&Step>, Halt> {
        if self.done == self.steps.len()
            && let Some(next) = self.suggestion()
        {
            self.make_step(next, budget)?;
        }
        Ok(self.steps.get(self.done))
    }

    /// Takes the next step, and says whether there was one.
    pub fn forward(&mut self, budget: &Budget) -> Result<bool, Halt> {
        let Some(step) = self.next_step(budget)? else {
            return Ok(false);
        };
        let (place, replacement) = (step.position..step.end(), step.replacement());
        self.splice(place, replacement.syllables());
        self.done += 1;
        Ok(true)
    }

    /// Undoes a step, and says whether there was one.
    pub fn back(&mut self) -> bool {
        let Some(step) = self.last_step().cloned() else {
            return false;
        };
        self.splice(
            step.position..step.position + step.replacement().syllables().len(),
            &step.replaced,
        );
        self.done -= 1;
        true
    }

    /// Takes a step of the caller's choice, and says whether it could be taken.
    pub fn take(&mut self, next: Move, budget: &Budget) -> Result<bool, Halt> {
        if !self.allows(next) {
            return Ok(false);
        }
        self.steps.truncate(self.done);
        self.make_step(next, budget)?;
        self.chosen_freely = self.steps.len();
        self.forward(budget)
    }

    /// The syllables that the strategy has already put in order, when it is about to take `step`.
    pub fn collected(&self, step: &Step) -> Range<usize> {
        match self.strategy {
            _ if self.done < self.chosen_freely => 0..0,
            _ if step.power_relation.is_some() => 0..step.position,
            Strategy::FromLeft => 0..step.position,
            Strategy::FromRight => step.end()..self.word_length(),
            Strategy::ToLeft => {
                let in_place =
                    |p: &usize| self.syllable(*p).generator <= step.replaced[1].generator;
                0..(0..step.position).take_while(in_place).count()
            }
        }
    }

    fn make_step(&mut self, next: Move, budget: &Budget) -> Result<(), Halt> {
        budget.poll()?;
        budget.admit_steps(self.steps.len() + 1)?;
        budget.admit_word(self.word_length())?;
        let step = match next {
            Move::Pair(position) => {
                let pair = [position, position + 1].map(|p| self.syllable(p).clone());
                Some(self.rules.rewrite(position, pair, budget)?)
            }
            Move::Power(position) => {
                self.rules
                    .reduce(position, self.syllable(position).clone(), budget)?
            }
        };
        self.steps.extend(step);
        Ok(())
    }

    fn splice(&mut self, range: Range<usize>, syllables: &[Syllable]) {
        while self.front.len() < range.end {
            self.front.extend(self.back.pop());
        }
        self.back.extend(self.front.drain(range.end..).rev());
        self.front.truncate(range.start);
        self.front.extend_from_slice(syllables);
    }
}
