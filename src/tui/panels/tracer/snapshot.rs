//! One moment of a collection, as rows that are ready to be drawn.

use std::sync::PoisonError;

use super::show::Show;
use crate::collect::{Frame, Rule, Syllable, Trace};
use crate::limits::{Budget, Halt};
use crate::notation::{Atom, Mark, Math, Speller, syllable};
use crate::poly::Names;
use crate::report::{Collection, explain};

/// How many earlier words are kept in view, and how many syllables on each side of the action.
const HISTORY: usize = 60;
const REACH: usize = 40;
const CURRENT_REACH: usize = 400;

/// Which moment of a show is wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Moment {
    Step(usize),
    /// After these rewritings, with the cursor on the pair nearest to this position.
    Practice {
        moves: Vec<usize>,
        cursor: usize,
    },
}

#[derive(Default)]
pub struct Snapshot {
    pub sides: Vec<Side>,
    /// For the paper's program.
    pub lines: Vec<Math>,
    pub step: usize,
    pub at_end: bool,
    /// In practice: the pairs that are out of order, the chosen one and the strategy's.
    pub choices: Vec<usize>,
    pub cursor: Option<usize>,
    pub hint: Option<usize>,
}

pub struct Side {
    /// The current word is last.
    pub rows: Vec<WordRow>,
    /// What there is to say at the normal form, or the limit that was reached.
    pub ending: Option<Result<&'static str, Halt>>,
}

pub struct WordRow {
    pub step: usize,
    pub syllables: Vec<Math>,
    pub focus: usize,
    /// Whether syllables are left out before and after.
    pub cut: [bool; 2],
    /// The next step's rule, and its explanation.
    pub rule: Option<(Rule, Math)>,
}

impl Show {
    pub fn snapshot(&self, moment: &Moment, budget: &Budget) -> Snapshot {
        let budget = &budget.brief();
        let (target, mut snapshot) = (
            if let Moment::Step(step) = moment {
                *step
            } else {
                0
            },
            Snapshot::default(),
        );
        match (self, moment) {
            (Show::Word(collection, _), Moment::Practice { moves, cursor }) => {
                let mut trace = collection.trace();
                let moved = moves
                    .iter()
                    .try_for_each(|position| trace.rewrite_at(*position, budget).map(drop));
                snapshot.choices = (0..trace.word_length())
                    .filter(|position| trace.is_out_of_order(*position))
                    .collect();
                snapshot.cursor = snapshot
                    .choices
                    .iter()
                    .copied()
                    .min_by_key(|position| position.abs_diff(*cursor));
                snapshot.hint = trace.suggestion();
                let step = trace.steps_done();
                let chosen = moved.and_then(|()| {
                    snapshot
                        .cursor
                        .map_or(Ok(false), |cursor| trace.rewrite_at(cursor, budget))
                });
                let mut side = side(&mut trace, step, Some(collection), budget);
                side.ending = chosen.err().map(Err).or(side.ending);
                snapshot.sides.push(side);
            }
            (Show::Word(collection, trace), _) => {
                let mut trace = trace.lock().unwrap_or_else(PoisonError::into_inner);
                snapshot
                    .sides
                    .push(side(&mut trace, target, Some(collection), budget));
            }
            (Show::Overlap(_, sides), _) => {
                snapshot.sides = sides
                    .clone()
                    .map(|mut trace| side(&mut trace, target, None, budget))
                    .into()
            }
            (Show::Stack { frames, .. }, _) => {
                let step = target.min(frames.len() - 1);
                let lines = frame_lines(
                    &frames[step],
                    step.checked_sub(1).map(|before| &frames[before]),
                );
                return Snapshot {
                    lines,
                    step,
                    at_end: step + 1 == frames.len(),
                    ..snapshot
                };
            }
        }
        let step = snapshot
            .sides
            .iter()
            .filter_map(|side| side.rows.last())
            .map(|row| row.step)
            .max()
            .unwrap_or(0);
        Snapshot {
            step,
            at_end: snapshot.sides.iter().all(|side| side.ending.is_some()),
            ..snapshot
        }
    }
}

