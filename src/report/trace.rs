//! A collection written out, step by step.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::Arc;

use serde_json::json;

use super::style::{TraceFormat, TraceStyle};
use crate::algebra::poly::Names;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::base::text::counted;
use crate::groups::collect::{
    Rule, Rules, StackState, Step, StepSize, Strategy, Survey, Trace, Word,
};
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::language::expr::Elements;
use crate::language::notation::{
    Atom, Dialect, Link, Mark, Math, Speller, chain, rule, syllable, word,
};
use crate::language::prose;

/// What was popped, the stack and the vector. An exponent that differs from `before` is marked.
pub fn frame_lines(frame: &StackState, before: Option<&StackState>) -> Vec<Math> {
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

/// The name of a step's rule, and its equation.
pub fn explain(step: &Step, names: &Names) -> Math {
    let explained = Math::text(format!("{}: ", step.rule.name())) + rule(step, names);
    match &step.power_relation {
        Some(relation) if step.replaced != [relation.power()] => {
            explained
                + Math::text(", as ")
                + syllable(&relation.power(), names)
                + Atom::Equals
                + word(relation.value().syllables(), names)
        }
        _ => explained,
    }
}

/// A word ready to be collected.
#[derive(Clone, Debug)]
pub struct Collection {
    pub word: Word,
    pub names: Names,
    pub rules: Rules,
    pub strategy: Strategy,
    /// The normal form by the polynomials, unless the presentation is inconsistent.
    pub expected: Option<Word>,
    /// One side of an overlap has no verdict of its own, since that needs both sides.
    pub is_half_an_overlap: bool,
    /// The values of the parameters, if the steps hold for one member of a family.
    pub values: Option<String>,
}

impl Collection {
    /// Letter steps need integer exponents, and syllable steps a consistent presentation.
    pub fn new(
        word: Word,
        names: Names,
        t: &Presentation,
        group: Option<&Group>,
        size: StepSize,
        budget: &Budget,
    ) -> Result<Self, Problem> {
        let rules = match (size, group) {
            (StepSize::Letter, _) if word.is_symbolic() => {
                return Err(
                    Problem::new("a symbolic exponent is not a number of letters")
                        .help("take syllable steps"),
                );
            }
            (StepSize::Letter, _) => Rules::letters(Arc::new(t.clone())),
            (StepSize::Syllable, Some(group)) => Rules::syllables(group),
            (StepSize::Syllable, None) => {
                let problem = Problem::new(
                    "syllable steps use the polynomials, which need a consistent presentation",
                );
                return Err(problem.help("take letter steps"));
            }
        };
        let rules = rules.reducing_in(group)?;
        let value = group
            .map(|group| Elements { group, budget }.value_of(&word))
            .transpose()?;
        let expected = value.map(|value| Word::normal(&value.exponents()));
        Ok(Collection {
            word,
            names,
            rules,
            strategy: Strategy::default(),
            expected,
            is_half_an_overlap: false,
            values: None,
        })
    }

    /// For one side of an overlap, which `side` plays.
    pub(super) fn of_side(side: &Trace) -> Self {
        Collection {
            word: side.word(),
            names: Names::default(),
            rules: side.rules().clone(),
            strategy: Strategy::FromLeft,
            expected: None,
            is_half_an_overlap: true,
            values: None,
        }
    }

    pub fn trace(&self) -> Trace {
        Trace::new(&self.word, self.rules.clone(), self.strategy)
    }

    /// How the end of the collection compares with the polynomials.
    pub fn conclusion(&self, result: &Word) -> &'static str {
        match &self.expected {
            _ if self.is_half_an_overlap => "",
            Some(expected) if expected == result && self.rules.has_power_relations() => {
                "The Hall polynomials, reduced, give the same normal form."
            }
            Some(expected) if expected == result => {
                "The Hall polynomials give the same normal form."
            }
            Some(_) => "The Hall polynomials give ANOTHER normal form. Please report this.",
            None => "The presentation is inconsistent, so the result depends on the route.",
        }
    }

    /// A dry run, so that a limit is reported before anything is written.
    pub(super) fn check_limits(&self, trace: Trace, budget: &Budget) -> Result<(), Problem> {
        let survey = Survey::of(trace, budget);
        let printed = || budget.admit_printed(survey.lengths.iter().sum());
        let Err(halt) = survey
            .outcome
            .as_ref()
            .map_err(Halt::clone)
            .and_then(|_| printed())
        else {
            return Ok(());
        };
        let problem = Problem::from(halt.clone());
        let by_letters = halt.is_a_long_collection()
            && self.rules.size() == StepSize::Letter
            && self.expected.is_some();
        Err(if by_letters {
            problem.help("syllable steps swap whole powers at once: --steps syllable")
        } else {
            problem
        })
    }

    pub(super) fn write(
        &self,
        mut trace: Trace,
        notes: &BTreeMap<usize, String>,
        style: TraceStyle,
        budget: &Budget,
    ) -> Result<String, Problem> {
        self.check_limits(trace.clone(), &budget.brief())?;
        let (
            mut text,
            TraceStyle {
                format,
                dialect,
                generators,
            },
        ) = (Vec::new(), style);
        let mut rows = Rows {
            collection: self,
            format,
            dialect,
            generators,
            out: &mut text,
            latex: Vec::new(),
            by: None,
        };
        rows.open().map_err(Problem::new)?;
        loop {
            let step = trace.next_step(&budget.renewed())?.cloned();
            rows.row(
                trace.steps_done(),
                &trace.word(),
                step.as_ref(),
                notes.get(&trace.steps_done()),
            )
            .map_err(Problem::new)?;
            if !trace.forward(budget)? {
                rows.close(&trace.word(), trace.steps_done())
                    .map_err(Problem::new)?;
                return Ok(String::from_utf8_lossy(&text).into());
            }
        }
    }
}

