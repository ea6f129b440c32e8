//! The tree that the parser builds.

use compact_str::CompactString;
use ibig::IBig;

use crate::base::problem::Span;
use crate::groups::arithmetic::SmallExponents;

#[derive(Clone, Debug)]
pub enum Statement {
    Show(Expr),
    Assign {
        name: CompactString,
        name_span: Span,
        value: Expr,
    },
    /// In a program, an assignment to more than a name, as in `F<a,b> := …` or `F, (a, b) = …`.
    Unpack {
        targets: Vec<Expr>,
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
    Vector(SmallExponents),
    Name(CompactString),
    Text(CompactString),
    Group(CompactString),
    Literal,
    Ellipsis,
    Negative(Box<Expr>),
    Not(Box<Expr>),
    Sum(Vec<Operand>),
    Product(Vec<Operand>),
    Power(Box<Expr>, Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// Three or more sides that are said to be equal.
    Chain(Vec<Expr>),
    /// One entry is a bracketed expression, or a vector in a group of length 1. In print, braces
    /// give this too.
    Tuple(Vec<Expr>),
    /// A commutator, or a list where one is wanted.
    Brackets(Vec<Expr>),
    /// A program's set or dictionary. The entries of a dictionary are pairs.
    Braces(Vec<Expr>),
    /// The subgroup that these generate.
    Angles(Vec<Expr>),
    /// An entry of a commutator that counts several times.
    Repeated(IBig, Box<Expr>),
    Range(Box<Range>),
    /// `F.1` or `F.a`: the second is a number or a name.
    Member(Box<Expr>, Box<Expr>),
    /// `L[i]`
    Entry(Box<Expr>, Vec<Expr>),
    /// A method's receiver is its first argument.
    Call(Box<Call>),
    Constructor(Box<Constructor>),
    /// `k -> …`
    Lambda(CompactString, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: CompactString,
    pub arguments: Vec<Expr>,
    pub options: Vec<NamedArgument>,
}

/// `class := 4` among a call's options.
#[derive(Clone, Debug)]
pub struct NamedArgument {
    pub name: CompactString,
    pub value: Expr,
}

/// `quo< GrpGPC : F | R >` and `Group< a, b | R >`, or without a bar `F<a,b>` and `F.<a,b>`.
#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: CompactString,
    pub category: Option<Expr>,
    pub left: Vec<Expr>,
    pub right: Option<Vec<Expr>>,
    pub options: Vec<NamedArgument>,
}

/// `[first .. last]` or `[first, second .. last]`.
#[derive(Clone, Debug)]
pub struct Range {
    pub first: Expr,
    pub second: Option<Expr>,
    pub last: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Equal,
    Unequal,
    In,
    Less,
    AtMost,
    Greater,
    AtLeast,
    And,
    Or,
    Mod,
    /// Julia's `=>`, and the colon in a dictionary.
    Pair,
}

#[derive(Clone, Debug)]
pub struct Operand {
    /// Subtracted, or divided by.
    pub inverted: bool,
    pub expr: Expr,
}

impl Statement {
    pub fn assigned(&self) -> Option<&str> {
        match self {
            Statement::Assign { name, .. } => Some(name),
            _ => None,
        }
    }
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

    /// The expressions directly within this one, but for those of options and constructors.
    pub fn parts(&self) -> Vec<&Expr> {
        match &self.node {
            Node::Negative(one)
            | Node::Not(one)
            | Node::Repeated(_, one)
            | Node::Lambda(_, one)
            | Node::Member(one, _) => vec![one],
            Node::Power(left, right) | Node::Binary(_, left, right) => vec![left, right],
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().map(|own| &own.expr).collect()
            }
            Node::Chain(all)
            | Node::Tuple(all)
            | Node::Brackets(all)
            | Node::Braces(all)
            | Node::Angles(all) => all.iter().collect(),
            Node::Range(range) => [&range.first]
                .into_iter()
                .chain(&range.second)
                .chain([&range.last])
                .collect(),
            Node::Entry(owner, places) => [&**owner].into_iter().chain(places).collect(),
            Node::Call(call) => call.arguments.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// This expression, and all its parts at any depth.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|expr| waiting.extend(expr.parts())))
    }

    pub fn name(&self) -> Option<&str> {
        match &self.node {
            Node::Name(name) => Some(name),
            _ => None,
        }
    }
}
