//! Groups as values, and the `/<…>` that ends the code of a quotient.

use super::context::{Computed, Environment};
use super::run::{check_syntax, tokens};
use super::scope::{NameMeaning, Scope};
use super::{Member, Value};
use crate::algebra::poly::Names;
use crate::base::limits::Budget;
use crate::base::problem::{At, Problem};
use crate::base::text::quoted;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::language::grammar::{Token, TokenKind};
use crate::language::notation::{Dialect, normal_form};

#[derive(Clone, Debug)]
pub struct NewGroup {
    pub presentation: Presentation,
    /// The canonical sequence of the kernel, as words in g1, g2, ….
    pub modulo: Vec<String>,
    /// What its generators stand for in the group that it came from, if it came from one.
    pub basis: Vec<Element>,
}

impl PartialEq for NewGroup {
    fn eq(&self, other: &Self) -> bool {
        self.presentation == other.presentation && self.modulo == other.modulo
    }
}

impl Eq for NewGroup {}

impl From<Presentation> for NewGroup {
    fn from(presentation: Presentation) -> Self {
        NewGroup {
            presentation,
            modulo: Vec::new(),
            basis: Vec::new(),
        }
    }
}

impl From<&Group> for NewGroup {
    fn from(group: &Group) -> Self {
        NewGroup {
            modulo: group.kernel().iter().map(plain_word).collect(),
            ..group.presentation().clone().into()
        }
    }
}

impl NewGroup {
    pub fn group(&self, budget: &Budget) -> Computed<Group> {
        let cover = Group::consistent(&self.presentation, budget)?;
        Scope::new(cover.length(), &[]).quotient(&cover, &self.modulo, budget)
    }

    pub fn share_code(&self) -> String {
        with_modulo(self.presentation.share_code(), &self.modulo)
    }
}

/// A normal form that can be read in any scope.
pub fn plain_word(element: &Element) -> String {
    Dialect::Ascii.write(&normal_form(element.exponents(), Names::NONE))
}

pub fn with_modulo(code: String, words: &[String]) -> String {
    match words {
        [] => code,
        _ => format!("{code}/<{}>", words.join(", ")),
    }
}

/// What stands before the first `/<`, unless this is a program or a presentation.
pub fn cover_in(text: &str) -> Option<&str> {
    let opens = |(place, _): &(usize, _)| text[place + 1..].trim_start().starts_with(['<', '⟨']);
    let (place, _) = text.match_indices('/').find(opens)?;
    let cover = text[..place].trim_end();
    (!cover.is_empty() && !cover.contains('\n') && !text[place..].contains([';', '|']))
        .then_some(cover)
}

/// Takes `GROUP/<a, b>/<c>` apart into the group and the words, whose syntax it checks.
pub fn split_modulo(text: &str) -> Computed<(&str, Vec<String>)> {
    let Some(cover) = cover_in(text) else {
        return Ok((text, Vec::new()));
    };
    let shape = |place: usize, cause| {
        Problem::at(&(place..text.len()), cause).help("a quotient looks like 3:t123=1/<g1^5, g2^5>")
    };
    let (mut words, mut depth, mut start) = (Vec::new(), 0_usize, 0);
    for (place, c) in text
        .char_indices()
        .skip_while(|(place, _)| *place < cover.len())
    {
        match (depth, c) {
            (0, '<' | '⟨') => (depth, start) = (1, place + c.len_utf8()),
            (0, _)
                if c == '/' && text[place + 1..].trim_start().starts_with(['<', '⟨'])
                    || c.is_whitespace() => {}
            (0, _) => return Err(shape(place, "nothing may follow the words of a quotient")),
            (1, ',' | '>' | '⟩') => {
                let word = &text[start..place];
                let is_empty_list =
                    c != ',' && word.trim().is_empty() && !text[..start].ends_with(',');
                if !is_empty_list {
                    check_syntax(word).at(&(0..word.len())).map_err(|problem| {
                        let span = problem
                            .span
                            .clone()
                            .map(|span| start + span.start..start + span.end);
                        problem.spanning(span)
                    })?;
                    words.push(word.trim().to_string());
                }
                (depth, start) = (usize::from(c == ','), place + 1);
            }
            (_, '(' | '[' | '<' | '⟨') => depth += 1,
            (2.., ')' | ']' | '>' | '⟩') => depth -= 1,
            _ => {}
        }
    }
    match depth {
        0 => Ok((cover, words)),
        _ => Err(shape(
            start,
            "a bracket is not closed in the words of this quotient",
        )),
    }
}

impl Scope {
    /// The group modulo the normal closure of these words.
    pub fn quotient(
        &mut self,
        group: &Group,
        words: &[String],
        budget: &Budget,
    ) -> Computed<Group> {
        if words.is_empty() {
            return Ok(group.clone());
        }
        let values = words.iter().map(|word| self.relator(word, group, budget));
        Ok(group.modulo(&values.collect::<Computed<Vec<_>>>()?, budget)?)
    }

    pub fn relator(&mut self, word: &str, group: &Group, budget: &Budget) -> Computed<Element> {
        let during = format!("cannot factor out {}", quoted(word));
        match self.element(word, Environment::elements(group, budget)) {
            Ok(Member::Numeric(element)) => Ok(element),
            Ok(Member::Symbolic(_)) => Err(Problem::new("an exponent has a name without a value")
                .help(
                    "write an integer, or give the name a value with `--set` or under `parameters`",
                )
                .during(during)),
            Err(problem) => Err(problem.spanning(None).during(during)),
        }
    }

    /// Whether the name occurs in the word.
    pub fn mentions(&self, word: &str, name: &str) -> bool {
        let all = self.resolve(tokens(word).unwrap_or_default());
        all.iter()
            .any(|token| matches!(&token.kind, TokenKind::Name(own) if own == name))
    }

    /// The word with g1, g2, … for the generators' own names, and with integers for named ones.
    /// `renamed` is asked first. None if another name or an unusual sign is left.
    pub fn respelt_plainly(
        &self,
        word: &str,
        renamed: impl Fn(&str) -> Option<String>,
    ) -> Option<String> {
        let mut plain = word.to_string();
        for Token { kind, span } in self.resolve(tokens(word).ok()?).into_iter().rev() {
            let TokenKind::Name(name) = kind else {
                continue;
            };
            let new = renamed(&name).or_else(|| match self.meaning(&name) {
                NameMeaning::Generator(g) => Some(g.to_string()),
                NameMeaning::Variable(Value::Number(number)) => number.as_integer().map(|x| {
                    if x < 0.into() {
                        format!("({x})")
                    } else {
                        x.to_string()
                    }
                }),
                NameMeaning::Identity | NameMeaning::Constant(_) => Some(name.to_string()),
                _ => None,
            })?;
            let touches = word.get(..span.start)?.ends_with(char::is_alphanumeric)
                || word.get(span.end..)?.starts_with(char::is_alphanumeric);
            if word.get(span.clone())? != new {
                if touches {
                    return None;
                }
                plain.replace_range(span, &new);
            }
        }
        let is_usual = |c: char| {
            c.is_ascii_alphanumeric() || matches!(c, 'α'..='ω') || " +-*/^_,()[]".contains(c)
        };
        plain.chars().all(is_usual).then_some(plain)
    }
}
