//! GAP's symbols, after sections 4.2 to 4.6 of its reference manual.

use ibig::IBig;

use crate::base::limits::MAX_DIGITS;
use crate::base::problem::{Problem, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    Integer(IBig),
    Name(String),
    Keyword(&'static str),
    Text(String),
    /// A character or a floating-point number.
    Literal,
    Sign(&'static str),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub symbol: Symbol,
    pub span: Span,
}

/// Replaces a prompt. A space would split a number that continues on the next line.
const PROMPT: u8 = 1;

#[rustfmt::skip]
const KEYWORDS: [&str; 32] = [
    "Assert", "IsBound", "QUIT", "TryNextMethod", "Unbind", "and", "atomic", "break", "continue", "do", "elif", "else", "end", "fi",
    "for", "function", "if", "in", "local", "mod", "not", "od", "or", "quit", "readonly", "readwrite", "rec", "repeat", "return",
    "then", "until", "while",
];

#[rustfmt::skip]
const SIGNS: [&str; 28] = [
    ":=", "..", "->", "<>", "<=", ">=", "!.", "![", "!{", "+", "-", "*", "/", "^", "~", "=", "<", ">", ".", ",", ";", "[", "]", "{", "}",
    "(", ")", ":",
];

/// Blanks out the prompts and GAP's replies in a pasted session. Positions do not move.
pub fn without_session(source: &str) -> Result<String, Problem> {
    let is_session = source
        .lines()
        .any(|line| line.trim_start().starts_with("gap>"));
    let (mut code, mut between_statements) = (String::with_capacity(source.len()), true);
    for line in source.split_inclusive('\n') {
        let indented = line.trim_start();
        let prompted = ["gap> ", "gap>", "> ", ">"]
            .iter()
            .find_map(|prompt| indented.strip_prefix(prompt))
            .filter(|_| is_session);
        let first = indented
            .split(|c: char| !c.is_alphanumeric())
            .next()
            .unwrap_or("");
        if is_session && (first == "Error" || indented.starts_with("Syntax error")) {
            return Err(Problem::at(
                &(code.len()..code.len() + line.len()),
                "GAP reported an error here, so it is unclear what it built",
            ));
        }
        let looks_like_code = line.contains(';')
            || line.contains(":=")
            || first.starts_with("Set")
            || KEYWORDS.contains(&first);
        let is_reply =
            between_statements && !looks_like_code && (is_session || indented.starts_with("<<"));
        let kept = prompted.unwrap_or(if is_reply {
            &line[line.trim_end_matches('\n').len()..]
        } else {
            line
        });
        code.extend(std::iter::repeat_n(
            char::from(PROMPT),
            line.len() - kept.len(),
        ));
        code.push_str(kept);
        let written = kept.split('#').next().unwrap_or("").trim_end();
        between_statements = written.ends_with(';') || between_statements && written.is_empty();
    }
    Ok(code)
}

pub fn for_gap_itself(source: &str) -> Result<String, Problem> {
    Ok(without_session(source)?.replace(char::from(PROMPT), ""))
}

pub struct Lexer<'s> {
    source: &'s [u8],
    at: usize,
    after_a_dot: bool,
}

impl<'s> Lexer<'s> {
    pub fn new(source: &'s str) -> Self {
        Lexer {
            source: source.as_bytes(),
            at: 0,
            after_a_dot: false,
        }
    }

    /// A backslash at the end of a line joins it to the next, within any symbol.
    fn peek(&mut self) -> Option<u8> {
        loop {
            match &self.source[self.at..] {
                [PROMPT, ..] => self.at += 1,
                [b'\\', b'\n', ..] => self.at += 2,
                rest => return rest.first().copied(),
            }
        }
    }

    fn take(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.at += 1)
    }

    fn eat(&mut self, sign: &str) -> bool {
        let start = self.at;
        let found = sign.bytes().all(|byte| self.take() == Some(byte));
        self.at = if found { self.at } else { start };
        found
    }

    pub fn next_token(&mut self) -> Result<Token, Problem> {
        while let Some(byte @ (b' ' | b'\t' | b'\n' | b'\r' | b'\x0c' | b'#')) = self.peek() {
            self.at += if byte == b'#' {
                self.source[self.at..]
                    .iter()
                    .take_while(|byte| **byte != b'\n')
                    .count()
            } else {
                1
            };
        }
        let start = self.at;
        let symbol = self
            .symbol()
            .map_err(|cause| Problem::at(&(start..self.at.max(start + 1)), cause))?;
        self.after_a_dot = symbol == Symbol::Sign(".");
        Ok(Token {
            symbol,
            span: start..self.at,
        })
    }

    fn symbol(&mut self) -> Result<Symbol, &'static str> {
        let text = |bytes: Vec<u8>| Symbol::Text(String::from_utf8_lossy(&bytes).into());
        match self.peek() {
            None => Ok(Symbol::End),
            Some(byte) if byte.is_ascii_alphanumeric() || b"_@\\".contains(&byte) => self.word(),
            _ if self.eat("\"\"\"") => {
                let length = self.source[self.at..]
                    .windows(3)
                    .position(|end| end == b"\"\"\"")
                    .ok_or("this string never ends")?;
                self.at += length + 3;
                Ok(text(
                    self.source[self.at - length - 3..self.at - 3].to_vec(),
                ))
            }
            _ if self.eat("\"") => self.until(b'"').map(text),
            _ if self.eat("'''") => Ok(Symbol::Literal),
            _ if self.eat("'") => self.until(b'\'').map(|_| Symbol::Literal),
            _ => SIGNS
                .into_iter()
                .find(|sign| self.eat(sign))
                .map(Symbol::Sign)
                .ok_or("this character has no meaning in GAP"),
        }
    }

    fn until(&mut self, quote: u8) -> Result<Vec<u8>, &'static str> {
        let mut bytes = Vec::new();
        loop {
            match self.take() {
                None | Some(b'\n') => return Err("this quotation never ends"),
                Some(b'\\') => {
                    bytes.extend(self.source.get(self.at));
                    self.at = self.source.len().min(self.at + 1);
                }
                Some(byte) if byte == quote => return Ok(bytes),
                Some(byte) => bytes.push(byte),
            }
        }
    }

    /// A name may start with digits, and an escaped character counts as a letter.
    fn word(&mut self) -> Result<Symbol, &'static str> {
        let (mut word, mut is_escaped) = (String::new(), false);
        while let Some(byte) = self
            .peek()
            .filter(|byte| byte.is_ascii_alphanumeric() || b"_@\\".contains(byte))
        {
            self.at += 1;
            is_escaped |= byte == b'\\';
            word.push(char::from(if byte == b'\\' {
                self.take().ok_or("this name ends in a backslash")?
            } else {
                byte
            }));
        }
        if is_escaped || !word.bytes().all(|byte| byte.is_ascii_digit()) {
            let keyword = KEYWORDS
                .into_iter()
                .find(|keyword| *keyword == word && !is_escaped);
            return Ok(keyword.map_or(Symbol::Name(word), Symbol::Keyword));
        }
        if !self.after_a_dot
            && self.peek() == Some(b'.')
            && self.source.get(self.at + 1) != Some(&b'.')
        {
            self.at += 1;
            while self.peek().is_some_and(|byte| byte.is_ascii_alphanumeric()) {
                self.at += 1;
            }
            return Ok(Symbol::Literal);
        }
        (word.len() <= MAX_DIGITS)
            .then(|| word.parse().ok())
            .flatten()
            .map(Symbol::Integer)
            .ok_or("this number passes the limit on digits")
    }
}
