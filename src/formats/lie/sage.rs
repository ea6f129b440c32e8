//! Sage's dictionary of brackets, alone or in a call of `LieAlgebra`.

use std::collections::HashMap;

use super::Given;
use crate::base::index::Gen;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::formula::Formulas;
use crate::formats::script::without_prompts;
use crate::language::grammar::{
    Call, Expr, Node, Operator, Parser, Statement, Syntax, TokenKind, tokens, tokens_past_faults,
};

const SYNTAX: Syntax = Syntax {
    assignments: &["="],
    lines_end_statements: true,
    ..Syntax::PROGRAM
};

pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let kinds: Vec<TokenKind> = tokens_past_faults(text, &SYNTAX)
        .into_iter()
        .map(|token| token.kind)
        .collect();
    let begins =
        |five: &[TokenKind]| matches!(five, [Open('{'), Open('('), Text(_), Comma, Text(_)]);
    kinds.windows(5).any(begins)
}

fn entries(expr: &Expr) -> Result<Vec<[&Expr; 2]>, Problem> {
    let wrong = |at: &Expr| {
        Problem::at(
            &at.span,
            "expected a dictionary, as in {('X','Y'): {'Z': 1}}",
        )
    };
    let Node::Braces(entries) = &expr.node else {
        return Err(wrong(expr));
    };
    let mut pairs = Vec::new();
    for entry in entries {
        let Node::Binary(Operator::Pair, key, value) = &entry.node else {
            return Err(wrong(entry));
        };
        pairs.push([&**key, &**value]);
    }
    Ok(pairs)
}

fn names(expr: &Expr) -> Result<Vec<String>, Problem> {
    match &expr.node {
        Node::Text(text) => Ok(text.split(',').map(|name| name.trim().into()).collect()),
        Node::Tuple(all) | Node::Brackets(all) => Ok(all
            .iter()
            .map(names)
            .collect::<Result<Vec<_>, _>>()?
            .concat()),
        _ => Err(Problem::at(&expr.span, "expected names in quotes")),
    }
}

/// What the statements have said so far.
#[derive(Default)]
struct Session {
    variables: HashMap<String, Expr>,
    dictionary: Option<Expr>,
    basis: Option<Vec<String>>,
}

impl Session {
    fn take_call(&mut self, call: &Call) -> Result<(), Problem> {
        for (place, argument) in call.arguments.iter().enumerate() {
            let value = argument
                .name()
                .and_then(|name| self.variables.get(name))
                .unwrap_or(argument);
            match (place, &value.node) {
                (0, Node::Name(ring)) if ring == "QQ" || ring == "ZZ" => {}
                (0, _) => {
                    return Err(Problem::at(
                        &argument.span,
                        "the Lie algebra must be over QQ",
                    ));
                }
                (_, Node::Braces(_)) => self.dictionary = Some(value.clone()),
                _ => self.basis = Some(names(value)?),
            }
        }
        for option in &call.options {
            match option.name.as_str() {
                "names" => self.basis = Some(names(&option.value)?),
                "nilpotent" | "step" | "category" => {}
                other => {
                    return Err(Problem::at(
                        &option.value.span,
                        format!("the option {} is not read", quoted(other)),
                    ));
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, statement: Statement) -> Result<(), Problem> {
        let (name, value) = match statement {
            Statement::Show(value) => (None, value),
            Statement::Assign { name, value, .. } => (Some(name), value),
            Statement::Unpack { targets, value } => {
                if let [
                    Expr {
                        node: Node::Constructor(head),
                        ..
                    },
                ] = &targets[..]
                {
                    self.basis = head
                        .left
                        .iter()
                        .map(|own| own.name().map(String::from))
                        .collect();
                }
                (None, value)
            }
        };
        match &value.node {
            Node::Call(call) if call.name == "LieAlgebra" => return self.take_call(call),
            Node::Braces(_) if self.dictionary.is_none() => self.dictionary = Some(value.clone()),
            // A bare name only prints.
            Node::Name(_) if name.is_none() => {}
            _ => {
                let problem = Problem::at(
                    &value.span,
                    "only one dictionary of brackets and its `LieAlgebra` are read",
                );
                return Err(problem.help("leave the other statements out"));
            }
        }
        self.variables.extend(name.map(|name| (name.into(), value)));
        Ok(())
    }
}

pub fn read(source: &str, budget: &Budget) -> Result<Given, Problem> {
    let text = &match source.contains("sage:") {
        true => without_prompts(source, &["sage:", "....:"], |_| false),
        false => source.into(),
    };
    let (mut parser, mut session) = (
        Parser::new(text, tokens(text, &SYNTAX)?, &SYNTAX),
        Session::default(),
    );
    while parser.peek().kind != TokenKind::End {
        if !parser.eat(&TokenKind::Semicolon) {
            session.take(parser.statement()?)?;
        }
    }
    let dictionary = session
        .dictionary
        .ok_or_else(|| Problem::new("there is no dictionary of brackets"))?;
    let (stated, mut met) = (entries(&dictionary)?, Vec::new());
    for [key, _] in &stated {
        met.extend(names(key)?);
    }
    for [_, value] in &stated {
        for [key, _] in entries(value)? {
            met.extend(names(key)?);
        }
    }
    let mut basis = session.basis.unwrap_or(met);
    let mut seen = std::collections::HashSet::new();
    basis.retain(|name| seen.insert(name.clone()));
    let places = |key: &Expr| {
        let place = |name: String| {
            let unknown = || {
                Problem::at(
                    &key.span,
                    format!("{} is not among the names", quoted(&name)),
                )
            };
            basis
                .iter()
                .position(|own| *own == name)
                .map(Gen::at)
                .ok_or_else(unknown)
        };
        names(key)?
            .into_iter()
            .map(place)
            .collect::<Result<Vec<Gen>, _>>()
    };
    let mut given = Given::new(basis.clone(), "with all other brackets 0".into())?;
    for [key, value] in stated {
        let pair = places(key)?
            .try_into()
            .map_err(|_| Problem::at(&key.span, "expected two names"))?;
        let mut sum = given.zero();
        for [name, coefficient] in entries(value)? {
            let [k] = places(name)?[..] else {
                return Err(Problem::at(&name.span, "expected one name"));
            };
            sum[k.index()] = Formulas {
                variables: &[],
                budget,
            }
            .value(coefficient)?;
        }
        given.state(pair, sum, &key.span)?;
    }
    Ok(given)
}
