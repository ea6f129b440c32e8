use ibig::IBig;

use crate::problem::Span;

#[derive(Clone, Debug)]
pub enum Statement {
    Show(Expr),
    Assign {
        name: String,
        name_span: Span,
        value: Expr,
    },
    Compare {
        left: Expr,
        right: Expr,
        equal: bool,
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
    Name(String),
    Negative(Box<Expr>),
    Sum(Vec<Operand>),
    Product(Vec<Operand>),
    Power(Box<Expr>, Box<Expr>),
    /// One entry is a bracketed expression, unless the group has length 1.
    Tuple(Vec<Expr>),
    Commutator(Vec<Expr>),
    Call(Function, Vec<Expr>),
}

#[derive(Clone, Debug)]
pub struct Operand {
    /// Subtracted, or divided by.
    pub inverted: bool,
    pub expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Comm,
    Inverse,
    Binomial,
    /// s2, s3, …
    S(usize),
}

impl Function {
    pub fn named(name: &str) -> Option<Function> {
        match name {
            "Comm" | "comm" => Some(Function::Comm),
            "Inverse" => Some(Function::Inverse),
            "Binomial" => Some(Function::Binomial),
            _ => name.strip_prefix('s')?.parse().ok().map(Function::S),
        }
    }
}
