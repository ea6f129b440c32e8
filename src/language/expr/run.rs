//! The ways into the language: a line of statements, a definition, a number.

use ibig::IBig;

use super::context::{Computed, Environment};
use super::elements::Member;
use super::evaluate::{Evaluator, Outcome};
use super::scope::{Scope, check_name};
use super::value::{ElementStyle, Value};
use crate::algebra::poly::Names;
use crate::base::problem::{At, Problem};
use crate::base::text::escape_controls;
use crate::groups::collect::Word;
use crate::language::grammar::{self, Parser, Syntax};
use crate::language::grammar::{Expr, Statement};
use crate::language::grammar::{Token, TokenKind};
use crate::language::notation::Dialect;

/// In the comment of a line from a transcript, this stands before what GAP replied.
pub const GAPS_REPLY: &str = "# GAP: ";

fn disagreement(line: &str, value: &Value) -> Option<String> {
    let is_plain = match value {
        Value::Number(x) => x.numerator.as_integer().is_some(),
        other => matches!(other, Value::Truth(_) | Value::Infinity | Value::Fail),
    };
    let line = is_plain.then_some(line)?;
    let reply = line.rsplit_once(GAPS_REPLY)?.1.trim();
    let ours = Dialect::Ascii.write(&value.written(ElementStyle::Word, Names::NONE));
    (ours != reply).then(|| {
        format!(
            "this differs from GAP's reply, {:.60}",
            escape_controls(reply)
        )
    })
}

pub(super) fn tokens(text: &str) -> Computed<Vec<Token>> {
    grammar::tokens(text, &Syntax::CALCULATOR)
}

fn whole_expression(text: &str, tokens: Vec<Token>) -> Computed<Expr> {
    let mut parser = Parser::new(text, tokens, &Syntax::CALCULATOR);
    let expr = parser.expression()?;
    parser.finish(expr)
}

/// The tokens of each statement, of which the last is `End`.
fn statements(line: &str) -> Computed<Vec<Vec<Token>>> {
    let all = tokens(line)?;
    let mut statements = vec![all];
    if statements[0]
        .iter()
        .any(|token| token.kind == TokenKind::Semicolon)
    {
        statements = statements[0]
            .split_inclusive(|token| token.kind == TokenKind::Semicolon)
            .map(<[_]>::to_vec)
            .collect();
    }
    statements.retain(|tokens| tokens.len() > 1);
    for last in statements.iter_mut().filter_map(|tokens| tokens.last_mut()) {
        last.kind = TokenKind::End;
    }
    Ok(statements)
}

/// Whether this is one well-formed expression, whatever its names mean.
pub fn check_syntax(text: &str) -> Computed<()> {
    let as_written = whole_expression(text, tokens(text)?);
    as_written
        .or_else(|_| Scope::default().expression(text))
        .map(drop)
}

/// The names that a line sets out to assign, each with the text of its definition.
pub fn assigned_names(line: &str) -> Vec<(String, &str)> {
    let assignment = |tokens: &Vec<Token>| match &tokens[..] {
        [
            Token {
                kind: TokenKind::Name(name),
                ..
            },
            Token {
                kind: TokenKind::Assign,
                ..
            },
            rest @ ..,
            _,
        ] => {
            let definition = line.get(rest.first()?.span.start..rest.last()?.span.end)?;
            (check_name(name).is_ok() && check_syntax(definition).is_ok())
                .then(|| (name.to_string(), definition))
        }
        _ => None,
    };
    statements(line)
        .unwrap_or_default()
        .iter()
        .filter_map(assignment)
        .collect()
}

impl Scope {
    /// The lines of help, if this line asks for any.
    pub fn help(&self, line: &str) -> Option<Computed<Vec<String>>> {
        let asked = line.trim().trim_end_matches(';');
        let topic = asked
            .strip_prefix('?')
            .or((asked == "help" && self.is_unbound("help")).then_some(""))?;
        Some(super::help::help(topic.trim(), self).at(&(0..line.len())))
    }

