//! What a walkthrough plays, and how all of it is written out.

use std::sync::{Arc, Mutex};

use super::style::{TraceFormat, TraceStyle};
use super::trace::{Collection, frame_lines};
use crate::base::index::Triple;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Preset, Subject, Walkthrough};
use crate::groups::collect::{
    Rules, StackState, StepSize, Strategy, Survey, Syllable, Trace, collect_symbolic,
};
use crate::groups::group::Group;
use crate::groups::hall::{Operation, formulas, generic_tower};
use crate::language::expr::Environment;
use crate::language::notation::{Dialect, Math, overlap_sides};
use crate::language::parameters::assignments;
use crate::language::worksheet::replay;
use serde_json::json;

/// The paper's program is played in the symbols t_ijk up to the paper's length.
const GENERIC_STACK: usize = 5;

pub const IN_THE_COVER: &str =
    "This is the cover's collection. The power relations come afterwards.";

pub(super) fn overlap_verdict(holds: bool) -> &'static str {
    match holds {
        true => "One normal form: this overlap holds.",
        false => "One word, two normal forms: the presentation is inconsistent.",
    }
}

pub enum Show {
    Word(Collection, Mutex<Trace>),
    Overlap(Triple, [Trace; 2]),
    Stack {
        frames: Vec<StackState>,
        agrees: bool,
        /// The group is a quotient, whose power relations the program does not apply.
        is_the_covers: bool,
    },
}

impl Show {
    /// `context` holds the calculator's lines, whose names the word may use.
    pub fn new(
        what: &Walkthrough,
        preset: &Preset,
        context: &[String],
        group: Option<&Group>,
        budget: &Budget,
    ) -> Result<Self, Problem> {
        let (t, budget) = (&preset.presentation, &budget.renewed());
        if what.subject == Subject::CollectSymbolic {
            let tower = match (t.length(), group) {
                (length @ ..=GENERIC_STACK, _) => {
                    generic_tower(length, budget).map_err(Problem::new)?
                }
                (_, group) => group
                    .ok_or_else(|| Problem::new("the program needs a consistent presentation"))?
                    .tower(),
            };
            let (frames, product) = (
                collect_symbolic(tower, budget)?,
                formulas(tower, Operation::Product, budget)?,
            );
            let agrees = frames
                .last()
                .is_some_and(|last| last.vector.iter().zip(&product).all(|(v, p)| **v == p.poly));
            return Ok(Show::Stack {
                frames,
                agrees,
                is_the_covers: !preset.modulo.is_empty(),
            });
        }
        let read = |group| {
            let words = Environment::words(t, group, budget);
            let mut scope = replay(preset.bare_scope(), context, words, |_, _| {});
            budget.restart();
            let word = scope.word(&what.word, words)?;
            Ok::<_, Problem>((word, scope.names))
        };
        // Only syllable steps can keep a family's parameters as symbols.
        let member = group.map(Group::member);
        let mut group = group
            .filter(|_| preset.family.is_some())
            .or(member.as_ref());
        if what.steps == StepSize::Letter
            && group.is_some_and(|group| group.family().is_some())
            && !read(member.as_ref())?.0.is_symbolic()
        {
            group = member.as_ref();
        }
        let (word, names) = read(group)?;
        if what.subject == Subject::Overlap {
            let letters = word.syllables().iter().rev().map(|s| {
                if *s == Syllable::letter(s.generator) {
                    s.generator.number()
                } else {
                    0
                }
            });
            let triple = letters
                .collect::<Vec<_>>()
                .try_into()
                .ok()
                .and_then(|numbers| Triple::numbered(numbers, t.length()));
            let triple = triple.ok_or_else(|| {
                Problem::new("an overlap is three falling generators, such as g3*g2*g1")
            })?;
            return Ok(Show::Overlap(
                triple,
                Trace::of_overlap(
                    triple,
                    &Rules::letters(Arc::new(t.clone())).reducing_in(group)?,
                    budget,
                )?,
            ));
        }
        let size = if word.is_symbolic() {
            StepSize::Syllable
        } else {
            what.steps
        };
        let collection = Collection {
            strategy: what.strategy,
            values: (preset.family.as_ref())
                .filter(|_| group.and_then(Group::family).is_none())
                .map(|family| assignments(family.parameters())),
            ..Collection::new(word, names, t, group, size, budget)?
        };
        let trace = Mutex::new(collection.trace());
        Ok(Show::Word(collection, trace))
    }

    /// With the title and the notes, if the walkthrough has any.
    pub fn write(
        &self,
        what: &Walkthrough,
        style: TraceStyle,
        budget: &Budget,
    ) -> Result<String, Problem> {
        let parts = match self {
            Show::Word(collection, _) => {
                vec![collection.write(collection.trace(), &what.step_notes, style, budget)?]
            }
            Show::Overlap(triple, sides) => {
                let side = |(trace, heading): (&Trace, Math)| {
                    let collection = Collection::of_side(trace);
                    Ok(style.remark(&(Math::text("Bracketed as ") + heading))
                        + &collection.write(trace.clone(), &what.step_notes, style, budget)?)
                };
                let mut parts = sides
                    .iter()
                    .zip(overlap_sides(*triple))
                    .map(side)
                    .collect::<Result<Vec<_>, Problem>>()?;
                let outcomes: Vec<_> = self
                    .surveys(budget)
                    .into_iter()
                    .map(|survey| survey.outcome)
                    .collect();
                parts[1] += &style.paragraph(overlap_verdict(outcomes[0] == outcomes[1]));
                parts
            }
            Show::Stack { frames, .. } => {
                let frame = |step: usize| {
                    style.frame(
                        step,
                        &frame_lines(&frames[step], None),
                        what.step_notes.get(&step),
                    )
                };
                (0..frames.len()).map(frame).collect()
            }
        };
        if style.format != TraceFormat::Json {
            let caveat = match self {
                Show::Stack {
                    is_the_covers: true,
                    ..
                } => style.paragraph(IN_THE_COVER),
                _ => String::new(),
            };
            let text = style.heading(&what.title)
                + &style.paragraph(&what.note)
                + &caveat
                + &parts.join("\n");
            return Ok(style.needs(what).to_string() + &text);
        }
        let parsed = || {
            parts
                .iter()
                .map(|part| serde_json::from_str(part).unwrap_or_default())
                .collect::<Vec<serde_json::Value>>()
        };
        let mut whole = match self {
            Show::Word(..) if what.title.is_empty() && what.note.is_empty() => {
                return Ok(parts.concat());
            }
            Show::Word(..) => parsed().remove(0),
            Show::Overlap(..) => json!({ "sides": parsed() }),
            Show::Stack { .. } => json!({ "frames": parsed() }),
        };
        (whole["title"], whole["note"]) = (
            Dialect::Ascii.prose(&what.title).into(),
            Dialect::Ascii.prose(&what.note).into(),
        );
        Ok(super::pretty(&whole))
    }

    /// For a word, one for each strategy. For an overlap, one for each side.
    pub fn surveys(&self, budget: &Budget) -> Vec<Survey> {
        let traces = match self {
            Show::Word(collection, _) => Strategy::ALL
                .map(|s| Trace::new(&collection.word, collection.rules.clone(), s))
                .to_vec(),
            Show::Overlap(_, sides) => sides.to_vec(),
            Show::Stack { .. } => Vec::new(),
        };
        traces
            .into_iter()
            .map(|trace| Survey::of(trace, &budget.brief()))
            .collect()
    }
}
