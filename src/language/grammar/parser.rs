//! Statements and operators. A format's reader may also take tokens itself, for what only it has.

use super::syntax::{Syntax, Towers};
use super::token::{Token, TokenKind};
use super::tree::{Expr, Node, Operand, Operator, Statement};
use crate::base::limits::MAX_NESTING;
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;

pub struct Parser<'t> {
    pub(super) text: &'t str,
    pub(super) syntax: &'t Syntax,
    /// Reversed, so that the next one is last. `End` is never taken.
    tokens: Vec<Token>,
    previous_end: usize,
    depth: usize,
}

pub(super) type Parsed<T> = Result<T, Problem>;

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Comparison,
    Pair,
    Sum,
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str, mut tokens: Vec<Token>, syntax: &'t Syntax) -> Self {
        tokens.reverse();
        Parser {
            text,
            syntax,
            tokens,
            previous_end: 0,
            depth: 0,
        }
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.tokens.len() - 1]
    }

    /// The kind of the token that many places after the next one.
    pub fn ahead(&self, places: usize) -> &TokenKind {
        &self.tokens[self.tokens.len().saturating_sub(places + 1)].kind
    }

    pub fn take(&mut self) -> Token {
        let token = if self.tokens.len() > 1 {
            self.tokens.swap_remove(self.tokens.len() - 1)
        } else {
            self.peek().clone()
        };
        self.previous_end = token.span.end;
        token
    }

    /// Passes a token other than `End`.
    #[inline]
    fn skip(&mut self) {
        self.previous_end = self.peek().span.end;
        self.tokens.truncate(self.tokens.len() - 1);
    }

    #[inline]
    pub fn eat(&mut self, kind: &TokenKind) -> bool {
        let found = self.peek().kind == *kind;
        if found {
            self.take();
        }
        found
    }

    pub fn unexpected(&self, wanted: &str) -> Problem {
        let Token { kind, span } = self.peek();
        let found = match (kind, &self.text[span.clone()]) {
            (TokenKind::End, _) => "the end".into(),
            (_, "\n") => "the end of the line".into(),
            (_, written) => quoted(written),
        };
        Problem::at(span, format!("expected {wanted}, but found {found}"))
    }

    /// From `start` to the end of the last token that was taken.
    pub fn span_from(&self, start: usize) -> Span {
        start..self.previous_end
    }

    pub(super) fn since(&self, start: usize, node: Node) -> Expr {
        Expr {
            node,
            span: self.span_from(start),
        }
    }

    /// Counts one level of the tree, so that nothing that walks it can overflow the stack.
    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("nesting passes the limit of {MAX_NESTING} levels");
            return Err(Problem::at(
                &self.span_from(self.previous_end.saturating_sub(1)),
                message,
            ));
        }
        Ok(())
    }

    /// The levels that `parse` adds end with it.
    #[inline]
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let parsed = parse(self);
        self.depth = depth;
        parsed
    }

    /// Refuses whatever is left.
    pub fn finish<T>(&self, parsed: T) -> Parsed<T> {
        match self.peek().kind {
            TokenKind::End => Ok(parsed),
            TokenKind::Close(bracket) => Err(Problem::at(
                &self.peek().span,
                format!("this `{bracket}` closes nothing"),
            )),
            _ => Err(self.unexpected("an operator or the end")),
        }
    }

    /// One statement, without the sign that ends it.
    pub fn statement(&mut self) -> Parsed<Statement> {
        let mut left = self.expression()?;
        let mut others = Vec::new();
        while !self.syntax.is_print && self.eat(&TokenKind::Comma) {
            others.push(std::mem::replace(&mut left, self.expression()?));
        }
        match (&self.peek().kind, &left.node, others.is_empty()) {
            (TokenKind::Assign, Node::Name(name), true) => {
                self.skip();
                Ok(Statement::Assign {
                    name: name.clone(),
                    name_span: left.span,
                    value: self.expression()?,
                })
            }
            (TokenKind::Assign, ..) if self.syntax.is_print => {
                let problem = Problem::at(&self.peek().span, "only a name can be assigned to");
                Err(problem.help("to compare, write =="))
            }
            (TokenKind::Assign, ..) => {
                self.skip();
                others.push(left);
                Ok(Statement::Unpack {
                    targets: others,
                    value: self.expression()?,
                })
            }
            (.., true) => Ok(Statement::Show(left)),
            (.., false) => Err(self.unexpected("an assignment")),
        }
    }

    /// In print, a relation is such an expression too: its sides are joined by `Operator::Equal`.
    pub fn expression(&mut self) -> Parsed<Expr> {
        if let (TokenKind::Name(name), TokenKind::Arrow) = (self.ahead(0), self.ahead(1)) {
            let (name, start) = (name.clone(), self.take().span.start);
            self.skip();
            let body = self.nested(|parser| parser.deepen().and_then(|()| parser.expression()))?;
            return Ok(self.since(start, Node::Lambda(name, body.into())));
        }
        self.nested(|parser| parser.binary(Level::Or))
    }

    /// The next operator that binds more loosely than a sum, with its level and its right side's.
    fn operator(&self) -> Option<(Operator, Level, Level)> {
        let comparison = |operator| Some((operator, Level::Comparison, Level::Pair));
        match self.peek().kind {
            TokenKind::Keyword("or") => Some((Operator::Or, Level::Or, Level::And)),
            TokenKind::Keyword("and") => Some((Operator::And, Level::And, Level::Comparison)),
            TokenKind::Equal => comparison(Operator::Equal),
            TokenKind::Unequal => comparison(Operator::Unequal),
            TokenKind::In => comparison(Operator::In),
            TokenKind::Less => comparison(Operator::Less),
            TokenKind::AtMost => comparison(Operator::AtMost),
            TokenKind::Greater => comparison(Operator::Greater),
            TokenKind::AtLeast => comparison(Operator::AtLeast),
            TokenKind::PairArrow => Some((Operator::Pair, Level::Pair, Level::Sum)),
            _ => None,
        }
    }

    /// Operators of this level and tighter ones, by precedence climbing.
    fn binary(&mut self, least: Level) -> Parsed<Expr> {
        let start = self.peek().span.start;
        let mut left = if least <= Level::Comparison && self.eat(&TokenKind::Keyword("not")) {
            self.deepen()?;
            let operand = self.binary(Level::Comparison)?;
            self.since(start, Node::Not(operand.into()))
        } else {
            self.sum()?
        };
        let mut has_compared = false;
        while let Some((operator, level, tighter)) =
            self.operator().filter(|found| found.1 >= least)
        {
            if level == Level::Comparison && std::mem::replace(&mut has_compared, true) {
                return Err(self.unexpected("an operator or the end"));
            }
            self.skip();
            self.deepen()?;
            let right = self.binary(tighter)?;
            let node = if operator == Operator::Equal && self.peek().kind == TokenKind::Equal {
                let mut sides = vec![left, right];
                while self.eat(&TokenKind::Equal) {
                    sides.push(self.binary(tighter)?);
                }
                Node::Chain(sides)
            } else {
                Node::Binary(operator, left.into(), right.into())
            };
            left = self.since(start, node);
        }
        Ok(left)
    }

    fn chain(
        &mut self,
        first: Expr,
        operand: impl Fn(&mut Self) -> Parsed<Expr>,
        link: impl Fn(&mut Self) -> Option<bool>,
        node: fn(Vec<Operand>) -> Node,
    ) -> Parsed<Expr> {
        let Some(inverted) = link(self) else {
            return Ok(first);
        };
        let start = first.span.start;
        let mut operands = vec![
            Operand {
                inverted: false,
                expr: first,
            },
            Operand {
                inverted,
                expr: operand(self)?,
            },
        ];
        while let Some(inverted) = link(self) {
            operands.push(Operand {
                inverted,
                expr: operand(self)?,
            });
        }
        Ok(self.since(start, node(operands)))
    }

    /// One side of a relation.
    pub fn sum(&mut self) -> Parsed<Expr> {
        let link = |p: &mut Self| {
            matches!(p.peek().kind, TokenKind::Plus | TokenKind::Minus)
                .then(|| p.take().kind == TokenKind::Minus)
        };
        let first = self.product()?;
        self.chain(first, Self::product, link, Node::Sum)
    }

    /// A number never joins a product without a sign: `g1^1 000` and `g 1` are slips.
    fn product(&mut self) -> Parsed<Expr> {
        use TokenKind::*;
        let link = |p: &mut Self| match p.peek().kind {
            Times | Cross => {
                p.skip();
                Some(false)
            }
            Slash => Some(p.eat(&Slash)),
            Name(_) | Vector(_) | Function(_) | Binomial | Fraction | Open('(' | '[' | '{') => {
                p.syntax.is_print.then_some(false)
            }
            _ => None,
        };
        let factor = |p: &mut Self| p.plain_factor().map_or_else(|| p.signed(Self::power), Ok);
        let mut left = factor(self)?;
        loop {
            left = self.chain(left, factor, link, Node::Product)?;
            if !self.eat(&Keyword("mod")) {
                return Ok(left);
            }
            self.deepen()?;
            let modulus = factor(self)?;
            left = self.since(
                left.span.start,
                Node::Binary(Operator::Mod, left.into(), modulus.into()),
            );
        }
    }

    /// A name or a vector before `*`, of which long products are made, without the descent.
    #[inline(always)]
    fn plain_factor(&mut self) -> Option<Expr> {
        let [
            ..,
            Token {
                kind: TokenKind::Times,
                ..
            },
            Token { kind, span },
        ] = &mut self.tokens[..]
        else {
            return None;
        };
        let node = match kind {
            TokenKind::Name(name) => Node::Name(std::mem::take(name)),
            TokenKind::Vector(entries) => Node::Vector(std::mem::take(entries)),
            _ => return None,
        };
        let span = span.clone();
        self.skip();
        Some(Expr { node, span })
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let (start, mut negative) = (self.peek().span.start, false);
        while matches!(self.peek().kind, TokenKind::Plus | TokenKind::Minus) {
            negative ^= self.take().kind == TokenKind::Minus;
        }
        let operand = operand(self)?;
        Ok(if negative {
            self.since(start, Node::Negative(Box::new(operand)))
        } else {
            operand
        })
    }

    /// One factor of a product.
    pub fn power(&mut self) -> Parsed<Expr> {
        let base = self.selection()?;
        if self.peek().kind != TokenKind::Caret {
            return Ok(base);
        }
        self.nested(|parser| parser.raised(base))
    }

    fn raised(&mut self, mut base: Expr) -> Parsed<Expr> {
        while self.eat(&TokenKind::Caret) {
            let mut exponent = self.signed(Self::selection)?;
            if self.peek().kind == TokenKind::Caret {
                self.deepen()?;
                let is_an_inverse = *self.ahead(1) == TokenKind::Minus
                    && *self.ahead(2) == TokenKind::Number(1.into())
                    && *self.ahead(3) != TokenKind::Caret
                    && exponent.name().is_some();
                exponent = match (self.syntax.towers, exponent.node) {
                    (Towers::FromTheLeft, node) => Expr { node, ..exponent },
                    // A sign belongs to all that stands above it.
                    (Towers::FromTheRight, Node::Negative(inner)) => {
                        let top = self.raised(*inner)?;
                        self.since(exponent.span.start, Node::Negative(top.into()))
                    }
                    (Towers::FromTheRight, node) => self.raised(Expr { node, ..exponent })?,
                    (Towers::InverseOnTop, node) if is_an_inverse => {
                        self.raised(Expr { node, ..exponent })?
                    }
                    _ => return Err(self.tower(&base.span, &exponent.span)),
                };
            }
            base = self.since(base.span.start, Node::Power(base.into(), exponent.into()));
        }
        Ok(base)
    }

    fn tower(&mut self, base: &Span, exponent: &Span) -> Problem {
        let caret = self.take().span;
        let top = self.signed(Self::selection).map_or(0..0, |top| top.span);
        let short = |span: &Span, stand_in| {
            Some(&self.text[span.clone()])
                .filter(|t| (1..24).contains(&t.len()))
                .unwrap_or(stand_in)
        };
        let (a, b, c) = (short(base, "a"), short(exponent, "b"), short(&top, "c"));
        Problem::at(&caret, format!("{a}^{b}^{c} is ambiguous"))
            .help(format!("write ({a}^{b})^{c} or {a}^({b}^{c})"))
    }
}
