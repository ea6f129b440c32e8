//! `nilscope eval`, which streams: memory does not grow with the number of lines.

use std::io::{self, BufRead, BufReader, Read};

use super::Failure;
use super::arguments::{EvalArguments, EvalFormat};
use super::commands::{Commands, Done};
use crate::base::limits::MAX_FILE_BYTES;
use crate::base::problem::Problem;
use crate::base::text::escape_controls;
use crate::groups::group::Group;
use crate::language::expr::{ElementStyle, Environment, Outcome, Scope, Value, assigned_names};
use crate::language::notation::Dialect;
use crate::report::{value_json, value_latex};

struct Session<'s> {
    group: &'s Group,
    scope: Scope,
    arguments: &'s EvalArguments,
    generators: &'s [String],
}

impl Commands<'_> {
    pub fn eval(&mut self, arguments: &EvalArguments) -> Done {
        let reads_input = arguments.expressions.is_empty() && !arguments.questions;
        if reads_input {
            let way_on = "give the expressions as arguments";
            super::source::keep_input_for("the expressions", &arguments.group.name, way_on)?;
        }
        let loaded = self.loaded(&arguments.group.name)?;
        let (lacks_values, questions) = (!loaded.unvalued.is_empty(), loaded.questions.clone());
        let ((preset, group), expressions) = (self.in_symbols(loaded)?, &arguments.expressions);
        let mut scope = preset.scope(
            Environment::elements(&group, &self.budget.renewed()).rational_if(arguments.rational),
        );
        scope.lacks_values = lacks_values;
        let mut session = Session {
            group: &group,
            scope,
            arguments,
            generators: self.generators(&preset),
        };
        if reads_input {
            return self.eval_input(&mut session);
        } else if arguments.questions {
            self.eval_questions(&mut session, &questions)?;
        }
        for (number, expression) in (1..).zip(expressions) {
            if expression.trim().is_empty() {
                return Err(Problem::new(format!("expression {number} is empty")).into());
            }
            self.eval_line(&mut session, expression, &format!("expression {number}"), 1)?;
        }
        Ok(())
    }

    /// A line that fails is reported, and the next ones are still answered.
    fn eval_questions(&mut self, session: &mut Session, questions: &[String]) -> Done {
        if questions.is_empty() {
            return Err(Problem::new("this group has brought no questions")
                .help("they come from a file or a session of GAP")
                .into());
        }
        let comment = if session.arguments.format == EvalFormat::Latex {
            '%'
        } else {
            '#'
        };
        for line in questions {
            if session.arguments.format != EvalFormat::Json {
                let shown = self
                    .dialect
                    .prose(&escape_controls(line.trim_start_matches("# ")));
                self.print(&format!("{comment} {shown}\n"))?;
            }
            self.out.flush()?;
            match self.eval_line(session, line, "the question", 1) {
                Err(Failure::Input(problem)) => {
                    assigned_names(line)
                        .iter()
                        .for_each(|(name, _)| session.scope.mark_failed(name, &problem));
                    super::parameters::note(&format!("no answer: {}", problem.on_one_line()));
                }
                done => done?,
            }
        }
        Ok(())
    }

    fn eval_input(&mut self, session: &mut Session) -> Done {
        let (mut input, mut line) = (BufReader::with_capacity(1 << 16, io::stdin()), Vec::new());
        for number in 1.. {
            // A program that waits for each answer gets it; a file is not slowed down.
            if input.buffer().is_empty() {
                self.out.flush()?;
            }
            line.clear();
            match input
                .by_ref()
                .take(MAX_FILE_BYTES as u64 + 1)
                .read_until(b'\n', &mut line)?
            {
                0 => break,
                1..=MAX_FILE_BYTES => self.eval_line(
                    session,
                    // The strict check is many times faster, and nearly always passes.
                    str::from_utf8(&line)
                        .map_or_else(|_| String::from_utf8_lossy(&line), Into::into)
                        .trim_end(),
                    "standard input",
                    number,
                )?,
                _ => {
                    return Err(Problem::new(format!(
                        "line {number} passes the limit of {} MiB",
                        MAX_FILE_BYTES >> 20
                    ))
                    .into());
                }
            }
        }
        Ok(())
    }

    fn eval_line(
        &mut self,
        session: &mut Session,
        line: &str,
        source: &str,
        number: usize,
    ) -> Done {
        let budget = self.budget.renewed();
        let (arguments, generators) = (session.arguments, session.generators);
        let context = Environment::elements(session.group, &budget)
            .rational_if(arguments.rational)
            .explaining(arguments.explain);
        let ran = session.scope.run_each(line, context, |outcome, scope| {
            budget.restart();
            print(&outcome, scope, arguments, generators, self.out).map_err(Failure::from)
        });
        ran.map_err(|failure| match failure {
            Failure::Input(problem) => problem.located(source, line, number).into(),
            other => other,
        })
    }
}

fn print(
    outcome: &Outcome,
    scope: &Scope,
    arguments: &EvalArguments,
    generators: &[String],
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let ascii =
        |math: crate::language::notation::Math| Dialect::Ascii.write(&math.named(generators));
    let explanation = outcome
        .explanation
        .as_ref()
        .filter(|_| arguments.explain || outcome.value == Value::Fail);
    let reasons: Vec<String> = explanation
        .iter()
        .flat_map(|reason| [&reason.line].into_iter().chain(&reason.details))
        .cloned()
        .map(ascii)
        .collect();
    for note in &outcome.notes {
        io::Write::write_fmt(
            &mut io::stderr(),
            format_args!("note: {}\n", Dialect::Ascii.prose(note)),
        )?;
    }
    match (arguments.format, &outcome.value) {
        _ if outcome.assigned => {}
        (EvalFormat::Json, value) => {
            let mut json = value_json(value, &scope.names, generators);
            if let [reason, details @ ..] = &reasons[..] {
                (json["reason"], json["details"]) = (reason.clone().into(), details.into());
            }
            return writeln!(out, "{json}");
        }
        (EvalFormat::Latex, value) => {
            writeln!(out, "{}", value_latex(value, &scope.names, generators))?
        }
        (_, Value::Text(lines)) => lines
            .iter()
            .try_for_each(|line| writeln!(out, "{}", Dialect::Ascii.prose(line)))?,
        (EvalFormat::Text, value) => writeln!(
            out,
            "{}",
            ascii(value.written(ElementStyle::Word, &scope.names))
        )?,
        (EvalFormat::Vector, value) => writeln!(
            out,
            "{}",
            ascii(value.written(ElementStyle::Vector, &scope.names))
        )?,
    }
    if arguments.explain && arguments.format != EvalFormat::Json {
        let comment = if arguments.format == EvalFormat::Latex {
            '%'
        } else {
            '#'
        };
        return reasons
            .iter()
            .try_for_each(|reason| writeln!(out, "{comment} {reason}"));
    }
    reasons
        .iter()
        .take(1)
        .filter(|_| outcome.value == Value::Fail)
        .try_for_each(|reason| {
            io::Write::write_fmt(&mut io::stderr(), format_args!("note: {reason}\n"))
        })
}
