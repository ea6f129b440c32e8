//! What an expression will be, judged from its shape before it is evaluated.

use super::functions::Function;
use super::run::tokens;
use super::scope::{NameMeaning, RESERVED, Scope};
use super::value::Value;
use crate::base::integer::Integer;
use crate::base::problem::Problem;
use crate::language::grammar::{Expr, Node, Operand, Operator};
use crate::language::grammar::{INDEX, Token, TokenKind, generator_number};

pub use super::functions::Sort;

/// The functions of the release that brought format 2.
const FORMAT_2: &str = "Comm comm Inverse LeftNormedComm One Identity Order Size Exponents Binomial Subgroup Group Intersection
    ClosureGroup ClosureSubgroup CommutatorSubgroup DerivedSubgroup Centre Center NormalClosure Centralizer Centraliser Normalizer
    Normaliser Isolator Presentation IsSubgroup IsNormal Index HirschLength NilpotencyClassOfGroup AbelianInvariants GeneratorsOfGroup
    IsConjugate RepresentativeAction GroupHomomorphismByImages Image ImageElm Kernel IsInjective IsSurjective IsBijective Log Exp";

impl Scope {
    pub(super) fn sort(&self, expr: &Expr) -> Sort {
        match &expr.node {
            Node::Number(_) => Sort::Number,
            Node::Name(name) => match self.meaning(name) {
                NameMeaning::Generator(_) | NameMeaning::Identity => Sort::Element,
                NameMeaning::Variable(value) if value.is_element() => Sort::Element,
                NameMeaning::Variable(Value::Lie(_)) => Sort::Lie,
                NameMeaning::Unbound if self.lie_generator(name).is_some() => Sort::Lie,
                NameMeaning::Unbound
                    if matches!(name.as_str(), "G" | "true" | "false" | "fail") =>
                {
                    Sort::Other
                }
                NameMeaning::Variable(Value::Number(_))
                | NameMeaning::Constant(_)
                | NameMeaning::Unbound => Sort::Number,
                NameMeaning::Variable(_) => Sort::Other,
            },
            Node::Negative(inner) | Node::Power(inner, _) => self.sort(inner),
            Node::Sum(operands) | Node::Product(operands) => self.sort_of_operands(operands),
            Node::Tuple(entries) if entries.len() == 1 => self.sort(&entries[0]),
            Node::Brackets(entries) => {
                let sort = |entry| {
                    if self.is_short_vector(entry) {
                        Sort::Element
                    } else {
                        self.sort(entry)
                    }
                };
                let mut sorts = entries.iter().map(sort);
                sorts
                    .find(|sort| matches!(sort, Sort::Element | Sort::Lie))
                    .unwrap_or(Sort::Other)
            }
            Node::Binary(Operator::Mod, ..) => Sort::Number,
            // It inverts maps too.
            Node::Call(call)
                if call.name == "Inverse"
                    && call
                        .arguments
                        .iter()
                        .any(|own| self.sort(own) == Sort::Other) =>
            {
                Sort::Other
            }
            Node::Vector(_) | Node::Tuple(_) | Node::Member(..) => Sort::Element,
            Node::Call(call) => {
                Function::named(&call.name).map_or(Sort::Other, |function| function.gives)
            }
            _ => Sort::Other,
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

/// Checking names without computing anything.
impl Scope {
    /// Binds a name to a stand-in of the right sort.
    pub fn declare(&mut self, name: &str, text: &str) {
        let stand_in = match self.expression(text).map(|expr| self.sort(&expr)) {
            Ok(Sort::Element) => Value::Word(Default::default()),
            Ok(Sort::Number) => Value::integer(0),
            Ok(Sort::Lie) => Value::Lie(Vec::new()),
            _ => Value::List(Vec::new()),
        };
        // Past the limit on names, evaluation reports it.
        drop(self.bind(name, stand_in, false));
    }

    /// Whether an expression uses more than format 1 of presets allows: elements, numbers, and
    /// the functions `Comm`, `Inverse` and `Binomial`.
    pub fn is_beyond_format_1(&self, text: &str) -> bool {
        let is_new = |token: &Token| match &token.kind {
            TokenKind::Function(name) => {
                !RESERVED.contains(&name.as_str()) && !name.starts_with('s')
            }
            kind => matches!(
                kind,
                TokenKind::Dot
                    | TokenKind::Binomial
                    | TokenKind::Fraction
                    | TokenKind::Group(_)
                    | TokenKind::In
                    | TokenKind::Open('<')
                    | TokenKind::Equal
                    | TokenKind::Unequal
            ),
        };
        let is_new_sort = self
            .expression(text)
            .is_ok_and(|expr| matches!(self.sort(&expr), Sort::Lie | Sort::Other));
        is_new_sort
            || self
                .resolve(tokens(text).unwrap_or_default())
                .iter()
                .any(is_new)
    }

    /// Whether it uses lists, logic or a function that came after format 2.
    pub fn is_beyond_format_2(&self, text: &str) -> bool {
        use TokenKind::*;
        let is_new = |token: &Token| match &token.kind {
            Function(name) => {
                !name.starts_with('s') && !FORMAT_2.split_whitespace().any(|old| old == name)
            }
            kind => matches!(
                kind,
                Arrow | Through | Keyword(_) | Less | AtMost | Greater | AtLeast | Open(INDEX)
            ),
        };
        self.resolve(tokens(text).unwrap_or_default())
            .iter()
            .any(is_new)
    }

    /// The error for the first unknown name in this expression, if there is one.
    pub fn unknown_name(&self, text: &str) -> Option<Problem> {
        self.first_unknown(&self.expression(text).ok()?, false)
    }

    fn first_unknown(&self, expr: &Expr, in_exponent: bool) -> Option<Problem> {
        let among = |entries: &[Expr], in_exponent| {
            entries
                .iter()
                .find_map(|entry| self.first_unknown(entry, in_exponent))
        };
        match &expr.node {
            Node::Name(name)
                if self.is_unbound(name)
                    && self.sort(expr) == Sort::Number
                    && name != "infinity"
                    && (!in_exponent || generator_number(name).is_some()) =>
            {
                Some(self.unknown(name, &expr.span))
            }
            Node::Product(_) if self.sort(expr) == Sort::Lie => None,
            Node::Negative(inner) | Node::Member(inner, _) => {
                self.first_unknown(inner, in_exponent)
            }
            Node::Sum(operands) | Node::Product(operands) => operands
                .iter()
                .find_map(|operand| self.first_unknown(&operand.expr, in_exponent)),
            Node::Power(base, exponent) => self
                .first_unknown(base, in_exponent)
                .or_else(|| self.first_unknown(exponent, true)),
            Node::Tuple(entries) => among(entries, in_exponent || entries.len() == self.length()),
            Node::Brackets(entries) | Node::Angles(entries) => among(entries, false),
            Node::Call(call) if call.name == "GroupHomomorphismByImages" => None,
            Node::Call(call) if Function::named(&call.name).is_none() => {
                Some(self.unknown(&call.name, &expr.span))
            }
            Node::Call(call) => {
                let is_a_function =
                    |own: &&Expr| own.name().is_some_and(|name| self.is_function(name));
                call.arguments
                    .iter()
                    .filter(|own| !is_a_function(own))
                    .find_map(|own| self.first_unknown(own, in_exponent))
            }
            _ => None,
        }
    }
}
