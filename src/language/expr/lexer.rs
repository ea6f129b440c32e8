//! From text to tokens. The many spellings of one thing end here.

use compact_str::{CompactString, format_compact};
use ibig::IBig;

use crate::base::limits::MAX_DIGITS;
use crate::base::problem::{Problem, Span};
use crate::base::text::{SUBSCRIPTS, SUPERSCRIPTS, digit_in, is_minus, quoted};
use crate::groups::arithmetic::SmallExponents;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number(IBig),
    /// Several short integers in round brackets. Long products of these are read in one pass.
    Vector(SmallExponents),
    Name(CompactString),
    /// A name that is called. Only the scope can tell, since a bound name wins over a function.
    Function(CompactString),
    /// A share code, or a preset or family in quotes.
    Group(CompactString),
    /// The name `in`, where it stands between two operands.
    In,
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    Comma,
    Semicolon,
    Assign,
    Equal,
    Unequal,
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
        matches!(
            self,
            TokenKind::Group(_)
                | TokenKind::Unequal
                | TokenKind::Number(_)
                | TokenKind::Vector(_)
                | TokenKind::Name(_)
                | TokenKind::Function(_)
                | TokenKind::Open(_)
        )
    }
}

/// The k of a name gk, however large.
pub fn generator_number(name: &str) -> Option<usize> {
    let digits = name
        .strip_prefix('g')
        .filter(|d| !d.is_empty() && d.bytes().all(|b| b.is_ascii_digit()))?;
    Some(digits.parse().unwrap_or(usize::MAX))
}

#[rustfmt::skip]
const SIGNS: [(&str, TokenKind); 18] = [
    (":=", TokenKind::Assign), ("==", TokenKind::Equal), ("!=", TokenKind::Unequal), ("<>", TokenKind::Unequal),
    ("≠", TokenKind::Unequal), ("**", TokenKind::Caret), ("=", TokenKind::Assign), ("^", TokenKind::Caret),
    ("*", TokenKind::Times), ("·", TokenKind::Times), ("⋅", TokenKind::Times), ("×", TokenKind::Times),
    ("∗", TokenKind::Times), ("\\cdot", TokenKind::Times), ("/", TokenKind::Slash), ("+", TokenKind::Plus),
    (",", TokenKind::Comma), (";", TokenKind::Semicolon),
];

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    tokens: Vec<Token>,
}

