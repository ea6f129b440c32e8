//! The steps of a walkthrough, each with its rule, its note and its picture.

use super::Page;
use crate::algebra::poly::Names;
use crate::base::index::Triple;
use crate::base::limits::Halt;
use crate::base::problem::Problem;
use crate::base::text::counted;
use crate::formats::html::{self, Column, Figure, Markup, StepRow, Stepper};
use crate::formats::preset::Walkthrough;
use crate::groups::collect::{StackState, Step, Syllable, Trace, Word};
use crate::language::notation::{Atom, Mark, Math, overlap_sides, syllable, word};
use crate::report::{Collection, Picture, Show, explain, frame_lines};

/// The limits for one list of steps. The budget's factor multiplies them.
const MOST_STEPS: usize = 300;
const MOST_BYTES: usize = 1 << 20;
const LINES_FOR_STEPS: usize = 6;

pub fn legend() -> Markup {
    let sample = |text: &str, mark| html::formula(&Math::text(text).marked(mark));
    (Markup::text("Each step rewrites the ")
        + sample("pair in the box", Mark::Pair)
        + Markup::text(". What the step before has written is ")
        + sample("underlined", Mark::Fresh)
        + Markup::text("."))
    .remark()
}

/// As many steps as the limits allow.
struct Played {
    steps: Vec<StepRow>,
    /// The normal form, if it was reached.
    end: Option<Word>,
}

impl Page<'_> {
    pub(super) fn walkthrough(&self, what: &Walkthrough) -> Result<Markup, Problem> {
        let show = Show::new(
            what,
            self.preset,
            &self.preset.definitions(),
            self.group,
            self.budget,
        )?;
        let task = self.formula(task(&show)).paragraph();
        if self.blanks {
            return Ok(task + html::room_to_write(LINES_FOR_STEPS));
        }
        let stepper = match &show {
            Show::Word(collection, _) => self.collection(collection, what)?,
            Show::Overlap(triple, sides) => self.overlap(*triple, sides, what)?,
            Show::Stack { frames, agrees, .. } => self.program(frames, *agrees, what),
        };
        Ok(task + stepper.markup())
    }

    fn has_room(&self, steps: usize, bytes: usize) -> bool {
        let factor = self.budget.factor();
        steps <= MOST_STEPS.saturating_mul(factor) && bytes <= MOST_BYTES.saturating_mul(factor)
    }

    fn play(
        &self,
        mut trace: Trace,
        names: &Names,
        figure: impl Fn(&Word) -> Option<Figure>,
    ) -> Result<Played, Halt> {
        let (budget, mut steps, mut bytes) = (&self.budget.renewed(), Vec::new(), 0);
        while self.has_room(steps.len(), bytes) {
            let next = match trace.next_step(budget) {
                Ok(next) => next.cloned(),
                Err(halt) if halt == Halt::Cancelled || steps.is_empty() => return Err(halt),
                Err(_) => break,
            };
            let current = trace.word();
            let reason = next
                .as_ref()
                .map_or(Math::text("normal form"), |step| explain(step, names));
            let row = StepRow {
                state: self.formula(marked_word(
                    &current,
                    trace.last_step(),
                    next.as_ref(),
                    names,
                )),
                reason: self.formula(reason),
                note: Markup::default(),
                figure: figure(&current),
            };
            bytes += row.bytes();
            steps.push(row);
            if !trace.forward(budget)? {
                return Ok(Played {
                    steps,
                    end: Some(current),
                });
            }
        }
        Ok(Played { steps, end: None })
    }

    fn collection(&self, collection: &Collection, what: &Walkthrough) -> Result<Stepper, Problem> {
        let start = &collection.word;
        let figure = |picture: Picture, ending: &str| Figure {
            caption: self.formula(picture.caption() + Math::text(ending)),
            lattice: picture.lattice(),
        };
        let so_far = |current: &Word| Some(figure(Picture::of(start, current)?, " has arisen."));
        let Played { steps, end } = self.play(collection.trace(), &collection.names, so_far)?;
        let ending = match (&end, &collection.expected) {
            (Some(end), _) => {
                let count = counted(steps.len() - 1, "step");
                Markup::text(&format!("{count}. {}", collection.conclusion(end))).paragraph()
            }
            (None, Some(expected)) => {
                let result = word(expected.syllables(), &collection.names);
                let sentence = Math::text("The Hall polynomials give the normal form ")
                    + result
                    + Math::text(".");
                cut_short(steps.len()) + self.formula(sentence).paragraph()
            }
            (None, None) => cut_short(steps.len()),
        };
        let whole = end
            .as_ref()
            .or(collection.expected.as_ref())
            .and_then(|end| Picture::of(start, end));
        let stepper = Stepper {
            columns: vec![Column {
                steps,
                ..Column::default()
            }],
            overview: whole.map(|picture| figure(picture.under(start), " arises.")),
            ending,
            ..Stepper::default()
        };
        Ok(with_notes(stepper, what))
    }

    fn overlap(
        &self,
        triple: Triple,
        sides: &[Trace; 2],
        what: &Walkthrough,
    ) -> Result<Stepper, Problem> {
        let (mut stepper, mut ends) = (Stepper::default(), Vec::new());
        for (trace, bracketed) in sides.iter().zip(overlap_sides(triple)) {
            let Played { steps, end } = self.play(trace.clone(), Names::NONE, |_| None)?;
            ends.push(end.ok_or(steps.len()));
            let heading = self.formula(Math::text("Bracketed as ") + bracketed);
            stepper.columns.push(Column { heading, steps });
        }
        stepper.ending = match (&ends[0], &ends[1]) {
            (Err(shown), _) | (_, Err(shown)) => cut_short(*shown),
            (left, right) if left == right => {
                Markup::text("One normal form: this overlap holds.").paragraph()
            }
            _ => Markup::text("One word, two normal forms: the presentation is inconsistent.")
                .paragraph(),
        };
        Ok(with_notes(stepper, what))
    }

    fn program(&self, frames: &[StackState], agrees: bool, what: &Walkthrough) -> Stepper {
        let (mut steps, mut bytes, mut before) = (Vec::new(), 0, None);
        for frame in frames {
            if !self.has_room(steps.len(), bytes) {
                break;
            }
            let lines = frame_lines(frame, before.replace(frame)).into_iter();
            let state: Markup = lines.map(|line| self.formula(line).paragraph()).collect();
            bytes += state.bytes();
            steps.push(StepRow {
                state,
                ..StepRow::default()
            });
        }
        let ending = match agrees {
            _ if steps.len() < frames.len() => cut_short(steps.len()),
            true => Markup::text("The stack is empty, and the vector holds the Hall polynomials.")
                .paragraph(),
            false => {
                Markup::text("The stack is empty. These are Hall polynomials too, in another form.")
                    .paragraph()
            }
        };
        let columns = vec![Column {
            steps,
            ..Column::default()
        }];
        with_notes(
            Stepper {
                columns,
                has_tall_steps: true,
                overview: None,
                ending,
            },
            what,
        )
    }
}

