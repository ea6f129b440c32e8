//! `nilscope eval`, which streams: memory does not grow with the number of lines.

use std::io::{self, BufRead, BufReader, Read};

use serde_json::json;

use super::arguments::EvalFormat;
use super::commands::{Commands, Done};
use crate::expr::{Elements, Member, Outcome, Scope};
use crate::group::Group;
use crate::limits::MAX_FILE_BYTES;
use crate::notation::{Dialect, Speller};
use crate::poly::Names;
use crate::problem::Problem;

struct Session<'s> {
    group: &'s Group,
    scope: Scope<Member>,
    format: EvalFormat,
}

impl Commands<'_> {
    pub fn eval(&mut self, name: &str, expressions: &[String], format: EvalFormat) -> Done {
        let (preset, group) = self.consistent(name)?;
        let scope = preset.scope(&Elements {
            group: &group,
            budget: &self.budget.brief(),
        });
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
        let elements = Elements {
            group: session.group,
            budget: &self.budget.brief(),
        };
        for outcome in session
            .scope
            .run(line, &elements)
            .map_err(|problem| problem.located(source, line, number))?
        {
            match (outcome, session.format) {
                (Outcome::Assigned(_), _) => {}
                (Outcome::Truth(truth), EvalFormat::Json) => {
                    writeln!(self.out, "{}", json!({ "value": truth }))?
                }
                (Outcome::Truth(truth), _) => writeln!(self.out, "{truth}")?,
                (Outcome::Element { value, .. }, format) => writeln!(
                    self.out,
                    "{}",
                    written(&value, &session.scope.names, format)
                )?,
            }
        }
        Ok(())
    }
}

fn written(value: &Member, names: &Names, format: EvalFormat) -> String {
    let word = || Dialect::Ascii.write(&value.word(names));
    match format {
        EvalFormat::Text => word(),
        EvalFormat::Vector => Dialect::Ascii.write(&value.vector(names)),
        EvalFormat::Json => {
            let exponents = value.exponents();
            let entries = exponents
                .iter()
                .map(|poly| Dialect::Ascii.write(&Speller::naming(names).polynomial(poly)));
            json!({ "word": word(), "vector": entries.collect::<Vec<_>>() }).to_string()
        }
    }
}