    /// Runs the statements of one line, and hands each outcome on as it comes.
    pub fn run_each<E: From<Problem>>(
        &mut self,
        line: &str,
        context: Environment,
        mut each: impl FnMut(Outcome, &Scope) -> Result<(), E>,
    ) -> Result<(), E> {
        if let Some(help) = self.help(line) {
            let value = Value::Text(help?);
            return each(
                Outcome {
                    value,
                    assigned: false,
                    factors: None,
                    explanation: None,
                    notes: Vec::new(),
                },
                self,
            );
        }
        for mut tokens in statements(line)? {
            if !self.is_plain(&tokens) {
                self.note_letters(&tokens);
                tokens = self.resolve(tokens);
            }
            let mut parser = Parser::new(line, tokens, &Syntax::CALCULATOR);
            let statement = parser.statement()?;
            let statement = parser.finish(statement)?;
            let mut outcome = Evaluator::new(self, context).statement(statement)?;
            outcome.notes.extend(disagreement(line, &outcome.value));
            each(outcome, self)?;
        }
        Ok(())
    }

    /// The outcome of the last statement, if there is any.
    pub fn run(&mut self, line: &str, context: Environment) -> Computed<Option<Outcome>> {
        let mut last = None;
        self.run_each(line, context, |outcome, _| {
            last = Some(outcome);
            Computed::Ok(())
        })?;
        Ok(last)
    }

    pub fn result(&mut self, line: &str, context: Environment) -> Computed<Value> {
        let example = if self.length() > 1 { "g2*g1" } else { "g1^2" };
        let missing = || {
            Problem::at(
                &(0..line.len()),
                format!("expected an element here, such as {example}"),
            )
        };
        Ok(self.run(line, context)?.ok_or_else(missing)?.value)
    }

    /// The element that a line ends with.
    pub fn element(&mut self, line: &str, context: Environment) -> Computed<Member> {
        self.result(line, context)?
            .into_member(context)
            .at(&(0..line.len()))
    }

    /// The word that a line ends with.
    pub fn word(&mut self, line: &str, context: Environment) -> Computed<Word> {
        self.result(line, context)?.into_word().at(&(0..line.len()))
    }

    /// Binds a name to an expression. If that fails, using the name will say why.
    pub fn define(&mut self, name: &str, text: &str, context: Environment) {
        self.note_letters(&tokens(text).unwrap_or_default());
        let defined = self.expression(text).and_then(|value| {
            Evaluator::new(self, context).statement(Statement::Assign {
                name: name.into(),
                name_span: 0..0,
                value,
            })
        });
        if let Err(problem) = defined {
            self.mark_failed(name, &problem);
        }
    }

    pub fn integer(&self, text: &str, context: Environment) -> Computed<IBig> {
        self.integer_of(self.expression(text)?, context)
    }

    pub fn integer_of(&self, value: Expr, context: Environment) -> Computed<IBig> {
        let span = value.span.clone();
        let assignment = Statement::Assign {
            name: "n".into(),
            name_span: 0..0,
            value,
        };
        let number = Evaluator::new(&mut self.clone(), context)
            .statement(assignment)?
            .value
            .into_number()
            .at(&span)?;
        number
            .as_integer()
            .ok_or_else(|| Problem::at(&span, "this must be an integer"))
    }

    pub fn expression(&self, text: &str) -> Computed<Expr> {
        whole_expression(text, self.resolve(tokens(text)?))
    }
}

/// The text with other names for g1, g2, …, which are counted from 0 here.
pub fn with_generators_renamed<'n>(text: &str, name: impl Fn(usize) -> Option<&'n str>) -> String {
    let mut renamed = text.to_string();
    for Token { kind, span } in tokens(text).unwrap_or_default().into_iter().rev() {
        if let TokenKind::Name(old) = kind
            && let Some(new) = crate::language::grammar::generator_number(&old)
                .and_then(|number| name(number.checked_sub(1)?))
        {
            let gap = if renamed[span.end..].starts_with(char::is_alphanumeric) {
                " "
            } else {
                ""
            };
            renamed.replace_range(span, &format!("{new}{gap}"));
        }
    }
    renamed
}
