//! What the tokenizer yields.

use compact_str::CompactString;
use ibig::IBig;

use crate::base::problem::Span;
use crate::groups::arithmetic::SmallExponents;

/// In print, the opening bracket of `L[i]`. Only the reader can tell it from a commutator's.
pub const INDEX: char = '⟦';

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number(IBig),
    /// Several short integers in round brackets. Long products of these are read in one pass.
    Vector(SmallExponents),
    Name(CompactString),
    /// In print, a name that is called. Only the reader can tell, since a bound name is a factor.
    Function(CompactString),
    Keyword(&'static str),
    /// What stands between quotation marks.
    Text(CompactString),
    /// A share code, or in the calculator a preset or a family in quotes.
    Group(CompactString),
    /// A program's character or floating-point number, whose value no reader needs.
    Literal,
    /// The `_2` of `[b,_2 a]`.
    Subscript(IBig),
    /// LaTeX's `\binom` and `\frac`, each of which takes two arguments.
    Binomial,
    Fraction,
    In,
    Plus,
    Minus,
    Times,
    /// `×`. It multiplies like `*`, and between groups it is their direct product.
    Cross,
    /// `∧`, between the forms of a structure equation.
    Wedge,
    Slash,
    Caret,
    Comma,
    Semicolon,
    Colon,
    Bar,
    Dot,
    /// `..`
    Through,
    /// `...` and `…`
    Ellipsis,
    /// `->`
    Arrow,
    /// `=>`
    PairArrow,
    Assign,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Open(char),
    Close(char),
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

impl TokenKind {
    pub fn begins_an_operand(&self) -> bool {
        use TokenKind::*;
        // `<>` is the trivial subgroup where an operand is due.
        matches!(
            self,
            Number(_)
                | Vector(_)
                | Name(_)
                | Function(_)
                | Text(_)
                | Group(_)
                | Literal
                | Binomial
                | Fraction
                | Ellipsis
                | Unequal
                | Open(_)
        )
    }

    pub fn ends_an_operand(&self) -> bool {
        use TokenKind::*;
        matches!(
            self,
            Number(_) | Vector(_) | Name(_) | Text(_) | Group(_) | Literal | Close(_)
        )
    }
}
