//! From text to tokens. The many spellings of one thing end here.

use ibig::IBig;

use super::latex::Layout;
use super::syntax::{NameStyle, Syntax};
use super::token::{Token, TokenKind};
use crate::base::limits::{MAX_DIGITS, TELLING_TOKENS};
use crate::base::problem::{Problem, Span};
use crate::base::text::{SUBSCRIPTS, SUPERSCRIPTS, digit_in, is_minus, quoted};
use crate::groups::arithmetic::SmallExponents;

/// Stands in for each byte of a prompt in a pasted GAP session. Unlike a space, it does not part a
/// number that is continued on the next line.
pub const PROMPT: char = '\u{1}';

/// Of two that begin alike, the longer comes first.
#[rustfmt::skip]
const SIGNS: [(&str, TokenKind); 39] = {
    use TokenKind::*;
    [
        ("^", Caret), (",", Comma), ("+", Plus), ("**", Caret), ("*", Times), ("/", Slash), (";", Semicolon),
        ("==", Equal), ("=:", Equal), ("=>", PairArrow), ("=", Equal), (":=", Equal), (":", Colon), ("≔", Equal),
        ("!=", Unequal), ("<>", Unequal), ("≠", Unequal), ("≤", AtMost), ("≥", AtLeast), ("∈", In),
        ("·", Times), ("⋅", Times), ("∗", Times), ("∘", Times), ("⋆", Times), ("×", Cross), ("|", Bar), ("∣", Bar),
        ("...", Ellipsis), ("…", Ellipsis), ("⋯", Ellipsis), ("..", Through), (".", Dot), ("->", Arrow), ("∧", Wedge),
        ("⟨", Open('<')), ("〈", Open('<')), ("⟩", Close('>')), ("〉", Close('>')),
    ]
};

#[rustfmt::skip]
const COMPARISONS: [(&str, TokenKind); 4] = [
    ("<=", TokenKind::AtMost), (">=", TokenKind::AtLeast), ("<", TokenKind::Less), (">", TokenKind::Greater),
];

pub(super) struct Lexer<'t> {
    pub text: &'t str,
    pub at: usize,
    pub syntax: &'t Syntax,
    pub tokens: Vec<Token>,
    /// How many round, square and curly brackets are open.
    depth: usize,
    pub layout: Layout,
}

pub(super) type Lexed<T = ()> = Result<T, Problem>;

/// The tokens, of which the last is `End`.
pub fn tokens(text: &str, syntax: &Syntax) -> Result<Vec<Token>, Problem> {
    let mut lexer = Lexer::new(text, syntax);
    while let Some(c) = lexer.rest().chars().next() {
        lexer.token(c)?;
    }
    lexer.finish_latex()?;
    lexer.push(TokenKind::End, text.len());
    Ok(lexer.tokens)
}

/// The tokens around whatever cannot be read. They serve only to tell a text's format, so that its
/// own reader can name the fault.
pub fn tokens_past_faults(text: &str, syntax: &Syntax) -> Vec<Token> {
    let mut lexer = Lexer::new(text, syntax);
    while let Some(c) = lexer.rest().chars().next()
        && lexer.tokens.len() < TELLING_TOKENS
    {
        let start = lexer.at;
        if lexer.token(c).is_err() {
            lexer.at = lexer.at.max(start + c.len_utf8());
        }
    }
    lexer.tokens
}