struct Rows<'r> {
    generators: &'r [String],
    collection: &'r Collection,
    format: TraceFormat,
    dialect: Dialect,
    out: &'r mut dyn Write,
    latex: Vec<Link>,
    /// The step that led to the current word.
    by: Option<Step>,
}

impl Rows<'_> {
    /// LaTeX is written in pieces of about this many rows.
    const BATCH: usize = 100;

    fn open(&mut self) -> io::Result<()> {
        let (size, strategy) = (
            self.collection.rules.size().name(),
            self.collection.strategy,
        );
        let values = self.collection.values.iter();
        let at =
            String::from_iter(values.map(|values| format!(", at {}", self.dialect.prose(values))));
        let how = format!("Collection {}, by {size}s{at}.", strategy.phrase());
        match self.format {
            TraceFormat::Text if self.collection.rules.has_power_relations() => {
                writeln!(self.out, "{how} Each line rewrites what is in braces.")
            }
            TraceFormat::Text => writeln!(self.out, "{how} Each line rewrites the pair in braces."),
            TraceFormat::Markdown => {
                writeln!(self.out, "{how}\n\n| Step | Word | Rule |\n|---:|---|---|")
            }
            TraceFormat::Latex => writeln!(self.out, "% {how} Needs amsmath."),
            TraceFormat::Json => {
                let strategy = strategy.name();
                let verdict = if self.collection.is_half_an_overlap {
                    String::new()
                } else {
                    format!(r#" "consistent": {},"#, self.collection.expected.is_some())
                };
                writeln!(
                    self.out,
                    r#"{{"step_size": "{size}", "strategy": "{strategy}",{verdict} "steps": ["#
                )
            }
        }
    }

    /// `number` counts the steps that led to `current`, as the explorer and the notes do.
    fn row(
        &mut self,
        number: usize,
        current: &Word,
        step: Option<&Step>,
        note: Option<&String>,
    ) -> io::Result<()> {
        let generators = self.generators;
        let noted = |mut row: serde_json::Value| {
            note.into_iter()
                .for_each(|note| row["note"] = crate::base::text::ascii(note).into());
            row
        };
        let (names, syllables) = (&self.collection.names, current.syllables());
        let (whole, ascii) = (
            || word(syllables, names),
            |math: &Math| Dialect::Ascii.write(&math.clone().named(generators)),
        );
        let braced = |step: &Step| {
            let part = |part: &[_]| {
                if part.is_empty() {
                    Math::default()
                } else {
                    word(part, names)
                }
            };
            let pair = Atom::Bracket('{') + part(&step.replaced) + Atom::Bracket('}');
            Math::joined(
                [
                    part(&syllables[..step.position]),
                    pair,
                    part(&syllables[step.end()..]),
                ],
                Atom::Then,
            )
        };
        match (self.format, step) {
            (TraceFormat::Text, Some(step)) => {
                let [word, rule] = [braced(step), explain(step, names)]
                    .map(|math| self.dialect.write(&math.named(generators)));
                writeln!(self.out, "{number:>4}  {word:<36}  {rule}")
            }
            (TraceFormat::Text, None) => {
                writeln!(
                    self.out,
                    "   =  {}",
                    self.dialect.write(&whole().named(generators))
                )
            }
            (TraceFormat::Markdown, Some(step)) => {
                let (name, equation) = (step.rule.name(), ascii(&rule(step, names)));
                writeln!(
                    self.out,
                    "| {number} | `{}` | {name}: `{equation}` |",
                    ascii(&braced(step))
                )
            }
            (TraceFormat::Markdown, None) => {
                writeln!(self.out, "| | `{}` | normal form |", ascii(&whole()))
            }
            (TraceFormat::Json, Some(step)) => {
                let row = json!({
                    "word": ascii(&whole()),
                    "rule": step.rule.name(),
                    "position": step.position + 1,
                    "equation": ascii(&rule(step, names)),
                    "pair": ascii(&word(&step.replaced, names)),
                    "replacement": ascii(&word(step.replacement().syllables(), names)),
                });
                writeln!(self.out, "  {},", noted(row))
            }
            (TraceFormat::Json, None) => writeln!(
                self.out,
                "  {}",
                noted(json!({ "word": ascii(&whole()), "rule": null, "position": null }))
            ),
            (TraceFormat::Latex, _) => {
                let by = std::mem::replace(&mut self.by, step.cloned());
                let reason = by.as_ref().map(|by| match by.rule {
                    Rule::Merge | Rule::Cancel | Rule::Commute => {
                        Math::text(format!("({})", by.rule.name()))
                    }
                    _ => Math::text("(by ") + rule(by, names) + Math::text(")"),
                });
                self.latex.push(Link {
                    value: whole().named(generators),
                    reason: reason.map(|reason| reason.named(generators)),
                    remark: note.map(|note| format!("\\emph{{{}}}", prose::latex_inline(note))),
                });
                if step.is_none() || self.latex.len() == Self::BATCH {
                    self.out
                        .write_all(chain(&std::mem::take(&mut self.latex)).as_bytes())?;
                }
                Ok(())
            }
        }?;
        match (self.format, note) {
            (TraceFormat::Text, Some(note)) => {
                let paragraphs = prose::paragraphs_in(self.dialect, note);
                writeln!(
                    self.out,
                    "      Note: {}",
                    paragraphs.join("\n            ")
                )
            }
            (TraceFormat::Markdown, Some(note)) => {
                writeln!(self.out, "| | *{}* | |", prose::markdown_inline(note))
            }
            _ => Ok(()),
        }
    }

    fn close(&mut self, result: &Word, steps: usize) -> io::Result<()> {
        let ending = format!(
            "{}. {}",
            counted(steps, "step"),
            self.collection.conclusion(result)
        )
        .trim_end()
        .to_string();
        match self.format {
            TraceFormat::Text | TraceFormat::Latex => writeln!(self.out, "{ending}"),
            TraceFormat::Markdown => writeln!(self.out, "\n{ending}"),
            TraceFormat::Json => {
                let result = Dialect::Ascii.write(
                    &word(result.syllables(), &self.collection.names).named(self.generators),
                );
                writeln!(self.out, r#"], "result": {}}}"#, json!(result))
            }
        }
    }
}