fn task(show: &Show) -> Math {
    match show {
        Show::Word(collection, _) => {
            let (strategy, size) = (collection.strategy.phrase(), collection.rules.size().name());
            Math::text("Collect ")
                + word(collection.word.syllables(), &collection.names)
                + Math::text(format!(" {strategy}, by {size}s."))
        }
        Show::Overlap(triple, _) => {
            let [left, right] = overlap_sides(*triple);
            Math::text("Collect ")
                + left
                + Math::text(" and ")
                + right
                + Math::text(", and compare.")
        }
        Show::Stack { .. } => {
            Math::text("Multiply two elements in symbols, with a stack and a vector of exponents.")
        }
    }
}

fn cut_short(rows: usize) -> Markup {
    let last = rows.saturating_sub(1);
    Markup::text(&format!(
        "Cut short after step {last}: the rest passes the limit for a page, which --budget raises."
    ))
    .paragraph()
}

/// Each note goes to the first column that has its step. The others follow the ending.
fn with_notes(mut stepper: Stepper, what: &Walkthrough) -> Stepper {
    for (number, note) in &what.step_notes {
        match stepper
            .columns
            .iter_mut()
            .find_map(|column| column.steps.get_mut(*number))
        {
            Some(step) => step.note = Markup::prose(note),
            None => {
                let label = format!("A note on step {number}, which is not shown:");
                stepper.ending += Markup::text(&label).remark() + Markup::prose(note);
            }
        }
    }
    stepper
}

/// A letter step shows the two letters that it takes out of their syllables.
fn marked_word(current: &Word, last: Option<&Step>, next: Option<&Step>, names: &Names) -> Math {
    let fresh = last.map_or(0..0, |step| {
        step.position..step.position + step.replacement().syllables().len()
    });
    let written = |(position, whole): (usize, &Syllable)| {
        let mark = if fresh.contains(&position) {
            Mark::Fresh
        } else {
            Mark::Plain
        };
        let part = |part: &Syllable| match part.exponent.is_zero() {
            true => Math::default(),
            false => syllable(part, names).marked(mark),
        };
        match next {
            Some(step) if position == step.position => {
                let pair = word(&step.left_side(), names).marked(Mark::Pair);
                Math::joined([part(&step.remainders()[0]), pair], Atom::Then)
            }
            Some(step) if position + 1 == step.end() => part(&step.remainders()[1]),
            _ => part(whole),
        }
    };
    Math::joined(
        current.syllables().iter().enumerate().map(written),
        Atom::Then,
    )
    .or(Atom::Identity)
}
