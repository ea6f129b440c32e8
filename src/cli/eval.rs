//! `nilscope eval`, which streams: memory does not grow with the number of lines.

use std::io::{self, BufRead, BufReader, Read};

use super::Failure;
use super::arguments::EvalFormat;
use super::commands::{Commands, Done};
use crate::expr::{Context, Form, Scope};
use crate::group::Group;
use crate::limits::MAX_FILE_BYTES;
use crate::notation::Dialect;
use crate::problem::Problem;
use crate::report::value_json;

struct Session<'s> {
    group: &'s Group,
    scope: Scope,
    format: EvalFormat,
}

impl Commands<'_> {
    pub fn eval(&mut self, name: &str, expressions: &[String], format: EvalFormat) -> Done {
        let (preset, group) = self.consistent(name)?;
        let scope = preset.scope(Context::elements(&group, &self.budget.brief()));
        let mut session = Session {
            group: &group,
            scope,
            format,
        };
        if expressions.is_empty() {
            return self.eval_input(&mut session);
        }
        for (number, expression) in (1..).zip(expressions) {
            if expression.trim().is_empty() {
                return Err(Problem::new(format!("expression {number} is empty")).into());
            }
            self.eval_line(&mut session, expression, &format!("expression {number}"), 1)?;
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
                    String::from_utf8_lossy(&line).trim_end(),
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
        let context = Context::elements(session.group, &budget);
        let ran = session.scope.run_each(line, context, |outcome, scope| {
            budget.restart();
            let written = |form| Dialect::Ascii.write(&outcome.value.written(form, &scope.names));
            match session.format {
                _ if outcome.assigned => Ok(()),
                EvalFormat::Text => writeln!(self.out, "{}", written(Form::Word)),
                EvalFormat::Vector => writeln!(self.out, "{}", written(Form::Vector)),
                EvalFormat::Json => {
                    writeln!(self.out, "{}", value_json(&outcome.value, &scope.names))
                }
            }
            .map_err(Failure::from)
        });
        ran.map_err(|failure| match failure {
            Failure::Input(problem) => problem.located(source, line, number).into(),
            other => other,
        })
    }
}
