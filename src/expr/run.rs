//! The ways into the language: a line of statements, a definition, a number.

use ibig::IBig;

use super::algebra::{Algebra, Computed};
use super::evaluate::{Evaluator, Outcome, Value};
use super::lexer::{Kind, Token, tokens};
use super::parser::Parser;
use super::scope::{Scope, check_name};
use super::syntax::{Expr, Statement};
use crate::problem::Problem;

fn statements(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens
        .split_inclusive(|token| token.kind == Kind::Semicolon)
        .filter(|tokens| tokens.len() > 1)
}

/// Whether this is one well-formed expression, whatever its names mean.
pub fn check_syntax(text: &str) -> Computed<()> {
    Parser::new(text, tokens(text)?).expression().map(drop)
}

/// The names that a line sets out to assign, each with the text of its definition.
pub fn assigned_names(line: &str) -> Vec<(String, &str)> {
    let assignment = |tokens: &[Token]| match tokens {
        [
            Token {
                kind: Kind::Name(name),
                ..
            },
            Token {
                kind: Kind::Assign, ..
            },
            first,
            ..,
            end,
        ] => {
            let last = tokens.iter().rfind(|token| token.kind != end.kind)?;
            let definition = line.get(first.span.start..last.span.end)?;
            (check_name(name).is_ok() && check_syntax(definition).is_ok())
                .then(|| (name.clone(), definition))
        }
        _ => None,
    };
    statements(&tokens(line).unwrap_or_default())
        .filter_map(assignment)
        .collect()
}

impl<T: Clone> Scope<T> {
    /// Runs the statements of one line.
    pub fn run(
        &mut self,
        line: &str,
        algebra: &impl Algebra<Item = T>,
    ) -> Computed<Vec<Outcome<T>>> {
        let run = |tokens: &[Token]| {
            let mut tokens = self.separate(tokens);
            tokens
                .last_mut()
                .into_iter()
                .for_each(|last| last.kind = Kind::End);
            Evaluator::new(self, algebra).statement(Parser::new(line, tokens).statement()?)
        };
        statements(&tokens(line)?).map(run).collect()
    }

    /// The element that a line ends with.
    pub fn element(&mut self, line: &str, algebra: &impl Algebra<Item = T>) -> Computed<T> {
        match self.run(line, algebra)?.pop() {
            Some(Outcome::Element { value, .. } | Outcome::Assigned(Value::Element(value))) => {
                Ok(value)
            }
            _ => Err(Problem::at(
                &(0..line.len()),
                "expected an element here, such as g2*g1",
            )),
        }
    }

    /// Binds a name to an expression. If that fails, using the name will say why.
    pub fn define(&mut self, name: &str, text: &str, algebra: &impl Algebra<Item = T>) {
        let defined = self.expression(text).and_then(|value| {
            Evaluator::new(self, algebra).statement(Statement::Assign {
                name: name.into(),
                name_span: 0..0,
                value,
            })
        });
        if let Err(problem) = defined {
            self.mark_failed(name, &problem);
        }
    }

    pub fn integer(&mut self, text: &str, algebra: &impl Algebra<Item = T>) -> Computed<IBig> {
        let expr = self.expression(text)?;
        let value = Evaluator::new(self, algebra).scalar(&expr)?.as_integer();
        value.ok_or_else(|| Problem::at(&expr.span, "this must be an integer"))
    }

    fn expression(&self, text: &str) -> Computed<Expr> {
        Parser::new(text, self.separate(&tokens(text)?)).expression()
    }
}
