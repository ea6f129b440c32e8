//! Whether a reply is written out, and so is more than the question again.

use crate::base::index::Gen;
use crate::language::expr::{Member, Scope, Value};
use crate::language::grammar::{Expr, Node};

/// What the reply should be, if it is not written out as a value of this kind.
pub fn lack(reply: &Expr, wanted: &Value, scope: &Scope) -> Option<&'static str> {
    let is_symbolic = match wanted {
        Value::Element(member) => !matches!(member, Member::Numeric(_)),
        Value::Number(x) => x.numerator.vars().next().is_some(),
        _ => true,
    };
    let shape = Shape { scope, is_symbolic };
    let (is_written_out, wish) = match (wanted, &reply.node) {
        (wanted, _) if wanted.is_element() => (
            shape.is_a_normal_form(reply),
            "Write a normal form: each generator at most once, in order, with its exponent worked out.",
        ),
        (Value::Truth(_), _) => (
            matches!(reply.name(), Some("true" | "false")),
            "Answer yes or no.",
        ),
        (Value::Subgroup(_), node) => (
            matches!(node, Node::Angles(all) if all.iter().all(|a| shape.is_a_normal_form(a)))
                || reply.name() == Some("G"),
            "Give generators in normal form, between < and >.",
        ),
        (Value::List(_), node) => (
            matches!(node, Node::Brackets(all) if all.iter().all(|x| shape.is_a_number(x))),
            "Give a list of numbers, between [ and ].",
        ),
        (Value::Number(_) | Value::Infinity, _) => (
            shape.is_a_number(reply) || reply.name() == Some("infinity"),
            "Give the number itself.",
        ),
        _ => (
            shape.is_a_number(reply),
            "Write the value out, without functions or names.",
        ),
    };
    (!is_written_out).then_some(wish)
}

struct Shape<'s> {
    scope: &'s Scope,
    /// The answer has indeterminates, so a number may be any polynomial in them.
    is_symbolic: bool,
}

impl Shape<'_> {
    fn is_a_number(&self, expr: &Expr) -> bool {
        let all = |parts: &[Expr]| parts.iter().all(|part| self.is_a_number(part));
        match &expr.node {
            Node::Number(_) => true,
            Node::Negative(inner) => self.is_a_number(inner),
            Node::Tuple(inner) => inner.len() == 1 && all(inner),
            Node::Product(parts) if parts.len() == 2 && parts[1].inverted && !self.is_symbolic => {
                parts.iter().all(|part| part.expr.literal().is_some())
            }
            _ if !self.is_symbolic => false,
            Node::Name(name) => !self.scope.binds(name),
            Node::Sum(parts) | Node::Product(parts) => {
                parts.iter().all(|part| self.is_a_number(&part.expr))
            }
            Node::Power(base, exponent) => self.is_a_number(base) && self.is_a_number(exponent),
            Node::Call(call) => all(&call.arguments),
            _ => false,
        }
    }

    fn syllable(&self, expr: &Expr) -> Option<Gen> {
        match &expr.node {
            Node::Power(base, exponent) if self.is_a_number(exponent) => {
                self.scope.generator(base.name()?)
            }
            _ => self.scope.generator(expr.name()?),
        }
    }

    fn is_a_normal_form(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Vector(_) => true,
            Node::Tuple(entries) => entries.iter().all(|entry| self.is_a_number(entry)),
            Node::Product(parts) => {
                let syllables = parts
                    .iter()
                    .map(|part| self.syllable(&part.expr).filter(|_| !part.inverted));
                let generators: Option<Vec<Gen>> = syllables.collect();
                generators.is_some_and(|all| all.is_sorted_by(|a, b| a < b))
            }
            _ => {
                expr.name() == Some("id")
                    || expr.literal() == Some(1.into())
                    || self.syllable(expr).is_some()
            }
        }
    }
}
