//! Lists, ranges, entries and `k -> …`.

use ibig::IBig;

use super::{Evaluator, Expectation};
use crate::base::integer::Integer;
use crate::base::problem::{At, Problem};
use crate::base::text::quoted;
use crate::language::expr::context::Computed;
use crate::language::expr::functions::Function;
use crate::language::expr::scope::NameMeaning;
use crate::language::expr::sorts::Sort;
use crate::language::expr::value::Value;
use crate::language::grammar::{self, Expr, Node, Range};

/// No name that can be typed, so it hides none.
const ARGUMENT: &str = " ";

impl Evaluator<'_> {
    /// A commutator if its entries are elements, and otherwise a list.
    pub(super) fn brackets(
        &mut self,
        expr: &Expr,
        entries: &[Expr],
        place: Expectation,
    ) -> Computed<Value> {
        let entries = self.entries(expr, entries)?;
        match entries.iter().any(Value::is_element) {
            true if entries.len() > 1 => self.context.left_normed(entries),
            true if place == Expectation::Element => {
                Err(Problem::new("a commutator needs at least two elements"))
            }
            _ => Ok(Value::List(entries)),
        }
    }

    fn entries(&mut self, expr: &Expr, entries: &[Expr]) -> Computed<Vec<Value>> {
        let is_of_elements = self.scope.sort(expr) == Sort::Element
            && entries
                .iter()
                .all(|entry| self.scope.sort(entry) != Sort::Other);
        self.list(
            entries,
            if is_of_elements {
                Expectation::Element
            } else {
                Expectation::Anywhere
            },
        )
    }

    /// Where a list is wanted, square brackets are one.
    pub(super) fn as_list(&mut self, expr: &Expr) -> Computed<Value> {
        if let Node::Brackets(entries) = &expr.node {
            return self.entries(expr, entries).map(Value::List);
        }
        let value = self.value(expr, Expectation::Anywhere)?;
        if let Some(name) = expr
            .name()
            .filter(|name| self.scope.commutators.contains(*name) && value.is_element())
        {
            self.note(format!(
                "{} is a commutator, and so one element; for a list, write {name} = List([…])",
                quoted(name)
            ));
        }
        Ok(value)
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> Computed<IBig> {
        let number = self
            .value(expr, Expectation::Anywhere)?
            .into_number()
            .at(&expr.span)?;
        number
            .as_integer()
            .ok_or_else(|| Problem::at(&expr.span, "this must be an integer"))
    }

    pub(super) fn range(
        &mut self,
        Range {
            first,
            second,
            last,
        }: &Range,
    ) -> Computed<Value> {
        let (first, last) = (self.integer(first)?, self.integer(last)?);
        let step = match second {
            Some(second) => self.integer(second)? - &first,
            None => 1.into(),
        };
        if step.is_zero() || !((&last - &first) % &step).is_zero() {
            return Err(Problem::new(
                "the steps of this range do not come to its end",
            ));
        }
        let count = ((&last - &first) / &step + IBig::from(1)).max(0.into());
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        self.context.budget.spend_on_memory(
            count.saturating_mul(Value::WORDS + first.bits().max(last.bits()) / 64),
        )?;
        self.explanation = None;
        Ok(Value::List(
            (0..count)
                .map(|k| Value::integer(&first + &step * k))
                .collect(),
        ))
    }

    pub(super) fn entry(&mut self, owner: &Expr, place: &Expr) -> Computed<Value> {
        let number = self.integer(place)?;
        // A named list is not copied for the sake of one entry.
        let computed = match owner.name().map(|name| self.scope.meaning(name)) {
            Some(NameMeaning::Variable(Value::List(_))) => None,
            _ => Some(self.as_list(owner)?),
        };
        self.explanation = None;
        let entries = match (&computed, owner.name().map(|name| self.scope.meaning(name))) {
            (Some(Value::List(entries)), _)
            | (None, Some(NameMeaning::Variable(Value::List(entries)))) => entries,
            (other, _) => {
                return Err(other.as_ref().unwrap_or(&Value::Fail).not_a_list()).at(&owner.span);
            }
        };
        let found = usize::try_from(number - 1)
            .ok()
            .and_then(|place| entries.get(place));
        let missing = || {
            Problem::at(
                &place.span,
                format!(
                    "this list has length {}, and its entries are counted from 1",
                    entries.len()
                ),
            )
        };
        self.recalled(found.ok_or_else(missing)?)
    }

    /// The value of `k -> …`, or of a function's name, at one argument.
    pub(super) fn applied(&mut self, rule: &Expr, argument: Value) -> Computed<Value> {
        let here = |node| Expr {
            node,
            span: rule.span.clone(),
        };
        let call;
        let (name, body) = match &rule.node {
            Node::Lambda(name, body) => (name.clone(), &**body),
            Node::Name(name) if self.scope.is_unbound(name) && Function::named(name).is_some() => {
                let arguments = vec![here(Node::Name(ARGUMENT.into()))];
                call = here(Node::Call(
                    grammar::Call {
                        name: name.clone(),
                        arguments,
                        options: Vec::new(),
                    }
                    .into(),
                ));
                (ARGUMENT.into(), &call)
            }
            Node::Name(name) if self.scope.is_unbound(name) => {
                return Err(self.scope.unknown(name, &rule.span));
            }
            _ => {
                return Err(Problem::at(
                    &rule.span,
                    "expected a function, such as k -> k^2 or HirschLength",
                ));
            }
        };
        self.context.budget.spend(8)?;
        self.scope.locals.push((name, argument));
        let value = self.value(body, Expectation::Anywhere);
        self.scope.locals.pop();
        value
    }
}
