//! Reading the arguments of a function as its table says.

use crate::base::problem::Problem;
use crate::language::expr::context::{Computed, Environment};
use crate::language::expr::functions::{Call, Function, Parameter};
use crate::language::expr::sorts::Sort;
use crate::language::expr::value::Value;
use crate::language::grammar::{self, Expr, Node};

use super::{Evaluator, Expectation};

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        grammar::Call {
            name, arguments, ..
        }: &grammar::Call,
        place: Expectation,
    ) -> Computed<Value> {
        let function =
            Function::named(name).ok_or_else(|| Problem::new("there is no such function"))?;
        let mut values = Vec::new();
        for (parameter, argument) in function
            .parameters_for(arguments.len(), self.scope)?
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
                _ => self.value(argument, Expectation::Anywhere)?,
            });
        }
        let spans = arguments
            .iter()
            .map(|argument| argument.span.clone())
            .collect();
        let call = Call {
            name,
            values,
            spans,
            context: self.context,
            tuples: self.scope.tuples.as_deref(),
            explanation: Default::default(),
        };
        let value = (function.run)(&call);
        self.explanation = call.explanation.take();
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