fn side(
    trace: &mut Trace,
    target: usize,
    collection: Option<&Collection>,
    budget: &Budget,
) -> Side {
    let names = collection.map_or(Names::NONE, |collection| &collection.names);
    while trace.steps_done() > target && trace.back() {}
    while trace.steps_done() < target && trace.forward(budget) == Ok(true) {}
    let ending = match trace.next_step(budget) {
        Ok(Some(_)) => None,
        Ok(None) => {
            Some(Ok(collection.map_or("", |collection| {
                collection.conclusion(&trace.word())
            })))
        }
        Err(halt) => Some(Err(halt)),
    };
    let mut rows = vec![word_row(trace, names, true)];
    while rows.len() <= HISTORY && budget.poll().is_ok() && trace.back() {
        rows.push(word_row(trace, names, false));
    }
    rows.reverse();
    Side { rows, ending }
}

fn word_row(trace: &Trace, names: &Names, is_current: bool) -> WordRow {
    let (next, last) = (trace.known_next_step(), trace.last_step());
    let fresh = last.filter(|_| is_current).map_or(0..0, |step| {
        step.position..step.position + step.replacement().syllables().len()
    });
    let collected = next.map_or(
        if trace.suggestion().is_none() {
            0..usize::MAX
        } else {
            0..0
        },
        |step| trace.collected(step),
    );
    let (centre, reach) = (
        next.or(last).map_or(0, |step| step.position),
        if is_current { CURRENT_REACH } else { REACH },
    );
    let shown = centre.saturating_sub(reach)..(centre + reach).min(trace.word_length());
    let (mut syllables, mut focus) = (Vec::new(), 0);
    for position in shown.clone() {
        let mark = match () {
            () if fresh.contains(&position) && next.is_some() => Mark::Fresh,
            () if collected.contains(&position) && is_current => Mark::Collected,
            () => Mark::Plain,
        };
        let written = |part: &Syllable| {
            (!part.exponent.is_zero()).then(|| syllable(part, names).marked(mark))
        };
        match next {
            // A letter step shows the two letters that it takes out of their syllables.
            Some(step) if position == step.position => {
                let pair = crate::notation::word(&step.left_side(), names).marked(if is_current {
                    Mark::Pair
                } else {
                    Mark::PastPair
                });
                syllables.extend(written(&step.remainders()[0]));
                focus = syllables.len();
                syllables.push(pair);
            }
            Some(step) if position == step.position + 1 => {
                syllables.extend(written(&step.remainders()[1]))
            }
            _ => syllables.extend(written(trace.syllable(position))),
        }
    }
    if syllables.is_empty() {
        syllables.push(Atom::Identity.into());
    }
    let cut = [shown.start > 0, shown.end < trace.word_length()];
    WordRow {
        step: trace.steps_done(),
        syllables,
        focus,
        cut,
        rule: next.map(|step| (step.rule, explain(step, names))),
    }
}

fn frame_lines(frame: &Frame, before: Option<&Frame>) -> Vec<Math> {
    let stack = frame
        .stack
        .iter()
        .rev()
        .map(|entry| syllable(entry, Names::NONE));
    let mut lines = vec![
        frame.popped.as_ref().map_or(Math::text("start"), |popped| {
            Math::text("popped  ") + syllable(popped, Names::NONE).marked(Mark::Pair)
        }),
        Math::text("stack, top first:  ")
            + Math::joined(stack, Atom::Comma).or(Math::text("empty")),
    ];
    lines.extend(frame.vector.iter().enumerate().map(|(place, exponent)| {
        let changed = before.is_some_and(|before| before.vector[place] != *exponent);
        let name = Math::from(Atom::Symbol(
            if frame.stack.is_empty() { "p" } else { "v" },
            vec![place + 1],
        ));
        name.marked(if changed { Mark::Fresh } else { Mark::Plain })
            + Atom::Equals
            + Speller::PLAIN.polynomial(exponent)
    }));
    lines
}