/// The tokens, of which the last is `End`.
pub fn tokens(text: &str) -> Result<Vec<Token>, Problem> {
    let mut lexer = Lexer {
        text,
        at: 0,
        tokens: Vec::new(),
    };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.token(c)?;
    }
    lexer.push(TokenKind::End, text.len());
    Ok(lexer.tokens)
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    #[inline]
    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    #[inline(always)]
    fn push(&mut self, kind: TokenKind, start: usize) {
        self.tokens.push(Token {
            kind,
            span: start..self.at,
        });
    }

    fn token(&mut self, c: char) -> Result<(), Problem> {
        let start = self.at;
        match c {
            'a'..='z' | 'A'..='Z' => self.name(),
            _ if c.is_whitespace() || c == '\u{feff}' => self.at += c.len_utf8(),
            '#' => drop(self.take_while(|c| c != '\n')),
            '0'..='9' => self.number()?,
            '(' if self.vector().is_some() => {}
            '*' if !self.rest().starts_with("**") => {
                self.at += 1;
                self.push(TokenKind::Times, start);
            }
            '"' => {
                self.at += 1;
                let name = self.take_while(|c| c != '"');
                if !self.eat("\"") {
                    return Err(Problem::at(
                        &(start..start + 1),
                        "this quotation never ends",
                    ));
                }
                self.push(TokenKind::Group(name.into()), start);
            }
            _ if c == '⁻' || SUPERSCRIPTS.contains(&c) => self.superscript()?,
            _ if c.is_alphabetic() => self.name(),
            _ => {
                let sign = SIGNS.iter().find(|(sign, _)| self.rest().starts_with(sign));
                self.at += sign.map_or(c.len_utf8(), |(sign, _)| sign.len());
                let kind = match (sign, c) {
                    (Some((_, kind)), _) => kind.clone(),
                    (_, '(' | '[' | '{') => TokenKind::Open(c),
                    (_, ')' | ']' | '}') => TokenKind::Close(c),
                    (_, '<' | '⟨') => TokenKind::Open('<'),
                    (_, '>' | '⟩') => TokenKind::Close('>'),
                    (_, '∈') => TokenKind::In,
                    _ if is_minus(c) => TokenKind::Minus,
                    _ => {
                        let message = format!(
                            "{} has no meaning here",
                            quoted(&c.escape_debug().to_string())
                        );
                        return Err(Problem::at(&(start..self.at), message));
                    }
                };
                self.push(kind, start);
            }
        }
        Ok(())
    }

    /// After a name the brackets may hold arguments, so they are left to the parser.
    fn vector(&mut self) -> Option<()> {
        if matches!(
            self.tokens.last(),
            Some(Token {
                kind: TokenKind::Name(_),
                ..
            })
        ) {
            return None;
        }
        let (mut entries, mut rest) = (SmallExponents::new(), &self.rest().as_bytes()[1..]);
        loop {
            rest = rest.trim_ascii_start();
            let sign = if rest.first() == Some(&b'-') { -1 } else { 1 };
            rest = &rest[usize::from(sign < 0)..];
            let count = rest
                .iter()
                .position(|byte| !byte.is_ascii_digit())
                .filter(|count| (1..=18).contains(count))?;
            entries.push(
                sign * rest[..count]
                    .iter()
                    .fold(0, |value, digit| 10 * value + i64::from(digit - b'0')),
            );
            let separator = rest[count];
            rest = &rest[count + 1..];
            match separator {
                b',' => {}
                b')' if entries.len() > 1 => break,
                _ => return None,
            }
        }
        let start = std::mem::replace(&mut self.at, self.text.len() - rest.len());
        self.push(TokenKind::Vector(entries), start);
        Some(())
    }

    fn number(&mut self) -> Result<(), Problem> {
        let start = self.at;
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '_');
        if self.rest().starts_with(':') && !self.rest().starts_with(":=") {
            self.share_code(start);
            return Ok(());
        }
        let mut after = self.rest().chars();
        if matches!(
            (after.next(), after.next()),
            (Some('.' | 'e' | 'E'), Some('0'..='9'))
        ) {
            self.at += 1;
            self.take_while(|c| c.is_ascii_digit());
            let problem = Problem::at(&(start..self.at), "numbers are written as integers");
            return Err(problem.help("write a root as a^(1/2), and a large number as 10^6"));
        }
        match digits.parse::<u64>() {
            Ok(word) => self.push(TokenKind::Number(word.into()), start),
            Err(_) => self.digits(&digits.replace('_', ""), start)?,
        }
        Ok(())
    }

    /// The rest of a code such as `5:t123=1,t134=-2`, from its colon on.
    fn share_code(&mut self, start: usize) {
        self.at += 1;
        let is_entry = |text: &str| {
            text.strip_prefix('t').is_some_and(|key| {
                key.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_')
                    .starts_with('=')
            })
        };
        while is_entry(self.rest()) || self.rest().strip_prefix(',').is_some_and(is_entry) {
            self.take_while(|c| c != '=');
            self.at += 1;
            self.take_while(|c| c.is_ascii_digit() || c == '-');
        }
        self.push(TokenKind::Group(self.text[start..self.at].into()), start);
    }

    fn digits(&mut self, digits: &str, start: usize) -> Result<(), Problem> {
        let span = start..self.at;
        if digits.len() > MAX_DIGITS {
            return Err(Problem::at(
                &span,
                format!("this number passes the limit of {MAX_DIGITS} digits"),
            ));
        }
        let value = digits
            .parse()
            .map_err(|_| Problem::at(&span, "expected digits here"))?;
        self.push(TokenKind::Number(value), start);
        Ok(())
    }

    fn superscript(&mut self) -> Result<(), Problem> {
        let start = self.at;
        self.push(TokenKind::Caret, start);
        if self.eat("⁻") {
            self.push(TokenKind::Minus, start);
        }
        let raised = self.take_while(|c| SUPERSCRIPTS.contains(&c));
        self.digits(
            &raised
                .chars()
                .filter_map(|c| digit_in(&SUPERSCRIPTS, c))
                .collect::<String>(),
            start,
        )
    }

    /// g1, g_1, g_{1}, G.1 and g₁ are all the name g1.
    fn name(&mut self) {
        let start = self.at;
        let spellings = [("g_{", "}"), ("G.", ""), ("g_", ""), ("g", "")];
        for (opening, closing) in spellings
            .into_iter()
            .take_while(|_| self.text[start..].starts_with(['g', 'G']))
        {
            let digits = if self.eat(opening) {
                self.take_while(|c| c.is_ascii_digit())
            } else {
                ""
            };
            if !digits.is_empty() && self.eat(closing) && !self.rest().starts_with('_') {
                return self.push(TokenKind::Name(format_compact!("g{digits}")), start);
            }
            self.at = start;
        }
        let mut name = CompactString::from(
            self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'),
        );
        if self
            .rest()
            .as_bytes()
            .first()
            .is_some_and(|byte| !byte.is_ascii())
        {
            name.extend(
                self.take_while(|c| SUBSCRIPTS.contains(&c))
                    .chars()
                    .filter_map(|c| digit_in(&SUBSCRIPTS, c)),
            );
        }
        self.push(TokenKind::Name(name), start);
    }
}
