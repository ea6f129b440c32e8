//! `and`, `or`, `not`, `mod`, and the order of numbers.

use std::cmp::Ordering;

use ibig::ops::RemEuclid;

use super::{Evaluator, Expectation};
use crate::base::integer::Integer;
use crate::base::problem::{At, Problem};
use crate::language::expr::context::Computed;
use crate::language::expr::explain::phrase;
use crate::language::expr::value::{ElementStyle, Value};
use crate::language::grammar::{Expr, Operator};

impl Evaluator<'_> {
    pub(super) fn truth(&mut self, expr: &Expr) -> Computed<bool> {
        self.explanation = None;
        self.value(expr, Expectation::Anywhere)?
            .into_truth()
            .at(&expr.span)
    }

    /// As in GAP the right side is looked at only if it matters, so its reason is the one that decides.
    pub(super) fn connected(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
    ) -> Computed<Value> {
        let first = self.truth(left)?;
        Ok(Value::Truth(if first == (operator == Operator::Or) {
            first
        } else {
            self.truth(right)?
        }))
    }

    pub(super) fn remainder(&mut self, left: &Expr, right: &Expr) -> Computed<Value> {
        let (x, modulus) = (self.integer(left)?, self.integer(right)?);
        if modulus.is_zero() {
            return Err(Problem::at(&right.span, "division by zero"));
        }
        self.context
            .budget
            .spend(1 + (x.bits() / 64) * (modulus.bits() / 64).isqrt())?;
        self.explanation = None;
        Ok(Value::integer(x.rem_euclid(modulus)))
    }

    pub(super) fn ordered(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
    ) -> Computed<Value> {
        let (a, b) = (
            self.value(left, Expectation::Anywhere)?,
            self.value(right, Expectation::Anywhere)?,
        );
        let sides = [&a, &b].map(|side| side.written(ElementStyle::Word, &self.scope.names));
        let order = match (a, b) {
            (Value::Infinity, Value::Infinity) => Ordering::Equal,
            (Value::Infinity, Value::Number(_)) => Ordering::Greater,
            (Value::Number(_), Value::Infinity) => Ordering::Less,
            (a, b) => {
                let (a, b) = (
                    a.into_number().at(&left.span)?,
                    b.into_number().at(&right.span)?,
                );
                let difference = a
                    .plus(&b.negated(), self.context.budget)?
                    .numerator
                    .as_integer();
                difference
                    .ok_or_else(|| Problem::new("this depends on the indeterminates"))?
                    .cmp(&0.into())
            }
        };
        let [a, b] = sides;
        self.explanation = self
            .context
            .explains
            .then(|| phrase!("the sides are ", a, " and ", b).into());
        Ok(Value::Truth(match operator {
            Operator::Less => order.is_lt(),
            Operator::AtMost => order.is_le(),
            Operator::Greater => order.is_gt(),
            _ => order.is_ge(),
        }))
    }
}
