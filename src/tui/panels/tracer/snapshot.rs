//! One moment of a collection, as rows that are ready to be drawn.

use std::sync::PoisonError;

use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::groups::collect::{Move, Rule, Syllable, Trace, Word};
use crate::language::notation::{Atom, Mark, Math, syllable};
use crate::report::{Collection, Picture, Show, explain, frame_lines};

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
        moves: Vec<Move>,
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
    /// In practice: the pairs that are out of order or else the powers to reduce, the chosen one,
    /// and the position of the strategy's.
    pub choices: Vec<Move>,
    pub cursor: Option<Move>,
    pub hint: Option<usize>,
    pub outcomes: Vec<Choice>,
}

/// A step that may be taken next.
pub struct Choice {
    pub taken: Move,
    pub rule: Math,
    pub word: Word,
}

/// The word with only the pair under the cursor marked.
fn asking(word: &Word, chosen: Move, step: usize, names: &Names) -> WordRow {
    let (cursor, end) = (chosen.position(), chosen.position() + chosen.width());
    let all = word.syllables();
    let shown = cursor.saturating_sub(CURRENT_REACH)..all.len().min(cursor + CURRENT_REACH);
    let written = |position: usize| match position {
        _ if position == cursor => {
            crate::language::notation::word(&all[cursor..end], names).marked(Mark::Pair)
        }
        _ => syllable(&all[position], names),
    };
    let syllables = shown
        .clone()
        .filter(|position| !(cursor + 1..end).contains(position))
        .map(written)
        .collect();
    WordRow {
        step,
        syllables,
        focus: cursor - shown.start,
        cut: [shown.start > 0, shown.end < all.len()],
        rule: None,
    }
}

pub struct Side {
    /// The current word is last.
    pub rows: Vec<WordRow>,
    /// The current word as a lattice path, if it can be drawn so.
    pub picture: Option<Picture>,
    pub word: Word,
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

impl Snapshot {
    pub fn of(show: &Show, moment: &Moment, budget: &Budget) -> Snapshot {
        let budget = &budget.brief();
        let (target, mut snapshot) = (
            if let Moment::Step(step) = moment {
                *step
            } else {
                0
            },
            Snapshot::default(),
        );
        match (show, moment) {
            (Show::Word(collection, _), Moment::Practice { moves, cursor }) => {
                let mut trace = collection.trace();
                let moved = moves
                    .iter()
                    .try_for_each(|next| trace.take(*next, budget).map(drop));
                let length = trace.word_length();
                let allowed = |kind: fn(usize) -> Move| {
                    Vec::from_iter((0..length).map(kind).filter(|next| trace.allows(*next)))
                };
                let (pairs, powers) = (allowed(Move::Pair), allowed(Move::Power));
                (snapshot.cursor, snapshot.choices) = match (&pairs[..], &powers[..]) {
                    ([], []) => (None, Vec::new()),
                    ([], _) => (Some(Move::Power((length - 1).min(*cursor))), powers.clone()),
                    _ => (Some(Move::Pair((length - 2).min(*cursor))), pairs.clone()),
                };
                // What each right choice makes of the word, as far as anybody would type it.
                for &taken in pairs
                    .iter()
                    .chain(&powers)
                    .filter(|_| trace.word_length() <= CURRENT_REACH)
                {
                    let mut after = trace.clone();
                    if after.take(taken, budget) == Ok(true) {
                        let rule = after
                            .last_step()
                            .map(|step| explain(step, &collection.names))
                            .unwrap_or_default();
                        snapshot.outcomes.push(Choice {
                            taken,
                            rule,
                            word: after.word(),
                        });
                    }
                }
                snapshot.hint = trace.suggestion().map(Move::position);
                let step = trace.steps_done();
                let mut side = side(&mut trace, step, Some(collection), budget);
                // The question would answer itself if the next pair and its rule were shown.
                if let (Some(row), Some(cursor)) = (side.rows.last_mut(), snapshot.cursor) {
                    *row = asking(&side.word, cursor, step, &collection.names);
                }
                side.ending = moved.err().map(Err).or(side.ending);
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
    let current = trace.word();
    let picture = collection.and_then(|collection| Picture::of(&collection.word, &current));

    let mut rows = vec![word_row(trace, names, true)];
    while rows.len() <= HISTORY && budget.poll().is_ok() && trace.back() {
        rows.push(word_row(trace, names, false));
    }
    rows.reverse();
    Side {
        rows,
        ending,
        picture,
        word: current,
    }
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
                let pair = crate::language::notation::word(&step.left_side(), names).marked(
                    if is_current {
                        Mark::Pair
                    } else {
                        Mark::PastPair
                    },
                );
                syllables.extend(written(&step.remainders()[0]));
                focus = syllables.len();
                syllables.push(pair);
            }
            Some(step) if position + 1 == step.end() => {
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
