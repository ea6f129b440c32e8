//! Reading the arguments of a function as its table says.

use std::cell::RefCell;

use crate::algebra::poly::Names;
use crate::base::problem::At;
use crate::language::expr::context::{Computed, Environment};
use crate::language::expr::explain::Explanation;
use crate::language::expr::functions::{Call, Function, Parameter, Rule, counts};
use crate::language::expr::lacking::other_form;
use crate::language::expr::sorts::Sort;
use crate::language::expr::value::Value;
use crate::language::grammar::{self, Expr, Node};

use super::{Evaluator, Expectation};

struct LastArgument<'a, 'e> {
    evaluator: &'a mut Evaluator<'e>,
    rule: Option<&'a Expr>,
}

impl Rule for LastArgument<'_, '_> {
    fn apply(&mut self, argument: Value) -> Computed<Value> {
        self.evaluator.explanation = None;
        match self.rule {
            Some(rule) => self.evaluator.applied(rule, argument),
            None => Ok(argument),
        }
    }

    fn reason(&mut self) -> Option<Explanation> {
        self.evaluator.explanation.take()
    }

    fn names(&self) -> &Names {
        &self.evaluator.scope.names
    }
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, call: &grammar::Call, place: Expectation) -> Computed<Value> {
        match &call.arguments[..] {
            [
                Expr {
                    node: Node::Call(inner),
                    span,
                },
            ] if call.name == "Length" && counts(&inner.name) => {
                if self.context.family().is_some() {
                    self.admit_question(&call.arguments[0].node)?;
                }
                self.run(inner, place, true).at(span)
            }
            _ => self.run(call, place, false),
        }
    }

    fn run(
        &mut self,
        grammar::Call {
            name, arguments, ..
        }: &grammar::Call,
        place: Expectation,
        wants_length: bool,
    ) -> Computed<Value> {
        let function = Function::named(name)
            .ok_or_else(|| self.scope.unknown(name, &(0..0)).spanning(None))?;
        let mut values = Vec::new();
        for (parameter, argument) in function
            .parameters_for(arguments.len(), self.scope)
            .map_err(|problem| other_form(name, &function.signature()).unwrap_or(problem))?
            .into_iter()
            .zip(arguments)
        {
            values.push(match (parameter, &argument.node) {
                (Parameter::Coordinate, Node::Brackets(entries)) => {
                    Value::List(self.list(entries, Expectation::Exponent)?)
                }
                (Parameter::Coordinate, _) => self.value(argument, Expectation::Exponent)?,
                (Parameter::Number, _) => self.value(argument, place)?,
                (Parameter::Element, _) => self.value(argument, Expectation::Element)?,
                (Parameter::Images, Node::Brackets(entries)) => self.images(entries, &values[1])?,
                (Parameter::Rule, _) => continue,
                (Parameter::AnyList, _) => self.as_list(argument)?,
                (Parameter::ElementOrOther, _) if self.scope.sort(argument) != Sort::Other => {
                    self.value(argument, Expectation::Element)?
                }
                (Parameter::List, Node::Brackets(entries))
                    if self.scope.sort(argument) == Sort::Lie =>
                {
                    Value::List(self.list(entries, Expectation::Anywhere)?)
                }
                (Parameter::Any, _) if self.scope.is_short_vector(argument) => {
                    self.value(argument, Expectation::Element)?
                }
                (Parameter::List, Node::Brackets(entries)) => {
                    Value::List(self.list(entries, Expectation::Element)?)
                }
                (Parameter::List | Parameter::Images, _) => self.as_list(argument)?,
                _ => self.value(argument, Expectation::Anywhere)?,
            });
        }
        let spans = arguments
            .iter()
            .map(|argument| argument.span.clone())
            .collect();
        let (context, tuples) = (self.context, self.scope.tuples.clone());
        let first_name = arguments.first().and_then(Expr::name);
        let first_name = first_name.filter(|name| {
            *name != "ans" && self.scope.locals.is_empty() && self.scope.value(name).is_some()
        });
        let rule = &RefCell::new(LastArgument {
            evaluator: self,
            rule: arguments.last(),
        });
        let call = Call {
            name,
            values,
            spans,
            context,
            tuples: tuples.as_deref(),
            rule,
            first_name,
            wants_length,
            explanation: Default::default(),
        };
        let (value, explanation) = ((function.run)(&call), call.explanation.take());
        self.explanation = explanation;
        value
    }

    /// The images under a map are read in its target, where g1, g2, … are that group's generators.
    fn images(&mut self, entries: &[Expr], target: &Value) -> Computed<Value> {
        let Value::Presentation(target) = target else {
            return self.list(entries, Expectation::Element).map(Value::List);
        };
        let group = target.group(self.context.budget)?;
        let (mut scope, context) = (
            self.scope.numbers_only(group.length()),
            Environment::elements(&group, self.context.budget),
        );
        Evaluator::new(&mut scope, context)
            .list(entries, Expectation::Element)
            .map(Value::List)
    }
}
