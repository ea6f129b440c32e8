//! Atoms, brackets and calls.

use compact_str::CompactString;

use super::parser::{Parsed, Parser};
use super::token::{INDEX, Token, TokenKind};
use super::tree::{Call, Constructor, Expr, NamedArgument, Node, Operand, Operator, Range};
use crate::base::problem::{Problem, Span};

impl Parser<'_> {
    /// An atom with its members, entries and arguments, as in `F.1` and `gens[2]`.
    #[inline]
    pub(super) fn selection(&mut self) -> Parsed<Expr> {
        let atom = self.atom()?;
        if self.syntax.is_print
            && !matches!(self.peek().kind, TokenKind::Dot | TokenKind::Open(INDEX))
        {
            return Ok(atom);
        }
        self.nested(|parser| parser.selected(atom))
    }

    fn selected(&mut self, mut owner: Expr) -> Parsed<Expr> {
        use TokenKind::*;
        loop {
            let (start, is_program) = (owner.span.start, !self.syntax.is_print);
            let node = match (self.ahead(0), self.ahead(1), &owner.node) {
                (Dot, Number(_), _) => {
                    self.take();
                    Node::Member(owner.into(), self.atom()?.into())
                }
                (Open(INDEX), ..) => {
                    let opening = self.take().span;
                    Node::Entry(owner.into(), self.list(&opening, ']')?)
                }
                _ if !is_program => return Ok(owner),
                (Dot, Name(method), _) if *self.ahead(2) == Open('(') => {
                    let name = method.clone();
                    self.take();
                    self.take();
                    let mut call = self.call(name)?;
                    call.arguments.insert(0, owner);
                    Node::Call(call.into())
                }
                (Dot, Name(_), _) => {
                    self.take();
                    Node::Member(owner.into(), self.atom()?.into())
                }
                (Dot, Open('<'), Node::Name(name)) | (Open('<'), _, Node::Name(name)) => {
                    let name = name.clone();
                    self.eat(&Dot);
                    Node::Constructor(self.constructor(name)?.into())
                }
                (Open('('), _, Node::Name(name)) => Node::Call(self.call(name.clone())?.into()),
                // Julia's `Pair{Int, Int}` names a type, and is kept as an entry of `Pair`.
                (Open(bracket @ ('[' | '{')), ..) => {
                    let closing = if *bracket == '[' { ']' } else { '}' };
                    let opening = self.take().span;
                    Node::Entry(owner.into(), self.list(&opening, closing)?)
                }
                _ => return Ok(owner),
            };
            self.deepen()?;
            owner = self.since(start, node);
        }
    }

    fn atom(&mut self) -> Parsed<Expr> {
        if !self.peek().kind.begins_an_operand() {
            return Err(self.unexpected(match self.syntax.is_print {
                true => "an element or a number",
                false => "a value",
            }));
        }
        let Token { kind, span } = self.take();
        let node = match kind {
            TokenKind::Number(value) => Node::Number(value),
            TokenKind::Vector(entries) => Node::Vector(entries),
            TokenKind::Name(name) => Node::Name(name),
            TokenKind::Text(text) => Node::Text(text),
            TokenKind::Group(name) => Node::Group(name),
            TokenKind::Literal => Node::Literal,
            TokenKind::Ellipsis => Node::Ellipsis,
            TokenKind::Function(name) => Node::Call(self.call(name)?.into()),
            TokenKind::Binomial | TokenKind::Fraction => {
                self.nested(|parser| parser.stacked(&kind))?
            }
            TokenKind::Unequal if &self.text[span.clone()] == "<>" => Node::Angles(Vec::new()),
            TokenKind::Open('<') => Node::Angles(self.list(&span, '>')?),
            TokenKind::Open('[') => self.nested(|parser| parser.list_or_range(&span))?,
            TokenKind::Open('{') if self.syntax.is_print => Node::Tuple(self.list(&span, '}')?),
            TokenKind::Open('{') => Node::Braces(self.list(&span, '}')?),
            TokenKind::Open(_) => Node::Tuple(self.list(&span, ')')?),
            _ => {
                return Err(Problem::at(
                    &span,
                    "expected an element or a number before this",
                ));
            }
        };
        Ok(self.since(span.start, node))
    }

    /// The two arguments of `\binom` or `\frac`.
    fn stacked(&mut self, kind: &TokenKind) -> Parsed<Node> {
        self.deepen()?;
        let (upper, lower) = (self.atom()?, self.atom()?);
        Ok(match kind {
            TokenKind::Binomial => Node::Call(Box::new(Call {
                name: "Binomial".into(),
                arguments: vec![upper, lower],
                options: Vec::new(),
            })),
            _ => Node::Product(Vec::from(
                [(false, upper), (true, lower)].map(|(inverted, expr)| Operand { inverted, expr }),
            )),
        })
    }

    /// Takes the closing bracket, or says where its opening was.
    pub fn close(&mut self, opening: &Span, closing: char) -> Parsed<()> {
        if self.eat(&TokenKind::Close(closing)) {
            return Ok(());
        }
        match self.peek().kind {
            TokenKind::End => Err(Problem::at(
                opening,
                format!("this bracket is never closed by `{closing}`"),
            )),
            _ => Err(self.unexpected(&format!("`{closing}`"))),
        }
    }

    /// What follows an opening bracket, with the closing one.
    fn list(&mut self, opening: &Span, closing: char) -> Parsed<Vec<Expr>> {
        self.nested(|parser| {
            let entries = parser.entries(closing)?;
            parser.close(opening, closing).map(|()| entries)
        })
    }

    fn list_or_range(&mut self, opening: &Span) -> Parsed<Node> {
        let mut entries = self.entries(']')?;
        let node = if matches!(entries.len(), 1 | 2) && self.eat(&TokenKind::Through) {
            let (first, second) = (entries.remove(0), entries.pop());
            let last = self.expression()?;
            Node::Range(
                Range {
                    first,
                    second,
                    last,
                }
                .into(),
            )
        } else {
            Node::Brackets(entries)
        };
        self.close(opening, ']').map(|()| node)
    }

    fn is_at_an_option(&self) -> bool {
        let is_named = matches!(
            (self.ahead(0), self.ahead(1)),
            (TokenKind::Name(_), TokenKind::Assign)
        );
        is_named && !self.syntax.is_print
    }

    /// Entries and the commas between them. A program may end the list with a comma.
    fn entries(&mut self, closing: char) -> Parsed<Vec<Expr>> {
        self.deepen()?;
        let mut entries = Vec::new();
        loop {
            let is_program = !self.syntax.is_print;
            let may_end = is_program || entries.is_empty() && matches!(closing, ']' | '>');
            let is_at_the_end = match self.ahead(0) {
                TokenKind::Bar | TokenKind::Colon => is_program,
                next => *next == TokenKind::Close(closing),
            };
            if may_end && is_at_the_end || self.is_at_an_option() {
                return Ok(entries);
            }
            let mut entry = self.entry(!entries.is_empty())?;
            if closing == '}' && is_program && self.eat(&TokenKind::Colon) {
                let value = self.expression()?;
                entry = self.since(
                    entry.span.start,
                    Node::Binary(Operator::Pair, entry.into(), value.into()),
                );
            }
            entries.push(entry);
            if !self.eat(&TokenKind::Comma) {
                return Ok(entries);
            }
        }
    }

    fn entry(&mut self, may_repeat: bool) -> Parsed<Expr> {
        use TokenKind::*;
        match (self.ahead(0), self.ahead(1)) {
            (Subscript(count), _) | (Number(count), Name(_) | Function(_) | Open('(' | '['))
                if may_repeat && self.syntax.engel_counts =>
            {
                let (count, start) = (count.clone(), self.take().span.start);
                let entry = self.expression()?;
                Ok(self.since(start, Node::Repeated(count, entry.into())))
            }
            _ => self.expression(),
        }
    }

    /// Named arguments: after a colon in GAP and Magma, and after a comma or a semicolon elsewhere.
    fn options(&mut self) -> Parsed<Vec<NamedArgument>> {
        let mut options = Vec::new();
        if self.syntax.is_print {
            return Ok(options);
        }
        let mut is_due = self.eat(&TokenKind::Colon) || self.eat(&TokenKind::Semicolon);
        while is_due || self.is_at_an_option() {
            let (TokenKind::Name(name), TokenKind::Assign) = (self.ahead(0), self.ahead(1)) else {
                return Err(self.unexpected("an option with its value"));
            };
            let name = name.clone();
            self.take();
            self.take();
            let value = self.expression()?;
            options.push(NamedArgument { name, value });
            is_due = self.eat(&TokenKind::Comma);
        }
        Ok(options)
    }

    /// From the opening bracket on.
    fn call(&mut self, name: CompactString) -> Parsed<Call> {
        let opening = self.take().span;
        self.nested(|parser| {
            let (arguments, options) = (parser.entries(')')?, parser.options()?);
            parser.close(&opening, ')')?;
            Ok(Call {
                name,
                arguments,
                options,
            })
        })
    }

    /// From the opening bracket on.
    fn constructor(&mut self, name: CompactString) -> Parsed<Constructor> {
        let opening = self.take().span;
        self.nested(|parser| {
            let has_a_category = matches!(
                (parser.ahead(0), parser.ahead(1)),
                (TokenKind::Name(_), TokenKind::Colon)
            );
            let category = has_a_category.then(|| parser.atom()).transpose()?;
            if has_a_category {
                parser.take();
            }
            let left = parser.entries('>')?;
            let right = parser
                .eat(&TokenKind::Bar)
                .then(|| parser.entries('>'))
                .transpose()?;
            let options = parser.options()?;
            parser.close(&opening, '>')?;
            Ok(Constructor {
                name,
                category,
                left,
                right,
                options,
            })
        })
    }
}
