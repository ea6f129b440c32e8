//! The walkthroughs and the exercises of a handout.

use super::Handout;
use super::group::binomials_in;
use super::paper::Row;
use crate::base::problem::Problem;
use crate::base::text::{counted, quoted};
use crate::formats::preset::Walkthrough;
use crate::groups::collect::{Rule, StackState, Step, Trace, Word};
use crate::groups::group::Group;
use crate::language::expr::Environment;
use crate::language::notation::{Atom, Equation, Mark, Math, overlap_sides, word};
use crate::report::show::overlap_verdict;
use crate::report::{Collection, Picture, Show, explain, frame_lines};

/// Ruled lines for a collection: one for each step, within these bounds.
const LINES_FOR_STEPS: [usize; 2] = [2, 16];
const LINES_FOR_AN_ANSWER: usize = 4;

/// The word, with the pair that the step rewrites marked.
fn with_its_pair(current: &Word, step: &Step, collection: &Collection) -> Math {
    let (before, rest) = current.syllables().split_at(step.position);
    let (pair, after) = rest.split_at(step.replaced.len());
    let parts = [
        (before, Mark::Plain),
        (pair, Mark::Pair),
        (after, Mark::Plain),
    ];
    let parts = parts.into_iter().filter(|(part, _)| !part.is_empty());
    Math::joined(
        parts.map(|(part, mark)| word(part, &collection.names).marked(mark)),
        Atom::Then,
    )
}

