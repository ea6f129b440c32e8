//! Names, as each format spells them.

use compact_str::{CompactString, format_compact};

use super::lexer::{Lexed, Lexer, PROMPT, integer};
use super::syntax::NameStyle;
use super::token::TokenKind;
use crate::base::problem::Problem;
use crate::base::text::SUBSCRIPTS;

/// The k of a name gk, however large.
pub fn generator_number(name: &str) -> Option<usize> {
    let digits = name
        .strip_prefix('g')
        .filter(|d| !d.is_empty() && d.bytes().all(|b| b.is_ascii_digit()))?;
    Some(digits.parse().unwrap_or(usize::MAX))
}

fn is_in_a_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

impl<'t> Lexer<'t> {
    pub(super) fn name(&mut self) -> Lexed {
        let start = self.at;
        let name = match self.syntax.names {
            NameStyle::Calculator => match self.numbered_generator() {
                Some(name) => name,
                None => self.printed_name(""),
            },
            NameStyle::Print => self.printed_name(""),
            NameStyle::Program => {
                self.eat("@");
                self.take_while(is_in_a_name);
                self.at += usize::from(self.rest().starts_with("!("));
                self.text[start..self.at].into()
            }
            NameStyle::Gap => return self.gap_word(),
        };
        self.push_word(name, start);
        Ok(())
    }

    #[inline]
    pub(super) fn push_word(&mut self, name: CompactString, start: usize) {
        match self
            .syntax
            .keywords
            .iter()
            .find(|keyword| keyword.bytes().eq(name.bytes()))
        {
            None => self.push(TokenKind::Name(name), start),
            Some(&"in") => self.push(TokenKind::In, start),
            Some(keyword) => {
                self.push(TokenKind::Keyword(keyword), start);
                if self.syntax.last_words.contains(keyword) {
                    self.at = self.text.len();
                }
            }
        }
    }

    /// g1, g_1, g_{1} and G.1 are all the name g1. It ends with its digits, so g1g2 is a product.
    #[inline]
    fn numbered_generator(&mut self) -> Option<CompactString> {
        let start = self.at;
        let spellings = [("g_{", "}"), ("G.", ""), ("g_", ""), ("g", "")];
        for (opening, closing) in spellings
            .into_iter()
            .take_while(|_| self.text[start..].starts_with(['g', 'G']))
        {
            let digits = match self.eat(opening) {
                true => self.take_while(|c| c.is_ascii_digit()),
                false => "",
            };
            if !digits.is_empty() && self.eat(closing) && !self.rest().starts_with(['_', '\'']) {
                return Some(format_compact!("g{digits}"));
            }
            self.at = start;
        }
        None
    }

    /// The digits of `_1` or `_{1}`, if that stands here.
    pub(super) fn index(&mut self) -> Option<&'t str> {
        let start = self.at;
        for (opening, closing) in [("_{", "}"), ("_", "")] {
            if self.eat(opening) {
                let digits = self.take_while(|c| c.is_ascii_digit());
                if !digits.is_empty() && self.eat(closing) {
                    return Some(digits);
                }
            }
            self.at = start;
        }
        None
    }

    /// The rest of a name that begins with `stem`. `u_{1}` is `u_1`, `u₁` is `u1`, and `u′` is `u'`.
    pub(super) fn printed_name(&mut self, stem: &str) -> CompactString {
        let mut name = match stem {
            "" => CompactString::from(self.take_while(is_in_a_name)),
            _ if self.rest().starts_with('_') => {
                CompactString::from(stem) + self.take_while(is_in_a_name)
            }
            _ => stem.into(),
        };
        let has_dots = self.syntax.names == NameStyle::Print;
        loop {
            let mut next = self.rest().chars();
            match (next.next(), next.next()) {
                (Some('{'), _) if name.ends_with('_') => {
                    let inside = &self.rest()[1..];
                    let index = inside
                        .split(|c: char| !c.is_alphanumeric() && c != ',')
                        .next();
                    let Some(index) = index.filter(|index| inside[index.len()..].starts_with('}'))
                    else {
                        return name;
                    };
                    name += &index.replace(',', "_");
                    self.at += index.len() + "{}".len();
                }
                (Some('.'), Some(c)) if has_dots && c.is_ascii_alphanumeric() => {
                    self.at += 1;
                    name.push('.');
                    name += self.take_while(is_in_a_name);
                }
                (Some(c @ ('\'' | '′' | '’')), _) => {
                    self.at += c.len_utf8();
                    name.push('\'');
                }
                (Some(c), _) if !c.is_ascii() && SUBSCRIPTS.contains(&c) => {
                    name += &self.digits_in(&SUBSCRIPTS)
                }
                _ => return name,
            }
        }
    }

    /// The next byte of GAP's text. A backslash at the end of a line joins it to the next.
    fn gap_byte(&mut self) -> Option<u8> {
        while self.eat("\\\n") || self.eat(PROMPT.encode_utf8(&mut [0])) {}
        self.rest().bytes().next()
    }

    /// A name may start with digits, and an escaped character counts as a letter.
    fn gap_word(&mut self) -> Lexed {
        let (start, mut word, mut is_escaped) = (self.at, CompactString::default(), false);
        let is_in_the_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_@\\".contains(byte);
        while self.gap_byte().filter(is_in_the_word).is_some() {
            is_escaped |= self.eat("\\");
            let ends_early = || Problem::at(&(start..self.at), "this name ends in a backslash");
            let c = self.rest().chars().next().ok_or_else(ends_early)?;
            self.at += c.len_utf8();
            word.push(c);
        }
        if word.is_empty() {
            self.at += self.rest().chars().next().map_or(0, char::len_utf8);
            return Err(self.meaningless(start));
        }
        let has_a_point = self.rest().starts_with('.') && !self.rest().starts_with("..");
        if is_escaped {
            self.push(TokenKind::Name(word), start);
        } else if !word.bytes().all(|byte| byte.is_ascii_digit()) {
            self.push_word(word, start);
        } else if has_a_point && *self.last() != TokenKind::Dot {
            self.at += 1;
            self.take_while(|c| c.is_ascii_alphanumeric());
            self.push(TokenKind::Literal, start);
        } else {
            let value = integer(&word, start..self.at)?;
            self.push(TokenKind::Number(value), start);
        }
        Ok(())
    }
}
