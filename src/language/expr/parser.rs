//! ```text
//! line      = statement { ";" statement }
//! statement = [ NAME ("=" | ":=") ] test
//! test      = sum [ ("==" | "!=" | "in") sum ]
//! sum       = product { ("+" | "-") product }
//! product   = signed { ("*" | "/") signed | power }
//! signed    = ("+" | "-") signed  |  power
//! power     = atom [ "^" { "+" | "-" } atom ]
//! atom      = NUMBER | VECTOR | NAME | FUNCTION "(" list ")" | "(" list ")" | "[" list "]" | "{" sum "}"
//!           | "<" list ">" | GROUP
//! list      = sum { "," sum }
//! ```

use super::lexer::{Token, TokenKind};
use super::syntax::{Call, ComparisonSign, Expr, Node, Operand, Statement};
use crate::base::limits::MAX_NESTING;
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;

pub struct Parser<'t> {
    text: &'t str,
    /// Reversed, so that the next one is last. `End` is never taken.
    tokens: Vec<Token>,
    previous_end: usize,
    depth: usize,
}

type Parsed<T> = Result<T, Problem>;

impl<'t> Parser<'t> {
    pub fn new(text: &'t str, mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        Parser {
            text,
            tokens,
            previous_end: 0,
            depth: 0,
        }
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.tokens.len() - 1]
    }

    fn take(&mut self) -> Token {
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
    fn eat(&mut self, kind: &TokenKind) -> bool {
        let found = self.peek().kind == *kind;
        if found {
            self.skip();
        }
        found
    }

    fn unexpected(&self, wanted: &str) -> Problem {
        let Token { kind, span } = self.peek();
        let found = if *kind == TokenKind::End {
            "the end".to_string()
        } else {
            quoted(&self.text[span.clone()])
        };
        Problem::at(span, format!("expected {wanted}, but found {found}"))
    }

    fn since(&self, start: usize, node: Node) -> Expr {
        Expr {
            node,
            span: start..self.previous_end,
        }
    }

    fn nested<T>(&mut self, at: &Span, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(Problem::at(
                at,
                format!("nesting passes the limit of {MAX_NESTING} levels"),
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn statement(&mut self) -> Parsed<Statement> {
        let left = self.test()?;
        let statement = match (&self.peek().kind, left.node) {
            (TokenKind::Assign, Node::Name(name)) => {
                self.take();
                Statement::Assign {
                    name,
                    name_span: left.span,
                    value: self.test()?,
                }
            }
            (TokenKind::Assign, _) => {
                return Err(
                    Problem::at(&self.peek().span, "only a name can be assigned to")
                        .help("to compare, write =="),
                );
            }
            (_, node) => Statement::Show(Expr {
                node,
                span: left.span,
            }),
        };
        self.finish(statement)
    }

    pub fn expression(&mut self) -> Parsed<Expr> {
        let expr = self.test()?;
        self.finish(expr)
    }

    fn test(&mut self) -> Parsed<Expr> {
        let left = self.sum()?;
        let comparison = match self.peek().kind {
            TokenKind::Equal => ComparisonSign::Equal,
            TokenKind::Unequal => ComparisonSign::Unequal,
            TokenKind::In => ComparisonSign::In,
            _ => return Ok(left),
        };
        self.take();
        let right = self.sum()?;
        Ok(self.since(
            left.span.start,
            Node::Compare(comparison, left.into(), right.into()),
        ))
    }

    fn finish<T>(&self, parsed: T) -> Parsed<T> {
        match self.peek().kind {
            TokenKind::End => Ok(parsed),
            TokenKind::Close(bracket) => Err(Problem::at(
                &self.peek().span,
                format!("this `{bracket}` closes nothing"),
            )),
            _ => Err(self.unexpected("an operator or the end")),
        }
    }

    fn chain(
        &mut self,
        operand: impl Fn(&mut Self) -> Parsed<Expr>,
        link: impl Fn(&mut Self) -> Option<bool>,
        node: fn(Vec<Operand>) -> Node,
    ) -> Parsed<Expr> {
        let first = operand(self)?;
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

    fn sum(&mut self) -> Parsed<Expr> {
        let link = |p: &mut Self| {
            matches!(p.peek().kind, TokenKind::Plus | TokenKind::Minus)
                .then(|| p.take().kind == TokenKind::Minus)
        };
        self.chain(Self::product, link, Node::Sum)
    }

    /// A number never joins a product without a sign: `g1^1 000` and `g 1` are slips.
    fn product(&mut self) -> Parsed<Expr> {
        let link = |p: &mut Self| match p.peek().kind {
            TokenKind::Times => {
                p.skip();
                Some(false)
            }
            TokenKind::Slash => Some(p.eat(&TokenKind::Slash)),
            TokenKind::Name(_)
            | TokenKind::Vector(_)
            | TokenKind::Function(_)
            | TokenKind::Open('(' | '[' | '{') => Some(false),
            _ => None,
        };
        let factor = |p: &mut Self| p.plain_factor().map_or_else(|| p.signed(Self::power), Ok);
        self.chain(factor, link, Node::Product)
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

    fn power(&mut self) -> Parsed<Expr> {
        let base = self.atom()?;
        if !self.eat(&TokenKind::Caret) {
            return Ok(base);
        }
        let exponent = self.signed(Self::atom)?;
        if self.peek().kind == TokenKind::Caret {
            return Err(self.tower(&base, &exponent));
        }
        Ok(self.since(
            base.span.start,
            Node::Power(Box::new(base), Box::new(exponent)),
        ))
    }

    fn tower(&mut self, base: &Expr, exponent: &Expr) -> Problem {
        let caret = self.take().span;
        let top = self.signed(Self::atom).map_or(0..0, |top| top.span);
        let short = |span: &Span, stand_in| {
            Some(&self.text[span.clone()])
                .filter(|t| (1..24).contains(&t.len()))
                .unwrap_or(stand_in)
        };
        let (a, b, c) = (
            short(&base.span, "a"),
            short(&exponent.span, "b"),
            short(&top, "c"),
        );
        Problem::at(&caret, format!("{a}^{b}^{c} is ambiguous"))
            .help(format!("write ({a}^{b})^{c} or {a}^({b}^{c})"))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        if !self.peek().kind.begins_an_operand() {
            return Err(self.unexpected("an element or a number"));
        }
        let Token { kind, span } = self.take();
        let node = match kind {
            TokenKind::Number(value) => Node::Number(value),
            TokenKind::Vector(entries) => Node::Vector(entries),
            TokenKind::Name(name) => Node::Name(name),
            TokenKind::Function(name) => {
                let opening = self.take().span;
                Node::Call(
                    Call {
                        name,
                        arguments: self.list(&opening, ')')?,
                    }
                    .into(),
                )
            }
            TokenKind::Group(name) => Node::Group(name),
            TokenKind::Unequal if &self.text[span.clone()] == "<>" => Node::Angles(Vec::new()),
            TokenKind::Unequal => {
                return Err(Problem::at(
                    &span,
                    "expected an element or a number before this",
                ));
            }
            TokenKind::Open('<') => Node::Angles(self.list(&span, '>')?),
            TokenKind::Open('[') => Node::Brackets(self.list(&span, ']')?),
            TokenKind::Open('{') => Node::Tuple(self.list(&span, '}')?),
            _ => Node::Tuple(self.list(&span, ')')?),
        };
        Ok(self.since(span.start, node))
    }

    fn list(&mut self, opening: &Span, closing: char) -> Parsed<Vec<Expr>> {
        self.nested(opening, |parser| {
            if matches!(closing, ']' | '>') && parser.eat(&TokenKind::Close(closing)) {
                return Ok(Vec::new());
            }
            let mut entries = vec![parser.sum()?];
            while parser.eat(&TokenKind::Comma) {
                entries.push(parser.sum()?);
            }
            if parser.eat(&TokenKind::Close(closing)) {
                return Ok(entries);
            }
            match parser.peek().kind {
                TokenKind::End => Err(Problem::at(
                    opening,
                    format!("this bracket is never closed by `{closing}`"),
                )),
                _ => Err(parser.unexpected(&format!("`{closing}`"))),
            }
        })
    }
}