impl Handout<'_> {
    pub(super) fn walkthroughs(&mut self, group: Option<&Group>) -> Result<(), Problem> {
        let walkthroughs = &self.preset.walkthroughs;
        if !walkthroughs.is_empty() {
            self.paper.section("Walkthroughs");
        }
        for walkthrough in walkthroughs {
            let during = format!("the walkthrough {}", quoted(&walkthrough.title));
            self.walkthrough(walkthrough, group)
                .map_err(|problem| problem.during(during))?;
        }
        Ok(())
    }

    fn walkthrough(&mut self, what: &Walkthrough, group: Option<&Group>) -> Result<(), Problem> {
        let show = Show::new(
            what,
            self.preset,
            &self.preset.definitions(),
            group,
            self.budget,
        )?;
        self.paper.subsection(&what.title);
        self.paper.prose("", &what.note);
        match &show {
            Show::Word(collection, _) => self.collection(collection, what),
            Show::Overlap(triple, sides) => {
                let mut ends = Vec::new();
                for (side, bracketed) in sides.iter().zip(overlap_sides(*triple)) {
                    let (rows, end) = self.rows(&Collection::of_side(side), side.clone(), what)?;
                    self.say(
                        Math::text("Collect ")
                            + bracketed
                            + Math::text(", starting in the brackets."),
                    );
                    self.steps(&rows);
                    ends.push(end);
                }
                if !self.blanks {
                    self.paper.prose("", overlap_verdict(ends[0] == ends[1]));
                }
                Ok(())
            }
            Show::Stack { frames, .. } => {
                self.frames(frames, what);
                Ok(())
            }
        }
    }

    fn collection(&mut self, collection: &Collection, what: &Walkthrough) -> Result<(), Problem> {
        let (rows, end) = self.rows(collection, collection.trace(), what)?;
        let (start, size) = (&collection.word, collection.rules.size().name());
        let how = format!(" {}, by {size}s.", collection.strategy.phrase());
        self.say(
            Math::text("Collect ") + word(start.syllables(), &collection.names) + Math::text(how),
        );
        let shown = if self.blanks { &rows[..1] } else { &rows };
        let meaning = binomials_in(shown.iter().map(|row| &row.word));
        self.paper.prose("", meaning.unwrap_or_default());
        self.steps(&rows);
        if self.blanks {
            return Ok(());
        }
        let (steps, conclusion) = (counted(rows.len() - 1, "step"), collection.conclusion(&end));
        self.paper.prose("", &format!("{steps}. {conclusion}"));
        let picture = collection
            .expected
            .as_ref()
            .and_then(|end| Picture::of(start, end));
        if let Some(picture) = picture.filter(|picture| picture.area() != 0) {
            let picture = picture.under(start);
            self.paper.picture(&picture);
            self.say(picture.caption() + Math::text(" arises."));
        }
        Ok(())
    }

    /// With the normal form that they end in.
    fn rows<'w>(
        &self,
        collection: &Collection,
        mut trace: Trace,
        what: &'w Walkthrough,
    ) -> Result<(Vec<Row<'w>>, Word), Problem> {
        collection.check_limits(trace.clone(), &self.budget.brief())?;
        let mut rows = Vec::new();
        loop {
            let (step, current) = (
                trace.next_step(&self.budget.renewed())?.cloned(),
                trace.word(),
            );
            let written = match &step {
                Some(step) => with_its_pair(&current, step, collection),
                None => word(current.syllables(), &collection.names),
            };
            let rule = match &step {
                None => Math::text("normal form"),
                Some(step) if matches!(step.rule, Rule::Merge | Rule::Cancel | Rule::Commute) => {
                    Math::text(step.rule.name())
                }
                Some(step) => explain(step, &collection.names),
            };
            rows.push(Row {
                word: written.named(self.generators),
                rule: rule.named(self.generators),
                note: what
                    .step_notes
                    .get(&trace.steps_done())
                    .map_or("", |note| note),
            });
            if !trace.forward(self.budget)? {
                return Ok((rows, current));
            }
        }
    }

    fn steps(&mut self, rows: &[Row]) {
        match self.blanks {
            true => self.room_for(rows.len() - 1),
            false => self.paper.steps(rows),
        }
    }

    fn room_for(&mut self, steps: usize) {
        let [fewest, most] = LINES_FOR_STEPS;
        self.paper.room(steps.clamp(fewest, most));
    }

    /// Each pass of the paper's program, with the exponents that it changes.
    fn frames(&mut self, frames: &[StackState], what: &Walkthrough) {
        if self.blanks {
            self.paper.prose("", "Run the collection program. Write down the stack and the exponents after each pass.");
            return self.room_for(frames.len());
        }
        let mut shown = Vec::new();
        for (step, frame) in frames.iter().enumerate() {
            let lines = frame_lines(frame, step.checked_sub(1).map(|before| &frames[before]));
            let (stack, vector) = lines.split_at(2);
            let stack = Math::joined(stack.iter().cloned(), Atom::Text("; ".into()));
            self.paper
                .sentence(&format!("Step {step}."), &stack.named(self.generators));
            let is_at_an_end = step == 0 || step + 1 == frames.len();
            let changed = vector
                .iter()
                .filter(|line| is_at_an_end || line.0[0].mark == Mark::Fresh);
            let equations: Vec<_> = changed
                .map(|line| Equation {
                    left: Math(line.0[..1].to_vec()),
                    right: Math(line.0[1..].to_vec()),
                })
                .collect();
            if !equations.is_empty() {
                self.paper.equations(&equations);
            }
            self.paper
                .prose("", what.step_notes.get(&step).map_or("", |note| note));
            shown.extend(lines);
        }
        self.paper
            .prose("", binomials_in(shown.iter()).unwrap_or_default());
    }

    pub(super) fn exercises(&mut self, group: Option<&Group>) -> Result<(), Problem> {
        let exercises = &self.preset.exercises;
        if exercises.is_empty() {
            return Ok(());
        }
        self.paper.section("Exercises");
        let budget = &self.budget.renewed();
        let context = group.map(|group| Environment::elements(group, budget));
        let worksheet = context.map(|context| (self.preset.scope(context), context));
        for (number, exercise) in (1..).zip(exercises) {
            self.paper.question(number, &exercise.question);
            if self.blanks {
                self.paper.room(LINES_FOR_AN_ANSWER);
                continue;
            }
            self.paper.prose("Hint.", &exercise.hint);
            let Some((scope, context)) = &worksheet else {
                self.paper.prose(
                    "",
                    "There is no answer, since the presentation is inconsistent.",
                );
                continue;
            };
            budget.refill();
            let answer = exercise.solution(scope, *context);
            let answer = answer.map_err(|problem| {
                problem
                    .spanning(None)
                    .during(format!("the answer to exercise {number}"))
            })?;
            self.paper
                .sentence("Answer.", &answer.clone().named(self.generators));
            self.paper
                .prose("", binomials_in([&answer].into_iter()).unwrap_or_default());
        }
        // They come last, so that a student can try without them.
        if self.blanks && exercises.iter().any(|exercise| !exercise.hint.is_empty()) {
            self.paper.section("Hints");
            for (number, exercise) in (1..).zip(exercises) {
                self.paper
                    .prose(&format!("Exercise {number}."), &exercise.hint);
            }
        }
        Ok(())
    }
}
