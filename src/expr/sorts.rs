//! What an expression will be, judged from its shape before it is evaluated.

use super::functions::Function;
use super::scope::{Meaning, Scope};
use super::syntax::{Expr, Node, Operand};
use super::value::Value;
use crate::integer::Integer;

pub use super::functions::Sort;

impl Scope {
    pub(super) fn sort(&self, expr: &Expr) -> Sort {
        match &expr.node {
            Node::Number(_) => Sort::Number,
            Node::Name(name) => match self.meaning(name) {
                Meaning::Generator(_) | Meaning::Identity => Sort::Element,
                Meaning::Variable(value) if value.is_element() => Sort::Element,
                Meaning::Variable(Value::Number(_)) | Meaning::Constant(_) | Meaning::Unbound => {
                    Sort::Number
                }
                Meaning::Variable(_) => Sort::Other,
            },
            Node::Negative(inner) | Node::Power(inner, _) => self.sort(inner),
            Node::Sum(operands) | Node::Product(operands) => self.sort_of_operands(operands),
            Node::Tuple(entries) if entries.len() == 1 => self.sort(&entries[0]),
            Node::Tuple(_) | Node::Brackets(_) => Sort::Element,
            Node::Call(call) => {
                Function::named(&call.name).map_or(Sort::Other, |function| function.gives)
            }
            Node::Compare(..) => Sort::Other,
        }
    }

    pub(super) fn sort_of_operands(&self, operands: &[Operand]) -> Sort {
        let mut sorts = operands.iter().map(|operand| self.sort(&operand.expr));
        sorts
            .find(|sort| *sort != Sort::Number)
            .unwrap_or(Sort::Number)
    }

    /// In a group of length 1, `(5)` is a vector wherever an element may stand.
    pub(super) fn is_short_vector(&self, expr: &Expr) -> bool {
        self.length() == 1
            && match &expr.node {
                Node::Tuple(entries) => {
                    self.sort(expr) == Sort::Number && !matches!(entries[0].node, Node::Tuple(_))
                }
                Node::Name(name) => self.is_ambiguous(name),
                _ => false,
            }
    }

    /// Whether something that could be a number is an element too, as `1` and `(5)^2` can be.
    /// Standing alone it is the element.
    pub(super) fn reads_as_element(&self, expr: &Expr) -> bool {
        self.is_short_vector(expr)
            || match &expr.node {
                Node::Number(value) => value.is_one(),
                Node::Power(base, _) => self.reads_as_element(base),
                Node::Product(operands) => operands
                    .iter()
                    .all(|operand| self.reads_as_element(&operand.expr)),
                Node::Tuple(entries) => entries.len() == 1 && self.reads_as_element(&entries[0]),
                _ => false,
            }
    }
}