impl<'t> Lexer<'t> {
    fn new(text: &'t str, syntax: &'t Syntax) -> Self {
        Lexer {
            text,
            at: 0,
            syntax,
            tokens: Vec::new(),
            depth: 0,
            layout: Layout::default(),
        }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    #[inline]
    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    #[inline(always)]
    pub fn push(&mut self, kind: TokenKind, start: usize) {
        self.tokens.push(Token {
            kind,
            span: start..self.at,
        });
    }

    pub fn last(&self) -> &TokenKind {
        self.tokens
            .last()
            .map_or(&TokenKind::End, |last| &last.kind)
    }

    fn token(&mut self, c: char) -> Lexed {
        let (
            start,
            Syntax {
                is_print, names, ..
            },
        ) = (self.at, *self.syntax);
        match c {
            // Among printed lines, GAP's prompt may begin a comment.
            'g' if self.syntax.lines_end_statements && self.comment()? => {}
            'a'..='z' | 'A'..='Z' => self.name()?,
            '*' if !self.rest().starts_with("**") => {
                self.at += 1;
                self.push(TokenKind::Times, start);
            }
            '\n' if self.syntax.lines_end_statements => self.line_break(),
            _ if c.is_whitespace() || c == '\u{feff}' => self.at += c.len_utf8(),
            PROMPT if names == NameStyle::Gap => self.at += 1,
            '\\' if !is_print && self.eat("\\\n") => {}
            '0'..='9' | '_' | '@' | '\\' if names == NameStyle::Gap => self.name()?,
            '@' if names == NameStyle::Program => self.name()?,
            '0'..='9' => self.number()?,
            '(' if names == NameStyle::Calculator && self.vector().is_some() => {}
            _ if self.comment()? => {}
            '"' => self.quotation()?,
            '\'' if !is_print => self.quotation()?,
            '\\' | '&' | '$' | '~' if is_print => self.latex(c)?,
            _ if is_print && (c == '⁻' || SUPERSCRIPTS.contains(&c)) => self.superscript()?,
            _ if self.syntax.engel_counts && (c == '_' || SUBSCRIPTS.contains(&c)) => {
                self.count()?
            }
            _ if c.is_alphabetic() || c == '_' && !is_print => self.name()?,
            _ => self.sign(c)?,
        }
        Ok(())
    }

    fn sign(&mut self, c: char) -> Lexed {
        let (start, rest) = (self.at, self.rest());
        let compares = self.syntax.angles_compare && !rest.starts_with("<>");
        let comparisons = COMPARISONS.iter().filter(|_| compares);
        // In `<a | a=>` and `<a, b|>=` the sign of equality stands alone.
        let fits = |sign: &str| rest.starts_with(sign) && !(sign == "=>" && self.syntax.is_print);
        let known = comparisons.chain(&SIGNS).find(|(sign, _)| fits(sign));
        self.at += known.map_or(c.len_utf8(), |(sign, _)| sign.len());
        let kind = match (known, c) {
            (Some((sign, _)), _) if self.syntax.assignments.contains(sign) => TokenKind::Assign,
            (Some((_, kind)), _) => kind.clone(),
            (_, '}') if self.closes_a_font() => return Ok(()),
            (_, '(' | '[' | '{') => {
                self.depth += 1;
                self.layout.open(c);
                TokenKind::Open(c)
            }
            (_, ')' | ']' | '}') => {
                self.depth = self.depth.saturating_sub(1);
                TokenKind::Close(c)
            }
            (_, '<') => TokenKind::Open(c),
            (_, '>') => TokenKind::Close(c),
            _ if is_minus(c) => TokenKind::Minus,
            _ => return Err(self.meaningless(start)),
        };
        self.push(kind, start);
        Ok(())
    }

    pub fn meaningless(&self, start: usize) -> Problem {
        let shown = match &self.text[start..self.at] {
            text if text.starts_with('\\') => text.into(),
            text => text.escape_debug().to_string(),
        };
        Problem::at(
            &(start..self.at),
            format!("{} has no meaning here", quoted(&shown)),
        )
    }

    /// Passes a comment, if one begins here.
    fn comment(&mut self) -> Lexed<bool> {
        let start = self.at;
        if let Some([opening, closing]) = self.syntax.block_comment
            && self.eat(opening)
        {
            let Some(length) = self.rest().find(closing) else {
                let opening = start..std::mem::replace(&mut self.at, self.text.len());
                return Err(Problem::at(&opening, "this comment never ends"));
            };
            self.at += length + closing.len();
        } else if self.syntax.line_comments.iter().any(|sign| self.eat(sign)) {
            self.take_while(|c| c != '\n');
        }
        Ok(self.at > start)
    }

    fn line_break(&mut self) {
        let start = self.at;
        self.at += 1;
        // GAP breaks a long printed word before or after a `*`.
        let goes_on = self.syntax.is_print && self.rest().trim_start().starts_with(['*', '^']);
        let is_complete =
            self.last().ends_an_operand() || matches!(self.last(), TokenKind::Keyword(_));
        if self.depth == 0 && is_complete && !goes_on {
            self.push(TokenKind::Semicolon, start);
        }
    }

    fn quotation(&mut self) -> Lexed {
        let start = self.at;
        let mark = ["\"\"\"", "\"", "'"]
            .into_iter()
            .find(|mark| self.eat(mark))
            .unwrap_or("\"");
        let is_a_character = mark == "'" && self.syntax.names == NameStyle::Gap;
        let mut text = String::new();
        // GAP writes the apostrophe itself as '''.
        while is_a_character && text.is_empty() || !self.eat(mark) {
            let mut next = self.rest().chars();
            let (taken, c) = match (next.next(), next.next()) {
                (Some('\\'), Some(c)) if mark.len() == 1 => (1 + c.len_utf8(), c),
                (Some(c), _) if c != '\n' || mark.len() > 1 => (c.len_utf8(), c),
                _ => {
                    return Err(Problem::at(
                        &(start..start + 1),
                        "this quotation never ends",
                    ));
                }
            };
            self.at += taken;
            text.extend(Some(c).filter(|c| *c != PROMPT && (*c != '\n' || taken == 1)));
        }
        let kind = match self.syntax.names {
            _ if is_a_character => TokenKind::Literal,
            NameStyle::Calculator => TokenKind::Group(text.into()),
            _ => TokenKind::Text(text.into()),
        };
        self.push(kind, start);
        Ok(())
    }

    /// After a name the brackets may hold arguments, so they are left to the parser.
    fn vector(&mut self) -> Option<()> {
        if matches!(self.last(), TokenKind::Name(_)) {
            return None;
        }
        let (mut entries, mut rest) = (SmallExponents::new(), &self.rest().as_bytes()[1..]);
        loop {
            rest = rest.trim_ascii_start();
            let sign = if rest.first() == Some(&b'-') { -1 } else { 1 };
            rest = &rest[usize::from(sign < 0)..];
            let (mut count, mut value) = (0, 0);
            while count < 18
                && let Some(digit @ b'0'..=b'9') = rest.get(count)
            {
                (count, value) = (count + 1, 10 * value + i64::from(digit - b'0'));
            }
            let separator = *rest.get(count).filter(|_| count > 0)?;
            entries.push(sign * value);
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

    fn number(&mut self) -> Lexed {
        let start = self.at;
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '_');
        let is_a_code = self.rest().starts_with(':') && !self.rest().starts_with(":=");
        if is_a_code && self.syntax.names == NameStyle::Calculator {
            self.share_code(start);
            return Ok(());
        }
        let mut after = self.rest().chars();
        let has_a_point = matches!(
            (after.next(), after.next()),
            (Some('.' | 'e' | 'E'), Some('0'..='9'))
        );
        // In print, a^2e1 is a power and a generator.
        let is_a_name = self.syntax.names == NameStyle::Print && !self.rest().starts_with('.');
        if has_a_point && !is_a_name && *self.last() != TokenKind::Dot {
            self.at += 1;
            self.take_while(|c| c.is_ascii_digit());
            let problem = Problem::at(&(start..self.at), "numbers are written as integers");
            return Err(problem.help("write a root as a^(1/2), and a large number as 10^6"));
        }
        let value = match digits.parse::<u64>() {
            Ok(word) => word.into(),
            Err(_) => integer(&digits.replace('_', ""), start..self.at)?,
        };
        self.push(TokenKind::Number(value), start);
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
            self.at += constant_length(self.rest());
        }
        if self.rest().starts_with("/<") {
            self.at += self
                .rest()
                .find('>')
                .map_or(self.rest().len(), |end| end + 1);
        }
        self.push(TokenKind::Group(self.text[start..self.at].into()), start);
    }

    /// The digits that are raised or lowered here, as ordinary ones.
    pub fn digits_in(&mut self, script: &[char; 10]) -> String {
        let written = self.take_while(|c| script.contains(&c));
        written
            .chars()
            .filter_map(|c| digit_in(script, c))
            .collect()
    }

    fn superscript(&mut self) -> Lexed {
        let start = self.at;
        self.push(TokenKind::Caret, start);
        if self.eat("⁻") {
            self.push(TokenKind::Minus, start);
        }
        let value = integer(&self.digits_in(&SUPERSCRIPTS), start..self.at)?;
        self.push(TokenKind::Number(value), start);
        Ok(())
    }

    /// A subscript that follows no name.
    fn count(&mut self) -> Lexed {
        let start = self.at;
        let digits = match self.index() {
            Some(digits) => digits.into(),
            None => self.digits_in(&SUBSCRIPTS),
        };
        let value = integer(&digits, start..self.at.max(start + 1))?;
        self.push(TokenKind::Subscript(value), start);
        Ok(())
    }
}

/// How much of this is a constant in a share code: an integer, or a polynomial without spaces.
fn constant_length(text: &str) -> usize {
    let mut depth = 0;
    let ends = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || !(c.is_alphanumeric() || "+-*/^_()".contains(c) || c == ',' && depth > 0)
    };
    let end = text.find(ends).unwrap_or(text.len());
    // The stroke of `/<` belongs to the words that follow.
    end - usize::from(text[..end].ends_with('/') && text[end..].starts_with('<'))
}

pub(super) fn integer(digits: &str, span: Span) -> Lexed<IBig> {
    if digits.len() > MAX_DIGITS {
        let message = format!("this number passes the limit of {MAX_DIGITS} digits");
        return Err(Problem::at(&span, message));
    }
    digits
        .parse()
        .map_err(|_| Problem::at(&span, "expected digits here"))
}
