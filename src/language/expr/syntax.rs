//! The tree that the parser builds.

use compact_str::CompactString;
use ibig::IBig;

use crate::base::problem::Span;

#[derive(Clone, Debug)]
pub enum Statement {
    Show(Expr),
    Assign {
        name: CompactString,
        name_span: Span,
        value: Expr,
    },
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub node: Node,
    pub span: Span,
}

/// Sums and products are flat, so that a long word is not a deep tree.
#[derive(Clone, Debug)]
pub enum Node {
    Number(IBig),
    /// A tuple of several short integers.
    Vector(crate::groups::arithmetic::SmallExponents),
    Name(CompactString),
    Negative(Box<Expr>),
    Sum(Vec<Operand>),
    Product(Vec<Operand>),
    Power(Box<Expr>, Box<Expr>),
    /// One entry is a bracketed expression, or a vector in a group of length 1.
    Tuple(Vec<Expr>),
    /// A commutator, or a list where one is wanted.
    Brackets(Vec<Expr>),
    /// The subgroup that these generate.
    Angles(Vec<Expr>),
    Group(CompactString),
    Call(Box<Call>),
    Compare(ComparisonSign, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: CompactString,
    pub arguments: Vec<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComparisonSign {
    Equal,
    Unequal,
    In,
}

#[derive(Clone, Debug)]
pub struct Operand {
    /// Subtracted, or divided by.
    pub inverted: bool,
    pub expr: Expr,
}

impl Expr {
    /// An integer in digits, with or without a sign.
    pub fn literal(&self) -> Option<IBig> {
        match &self.node {
            Node::Number(value) => Some(value.clone()),
            Node::Negative(inner) => inner.literal().map(|value| -value),
            _ => None,
        }
    }
}
